select
    candidates.* exclude (candidates.cautions, candidates.objection),
    populations.basin,
    {{ caution_text('candidates.cautions') }} as caution
from {{ table_in(ref('est_account'), 'candidates') }} as candidates
inner join {{ ref('populations') }} as populations using (population)
order by population, candidates.run_year, candidates.method
