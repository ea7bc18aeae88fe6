select
    results.* exclude (results.cautions),
    {{ caution_text('results.cautions') }} as caution,
    populations.basin
from {{ table_in(ref('est_calibration'), 'factor_means') }} as results
inner join {{ ref('populations') }} as populations using (population)
order by results.population, results.stratum, results.index_number
