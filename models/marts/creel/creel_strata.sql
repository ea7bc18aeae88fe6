select
    strata.* exclude (strata.cautions),
    {{ caution_text('strata.cautions') }} as caution,
    populations.basin
from {{ table_in(ref('est_creel'), 'strata') }} as strata
inner join {{ ref('populations') }} as populations using (population)
