"""The adjusted estimate, on studies whose counts are at their expected values."""

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import expit
from scipy.stats import norm

from kype.analytics.mark_recapture.candidates import Candidate, Counts, Totals
from kype.analytics.mark_recapture.pooled import pooled_candidates
from kype.analytics.mark_recapture.selection import second_opinion, selection_of
from kype.analytics.selectivity.adjustment import mixture_limits
from kype.analytics.selectivity.adults import handled_by_year, lengths_by_year
from kype.analytics.selectivity.chances import MARKING, RECOVERY, fit_chances
from kype.analytics.selectivity.fish import Adults, Fish, Handled, shared_out, together

LENGTH, SEX, WEEK = (
    grid.ravel().astype(float)
    for grid in np.meshgrid(np.arange(612.5, 1150, 25), [1, -1], np.arange(36, 46))
)
SHAPE = norm.pdf(LENGTH, 870, 120) * norm.pdf(WEEK, 40.5, 2)
SHAPE /= SHAPE.sum()
AGE = np.where(LENGTH < 775, 3.0, 4.0)
UNKNOWN = np.full(len(LENGTH), np.nan)
EVEN = np.full(len(LENGTH), 0.15)
BY_LENGTH = expit(-1.8 + (LENGTH - 870) / 180)
BY_DATE = expit(-1.8 + (WEEK - 40.5) / 3)


def expected(marking, recovery, spawners=100_000):
    """Every fish dies three weeks after it passes the marking site, and every one is aged."""
    fish = spawners * SHAPE
    marks = Fish(fish * marking, LENGTH, SEX, WEEK, UNKNOWN, WEEK, AGE)
    recaptures = marks._replace(count=fish * marking * recovery, week=WEEK + 3, age=UNKNOWN)
    unmarked = marks._replace(
        count=fish * (1 - marking) * recovery, week=WEEK + 3, marking_week=UNKNOWN
    )
    return Handled(marks, recaptures, unmarked)


def blanked(fish, share, *columns):
    lacking = fish._replace(count=share * fish.count, **dict.fromkeys(columns, UNKNOWN))
    return together(fish._replace(count=(1 - share) * fish.count), lacking)


def fit(handled, dated=True):
    marked, recaptured, unmarked = (round(fish.count.sum()) for fish in handled)
    totals = Totals(Counts(marked, recaptured + unmarked, recaptured))
    [pooled] = pooled_candidates([totals], [np.random.default_rng(0)])
    return pooled, selection_of(pooled, handled, dated)


@pytest.mark.parametrize(
    ("marking", "recovery"),
    [
        (BY_LENGTH, BY_LENGTH),
        (BY_LENGTH, expit(-1.8 - (LENGTH - 870) / 180)),
        (BY_DATE, BY_DATE),
        (0.15 + 0.08 * SEX, 0.15 + 0.08 * SEX),
    ],
)
def test_selection_in_both_events_is_corrected(marking, recovery):
    pooled, selection = fit(expected(marking, recovery))
    assert pooled.estimate != pytest.approx(100_000, rel=0.15)
    assert selection.candidate.estimate == pytest.approx(100_000, rel=0.015)
    assert not selection.is_recovery_even


@pytest.mark.parametrize("chances", [(EVEN, EVEN), (BY_LENGTH, EVEN), (EVEN, BY_DATE)])
def test_one_even_event_leaves_the_pooled_estimate(chances):
    pooled, selection = fit(expected(*chances))
    assert selection.candidate.estimate == pytest.approx(pooled.estimate, rel=0.003)
    assert second_opinion(pooled, selection.candidate).candidate is pooled
    assert selection.is_recovery_even == (chances[1] is EVEN)


def test_only_a_large_correction_is_questioned():
    steep = expit(-2.5 + (LENGTH - 870) / 90)
    [caution] = fit(expected(steep, steep))[1].candidate.cautions
    assert caution.code == "large_selectivity_correction"
    assert fit(expected(BY_LENGTH, EVEN))[1].candidate.cautions == []


def test_the_curves_are_the_true_chances():
    _, selection = fit(expected(BY_LENGTH, EVEN))
    points = {one.value: one for one in selection.curves if one.attribute == "length"}
    for length in (700, 850, 1050):
        true = expit(-1.8 + (length - 870) / 180)
        assert points[length].marking_ci_lower < true < points[length].marking_ci_upper
        assert points[length].recovery == pytest.approx(0.15, abs=0.003)


@pytest.mark.parametrize("dated", [True, False])
@pytest.mark.parametrize("chance", [EVEN, BY_LENGTH, BY_DATE])
def test_draws_in_single_precision_give_the_sums_of_double(chance, dated):
    handled = expected(chance, chance, 2000)
    chances = fit_chances(Adults.of(handled), handled.marks.count.sum(), dated)
    draws, terms, count = chances.coefficients.draws, chances.terms, chances.fish.count
    p, r = (expit(draws[:, event] @ terms) for event in (MARKING, RECOVERY))
    sums = chances.for_each_draw(terms, count, lambda one_in, n: one_in.marked / one_in.found @ n)
    assert sums == pytest.approx(r / p @ count, rel=1e-5)


def test_gaps_in_the_records_widen_the_interval_and_do_not_bias():
    whole = expected(BY_LENGTH, BY_LENGTH)
    gaps = whole._replace(
        recaptures=blanked(whole.recaptures, 0.3, "marking_week"),
        unmarked=blanked(whole.unmarked, 0.6, "length_mm", "sex"),
    )
    full, partly = (fit(handled)[1].candidate for handled in (whole, gaps))
    assert partly.estimate == pytest.approx(100_000, rel=0.015)
    assert partly.se > full.se
    assert [caution.code for caution in partly.cautions] == ["selectivity_from_few_fish"]


def test_lost_tags_do_not_bias_a_correction_by_date():
    whole = expected(BY_DATE, BY_DATE)
    lost = whole._replace(recaptures=blanked(whole.recaptures, 0.5, "marking_week"))
    assert fit(lost)[1].candidate.estimate == pytest.approx(100_000, rel=0.015)


def test_unmeasured_fish_are_shared_as_the_measured_are():
    week = np.full(3, 40.0)
    fish = Fish(np.array([30, 10, 8.0]), np.array([700, 900, np.nan]), *[week] * 5)
    assert shared_out(fish, "length_mm").count.tolist() == pytest.approx([36, 12])


@pytest.mark.parametrize(
    ("at_marking", "sample"), [(1, "combined"), (0.2, "combined"), (0, "carcass")]
)
def test_ages_are_weighted_whatever_share_of_each_event_is_aged(at_marking, sample):
    marks, recaptures, unmarked = expected(BY_LENGTH, BY_LENGTH)
    handled = Handled(
        blanked(marks, 1 - at_marking, "age"),
        blanked(recaptures._replace(age=AGE), 1 - 0.5 * (1 - at_marking), "age"),
        blanked(unmarked, 0.5, "age"),
    )
    _, selection = fit(Handled(*(fish.take(fish.count > 0) for fish in handled)))
    [young] = [one for one in selection.ages if (one.sex, one.age) == ("all", 3)]
    true = SHAPE[AGE == 3].sum()
    assert unmarked.count[AGE == 3].sum() / unmarked.count.sum() < 0.6 * true
    assert young.share == pytest.approx(true, rel=0.03)
    assert young.lower < true < young.upper
    assert selection.aged_sample == sample


def test_ageing_that_favours_large_fish_is_evened_out_or_else_refused():
    def with_small_fish_aged(share):
        unaged = np.where(LENGTH < 800, 1 - share, 0)
        parts = (blanked(fish, unaged, "age") for fish in expected(BY_LENGTH, BY_LENGTH))
        return fit(Handled(*(fish.take(fish.count > 0) for fish in parts)))[1].ages

    [young] = [one for one in with_small_fish_aged(0.1) if (one.sex, one.age) == ("all", 3)]
    assert young.share == pytest.approx(SHAPE[AGE == 3].sum(), rel=0.03)
    assert with_small_fish_aged(0) == []


def test_too_little_to_fit_gives_a_reason():
    assert "7 recaptures" in fit(expected(EVEN, EVEN, 200))[1].candidate.reason
    bare = Handled(*(f._replace(length_mm=UNKNOWN, sex=UNKNOWN) for f in expected(EVEN, EVEN)))
    assert "fork length" in fit(bare, dated=False)[1].candidate.reason
    assert fit(bare)[1].candidate.strata == "Smooth curves of date"
    assert fit(bare)[1].is_recovery_even


@settings(max_examples=30)
@given(st.integers(0, 10**6), st.integers(30, 3000), st.floats(-3, 4), st.floats(-3, 3))
def test_any_study_gives_a_reason_or_ordered_finite_figures(seed, spawners, level, slope):
    rng = np.random.default_rng(seed)
    chance = expit(level + slope * (LENGTH - 870) / 120)
    marks, recaptures, unmarked = expected(chance, chance)
    fish = rng.multinomial(spawners, SHAPE)
    marked = rng.binomial(fish, chance)
    counts = marked, rng.binomial(marked, chance), rng.binomial(fish - marked, chance)
    parts = zip((marks, recaptures, unmarked), counts, strict=True)
    pooled, selection = fit(Handled(*(f._replace(count=1.0 * n).take(n > 0) for f, n in parts)))
    one = selection.candidate
    assert (one.estimate is None) == (one.reason is not None)
    if one.estimate is not None:
        assert pooled.counts.seen <= one.ci_lower <= one.estimate <= one.ci_upper < np.inf
        assert all(0 <= age.lower <= age.share <= age.upper <= 1 for age in selection.ages)


def test_the_limits_of_a_mixture_of_one_normal_are_that_normals():
    assert mixture_limits(np.full(512, 3.0), 2) == pytest.approx(norm.ppf([0.025, 0.975], 3, 2))


@pytest.mark.parametrize(
    ("standard", "adjusted", "tolerance", "method", "limits"),
    [
        # The standard interval is 0.446 wide in logs, so 4.6% is material.
        ("pooled", (1040, 790, 1300), 0, "pooled", None),
        ("pooled", (1040, 820, 1400), 0, "pooled", (820, 1400)),
        ("pooled", (1050, 820, 1400), 0, "selectivity_adjusted", None),
        ("pooled", (1050, 820, 1400), 0.1, "pooled", (820, 1400)),
        ("darroch_time", (1050, 820, 1400), 0, "selectivity_adjusted", (800, 1400)),
    ],
)
def test_when_it_is_used(standard, adjusted, tolerance, method, limits):
    value, lower, upper = adjusted
    verdict = second_opinion(
        Candidate(standard, estimate=1000, ci_lower=800, ci_upper=1250),
        Candidate("selectivity_adjusted", estimate=value, ci_lower=lower, ci_upper=upper),
        tolerance,
    )
    assert (verdict.candidate.method, verdict.limits) == (method, limits)


def test_adults_are_grouped_by_year_and_event_and_counted_by_length():
    adults = pl.DataFrame(
        [
            ("b", 2, "marked", 760, 6),
            ("a", 1, "marked", 760, 1),
            ("a", 1, "marked", 769.6, 5),
            ("a", 1, "recaptured", 770, 1),
            ("a", 1, "seen_to_leave", 770, 1),
            ("a", 1, "unmarked", None, 4),
        ],
        ["population", "run_year", "event", "length_mm", "count"],
        orient="row",
    ).with_columns(sex=pl.lit("F"), area=2, week=40, marking_week=38, age=4)
    (first, handled), (second, other) = handled_by_year(adults)
    lengths = dict(lengths_by_year(adults))[first]
    assert (first, second) == (("a", 1), ("b", 2))
    assert np.array(handled.marks).T.tolist() == [[6, 762.5, 1, 40, 2, 38, 4]]
    assert handled.recaptures.count.tolist() == [1]
    assert (handled.unmarked.count.sum(), np.isnan(handled.unmarked.length_mm).all()) == (4, True)
    assert [fish.count.sum() for fish in other] == [6, 0, 0]
    assert (lengths.marked[760], lengths.marked[770], lengths.marked.sum()) == (1, 6, 7)
    assert lengths.recaptured[770] == lengths.recaptured.sum() == lengths.inspected.sum() == 1
