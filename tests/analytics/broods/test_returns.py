"""A year's run shared out by age, and added to its broods. Sums are done on paper."""

import polars as pl
import pytest

from kype.analytics.broods.tables import brood_returns, brood_table
from kype.analytics.cautions import CAUTIONS

# Of a run of 1,000, the 800 spawners are half of age 3, and the catch is all of age 4.
YEAR = {
    **{"population": "aged", "run_year": 2004, "whole_run": 1000.0, "caught": 200.0},
    **{"chosen_sample": "carcass", "fish_aged": 50, "has_catch_sample": True, "catch_aged": 30},
    "ages": [
        {"age": 3, "of_spawners": 0.5, "of_catch": None},
        {"age": 4, "of_spawners": 0.5, "of_catch": 1.0},
    ],
    **dict.fromkeys(("ocean", "natural_run", "has_hatchery_fish")),
    **dict.fromkeys(("run_cautions", "age_cautions", "origin_cautions")),
}


def returns(**changes):
    return brood_returns(pl.DataFrame([YEAR | changes]))


def codes(row):
    return [caution["code"] for caution in row["cautions"]]


@pytest.mark.parametrize(
    ("catch_aged", "of_age_3", "expected"),
    [(30, 400, []), (10, 400, ["catch_ages_few"]), (9, 500, ["catch_ages_few"])],
)
def test_the_catch_takes_its_own_ages_unless_they_are_too_few(catch_aged, of_age_3, expected):
    row = returns(catch_aged=catch_aged).row(0, named=True)
    assert (row["age"], row["terminal_returns"], codes(row)) == (3, of_age_3, expected)


@pytest.mark.parametrize(
    ("is_mixed", "expected"), [(False, []), (True, ["hatchery_fish_in_recruits"])]
)
def test_populations_with_and_without_ages_share_a_table(is_mixed, expected):
    parents = pl.DataFrame(
        {"population": ["aged", "unaged", "unaged too"], "spawners": [500.0, 70, 80]}
    ).with_columns(brood_year=pl.lit(2001, pl.Int64), cautions=pl.lit([], CAUTIONS))
    table = brood_table(parents, returns(has_hatchery_fish=is_mixed), parents.clear())
    aged, *unaged = table.filter(brood_year=2001).sort("population").to_dicts()
    assert (aged["spawners"], aged["recruits"], codes(aged)) == (500, 400, expected)
    assert aged["reason"] == "A complete terminal run with its ages is missing for 2005."
    assert [(it["spawners"], it["recruits"], it["complete"]) for it in unaged] == [
        (70, None, False),
        (80, None, False),
    ]
