"""A frame's columns as arrays, and back."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import polars as pl

from analytics.estimate import Flags, Floats

# The columns that name one population's year.
YEAR = ("population", "run_year")


def floats(frame: pl.DataFrame, column: str) -> Floats:
    """A column as an array, in which NaN stands for null."""
    return frame[column].cast(pl.Float64).to_numpy()


def flags(frame: pl.DataFrame, column: str) -> Flags:
    return frame[column].to_numpy().astype(np.bool_)


def nullable(values: Floats) -> pl.Series:
    return pl.Series(values, dtype=pl.Float64, nan_to_null=True)


def arrays_by(
    frame: pl.DataFrame, key: Sequence[str], order: Sequence[str], others: Sequence[str]
) -> Iterator[tuple[Any, list[Any]]]:
    """Each `key` with its columns as arrays: first those that `order` its rows, then the `others`.

    The columns of `order` are small whole numbers, which numpy sorts far sooner than polars.
    """
    groups = frame.select(key).with_row_index().group_by(key, maintain_order=True).agg("index")
    sizes = groups["index"].list.len().to_numpy()
    rows = groups["index"].explode().drop_nulls().to_numpy()
    narrow = [frame[name].shrink_dtype().to_numpy()[rows] for name in reversed(order)]
    rows = rows[np.lexsort([*narrow, np.arange(len(sizes)).repeat(sizes)])]
    columns, start = [frame[name].to_numpy()[rows] for name in (*order, *others)], 0
    for group, end in zip(groups.select(key).rows(), sizes.cumsum().tolist(), strict=True):
        yield group, [column[start:end] for column in columns]
        start = end
