"""The creel formulas, against the worked survey in examples/creel and sums done on paper."""

from datetime import date

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.coverage.creel import CASES, simulate_seasons
from kype.analytics.creel import daily
from kype.analytics.creel.cards import calibrate_cards
from kype.analytics.creel.groups import Groups
from kype.analytics.creel.survey import CELL, Survey
from kype.analytics.creel.totals import estimate_totals


def one_day(rows):
    return Groups(np.zeros(rows, dtype=np.int64), 1)


def totals(days, days_open=20, of="seasons"):
    """Days of (month, area, counts, [fish of each party of 10 angler-hours]); 10-hour days."""
    counts, parties, numbers = [], [], {}
    for month, area, seen, catches in days:
        numbers[month, area] = numbers.get((month, area), 0) + 1
        day = dict(
            zip(
                CELL, ("p", 2002, area, date(2002, month, 1), "weekday", "boat", "all"), strict=True
            )
        )
        day["date"] = date(2002, month, numbers[month, area])
        counts += [day | {"time": time, "count": count} for time, count in enumerate(seen)]
        parties += [day | {"kept": fish, "anglers": 2} for fish in catches]
        parties.append(day | {"kept": 0, "anglers": 0})
    counts = pl.DataFrame(counts).with_columns(
        filled=0, in_units=False, period_hours=10, shift_chance=None
    )
    parties = (
        pl.DataFrame(parties)
        .with_row_index("party_id")
        .with_columns(units=1, hours=5, complete=True, asked_released=False, released=0)
    )
    cells = counts.select(CELL).unique().with_columns(days_open=days_open, species_known=True)
    catches = parties.select(
        "population",
        "run_year",
        "party_id",
        "kept",
        "released",
        species=pl.lit("chinook"),
        origin=pl.lit("unknown"),
        is_own=True,
    )
    tables = estimate_totals(Survey.from_tables(cells, counts, parties), catches)
    return getattr(tables, of).to_dicts()


def test_effort_of_the_worked_day():
    effort = daily.effort(np.array([12.0, 20, 16, 8]), one_day(4), np.array([12.0]))
    assert (effort.value[0], effort.variance[0]) == pytest.approx((168, 864))


def test_rate_of_completed_trips_on_the_worked_day():
    rate = daily.ratio_of_means(np.array([1.0, 0, 2, 0]), np.array([8.0, 5, 12, 5]), one_day(4))
    assert (rate.value[0], rate.variance[0]) == pytest.approx((0.1, 0.00174815), abs=5e-9)


def test_rate_of_trips_in_progress():
    # Ratios 0.5, 0 and 0.25: squares of 0.125 about their mean, over 3 x 2.
    rate = daily.mean_of_ratios(np.array([1.0, 0, 2]), np.array([2.0, 5, 8]), one_day(3))
    assert (rate.value[0], rate.variance[0]) == pytest.approx((0.25, 0.125 / 6))


def test_short_trips_are_dropped_only_from_a_mean_of_ratios():
    hours, roving = np.array([0.4, 0.5, 0.4, 0]), np.array([True, True, False, False])
    assert daily.usable_trips(np.ones(4), hours, roving).tolist() == [False, True, True, False]


def test_one_count_a_day_has_no_finite_population_correction():
    (season,) = totals([(8, "bay", [count], []) for count in (10, 20, 30)])
    assert (season["effort"], season["effort_se"] ** 2) == pytest.approx((4000, 20**2 * 10_000 / 3))


def test_imputed_day_is_jackknifed():
    days = [(8, "bay", [10, 10], [1] * 3), (8, "bay", [20, 20], [3] * 3), (8, "bay", [30, 30], [9])]
    (season,) = totals(days, days_open=6)
    # Catches 10, 60 and 300 x 0.2. Deleting each day leaves sums of 150, 40 and 70.
    between = 6 * 3 * np.var([150, 40, 70], ddof=1) / 3
    # The rates scatter by 0.02: 300^2 x 0.02 for the day's own rate, and half that for the mean.
    assert season["kept"] == pytest.approx(260)
    assert season["kept_se"] ** 2 == pytest.approx(between + 2 * 2700)
    assert season["kept_imputed_share"] == pytest.approx(60 / 130)


def test_a_single_donor_day_still_carries_the_error_of_its_rate():
    (season,) = totals([(8, "bay", [10, 10], [0, 1, 2]), (8, "bay", [10, 10], [])])
    # The total is 2,000 hours times one rate, whose variance is 0.01 / 3.
    assert season["kept_se"] ** 2 == pytest.approx(2000**2 * 0.01 / 3)


def test_lone_day_borrows_the_cv_of_its_area_from_earlier_months_only():
    varied = [(8, "bay", [count] * 2, []) for count in (10, 20, 30)]
    lone = [(month, "bay", [40, 40], []) for month in (7, 9)]
    other = [(9, "river", [count] * 2, []) for count in (1, 99)]
    july, _, september, _ = totals(varied + lone + other, of="strata")
    assert september["effort_se"] ** 2 == pytest.approx(20 * 19 * (0.5 * 400) ** 2)
    assert july["effort_se"] ** 2 == pytest.approx(20 * 19 * 400**2)
    assert (july["effort_assumed"], september["effort_assumed"]) == (1, 0)


@pytest.mark.parametrize("counts", [[0], [0, 0], [5], [5, 5]])
def test_lone_day_never_has_a_variance_of_zero(counts):
    (season,) = totals([(8, "bay", counts, [0, 0, 0])])
    assert season["effort_se"] > 0
    assert season["kept_se"] > 0


def test_areas_that_rise_and_fall_together_vary_as_one():
    def area(name, scale):
        return [(8, name, [count * scale] * 2, []) for count in (10, 20, 60)]

    (apart,), (joined,) = totals(area("a", 1) + area("b", 2)), totals(area("a", 3))
    assert apart["effort_se"] == pytest.approx(joined["effort_se"])
    # Three days give t = 4.303.
    assert apart["effort_upper"] - apart["effort"] == pytest.approx(
        4.303 * apart["effort_se"], rel=1e-4
    )


DAYS = st.lists(
    st.tuples(
        st.sampled_from([8, 9]),
        st.sampled_from(["bay", "river"]),
        st.lists(st.integers(0, 40), min_size=1, max_size=3),
        st.lists(st.integers(0, 3), max_size=4),
    ),
    min_size=1,
    max_size=10,
)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(DAYS)
def test_any_survey_adds_up_and_keeps_august_apart_from_september(days):
    (season,), strata = totals(days), totals(days, of="strata")
    for name in ("effort", "kept"):
        parts = [stratum[name] for stratum in strata if stratum[name] is not None]
        fished = any(stratum["effort"] > 0 for stratum in strata if stratum[name] is not None)
        grounded = fished or len(parts) == len(strata)
        assert season[name] == (pytest.approx(sum(parts)) if grounded else None)
        if grounded:
            assert 0 <= season[f"{name}_lower"] <= season[name] <= season[f"{name}_upper"] < np.inf
    if august := [day for day in days if day[0] == 8]:
        assert totals(august, of="strata") == [s for s in strata if s["month_start"].month == 8]


@pytest.mark.parametrize("case", CASES[2:4], ids=lambda case: case.name)
def test_simulated_seasons_with_gaps_are_unbiased_and_covered(case):
    seasons = simulate_seasons(case, 400).filter(kept_missing=0)
    covered = seasons["true_kept"].is_between(seasons["kept_lower"], seasons["kept_upper"])
    assert seasons["kept"].sum() / seasons["true_kept"].sum() == pytest.approx(1, abs=0.02)
    assert covered.mean() >= 0.93


def cards(*years):
    columns = {"reported_harvest": pl.Float64, "creel_kept": pl.Float64, "creel_se": pl.Float64}
    frame = pl.DataFrame(list(years), schema=columns, orient="row").with_row_index("run_year")
    return calibrate_cards(frame.with_columns(population=pl.lit("p"))).to_dicts()


def test_cards_are_corrected_with_the_variance_of_a_prediction():
    *_, year = cards((100, 100, 5), (200, 240, 5), (300, 420, 5), (1000, None, None))
    assert (year["mean_ratio"], year["mean_ratio_se"]) == pytest.approx((1.2, 0.2 / 3**0.5))
    assert (year["corrected"], year["corrected_se"]) == pytest.approx((1200, 200 * (4 / 3) ** 0.5))


def test_ratios_that_agree_keep_the_creel_error():
    *_, year = cards((100, 120, 30), (200, 240, 60), (100, None, None))
    assert year["corrected_se"] == pytest.approx(30 * 1.5**0.5)


def test_one_calibration_year_gives_no_error_and_empty_cards_no_ratio():
    empty, _, year = cards((0, 10, 3), (100, 150, 10), (200, None, None))
    assert (empty["ratio"], year["corrected"], year["corrected_se"]) == (None, 300, None)
