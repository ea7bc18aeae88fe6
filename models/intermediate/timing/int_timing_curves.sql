select
    population,
    run_year,
    sample,
    'count' as basis,
    date,
    fish::double as amount
from {{ ref('int_timing_days') }}
union all
select
    population,
    run_year,
    sample,
    'catch_per_set' as basis,
    date,
    fish / sets as amount
from {{ ref('int_timing_days') }}
where sets is not null
union all
select
    population,
    run_year,
    sample,
    basis,
    middle_date as date,
    rate as amount
from {{ ref('int_spawning_weeks') }}
