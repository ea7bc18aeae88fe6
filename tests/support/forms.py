"""Records saved as a crew might save them, in a form drawn at random."""

import csv
import io
from datetime import date, datetime

import polars as pl

from kype.expectations.definition import Kind
from tests.support.reading import xls, xlsx

DATES = ["%Y-%m-%d", "%m/%d/%Y", "%d/%m/%Y", "%m.%d.%Y", "%d-%b-%y", "%Y-%m-%d 00:00:00", "serial"]
TIMES = ["%H:%M", "%H:%M:%S", "%I:%M %p", "%H%M", "fraction"]
FLAGS = [("no", "yes"), ("N", "Y"), ("FALSE", "TRUE"), ("0", "1")]
SUFFIXES = ["csv", "csv", "csv", "tsv", "txt", "xlsx", "xls", "parquet"]


class Form:
    def __init__(self, random):
        self.random = random
        self.suffix = random.choice(SUFFIXES)
        self.separator = random.choice(",;") if self.suffix == "csv" else "\t"
        self.typed = self.suffix in ("xlsx", "xls", "parquet") and random.random() < 0.7
        self.dates, self.times = random.choice(DATES), random.choice(TIMES)
        self.flags = random.choice(FLAGS)
        self.blank = None if self.typed else random.choice(["", "NA", "n/a", "--"])
        self.case = random.choice([str.lower, str.upper, str.title])
        self.european_ages, self.centimetres, self.thousands, self.cluttered = (
            random.random() < 0.5 for _ in range(4)
        )

    @property
    def date_order(self):
        """What --dates would say, if Kype had to ask."""
        return "day-first" if self.dates.startswith("%d") else "month-first"

    def save(self, record_type, records):
        """The file's name and bytes."""
        fields = [record_type[name] for name in records[0]]
        self.random.shuffle(fields)
        rows = [[self.header(field) for field in fields]]
        rows += [[self.cell(field, record[field.name]) for field in fields] for record in records]
        return f"{record_type.name} 2020.{self.suffix}", self.content(record_type.name, rows)

    def header(self, field):
        if field.name == "length_mm" and self.centimetres:
            return "Length (cm)"
        return self.case(field.name.replace("_", self.random.choice("_ .")))

    def cell(self, field, value):
        if value is None:
            # A blank count is one fish, which "NA" is not.
            return self.blank and "" if field.default == 1 else self.blank
        if field.name == "length_mm" and self.centimetres:
            value = round(value / 10, 6)
        if field.kind == Kind.CODE:
            return self.case(self.random.choice([value, *field.codes[value]]))
        if field.kind == Kind.AGE and self.european_ages:
            return f"0.{value - 1}"
        if self.typed or isinstance(value, str):
            return value
        return self.text(field.kind, value)

    def text(self, kind, value):
        if kind == Kind.DATE:
            serial = (value - date(1899, 12, 30)).days
            return str(serial) if self.dates == "serial" else value.strftime(self.dates)
        if kind == Kind.TIME and self.times == "fraction":
            return f"{(value.hour * 60 + value.minute) / 1440:.9f}"
        if kind == Kind.TIME:
            return datetime.combine(date.min, value).strftime(self.times)
        if kind == Kind.FLAG:
            return self.flags[value]
        if kind == Kind.HOURS and self.thousands:
            return "{}:{:02}".format(*divmod(round(value * 60), 60))
        if self.separator == ";":
            return str(value).replace(".", ",")
        return f"{value:,}" if self.thousands and self.suffix == "csv" else str(value)

    def content(self, name, rows):
        if self.suffix == "parquet":
            saved = io.BytesIO()
            columns = {header: cells for header, *cells in zip(*rows, strict=True)}
            pl.DataFrame(columns).write_parquet(saved)
            return saved.getvalue()
        if self.cluttered:
            header, *body = ([None, *row] for row in rows)
            above = [[None, "Données de terrain, 2020"], []]
            rows = [*above, header, body[0], [], *body[1:], [], [None, "Total"]]
            rows = [row + [None] * (len(header) - len(row)) for row in rows]
        if self.suffix in ("xlsx", "xls"):
            sheets = {"Notes": [["Entered twice and compared"]], name: rows}
            return (xlsx if self.suffix == "xlsx" else xls)(sheets)
        text = io.StringIO()
        csv.writer(
            text,
            delimiter=self.separator,
            lineterminator=self.random.choice(["\n", "\r\n", "\r"]),
            quoting=self.random.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        ).writerows(rows)
        return text.getvalue().encode(
            self.random.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
        )
