"""Carcass tagging in two years: one kept handling by handling, and one as weekly summaries."""

from datetime import date

import numpy as np
import polars as pl

from kype.warehouse.simulation.river import River

CAPTURE = 0.45
WEEKLY_PERSISTENCE = 0.6
TAGGED_SHARE = 0.5  # of carcasses found for the first time; the rest are chopped
CHOPPED_SHARE = 0.5  # of recaptures


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    if len(river.run_years) < 4:
        return {}
    summarised, recorded = (_handlings(river, year, rng) for year in river.run_years[2:4])
    return {
        "carcass_summaries": _summaries(summarised),
        "carcass_handlings": recorded.select(
            "date", "event", "tag_id", "removed", "sex", length_mm="fork_length_mm"
        ),
    }


def _handlings(river: River, run_year: int, rng: np.random.Generator) -> pl.DataFrame:
    """Crews walk the whole river once a week, from the first death until after the last."""
    dead = river.year(run_year).filter(pl.col("fate") == "spawned")
    died, n = dead["death_date"].cast(pl.Int32).to_numpy(), dead.height
    lasts = rng.exponential(-7 / np.log(WEEKLY_PERSISTENCE), n) - rng.random(n)  # died by dawn
    is_tagged, is_chopped, surveys = np.zeros(n, bool), np.zeros(n, bool), []
    for day in range(died.min(), died.max() + 8, 7) if n else ():
        found = ~is_chopped & (died <= day) & (day < died + lasts) & (rng.random(n) < CAPTURE)
        kept = rng.random(n) < np.where(is_tagged, 1 - CHOPPED_SHARE, TAGGED_SHARE)
        surveys.append(
            dead.with_columns(
                date=pl.lit(day).cast(pl.Date),
                event=np.where(is_tagged, "recaptured", np.where(kept, "tagged", "chopped")),
                tag_id=pl.when(pl.Series(is_tagged | kept)).then(pl.format("D{}", "fish_id")),
                removed=is_tagged & ~kept,
            ).filter(found)
        )
        is_tagged, is_chopped = is_tagged | (found & kept), is_chopped | (found & ~kept)
    nothing = dead.clear().with_columns(
        date=date.min, event=pl.lit(""), tag_id=pl.lit(""), removed=False
    )
    return pl.concat([nothing, *surveys]).with_columns(pl.col("fork_length_mm").cast(pl.Int64))


def _summaries(handlings: pl.DataFrame) -> pl.DataFrame:
    is_recapture = pl.col("event") == "recaptured"
    group = pl.when("is_adult").then(pl.lit("adults")).otherwise(pl.lit("jacks"))
    counts = (
        handlings.with_columns(is_seen_again=pl.col("date") < pl.col("date").max().over("fish_id"))
        .group_by("date", group=group)
        .agg(
            handled=pl.len(),
            recaptured=is_recapture.sum(),
            released=(pl.col("tag_id").is_not_null() & ~pl.col("removed")).sum(),
            seen_again=pl.col("is_seen_again").sum(),
        )
        .sort("group", "date")
    )
    still_out = (pl.col("seen_again").cast(pl.Int64) - pl.col("recaptured")).cum_sum().over("group")
    return counts.with_columns(missed=still_out - pl.col("seen_again"))
