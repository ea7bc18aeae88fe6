-- Adults marked, and the marks that left, by week, analyst's stratum, subsample and sampling rate.
with released as (
    select
        population,
        run_year,
        coalesce(batches.marking_date, marks.date) as marking_date,
        {{ subsample('marks.tag_id') }} as subsample,
        marks.count as marked,
        if(marks.tag_id is null and batches.marking_date is null, marks.count, 0) as untraceable
    from {{ ref('marks') }} as marks
    left join {{ ref('int_mark_batches') }} as batches using (population, run_year, batch_mark)
    where marks.is_adult and marks.count > 0
),

events as (
    select * from released
    union all by name
    select
        population,
        run_year,
        marking_date,
        subsample,
        marks_removed,
        sampling_rate
    from {{ ref('int_departures') }}
    where marks_removed > 0
)

select
    events.population,
    events.run_year,
    {{ season_week('events.marking_date', 'events.run_year') }} as marking_week,
    strata.stratum as marking_stratum,
    events.subsample,
    events.sampling_rate,
    coalesce(sum(events.marked), 0)::double as marked,
    coalesce(sum(events.untraceable), 0)::double as untraceable,
    coalesce(sum(events.marks_removed), 0)::double as marks_removed
from events
{{ join_time_stratum('strata', 'marking', 'events', 'events.marking_date') }}
group by all
