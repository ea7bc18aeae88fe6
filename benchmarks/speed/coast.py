"""Simulated records for a whole coast."""

from pathlib import Path

import numpy as np
import polars as pl

from kype.analytics.randomness import generator_for

YEARS = range(2001, 2021)
MARKS_A_YEAR, CARCASSES_A_YEAR = 700, 1300
REACHES = 10
SERIES_YEARS = range(1971, 2021)


def write_rivers(folder: Path, populations: int, years: range = YEARS) -> Path:
    """Tagging studies: one folder for each population, and one file for each type."""
    for number in range(populations):
        river = folder / f"river{number}"
        river.mkdir(parents=True)
        seasons = [_tagging(generator_for("tagging", number, year), year) for year in years]
        settings = {"basin": f"simulated basin {number // 5}", "species": "chinook"}
        records = {name: pl.concat(season[name] for season in seasons) for name in seasons[0]}
        records |= {"populations": pl.DataFrame([settings]), "reaches": _reaches()}
        population = pl.lit(f"simulated river {number}").alias("population")
        for name, rows in records.items():
            rows.select(population, pl.all()).write_csv(river / f"{name}.csv")
    return folder


def _tagging(rng: np.random.Generator, year: int) -> dict[str, pl.DataFrame]:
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


def write_series(path: Path, populations: int, years: range = SERIES_YEARS) -> Path:
    """Yearly spawners in one file, as NuSEDS gives them: with a species, and with no basin."""
    rng = generator_for("series", populations)
    number, year = np.divmod(np.arange(populations * len(years)), len(years))
    spawners = rng.lognormal(6, 1.5, populations)[number] * rng.lognormal(0, 0.7, number.size)
    series = {
        "POP_ID": number,
        "WATERBODY": [f"SIMULATED CREEK {each}" for each in number],
        "ANALYSIS_YR": years[0] + year,
        "SPECIES": rng.choice(["Chinook", "Chum", "Coho", "Pink", "Sockeye"], populations)[number],
        "NATURAL_ADULT_SPAWNERS": spawners.astype(int) + 1,
        "ESTIMATE_METHOD": "Peak Live + Dead",
        "ESTIMATE_CLASSIFICATION": "RELATIVE ABUNDANCE (TYPE-4)",
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    pl.DataFrame(series).write_csv(path)
    return path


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
