-- Written by `make generate`; do not edit.
select
    record_id,
    load_id,
    source_sheet,
    source_row,
    "population",
    "run_year",
    "escapement_goal",
    "escapement_goal_upper",
    "citation",
    "species",
    "run"
from {{ source('raw', 'escapement_goals') }}
where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)
