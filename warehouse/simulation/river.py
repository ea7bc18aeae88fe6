"""A simulated river of fall Chinook in which the life of every fish is known.

Going upstream, a fish passes the sport fishery in the bay, the marking site, the commercial
fishery and the broodstock trap, and then spawns in a reach. Strays belong to another river:
they pass the marking site and leave again.
"""

from dataclasses import dataclass
from datetime import date

import numpy as np
import polars as pl
from numpy.typing import NDArray
from scipy.special import lambertw

from kype.analytics.estimate import Floats
from kype.analytics.randomness import generator_for
from kype.warehouse.simulation.hatchery import with_origins
from kype.warehouse.simulation.scenario import Scenario

ADULT_MIN_LENGTH_MM = 600
RESIDENCE_DAYS = {"F": 11.0, "M": 14.0}
REDD_LIFE_DAYS = 21.0
SUB_BASINS = ("Lower", "Middle", "Upper")
REMOVAL_RATES = {"sport": 0.12, "commercial": 0.2, "broodstock": 0.02}

LN_ALPHA = 1.3
RECRUITMENT_SD = 0.55

# Age 2 is the jacks. They come on top of the recruits, which are adults.
AGES = np.array([2, 3, 4, 5, 6])
_JACKS_PER_RECRUIT = 0.08
_ADULT_AGE_SHARES = np.array([0.17, 0.43, 0.34, 0.06])
_FEMALE_SHARE_AT_AGE = np.array([0.0, 0.2, 0.5, 0.65, 0.7])
_FORK_LENGTH_MM_AT_AGE = np.array([480.0, 725.0, 860.0, 965.0, 1030.0])

_ENTRY_SD_DAYS = 17.0
_STRAY_DAYS = 25.0


@dataclass(frozen=True)
class River:
    """Every reach and every fish of a scenario.

    `reaches` is all of the spawning habitat, walked or not: reach_id, stream, sub_basin,
    habitat, miles, is_standard, is_random.

    `fish` has a row for each fish of each year: run_year, fish_id, sex, age, fork_length_mm,
    is_adult, entry_date (at the marking site), fate (spawned, sport, commercial, broodstock or
    strayed) and death_date; and for spawners reach_id, sub_basin, habitat and arrival_date.
    A spawner is alive in its reach from arrival_date until the day before death_date.
    `hatchery.py` adds its origin.
    """

    scenario: Scenario
    reaches: pl.DataFrame
    fish: pl.DataFrame

    @property
    def population(self) -> str:
        return self.scenario.population

    @property
    def run_years(self) -> range:
        return self.scenario.run_years

    @property
    def adults(self) -> pl.DataFrame:
        return self.fish.filter("is_adult")

    @property
    def spawners(self) -> pl.DataFrame:
        """The adults that make up the escapement."""
        return self.adults.filter(pl.col("fate") == "spawned")

    def year(self, run_year: int) -> pl.DataFrame:
        return self.fish.filter(pl.col("run_year") == run_year)


def ricker_beta(scenario: Scenario) -> float:
    """The density dependence at which the fished river settles at its `run_size`."""
    survival = float(np.prod([1 - rate for rate in REMOVAL_RATES.values()]))
    return (LN_ALPHA + float(np.log(survival))) / (scenario.run_size * survival)


def natural_ln_alpha(scenario: Scenario) -> float:
    """LN_ALPHA is of all recruits. This is of those that no hatchery reared."""
    return LN_ALPHA + float(np.log1p(-scenario.hatchery_share))


def s_msy(scenario: Scenario, ln_alpha: float = LN_ALPHA) -> float:
    """The escapement that gives the greatest median yield; 0 if none is sustained."""
    return float(1 - lambertw(np.exp(1 - max(ln_alpha, 0))).real) / ricker_beta(scenario)


def simulate_river(scenario: Scenario) -> River:
    """Run the river through its years. The same scenario always gives the same fish."""
    rng = generator_for("river", scenario.population, scenario.seed)
    reaches = _reaches(rng)
    quality = rng.lognormal(0, 0.4, reaches.height) * np.where(reaches["is_standard"], 1.5, 1)
    # Row i holds the returns by age of the brood of year i - 6; the first six are not observed.
    oldest = int(AGES[-1])
    broods = [_brood(scenario.run_size * rng.lognormal(0, 0.4), rng) for _ in range(oldest)]
    years = []
    for run_year in scenario.run_years:
        returns = np.array([broods[-age][index] for index, age in enumerate(AGES)])
        fish = _spawn(_run(scenario, run_year, returns, rng), reaches, quality, rng)
        spawners = fish.filter(pl.col("is_adult") & (pl.col("fate") == "spawned")).height
        growth = LN_ALPHA - ricker_beta(scenario) * spawners + rng.normal(0, RECRUITMENT_SD)
        broods.append(_brood(spawners * np.exp(growth), rng))
        years.append(fish)
    every_fish = pl.concat(years).with_row_index("fish_id", offset=1)
    return River(scenario, reaches, with_origins(every_fish, scenario))


def _reaches(rng: np.random.Generator) -> pl.DataFrame:
    """Each sub-basin has six mainstem and ten tributary reaches, of which half are walked."""
    rows = []
    for sub_basin in SUB_BASINS:
        for habitat, stream, reaches in (("mainstem", "River", 6), ("tributary", "Creek", 10)):
            drawn = rng.choice(reaches, reaches // 2 - 1, replace=False)
            rows += [
                {
                    "reach_id": f"{sub_basin[0]}{habitat[0].upper()}{number + 1:02}",
                    "stream": f"{sub_basin} {stream}",
                    "sub_basin": sub_basin,
                    "habitat": habitat,
                    "miles": round(rng.uniform(0.6, 1.8), 1),
                    "is_standard": number == 0,
                    "is_random": number in drawn,
                }
                for number in range(reaches)
            ]
    return pl.DataFrame(rows)


def _brood(recruits: float, rng: np.random.Generator) -> NDArray[np.int64]:
    """How many of a brood return at each age."""
    adult_shares = rng.dirichlet(_ADULT_AGE_SHARES * 80)
    return rng.poisson(recruits * np.append(_JACKS_PER_RECRUIT, adult_shares))


def _run(
    scenario: Scenario, run_year: int, returns: NDArray[np.int64], rng: np.random.Generator
) -> pl.DataFrame:
    """A year's fish and their fates. `lateness` is the entry date as a standard score."""
    strays = rng.poisson(returns * (1 - REMOVAL_RATES["sport"]) * _odds(scenario.strays))
    age_index = np.repeat(np.tile(np.arange(len(AGES)), 2), np.append(returns, strays))
    count = len(age_index)
    is_female = rng.random(count) < _FEMALE_SHARE_AT_AGE[age_index]
    is_adult = AGES[age_index] > 2
    length = rng.normal(_FORK_LENGTH_MM_AT_AGE[age_index] - 15 * is_female, 48).round()
    # Males come a few days ahead of females.
    lateness = np.clip(rng.normal(np.where(is_female, 0.1, -0.1), 1), -3.2, 3.2)
    peak = np.datetime64(date(run_year, 10, 25)) + _days(np.clip(rng.normal(0, 5, 1), -12, 12))
    return pl.DataFrame(
        {
            "run_year": np.full(count, run_year),
            "sex": pl.Series(np.where(is_female, "F", "M"), dtype=pl.String),
            "age": AGES[age_index],
            "fork_length_mm": np.where(
                is_adult,
                np.maximum(length, ADULT_MIN_LENGTH_MM + 20),
                np.minimum(length, ADULT_MIN_LENGTH_MM - 20),
            ),
            "is_adult": is_adult,
            "entry_date": peak + _days(lateness * _ENTRY_SD_DAYS),
            "lateness": lateness,
            "fate": pl.Series(_fates(int(returns.sum()), int(strays.sum()), rng), dtype=pl.String),
        }
    )


def _fates(natives: int, strays: int, rng: np.random.Generator) -> NDArray[np.str_]:
    fates = np.full(natives, "spawned", dtype="U10")
    for kind, usual_rate in REMOVAL_RATES.items():
        rate = usual_rate * rng.uniform(0.5, 1.5)
        fates[(fates == "spawned") & (rng.random(natives) < rate)] = kind
    return np.append(fates, np.full(strays, "strayed"))


def _spawn(
    fish: pl.DataFrame, reaches: pl.DataFrame, quality: Floats, rng: np.random.Generator
) -> pl.DataFrame:
    """Give each spawner its reach and its days there, and every fish its last day."""
    fate, entry = fish["fate"].to_numpy(), fish["entry_date"].to_numpy()
    reach = _choose_reaches(fish["lateness"].to_numpy(), reaches, quality, rng)
    distance = _distance_upstream(reaches)[reach]
    arrival = entry + _days(1 + rng.gamma(9, (15 + 3 * distance) / 9))
    mean_stay = np.where(fish["sex"].to_numpy() == "F", RESIDENCE_DAYS["F"], RESIDENCE_DAYS["M"])
    stay = _days(1 + rng.gamma(9, (mean_stay - 1) / 9))
    days_to_removal = rng.gamma(4, 0.25, fish.height) * np.select(
        [fate == "commercial", fate == "broodstock", fate == "strayed"], [4, 10, _STRAY_DAYS], 0
    )
    spawned = pl.col("fate") == "spawned"
    place = reaches.select("reach_id", "sub_basin", "habitat")[reach]
    return (
        fish.hstack(place)
        .with_columns(
            arrival_date=pl.Series(arrival),
            death_date=pl.Series(
                np.where(fate == "spawned", arrival + stay, entry + _days(days_to_removal))
            ),
        )
        .with_columns(pl.when(spawned).then(pl.col(*place.columns, "arrival_date")))
        .drop("lateness")
    )


def _choose_reaches(
    lateness: Floats, reaches: pl.DataFrame, quality: Floats, rng: np.random.Generator
) -> NDArray[np.int64]:
    """Early fish go furthest. Flows move fish between habitats and reaches from year to year."""
    tributary_use = np.where(reaches["habitat"] == "tributary", rng.lognormal(-0.5, 0.25), 1)
    appeal = reaches["miles"].to_numpy() * quality * tributary_use
    appeal *= rng.lognormal(0, 0.25, reaches.height)
    distance = _distance_upstream(reaches)
    chosen = np.zeros(len(lateness), dtype=np.int64)
    groups = np.digitize(lateness, [-1, 0, 1])
    for group, pull in enumerate((0.9, 0.3, -0.3, -0.9)):
        weights = appeal * np.exp(pull * distance)
        members = groups == group
        chosen[members] = rng.choice(reaches.height, members.sum(), p=weights / weights.sum())
    return chosen


def _distance_upstream(reaches: pl.DataFrame) -> NDArray[np.int64]:
    return np.array([SUB_BASINS.index(name) for name in reaches["sub_basin"]])


def _odds(share: float) -> float:
    return share / (1 - share)


def _days(days: Floats) -> NDArray[np.timedelta64]:
    return np.round(days).astype(np.int64).astype("timedelta64[D]")
