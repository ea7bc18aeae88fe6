"""Merging, sharing out and recommending, on tallies."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kype.analytics.mark_recapture.assessment import Study, assess
from kype.analytics.mark_recapture.by_class import FishClass, by_class, finer_sizes
from kype.analytics.mark_recapture.candidates import Candidate, Counts, Totals
from kype.analytics.mark_recapture.change_in_ratio import MaleShare, change_in_ratio
from kype.analytics.mark_recapture.cross_tallies import NONE, Releases, Sample
from kype.analytics.mark_recapture.departures import at_large
from kype.analytics.mark_recapture.pooled import pooled_candidates
from kype.analytics.mark_recapture.recommendation import recommend
from kype.analytics.mark_recapture.significance import Outcome
from kype.analytics.mark_recapture.subsamples import pooled_subsample_se, subsample_se

BREAKS = (600, 800, 1000, None)


def sizes(*counts):
    return [
        FishClass("all", f"class {i}", BREAKS[i], BREAKS[i + 1], *fish)
        for i, fish in enumerate(counts)
    ]


def test_a_thin_size_class_joins_its_neighbour():
    classes = sizes((99, 199, 19), (90, 80, 6), (9, 19, 3))
    result, parts = by_class("by_size", classes, Totals(Counts(198, 298, 28)))
    assert result.eligible
    assert result.estimate == pytest.approx(999 + 999)
    assert result.unmerged_estimate == pytest.approx(999 + 1052 + 49)
    assert [part.fish.size_class for part in parts if part.used] == ["class 0", "800+"]


def test_fish_of_no_class_are_shared_out_up_to_five_percent():
    classes = sizes((57, 100, 10), (38, 100, 10))
    result, _ = by_class("by_size", classes, Totals(Counts(100, 200, 20)))
    assert result.estimate == pytest.approx((61 + 41) * 101 / 11 - 2)
    result, _ = by_class("by_size", classes, Totals(Counts(101, 200, 20)))
    assert result.estimate is None
    assert "5.9% of the marked fish" in result.reason


def test_selectivity_inside_the_size_classes_is_said_aloud():
    bins, totals = (
        sizes((99, 99, 9), (199, 199, 39), (399, 399, 159)),
        Totals(Counts(697, 697, 207)),
    )
    [caution] = finer_sizes(Candidate("by_size", estimate=2700), bins, totals)
    assert "give 2,997 (+11%)" in caution
    assert "size_breaks_mm to 800;1000" in caution
    assert finer_sizes(Candidate("by_size", estimate=2950), bins, totals) == []
    one_event = sizes((99, 99, 9), (199, 99, 19), (399, 99, 39))
    assert (
        finer_sizes(Candidate("pooled", estimate=9), one_event, Totals(Counts(697, 297, 67))) == []
    )


def study(released, recaptured, unmarked, unreadable=None):
    """Field tallies with a week for each row and column, all in one area."""
    released, recaptured, unmarked = (np.array(x, float) for x in (released, recaptured, unmarked))
    height, width = recaptured.shape
    found = np.append(recaptured.ravel(), unreadable or np.zeros(width))
    marking_week = np.append(np.repeat(40 + np.arange(height), width), np.full(width, NONE))
    unset, week = np.full(len(found), NONE), np.tile(45 + np.arange(width), height + 1)
    others = np.append(np.zeros(height * width), unmarked)
    sample = Sample(week, unset, unset * 0, unset, marking_week, unset, unset, found, others)
    none = np.full(height, NONE)
    releases = Releases(40 + np.arange(height), none, none, released, released * 0)
    totals = Totals(Counts(released.sum(), found.sum() + unmarked.sum(), found.sum()))
    [pooled] = pooled_candidates([totals], [np.random.default_rng(1)])
    return Study(pooled, totals, field_tallies=(releases, sample), area_names=["river"])


def by_time(one):
    return next(c for c in assess([one])[0].candidates if c.method == "darroch_time")


def test_thin_weeks_are_merged_and_the_merging_is_recorded():
    # Merged, this is 2,000 and 4,000 fish, 10% and 20% marked, at their expected counts.
    recaptured = [[3, 1, 0], [67, 12, 2], [100, 148, 2]]
    result = by_time(study([10, 190, 800], recaptured, [1030, 700, 35]))
    assert result.estimate == pytest.approx(6000)
    assert result.strata == (
        "Marking weeks 40-41 | 42 (merged from 3); recovery weeks 45 | 46-47 (merged from 3)"
    )


def test_rows_that_cannot_be_told_apart_are_merged_and_no_others():
    recaptured = [[35, 8, 1], [35, 8, 1], [10, 60, 90]]
    result = by_time(study([100, 100, 800], recaptured, [670, 384, 378]))
    assert result.estimate == pytest.approx(200 * 10 + 800 * 5)
    assert result.strata == "Marking weeks 40-41 | 42 (merged from 3); recovery weeks 45 | 46 | 47"


def test_one_row_left_is_not_a_stratified_estimate():
    result = by_time(study([200, 200], [[20, 20], [20, 20]], [300, 500]))
    assert result.estimate is None
    assert "near singular" in result.reason


def test_lost_tags_are_shared_as_their_own_column_is():
    result = by_time(study([200, 800], [[35, 15], [50, 150]], [1030, 735], unreadable=[85, 0]))
    assert result.estimate == pytest.approx(6000)


@given(st.integers(1, 5), st.integers(1, 6), st.data())
def test_any_year_gives_each_method_a_number_or_a_reason(height, width, data):
    def counts(size, most):
        return data.draw(st.lists(st.integers(0, most), min_size=size, max_size=size))

    recaptured = np.reshape(counts(height * width, 25), (height, width))
    released = recaptured.sum(axis=1) + counts(height, 400) + 1
    [year] = assess([study(released, recaptured, np.add(counts(width, 500), 1), counts(width, 6))])
    assert year.chosen in year.candidates
    for one in year.candidates:
        assert (one.estimate is None) == (one.reason is not None)
        assert one.estimate is None or one.ci_lower <= one.estimate <= one.ci_upper < np.inf


@pytest.mark.parametrize(
    ("traced", "untraced", "left"), [([0, 30], 10, [100, 260]), ([0, 4], 40, [90, 266])]
)
def test_untraced_departures_follow_the_traced_or_else_the_releases(traced, untraced, left):
    week, removed = np.array([40, 41, NONE]), np.array([*traced, untraced], float)
    releases = at_large(week, week, week, np.array([100.0, 300, 0]), removed, 2 * removed)
    assert releases.marked == pytest.approx(left)
    assert releases.removed_variance.sum() == pytest.approx(2 * removed.sum())


def test_a_departure_known_only_by_its_batch_is_shared_among_that_weeks_subsamples():
    week, subsample = np.array([40, 40, 40, 41]), np.array([NONE, 0, 1, 0])
    marked, removed = np.array([0.0, 30, 10, 50]), np.array([8.0, 0, 0, 0])
    releases = at_large(week, week, subsample, marked, removed, removed)
    assert releases.subsample.tolist() == [0, 1, 0]
    assert releases.marked == pytest.approx([24, 8, 50])


def test_subsample_variance_on_paper():
    assert subsample_se([90, 100, 110, 120]) == pytest.approx((500 / 12) ** 0.5)
    assert subsample_se([90, None, 110, 120]) is None


def test_subsample_variance_is_on_average_a_little_over_sebers():
    # A group's own estimate gains nothing from the other groups' marks, so it varies more.
    rng, groups = np.random.default_rng(2), np.arange(8)
    variances = []
    for found in rng.multivariate_hypergeometric([250] * 8 + [38_000], 8000, 2000).astype(float):
        releases = Releases(groups, groups, groups, np.full(8, 250.0), np.zeros(8))
        sample = Sample(*[groups] * 7, found[:8], np.full(8, found[8] / 8))
        variances.append(pooled_subsample_se(releases, sample, 8) ** 2)
    assert 1 < np.mean(variances) / (2001 * 8001 * 1600 * 7600 / 401**2 / 402) < 1.15


@pytest.mark.parametrize(
    ("from_carcasses", "told"), [(True, ["sexes_from_carcasses"]), (False, [])]
)
def test_carcasses_are_a_poor_guide_to_the_sex_ratio(from_carcasses, told):
    shares = (MaleShare(share, 1000) for share in (0.5, 0.8, 0.3))
    assert codes(change_in_ratio(*shares, catch=4000, from_carcasses=from_carcasses)) == told


def test_a_catch_of_the_wrong_sex_gives_no_change_in_ratio():
    shares = (MaleShare(share, 1000) for share in (0.5, 0.4, 0.3))
    assert "cannot have moved" in change_in_ratio(*shares, catch=4000).reason


def stratified(method, estimate, p_values=(0.01, 0.01), eligible=True):
    recovery, share = (Outcome(p_value=p) for p in p_values)
    return Candidate(
        method, estimate=estimate, eligible=eligible, recovery_rate=recovery, marked_share=share
    )


POOLED = Candidate("pooled", estimate=1000, ci_lower=900, ci_upper=1150)


@pytest.mark.parametrize(
    ("others", "method", "caution"),
    [
        ([stratified("by_sex", 1050), stratified("by_size", 880)], "by_size", "may be biased"),
        ([stratified("by_sex", 1300, eligible=False)], "pooled", "may be biased"),
        ([stratified("by_sex", 1300, (0.01, 0.06))], "pooled", "outside the pooled interval"),
        ([stratified("by_sex", 1100, (0.06, 0.01))], "pooled", None),
    ],
)
def test_it_takes_both_tests_to_overturn_pooling(others, method, caution):
    advice = recommend(POOLED, others)
    assert advice.candidate.method == method
    assert caution in advice.caution if caution else advice.caution is None


def codes(one):
    return [caution.code for caution in one.cautions]


@pytest.mark.parametrize(("recaptured", "told"), [(6, ["few_recaptures"]), (7, [])])
def test_few_recaptures(recaptured, told):
    assert codes(study([100], [[recaptured]], [200]).pooled) == told


@pytest.mark.parametrize(
    ("method", "recaptured", "told"),
    [("by_sex", 7, []), ("by_sex", 6, ["thin_stratum"]), ("by_sex_size", 7, ["same_as_by_sex"])],
)
def test_a_sum_that_cannot_be_recommended_says_why(method, recaptured, told):
    classes = [FishClass(sex, "600+", 600, None, 50, 80, recaptured) for sex in "FM"]
    result, _ = by_class(method, classes, Totals(Counts(100, 160, 2 * recaptured)))
    assert codes(result) == told


@pytest.mark.parametrize(
    ("unmarked", "told"), [([1030, 735], ["uneven_sampling"]), ([850, 825], [])]
)
def test_the_pooled_estimate_is_questioned_where_both_events_were_uneven(unmarked, told):
    year = study([200, 800], [[70, 15], [100, 150]], unmarked)
    assess([year])
    assert codes(year.pooled) == told


@pytest.mark.parametrize(
    ("bins", "told"),
    [
        ([(99, 99, 9), (199, 199, 39), (399, 399, 159)], ["finer_size_classes"]),
        ([(99, 99, 29), (199, 199, 59), (399, 399, 119)], []),
    ],
)
def test_finer_size_classes_question_the_estimate_in_use(bins, told):
    year = study([697], [[207]], [490])
    year.length_bins = sizes(*bins)
    assert codes(assess([year])[0].chosen) == told


@pytest.mark.parametrize(
    ("released", "recaptured", "unmarked", "told"),
    [
        ([200, 800], [[70, 15], [100, 150]], [1030, 735], []),
        ([40, 160], [[4, 1], [3, 5]], [52, 30], ["darroch_unsteady"]),
        ([400, 800], [[70, 15, 15], [100, 150, 150]], [1030, 500, 970], ["darroch_fits_poorly"]),
        ([99, 99, 800], [[35, 8], [35, 7], [100, 150]], [1030, 735], ["strata_not_as_given"]),
    ],
)
def test_cautions_on_a_table_of_strata(released, recaptured, unmarked, told):
    year = study(released, recaptured, unmarked)
    releases, sample = year.field_tallies
    year.field_tallies = (
        releases._replace(marking_stratum=releases.marking_week),
        sample._replace(marking_stratum=sample.marking_week, time_stratum=sample.week),
    )
    assert codes(by_time(year)) == told
