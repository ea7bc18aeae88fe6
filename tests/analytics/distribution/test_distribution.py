"""Spawners by habitat."""

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from kype.analytics.cautions import Caution, to_cell
from kype.analytics.distribution.shares import spawner_distribution
from kype.analytics.distribution.tables import distribution_table


def mainstem(n, tracked, estimate=1000.0):
    row = {"population": "River", "run_year": 2000, "habitat": "mainstem", "n": n}
    row |= {"tracked": tracked, "estimate": estimate, "se": 100, "ci_lower": 820, "ci_upper": 1230}
    return spawner_distribution(pl.DataFrame([row])).row(0, named=True)


def test_share_and_number_carry_both_errors():
    # var(p) = 0.8 x 0.2 / 24; var = 1000^2 var(p) + 0.64 x 100^2 - 100^2 var(p) = 13,000.
    found = mainstem(20, 25)
    assert (found["proportion"], found["estimate"]) == pytest.approx((0.8, 800))
    assert found["se"] ** 2 == pytest.approx(13_000)


def test_without_an_escapement_there_is_still_a_share():
    found = mainstem(26, 34, estimate=None)
    assert found["proportion_se"] == pytest.approx(0.0738, abs=5e-5)
    assert (found["estimate"], found["se"], found["ci_upper"]) == (None, None, None)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(0, 60), st.integers(0, 60))
def test_limits_are_wilsons_and_hold_the_estimate(n, others):
    found = mainstem(n, n + others)
    if n + others == 0:
        assert found["proportion"] is None
        return
    wilson = stats.binomtest(n, n + others).proportion_ci(method="wilson")
    assert (found["proportion_ci_lower"], found["proportion_ci_upper"]) == pytest.approx(wilson)
    assert found["ci_lower"] <= found["estimate"] < found["ci_upper"]


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({}, []),
        ({"tracked": 9}, ["few_tracked"]),
        ({"unplaced": 2}, ["spawners_unplaced"]),
        ({"se": None}, ["no_stated_error"]),
        ({"escapement_cautions": to_cell([Caution("below_count", "Low.")])}, ["below_count"]),
    ],
)
def test_cautions(changes, codes):
    row = {"population": "River", "run_year": 2000, "habitat": "mainstem", "n": 5, "tracked": 10}
    row |= {"estimate": 1000, "se": 100, "ci_lower": 820, "ci_upper": 1230, "unplaced": 0}
    row |= {"escapement_cautions": None, "data_source": "summaries"}
    found = distribution_table(pl.DataFrame([row | changes])).row(0, named=True)
    assert [caution["code"] for caution in found["cautions"]] == codes
