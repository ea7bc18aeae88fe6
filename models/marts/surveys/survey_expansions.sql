select
    results.* exclude (results.cautions),
    {{ caution_text('results.cautions') }} as caution,
    populations.basin
from {{ table_in(ref('est_surveys'), 'expansions') }} as results
inner join {{ ref('populations') }} as populations using (population)
order by results.population, results.run_year, results.method, results.stratum
