-- Each brood's parents, where the escapement is known in full.
select
    population,
    run_year as brood_year,
    if({{ is_whole('status') }}, estimate, null) as spawners,
    if({{ is_whole('status') }}, se, null) as spawners_se,
    if({{ is_whole('status') }}, cautions, []) as cautions
from {{ ref('int_escapement') }}
