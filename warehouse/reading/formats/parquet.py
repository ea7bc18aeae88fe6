"""Parquet files. Rows are numbered as in a spreadsheet, with the column names as row 1."""

from collections.abc import Iterator
from pathlib import Path

import polars as pl

from kype.warehouse.reading import limits
from kype.warehouse.reading.formats.sheet import Origin, Sheet, numbered
from kype.warehouse.reading.problems import UnreadableError, shortened


def open_parquet(path: Path) -> Sheet:
    try:
        schema = pl.scan_parquet(path, glob=False).collect_schema()
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        raise _damaged(error) from error
    limits.check_columns(len(schema))
    as_text = [_as_text(pl.nth(i), dtype).alias(str(i)) for i, dtype in enumerate(schema.dtypes())]

    def rows_below(_: int) -> Iterator[pl.DataFrame]:
        size = limits.batch_rows(2 * len(schema))
        try:
            rows = pl.scan_parquet(path, glob=False)
            if (height := rows.select(pl.len()).collect().item()) > limits.PARQUET_ROWS:
                raise limits.past_limit(
                    f"the file has {height:,} rows, and the limit is {limits.PARQUET_ROWS:,}",
                    "Split it, for example by year.",
                )
            for start in range(0, height, size):
                yield numbered(rows.slice(start, size).collect().select(as_text), start + 2)
        except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
            raise _damaged(error) from error

    return Sheet(None, Origin.TYPED, [schema.names()], rows_below)


def _as_text(column: pl.Expr, dtype: pl.DataType) -> pl.Expr:
    if dtype.is_float():  # a column of whole numbers with gaps is often saved as floats
        return column.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    if dtype == pl.Duration:
        return (column.dt.total_seconds() / 3600).cast(pl.String) + " hours"
    if dtype == pl.Datetime:
        return column.dt.to_string("%Y-%m-%d %H:%M:%S").str.strip_suffix(" 00:00:00")
    if isinstance(dtype, pl.List) and not dtype.inner.is_nested():
        return column.cast(pl.List(pl.String)).list.join(";")
    if dtype.is_nested():
        return pl.when(column.is_not_null()).then(pl.struct(column).struct.json_encode())
    return column.cast(pl.String)


def _damaged(error: BaseException) -> UnreadableError:
    return UnreadableError(
        "unreadable_file",
        f"the Parquet file cannot be read ({shortened(str(error), 100)})",
        "Export or copy it again.",
    )
