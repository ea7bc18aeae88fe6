"""A simulated sport fishery in which every trip is known, and a clerk who samples it.

Boats fish the bay and are interviewed as they land (roving-access). Bank anglers fish the river
and are interviewed as the clerk passes (roving-roving). Both feel the same weather.
"""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from kype.analytics.estimate import Floats

DAWN, DAY_HOURS = 6.0, 12.0
AREAS = {"boat": "Bay", "bank": "River"}
_PARTY_SIZES = {"boat": (0.2, 0.5, 0.2, 0.1), "bank": (0.6, 0.3, 0.1, 0.0)}
_WEEKEND_EFFORT = 1.7


@dataclass(frozen=True)
class Shift:
    name: str
    start: float
    end: float
    weight: float


@dataclass(frozen=True)
class Design:
    """How the clerk works."""

    weekdays: int = 8  # sampled in a month
    weekend_days: int = 4
    counts: int = 4  # in a day
    interviewed: float = 0.6  # the share of the parties met
    days_without_interviews: float = 0.0
    shifts: tuple[Shift, ...] = (Shift("day", DAWN, DAWN + DAY_HOURS, 1),)


def open_days(dates: pl.Series, rng: np.random.Generator) -> pl.DataFrame:
    """Each date with its stratum, and `appeal`: its effort relative to an ordinary weekday."""
    weekend = dates.dt.weekday().to_numpy() > 5
    weather = rng.lognormal(0, 0.35, len(dates))
    return pl.DataFrame(
        {
            "date": dates,
            "month_start": dates.dt.truncate("1mo"),
            "day_type": np.where(weekend, "weekend", "weekday"),
            "appeal": np.where(weekend, _WEEKEND_EFFORT, 1) * weather,
        }
    )


def trips(parties: Floats, angler_type: str, rng: np.random.Generator) -> pl.DataFrame:
    """The trips of days that expect so many `parties`: day, anglers, start and hours."""
    day = np.repeat(np.arange(len(parties)), rng.poisson(parties))
    hours = np.clip(rng.gamma(6, 0.75, len(day)), 1, DAY_HOURS - 1).round(1)
    return pl.DataFrame(
        {
            "day": day,
            "anglers": rng.choice(4, len(day), p=_PARTY_SIZES[angler_type]) + 1,
            # Mornings are busier than evenings.
            "start": DAWN + rng.beta(1, 1.6, len(day)) * (DAY_HOURS - hours),
            "hours": hours,
        }
    )


def schedule(days: pl.DataFrame, design: Design, rng: np.random.Generator) -> pl.DataFrame:
    """The sampled days, each with its `day` number, its shift and its first count."""
    quota = pl.when(day_type="weekend").then(design.weekend_days).otherwise(design.weekdays)
    drawn = (
        days.with_row_index("day")
        .with_columns(pl.col("day").cast(pl.Int64), lot=pl.Series(rng.random(days.height)))
        .filter(pl.col("lot").rank().over("month_start", "day_type") <= quota)
    )
    shifts = pl.DataFrame(
        [(shift.name, shift.start, shift.end - shift.start) for shift in design.shifts],
        schema={"shift": pl.String, "shift_start": pl.Float64, "period_hours": pl.Float64},
        orient="row",
    )
    weights = np.array([shift.weight for shift in design.shifts])
    worked = shifts[rng.choice(shifts.height, drawn.height, p=weights / weights.sum())]
    return drawn.hstack(worked).with_columns(
        offset=pl.Series(rng.random(drawn.height)),
        interviewing=pl.Series(rng.random(drawn.height) >= design.days_without_interviews),
    )


def count(fished: pl.DataFrame, sampled: pl.DataFrame, design: Design) -> pl.DataFrame:
    """Evenly spaced counts from a random start: hour, and the anglers and parties present."""
    step = (pl.col("count_number") - 1 + pl.col("offset")) / design.counts
    times = sampled.join(
        pl.DataFrame({"count_number": np.arange(1, design.counts + 1)}), how="cross"
    ).with_columns(hour=pl.col("shift_start") + pl.col("period_hours") * step)
    keys = ("day", "count_number")
    present = (
        times.select(*keys, "hour")
        .join(fished, on="day")
        .filter((pl.col("hour") - pl.col("start")).is_between(0, pl.col("hours")))
        .group_by(keys)
        .agg(pl.col("anglers").sum(), parties=pl.len())
    )
    seen = pl.col("anglers", "parties").fill_null(0)
    return times.join(present, on=keys, how="left").with_columns(seen).sort(keys)


def interview(
    fished: pl.DataFrame,
    sampled: pl.DataFrame,
    design: Design,
    roving: bool,
    rng: np.random.Generator,
) -> pl.DataFrame:
    """Parties met on the sampled days. `fished` has each trip's kept and released.

    A roving clerk meets a party in proportion to its stay, and learns only its catch so far.
    """
    met = fished.join(sampled.filter("interviewing"), on="day", maintain_order="left")
    stay = met["hours"].to_numpy()
    chance = design.interviewed * (stay / (DAY_HOURS - 1) * 1.5 if roving else 1)
    met = met.filter(pl.Series(rng.random(met.height) < chance))
    if not roving:
        return met.with_columns(complete=True)
    stay = met["hours"].to_numpy()
    so_far = np.clip((stay * rng.random(met.height)).round(2), 0.01, stay)

    def caught_by_then(fate: str) -> NDArray[np.int64]:
        return rng.binomial(met[fate].to_numpy(), so_far / stay)

    return met.with_columns(
        hours=pl.Series(so_far),
        kept=pl.Series(caught_by_then("kept")),
        released=pl.Series(caught_by_then("released")),
        complete=False,
    )
