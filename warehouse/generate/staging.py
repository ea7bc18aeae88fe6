"""dbt sources and staging models, from the record definitions."""

from pathlib import Path

import yaml

from kype.expectations.definition import RecordType
from kype.expectations.records import SUBJECTS
from kype.warehouse.storage.raw import ORIGIN_COLUMNS, counted_rows, defaulted_columns

NOTICE = "Written by `make generate`; do not edit."
_REGROUPED_IN_CORE = ("populations", "surveys", "weir_counts", "reported_escapements")


def staging_files() -> dict[Path, str]:
    files = {}
    for subject, record_types in SUBJECTS.items():
        folder = Path("models/staging") / subject
        files[folder / "_sources.yml"] = _sources(record_types)
        for record_type in record_types:
            files[folder / f"stg_{record_type.name}.sql"] = _model(record_type)
    return files


def _sources(record_types: tuple[RecordType, ...]) -> str:
    tables = [
        {
            "name": record_type.name,
            "description": record_type.description,
            "columns": [
                {"name": field.name, "data_type": field.sql_type, "description": field.description}
                for field in record_type.fields
            ],
        }
        for record_type in record_types
    ]
    sources = {
        "sources": [{"name": "raw", "schema": "raw", "tables": tables}],
        "models": [model for record_type in record_types for model in _described(record_type)],
    }
    return f"# {NOTICE}\n" + yaml.safe_dump(
        sources, sort_keys=False, default_flow_style=None, width=200, allow_unicode=True
    )


def _described(record_type: RecordType) -> list[dict[str, str]]:
    """The staging model and, unless it has another grain, the core table of the same name."""
    name = record_type.name
    staged = f"One row for each active record of `{name}`, with its defaults filled in."
    models = [{"name": f"stg_{name}", "description": staged}]
    if name not in _REGROUPED_IN_CORE:
        core = f"One row for each active record. {record_type.description}"
        models.append({"name": name, "description": core})
    return models


def _model(record_type: RecordType) -> str:
    columns = ",\n    ".join([*ORIGIN_COLUMNS, *defaulted_columns(record_type)])
    return (
        f"-- {NOTICE}\nselect\n    {columns}\n"
        f"from {{{{ source('raw', '{record_type.name}') }}}}\n"
        "where load_id in (select loads.load_id from {{ ref('stg_loads') }} as loads)"
        f"{counted_rows(record_type)}{' -- noqa' * bool(counted_rows(record_type))}\n"
    )
