"""Excel workbooks, old and new."""

import io
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

import fastexcel
import polars as pl

from kype.warehouse.reading import limits
from kype.warehouse.reading.formats.sheet import Sheet, typed_sheet
from kype.warehouse.reading.formats.xls_survey import XlsSurvey
from kype.warehouse.reading.formats.xlsx_survey import SheetSurvey, WorkbookSurvey
from kype.warehouse.reading.notation.words import UNSAVED_FORMULA
from kype.warehouse.reading.problems import UnreadableError, shortened

_DAMAGE = (
    fastexcel.FastExcelError,
    BadZipFile,
    ParseError,
    zlib.error,
    EOFError,
    OSError,
    ValueError,
    RuntimeError,
)


def open_workbook(path: Path, zipped: bool) -> dict[str, Callable[[], Sheet]]:
    """Each sheet's name, and a function that reads it."""
    if path.stat().st_size > limits.WORKBOOK_BYTES:
        raise limits.past_limit(
            f"the workbook is over the limit of {limits.WORKBOOK_BYTES // limits.MEGABYTE} MB",
            "Save its sheets as CSV.",
        )
    with _damage_reported():
        content = path.read_bytes()
        survey = WorkbookSurvey(ZipFile(io.BytesIO(content))) if zipped else None
        # Given a path, the library would go by its suffix, which is often wrong.
        book = fastexcel.read_excel(content)
        inside = survey or XlsSurvey(content)
        return {name: partial(_sheet, book, name, inside) for name in book.sheet_names}


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in the library's Rust code has no class that can be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        raise UnreadableError(
            "unreadable_file",
            f"it is damaged, has a password or is not a workbook ({shortened(str(error), 80)})",
            "Open it in a spreadsheet program, and save it as xlsx without a password.",
        ) from error


def _sheet(book: fastexcel.ExcelReader, name: str, inside: WorkbookSurvey | XlsSurvey) -> Sheet:
    xlsx = isinstance(inside, WorkbookSurvey)
    with _damage_reported():
        if isinstance(inside, WorkbookSurvey):
            survey = inside.sheet(name)
        else:
            survey = inside.sheet(book.sheet_names.index(name))
        loaded = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
        places = [column.absolute_index for column in loaded.available_columns()]
        arrow, errors = loaded.to_arrow_with_errors()
    for error in errors.errors if errors and not xlsx else []:
        row, column = error.offset_position
        text = "#N/A" if "(NA)" in error.detail else "#VALUE!"
        survey.shown.setdefault(places[column], {})[row + 1] = text
    cells = _grid(dict(zip(places, pl.DataFrame(arrow), strict=False)), survey)
    return replace(
        typed_sheet(name, cells),
        hidden=loaded.visible != "visible",
        merged=survey.merged,
        from_1904=inside.from_1904,
        uncalculated={
            column: rows
            for column, shown in survey.shown.items()
            if (rows := [row for row, text in shown.items() if text == UNSAVED_FORMULA])
        },
    )


def _grid(columns: dict[int, pl.Series], survey: SheetSurvey) -> pl.DataFrame:
    """The sheet from cell A1, as it shows."""
    height = max([survey.rows, *map(len, columns.values())])
    grid = []
    for index in range(max([*columns, *survey.shown], default=-1) + 1):
        cells = columns.get(index, pl.Series()).cast(pl.String)
        cells = cells.extend_constant(None, height - len(cells)).alias(str(index))
        cells = cells.str.replace(r"^(?:1899-12-31|1904-01-01) (\d\d:)", "$1")
        cells = cells.str.replace(r"^(\d{4}-\d\d-\d\d) 00:00:00$", "$1")
        if shown := survey.shown.get(index):
            cells = cells.scatter([row - 1 for row in shown], list(shown.values()))
        grid.append(cells)
    return pl.DataFrame(grid)
