"""The survey indices of each reach and stratum. The seed `index_definitions` lists them."""

import polars as pl

from kype.analytics.columns import YEAR
from kype.analytics.surveys.reach_counts import REACH

STRATUM = (*YEAR, "stratum")
INDEX = (*STRATUM, "index_number")
PEAK_FISH, LIVE_AUC = 1, 3

col = pl.col


def reach_indices(
    curves: pl.DataFrame, reaches: pl.DataFrame, settings: pl.DataFrame, definitions: pl.DataFrame
) -> pl.DataFrame:
    """Each reach's `amount` and `value`. Those of a peak week belong to a stratum, and are null."""
    life = pl.when(measure="live").then("residence_days").otherwise("redd_life_days")
    amount = (
        pl.when(statistic="peak")
        .then(pl.when("per_mile").then("peak").otherwise("peak_counted"))
        .when(statistic="total")
        .then(pl.when("per_mile").then("total").otherwise("total_counted"))
        # An end that is not zero adds count x life / 2 to the area.
        .when(statistic="area")
        .then(col("area") / life + col("ends") / 2)
    )
    needs_tail, is_area = col("statistic").is_in(["total", "area"]), col("statistic") == "area"
    divisors = settings.select(*YEAR, "residence_days", "redd_life_days", "observer_efficiency")
    return (
        curves.join(definitions, on="measure")
        .join(divisors, on=YEAR)
        .join(reaches.select(*REACH, "miles", "strata"), on=REACH)
        .with_columns(
            amount=amount,
            value=amount / pl.when("per_mile").then("miles").otherwise(1),
            spawners=pl.when(index_number=LIVE_AUC).then(amount / col("observer_efficiency")),
            lacks_miles=col("per_mile") & col("miles").is_null(),
            unseen=pl.coalesce("peak_unseen", pl.when(needs_tail).then("tail_unseen")),
            is_open_ended=is_area & (col("ends") > 0),
            has_gap=is_area & col("has_gap"),
        )
        .sort(*REACH, "index_number")
    )


def by_stratum(reaches: pl.DataFrame) -> pl.DataFrame:
    """Each row once for each of its `strata`."""
    return reaches.rename({"strata": "stratum"}).explode("stratum").drop_nulls("stratum")


def stratum_indices(
    of_reaches: pl.DataFrame, counts: pl.DataFrame, reaches: pl.DataFrame, definitions: pl.DataFrame
) -> pl.DataFrame:
    """Every index of each stratum that was visited, with the tallies by which it is judged."""
    strata = (
        by_stratum(reaches)
        .group_by(STRATUM)
        .agg(
            listed=pl.len(),
            has_new_redds=col("has_new_redds").any(),
            visits=(col("visits") + col("unusable_visits")).sum(),
        )
        .filter(col("visits") > 0)
    )
    of_reaches = by_stratum(of_reaches)
    counted = of_reaches.group_by(INDEX).agg(counted_in=pl.len())
    means = _means(of_reaches.filter(~col("lacks_miles")))
    weeks = _peak_weeks(counts, reaches, definitions)
    # A sum over reaches that are drawn afresh each year would follow the draw, not the fish.
    may_be_summed = (col("stratum") == "standard") & col("counted_in").is_not_null()
    return (
        strata.join(definitions, how="cross")
        .join(counted, on=INDEX, how="left")
        .join(means, on=INDEX, how="left")
        .filter(~col("is_sum") | may_be_summed)
        .with_columns(
            value=pl.when("is_sum").then("total").otherwise("value"),
            sd=pl.when(~col("is_sum")).then("sd"),
            reaches=col("reaches").fill_null(0),
            with_count=col("reaches").fill_null(0),
            peak_date=pl.lit(None, pl.Date),
        )
        .update(weeks, on=INDEX)
    )


def _over_reaches() -> dict[str, pl.Expr]:
    return {
        "value": col("value").mean(),
        "sd": col("value").std(),
        "reaches": pl.len().cast(pl.Int64),
        "miles": pl.when(col("miles").count() > 0).then(col("miles").sum()),
    }


def _means(of_reaches: pl.DataFrame) -> pl.DataFrame:
    is_missed, has_fish = col("unseen").is_not_null(), col("peak") > 0
    return of_reaches.group_by(INDEX).agg(
        **_over_reaches(),
        total=col("value").sum(),
        open_ended=col("is_open_ended").sum(),
        with_gaps=col("has_gap").sum(),
        peak_at_an_end=col("peaks_at_an_end").sum(),
        with_fish=has_fish.sum(),
        missed=is_missed.sum(),
        # The larger of the share of the reaches, and of their fish, whose season was not all seen.
        missed_share=pl.max_horizontal(
            (is_missed.sum() / (has_fish | is_missed).sum()).fill_nan(0),
            (col("peak").filter(is_missed).sum() / col("peak").sum()).fill_nan(0),
        ),
        missed_through=col("unseen").sort_by("peak", "reach_id").drop_nulls().last(),
    )


def _peak_weeks(
    counts: pl.DataFrame, reaches: pl.DataFrame, definitions: pl.DataFrame
) -> pl.DataFrame:
    """The week with the highest mean over the reaches visited in it; of equals, the first."""
    reach_weeks = (
        counts.join(definitions.filter(statistic="peak_week"), on="measure")
        .group_by(*REACH, "index_number", "season_week")
        .agg(col("date").min(), value=(col("counted") / col("miles_walked")).max())
        .join(reaches.select(*REACH, "miles", "strata").drop_nulls("miles"), on=REACH)
        .sort("reach_id")
    )
    return (
        by_stratum(reach_weeks)
        .group_by(*INDEX, "season_week")
        .agg(**_over_reaches(), peak_date=col("date").min())
        .sort(-col("value").round(6), "season_week")
        .unique(INDEX, keep="first")
        .drop("season_week")
    )
