"""A sheet as it was typed: its telling rows, what each was taken for, and the cells at fault."""

from contextlib import suppress
from dataclasses import dataclass, field
from itertools import groupby

import polars as pl

from kype.warehouse.reading.formats.sheet import ABSENT, ROW, column_letters
from kype.warehouse.reading.preview import PREVIEW_ROWS, SheetPreview, row_roles, rows_far_down
from kype.warehouse.reading.problems import UnreadableError, shortened
from kype.warehouse.workbench.controls import Controls
from kype.warehouse.workbench.tray import Waiting

_FIRST, _LAST, _OF_EACH_KIND, _AROUND = 6, 2, 8, 3


@dataclass
class Row:
    number: int
    cells: list[str]
    role: str
    follows_gap: bool
    # By the column's index, or None for the whole row: the severity and the problem.
    faults: dict[int | None, tuple[str, str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Grid:
    letters: list[str]
    rows: list[Row]
    is_cut_short: bool


def grid(file: Waiting, sheet: SheetPreview, findings: pl.DataFrame, at: int | None) -> Grid | None:
    """`at` is a row to show among its neighbours."""
    if not (table := sheet.table):
        return None
    chunks: list[pl.DataFrame] = []
    with suppress(UnreadableError):  # it is among the findings
        chunks += table.sheet.rows_below(table.header_row)
        if at and at > PREVIEW_ROWS:
            around = at - _AROUND, at + _AROUND
            chunks += rows_far_down(file.path, file.options.encoding, table, *around)
    below = [number for cells in chunks for number in cells[ROW]]
    roles = row_roles(sheet)
    wanted = {*range(1, table.header_row + 1), *below[:_FIRST], *below[-_LAST:]}
    for role, rows in groupby(sorted(roles, key=lambda row: (roles[row], row)), roles.get):
        wanted.update(list(rows)[: _FIRST if role == "record" else _OF_EACH_KIND])
    wanted.update(
        findings["source_row"].drop_nulls().unique(maintain_order=True).head(_OF_EACH_KIND)
    )
    wanted.update(range(at - _AROUND, at + _AROUND + 1) if at else ())

    typed = dict(enumerate(table.sheet.head[: table.header_row], 1))
    for cells in chunks:
        shown = cells.filter(pl.col(ROW).is_in(wanted)).select(ROW, pl.exclude(ROW))
        typed |= {number: texts for number, *texts in shown.iter_rows()}
    width = max(map(len, typed.values()), default=0)
    lines = {
        number: Row(
            number,
            [shortened((text or "").replace(ABSENT, "")) for text in texts]
            + [""] * (width - len(texts)),
            roles.get(number, ""),
            follows_gap=number > 1 and number - 1 not in typed,
        )
        for number, texts in sorted(typed.items())
    }
    columns = _columns_of_fields(sheet)
    at_fault = findings.filter(pl.col("source_row").is_in(list(lines)))
    for found in at_fault.sort("severity", descending=True).iter_rows(named=True):
        fault = found["severity"], found["problem"]
        lines[found["source_row"]].faults[columns.get(found["column_name"])] = fault
    letters = [column_letters(index) for index in range(width)]
    return Grid(letters, list(lines.values()), max(below, default=0) >= PREVIEW_ROWS)


def _columns_of_fields(sheet: SheetPreview) -> dict[str, int]:
    """A finding names a field or, if no field reads the column, its header."""
    columns: dict[str, int] = {}
    for reading in sheet.readings:
        controls = Controls(reading, {})
        places = {name: index for index, name in enumerate(controls.columns)}
        fields = {it.field.name: places[it.source] for it in controls.fields if it.source in places}
        columns |= places | fields
    return columns
