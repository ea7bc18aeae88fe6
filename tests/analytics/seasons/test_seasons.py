"""Whether a weir or a tagging study saw the whole season, and whether reaches are the same."""

from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kype.analytics.calibration.reach_lists import align, calibrated_list
from kype.analytics.mark_recapture import season as tagging
from kype.analytics.seasons.curve import Part
from kype.analytics.seasons.judge import Curve, day_of_run, first_lack, lacks, settle
from kype.analytics.seasons.running_totals import are_running_totals
from kype.analytics.seasons.standards import CARCASSES, SURVEYS, TAGGING_TOTALS, WEIR
from kype.analytics.weirs.repeats import added_sites

DAYS = np.arange(240, 360)


def run(run_year=2020, peak=290, seen=DAYS, size=4000, rng=None):
    expected = size * np.exp(-(((seen - peak) / 12) ** 2) / 2) / (12 * np.sqrt(2 * np.pi))
    return Curve(run_year, seen, (rng.poisson(expected) if rng else expected.round()) * 1.0)


def study(run_year=2020, marked=DAYS, recovered=DAYS, peak=290, rng=None):
    return tagging.Events(
        run(run_year, peak, marked, 600, rng), run(run_year, peak + 18, recovered, 500, rng)
    )


def without(first, last):
    return DAYS[(first > DAYS) | (last < DAYS)]


HISTORY = [study(2018), study(2019)]


@pytest.mark.parametrize(
    ("year", "others", "words"),
    [
        (study(), HISTORY, None),
        (study(marked=DAYS[:52], recovered=DAYS[:52]), HISTORY, "unfinished"),
        (study(marked=DAYS[:52], recovered=DAYS[:52]), [], "unfinished"),
        (study(recovered=DAYS[:70]), HISTORY, "last day of recovery"),
        (study(marked=DAYS[50:], recovered=DAYS[68:]), HISTORY, "begun earlier"),
        (study(marked=without(281, 299), recovered=without(299, 317)), [], "20 days passed"),
        # Fish that one event misses are still estimated from the other.
        (study(marked=DAYS[50:]), HISTORY, None),
        (study(marked=without(281, 299)), HISTORY, None),
        (study(2017, recovered=DAYS[:70]), HISTORY, None),
    ],
)
def test_a_tagging_season(year, others, words):
    doubt = tagging.doubt_about(year, others)
    assert doubt is None if words is None else words in doubt


def test_recoveries_that_stop_at_their_peak_are_told_without_other_years():
    [caution] = tagging.lesser_doubts(study(recovered=DAYS[:70]), [])
    assert caution.code == "season_may_be_open"
    assert tagging.lesser_doubts(study(), []) == ()


def zeroed(curve, first, last):
    return Curve(
        2020, curve.days, np.where((curve.days < first) | (curve.days > last), curve.fish, 0)
    )


@pytest.mark.parametrize(
    ("season", "words"),
    [
        (run(), None),
        (run(seen=DAYS[:50]), "not tailed off"),
        (run(seen=without(288, 292)), "days that have no count"),
        (replace(run(), missed_in_part_days=200), "only in part"),
        (zeroed(run(), 288, 290), "stand between days"),
        (zeroed(run(), 280, 400), "are zeros from"),
        # Pulled after a first, small pulse.
        (run(peak=230, seen=np.arange(180, 280)), "days that it missed"),
    ],
)
def test_a_weirs_season(season, words):
    doubt = first_lack(season, WEIR, [run(2018), run(2019)])
    assert doubt is None if words is None else words in doubt


@given(st.integers(0, 2**32), st.integers(283, 297))
def test_a_whole_season_a_week_early_or_late_raises_no_doubt(seed, peak):
    rng = np.random.default_rng(seed)
    assert tagging.doubt_about(study(peak=peak, rng=rng), HISTORY) is None
    assert first_lack(run(peak=peak, rng=rng), WEIR, [run(2018), run(2019)]) is None


@pytest.mark.parametrize(
    ("signs", "counts", "parts"),
    [
        (CARCASSES, (49, 100, 49), set()),
        (CARCASSES, (50, 100, 50), {Part.START, Part.END}),
        (SURVEYS["area_under_curve"], (50, 100, 50), set()),
        (SURVEYS["area_under_curve"], (51, 100, 50), {Part.START}),
        (SURVEYS["redd_expansion"], (30, 30, 10), set()),
        (SURVEYS["redd_expansion"], (30, 30, 11), {Part.END}),
        (SURVEYS["peak_expansion"], (0, 100, 96), {Part.END}),
        (SURVEYS["peak_expansion"], (0, 0, 0), set()),
    ],
)
def test_each_method_has_its_own_limit_for_an_open_end(signs, counts, parts):
    assert set(lacks(Curve.outline(*counts), signs)) == parts


MARKED = np.array([1, 3, 4, 9, 15, 22, 31, 28, 20, 13, 8, 5, 2, 1])


@pytest.mark.parametrize(
    ("fish", "words"),
    [
        (MARKED, None),
        (MARKED.cumsum(), "running totals"),
        ([*MARKED, MARKED.sum()], "162 on the last day"),
        ([MARKED.sum(), *MARKED], "162 on the first day"),
        (run(seen=DAYS[20:51]).fish, None),  # cut at its peak
        ([100], None),
        ([100, 100], None),
    ],
)
def test_totals_among_a_tagging_events_days(fish, words):
    found = first_lack(Curve(2020, DAYS[: len(fish)], np.array(fish, float)), TAGGING_TOTALS)
    assert words in found if words else found is None


def test_the_users_word_decides_and_the_doubt_is_kept():
    assert settle("Cut.", None).reason == "Cut."
    assert "not complete" in settle(None, False).reason
    assert settle(None, True) == (None, ())
    reason, [caution] = settle("Cut.", True)
    assert (reason, caution.sentence.endswith("Cut.")) == (None, True)


def test_an_index_is_kept_to_the_calibrated_reaches():
    usual = calibrated_list([{"A": 30, "B": 10}] * 4 + [{"A": 30, "B": 10, "C": 2}])
    assert usual == {"A": 30, "B": 10}
    assert align({"A": 60, "B": 20}, usual) == (1, None, ())
    assert align({"A": 60, "B": 20, "C": 10}, usual).factor == pytest.approx(40 / 30)
    assert "lacks reach B of the calibrated list" in align({"A": 60}, usual).reason
    assert "+50%" in align({"A": 60}, usual).reason


def written(first, last, fish):
    counts = run().fish
    counts[(first <= DAYS) & (last >= DAYS)] = fish
    return counts


@pytest.mark.parametrize(
    ("fish", "has_history", "words"),
    [
        (run().fish, True, None),
        (written(292, 360, 0), False, "as if counting had stopped"),
        (written(322, 360, 0), False, None),
        (written(240, 284, 0), True, "if the weir was out"),
        (written(240, 284, 0), False, None),  # as when a freshet starts the run
        (written(287, 293, 2), False, "not fish-tight"),
        (run().fish.cumsum(), False, "running totals"),
        (np.append(run().fish[1:], run().total), False, "the season's total"),
    ],
)
def test_what_is_written_in_place_of_a_days_count(fish, has_history, words):
    others = [run(2018), run(2019)] * has_history
    doubt = first_lack(Curve(2020, DAYS, fish), WEIR, others)
    assert words in doubt if words else doubt is None


def test_sites_are_not_added_without_asking():
    [asked] = added_sites({"sonar": 900, "tower": 400})
    assert (asked.code, asked.otherwise) == ("sites_may_repeat", 900)
    assert list(added_sites({"sonar": 900, "tower": 0})) == []


@pytest.mark.parametrize("seed", range(20))
def test_running_totals_are_told_from_counts_despite_a_dip(seed):
    rng = np.random.default_rng(seed)
    usual = 60 * np.exp(-0.5 * ((np.arange(45) - 20) / 7) ** 2)
    daily = rng.poisson(usual * rng.lognormal(0, 0.4, 45)).astype(float)
    daily[30] = -4
    assert are_running_totals(daily.cumsum())
    assert not any(are_running_totals(daily[:days]) for days in range(14, 46))


def test_days_count_from_new_year_through_leap_years_and_centuries():
    days = pl.DataFrame({"run_year": range(1850, 2150)})
    days = days.with_columns(date=pl.date(pl.col("run_year") + 1, 3, 1))
    expected = [(day - date(year, 1, 1)).days for year, day in days.rows()]
    assert days.select(day_of_run())["day"].to_list() == expected
