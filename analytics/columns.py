"""A frame's columns as arrays, and back."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import polars as pl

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


def arrays_by(
    frame: pl.DataFrame, key: Sequence[str], order: Sequence[str], others: Sequence[str]
) -> Iterator[tuple[Any, list[Any]]]:
    """Each `key` with its columns as arrays: those that `order` its rows, then `others`."""
    ordered = frame.select(*key, *order, *others).sort(*key, *order, maintain_order=True)
    for group, rows in ordered.group_by(key, maintain_order=True):
        yield group, [rows[name].to_numpy() for name in (*order, *others)]
