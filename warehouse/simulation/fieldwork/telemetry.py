"""Radio tags put on at the marking site in every fifth year, and tracked every third day."""

import numpy as np
import polars as pl

from kype.warehouse.simulation.river import River

TAGS_PER_YEAR = 120
_EVERY_YEARS = 5
_TRACKING_INTERVAL_DAYS = 3
_HEARD = 0.9
_TAG_LOST = 0.1
_FATES = {
    "spawned": "spawned",
    "commercial": "harvested",
    "broodstock": "harvested",
    "strayed": "left_basin",
}


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    fish = pl.concat(_tagged(river, year, rng) for year in river.run_years[::_EVERY_YEARS])
    # One more study, a year after the first, survives only as totals.
    summarised = _tagged(river, river.run_years[:2][-1], rng)
    return {
        "telemetry_tags": fish.select("tag_id", "sex", date="entry_date"),
        "telemetry_detections": _detections(fish.filter(pl.col("fate") == "spawned"), rng),
        "telemetry_fates": fish.select("run_year", "tag_id", "fate", "habitat"),
        "telemetry_summaries": summarised.group_by("run_year", "fate", "habitat")
        .len("count")
        .sort("fate", "habitat"),
        "residence_summaries": _residence(summarised.filter(pl.col("fate") == "spawned")),
    }


def _residence(spawners: pl.DataFrame) -> pl.DataFrame:
    days = (pl.col("death_date") - pl.col("arrival_date")).dt.total_days()
    by_sex = spawners.group_by("run_year", "sex")
    return by_sex.agg(mean_days=days.mean().round(1), sd_days=days.std().round(1), n=pl.len()).sort(
        "sex"
    )


def _tagged(river: River, run_year: int, rng: np.random.Generator) -> pl.DataFrame:
    passing = river.year(run_year).filter(pl.col("is_adult") & (pl.col("fate") != "sport"))
    count = min(TAGS_PER_YEAR, passing.height)
    tagged = passing[np.sort(rng.choice(passing.height, count, replace=False))].with_columns(
        tag_id=pl.format("R{}", "fish_id"),
        fate=pl.when(pl.Series(rng.random(count) < _TAG_LOST))
        .then(pl.lit("tag_lost"))
        .otherwise(pl.col("fate").replace(_FATES)),
    )
    return tagged.with_columns(habitat=pl.when(pl.col("fate") == "spawned").then("habitat"))


def _detections(spawners: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    """A fish is heard on its way up, in its reach, and for a week after it dies."""
    last_day = pl.col("death_date") + pl.duration(days=7)
    days = spawners.with_columns(date=pl.date_ranges("entry_date", last_day)).explode("date")
    days = days.filter(pl.col("date").cast(pl.Int64) % _TRACKING_INTERVAL_DAYS == 0)
    return days.filter(rng.random(days.height) < _HEARD).select(
        "tag_id",
        "date",
        reach_id=pl.when(pl.col("date") >= pl.col("arrival_date")).then("reach_id"),
        alive=pl.col("date") < pl.col("death_date"),
    )
