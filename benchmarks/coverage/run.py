"""The terminal run and S_msy, from simulated files through the warehouse's own models."""

from collections import defaultdict

import numpy as np
import polars as pl

from benchmarks.coverage import Goal, Row, summarise
from benchmarks.coverage._building import built
from kype.analytics.randomness import generator_for
from kype.warehouse.simulation.fieldwork import draws, subjects
from kype.warehouse.simulation.river import s_msy, simulate_river
from kype.warehouse.simulation.scenario import Scenario
from kype.warehouse.simulation.truth import yearly_truth

RIVERS = 60
YEARS = 1000
SMALL = "small study"
FIELDWORK = ("tagging", "stratification", "creel", "run")

TITLE = "Run reconstruction"
METHOD = (
    f"{RIVERS} simulated rivers, each tagged for 17 years, are loaded as field records and built. "
    "Their sport catch comes from a creel survey in 3 of those years, and from harvest cards "
    "corrected by it in the rest; the marks in their commercial catch come from a sample. "
    f"The small study is {YEARS:,} runs of 2,000 to 4,000 fish. A tenth of each is "
    "caught before marking and a fifth after, both known with a CV of 15%; 6% of the fish that "
    "pass are marked, and 15% of the spawners are inspected. S_msy has one run for each "
    "river, so its coverage is rough."
)

Files = dict[str, list[pl.DataFrame]]


def study() -> list[Row]:
    files: Files = defaultdict(list)
    truths = [_river(Scenario(population=f"river {number}"), files) for number in range(RIVERS)]
    truth = pl.concat([*truths, _small_study(files)], how="vertical_relaxed")
    years, fits = _build(files)
    years = truth.join(years, ["population", "run_year"])
    is_small = pl.col("population").str.starts_with(SMALL)
    groups = {
        "field records": years.filter(~is_small),
        SMALL: years.filter(is_small),
    }
    measures = {
        "Terminal run": ("run", "terminal_run", "terminal_run_ci_lower", "terminal_run_ci_upper"),
        "Escapement net of removals": ("spawners", "escapement", "ci_lower", "ci_upper"),
        "Exploitation rate": (
            1 - pl.col("spawners") / pl.col("run"),
            *("exploitation_rate", "exploitation_rate_ci_lower", "exploitation_rate_ci_upper"),
        ),
    }
    rows = [
        summarise(f"{measure}, {name}", *group.select(columns).get_columns(), goal=Goal(0.92))
        for measure, columns in measures.items()
        for name, group in groups.items()
    ]
    return [*rows, summarise("S_msy, field records", s_msy(Scenario()), *fits.get_columns())]


def _river(scenario: Scenario, files: Files) -> pl.DataFrame:
    river = simulate_river(scenario)
    name = pl.lit(river.population).alias("population")
    for subject in FIELDWORK:
        for record_type, frame in subjects()[subject].records(river, draws(river, subject)).items():
            files[record_type].append(frame.with_columns(name))
    return (
        yearly_truth(river)
        .filter(pl.col("run_year").is_in(subjects()["tagging"].tagging_years(river)))
        .select(name, "run_year", run="terminal_run", spawners="escapement")
    )


def _small_study(files: Files) -> pl.DataFrame:
    rng = generator_for("run coverage")
    run = rng.integers(2000, 4000, YEARS)
    below = rng.binomial(run, 0.1)
    marked = rng.binomial(run - below, 0.06)
    above = rng.binomial(run - below, 0.2)
    spawners = run - below - above
    inspected = rng.binomial(spawners, 0.15)
    recaptured = rng.hypergeometric(marked, run - below - marked, inspected)
    # One population cannot have this many years.
    years = pl.DataFrame({"run_year": 1900 + np.arange(YEARS) % 100}).with_columns(
        population=pl.format("{} {}", pl.lit(SMALL), pl.int_range(YEARS) // 100)
    )
    files["mark_recapture_summaries"].append(
        years.with_columns(marked=marked, inspected=inspected, recaptured=recaptured)
    )
    for kind, catch, in_estimate in (("sport", below, "no"), ("commercial", above, "yes")):
        files["removals"].append(
            years.with_columns(
                kind=pl.lit(kind),
                count=catch * rng.normal(1, 0.15, YEARS),
                se=0.15 * catch,
                in_estimate=pl.lit(in_estimate),
            )
        )
    return years.select("population", "run_year", run=run, spawners=spawners)


def _build(files: Files) -> tuple[pl.DataFrame, pl.DataFrame]:
    with built(files) as connection:
        years = connection.sql(
            """
            select runs.*, ci_lower, ci_upper from marts.run_reconstruction as runs
            join marts.escapement using (population, run_year)
            """
        ).pl()
        fits = connection.sql(
            """
            select s_msy, s_msy_ci_lower,
                coalesce(s_msy_ci_upper, if(s_msy is null, null, 'inf'::double)) as upper
            from marts.stock_recruit where starts_with(population, 'river')
            """
        ).pl()
    return years, fits
