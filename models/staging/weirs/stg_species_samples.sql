-- Written by `make generate`; do not edit.
select
    record_id,
    load_id,
    source_sheet,
    source_row,
    "population",
    "date",
    "run_year",
    "site",
    "identified",
    "of_population"
from {{ source('raw', 'species_samples') }}
where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)
