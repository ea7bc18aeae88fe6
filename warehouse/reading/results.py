"""What reading a file takes and gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import polars as pl

from kype.expectations.definition import RecordType

CELL_FAULTS = pl.Schema(
    {
        "position": pl.Int64,  # index into the batch's rows
        "severity": pl.String,
        "check": pl.String,
        "column": pl.String,  # the field's name
        "value": pl.String,  # as typed
        "problem": pl.String,
        "remedy": pl.String,
    }
)


@dataclass(frozen=True)
class ReadOptions:
    """What the user said about a file. The ledger remembers it for reloads."""

    record_type: str | None = None  # --as
    mapping: str | None = None  # the TOML text of --map
    population: str | None = None  # --population
    date_order: str | None = None  # --dates: "month-first" or "day-first"
    encoding: str | None = None  # --encoding


@dataclass(frozen=True)
class Batch:
    """Consecutive rows of one sheet, read as one record type.

    `rows` has `source_row`, every field of the type in its stored form, and `extra`: a JSON object
    of the row's unknown columns and unreadable cells, or null. A code that is not recognised is
    left as typed, and a number as it is, for the expectation suite to judge.
    """

    record_type: RecordType
    sheet: str | None
    rows: pl.DataFrame
    faults: pl.DataFrame  # CELL_FAULTS; an unreadable cell is null in `rows`
    blanked: Mapping[str, int] = field(default_factory=dict)  # cells such as "NA", by field


@dataclass(frozen=True)
class Note:
    """Something skipped or assumed, said aloud."""

    text: str
    blank_form: bool = False
    is_shared_format: bool = False  # it says that Kype chose a mapping of its own


@dataclass(frozen=True, kw_only=True)
class Title(Note):
    """The rows above a header, which may say what the table holds."""

    sheet: str | None
    words: str


@dataclass(frozen=True)
class RowCount:
    """A table's rows below its header that are not blank, and those of them that gave a record."""

    read: int
    stored: int
