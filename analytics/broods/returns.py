"""Each year's whole run and ocean harvest, shared out by age among its broods."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from math import fsum

from kype.analytics.ages.about import FEWEST_AGED
from kype.analytics.broods import about, doubts
from kype.analytics.cautions import from_cell, to_cell
from kype.analytics.frames import Row

_NATURAL_SHARE = {"natural": 1, "hatchery": 0, "clipped": 0}


def returns_at_age(years: Sequence[Row]) -> Iterator[Row]:
    """A row for each year and age of one population. `years` are rows of int_brood_years."""
    aged = [year for year in years if year["chosen_sample"]]
    ages = sorted(
        {it["age"] for year in aged for it in year["ages"]}
        | {age for year in years for age in _ages_at_sea(year)}
    )
    of_spawners = [_by_age(year["ages"], "of_spawners") for year in aged]
    usual = {
        age
        for age in ages
        if sum(shares.get(age, 0) for shares in of_spawners) / len(aged) >= about.USUAL_SHARE
    }
    years_at_sea = Counter(age for year in years for age in _ages_at_sea(year))
    usual_at_sea = {age for age, n in years_at_sea.items() if 2 * n > max(years_at_sea.values())}
    for year in years:
        if year["whole_run"] == 0 or (year["whole_run"] and year["chosen_sample"]):
            yield from _of_year(year, ages, usual, usual_at_sea)


def _of_year(
    year: Row, ages: Sequence[int], usual: set[int], usual_at_sea: set[int]
) -> Iterator[Row]:
    # Nets select by size, so the catch takes its own ages where the chosen sample comes after it,
    # unless they are too few to stand for it.
    has_catch_sample = year["has_catch_sample"] and year["chosen_sample"] not in (
        "tagging",
        "fishery",
    )
    has_catch_ages = has_catch_sample and (year["catch_aged"] or FEWEST_AGED) >= FEWEST_AGED
    caught = year["caught"] if has_catch_ages else 0
    of_spawners, of_catch = (_by_age(year["ages"], it) for it in ("of_spawners", "of_catch"))
    terminal = {
        age: (year["whole_run"] - caught) * of_spawners.get(age, 0) + caught * of_catch.get(age, 0)
        for age in ages
    }
    natural = _natural_shares(year, terminal)
    ocean = year["ocean"] or ()
    cautions = [
        *from_cell(year["run_cautions"]),
        *from_cell(year["age_cautions"]),
        *(doubts.few_catch_ages(year, has_catch_ages) if has_catch_sample else ()),
        *(caution for catch in ocean for caution in from_cell(catch["cautions"])),
    ]
    is_all_aged = ocean and all(catch["age"] is not None for catch in ocean)
    absent = usual_at_sea - _ages_at_sea(year) if is_all_aged else ()
    for age, fish in terminal.items():
        at_sea, share = _ocean_harvest(year, age, fish), natural.get(age)
        # A year without a run had no natural fish, whatever is known of origin.
        natural_returns = None if year["whole_run"] else 0.0
        natural_at_sea = 0.0 if at_sea == 0 else None
        if share is not None:
            natural_returns = fish * share
            natural_at_sea = _natural_ocean_harvest(year, age, fish, share) if at_sea else at_sea
        of_age = [doubts.age_absent_at_sea(age)] if age in absent and fish > 0 else []
        yield {
            **year,
            "brood_year": year["run_year"] - age,
            "age": age,
            "is_usual_age": age in usual,
            "terminal_returns": fish,
            "ocean_harvest": at_sea,
            "natural_returns": natural_returns,
            "natural_ocean_harvest": natural_at_sea,
            "cautions": to_cell([*cautions, *of_age]),
        }


def _by_age(rows: Sequence[Row] | None, column: str) -> dict[int, float]:
    return {row["age"]: row[column] for row in rows or () if row[column] is not None}


def _ages_at_sea(year: Row) -> set[int]:
    return set(_by_age(year["ocean"], "age"))


def _ocean_harvest(year: Row, age: int, returns: float) -> float | None:
    """A catch without an age is split as the run is."""
    ocean = year["ocean"]
    if not ocean or any(catch["count"] is None for catch in ocean):
        return None
    aged, unaged = (fsum(it["count"] for it in ocean if it["age"] == of) for of in (age, None))
    if not unaged:
        return aged
    return aged + unaged * returns / year["whole_run"] if year["whole_run"] else None


def _natural_shares(year: Row, terminal: Mapping[int, float]) -> dict[int, float]:
    """Each age keeps its own natural share, and all are scaled to make up the natural run."""
    if year["natural_run"] is None or not year["whole_run"]:
        return {}
    own = _by_age(year["origin_ages"], "natural_share")
    weights = {
        age: it for age in terminal if (it := own.get(age, year["natural_share"])) is not None
    }
    weighted_run = sum(terminal[age] * weight for age, weight in weights.items())
    if not weighted_run:
        return dict.fromkeys(terminal, year["natural_run"] / year["whole_run"])
    return {age: year["natural_run"] * weight / weighted_run for age, weight in weights.items()}


def _natural_ocean_harvest(year: Row, age: int, returns: float, share: float) -> float:
    """A catch without an origin takes that of its age in the run."""
    stated_shares = {**_NATURAL_SHARE, "unclipped": year["natural_among_unclipped"]}
    fish = 0.0
    for catch in year["ocean"]:
        stated = stated_shares.get(catch["origin"])
        if catch["age"] == age:
            fish += catch["count"] * (share if stated is None else stated)
        elif catch["age"] is None and stated is not None and year["natural_run"]:
            fish += catch["count"] * stated * returns * share / year["natural_run"]
        elif catch["age"] is None:
            fish += catch["count"] * returns * share / year["whole_run"]
    return fish
