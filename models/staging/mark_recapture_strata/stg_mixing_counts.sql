-- Written by `make generate`; do not edit.
select
    record_id,
    load_id,
    source_sheet,
    source_row,
    "population",
    "run_year",
    "grouped_by",
    "group_name",
    "category",
    "count",
    "citation",
    "species",
    "run"
from {{ source('raw', 'mixing_counts') }}
where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)
