"""The demo's Nisqually chum against Cole et al. 1986, Tables 6, 12, 18, 23 and 29."""

import pytest

ACCOUNT = "from marts.run_reconstruction where population = 'nisqually' and run_year = ?"


@pytest.mark.parametrize(
    ("year", "run", "escapement", "goal", "tolerance"),
    [
        (1974, 60_826, 33_621, 30_000, 0.001),
        (1975, 12_568, 8_668, 30_000, 0.001),
        (1976, 50_103, 23_211, 25_000, 0.011),
        (1978, 50_280, 24_690, 27_000, 0.001),
    ],
)
def test_run_and_escapement(demo, year, run, escapement, goal, tolerance):
    row = demo.row(ACCOUNT, year)
    assert (row["terminal_run"], row["escapement"]) == pytest.approx((run, escapement), tolerance)
    assert (row["escapement_goal"], row["goal_met"]) == (goal, escapement >= goal)
    assert row["status"] == "estimated"


def test_an_illegal_catch_hides_the_escapement_of_1977_but_not_its_run(demo):
    row = demo.row(ACCOUNT, 1977)
    assert row["terminal_run"] == pytest.approx(52_504, rel=0.01)
    assert (row["status"], row["escapement"], row["removed"]) == ("partial", None, None)
    assert "illegal" in row["reason"]
