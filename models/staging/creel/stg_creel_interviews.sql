-- Written by `make generate`; do not edit.
select
    record_id,
    load_id,
    source_sheet,
    source_row,
    "population",
    "date",
    "run_year",
    "area",
    "angler_type",
    "interview_id",
    "anglers",
    "hours",
    "party_hours",
    "start_time",
    "end_time",
    "complete",
    "kept",
    "released",
    "species",
    "run",
    coalesce("origin", 'unknown') as "origin",
    "units",
    coalesce("guided", false) as "guided"
from {{ source('raw', 'creel_interviews') }}
where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)
