-- Written by `make generate`; do not edit.
select
    record_id,
    load_id,
    source_sheet,
    source_row,
    "population",
    "run_year",
    "constraint",
    "release_stratum",
    "coefficient",
    "citation"
from {{ source('raw', 'stratum_constraints') }}
where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)
