import math

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

from kype.analytics.ages.composition import age_composition
from kype.analytics.ages.weighted import number_limits

KEY = {"population": "a", "run_year": 2000, "sample": "carcass"}
TALLY = {
    "stratum": pl.Int64,
    "abundance": pl.Float64,
    "abundance_variance": pl.Float64,
    "sex": pl.String,
    "age": pl.Int64,
    "fish": pl.Float64,
}


def compose(rows, spawners=1000.0, se=100.0, limits=(820, 1230), **flags):
    key = [pl.lit(value).alias(name) for name, value in KEY.items()]
    tallies = pl.DataFrame(rows, schema=TALLY, orient="row").with_columns(key)
    sample = {"spawners": spawners, "spawners_se": se}
    sample |= {"spawners_lower": limits[0], "spawners_upper": limits[1]}
    samples = pl.DataFrame([sample | {"is_counted": True, "from_strata": False} | flags])
    result = age_composition(tallies, samples.with_columns(key))
    return {(row["sex"], row["age"]): row for row in result.iter_rows(named=True)}


def pooled(*cells):
    return [(0, 1, 0, *cell) for cell in cells]


def test_north_fork_nehalem_1998():
    """White et al. (2003), Tables 6.1-01 to 6.1-05."""
    females = [("F", 4, 17), ("F", 5, 20), ("F", 6, 4)]
    males = [("M", 2, 2), ("M", 3, 4), ("M", 4, 26), ("M", 5, 7), ("M", 6, 2)]
    rows = compose(pooled(*females, *males), spawners=977)
    assert rows["F", 4]["proportion"] == pytest.approx(0.207, abs=5e-4)
    assert rows["F", 4]["proportion_se"] == pytest.approx(0.045, abs=5e-4)
    assert rows["F", 4]["estimate"] == pytest.approx(203, abs=0.5)
    assert rows["all", 2]["conditional_se"] == pytest.approx(16.8, abs=0.1)
    assert rows["all", 2]["ci_lower"] > 0  # printed as -9
    assert rows["all", 4]["n"] == 43


def test_the_se_of_a_number_includes_the_variance_of_abundance():
    row = compose(pooled(("F", 4, 13), ("F", 5, 13)))["all", 4]
    # var(p) = .25 / 25 = .01; 1000^2 x .01 + .5^2 x 100^2 - .01 x 100^2
    assert row["se"] ** 2 == pytest.approx(10_000 + 2_500 - 100)
    assert row["conditional_se"] == pytest.approx(100)


def test_strata_worked_on_paper():
    small = [(0, 600, 900, "M", 3, 8), (0, 600, 900, "M", 4, 2)]
    large = [(1, 400, 1600, "F", 4, 13), (1, 400, 1600, "F", 5, 13)]
    rows = compose(small + large, se=50, from_strata=True)
    var_small, var_large = 0.2 * 0.8 / 9, 0.01
    assert rows["all", 4]["estimate"] == pytest.approx(0.2 * 600 + 0.5 * 400)
    assert rows["all", 4]["proportion_se"] ** 2 == pytest.approx(
        0.36 * var_small + 0.16 * var_large + (900 * 0.12**2 + 1600 * 0.18**2) / 1000**2
    )
    assert rows["all", 4]["se"] ** 2 == pytest.approx(
        (600**2 - 900) * var_small + 0.2**2 * 900 + (400**2 - 1600) * var_large + 0.5**2 * 1600
    )
    # No large fish is age 3, yet their abundance still bears on its share.
    assert rows["M", 3]["proportion_se"] ** 2 == pytest.approx(
        0.36 * var_small + (900 * 0.32**2 + 1600 * 0.48**2) / 1000**2
    )


@pytest.mark.parametrize(("fish", "aged"), [(1, 30), (12, 40), (25, 25)])
def test_a_pooled_share_has_wilsons_limits(fish, aged):
    cells = [("F", 4, fish), ("F", 5, aged - fish)][: 1 + (fish < aged)]
    row = compose(pooled(*cells))["all", 4]
    expected = binomtest(fish, aged).proportion_ci(method="wilson")
    assert (row["proportion_ci_lower"], row["proportion_ci_upper"]) == pytest.approx(
        tuple(expected)
    )


def test_a_known_run_scales_the_limits_of_the_share():
    row = compose(pooled(("F", 4, 10), ("F", 5, 30)), se=0, limits=(1000, 1000))["all", 4]
    assert row["ci_lower"] == pytest.approx(1000 * row["proportion_ci_lower"])
    assert row["ci_upper"] == pytest.approx(1000 * row["proportion_ci_upper"])
    assert row["se"] == pytest.approx(row["conditional_se"])


def test_shares_without_a_sample_size_have_no_error():
    row = compose(pooled(("all", 4, 0.25), ("all", 5, 0.75)), is_counted=False)["all", 4]
    assert row["estimate"] == 250
    assert {row[name] for name in ("n", "proportion_se", "se", "ci_lower", "ci_upper")} == {None}


def test_one_fish_has_no_error():
    row = compose(pooled(("F", 4, 1)))["F", 4]
    assert (row["proportion"], row["proportion_se"], row["ci_upper"]) == (1, None, None)


def test_without_spawners_there_are_only_shares():
    row = compose(pooled(("F", 4, 5), ("M", 4, 15)), None, None, (None, None))["F", 4]
    assert (row["proportion"], row["estimate"], row["ci_upper"]) == (0.25, None, None)


def test_no_fish_give_no_rows():
    assert compose([]) == {}


CELLS = st.dictionaries(
    st.tuples(st.sampled_from("FMU"), st.integers(2, 6)), st.integers(2, 300), min_size=1
)
STRATA = st.lists(st.tuples(st.floats(1, 1e5), st.floats(0, 1), CELLS), min_size=1, max_size=4)


@given(STRATA, st.booleans(), st.sampled_from([0, 0.5, 1, 1.5]))
def test_classes_add_up_and_limits_stay_in_bounds(strata, from_strata, scale):
    tallies = [
        (number, size, (size * cv) ** 2, *cell, fish)
        for number, (size, cv, cells) in enumerate(strata)
        for cell, fish in cells.items()
    ]
    run = scale * sum(size for size, _, _ in strata)
    se = math.hypot(*(size * cv for size, cv, _ in strata))
    rows = compose(tallies, run, se, (run - 2 * se, run + 2 * se), from_strata=from_strata)
    for is_total in (True, False):
        level = [row for (sex, _), row in rows.items() if (sex == "all") == is_total]
        assert sum(row["estimate"] for row in level) == pytest.approx(run)
    for row in rows.values():
        assert 0 <= row["proportion_ci_lower"] <= row["proportion"]
        assert row["proportion"] <= row["proportion_ci_upper"] <= 1
        assert 0 <= row["ci_lower"] <= row["estimate"] <= row["ci_upper"]
        assert row["ci_upper"] <= (run + 2 * se) * (1 + 1e-9)
        assert math.isfinite(row["se"])


def test_doubt_about_the_young_fish_does_not_widen_the_number_of_old_ones():
    rng = np.random.default_rng(1)
    old, young = rng.lognormal(np.log(1400), 0.11, 20_000), rng.lognormal(np.log(1800), 0.9, 20_000)
    run = old + young + 2000

    def limits(draws):
        return np.quantile(draws, [[0.025], [0.975]])

    correlation = np.corrcoef(np.log(old / run), np.log(run))[0, 1:]
    found = number_limits(
        np.array([1400 / 5200]), limits(old / run), np.array([5200.0]), limits(run), correlation
    )
    assert found == pytest.approx(limits(old), rel=0.04)
