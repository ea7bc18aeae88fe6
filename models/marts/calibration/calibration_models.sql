select
    results.* exclude (results.cautions),
    {{ caution_text('results.cautions') }} as caution,
    populations.basin,
    definitions.index_name
from {{ table_in(ref('est_calibration'), 'models') }} as results
inner join {{ ref('populations') }} as populations using (population)
inner join {{ ref('index_definitions') }} as definitions using (index_number)
order by results.population, results.stratum, results.index_number, results.model
