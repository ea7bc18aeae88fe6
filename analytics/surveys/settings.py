"""A year's settings, completed from its telemetry and its sample of sexes."""

import polars as pl

from kype.analytics.columns import YEAR
from kype.analytics.surveys import about
from kype.analytics.telemetry.residence import pooled_residence

col = pl.col


def with_samples(settings: pl.DataFrame, residence: pl.DataFrame) -> pl.DataFrame:
    """`settings` lists each year's samples of `sexes`, best first. The first that is large enough
    gives sex_sample, sexed and males.

    Where no residence time is set, it is the year's own from telemetry (`tracked_days`), or else
    the mean of all years.
    """
    tracked = residence.filter(sex="all").drop_nulls("mean_days")
    own = tracked.filter(col("n").is_null() | (col("n") >= about.FEWEST_TRACKED_STAYS))
    own = own.select(*YEAR, tracked_days="mean_days", tracked_days_se="se")
    is_large = pl.element().struct["sexed"] >= about.FEWEST_SEXED
    return (
        settings.join(own, on=YEAR, how="left")
        .join(pooled_residence(tracked), on="population", how="left")
        .with_columns(
            sexes=col("sexes").list.filter(is_large).list.first(),
            residence_days=pl.coalesce("residence_days", "tracked_days", "pooled_days"),
            residence_days_se=pl.when(col("residence_days").is_not_null())
            .then("residence_days_se")
            .when(col("tracked_days").is_not_null())
            .then("tracked_days_se")
            .otherwise("pooled_days_se"),
            from_telemetry=col("residence_days").is_null() & col("pooled_days").is_not_null(),
        )
        .unnest("sexes")
    )
