"""A stock's status, on paper."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from kype.analytics.outlook import trend
from kype.analytics.outlook.status import status_years, stock_status


def years(*spawners, goal=None, upper=None):
    """From 2001. None is a year without a row, and a negative number a partial one."""
    return [
        {
            **dict.fromkeys(("reason", "ci_lower", "ci_upper", "cautions")),
            **{"run_year": year, "estimate": abs(fish)},
            "status": "partial" if fish < 0 else "estimated",
            **{"escapement_goal": goal, "escapement_goal_upper": upper},
        }
        for year, fish in enumerate(spawners, 2001)
        if fish is not None
    ]


def told(status):
    return {one["code"]: one["sentence"] for one in status["cautions"]}


def test_a_sound_series_brings_no_caution():
    status = stock_status(years(9, 1600, 800, 400, 200, 100, goal=500))
    assert status["geometric_mean"] == pytest.approx(400)
    assert (status["years_at_goal"], status["years_judged"], status["below_goal"]) == (2, 5, True)
    assert told(status) == {}


def test_gaps_and_partial_years_are_left_out_and_named():
    status = stock_status(years(100, None, 1000, -5, 10_000, -7, goal=50))
    assert (status["run_year"], status["years_in_mean"]) == (2005, 3)
    assert status["geometric_mean"] == pytest.approx(1000)
    assert (status["years_at_goal"], status["years_judged"]) == (3, 3)
    assert "2002 (no estimate), 2004 (partial), 2006 (partial)" in told(status)["years_left_out"]


def test_the_mean_reaches_back_five_years_and_no_further():
    status = stock_status(years(100, 100, 100, None, None, None, 5, 5))
    assert (status["status"], status["geometric_mean"]) == ("not_estimable", None)
    assert "and has 2" in status["reason"]


def test_a_year_without_fish_counts_as_one():
    status = stock_status(years(1000, 0, 1000))
    assert status["geometric_mean"] == pytest.approx(100)
    assert "2002" in told(status)["zeros_as_one"]
    assert stock_status(years(0, 0, 0, 0, 0))["geometric_mean"] == 0


def test_a_range_has_three_verdicts_and_a_partial_year_none():
    judged = status_years(years(99, 100, 200, 201, -500, -5, goal=100, upper=200))
    assert [year["against_goal"] for year in judged] == ["below", "met", "met", "above", None, None]


def test_a_trend_keeps_its_years_across_a_gap():
    status = stock_status(years(1024, 512, None, None, 64, 32, 16))
    assert (status["trend"], status["declining"]) == (pytest.approx(-0.5), True)
    assert stock_status(years(*[300] * 6))["declining"] is False


def test_without_correlation_the_interval_is_the_textbooks(monkeypatch):
    monkeypatch.setattr(trend, "_CORRELATIONS", np.zeros(1))
    when, fish = np.array([1.0, 2, 4, 5, 6, 9]), np.array([500.0, 620, 410, 380, 450, 300])
    line = stats.linregress(when, np.log(fish))
    slopes = line.slope + np.array([0, -1, 1]) * stats.t.ppf(0.975, 4) * line.stderr
    assert trend.trend_of(when, fish) == pytest.approx(np.expm1(slopes))


@given(st.lists(st.sampled_from([None, -3, 0, 0.2, 1, 50, 50, 1e9]), max_size=20))
def test_any_series_gives_sound_numbers_or_reasons(spawners):
    status = stock_status(years(*spawners, 10))
    assert (status["geometric_mean"] is None) == bool(status["reason"])
    if "trend_reason" not in status:
        assert -1 <= status["trend_ci_lower"] <= status["trend"] <= status["trend_ci_upper"]


@pytest.mark.parametrize(
    ("later", "method", "is_told"),
    [(900, "pooled", True), (420, "pooled", False), (900, "calibrated_index", False)],
)
def test_a_step_where_the_method_changes_is_named(later, method, is_told):
    series = years(*[400] * 4, *[later] * 4)
    for position, year in enumerate(series):
        year["method"] = "reported" if position < 4 else method
    assert ("method_changes" in told(stock_status(series))) == is_told
