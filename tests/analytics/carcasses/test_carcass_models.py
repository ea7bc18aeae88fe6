"""The open-population models, against the Lewis River's answers and calculations on paper."""

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.coverage.carcasses import Design, simulate
from kype.analytics.carcasses import closed, constant, doubts, weekly
from kype.analytics.carcasses.estimates import (
    ModelEstimate,
    adult_part,
    constant_results,
    weekly_results,
)
from kype.analytics.carcasses.periods import Periods
from kype.analytics.carcasses.surveys import survey_of_each_day
from kype.analytics.seasons.judge import Curve


def rng(seed=0):
    return np.random.default_rng(seed)


@pytest.fixture(scope="module")
def lewis(reference_data):
    """lewis(year) gives the counts of all groups together, and the agency's row for each model."""
    folder = reference_data / "field" / "lewis_chinook_carcass"
    counts = pl.read_csv(folder / "weekly_statistics.csv", try_parse_dates=True)
    answers = pl.read_csv(folder / "wdfw_abundance.csv")

    def of(year):
        days = counts.filter(year=year).group_by(pl.col("date").cast(pl.Int32))
        table = days.agg(pl.col("ni", "mi", "Ri", "ri", "zi").sum()).sort("date")
        theirs = {row["model"]: row for row in answers.filter(year=year).to_dicts()}
        return Periods(*table.to_numpy().astype(float).T), theirs

    return of


@pytest.mark.parametrize("year", range(2013, 2021))
def test_the_constant_model_is_within_half_a_percent_of_the_agencys(lewis, year):
    periods, theirs = lewis(year)
    ours = constant_results(periods)[0]
    assert ours.estimate == pytest.approx(theirs["constant"]["median"], rel=0.005)
    assert ours.se == pytest.approx(theirs["constant"]["sd"], rel=0.03)


@pytest.mark.parametrize("year", [2015, 2018, 2019, 2020])
def test_the_weekly_model_agrees_where_the_agencys_chains_mixed(lewis, year):
    periods, theirs = lewis(year)
    theirs = theirs["weekly"]
    assert theirs["rhat"] < 1.01
    ours = weekly_results(periods, rng())[0]
    assert ours.estimate == pytest.approx(theirs["median"], rel=0.03)
    assert ours.r_hat < weekly.MOST_R_HAT
    same_model = weekly_results(periods, rng(), pool=False)[0]
    assert same_model.estimate == pytest.approx(theirs["median"], rel=0.01)
    limits = same_model.ci_lower, same_model.ci_upper
    assert limits == pytest.approx((theirs["lower95"], theirs["upper95"]), rel=0.025)


def test_cormack_jolly_seber_has_the_chances_that_mra_finds(lewis):
    fit = constant.cormack_jolly_seber(lewis(2018)[0].trimmed())
    assert (fit.capture, fit.persistence) == pytest.approx((0.654876, 0.586957), abs=1e-5)
    assert fit.total.value == pytest.approx(6384, abs=0.5)


def test_schnabel_equals_fsas(lewis):
    assert closed.schnabel(lewis(2020)[0]) == pytest.approx(18_214.4, abs=0.05)


RECOVERIES = np.array([[0, 10, 5], [0, 0, 20], [0, 0, 0.0]])
THREE = Periods.of(
    7.0 * np.arange(3), np.array([50, 90, 100.0]), np.array([30, 50, 0.0]), RECOVERIES
)


def test_jollys_counts_follow_from_the_table_of_recoveries():
    assert np.array(THREE[2:]).tolist() == [[0, 10, 25], [30, 50, 0], [15, 20, 0], [0, 5, 0]]


def test_schaefer_on_paper():
    expanded = 10 * 2 * 9 + 5 * 2 * 4 + 20 * 2.5 * 4
    assert closed.schaefer(THREE, RECOVERIES) == pytest.approx(expanded - 50)


def test_a_survey_without_recaptures_joins_the_one_before():
    recoveries = np.zeros((4, 4))
    recoveries[0, [1, 3]], recoveries[1:3, 3] = (4, 1), (2, 3)
    periods = Periods.of(np.arange(4.0), np.full(4, 20.0), np.full(4, 10.0), recoveries)
    assert np.array(periods.pooled()[1:]).T.tolist() == [
        [20, 0, 10, 5, 0],
        [40, 4, 20, 5, 1],
        [20, 6, 10, 0, 0],
    ]


def test_uneven_spacing_is_allowed_for():
    """Counts at their expected values, for 90% a day and arrivals only before the first survey."""
    days, capture = np.array([0, 3, 13, 17, 27.0]), 0.5
    present = 1e5 * 0.9**days
    lag = np.arange(5) - np.arange(5)[:, None]
    again = np.triu(0.9 ** (days - days[:, None]) * capture * (1 - capture) ** (lag - 1.0), 1)
    handled = capture * present
    periods = Periods.of(days, handled, handled, handled[:, None] * again)
    fits = {result.model: result for result in constant_results(periods)}
    assert fits["constant_by_day"].estimate == pytest.approx(1e5, rel=0.001)
    assert fits["constant_by_day"].persistence == pytest.approx(0.9**7, rel=0.001)
    assert fits["constant"].estimate != pytest.approx(1e5, rel=0.01)


def test_the_same_seed_gives_the_same_estimate_and_another_nearly_the_same():
    periods = simulate(Design("", 2000, 8), rng())
    first, again, other = (weekly_results(periods, rng(seed))[0] for seed in (1, 1, 2))
    assert first == again
    assert other.estimate == pytest.approx(first.estimate, abs=0.15 * first.se)
    assert first.ci_lower < 2000 < first.ci_upper


def test_runs_that_disagree_give_a_caution(monkeypatch):
    monkeypatch.setattr(weekly, "EFFORTS", ((5, 1.05),))
    result = weekly_results(simulate(Design("", 2000, 8), rng()), rng())[0]
    assert [caution.code for caution in result.cautions] == ["sampler_unsettled"]


@settings(max_examples=25)
@given(st.integers(1, 400), st.integers(1, 6), st.floats(0.05, 0.99), st.floats(0.05, 0.99))
def test_any_study_gives_a_reason_or_at_least_the_carcasses_handled(n, surveys, found, lasting):
    periods = simulate(Design("", n, surveys, found, lasting), rng(n))
    for result in [*weekly_results(periods, rng()), *constant_results(periods)]:
        assert (result.estimate is None) == (result.reason is not None)
        if result.estimate is not None:
            assert periods.untagged.sum() <= result.ci_lower <= result.estimate <= result.ci_upper


def test_jacks_are_taken_off_at_their_measured_share():
    adults = adult_part(ModelEstimate("weekly", 1000, 30, 950, 1070), 80, 20, unmeasured=400)
    assert (adults.estimate, adults.se) == pytest.approx((800, np.hypot(24, 40)))
    assert adults.ci_lower < 0.8 * 950 < 0.8 * 1070 < adults.ci_upper


@pytest.mark.parametrize(
    ("days", "recaptures", "surveys"),
    [
        ([0, 1, 2, 6, 7, 14, 15], [(0, 3), (3, 5)], [0, 0, 0, 1, 1, 2, 2]),
        # Two reaches, each walked once a week; then the whole river, walked twice a week.
        ([0, 3, 7, 10], [(0, 2), (1, 3)], [0, 0, 1, 1]),
        ([0, 3, 7, 10], [(0, 1), (1, 2), (2, 3)], [0, 1, 2, 3]),
        ([5], [], [0]),
    ],
)
def test_days_are_cut_into_surveys(days, recaptures, surveys):
    recoveries = np.zeros((len(days), len(days)))
    for cell in recaptures:
        recoveries[cell] = 5
    assert survey_of_each_day(np.array(days, float), recoveries).tolist() == surveys


def season(*new, first=270):
    return Curve(2020, first + 7 * np.arange(len(new)), np.array(new, float))


def test_a_season_cut_short_is_told_from_a_whole_one():
    whole = season(5, 40, 100, 70, 30, 60, 40, 5)
    assert doubts.left_out(whole, [whole]) is None
    assert "last carcass survey, 2020-10-18" in doubts.left_out(season(5, 40, 100, 70), [])
    assert "first carcass survey" in doubts.left_out(season(100, 70, 30, 5), [])
    in_a_lull = season(5, 40, 100, 70, 30)
    assert doubts.left_out(in_a_lull, []) is None
    assert "other years 30%" in doubts.left_out(in_a_lull, [whole])
    assert doubts.left_out(season(5, 40, 100, 30, 2), [whole]) is None
