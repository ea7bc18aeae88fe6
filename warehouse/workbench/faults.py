"""Faults and warnings as a page shows them: grouped by cause, each with its place."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

from kype.warehouse.reading.preview import SheetPreview
from kype.warehouse.workbench.tray import Waiting

_PLACES_SHOWN = 25
_SCHEMA = {
    **dict.fromkeys(("severity", "check_name", "problem", "remedy", "file"), pl.String),
    **dict.fromkeys(("source_sheet", "column_name", "value", "other_place"), pl.String),
    "source_row": pl.Int64,
}
_CHOOSE_TYPE = "Choose which records it holds."
# Where the control is that a remedy calls for, by a word in the remedy or by its check's name.
_HINTS = {
    "run_year_start_month": 'For a new population, choose the month at "Its run year starts in", '
    "on the sheet's page. For one that is loaded, open its settings from Results.",
    "visit_counted_twice": "If another column tells the parts of a reach apart, join it under "
    '"Values of reach_id".',
}
# In place of remedies that are worded for the commands.
_REMEDIES = {
    "unrecognised": _CHOOSE_TYPE,
    "ambiguous_record_type": _CHOOSE_TYPE,
    "two_columns_for_one_field": "Choose one of them under Columns.",
    "merged_cells": "If they hold for every row, tick the column under Rows, to fill it down.",
    "copy_of_another_file": "If it is an edited copy, say on the Files page which load it "
    'replaces. If the rows really are other fish, tick "other fish" there.',
}
_REWORDED = (
    (r"(?s)Put this in mapping\.toml.*", ""),
    (r'put ignore = \[".*?"\]( in a mapping)?', "tick it among the columns to ignore"),
    (r'put columns\.(\w+) = (".*?") in a mapping', r"match \2 to \1 under Columns"),
    (r" \(--map\)", ""),
    (r"--dates ([\w-]+)", r'"\1" under Dates'),
    (r"--dates", "the choice under Dates"),
    (r"--encoding", "the choice under Encoding"),
    (r"use --allow-overlap", 'tick "other fish" on the Files page'),
    (r"(use|with) --replace", "say on the Files page which load it replaces"),
    (r"--as (\w+)", r"as \1"),
)


@dataclass(frozen=True)
class Cause:
    title: str
    is_error: bool
    count: int
    remedy: str
    places: list[dict[str, Any]]


def causes(findings: pl.DataFrame) -> list[Cause]:
    """Errors come first. Within a cause, each different problem is shown before any twice."""
    ordered = findings.sort("severity", maintain_order=True)
    groups = ordered.partition_by("severity", "check_name", "remedy", maintain_order=True)
    repeat = pl.int_range(pl.len()).over("file", "source_sheet", "problem")
    return [
        Cause(
            group["check_name"][0].replace("_", " ").capitalize(),
            group["severity"][0] == "error",
            group.height,
            _remedy(group.row(0, named=True)),
            group.sort(repeat, maintain_order=True).head(_PLACES_SHOWN).to_dicts(),
        )
        for group in groups
    ]


def _remedy(finding: dict[str, Any]) -> str:
    if finding["check_name"] == "missing_column":
        if finding["column_name"] == "population":
            return "Type the population's name, or match a column to it."
        return "Under Columns, match a column to it, or give it one value for every row."
    check = finding["check_name"]
    remedy = _REMEDIES.get(check) or reworded(finding["remedy"] or "")
    return " ".join([remedy, *(hint for word, hint in _HINTS.items() if word in check + remedy)])


def reworded(text: str) -> str:
    for pattern, words in _REWORDED:
        text = re.sub(pattern, words, text)
    return text.strip()


def early_findings(file: Waiting, sheet: SheetPreview | None = None) -> pl.DataFrame:
    """What reading alone finds in a sheet, or in all, in the columns of a load's findings."""
    preview = file.preview
    sheets = [sheet] if sheet else preview.sheets
    whole = [
        {
            **{"severity": it.severity.value, "check_name": it.check, "file": it.file},
            **{"problem": it.problem, "remedy": it.remedy, "value": it.value},
            **{"source_sheet": it.sheet, "source_row": it.row, "column_name": it.column},
        }
        for it in [*preview.findings, *(it for one in sheets for it in one.findings)]
    ]
    cells = [found for one in sheets for found in _cell_faults(file.path, one)]
    return pl.concat([pl.DataFrame(whole, schema=_SCHEMA), *cells], how="diagonal")


def _cell_faults(path: Path, sheet: SheetPreview) -> Iterator[pl.DataFrame]:
    for batch in sheet.batches:
        yield batch.faults.select(
            *("severity", "problem", "remedy", "value"),
            check_name="check",
            column_name="column",
            file=pl.lit(str(path)),
            source_sheet=pl.lit(sheet.name, pl.String),
            source_row=pl.lit(batch.rows["source_row"].gather(batch.faults["position"])),
        )
