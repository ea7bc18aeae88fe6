select
    results.* exclude (results.cautions),
    {{ caution_text('results.cautions') }} as caution,
    populations.basin
from {{ table_in(ref('est_surveys'), 'indices') }} as results
inner join {{ ref('populations') }} as populations using (population)
order by results.population, results.run_year, results.stratum, results.index_number
