-- One row for each period counted. `downstream` is already taken off `count`.
with netted as (
    select * replace (count - coalesce(abs(downstream), 0) as count)
    from ({{ at_counting_site(ref('stg_passage_counts')) }})
),

-- A period may have a row for each origin.
periods as (
    select
        min(record_id) as record_id,
        {{ ordered_sum('count') }} as fish,
        {{ by_origin("if(direction = 'down', -count, count)") }} as by_origin
    from netted
    where origin is not null
    group by population, site, bank, direction, date, time
)

select
    netted.* replace (
        coalesce(periods.fish, netted.count) as count,
        if(len(periods.by_origin) > 1, null, netted.origin) as origin
    ),
    periods.by_origin
from netted
left join periods using (record_id)
where netted.origin is null or periods.record_id is not null
