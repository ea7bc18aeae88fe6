select
    population,
    run_year,
    'jolly_seber' as method,
    reason,
    cautions,
    estimate,
    se,
    ci_lower,
    ci_upper,
    carcasses as fish_seen
from {{ ref('est_carcasses') }}
where chosen
