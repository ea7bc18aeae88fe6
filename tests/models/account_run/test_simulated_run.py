"""The simulated river's accounts against its truth."""

import json

import polars as pl


def test_runs_are_near_the_truth(simulated):
    truth = json.loads((simulated.path.parent / "records" / "truth.json").read_text("utf-8"))
    runs = simulated.frame("from marts.run_reconstruction where terminal_run_se > 0").join(
        pl.DataFrame(truth["years"]).select("run_year", true="terminal_run"), "run_year"
    )
    held = runs["true"].is_between(runs["terminal_run_ci_lower"], runs["terminal_run_ci_upper"])
    assert runs.height >= 17
    assert held.mean() >= 0.8
    assert abs(runs["terminal_run"].sum() / runs["true"].sum() - 1) < 0.05


def test_every_fish_of_an_aged_run_belongs_to_one_brood(simulated):
    gaps = simulated.frame(
        """
        select abs(sum(terminal_returns) - any_value(terminal_run)) as gap
        from marts.brood_returns join marts.run_reconstruction using (population, run_year)
        group by run_year
        """
    )
    assert gaps.height >= 17
    assert gaps["gap"].max() < 1e-6
