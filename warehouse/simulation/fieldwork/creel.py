"""Creel surveys of the sport fishery in the later years, and harvest cards in all of them."""

from dataclasses import replace
from datetime import date, time

import numpy as np
import polars as pl

from kype.analytics.estimate import Floats
from kype.analytics.randomness import generator_for
from kype.warehouse.simulation import fishery
from kype.warehouse.simulation.river import River

CREEL_YEARS = 6
# Cards miss some of the harvest, and not the same share each year.
CREEL_TO_CARD_RATIO = 1.25
_DESIGN = fishery.Design(weekdays=10, weekend_days=6, days_without_interviews=0.1)
_SHIFTS = (fishery.Shift("AM", 6, 14, 2), fishery.Shift("PM", 10, 18, 1))
# One clerk is at the ramp all day; the other walks the river for a shift.
_DESIGNS = {"boat": _DESIGN, "bank": replace(_DESIGN, shifts=_SHIFTS)}
_HOLIDAYS = {"Veterans Day": (11, 11), "Christmas Day": (12, 25)}
_PARTIES_ON_A_WEEKDAY = 12
_RELEASED_PER_KEPT = 0.3
_NON_ANGLING_BOATS = 0.15
_GUIDED_BOATS, _GUIDES_ADVANTAGE = 0.15, 2
_SUMMARY_CV = 0.12


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    seasons, counts, interviews = [], [], []
    for run_year in river.run_years[-CREEL_YEARS:]:
        days, fished = _fishery(river, run_year)
        for angler_type, area in fishery.AREAS.items():
            design = _DESIGNS[angler_type]
            sampled = fishery.schedule(days, design, rng)
            label = {"area": pl.lit(area), "angler_type": pl.lit(angler_type)}
            theirs = fished.filter(angler_type=angler_type)
            by_boat = angler_type == "boat"
            seasons.append((area, days["date"].min(), days["date"].max(), fishery.DAY_HOURS))
            counts.append(
                fishery.count(theirs, sampled, design).select(
                    "date",
                    **label,
                    time=(pl.col("hour") * 60).cast(pl.Int64).mul(60 * 10**9).cast(pl.Time),
                    count=pl.col("parties" if by_boat else "anglers").cast(pl.Int64),
                    unit=pl.lit("boats" if by_boat else "anglers"),
                    shift=pl.when(not by_boat).then("shift"),
                )
            )
            met = fishery.interview(theirs, sampled, design, not by_boat, rng)
            interviews.append(
                met.with_columns(**label).select(
                    "date", *label, "anglers", "hours", "complete", "kept", "released", "guided"
                )
            )
    return {
        "creel_seasons": pl.DataFrame(
            seasons, schema=["area", "opens", "closes", "day_hours"], orient="row"
        ),
        "creel_counts": pl.concat(counts),
        "creel_interviews": pl.concat(interviews),
        "creel_shifts": pl.DataFrame(
            {
                "area": fishery.AREAS["bank"],
                "shift": shift.name,
                "start_time": time(int(shift.start)),
                "end_time": time(int(shift.end)),
                "weight": shift.weight,
            }
            for shift in _SHIFTS
        ),
        "holidays": pl.concat(_holidays(year) for year in river.run_years[-CREEL_YEARS:]),
        "creel_summaries": _summaries(river, rng),
        "harvest_cards": _cards(river, rng),
    }


def truth(river: River) -> pl.DataFrame:
    """The effort and the releases of the surveyed years."""
    return pl.concat(
        _fishery(river, run_year)[1].select(
            run_year=pl.lit(run_year, pl.Int64),
            sport_effort_hours=(pl.col("anglers") * pl.col("hours")).sum().round(1),
            sport_released=pl.col("released").sum(),
        )
        for run_year in river.run_years[-CREEL_YEARS:]
    )


def _fishery(river: River, run_year: int) -> tuple[pl.DataFrame, pl.DataFrame]:
    """A year's open days, and trips that between them keep exactly its sport-caught adults."""
    rng = generator_for("fishery", river.population, river.scenario.seed, run_year)
    dates = pl.date_range(date(run_year, 9, 1), date(run_year, 12, 31), eager=True)
    holiday = pl.col("date").is_in(_holidays(run_year)["date"].implode())
    days = fishery.open_days(dates, rng).with_columns(
        day_type=pl.when(holiday).then(pl.lit("weekend")).otherwise("day_type")
    )
    parties = days["appeal"].to_numpy() * _PARTIES_ON_A_WEEKDAY
    fished = pl.concat(
        fishery.trips(parties, angler_type, rng).with_columns(angler_type=pl.lit(angler_type))
        for angler_type in fishery.AREAS
    )
    by_boat, lot = fished["angler_type"] == "boat", pl.Series(rng.random(fished.height))
    fished = fished.with_columns(
        anglers=pl.col("anglers") * ~(by_boat & (lot < _NON_ANGLING_BOATS)),
        guided=by_boat & (lot > 1 - _GUIDED_BOATS),
    )
    adults = river.adults.filter(run_year=run_year)
    # Fish bite while they pass through, so the catch follows the week's entries.
    entered = (adults["entry_date"] - dates[0]).dt.total_days().to_numpy()
    passing = np.bincount(entered.clip(0, len(dates) - 1), minlength=len(dates))
    presence = np.convolve(passing, np.ones(7), mode="same") + 1
    luck = (fished["anglers"] * fished["hours"]).to_numpy() * presence[fished["day"].to_numpy()]
    luck *= np.where(fished["guided"], _GUIDES_ADVANTAGE, 1)
    kept = adults.filter(fate="sport").height
    return days, fished.with_columns(
        kept=pl.Series(rng.multinomial(kept, luck / luck.sum())),
        released=pl.Series(rng.poisson(kept * _RELEASED_PER_KEPT * luck / luck.sum())),
    )


def _holidays(year: int) -> pl.DataFrame:
    return pl.DataFrame(
        {"date": date(year, *on), "holiday": name} for name, on in _HOLIDAYS.items()
    )


def _summaries(river: River, rng: np.random.Generator) -> pl.DataFrame:
    """The first year had a survey too, of which only the total survives."""
    years = list(river.run_years[:-CREEL_YEARS][:1])
    kept = _kept(river, years) * rng.normal(1, _SUMMARY_CV, len(years))
    return pl.DataFrame(
        {"run_year": years, "kept": kept.round(), "kept_se": (kept * _SUMMARY_CV).round(1)}
    )


def _kept(river: River, years: list[int]) -> Floats:
    return np.array([river.adults.filter(run_year=y, fate="sport").height for y in years], float)


def _cards(river: River, rng: np.random.Generator) -> pl.DataFrame:
    years = list(river.run_years)
    kept = _kept(river, years)
    ratio = rng.normal(CREEL_TO_CARD_RATIO, 0.12, len(years))
    return pl.DataFrame({"run_year": years, "harvest": (kept / ratio).round().astype(np.int64)})
