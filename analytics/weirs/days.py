"""Each day's passage at each site, from counted periods or from daily counts."""

import numpy as np
import polars as pl

from kype.analytics.columns import YEAR, floats
from kype.analytics.frames import stack
from kype.analytics.seasons.judge import day_of_run
from kype.analytics.weirs.ambiguities import hours_look_unwatched
from kype.analytics.weirs.doubts import SITE
from kype.analytics.weirs.periods import LEAST_SHARE_OF_A_DAY, expand_periods
from kype.analytics.weirs.species import apportion

SCHEMA = {
    "population": pl.String,
    "run_year": pl.Int64,
    "site": pl.String,
    "day": pl.Int64,
    # The counts as loaded; the fish in the periods that were sampled; and those in the whole day,
    # which is null in a gap.
    **dict.fromkeys(("counted", "sampled", "fish", "variance"), pl.Float64),
    # The share of the day's usual passage that was sampled.
    "share": pl.Float64,
    # The season's share of the clock that no day counted, and of fish far from a species sample.
    **dict.fromkeys(("never_counted", "unidentified"), pl.Float64),
    **dict.fromkeys(("from_periods", "interpolated", "lacks_variance"), pl.Boolean),
    # Whether the season seems to have zeros for hours that nobody watched.
    "looks_unwatched": pl.Boolean,
}
_MINUTES_IN_A_DAY = 1440

col = pl.col


def site_days(periods: pl.DataFrame, daily: pl.DataFrame, species: pl.DataFrame) -> pl.DataFrame:
    """A row for each site and day that has a record, in order.

    `periods` has population, run_year, site, date, period_minutes, period, bank, counted, fish
    (scaled to the period) and share. `daily` has the columns of `weir_counts`, and `species`
    those of `species_samples`. A day that has both periods and a daily count at one site
    is counted once: by its periods, unless they are a gap or the daily count is a whole one.
    """
    periods, daily, species = (it.with_columns(day_of_run()) for it in (periods, daily, species))
    alike = periods.group_by(*SITE, "period_minutes", col("bank").is_null())
    expanded = [_from_periods(rows) for _, rows in alike]
    days = stack([*expanded, _from_daily(daily)], SCHEMA)
    is_census = ~col("from_periods") & ~col("interpolated") & (col("share") == 1)
    days = (
        days.sort(*SITE, "day", col("fish").is_null(), ~is_census, ~col("from_periods"), "share")
        .unique([*SITE, "day"], keep="first", maintain_order=True)
        .with_columns(col("never_counted").fill_null(0), col("fish").fill_nan(None))
    )
    if species.is_empty():
        return days
    samples = species.partition_by(YEAR, as_dict=True)
    mixed = days.join(species, on=YEAR, how="semi").partition_by(SITE, as_dict=True)
    shares = [_own_share(rows, samples[site[:2]]) for site, rows in mixed.items()]
    return stack([days.join(species, on=YEAR, how="anti"), *shares], SCHEMA).sort(*SITE, "day")


def _from_periods(periods: pl.DataFrame) -> pl.DataFrame:
    day = periods["day"].to_numpy() - periods["day"].to_numpy().min()
    bank = periods["bank"].fill_null("").rank("dense").to_numpy() - 1
    shape = (day.max() + 1, round(_MINUTES_IN_A_DAY / periods["period_minutes"][0]), bank.max() + 1)
    counted, fish, share = grids = np.full((3, *shape), np.nan)
    grids[:, day, periods["period"].to_numpy(), bank] = (
        periods.select("counted", "fish", "share").to_numpy().T
    )
    expanded = expand_periods(fish, share)
    by_day = {
        "day": np.arange(shape[0]) + periods["day"].to_numpy().min(),
        "counted": np.nansum(counted, axis=(1, 2)),
        "sampled": np.nansum(fish, axis=(1, 2)),
        "fish": expanded.fish,
        "variance": expanded.variance,
        "share": expanded.share,
    }
    return (
        pl.DataFrame(by_day)[np.unique(day)]
        .with_columns(pl.lit(periods[name][0]).alias(name) for name in SITE)
        .with_columns(
            never_counted=expanded.never_counted,
            looks_unwatched=hours_look_unwatched(counted),
            from_periods=True,
            interpolated=False,
            lacks_variance=False,
        )
    )


def _from_daily(daily: pl.DataFrame) -> pl.DataFrame:
    """A count with its own standard error is already the whole day's."""
    has_se, count = col("se").is_not_null(), col("count")
    share = pl.when(count.is_null()).then(0).otherwise(col("share_counted").fill_null(1))
    return daily.with_columns(share=share).select(
        *SITE,
        "day",
        "share",
        "interpolated",
        counted=count.fill_null(0),
        sampled=pl.when("interpolated")
        .then(0)
        .otherwise(count.fill_null(0) * pl.when(has_se).then("share").otherwise(1)),
        fish=pl.when(has_se | col("interpolated"))
        .then(count)
        .when(col("share") >= LEAST_SHARE_OF_A_DAY)
        .then(count / col("share")),
        variance=pl.when(count.is_not_null()).then(col("se") ** 2).fill_null(0),
        lacks_variance=~has_se & count.is_not_null() & (col("interpolated") | (col("share") < 1)),
        from_periods=False,
    )


def _own_share(days: pl.DataFrame, samples: pl.DataFrame) -> pl.DataFrame:
    """One site's season of all species, cut down to the population's part."""
    samples = samples.filter(col("site").is_null() | col("site").eq_missing(days["site"][0]))
    if samples.is_empty():
        return days
    samples = samples.filter(col("identified") > 0)
    if samples.is_empty():
        return days.with_columns(unidentified=1.0)
    samples = samples.group_by("day").agg(col("identified", "of_population").sum()).sort("day")
    ours = apportion(
        days["day"].to_numpy(),
        days["fish"].to_numpy(),
        days["variance"].to_numpy(),
        samples["day"].to_numpy(),
        floats(samples, "identified"),
        floats(samples, "of_population"),
    )
    return days.with_columns(
        col("counted", "sampled", "fish") * pl.Series(ours.share),
        variance=ours.variance,
        unidentified=ours.unsampled,
    )
