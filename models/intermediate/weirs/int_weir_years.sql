-- What is known of each year at the weirs and towers, beside their counts.
with years as (
    select
        population,
        run_year
    from {{ ref('weir_counts') }}
    union
    select
        population,
        run_year
    from {{ ref('passage_counts') }}
),

totals as (
    select distinct
        population,
        run_year,
        total_left_out
    from {{ ref('int_weir_days') }}
),

samples as (
    select
        population,
        run_year,
        sum(fish) as fish,
        sum(fish) filter (not is_adult) as jacks
    from {{ ref('int_fish_tallies') }}
    where tally = 'day' and sample = 'weir'
    group by all
)

select
    population,
    run_year,
    totals.total_left_out,
    seasons.complete,
    coalesce(samples.fish, 0)::bigint as sampled,
    coalesce(samples.jacks, 0)::bigint as jacks_sampled
from years
left join totals using (population, run_year)
left join samples using (population, run_year)
left join {{ ref('seasons') }} as seasons using (population, run_year)
