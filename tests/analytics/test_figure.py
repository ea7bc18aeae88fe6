"""Arithmetic on uncertain figures."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kype.analytics.figure import Figure, total
from kype.analytics.precision import precision_of

FIGURES = st.builds(Figure.measured, st.floats(100, 1e5), st.floats(0, 30))


def test_each_side_of_a_difference_takes_the_limits_that_move_it_that_way():
    # Zou and Donner (2008): L = a - b - sqrt((a - a_low)^2 + (b_high - b)^2), and U likewise.
    net = Figure.measured(1000, 100, (970, 1120)) - Figure.measured(200, 20, (150, 240))
    assert (net.value, net.lower, net.upper) == (800, 800 - 50, 800 + 130)


def test_a_ratio_agrees_with_simulation():
    rng = np.random.default_rng(1)
    catch, spawners = rng.normal(300, 30, 200_000), rng.normal(1000, 80, 200_000)
    rates = catch / (catch + spawners)
    caught = Figure.measured(300, 30)
    rate = caught / (caught + Figure.measured(1000, 80))
    assert rate.se == pytest.approx(rates.std(), rel=0.02)
    assert [rate.lower, rate.upper] == pytest.approx(np.quantile(rates, [0.025, 0.975]), rel=0.02)


def test_what_is_unknown_stays_unknown():
    summed = Figure.measured(500, None) + Figure.measured(100, 10)
    assert (summed.value, summed.se, summed.lower, summed.upper) == (600, None, None, None)
    assert total([Figure(1), None]) is None


def test_a_divisor_that_may_be_zero_leaves_no_upper_limit_but_a_known_bound():
    ratio = Figure(5) / Figure.measured(10, 8)
    assert (ratio.upper, ratio.within(0, 1).upper) == (None, 1)


@given(FIGURES, FIGURES)
def test_what_is_taken_off_and_put_back_adds_no_error(run, catch):
    again = run - catch + catch
    assert (again.value, again.se, again.upper) == pytest.approx((run.value, run.se, run.upper))


@given(FIGURES, FIGURES)
def test_limits_hold_their_value(one, other):
    for result in (one + other, one - other, one / other, one * 0.25):
        assert result.lower <= result.value <= result.upper


@pytest.mark.parametrize(
    ("estimate", "verdicts", "is_remarked"),
    [
        (Figure.measured(1000, 100), (True, True), False),
        (Figure.measured(1000, 140), (False, True), False),
        (Figure.measured(1000, 126, (800, 1322)), (False, True), True),
        (Figure.measured(30, 0, (30, 132)), (False, False), True),
        (Figure.measured(1000, None), (None, None), False),
        (Figure(1000), (True, True), False),
    ],
)
def test_precision_is_judged_by_the_interval_too(estimate, verdicts, is_remarked):
    found = precision_of(estimate)
    assert (found.meets_precision_standard, found.meets_cv_standard) == verdicts
    assert (found.remark is not None) == is_remarked
