-- Each area's open days, with when they were counted and the parties that were interviewed.
with counted as (
    select
        population,
        area,
        date,
        sum(count) / count(distinct time) as mean_count,
        date_diff('minute', time '00:00', min(time)) as first_count_minute,
        date_diff('minute', time '00:00', max(time)) as last_count_minute,
        date_diff('minute', min(time) filter (count > 0), max(time) filter (count > 0)) / 60
            as hours_with_anglers
    from {{ ref('creel_counts') }}
    group by all
),

interviewed as (
    select
        population,
        area,
        date,
        count(*) filter (anglers > 0) as parties,
        sum((anglers * hours)::decimal(18, 4))::double as party_hours,
        list(hours order by hours) as trip_hours
    from {{ ref('int_creel_parties') }}
    group by all
),

shift_days as (
    select distinct
        population,
        area,
        date
    from {{ ref('int_creel_counts') }}
    where shift_chance is not null
),

shifts as (
    select
        population,
        area,
        days.date,
        listed.end_time,
        -- Shifts may overlap, so each adds only the time after the earlier ones.
        greatest(listed.start_time, max(listed.end_time) over (
            partition by population, area, days.date
            order by listed.start_time, listed.shift
            rows between unbounded preceding and 1 preceding
        )) as adds_from
    from shift_days as days
    inner join {{ ref('creel_shifts') }} as listed using (population, area)
    where
        days.date between coalesce(listed.first_date, days.date)
        and coalesce(listed.last_date, days.date)
),

on_shift as (
    select
        population,
        area,
        date,
        sum(greatest(date_diff('minute', adds_from, end_time), 0))::bigint as shift_minutes
    from shifts
    group by all
)

select *  -- noqa: references.qualification
from {{ ref('creel_open_days') }}
left join counted using (population, area, date)
left join interviewed using (population, area, date)
left join on_shift using (population, area, date)
