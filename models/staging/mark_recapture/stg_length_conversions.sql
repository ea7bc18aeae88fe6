-- Written by `make generate`; do not edit.
select
    record_id,
    load_id,
    source_sheet,
    source_row,
    "population",
    "length_type",
    "slope",
    "intercept_mm",
    coalesce("sex", 'all') as "sex",
    "run_year",
    "citation"
from {{ source('raw', 'length_conversions') }}
where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)
