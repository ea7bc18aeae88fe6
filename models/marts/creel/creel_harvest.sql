select
    harvest.* exclude (harvest.cautions)
    replace (coalesce(harvest.species, populations.species) as species),
    {{ caution_text('harvest.cautions') }} as caution,
    populations.basin
from {{ table_in(ref('est_creel'), 'harvest') }} as harvest
inner join {{ ref('populations') }} as populations using (population)
