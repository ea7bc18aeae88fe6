select
    results.* exclude (results.cautions),
    {{ caution_text('results.cautions') }} as caution,
    populations.basin
from {{ ref('est_residence_times') }} as results
inner join {{ ref('populations') }} as populations using (population)
order by results.population, results.run_year, results.sex
