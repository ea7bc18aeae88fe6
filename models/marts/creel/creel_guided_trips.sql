with caught as (
    select
        population,
        party_id,
        sum(kept) as kept,
        sum(released) as released
    from {{ ref('int_creel_catches') }}
    where is_own
    group by all
),

trips as (
    select
        parties.*,
        cast(parties.anglers * parties.hours as decimal(18, 4)) as angler_hours,
        coalesce(caught.kept, 0) as kept,
        coalesce(caught.released, 0) as released
    from {{ ref('int_creel_parties') }} as parties
    left join caught using (population, party_id)
    where parties.anglers * parties.hours > 0.0001
    qualify bool_or(parties.guided) over (partition by population, parties.run_year)
)

select
    population,
    settings.basin,
    run_year,
    area,
    month(month_start) as month,
    month_start,
    angler_type,
    if(trips.guided, 'guided', 'private') as trip_type,
    strata.guided_apart,
    count(*) as interviews,
    cast(sum(trips.angler_hours) as double) as interviewed_hours,
    if(own.species_known, sum(trips.kept) / sum(trips.angler_hours), null) as kept_per_hour,
    if(
        own.species_known,
        sum(trips.released) / sum(trips.angler_hours) filter (trips.asked_released),
        null
    ) as released_per_hour
from trips
inner join {{ table_in(ref('est_creel'), 'strata') }} as strata
    using (population, run_year, area, month_start, day_type, angler_type)
inner join {{ ref('populations') }} as settings using (population)
inner join {{ ref('int_creel_species') }} as own using (population, run_year)
group by
    population,
    settings.basin,
    run_year,
    area,
    month_start,
    angler_type,
    trips.guided,
    strata.guided_apart,
    own.species_known
