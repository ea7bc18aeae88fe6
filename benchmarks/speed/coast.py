"""Simulated records for a whole coast: one folder for each population, one file for each type."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

import numpy as np
import polars as pl

from kype.analytics.randomness import generator_for

YEARS = range(2001, 2021)
MARKS_A_YEAR, CARCASSES_A_YEAR = 700, 1300
REACHES, VISITS_TO_A_REACH = 10, 10
CREEL_DAYS, INTERVIEWS_A_DAY = 20, 10

Records = dict[str, pl.DataFrame]
Maker = Callable[[np.random.Generator, int], Records]


def population_name(number: int) -> str:
    return f"simulated river {number}"


def write_coast(folder: Path, populations: int, maker: Maker) -> Path:
    for number in range(populations):
        river = folder / f"river{number}"
        write_years(river, number, YEARS, maker)
        settings = {
            "basin": f"simulated basin {number // 5}",
            "species": "chinook",
            "residence_days": 12,
            "redd_life_days": 25,
        }
        _write(river / "populations.csv", number, pl.DataFrame([settings]))
        _write(river / "reaches.csv", number, _reaches())
    return folder


def write_years(folder: Path, number: int, years: range, maker: Maker) -> Path:
    folder.mkdir(parents=True)
    made = [maker(generator_for(maker.__name__, number, year), year) for year in years]
    for name in made[0]:
        _write(folder / f"{name}.csv", number, pl.concat(records[name] for records in made))
    return folder


def tagging(rng: np.random.Generator, year: int) -> Records:
    """Marks and carcasses, sampled unevenly in one year of three so that strata are chosen."""
    size = int(rng.integers(4_000, 12_000))
    entry = rng.normal(35, 14, size).clip(0, 69)
    death = entry + rng.uniform(12, 35, size)
    tilt = 0.03 * (year % 3 == 0)
    marked = _sample(rng, MARKS_A_YEAR, np.exp(tilt * entry))
    found = _sample(rng, CARCASSES_A_YEAR, np.exp(-tilt * death))
    length = rng.normal(850, 130, size).clip(400, 1250)
    fish = pl.DataFrame(
        {
            "tag_id": np.arange(size) + 100_000,
            "sex": rng.choice(["F", "M"], size),
            "length_mm": length.astype(int),
            "age": (length / 200 + rng.normal(0, 0.5, size)).round().clip(2, 6).astype(int),
        }
    ).with_columns(age=pl.when(pl.col("tag_id") % 3 == 0).then("age"))
    recaptured = np.isin(found, marked)
    marks = fish[marked].with_columns(
        date=_days(year, entry[marked]), condition=rng.choice([1, 1, 1, 2], MARKS_A_YEAR)
    )
    carcasses = fish[found].with_columns(
        date=_days(year, death[found]),
        marked=np.where(recaptured, "yes", "no"),
        tag_id=pl.when(pl.Series(recaptured)).then("tag_id"),
        length_mm=(0.8 * length[found] + rng.normal(0, 12, CARCASSES_A_YEAR)).astype(int),
        length_type=pl.lit("meps"),
        reach_id=pl.Series(rng.integers(0, REACHES, CARCASSES_A_YEAR)).cast(pl.String) + "A",
    )
    return {"marks": marks.sort("date"), "recoveries": carcasses.sort("date")}


def surveys(rng: np.random.Generator, year: int) -> Records:
    """Weekly walks, and an escapement to calibrate them against."""
    spawners = int(rng.integers(4_000, 12_000))
    reach, week = np.divmod(np.arange(REACHES * VISITS_TO_A_REACH), VISITS_TO_A_REACH)
    expected = (
        spawners / 100 * np.exp(-(((week - 4.5) / 2) ** 2)) * rng.gamma(8, 1 / 8, REACHES)[reach]
    )
    visits = {
        "reach_id": [f"{number}A" for number in reach],
        "date": _days(year, 20 + 7 * week + reach % 5),
        **{name: rng.poisson(expected) for name in ("live", "dead", "redds")},
    }
    reported = pl.DataFrame({"run_year": year, "estimate": spawners, "se": spawners // 10})
    return {
        "surveys": pl.DataFrame(visits),
        "reported_escapements": reported.head(int(year < 2018)),
    }


def creel(rng: np.random.Generator, year: int) -> Records:
    """Three counts and ten interviews on each sampled day."""
    days = rng.choice(61, CREEL_DAYS, replace=False)
    parties = CREEL_DAYS * INTERVIEWS_A_DAY
    counts = {
        "date": _days(year, days.repeat(3)),
        "time": ["08:00", "12:00", "16:00"] * CREEL_DAYS,
        "count": rng.poisson(20, 3 * CREEL_DAYS),
    }
    interviews = {
        "date": _days(year, days.repeat(INTERVIEWS_A_DAY)),
        "anglers": rng.integers(1, 4, parties),
        "hours": rng.uniform(1, 8, parties).round(2),
        "complete": "yes",
        "kept": rng.poisson(0.6, parties),
        "released": rng.poisson(0.3, parties),
    }
    place = {"area": "bay", "angler_type": "boat"}
    season = {"area": "bay", "opens": date(year, 9, 1), "closes": date(year, 10, 31)}
    return {
        "creel_seasons": pl.DataFrame([season | {"day_hours": 12}]),
        "creel_counts": pl.DataFrame(counts | place),
        "creel_interviews": pl.DataFrame(interviews | place),
    }


def _reaches() -> pl.DataFrame:
    return pl.DataFrame(
        {
            "reach_id": f"{number}A",
            "miles": 1 + number / 10,
            "sub_basin": f"fork {number // 2}",
            "habitat": "mainstem" if number % 2 else "tributary",
            "selection": "standard" if number < 4 else "random",
        }
        for number in range(REACHES)
    )


def _sample(rng: np.random.Generator, size: int, weights: np.ndarray) -> np.ndarray:
    return np.sort(np.argpartition(rng.exponential(1 / weights), size)[:size])


def _days(year: int, offsets: np.ndarray) -> pl.Series:
    return pl.Series(np.datetime64(f"{year}-09-01") + offsets.astype("timedelta64[D]"))


def _write(path: Path, number: int, rows: pl.DataFrame) -> None:
    rows.select(pl.lit(population_name(number)).alias("population"), pl.all()).write_csv(path)
