"""Calibrated indices, habitat expansions and telemetry against a known truth."""

from collections.abc import Callable

import numpy as np
import polars as pl

from benchmarks.coverage import Goal, Row, summarise
from kype.analytics.calibration.choice import choose
from kype.analytics.calibration.filling import fill_year
from kype.analytics.calibration.history import History
from kype.analytics.calibration.subsets import search
from kype.analytics.distribution.shares import spawner_distribution
from kype.analytics.estimate import Floats
from kype.analytics.randomness import generator_for
from kype.analytics.surveys.expansion import survey_spawners

TITLE = "Spawner surveys"
METHOD = (
    "Each run calibrates on 8 or 15 years whose escapement is measured with a CV of 4-20%, lets "
    "Kype choose the model and, where there are 36, the index, and predicts three new years. A "
    "year outside the calibrated range has no interval. On the *straight* river escapement is "
    "900 + 40 x index with an SD of 500, much as on Salmon River. On the *proportional* river the "
    "index is a share of escapement that varies with a CV of 22%, or of 8% where it is called "
    "near-exact. Habitat expansions draw 15 of 120 reaches whose densities vary with a CV of 80%; "
    "telemetry tracks 40 fish."
)

RUNS = 4000
NEW_YEARS = 3
GOAL = Goal(0.93, 0.97)

# From a generator, a number of years and of indices: the true escapements, and the indices.
World = Callable[[np.random.Generator, int, int], tuple[Floats, Floats]]


def straight(rng: np.random.Generator, years: int, indices: int) -> tuple[Floats, Floats]:
    peak = rng.uniform(14, 117, years)
    truth = np.maximum(900 + 40 * peak + rng.normal(0, 500, years), 50)
    return truth, peak * rng.lognormal(0, 0.1 * (indices > 1), (indices, years))


def proportional(cv: float) -> World:
    """Half of an index's error is the year's own, and shared with the other indices."""

    def world(rng: np.random.Generator, years: int, indices: int) -> tuple[Floats, Floats]:
        truth = rng.lognormal(8, 0.5, years)
        shared = rng.lognormal(0, cv / 2**0.5, years)
        return truth, truth / 60 * shared * rng.lognormal(0, cv / 2**0.5, (indices, years))

    return world


def study() -> list[Row]:
    rows = [
        _calibration(name, world, years, indices, GOAL)
        for name, world in (("Straight", straight), ("Proportional", proportional(0.22)))
        for indices in (1, 36)
        for years in (8, 15)
    ]
    near_exact = _calibration("Near-exact", proportional(0.08), 15, 1, None)
    return [*rows, near_exact, _habitat_expansion(), _telemetry()]


def _calibration(name: str, world: World, years: int, indices: int, goal: Goal | None) -> Row:
    scenario = f"{name} river, {years} years, {indices} {'index' if indices == 1 else 'indices'}"
    rng = generator_for("coverage", scenario)
    scored = []
    for _ in range(RUNS):
        truth, values = world(rng, years + NEW_YEARS, indices)
        cv = rng.uniform(0.04, 0.2, years)
        measured = truth[:years] * rng.lognormal(-(cv**2) / 2, cv)
        choice = choose(History(measured, (measured * cv) ** 2, values[:, :years]))
        for year in range(years, years + NEW_YEARS):
            filled = fill_year(choice, values[:, year])
            found = (filled.estimate, filled.lower, filled.upper) if filled else (np.nan,) * 3
            scored.append((truth[year], *found))
    return summarise(scenario, *np.array(scored).T, goal)


def _habitat_expansion(reaches: int = 120, walked: int = 15) -> Row:
    rng = generator_for("coverage", "habitat expansion")
    miles = rng.uniform(0.5, 2, (RUNS, reaches))
    fish = rng.poisson(miles * rng.gamma(1 / 0.8**2, 40 * 0.8**2, miles.shape)).astype(float)
    sample = pl.DataFrame(
        {
            "population": "Simulated",
            "run_year": np.repeat(np.arange(RUNS), walked),
            "method": "peak_density",
            "stratum": "mainstem_random",
            "reach_id": np.tile(np.arange(walked), RUNS),
            "fish": fish[:, :walked].ravel(),
            "miles": miles[:, :walked].ravel(),
            "habitat_miles": np.repeat(miles.sum(axis=1), walked),
            "scale_cv": 0.0,
        }
    )
    found = survey_spawners(sample).filter(stratum="pooled_random")
    limits = found.select("estimate", "ci_lower", "ci_upper")
    return summarise("Density expanded by habitat miles", fish.sum(axis=1), *limits, GOAL)


def _telemetry(spawners: int = 10_000, tracked: int = 40, cv: float = 0.12) -> Row:
    rng = generator_for("coverage", "telemetry")
    share = rng.uniform(0.15, 0.85, RUNS)
    estimate = spawners * rng.lognormal(0, cv, RUNS)
    habitats = pl.DataFrame(
        {
            "population": "Simulated",
            "run_year": np.arange(RUNS),
            "habitat": "mainstem",
            "n": rng.binomial(tracked, share),
            "tracked": tracked,
            "estimate": estimate,
            "se": estimate * cv,
            "ci_lower": estimate * np.exp(-1.96 * cv),
            "ci_upper": estimate * np.exp(1.96 * cv),
        }
    )
    limits = spawner_distribution(habitats).select("estimate", "ci_lower", "ci_upper")
    return summarise("Spawners by habitat, from telemetry", spawners * share, *limits, GOAL)


def claims_of_skill(years: int, reaches: int, *, signal: bool, runs: int = 500) -> float:
    """The share of searches that claim skill, where each count varies with a CV of 30%."""
    rng = generator_for("skill", years, reaches, signal)
    claims = 0
    for _ in range(runs):
        escapement = rng.lognormal(8, 0.5, years)
        values = rng.lognormal(2, 0.3, (7, reaches, years)) * (escapement if signal else 1)
        claims += search(values, escapement, rng).has_skill
    return claims / runs


if __name__ == "__main__":
    for known_years in (8, 15):
        noise, real = (claims_of_skill(known_years, 20, signal=signal) for signal in (False, True))
        print(f"{known_years} years: skill claimed on noise {noise:.1%}, on signal {real:.1%}")
