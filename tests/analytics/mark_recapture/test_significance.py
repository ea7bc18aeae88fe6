import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2_contingency, ks_2samp

from kype.analytics.mark_recapture.merging import group_sums, merge_until
from kype.analytics.mark_recapture.significance import equal_shares, independence, same_lengths
from kype.analytics.mark_recapture.tables import judged_tests


def assert_is_pearson(outcome, counts):
    peer = chi2_contingency(counts, correction=False)
    assert outcome[:3] == pytest.approx((peer.statistic, peer.dof, peer.pvalue))


def test_two_groups_get_no_continuity_correction():
    assert_is_pearson(equal_shares([10, 25], [100, 120], "any"), [[10, 90], [25, 95]])


def test_a_thin_week_joins_its_smaller_neighbour_and_a_thin_area_the_next_thinnest():
    hits, totals = [20, 1, 30, 9], [100, 5, 200, 60]
    assert_is_pearson(equal_shares(hits, totals, "neighbours"), [[21, 84], [30, 170], [9, 51]])
    assert_is_pearson(equal_shares(hits, totals, "any"), [[20, 80], [30, 170], [10, 55]])
    as_given = equal_shares(hits, totals, "none")
    assert as_given.df == 3
    assert "under 5" in as_given.caution


@pytest.mark.parametrize(
    ("hits", "totals", "reason"),
    [
        ([5, 0], [50, 0], "fewer than two groups"),
        ([0, 0], [50, 60], "same category"),
        ([2, 3], [50, 60], "Too few"),
        ([4, 30], [1, 60], "more recaptures"),
    ],
)
def test_a_test_that_cannot_be_made_says_why(hits, totals, reason):
    outcome = equal_shares(hits, totals, "neighbours")
    assert outcome.p_value is None
    assert reason in outcome.reason


def test_independence_merges_only_what_is_thin():
    counts = np.array([[30, 10, 5], [0, 0, 0], [10, 30, 20], [0, 1, 2.0]])
    assert_is_pearson(independence(counts, True), [[30, 10, 5], [10, 31, 22]])
    assert "Too few" in independence(np.ones((3, 3)), True).reason


@pytest.mark.parametrize("shift", [0, 15, 30])
def test_length_test_is_close_to_scipys_exact_one(shift):
    rng = np.random.default_rng(shift)
    samples = [rng.normal(800 + mm, 90, n).astype(int) for mm, n in ((0, 600), (shift, 80))]
    peer = ks_2samp(*samples, method="exact")
    ours = same_lengths(*(np.bincount(lengths, minlength=1500) for lengths in samples))
    assert ours.statistic == pytest.approx(peer.statistic)
    assert ours.p_value == pytest.approx(peer.pvalue, rel=0.1)


@given(st.lists(st.integers(0, 30), min_size=1, max_size=15), st.integers(1, 20))
def test_merging_keeps_order_and_reaches_the_minimum(sizes, minimum):
    groups = merge_until(sizes, minimum)
    assert [index for group in groups for index in group] == list(range(len(sizes)))
    assert len(groups) == 1 or min(group_sums(sizes, groups)) >= minimum
    if min(sizes) >= minimum:
        assert len(groups) == len(sizes)


@pytest.mark.parametrize(("hits", "told"), [([2, 4], ["rough_p_value"]), ([12, 14], [])])
def test_a_table_that_may_not_be_merged_has_a_rough_p_value_if_it_is_thin(hits, told):
    year = {"population": "elk", "run_year": 2020, "test": "mark_by_week", "data_source": ""}
    outcome = equal_shares(hits, [40, 40], "none")
    tests = pl.DataFrame([year | outcome._asdict()]).cast({"caution": pl.String})
    [row] = judged_tests(tests).to_dicts()
    assert [one["code"] for one in row["cautions"] or []] == told
