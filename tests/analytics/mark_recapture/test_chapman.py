import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import hypergeom

from kype.analytics.mark_recapture.bootstrap import bootstrap
from kype.analytics.mark_recapture.chapman import chapman, mid_p_interval


@st.composite
def studies(draw):
    marked, inspected = draw(st.integers(1, 3000)), draw(st.integers(1, 3000))
    return marked, inspected, draw(st.integers(1, min(marked, inspected)))


def test_worked_on_paper():
    estimate = chapman(9, 19, 4)
    assert estimate.value == 10 * 20 / 5 - 1
    assert estimate.variance == 10 * 20 * 5 * 15 / (25 * 6)


def test_large_counts_do_not_overflow():
    counts = [np.array([n], dtype=np.int32) for n in (50_000, 60_000, 3_000)]
    estimate = chapman(*counts)
    lower, upper = mid_p_interval(*counts)
    assert estimate.value == pytest.approx(50_001 * 60_001 / 3_001 - 1)
    assert estimate.variance == pytest.approx(50_001 * 60_001 * 47_000 * 57_000 / 3_001**2 / 3_002)
    assert upper - lower == pytest.approx(2 * 1.96 * estimate.se, rel=0.01)


def test_two_sample_cases_agree_with_fsa(reference_data):
    text = (reference_data / "reference/mark_recapture.json").read_text(encoding="utf-8")
    cases = json.loads(text)["two_sample"]
    assert len(cases) == 11
    for case in cases:
        counts = [[case[name]] for name in ("marked", "inspected", "recaptured")]
        assert chapman(*counts).value == pytest.approx(case["fsa_chapman"])
        assert chapman(*counts).variance == pytest.approx(case["fsa_variance"])
        if case["recaptured"] >= 7:
            # FSA's exact interval is a little wider than mid-p, and it searches on a grid.
            (lower,), (upper,) = mid_p_interval(*counts)
            exact_lower, exact_upper = case["fsa_hypergeometric_ci95"]
            assert lower == pytest.approx(exact_lower, rel=0.1)
            assert upper == pytest.approx(exact_upper, rel=0.15)


@given(studies())
def test_limits_are_the_last_abundances_that_mid_p_accepts(study):
    marked, inspected, recaptured = study
    (lower,), (upper,) = mid_p_interval([marked], [inspected], [recaptured])

    def share_below(abundance):
        outcomes = np.arange(recaptured + 1)
        chances = np.exp(hypergeom.logpmf(outcomes, int(abundance), marked, inspected))
        return chances.sum() - chances[-1] / 2

    seen = marked + inspected - recaptured
    slack = 1e-6
    assert seen <= lower <= upper
    assert share_below(lower) > 0.025 - slack
    assert lower == seen or share_below(lower - 1) < 0.025 + slack
    assert share_below(upper) < 0.975 + slack
    assert share_below(upper + 1) > 0.975 - slack


@given(st.lists(studies(), min_size=2, max_size=5))
def test_an_interval_does_not_depend_on_the_other_years(years):
    together = mid_p_interval(*np.array(years).T)
    alone = mid_p_interval(*np.array(years[:1]).T)
    assert (together[0][0], together[1][0]) == (alone[0][0], alone[1][0])


def test_bootstrap_spread_is_the_formulas_in_a_large_study():
    drawn = bootstrap(2000, 3000, 300, np.random.default_rng(1))
    estimate = chapman(2000, 3000, 300)
    assert drawn.sd == pytest.approx(estimate.se, rel=0.08)
    assert drawn.mean == pytest.approx(estimate.value, rel=0.01)
