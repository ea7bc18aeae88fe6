"""Whether a month's guided and private trips are estimated apart."""

import polars as pl

from kype.analytics.columns import YEAR
from kype.analytics.creel.about import FEWEST_INTERVIEWS, SHORTEST_TRIP_HOURS
from kype.analytics.creel.survey import DAY, Survey

_MONTH = (*YEAR, "area", "month_start", "angler_type")


def split_by_trip_type(strata: pl.DataFrame, counts: pl.DataFrame, parties: pl.DataFrame) -> Survey:
    """The survey, with a `trip_type` of guided or private where they go apart, and else of all."""
    apart = _months_apart(strata, counts, parties).select(*_MONTH, is_apart=True)

    def typed(rows: pl.DataFrame) -> pl.DataFrame:
        own_type = pl.when("guided").then(pl.lit("guided")).otherwise(pl.lit("private"))
        trip_type = pl.when("is_apart").then(own_type).otherwise(pl.lit("all"))
        return rows.join(apart, on=_MONTH, how="left").with_columns(trip_type=trip_type)

    both = pl.DataFrame({"guided": [True, False]})
    cells = typed(strata.join(both, how="cross")).drop("guided").unique()
    rounds = typed(counts).group_by(
        *DAY, "round_number", "time", "in_units", "period_hours", "shift_chance"
    )
    summed = rounds.agg(pl.col("count", "filled").sum(), pl.col("missed_a_site").any())
    return Survey.from_tables(cells, summed, typed(parties))


def _months_apart(
    strata: pl.DataFrame, counts: pl.DataFrame, parties: pl.DataFrame
) -> pl.DataFrame:
    """The counts must tell the two apart, and each needs a catch rate in every sampled day type."""
    usable = parties.filter(pl.col("anglers") > 0, pl.col("hours") >= SHORTEST_TRIP_HOURS)
    rated = (
        usable.join(counts, on=(*_MONTH, "date"), how="semi")
        .filter(pl.len().over(*_MONTH, "date", "guided") >= FEWEST_INTERVIEWS)
        .group_by(_MONTH)
        .agg(rated=pl.struct("day_type", "guided").n_unique())
    )
    needed = counts.group_by(_MONTH).agg(needed=2 * pl.col("day_type").n_unique())
    months = rated.join(needed, on=_MONTH).filter(pl.col("rated") == pl.col("needed"))
    return months.join(strata.filter("counts_guided"), on=_MONTH, how="semi")
