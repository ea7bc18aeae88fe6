"""The river's description, and its tagging study: marks, carcasses and other recoveries."""

import numpy as np
import polars as pl
from scipy.special import expit

from kype.analytics.estimate import Floats
from kype.warehouse.simulation.hatchery import seen_in_hand, yes_or_no
from kype.warehouse.simulation.river import REDD_LIFE_DAYS, River, s_msy

LONG_STUDY_YEARS = 10
MARKING_RATE = 0.16
# Of the carcasses in reaches that are walked.
RECOVERY_RATE = 0.4
# By fate: where fish that never spawn here are inspected, and what share of them.
OTHER_SAMPLES = {
    "commercial": ("fishery", "Lower river nets", 0.5),
    "broodstock": ("broodstock", "Hatchery trap", 1.0),
    "strayed": ("out_of_basin", "Neighbouring river", 0.4),
}
AGED_SHARE = 0.35
# Carcasses too far gone to show a mark.
UNKNOWN_MARK_SHARE = 0.02
# Fork length = intercept + slope x the mid-eye to posterior scale length taken on carcasses.
MEPS_INTERCEPT_MM, MEPS_SLOPE = 40.0, 1.17


def tagging_years(river: River) -> range:
    """A long study stops tagging three years early, and leaves those to the surveys."""
    return river.run_years[:-3] if len(river.run_years) >= LONG_STUDY_YEARS else river.run_years


def lost_years(river: River) -> range:
    """A long study has lost the records of its second year, and keeps that year's report."""
    return river.run_years[1:2] if len(river.run_years) >= LONG_STUDY_YEARS else range(0)


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    marks, recoveries = (
        frame.filter(~pl.col("run_year").is_in(lost_years(river))).drop("run_year")
        for frame in study(river, rng)
    )
    return {
        "populations": _population(river),
        "reaches": _walked_reaches(river),
        "marks": marks,
        "recoveries": recoveries,
        "length_conversions": pl.DataFrame(
            {"length_type": ["meps"], "slope": [MEPS_SLOPE], "intercept_mm": [MEPS_INTERCEPT_MM]}
        ),
        "sampling_rates": pl.DataFrame(
            list(OTHER_SAMPLES.values()), schema=["source", "site", "rate"], orient="row"
        ).join(recoveries, on="source", how="semi"),
    }


def study(river: River, rng: np.random.Generator) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The marks and the recoveries of every tagging year, lost or not, with their run_year."""
    passing = river.fish.filter(
        pl.col("run_year").is_in(tagging_years(river)), pl.col("fate") != "sport"
    )
    fish = _mark(river, passing.sort("entry_date", "fish_id"), rng)
    recoveries = pl.concat(
        [_carcasses(river, fish, rng), _other_recoveries(fish, rng)], how="diagonal_relaxed"
    )
    return _marks(fish, rng), recoveries.sort("date", maintain_order=True)


def _population(river: River) -> pl.DataFrame:
    return pl.DataFrame(
        {
            "basin": [river.population],
            "species": ["chinook"],
            "stock_aggregate": ["Simulated Coast"],
            "redd_life_days": [REDD_LIFE_DAYS],
            "escapement_goal": [int(round(s_msy(river.scenario), -1))],
        }
    )


def _walked_reaches(river: River) -> pl.DataFrame:
    # On the map each stream runs east, five miles north of the one before.
    mapped = river.reaches.with_columns(
        easting=pl.col("miles").cum_sum().over("stream").round(1),
        northing=5 * pl.col("stream").rle_id(),
    )
    return pl.concat(
        mapped.filter(f"is_{selection}")
        .drop("is_standard", "is_random")
        .with_columns(selection=pl.lit(selection))
        for selection in ("standard", "random")
    )


def _chance(river: River, fish: pl.DataFrame, rate: float, day: str) -> Floats:
    """Each fish's chance of being caught, which the scenario may tie to its date and size."""
    chance = np.full(fish.height, rate)
    if river.scenario.uneven:
        days = pl.col(day).cast(pl.Int32)
        days_late = fish.select(days - days.mean().over("run_year")).to_series().to_numpy()
        chance *= 0.25 + 1.5 * expit(days_late / 8)
    if river.scenario.size_selective:
        chance *= 0.25 + 1.5 * expit((fish["fork_length_mm"].to_numpy() - 880) / 50)
    return chance.clip(max=1)


def _mark(river: River, fish: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    """A marked fish gets a numbered tag, which may fall off, and its week's punch, which stays."""
    marked = pl.col("is_marked")
    week = ((pl.col("entry_date").dt.ordinal_day() - 1) // 7 + 1).clip(upper_bound=52)
    return fish.with_columns(
        is_marked=rng.random(fish.height) < _chance(river, fish, MARKING_RATE, "entry_date"),
        keeps_tag=rng.random(fish.height) >= river.scenario.tag_loss,
    ).with_columns(
        tag_id=pl.when(marked).then("T" + marked.cum_sum().cast(pl.String).str.zfill(6)),
        batch_mark=pl.when(marked).then("W" + week.cast(pl.String)),
    )


def _scale_age(fish: pl.DataFrame, rng: np.random.Generator) -> pl.Expr:
    return pl.when(pl.Series(rng.random(fish.height) < AGED_SHARE)).then("age")


def _marks(fish: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    marked = fish.filter("is_marked")
    conditions = rng.choice(["good", "fair"], marked.height, p=[0.8, 0.2])
    return marked.select(
        "run_year",
        date="entry_date",
        tag_id="tag_id",
        batch_mark="batch_mark",
        sex="sex",
        length_mm=pl.col("fork_length_mm").cast(pl.Int64),
        age=_scale_age(marked, rng),
        condition=pl.Series(conditions, dtype=pl.String),
        site=pl.lit("Tidewater"),
    )


def _marks_seen(is_readable: pl.Expr) -> dict[str, pl.Expr]:
    status = pl.when("is_marked").then(pl.lit("yes")).otherwise(pl.lit("no"))
    return {
        "marked": pl.when(is_readable).then(status).otherwise(pl.lit("unknown")),
        "tag_id": pl.when(is_readable & pl.col("keeps_tag")).then("tag_id"),
        "batch_mark": pl.when(is_readable).then("batch_mark"),
    }


def _carcasses(river: River, fish: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    dead = fish.join(_walked_reaches(river), on="reach_id", how="semi", maintain_order="left")
    found = dead.filter(rng.random(dead.height) < _chance(river, dead, RECOVERY_RATE, "death_date"))
    meps = (found["fork_length_mm"] - MEPS_INTERCEPT_MM) / MEPS_SLOPE
    days_lying = pl.lit(pl.Series(rng.integers(0, 5, found.height)))
    return found.select(
        "run_year",
        date=pl.col("death_date") + pl.duration(days=days_lying),
        **_marks_seen(pl.lit(pl.Series(rng.random(found.height) >= UNKNOWN_MARK_SHARE))),
        source=pl.lit("spawning"),
        reach_id="reach_id",
        sex="sex",
        length_mm=(meps + rng.normal(0, 4, found.height)).round().cast(pl.Int64),
        length_type=pl.lit("meps"),
        age=_scale_age(found, rng),
        **seen_in_hand(),
        spawned=pl.when(sex="F").then(yes_or_no(pl.col("has_spawned"))),
    )


def _other_recoveries(fish: pl.DataFrame, rng: np.random.Generator) -> pl.DataFrame:
    samples = []
    for fate, (source, site, rate) in OTHER_SAMPLES.items():
        there = fish.filter(pl.col("fate") == fate)
        seen = there.filter(rng.random(there.height) < rate)
        # Crews on another river report only our marks.
        seen = seen.filter("is_marked") if fate == "strayed" else seen
        samples.append(
            seen.select(
                "run_year",
                date="death_date",
                **_marks_seen(pl.lit(True)),
                source=pl.lit(source),
                site=pl.lit(site),
                sex="sex",
                length_mm=pl.col("fork_length_mm").cast(pl.Int64),
                length_type=pl.lit("fork"),
                age=_scale_age(seen, rng),
                **seen_in_hand(),
            )
        )
    return pl.concat(samples)
