-- Written by `make generate`; do not edit.
select
    record_id,
    load_id,
    source_sheet,
    source_row,
    "population",
    "run_year",
    "estimate",
    "se",
    "cv",
    "ci_lower",
    "ci_upper",
    coalesce("ci_level", 0.95) as "ci_level",
    coalesce("from_index", false) as "from_index",
    "phos",
    "pnos",
    "phos_se",
    "natural_origin_spawners",
    "pnob",
    "series",
    "citation",
    "variance",
    "species",
    "run"
from {{ source('raw', 'reported_escapements') }}
where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)
