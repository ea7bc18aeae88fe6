"""A curve is one reach's season of one kind of count, its `measure`."""

import polars as pl

from kype.analytics.surveys import about
from kype.analytics.surveys.reach_counts import REACH, live_and_dead

CURVE = (*REACH, "measure")

col = pl.col


def counts_of(visits: pl.DataFrame) -> pl.DataFrame:
    """A row for each thing `counted` on each visit. `whole` is scaled up to the whole reach."""
    return (
        visits.with_columns(fish=live_and_dead())
        .unpivot(
            ["fish", "live", "dead", "redds", "new_redds"],
            index=[*REACH, "date", "season_week", "miles_walked", "scale"],
            variable_name="measure",
            value_name="counted",
        )
        .drop_nulls("counted")
        .with_columns(whole=col("counted") * col("scale"))
        .sort(*CURVE, "date")
    )


def curves_of(counts: pl.DataFrame) -> pl.DataFrame:
    """Each curve's peak, total and trapezoidal area: for the whole reach, and as counted."""
    whole, counted, days = col("whole"), col("counted"), col("date").diff().dt.total_days()

    def trapezoids(count: pl.Expr) -> pl.Expr:
        return days * (count + count.shift()) / 2

    across_gaps = trapezoids(whole).filter(days > about.LONG_GAP_DAYS)
    return counts.group_by(CURVE).agg(
        first_date=col("date").first(),
        last_date=col("date").last(),
        peak_date=col("date").filter(counted == counted.max()).first(),
        peak_counted=counted.max(),
        total_counted=counted.sum(),
        area_counted=pl.when(pl.len() > 1).then(trapezoids(counted).sum()),
        peak=whole.max(),
        total=whole.sum(),
        area=trapezoids(whole).sum(),
        ends=whole.first() + whole.last(),
        peaks_at_an_end=(whole.max() > 0)
        & (pl.len() > 1)
        & ((whole.first() == whole.max()) | (whole.last() == whole.max())),
        has_gap=(across_gaps > about.MOST_AREA_IN_A_GAP * trapezoids(whole).sum()).any(),
    )
