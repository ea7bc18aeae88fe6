select
    population,
    populations.basin,
    tests.run_year,
    tests.status,
    tests.reason,
    tests.selectivity_case,
    tests.interpretation
from {{ table_in(ref('est_mark_recapture'), 'size_selectivity') }} as tests
inner join {{ ref('populations') }} as populations using (population)
order by population, tests.run_year
