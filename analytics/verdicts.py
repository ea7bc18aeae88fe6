"""The `status` and `cautions` columns of a table of estimates."""

from collections.abc import Callable, Iterable

import polars as pl

from kype.analytics.cautions import CAUTIONS, Caution, to_cell
from kype.analytics.frames import Row


def cautions_by_row(table: pl.DataFrame, judge: Callable[[Row], Iterable[Caution]]) -> pl.Series:
    return pl.Series([to_cell(judge(row)) for row in table.iter_rows(named=True)], dtype=CAUTIONS)


def status_column(has_figure: pl.Expr) -> pl.Expr:
    """`status_of` for each row of a table that has a `reason`."""
    return (
        pl.when(~has_figure)
        .then(pl.lit("not_estimable"))
        .when(pl.col("reason").is_null())
        .then(pl.lit("estimated"))
        .otherwise(pl.lit("partial"))
        .alias("status")
    )
