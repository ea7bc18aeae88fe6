"""Scale samples and their readings, daily effort and landings, and years kept only as totals."""

from datetime import date

import numpy as np
import polars as pl

from kype.warehouse.simulation.fieldwork import draws, tagging
from kype.warehouse.simulation.river import ADULT_MIN_LENGTH_MM, River

SETS_PER_DAY = 4
# Of the spawners, and of the catch, in years without tagging records.
SAMPLED_SHARE = 0.08
# The chance that one reader makes a fish a year older or younger.
MISREAD_SHARE = 0.05


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    study = tagging.records(river, draws(river, "tagging"))
    kept = set(tagging.tagging_years(river)) - set(tagging.lost_years(river))
    untagged = river.adults.filter(~pl.col("run_year").is_in(sorted(kept)))
    sampled = untagged.filter(rng.random(untagged.height) < SAMPLED_SHARE)
    carcasses = sampled.filter(fate="spawned").with_columns(scale_id=pl.format("S{}", "fish_id"))
    return {
        "tagging_days": _tagging_days(study["marks"]),
        "landings": _landings(river),
        "fish_samples": carcasses.select(
            date="death_date",
            sample=pl.lit("carcass"),
            sex="sex",
            length_mm=pl.col("fork_length_mm").cast(pl.Int64),
            scale_id="scale_id",
        ),
        "scale_readings": _readings(carcasses, rng),
        "travel_summaries": _travel(river, study),
        **_catch_summaries(sampled.filter(fate="commercial")),
    }


def _tagging_days(marks: pl.DataFrame) -> pl.DataFrame:
    """The crew fishes every day from a season's first mark to its last, and tags all it nets."""
    day = pl.col("date")
    adults = (
        marks.filter(pl.col("length_mm") > ADULT_MIN_LENGTH_MM).group_by("date").len("captured")
    )
    seasons = marks.group_by(day.dt.offset_by("-3mo").dt.year().alias("season")).agg(
        first=day.min(), last=day.max()
    )
    return (
        seasons.select(date=pl.date_ranges("first", "last"))
        .explode("date")
        .join(adults, on="date", how="left")
        .with_columns(pl.col("captured").fill_null(0))
        .with_columns(tagged="captured", sets=SETS_PER_DAY)
        .sort("date")
    )


def _landings(river: River) -> pl.DataFrame:
    caught = river.adults.filter(fate="commercial")
    days = caught.group_by(date="death_date").len("landed").sort("date")
    # More boats go out when the fishing is good.
    return days.with_columns(deliveries=pl.col("landed").sqrt().ceil().cast(pl.Int64))


def _readings(fish: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    """Readers who differ look again and get it right. A mistake that both make stands."""
    chances = [MISREAD_SHARE / 2, 1 - MISREAD_SHARE, MISREAD_SHARE / 2]
    first, second = fish["age"].to_numpy() + rng.choice([-1, 0, 1], (2, fish.height), p=chances)
    return fish.select(
        "run_year",
        "scale_id",
        first_age=first,
        second_age=second,
        resolved_age=pl.when(pl.Series(first != second)).then("age"),
    )


def _catch_summaries(fish: pl.DataFrame) -> dict[str, pl.DataFrame]:
    def totals(*by: str, **figures: pl.Expr) -> pl.DataFrame:
        key = ("run_year", *by)
        return fish.group_by(key).agg(**figures).sort(key).with_columns(sample=pl.lit("fishery"))

    length = pl.col("fork_length_mm")
    return {
        "age_summaries": totals("sex", "age", count=pl.len()),
        "sex_summaries": totals(
            male_percent=(100 * (pl.col("sex") == "M").mean()).round(1), sample_size=pl.len()
        ),
        "length_summaries": totals(
            "sex",
            mean_length_mm=length.mean().round(),
            sd_length_mm=length.std().round(),
            sample_size=pl.len(),
        ),
    }


def _travel(river: River, study: dict[str, pl.DataFrame]) -> pl.DataFrame:
    """The first year's mean time to the nets, as that year's report would have printed it."""
    marks = study["marks"].select("tag_id", marked_on="date")
    return (
        study["recoveries"]
        .filter(source="fishery")
        .join(marks, on="tag_id")
        .filter(pl.col("marked_on") < date(river.run_years[0] + 1, 4, 1))
        .group_by("site")
        .agg(
            mean_days=(pl.col("date") - pl.col("marked_on")).dt.total_days().mean().round(1),
            sample_size=pl.len(),
        )
        .with_columns(run_year=river.run_years[0], sample=pl.lit("fishery"))
    )
