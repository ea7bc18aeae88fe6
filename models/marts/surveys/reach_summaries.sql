select
    results.* exclude (results.cautions),
    {{ caution_text('results.cautions') }} as caution,
    {{ reach_key('results.population', 'results.reach_id') }} as reach_key,
    populations.basin
from {{ table_in(ref('est_surveys'), 'reaches') }} as results
inner join {{ ref('populations') }} as populations using (population)
order by results.population, results.run_year, results.reach_id
