"""Centimetres in a millimetre column, and the reverse."""

import polars as pl

from kype.expectations.definition import Field, Kind, RecordType
from kype.warehouse.reading.columns.sources import Source
from kype.warehouse.reading.problems import BadCell

# No spawning salmon lies outside these.
_SHORTEST_MM, _LONGEST_MM = 150, 1800
# Fewer than this are slips of the pen, each of which gets its own warning.
_FEWEST_IN_COLUMN, _FEWEST_IN_A_ROW = 3, 10


def wrong_unit(values: pl.Series, source: Source) -> tuple[int, BadCell] | None:
    """The position of the first length in another unit, if the column or a stretch of it is."""
    field = source.field
    if not _is_length(field):
        return None
    values = _as_lengths(values, field)
    measured = (values > 0).fill_null(False)
    lengths = values.filter(measured)
    for odd, size, likely in (
        (lengths < _SHORTEST_MM, "short", "centimetres or inches"),
        (lengths > _LONGEST_MM, "long", "a smaller unit"),
    ):
        if odd.any() and (start := _start_of_stretch(odd, field.lenient)) is not None:
            return measured.arg_true()[start], BadCell(
                "wrong_unit",
                f"is too {size} for a salmon in {source.unit or 'mm'}"
                + f" ({odd.sum():,} of {len(odd):,} lengths are)" * field.lenient
                + f": it looks like {likely}",
                'Name the unit in the header, as in "Length (cm)", or convert the cells. '
                "If these are juveniles, leave their rows out with a mapping.",
            )
    return None


def implausible(rows: pl.DataFrame, record_type: RecordType) -> pl.Series:
    """The rows with a length that could count towards a wrong unit."""
    found = pl.repeat(False, rows.height, eager=True)
    for field in filter(_is_length, record_type.fields):
        lengths = _as_lengths(rows[field.name], field)
        found |= ((lengths > 0) & ~lengths.is_between(_SHORTEST_MM, _LONGEST_MM)).fill_null(False)
    return found


def _is_length(field: Field) -> bool:
    """An intercept or an offset is in millimetres too, but may be small."""
    return field.unit == "mm" and (field.minimum or 0) >= 0


def _as_lengths(values: pl.Series, field: Field) -> pl.Series:
    if field.kind == Kind.NUMBERS:
        return values.str.extract("^([^;]+)").cast(pl.Float64)
    return values


def _start_of_stretch(odd: pl.Series, lenient: bool) -> int | None:
    if not lenient or (odd.sum() >= _FEWEST_IN_COLUMN and odd.sum() > len(odd) / 2):
        return int(odd.arg_true()[0])
    ends = (odd.cast(pl.Int32).rolling_sum(_FEWEST_IN_A_ROW) == _FEWEST_IN_A_ROW).arg_true()
    return int(ends[0]) - _FEWEST_IN_A_ROW + 1 if len(ends) else None
