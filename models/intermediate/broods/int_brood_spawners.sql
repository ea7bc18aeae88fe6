-- Each brood's parents, where the escapement is known in full.
select
    population,
    run_year as brood_year,
    if(status = 'estimated', estimate, null) as spawners,
    if(status = 'estimated', se, null) as spawners_se,
    if(status = 'estimated', cautions, []) as cautions
from {{ ref('int_escapement') }}
