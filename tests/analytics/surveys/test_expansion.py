"""Expansion by habitat miles, against sums worked on paper."""

import itertools

import numpy as np
import polars as pl
import pytest

from kype.analytics.surveys.expansion import expand_by_miles, survey_spawners


def spawners(*reaches, scale_cv=0.0):
    rows = pl.DataFrame(reaches, ["stratum", "fish", "miles", "habitat_miles"], orient="row")
    rows = rows.with_row_index("reach_id").with_columns(
        population=pl.lit("River"), run_year=2020, method=pl.lit("m"), scale_cv=scale_cv
    )
    return {row["stratum"]: row for row in survey_spawners(rows).rows(named=True)}


MAINSTEM = [("mainstem_random", 10.0, 1.0, 30.0), ("mainstem_random", 50.0, 2.0, 30.0)]


def test_total_fish_over_total_miles_times_habitat():
    # 20 a mile; residuals -10 and 10; 30^2 x (1 - 3/30) x 200 / (2 x 1.5^2) = 36,000.
    found = spawners(*MAINSTEM)["mainstem_random"]
    assert (found["estimate"], found["se"] ** 2) == pytest.approx((600, 36_000))


def test_habitats_are_expanded_before_they_are_added():
    tributary = [("tributary_random", 1.0, 1.0, 100.0), ("tributary_random", 3.0, 1.0, 100.0)]
    pooled = spawners(*MAINSTEM, *tributary)["pooled_random"]
    assert (pooled["estimate"], pooled["se"] ** 2) == pytest.approx((800, 36_000 + 9_800))


def test_a_shared_divisor_adds_its_error_once_to_the_sum():
    whole = [("mainstem_random", 60.0, 3.0, 3.0), ("tributary_random", 40.0, 1.0, 1.0)]
    assert spawners(*whole, scale_cv=0.1)["pooled_random"]["se"] == pytest.approx(10)


def test_one_reach_gives_no_standard_error_and_no_habitat_no_estimate():
    found = spawners(MAINSTEM[0], ("tributary_random", 5.0, 1.0, None))
    assert (found["mainstem_random"]["estimate"], found["mainstem_random"]["se"]) == (300, None)
    assert found["pooled_random"]["estimate"] is None


def test_over_every_possible_sample_the_total_and_its_variance_are_unbiased():
    fish = np.array([3.0, 0, 41, 12, 7, 25])
    samples = np.array(list(itertools.combinations(fish, 3)))
    group = np.repeat(np.arange(20), 3)
    found = expand_by_miles(samples.ravel(), np.ones(60), group, np.full(20, 6.0))
    assert found.value.mean() == pytest.approx(fish.sum())
    assert found.variance.mean() == pytest.approx(found.value.var())
