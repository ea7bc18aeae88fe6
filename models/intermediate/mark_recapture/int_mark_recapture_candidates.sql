select
    population,
    run_year,
    method,
    reason,
    cautions,
    estimate,
    se,
    coalesce(escapement_lower, ci_lower) as ci_lower,
    coalesce(escapement_upper, ci_upper) as ci_upper,
    is_preferred,
    fish_past_weir as fish_beside,
    fish_seen
from {{ ref('est_mark_recapture') }}
where part = 'estimate'
