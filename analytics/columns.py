"""A frame's columns as arrays, and back."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from kype.analytics.estimate import Flags, Floats

# The columns that name one population's year.
YEAR = ("population", "run_year")


def floats(frame: pl.DataFrame, column: str) -> Floats:
    """A column as an array, in which NaN stands for null."""
    return frame[column].cast(pl.Float64).to_numpy()


def flags(frame: pl.DataFrame, column: str) -> Flags:
    return frame[column].to_numpy().astype(np.bool_)


def nullable(values: Floats) -> pl.Series:
    return pl.Series(values, dtype=pl.Float64, nan_to_null=True)


def sorted_by(frame: pl.DataFrame, *key: str) -> pl.DataFrame:
    """A stable `sort` on columns of few values, which is several times quicker than polars' own."""
    return frame[np.lexsort([_small_codes(frame[name]) for name in reversed(key)])]


def _small_codes(column: pl.Series) -> NDArray[np.integer]:
    """Whole numbers in the column's order, with nulls first. numpy sorts narrow ones by radix."""
    if column.dtype == pl.String:
        column = column.cast(pl.Enum(column.drop_nulls().unique().sort()))
    codes = column.to_physical().cast(pl.Int64)
    if codes.has_nulls():
        codes = codes.fill_null(codes.fill_null(0).to_numpy().min() - 1)
    return codes.shrink_dtype().to_numpy()


def arrays_by(
    frame: pl.DataFrame, key: Sequence[str], order: Sequence[str], others: Sequence[str]
) -> Iterator[tuple[Any, list[Any]]]:
    """Each `key` with its columns as arrays: those that `order` its rows, then `others`."""
    groups = frame.select(key).with_row_index().group_by(key, maintain_order=True).agg("index")
    sizes = groups["index"].list.len().to_numpy()
    rows = groups["index"].explode().drop_nulls().to_numpy()
    narrow = [_small_codes(frame[name])[rows] for name in reversed(order)]
    rows = rows[np.lexsort([*narrow, np.arange(len(sizes)).repeat(sizes)])]
    columns, start = [frame[name].to_numpy()[rows] for name in (*order, *others)], 0
    for group, end in zip(groups.select(key).rows(), sizes.cumsum().tolist(), strict=True):
        yield group, [column[start:end] for column in columns]
        start = end
