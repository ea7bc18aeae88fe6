-- Written by `make generate`; do not edit.
select
    record_id,
    load_id,
    source_sheet,
    source_row,
    "population",
    "basin",
    "species",
    "run",
    "stock_aggregate",
    coalesce("run_year_start_month", 4) as "run_year_start_month",
    "adult_min_length_mm",
    "size_breaks_mm",
    coalesce("pooling_tolerance", 0) as "pooling_tolerance",
    coalesce("selectivity_adjustment", true) as "selectivity_adjustment",
    coalesce("age_precision", 0.05) as "age_precision",
    "residence_days",
    "redd_life_days",
    coalesce("projection_lag_days", 4) as "projection_lag_days",
    "escapement_goal",
    "escapement_goal_upper",
    "goal_covers",
    "counting_site"
from {{ source('raw', 'populations') }}
where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)
