select
    population,
    populations.basin,
    tests.run_year,
    test,
    hypotheses.description,
    tests.status,
    tests.reason,
    tests.caution,
    tests.statistic,
    tests.df,
    tests.p_value,
    tests.rejected,
    tests.data_source
from {{ table_in(ref('est_mark_recapture'), 'tests') }} as tests
inner join {{ ref('populations') }} as populations using (population)
left join {{ ref('assumption_hypotheses') }} as hypotheses using (test)
order by population, tests.run_year, test
