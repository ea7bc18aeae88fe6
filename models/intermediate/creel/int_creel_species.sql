-- The species that a year's harvest is of, and whether its fish can be told from the others.
with seen as (
    select
        population,
        run_year,
        list_sort(list(distinct species) filter (species is not null)) as named,
        bool_or(species is null and kept + coalesce(released, 0) > 0) as has_unnamed_fish
    from {{ ref('creel_interviews') }}
    where is_open
    group by all
)

select
    seen.population,
    seen.run_year,
    case
        when settings.species is not null then settings.species
        when len(seen.named) = 1 and not seen.has_unnamed_fish then seen.named[1]
    end as species,
    seen.named as species_named,
    not coalesce(
        if(
            settings.species is null,
            len(seen.named) + cast(seen.has_unnamed_fish as int) > 1,
            not list_contains(seen.named, settings.species) and not seen.has_unnamed_fish
        ),
        false
    ) as species_known
from seen
inner join {{ ref('populations') }} as settings on seen.population = settings.population
