"""The hatchery on the simulated river: which fish it reared, and how it marked them."""

import numpy as np
import polars as pl

from kype.analytics.randomness import generator_for
from kype.warehouse.simulation.scenario import Scenario

CLIP_RATE = 0.8
# Each brood is released as two groups of one size. These are their tagged shares, all clipped.
TAGGED_SHARES = (0.6, 0.3)
RELEASED = 100_000
PRESPAWN_MORTALITY = 0.05


def code_of(brood_year: pl.Expr, group: pl.Expr) -> pl.Expr:
    return pl.format("0{}{}", brood_year, group)


def with_origins(fish: pl.DataFrame, scenario: Scenario) -> pl.DataFrame:
    """Add is_hatchery, is_clipped, cwt_code and has_spawned.

    The hatchery keeps a steady share of each run, and so rears a steady share of each brood.
    Origin has draws of its own, so the share moves no other record.
    """
    rng = generator_for("hatchery", scenario.population, scenario.seed)
    reared, marking, dying = rng.random((3, fish.height))
    group = rng.integers(0, len(TAGGED_SHARES), fish.height)
    is_hatchery = reared < scenario.hatchery_share
    is_tagged = pl.Series(is_hatchery & (marking < np.array(TAGGED_SHARES)[group]))
    code = code_of(pl.col("run_year") - pl.col("age"), pl.lit(pl.Series(group)))
    return fish.with_columns(
        is_hatchery=is_hatchery,
        is_clipped=is_hatchery & (marking < CLIP_RATE),
        cwt_code=pl.when(is_tagged).then(code),
        has_spawned=(pl.col("fate") == "spawned") & pl.Series(dying >= PRESPAWN_MORTALITY),
    )


def seen_in_hand() -> dict[str, pl.Expr]:
    """What a crew records of a dead fish. One head in twenty is lost on its way to be read."""
    is_read = pl.col("is_clipped") & (pl.col("fish_id") % 20 != 0)
    wire = pl.when(is_read).then(yes_or_no(pl.col("cwt_code").is_not_null()))
    return {
        "adipose_clip": yes_or_no(pl.col("is_clipped")),
        "cwt_detected": wire.when("is_clipped").then(pl.lit("unknown")),
        "cwt_code": pl.when(is_read).then("cwt_code"),
    }


def yes_or_no(flag: pl.Expr) -> pl.Expr:
    return pl.when(flag).then(pl.lit("yes")).otherwise(pl.lit("no"))
