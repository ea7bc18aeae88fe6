{{ config(materialized='ephemeral') }}

-- Each year's returns at age, with their natural-origin part where the year's origin is known.
with years as (
    select
        population,
        run_year,
        natural_run,
        natural_share,
        natural_among_unclipped,
        run_cautions,
        phos > 0 or clipped > 0 as has_hatchery_fish
    from {{ ref('int_origin_years') }}
),

ages as (
    select
        population,
        run_year,
        age,
        natural_share
    from {{ table_in(ref('est_origin'), 'ages') }}
),

-- Each age keeps its own natural share, and all are scaled to make up the natural run.
weighted as (
    select
        returns.*,
        years.natural_run,
        years.run_cautions as origin_cautions,
        years.has_hatchery_fish,
        coalesce(ages.natural_share, years.natural_share) as weight,
        sum(returns.terminal_returns order by age) over run as whole_run,
        sum(returns.terminal_returns * weight order by age) over run as weighted_run,
        if(
            weighted_run > 0,
            years.natural_run * weight / weighted_run,
            years.natural_run / nullif(whole_run, 0)
        ) as natural_share_at_age
    from {{ ref('int_brood_returns') }} as returns
    left join years using (population, run_year)
    left join ages using (population, run_year, age)
    window run as (partition by population, run_year)
),

ocean as (
    select
        population,
        run_year,
        caught.age,
        caught.position,
        caught.count,
        case caught.origin
            when 'natural' then 1
            when 'hatchery' then 0
            when 'clipped' then 0
            when 'unclipped' then years.natural_among_unclipped
        end as stated_share
    from {{ ref('est_removals') }} as caught
    left join years using (population, run_year)
    where caught.kind = 'ocean'
),

-- A catch without an age is split as the run is, and one without an origin takes that of its age.
at_sea as (
    select
        population,
        run_year,
        weighted.age,
        sum(
            ocean.count * case
                when ocean.age = weighted.age
                    then coalesce(ocean.stated_share, weighted.natural_share_at_age)
                when ocean.age is not null then 0
                else weighted.terminal_returns * weighted.natural_share_at_age * coalesce(
                    ocean.stated_share / nullif(weighted.natural_run, 0), 1 / weighted.whole_run
                )
            end
            order by ocean.position
        ) as fish
    from weighted
    inner join ocean using (population, run_year)
    where weighted.natural_share_at_age is not null
    group by all
)

select
    population,
    weighted.basin,
    weighted.brood_year,
    age,
    run_year,
    weighted.is_usual_age,
    weighted.fish_aged,
    weighted.terminal_returns,
    weighted.ocean_harvest,
    -- A year without a run had no natural fish, whatever is known of origin.
    if(weighted.whole_run = 0, 0, weighted.terminal_returns * weighted.natural_share_at_age)
        as natural_returns,
    case
        when weighted.ocean_harvest = 0 then 0
        when weighted.ocean_harvest > 0 then at_sea.fish
    end as natural_ocean_harvest,
    weighted.cautions,
    weighted.origin_cautions,
    weighted.has_hatchery_fish
from weighted
left join at_sea using (population, run_year, age)
