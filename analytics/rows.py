"""Rows that are worked out one at a time, gathered into frames."""

from collections.abc import Iterable, Mapping
from itertools import islice

import polars as pl

from kype.analytics.frames import Row, Schema, stack

# A coast has over a million rows, which as Python objects would not fit in a laptop's memory.
_ROWS_AT_ONCE = 5000


def frames_of(
    rows: Iterable[tuple[str, Row]], schemas: Mapping[str, Schema]
) -> dict[str, pl.DataFrame]:
    """A frame for each of `schemas`, from (its name, a row). What a row lacks is null."""
    batches: dict[str, list[pl.DataFrame]] = {name: [] for name in schemas}
    remaining = iter(rows)
    while batch := list(islice(remaining, _ROWS_AT_ONCE)):
        for name, schema in schemas.items():
            batches[name].append(pl.DataFrame([row for of, row in batch if of == name], schema))
    return {name: stack(batches[name], schema) for name, schema in schemas.items()}
