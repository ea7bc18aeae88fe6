"""Small helpers for turning arrays into the rows of a table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import polars as pl

Schema = Mapping[str, Any]
Row = Mapping[str, Any]


def by_population(frame: pl.DataFrame, *order: str) -> Iterator[tuple[str, pl.DataFrame]]:
    for rows in frame.sort("population", *order).partition_by("population", maintain_order=True):
        yield rows["population"][0], rows


def stack(frames: Iterable[pl.DataFrame], schema: Schema) -> pl.DataFrame:
    """One table with exactly these columns, in which NaN and infinity have become null."""
    stacked = pl.concat([pl.DataFrame(schema=schema), *frames], how="diagonal_relaxed")
    floats = pl.col(pl.Float64)
    typed = stacked.select(pl.col(name).cast(dtype) for name, dtype in schema.items())
    return typed.with_columns(pl.when(floats.is_finite()).then(floats))


def from_tuples(
    rows: Iterable[Sequence[Any]], names: Sequence[str], schema: Schema
) -> pl.DataFrame:
    """Rows with a value for each of `names`. This is several times quicker than from mappings."""
    columns = list(zip(*rows, strict=True)) or [()] * len(names)
    named = zip(names, columns, strict=True)
    return pl.DataFrame([pl.Series(name, cells, schema[name]) for name, cells in named])


def several_tables(**tables: pl.DataFrame) -> pl.DataFrame:
    """Several tables as the one that a dbt model may return. `table_in` reads each.

    Each row is a row of one table, held in the column of that table's name.
    """
    packed = [
        table.select("population", pl.struct(pl.exclude("population")).alias(name))
        for name, table in tables.items()
    ]
    return pl.concat(packed, how="diagonal_relaxed")


def table_in(model: Any, name: str) -> Any:
    """One of `several_tables`, from what `dbt.ref` gives. SQL has a macro of the same name."""
    return model.filter(f"{name} is not null").select(f"population, unnest({name})")
