"""Centimetres in a millimetre column, and the reverse."""

import polars as pl

from kype.expectations.definition import Kind
from kype.warehouse.reading.columns.sources import Source
from kype.warehouse.reading.problems import BadCell

# No spawning salmon lies outside these.
_SHORTEST_MM, _LONGEST_MM = 150, 1800
# Fewer than this are slips of the pen, each of which gets its own warning.
_FEWEST_IN_COLUMN, _FEWEST_IN_A_ROW = 3, 10


def wrong_unit(values: pl.Series, source: Source) -> tuple[int, BadCell] | None:
    """The position of the first length in another unit, if the column or a stretch of it is."""
    field = source.field
    # An intercept or an offset is in millimetres too, but may be small.
    if field.unit != "mm" or (field.minimum or 0) < 0:
        return None
    if field.kind == Kind.NUMBERS:
        values = values.str.extract("^([^;]+)").cast(pl.Float64)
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


def _start_of_stretch(odd: pl.Series, lenient: bool) -> int | None:
    if not lenient or (odd.sum() >= _FEWEST_IN_COLUMN and odd.sum() > len(odd) / 2):
        return int(odd.arg_true()[0])
    ends = (odd.cast(pl.Int32).rolling_sum(_FEWEST_IN_A_ROW) == _FEWEST_IN_A_ROW).arg_true()
    return int(ends[0]) - _FEWEST_IN_A_ROW + 1 if len(ends) else None
