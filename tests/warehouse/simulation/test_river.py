import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kype.warehouse.simulation.fieldwork import draws, tagging
from kype.warehouse.simulation.river import LN_ALPHA, RESIDENCE_DAYS, ricker_beta, simulate_river
from kype.warehouse.simulation.scenario import Scenario
from kype.warehouse.simulation.truth import yearly_truth


def tagging_study(**options):
    river = simulate_river(Scenario(years=1, run_size=60_000, **options))
    return river, tagging.records(river, draws(river, "tagging"))


def pooled_error(river, records):
    """Petersen's estimate over the truth, less 1, with marks that left taken out by hand."""
    marks = records["marks"].filter(pl.col("length_mm") > 600)
    fork = pl.when(length_type="meps").then(40 + 1.17 * pl.col("length_mm")).otherwise("length_mm")
    seen = records["recoveries"].filter(fork > 600, pl.col("marked") != "unknown")
    found = dict(seen.filter(marked="yes").group_by("source").len().iter_rows())
    left = found["fishery"] / 0.5 + found["broodstock"] + found.get("out_of_basin", 0) / 0.4
    estimate = (marks.height - left) * seen.filter(source="spawning").height / found["spawning"]
    return estimate / river.spawners.height - 1


@settings(max_examples=15)
@given(st.integers(0, 1000), st.integers(1, 400), st.floats(0, 0.5))
def test_every_fish_has_one_fate_and_its_dates_in_order(seed, run_size, strays):
    river = simulate_river(Scenario(seed=seed, years=3, run_size=run_size, strays=strays))
    truth = yearly_truth(river).select(pl.all().sum()).row(0, named=True)
    removed = truth["sport"] + truth["commercial"] + truth["broodstock"]
    assert truth["terminal_run"] == truth["escapement"] + removed
    assert river.adults.height == truth["terminal_run"] + truth["strayed"]
    assert river.fish["reach_id"].is_not_null().equals(river.fish["fate"] == "spawned")
    assert (river.spawners["entry_date"] < river.spawners["arrival_date"]).all()
    assert (river.spawners["arrival_date"] < river.spawners["death_date"]).all()
    assert river.fish["is_adult"].equals(river.fish["fork_length_mm"] > 600)


def test_a_seed_fixes_the_river():
    first, again, other = (simulate_river(Scenario(years=2, seed=seed)) for seed in (5, 5, 6))
    assert first.fish.equals(again.fish)
    assert not first.fish.equals(other.fish)


def test_the_stated_parameters_are_those_of_the_fish():
    scenario = Scenario(years=400, first_year=1800, run_size=500)
    river = simulate_river(scenario)
    spawners = yearly_truth(river)["escapement"].to_numpy()[:-6]
    brood_year = (pl.col("run_year") - pl.col("age")).alias("brood_year")
    broods = river.adults.group_by(brood_year).len().sort("brood_year")
    recruits = broods.filter(pl.col("brood_year").is_between(1800, 2193))["len"].to_numpy()
    slope, intercept = np.polyfit(spawners, np.log(recruits / spawners), 1)
    assert intercept == pytest.approx(LN_ALPHA, abs=0.2)
    assert -slope == pytest.approx(ricker_beta(scenario), rel=0.2)
    stay = (pl.col("death_date") - pl.col("arrival_date")).dt.total_days().mean()
    stays = dict(river.spawners.group_by("sex").agg(stay).iter_rows())
    assert stays == pytest.approx(RESIDENCE_DAYS, abs=0.1)
    assert (river.spawners["death_date"].dt.year() > river.spawners["run_year"]).any()


@pytest.mark.parametrize("options", [{}, {"strays": 0.3}, {"tag_loss": 0.3}])
def test_even_sampling_leaves_the_pooled_estimate_unbiased(options):
    assert abs(pooled_error(*tagging_study(**options))) < 0.07


@pytest.mark.parametrize("option", ["uneven", "size_selective"])
def test_uneven_or_selective_sampling_biases_it_low(option):
    assert pooled_error(*tagging_study(**{option: True})) < -0.1


def test_a_fish_that_lost_its_tag_still_shows_its_punch():
    _, records = tagging_study(tag_loss=0.3)
    recaptures = records["recoveries"].filter(marked="yes")
    assert recaptures["tag_id"].is_null().mean() == pytest.approx(0.3, abs=0.04)
    assert recaptures["batch_mark"].null_count() == 0
