-- One row for each site and day. Counts with a time add up, and fish going down are taken off, so
-- `count` is the net passage and `downstream` is already out of it.
with records as (
    {{ dated_records(ref('stg_weir_counts')) }}
),

directed as (
    select
        *,
        if(direction = 'down', -abs(count), count - coalesce(abs(downstream), 0)) as net,
        if(direction = 'down', -abs(jacks), jacks) as net_jacks,
        abs(if(direction = 'down', count, downstream)) as went_down,
        direction = 'up' and count is null as is_uncounted
    from records
)

select
    min(record_id) as record_id,
    arg_min_null(load_id, record_id) as load_id,
    arg_min_null(source_sheet, record_id) as source_sheet,
    arg_min_null(source_row, record_id) as source_row,
    population,
    date,
    min(run_year) as run_year,
    site,
    if(
        bool_and(is_uncounted) filter (direction = 'up'), null, {{ ordered_sum('net') }}
    ) as count,
    {{ se_of_sum('se') }} as se,
    -- Periods that are listed with a blank were not watched.
    coalesce(
        avg(share_counted order by share_counted),
        nullif(1 - count(distinct time) filter (is_uncounted) / nullif(count(distinct time), 0), 1)
    ) as share_counted,
    {{ ordered_sum('net_jacks') }} as jacks,
    bool_or(interpolated) as interpolated,
    bool_and(complete) as complete,
    if(count(*) = 1, min(time), null) as time,
    'up' as direction,
    {{ ordered_sum('went_down') }} as downstream,
    if(count(distinct coalesce(origin, '')) = 1, min(origin), null) as origin,
    {{ by_origin('net') }} as by_origin,
    min(species) as species,
    min(run) as run
from directed
group by population, site, date
