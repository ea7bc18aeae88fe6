select
    population,
    populations.basin,
    drawn.run_year,
    drawn.estimate,
    drawn.mean,
    drawn.sd,
    drawn.sd / nullif(drawn.mean, 0) as cv,
    drawn.ci_lower,
    drawn.ci_upper,
    drawn.estimate - drawn.mean as bias
from {{ table_in(ref('est_mark_recapture'), 'bootstraps') }} as drawn
inner join {{ ref('populations') }} as populations using (population)
order by population, drawn.run_year
