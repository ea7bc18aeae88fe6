"""Findings as the user reads them: grouped, each with its place, value and remedy."""

import json
import os
from pathlib import Path
from typing import Any

import polars as pl

from kype.warehouse.reading.problems import counted
from kype.warehouse.storage.ledger import shown_path

ERRORS_SHOWN = 50
WARNINGS_SHOWN = 3
# A column with more kinds of one fault than this has one cause, of which a few are shown.
_SLIPS_IN_A_COLUMN, _EXAMPLES = 10, 3
_COLUMN = ("check_name", "file", "source_sheet", "column_name")


def describe(findings: pl.DataFrame, most: int | None) -> str:
    """One paragraph for each kind of finding, of at most `most` lines. None: a line for each."""
    return "\n\n".join(
        _paragraph(group, most)
        for group in findings.partition_by("check_name", "remedy", maintain_order=True)
    )


def count_faults(findings: pl.DataFrame) -> str:
    """As in "2 faults, in 5,001 rows": one that fills a column is one thing to mend."""
    kinds = findings.group_by(_COLUMN).agg(kinds=pl.col("problem").n_unique())["kinds"]
    faults = int(kinds.set(kinds > _SLIPS_IN_A_COLUMN, 1).sum())
    rows = findings.select("file", "source_sheet", "source_row").n_unique()
    return counted(faults, "fault") + f", in {counted(rows, 'row')}" * (rows > faults)


def _paragraph(group: pl.DataFrame, most: int | None) -> str:
    title = group["check_name"][0].replace("_", " ").capitalize()
    shown = group.with_columns(rows=1) if most is None else _one_for_each_cause(group).head(most)
    lines = [f"{title} ({group.height:,})", *map(_line, shown.iter_rows(named=True))]
    if more := group.height - int(shown["rows"].sum()):
        lines.append(f"  ... and {more:,} more (--all-findings lists them).")
    return "\n".join([*lines, f"  {group['remedy'][0]}", *_recode(group)])


def _one_for_each_cause(group: pl.DataFrame) -> pl.DataFrame:
    alike = (*_COLUMN, "problem")
    firsts = group.with_columns(rows=pl.len().over(alike)).unique(
        alike, keep="first", maintain_order=True
    )
    few = pl.len().over(_COLUMN) <= _SLIPS_IN_A_COLUMN
    return firsts.filter(few | (pl.int_range(pl.len()).over(_COLUMN) < _EXAMPLES))


def _line(finding: dict[str, Any]) -> str:
    place = [shown_path(finding["file"] or "")]
    if finding["source_sheet"]:
        place.append(f'sheet "{finding["source_sheet"]}"')
    if finding["source_row"]:
        more = finding["rows"] - 1
        place.append(f"row {finding['source_row']}" + f" and {more:,} more" * bool(more))
    other = (finding["other_place"] or "").removeprefix(f"{Path.cwd()}{os.sep}")
    problem = finding["problem"] or finding["check_name"].replace("_", " ")
    return f"  {', '.join(place)}: {problem}{f' (see {other})' if other else ''}."


def _recode(group: pl.DataFrame) -> list[str]:
    """The line of a mapping that unknown codes need."""
    values = group["value"].drop_nulls().unique(maintain_order=True)
    is_about_codes = group["check_name"][0] in ("unknown_code", "not_yes_or_no")
    if (
        not is_about_codes
        or len(values) > _SLIPS_IN_A_COLUMN
        or group["column_name"].n_unique() > 1
    ):
        return []
    pairs = ", ".join(f'{json.dumps(value, ensure_ascii=False)} = "..."' for value in values)
    return [f"  In a mapping: columns.{group['column_name'][0]} = {{ recode = {{ {pairs} }} }}"]
