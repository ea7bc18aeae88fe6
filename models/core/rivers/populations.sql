with named as (
    select distinct unnest(populations) as population from {{ ref('stg_loads') }}
),

-- The species and run that a population's records name, and the place that it was split from.
recorded as (
    select
        population,
        min(species) filter (species_is_known) as species,
        if(count(distinct run) = 1, min(run), null) as run,
        if(bool_and(named <> population), min(named), null) as place
    from {{ ref('stg_routes') }}
    group by population
)

select
    named.population,
    coalesce(stated.basin, recorded.place, named.population) as basin,
    coalesce(stated.basin, recorded.place) is not null as names_basin,
    coalesce(stated.species, recorded.species) as species,
    coalesce(stated.run, recorded.run) as run,
    stated.stock_aggregate,
    coalesce(stated.run_year_start_month, 4) as run_year_start_month,
    coalesce(stated.adult_min_length_mm, usual.adult_min_length_mm) as adult_min_length_mm,
    coalesce(
        string_split(coalesce(stated.size_breaks_mm, usual.size_breaks_mm), ';')::double[], []
    ) as size_breaks_mm,
    coalesce(stated.pooling_tolerance, 0) as pooling_tolerance,
    coalesce(stated.selectivity_adjustment, true) as selectivity_adjustment,
    coalesce(stated.age_precision, 0.05) as age_precision,
    stated.residence_days,
    stated.redd_life_days,
    coalesce(stated.projection_lag_days, 4) as projection_lag_days,
    usual.youngest_age,
    usual.oldest_age,
    coalesce(
        usual.oldest_jack_age > 0
        or coalesce(stated.adult_min_length_mm, usual.adult_min_length_mm) > 0,
        false
    ) as has_jacks,
    stated.escapement_goal_upper,
    stated.goal_covers,
    stated.counting_site,
    stated.escapement_goal
from named
left join {{ ref('stg_populations') }} as stated using (population)
left join recorded using (population)
left join {{ ref('species_defaults') }} as usual
    on contains(lower(coalesce(stated.species, recorded.species)), usual.species)
