select
    population,
    run_year,
    method,
    reason,
    cautions,
    estimate,
    se,
    ci_lower,
    ci_upper
from {{ ref('est_survey_escapement') }}
where estimate is not null or is_set_up
