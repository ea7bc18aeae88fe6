select
    population,
    populations.basin,
    candidates.run_year,
    candidates.method,
    candidates.status,
    candidates.reason,
    {{ caution_text('candidates.cautions') }} as caution,
    candidates.estimate,
    candidates.se,
    candidates.ci_lower,
    candidates.ci_upper,
    candidates.recommended,
    candidates.chosen
from {{ ref('est_account') }} as candidates
inner join {{ ref('populations') }} as populations using (population)
where candidates.part = 'candidate'
order by population, candidates.run_year, candidates.method
