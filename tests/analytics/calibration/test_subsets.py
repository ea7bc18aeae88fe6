"""The search for the reaches worth walking."""

import numpy as np
import polars as pl
import pytest

from kype.analytics.calibration import subset_table
from kype.analytics.calibration.subset_table import SEARCHED_INDICES, best_subsets, complete_block
from kype.analytics.calibration.subsets import search


def noise(rng, indices=3, reaches=8, years=12):
    return rng.lognormal(2, 0.5, (indices, reaches, years)), rng.lognormal(8, 0.5, years)


def test_finds_the_index_and_the_two_reaches_that_make_up_the_run():
    rng = np.random.default_rng(1)
    values, _ = noise(rng, years=20)
    escapement = 100 * (values[1, 2] + values[1, 5]) + rng.normal(0, 5, 20)
    found = search(values, escapement, rng)
    assert (found.index, found.reaches, found.has_skill) == (1, (2, 5), True)
    assert found.nested_rmse < 10 < found.all_reaches_rmse


def test_noise_looks_good_to_the_search_but_earns_no_claim_of_skill():
    rng = np.random.default_rng(2)
    found = [search(*noise(rng, 7), rng) for _ in range(100)]
    assert np.mean([one.loo_rmse < one.baseline_rmse for one in found]) > 0.9
    assert np.median([one.nested_rmse / one.baseline_rmse for one in found]) > 1
    assert sum(one.has_skill for one in found) <= 2


def test_nested_error_is_that_of_searching_without_each_year():
    rng = np.random.default_rng(3)
    values, escapement = noise(rng, years=8)
    values *= escapement / 3000
    errors = []
    for year in range(8):
        rest = np.arange(8) != year
        found = search(values[:, :, rest], escapement[rest], rng)
        index = values[found.index, list(found.reaches)].mean(axis=0)
        line = np.polyfit(index[rest], escapement[rest], 1)
        errors.append(max(np.polyval(line, index[year]), 0) - escapement[year])
    rmse = np.sqrt(np.mean(np.square(errors)))
    assert search(values, escapement, rng).nested_rmse == pytest.approx(rmse)


@pytest.mark.parametrize("budget", [30, 500])
def test_keeps_within_its_budget(budget):
    rng = np.random.default_rng(4)
    found = search(*noise(rng, reaches=40), rng, budget)
    assert found.evaluations <= budget
    assert found.exhausted_budget


def test_a_thin_year_is_dropped_rather_than_the_reaches_it_missed():
    walked = np.ones((5, 8), dtype=bool)
    walked[1:, 3] = False
    reaches, years = complete_block(walked)
    assert (reaches.sum(), years.tolist()) == (5, [year != 3 for year in range(8)])


def rows(years, miles_of_c=30.0):
    rng = np.random.default_rng(5)
    escapement = rng.lognormal(8, 0.5, years)
    return pl.concat(
        pl.DataFrame(
            {"population": "River", "run_year": range(years), "reach_id": reach}
            | {"escapement": escapement, "visits": 10}
            | {"miles_walked": pl.Series([miles] * years, dtype=pl.Float64)}
            | {
                f"index_{number}": pl.Series([None] * years, dtype=pl.Float64)
                for number in SEARCHED_INDICES
            }
            | {"index_6": values}
        )
        for reach, miles, values in (
            ("A", 10.0, escapement / 50),
            ("B", 10.0, rng.random(years) * 90),
            ("C", miles_of_c, np.zeros(years) if years < 6 else rng.random(years) * 90),
        )
    )


def test_effort_saved_is_the_share_of_miles_no_longer_walked():
    found = best_subsets(rows(10)).row(0, named=True)
    assert (found["reach_ids"], found["index_number"]) == ("A", 6)
    assert (found["visits_saved"], found["miles_saved"], found["effort_saved"]) == (20, 40, 0.8)


def test_a_reach_without_a_length_leaves_miles_saved_unknown():
    found = best_subsets(rows(10, miles_of_c=None)).row(0, named=True)
    assert (found["visits_saved"], found["miles_saved"], found["effort_saved"]) == (20, None, None)


def test_five_years_are_too_few_to_search():
    assert "6 or more years" in best_subsets(rows(5))["reason"][0]


def told(reaches):
    return [caution["code"] for caution in best_subsets(reaches)["cautions"][0]]


def test_cautions_on_a_search(monkeypatch):
    assert told(rows(10)) == []
    assert told(rows(10).filter(pl.col("reach_id") != "A")) == ["subset_without_skill"]
    monkeypatch.setattr(subset_table, "search", lambda *it: search(*it, 4))
    assert told(rows(10)) == ["search_cut_short"]


def test_reaches_that_err_independently_are_better_all_together():
    rng = np.random.default_rng(0)
    escapement = rng.lognormal(8, 0.5, 12)
    one = rows(12).filter(reach_id="A").with_columns(escapement=escapement)
    reaches = pl.concat(
        one.with_columns(reach_id=pl.lit(name), index_6=escapement * rng.lognormal(0, 0.2, 12))
        for name in "ABCDEFGHIJKL"
    )
    assert told(reaches) == ["subset_worse"]
