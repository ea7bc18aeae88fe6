"""Saving tables in each format, and reading them back without a warehouse."""

import io
from dataclasses import dataclass, field
from datetime import date, time

import xlsxwriter
import xlwt

from kype.warehouse.reading import read_file
from kype.warehouse.reading.results import Batch, Note, ReadOptions, RowCount


@dataclass
class Read:
    """Rows as dicts with their `type`; faults as (check, row); and all that was said."""

    rows: list = field(default_factory=list)
    errors: list = field(default_factory=list)
    warnings: list = field(default_factory=list)
    counts: list = field(default_factory=list)
    said: str = ""

    def __getitem__(self, column):
        assert not self.errors, self.said
        return [row.get(column) for row in self.rows]

    def add_fault(self, severity, check, row, problem, remedy):
        (self.errors if severity == "error" else self.warnings).append((check, row))
        self.said += f"{problem}. {remedy}\n"


def read_path(path, **options):
    read = Read()
    for item in read_file(path, ReadOptions(**options)):
        if isinstance(item, Note):
            read.said += item.text + "\n"
        elif isinstance(item, Batch):
            read.rows += [row | {"type": item.record_type.name} for row in item.rows.to_dicts()]
            for position, severity, check, _, _, problem, remedy in item.faults.iter_rows():
                read.add_fault(severity, check, item.rows["source_row"][position], problem, remedy)
        elif isinstance(item, RowCount):
            read.counts.append((item.read, item.stored))
        else:
            read.add_fault(item.severity, item.check, item.row, item.problem, item.remedy)
    return read


def _format_of(value):
    return {date: "d-mmm-yy", time: "h:mm"}.get(type(value), "General")


def _cells(rows):
    """A cell is a value, or a value and its number format."""
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell is not None:
                yield row, column, *(cell if isinstance(cell, tuple) else (cell, _format_of(cell)))


def xlsx(sheets, hidden=(), **options):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, **options}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, column, value, shown in _cells(rows):
                sheet.write(row, column, value, book.add_format({"num_format": shown}))
            if name in hidden:
                sheet.hide()
    return content.getvalue()


def xls(sheets):
    book, content = xlwt.Workbook(style_compression=2), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for row, column, value, shown in _cells(rows):
            sheet.write(row, column, value, xlwt.easyxf(num_format_str=shown))
    book.save(content)
    return content.getvalue()
