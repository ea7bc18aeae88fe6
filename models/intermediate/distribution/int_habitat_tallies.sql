-- Spawners tracked to each habitat, beside the year's escapement.
with years as (
    select
        population,
        run_year,
        data_source,
        coalesce(sum(n) filter (fate = 'spawned' and habitat = 'mainstem'), 0)::bigint as mainstem,
        coalesce(sum(n) filter (fate = 'spawned' and habitat = 'tributary'), 0)::bigint
            as tributary,
        coalesce(sum(n) filter (fate = 'spawned' and habitat is null), 0)::bigint as unplaced
    from {{ ref('int_fate_tallies') }}
    group by all
),

habitats as (
    select
        * exclude (mainstem, tributary),
        unnest(['mainstem', 'tributary']) as habitat,
        unnest([mainstem, tributary]) as n,
        mainstem + tributary as tracked
    from years
),

whole as (
    select * from {{ ref('int_escapement') }}
    where {{ is_whole('status') }}
)

select
    habitats.*,
    whole.estimate,
    whole.se,
    whole.ci_lower,
    whole.ci_upper,
    whole.cautions as escapement_cautions
from habitats
left join whole using (population, run_year)
