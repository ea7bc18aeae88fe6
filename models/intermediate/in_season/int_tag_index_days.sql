-- Adults tagged, and adults sampled in the fishery, by day, in years that have both.
with sampled as (
    select
        population,
        run_year,
        date,
        sum(count) as sampled,
        sum(if(marked = 'yes', count, 0)) as recovered
    from {{ ref('recoveries') }}
    where source = 'fishery' and is_adult and marked <> 'unknown' and not is_repeat
    group by all
),

-- DuckDB would hold every mark in memory for a semi join.
years as (
    select distinct
        population,
        run_year
    from sampled
),

released as (
    select
        population,
        run_year,
        marks.date,
        sum(marks.count) as released
    from {{ ref('marks') }} as marks
    inner join years using (population, run_year)
    where marks.is_adult
    group by all
)

select
    population,
    run_year,
    date,
    populations.projection_lag_days as lag_days,
    coalesce(released.released, 0)::bigint as released,
    coalesce(sampled.sampled, 0)::bigint as sampled,
    coalesce(sampled.recovered, 0)::bigint as recovered
from released
full join sampled using (population, run_year, date)
inner join {{ ref('populations') }} as populations using (population)
qualify count(released.released) over (partition by population, run_year) > 0
