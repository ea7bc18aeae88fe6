select
    population,
    populations.basin,
    results.run_year,
    results.carcass_group,
    results.model,
    results.chosen,
    results.status,
    results.reason,
    results.estimate,
    results.se,
    results.ci_lower,
    results.ci_upper,
    results.cv,
    results.relative_precision,
    results.carcasses,
    results.capture_probability,
    results.persistence,
    results.r_hat,
    results.data_source,
    {{ caution_text('results.cautions') }} as caution
from {{ table_in(ref('est_carcasses'), 'estimates') }} as results
inner join {{ ref('populations') }} as populations using (population)
order by population, results.run_year, results.carcass_group, results.model
