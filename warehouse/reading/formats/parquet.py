"""Parquet files and data frames. As in a spreadsheet, the column names are row 1."""

from collections.abc import Iterator
from contextlib import contextmanager

import polars as pl

from kype.warehouse.reading import limits
from kype.warehouse.reading.formats.sheet import Origin, Sheet, numbered
from kype.warehouse.reading.problems import UnreadableError, shortened


def open_frame(rows: pl.LazyFrame) -> Sheet:
    with _damage_reported():
        schema = rows.collect_schema()
    limits.check_columns(len(schema))
    for name, dtype in schema.items():
        if dtype == pl.Object:
            problem = f'the column "{name}" holds Python objects'
            raise UnreadableError("unreadable_file", problem, "Convert it to text, or drop it.")
    as_text = [_as_text(pl.nth(i), dtype).alias(str(i)) for i, dtype in enumerate(schema.dtypes())]

    def rows_below(_: int) -> Iterator[pl.DataFrame]:
        size = limits.batch_rows(2 * len(schema))
        with _damage_reported():
            if (height := rows.select(pl.len()).collect().item()) > limits.PARQUET_ROWS:
                raise limits.past_limit(
                    f"it has {height:,} rows, and the limit is {limits.PARQUET_ROWS:,}",
                    "Split it, for example by year.",
                )
            for start in range(0, height, size):
                yield numbered(rows.slice(start, size).collect().select(as_text), start + 2)

    return Sheet(None, Origin.TYPED, [schema.names()], rows_below)


def _as_text(column: pl.Expr, dtype: pl.DataType) -> pl.Expr:
    if dtype.is_float():  # a column of whole numbers with gaps is often saved as floats
        return column.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    if dtype == pl.Duration:
        return (column.dt.total_seconds() / 3600).cast(pl.String) + " hours"
    if isinstance(dtype, pl.Datetime) and dtype.time_zone == "UTC":
        return column.dt.to_string("%Y-%m-%d %H:%M:%SZ")
    if dtype == pl.Datetime:
        return column.dt.to_string("%Y-%m-%d %H:%M:%S").str.strip_suffix(" 00:00:00")
    if isinstance(dtype, pl.List) and not dtype.inner.is_nested():
        return column.cast(pl.List(pl.String)).list.join(";")
    if dtype.is_nested():
        return pl.when(column.is_not_null()).then(pl.struct(column).struct.json_encode())
    return column.cast(pl.String)


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        problem = f"its table cannot be read ({shortened(str(error), 100)})"
        raise UnreadableError("unreadable_file", problem, "Export or copy it again.") from error
