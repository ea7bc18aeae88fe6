"""Several rows as one record: `distinct` and `one_row_per`."""

from collections.abc import Iterable
from dataclasses import replace

import polars as pl

from kype.expectations.definition import Field, Kind, Severity
from kype.expectations.origin_fields import OF_ONE_FISH
from kype.expectations.records import ROUTED_TYPES
from kype.warehouse.reading import limits
from kype.warehouse.reading.cells.batches import fault_rows
from kype.warehouse.reading.formats.sheet import ROW
from kype.warehouse.reading.notation.words import comparable, each_distinct
from kype.warehouse.reading.problems import BadCell
from kype.warehouse.reading.results import Batch
from kype.warehouse.reading.rows.recipe import Recipe

_GROUP = "merged group"
_NEVER_MERGED = ("species", "run", "direction", "disposition", "seen_before")
_OF_ORIGIN = tuple(field.name for field in OF_ONE_FISH)


def whole_table(chunks: Iterable[pl.DataFrame]) -> list[pl.DataFrame]:
    """All the chunks as one, or none."""
    held, cells = [], 0
    for chunk in chunks:
        held.append(chunk)
        if (cells := cells + chunk.height * chunk.width) > limits.SHEET_CELLS:
            raise limits.past_limit(
                f"distinct and one_row_per take tables of up to {limits.SHEET_CELLS:,} cells",
                "Split the file, for example by year.",
            )
    return [pl.concat(held)] if held else []


def merged(batch: Batch, cells: pl.DataFrame, recipe: Recipe) -> Batch:
    """Each record takes the row number of its first row."""
    block, fields = recipe.block, batch.record_type.columns
    ways = {name: block.rules[name].combine if name in block.rules else None for name in fields}
    keys = [key for name in block.one_row_per for key in _keys(name, batch, cells, recipe)]
    # Fish of two species, or going two ways, are never one record, unless a rule says how. A
    # party's rows must agree instead, since each record of an interview has the party's hours.
    apart = [name for name in _NEVER_MERGED if name in fields and not ways[name]]
    apart *= batch.record_type.name in ROUTED_TYPES
    # Nor are counts of two origins added. The rows of one fish keep the first that is filled in.
    of_origin = [name for name in _OF_ORIGIN if name in fields and name not in block.rules]
    apart += of_origin if "count" in block.rules and block.rules["count"].combine == "sum" else []
    alike = [_compared(batch.record_type[name]) for name in (apart if keys else fields)]
    over = [*(pl.col(key.name) for key in keys), *alike]
    rows = batch.rows.hstack(keys).with_columns(pl.row_index(_GROUP))
    rows = rows.with_columns(pl.col(_GROUP).min().over(over).rank("dense").cast(pl.Int64) - 1)
    ways |= dict.fromkeys(of_origin, "first")
    if keys and "time" in fields and not batch.record_type["time"].required and not ways["time"]:
        rows = rows.with_columns(pl.when(pl.col("time").n_unique().over(_GROUP) == 1).then("time"))
    records = rows.group_by(_GROUP, maintain_order=True).agg(
        pl.col(ROW).first(),
        *(_combined(name, way) for name, way in ways.items()),
        pl.col("extra").drop_nulls().first(),
    )
    if ways.get("count") == "sum" and "share_counted" in fields:
        # A period that is listed with a blank was not watched.
        watched = rows.group_by(_GROUP, maintain_order=True).agg(pl.col("count").count() / pl.len())
        share = watched["count"].set((watched["count"] == 1) | (watched["count"] == 0), None)
        records = records.with_columns(pl.coalesce("share_counted", share))
    faults = [batch.faults]
    for name, way in ways.items() if keys else ():
        faults += _merging_faults(rows, batch, name, way)
    found = pl.concat(faults)
    positions = rows[_GROUP].gather(found["position"])
    # A fault stays with its record, and names its own row if that is not the record's first.
    own, first = rows[ROW].gather(found["position"]), records[ROW].gather(positions)
    aside = (" (row " + own.cast(pl.String) + ")").set(own == first, "")
    found = found.with_columns(position=positions, problem=found["problem"] + aside)
    return replace(batch, rows=records.drop(_GROUP), faults=found.sort("position"))


def _compared(field: Field) -> pl.Expr:
    """A name is the same whatever its case."""
    column = pl.col(field.name)
    return column.str.to_lowercase() if field.kind == Kind.NAME else column


def _keys(name: str, batch: Batch, cells: pl.DataFrame, recipe: Recipe) -> list[pl.Series]:
    """A column as its values, where a field is read from it, so that 7/1/23 8:00 is 2023-07-01."""
    column = recipe.layout.column(name)
    typed = each_distinct(cells[column], comparable, pl.String())
    fields = (batch.record_type[field] for field in recipe.fields_read_from(column))
    values = [batch.rows.select(_compared(field)).to_series() for field in fields]
    if not values:
        return [typed.alias(f"key/{name}")]
    # Cells that could not be read stay apart.
    values.append(typed.set(values[0].is_not_null(), None))
    return [value.alias(f"key/{name}/{n}") for n, value in enumerate(values)]


def _combined(name: str, way: str | None) -> pl.Expr:
    column = pl.col(name)
    if way == "sum":
        return pl.when(column.count() > 0).then(column.sum())
    return {"min": column.min(), "max": column.max()}.get(way or "", column.drop_nulls().first())


def _disagreements(rows: pl.DataFrame, field: Field) -> list[pl.DataFrame]:
    column = pl.col(field.name)
    first = column.drop_nulls().first().over(_GROUP)
    its_row = pl.col(ROW).filter(column.is_not_null()).first().over(_GROUP)
    remedy = f"Correct it, or say how to merge them with columns.{field.name}.combine."
    found = rows.select(
        position=pl.int_range(pl.len(), dtype=pl.Int64),
        severity=pl.lit(Severity.ERROR.value),
        check=pl.lit("rows_disagree"),
        column=pl.lit(field.name),
        value=column.cast(pl.String),
        problem=pl.format(
            '"{}" differs from the "{}" of row {}, which it is merged with',
            *(column.cast(pl.String), first.cast(pl.String), its_row),
        ),
        remedy=pl.lit(remedy),
    )
    differs = _compared(field) != _compared(field).drop_nulls().first().over(_GROUP)
    return [found.filter(rows.select(differs).to_series())]


def _merging_faults(
    rows: pl.DataFrame, batch: Batch, name: str, way: str | None
) -> list[pl.DataFrame]:
    column = pl.col(name)
    if way is None:
        return _disagreements(rows, batch.record_type[name])
    if way == "sum":
        odd = column.is_null() & (column.count().over(_GROUP) > 0)
        remedy = "Fill the blank, or give the column blank = 0 in the mapping if it means none."
        cell = BadCell("partial_sum", "is blank, and is left out of a sum", remedy, harmless=True)
    else:
        return []
    where = rows.select(odd.fill_null(False)).to_series()
    texts = rows[name].filter(where).cast(pl.String).fill_null("")
    bad = dict.fromkeys(texts.unique(), cell)
    return [fault_rows(where.arg_true(), texts, bad, batch.record_type[name])] if bad else []
