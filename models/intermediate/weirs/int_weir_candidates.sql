with expanded as (
    select * from {{ ref('est_expanded_counts') }}
    where day is null
)

select
    population,
    run_year,
    'weir_count' as method,
    counts.reason,
    counts.cautions,
    counts.estimate,
    counts.se,
    counts.ci_lower,
    counts.ci_upper,
    counts.is_census,
    counts.fish_seen,
    expanded.replaces_count is not true as is_preferred
from {{ ref('est_weir_counts') }} as counts
left join expanded using (population, run_year)
union all by name
select
    population,
    run_year,
    'expanded_count' as method,
    reason,
    cautions,
    estimate,
    se,
    ci_lower,
    ci_upper,
    fish_seen,
    if(is_own_study, 'tower', null) as study
from expanded
