"""The days that tagged fish took to reach the place where they were recovered."""

import polars as pl

from kype.analytics.biology import about
from kype.analytics.cautions import CAUTIONS, to_cell
from kype.analytics.columns import YEAR
from kype.analytics.frames import stack

_PLACE, _PERIOD = (*YEAR, "sample", "site"), ("period_start", "period_end")
SCHEMA = {
    **dict.fromkeys(("population", "sample", "site", "data_source"), pl.String),
    **dict.fromkeys(("run_year", "n", "min_days", "max_days"), pl.Int64),
    **dict.fromkeys(_PERIOD, pl.Date),
    **dict.fromkeys(("mean_days", "sd_days"), pl.Float64),
}


def travel_times(journeys: pl.DataFrame, summaries: pl.DataFrame) -> pl.DataFrame:
    """A row for each place and period of tagging, and one for the place's season.

    `journeys` has the `fish` of each place and period that took so many `days`. They go before
    the summaries of the same sample.
    """
    fish, days = pl.col("fish"), pl.col("days")
    mean = (fish * days).sum() / fish.sum()
    from_fish = [
        journeys.sort(*key, "days", "fish")
        .group_by(key)
        .agg(
            n=fish.sum(),
            mean_days=mean,
            sd_days=((fish * (days - mean) ** 2).sum() / (fish.sum() - 1)).sqrt(),
            min_days=days.min(),
            max_days=days.max(),
            data_source=pl.lit("field_records"),
        )
        for key in (_PLACE + _PERIOD, _PLACE)
    ]
    summaries = summaries.join(journeys, on=[*YEAR, "sample"], how="anti").with_columns(
        n="sample_size", data_source=pl.lit("summaries")
    )
    times = stack([*from_fish, summaries], SCHEMA)
    is_season = pl.col("period_start").is_null()
    days_dead = about.INCLUDES_DAYS_DEAD("Includes the days spent spawning and lying dead.")
    return times.with_columns(
        span=pl.when(is_season).then(pl.lit("season")).otherwise(pl.lit("period")),
        cautions=pl.when(pl.col("sample") == "carcass")
        .then(pl.lit(to_cell([days_dead]), CAUTIONS))
        .otherwise(pl.lit([], CAUTIONS)),
    )
