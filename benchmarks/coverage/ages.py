"""Coverage of numbers at age. The sample and its weights are chosen in SQL, so this builds."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl

from benchmarks.coverage import Goal, Row, summarise
from benchmarks.coverage._tagging import Run
from benchmarks.coverage.selectivity import FAMILIES, Family, climb, sampled
from kype import Warehouse
from kype.analytics.randomness import generator_for
from kype.warehouse.simulation.fieldwork import draws, tagging
from kype.warehouse.simulation.river import River, simulate_river
from kype.warehouse.simulation.scenario import Scenario
from kype.warehouse.storage.connection import open_warehouse

TITLE = "Numbers at age"
METHOD = (
    "Each scenario is 400 years of the simulated river, loaded as field records and built into "
    "`age_composition`. The chosen sample is scored against the true spawners of ages 3 to 6, so a "
    "year is four runs; an age with no fish in the sample has no interval, nor has a year whose "
    "records the simulation loses. The run is about 4,000 unless stated, 35% of the fish handled "
    "in a tagging study are aged, and ages are read without error. At the weir, old fish come two "
    "weeks early and up to 25 fish are aged each week, whatever the passage. Where chances "
    "climb, both rise smoothly, up to sevenfold. The rows that name their recaptures are 300 years "
    "of the rivers in the table of selective gear, with ages that follow length and half of the "
    "fish aged; mild selection is twofold."
)
RIVERS, YEARS = 4, 100
GOAL = Goal(0.92)
SMALL_STUDY_RIVERS = 3
WEEKLY_QUOTA = 25
Records = dict[str, pl.DataFrame]

# Three more years, because a long study stops tagging three years early.
_RIVER = Scenario(first_year=1901, years=YEARS + 3, run_size=4000)


@dataclass(frozen=True)
class Design:
    name: str
    scenario: Scenario = _RIVER
    fieldwork: Callable[[River, np.random.Generator], Records] = tagging.records


def study() -> list[Row]:
    length = pl.col("fork_length_mm")
    by_size = pl.when(length < 800).then(0.15).when(length < 1000).then(0.25).otherwise(0.4)
    by_sex = pl.when(sex="F").then(0.35).otherwise(0.15)
    designs = (
        Design("Even sampling"),
        Design("Even sampling, a run of 1,000", replace(_RIVER, run_size=1000)),
        Design("Chances of 15, 25 and 40% by size class", fieldwork=partial(_tagging, by_size)),
        Design("Chances of 35% for females, 15% for males", fieldwork=partial(_tagging, by_sex)),
        Design("Weir, weighted by passage", fieldwork=_weir),
        Design("Chances climb with date", replace(_RIVER, uneven=True)),
        Design("Chances climb with length", replace(_RIVER, size_selective=True)),
    )
    records, truths = defaultdict(list), []
    for design in designs:
        for seed in range(RIVERS):
            river = simulate_river(replace(design.scenario, seed=seed))
            population = pl.lit(f"{design.name} {seed}").alias("population")
            for record_type, frame in design.fieldwork(river, draws(river, "tagging")).items():
                records[record_type].append(frame.with_columns(population))
            truths.append(_truth(river).with_columns(population, design=pl.lit(design.name)))
    names = [design.name for design in designs]
    mild = Family("By length, mild", lambda run, _: (climb(run.length, 2),) * 2)
    for family, recaptures in product((*FAMILIES[:4], mild), (50, 140)):
        names.append(name := f"{family.name}, {recaptures} recaptures")
        rng = generator_for("coverage", "ages", name)
        for number in range(SMALL_STUDY_RIVERS):
            fish = _small_studies(family, recaptures, rng)
            population = pl.lit(f"{name} {number}").alias("population")
            for record_type, frame in _records(fish, 0.5, rng).items():
                records[record_type].append(frame.with_columns(population))
            truth = fish.group_by("run_year", "age").len("spawners")
            truths.append(truth.with_columns(population, design=pl.lit(name)))
    key = ["population", "run_year", "age"]
    scored = (
        pl.concat(truths, how="vertical_relaxed")
        .join(_build(records), on=key, how="left")
        .sort(key)
    )
    return [_score(name, scored.filter(design=name)) for name in names]


def _score(name: str, runs: pl.DataFrame) -> Row:
    columns = runs.select("spawners", "estimate", "ci_lower", "ci_upper").cast(pl.Float64)
    truth, estimate, lower, upper = columns.to_numpy().T
    return summarise(name, truth, estimate, lower, upper, GOAL)


def _drawn(fish: pl.DataFrame, chance: pl.Expr | float, rng: np.random.Generator) -> pl.Expr:
    return pl.lit(pl.Series(rng.random(fish.height))) < chance


def _tagging(chance: pl.Expr, river: River, rng: np.random.Generator) -> Records:
    """Both events catch each spawner with the same `chance`."""
    fish = river.spawners
    fish = fish.with_columns(
        tag_id=pl.when(_drawn(fish, chance, rng)).then("fish_id"),
        is_found=_drawn(fish, chance, rng),
        length_mm="fork_length_mm",
    )
    return _records(fish, tagging.AGED_SHARE, rng)


def _small_studies(family: Family, recaptures: int, rng: np.random.Generator) -> pl.DataFrame:
    years = []
    n = round(recaptures / np.prod(family.rates))
    for run_year in range(1901, 1901 + YEARS):
        run = Run.of(n, rng)
        work = sampled(family, run, rng)
        # Older fish are longer, and come a little earlier.
        maturity = run.length + rng.normal(0, 50, n) + 8 * (4.5 - run.entry)
        start = np.datetime64(f"{run_year}-09-03")
        fish = {
            "run_year": run_year,
            "age": 3 + np.digitize(maturity, [730, 920, 1100]),
            "tag_id": pl.Series(np.where(work.marked, np.arange(1, n + 1), 0)).replace(0, None),
            "is_found": work.found,
            "sex": np.array(["F", "M"])[run.sex],
            "length_mm": run.length.round(),
            "entry_date": start + 7 * run.entry + rng.integers(0, 7, n),
            "death_date": start + 7 * run.death + rng.integers(0, 7, n),
        }
        years.append(pl.DataFrame(fish))
    return pl.concat(years)


def _records(fish: pl.DataFrame, aged_share: float, rng: np.random.Generator) -> Records:
    fish = fish.with_columns(
        live_age=pl.when(_drawn(fish, aged_share, rng)).then("age"),
        dead_age=pl.when(_drawn(fish, aged_share, rng)).then("age"),
    )
    described, marked = ("tag_id", "sex", "length_mm"), pl.col("tag_id").is_not_null()
    return {
        "populations": pl.DataFrame({"species": ["chinook"]}),
        "marks": fish.filter(marked).select(*described, date="entry_date", age="live_age"),
        "recoveries": fish.filter("is_found").select(
            *described,
            date="death_date",
            age="dead_age",
            marked=pl.when(marked).then(pl.lit("yes")).otherwise(pl.lit("no")),
        ),
    }


def _truth(river: River) -> pl.DataFrame:
    studied = river.spawners.filter(pl.col("run_year").is_in(tagging.tagging_years(river)))
    return studied.group_by("run_year", "age").len("spawners")


def _weir(river: River, rng: np.random.Generator) -> Records:
    early = pl.duration(days=14 * (pl.col("age") >= 5))
    fish = river.spawners.with_columns(
        date=pl.col("entry_date") - early, lot=rng.random(river.spawners.height)
    )
    week = (pl.col("date").dt.ordinal_day() - 1) // 7
    aged = fish.filter(pl.col("lot").rank().over("run_year", week) <= WEEKLY_QUOTA)
    return {
        "populations": pl.DataFrame({"species": ["chinook"]}),
        "weir_counts": fish.group_by("date").len("count").with_columns(complete=True),
        "fish_samples": aged.select("date", "sex", "age", sample=pl.lit("weir")),
    }


def _build(records: dict[str, list[pl.DataFrame]]) -> pl.DataFrame:
    with TemporaryDirectory() as folder:
        files = [Path(folder, f"{record_type}.csv") for record_type in records]
        for path, frames in zip(files, records.values(), strict=True):
            pl.concat(frames, how="diagonal_relaxed").write_csv(path)
        db = Path(folder, "kype.duckdb")
        with Warehouse(db) as warehouse:
            warehouse.run(files)
        with open_warehouse(db) as connection:
            return connection.sql("from marts.age_composition where chosen and sex = 'all'").pl()
