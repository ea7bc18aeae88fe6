import json
from math import comb
from statistics import NormalDist

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kype.analytics.planning import Goal, chance_of_meeting, equal_samples, other_sample

goals = st.builds(Goal, st.integers(50, 10**7), st.floats(0.01, 0.9), st.floats(0.5, 0.999))


def test_every_planning_case_matches_recapr(reference_data):
    text = (reference_data / "reference" / "mark_recapture.json").read_text(encoding="utf-8")
    cases = json.loads(text)["planning"]
    assert len(cases) == 36
    for case in cases:
        goal = Goal(case["population_size"], case["accuracy"], case["confidence"])
        # recapr asks for one fish more where the exact need is 26,124.996: see the next test.
        expected = {26_126: 26_125}.get(case["recapr_inspected"], case["recapr_inspected"])
        assert other_sample(goal, case["marked"]) == expected, case
        assert equal_samples(goal) == case["recapr_equal_samples"], case


def test_the_sample_is_the_least_that_meets_the_goal():
    def confidence(size, marked, inspected):
        mean = marked * inspected / size
        variance = mean * (1 - marked / size) * (size - inspected) / (size - 1)
        recaptures = NormalDist(mean, variance**0.5)
        return recaptures.cdf(mean / 0.95) - recaptures.cdf(mean / 1.05)

    assert other_sample(Goal(70_000, 0.05), 2500) == 26_125
    assert confidence(70_000, 2500, 26_124) < 0.95 <= confidence(70_000, 2500, 26_125)


def test_a_tight_goal_needs_the_textbook_number_of_recaptures():
    # In a run too large to deplete, 1.96 / sqrt(R) = 0.01 gives R = 38,415.
    goal = Goal(10**12, 0.01)
    assert equal_samples(goal) ** 2 / goal.run_size == pytest.approx(38_415, rel=0.001)


@pytest.mark.parametrize(("marked", "inspected"), [(20, 30), (5, 8), (59, 59), (1, 1)])
def test_the_exact_chance_equals_a_count_of_all_samples(marked, inspected):
    samples_that_meet = sum(
        comb(marked, found) * comb(60 - marked, inspected - found)
        for found in range(1, min(marked, inspected) + 1)
        if abs((marked + 1) * (inspected + 1) / (found + 1) - 1 - 60) <= 15
    )
    expected = samples_that_meet / comb(60, inspected)
    assert chance_of_meeting(Goal(60, 0.25), marked, inspected) == pytest.approx(expected)


@given(goals, st.floats(0.02, 0.95))
def test_more_marks_never_need_more_inspection_and_equal_samples_are_cheapest(goal, share):
    marked = int(goal.run_size * share)
    inspected = other_sample(goal, marked)
    assert 1 <= other_sample(goal, marked + 1) <= inspected <= goal.run_size
    if equal_samples(goal) <= goal.run_size / 2:
        assert marked + inspected >= 2 * equal_samples(goal) - 2


@pytest.mark.parametrize(
    "goal", [(1, 0.25, 0.95), (100, 25, 0.95), (100, 0, 0.95), (100, 0.2, 1), (100, float("nan"))]
)
def test_an_impossible_goal_is_refused(goal):
    with pytest.raises(ValueError, match="must be"):
        Goal(*goal)
