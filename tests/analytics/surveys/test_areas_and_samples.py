import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kype.analytics.surveys.balanced import balanced_total
from kype.analytics.surveys.gaussian import gaussian_areas


def area_of(days, counts):
    days, counts = np.array(days, dtype=float), np.array(counts, dtype=float)
    return gaussian_areas(days, counts, np.zeros(len(days), dtype=np.intp), 1)


@given(st.floats(10, 1e5), st.floats(250, 300), st.floats(5, 20))
def test_a_true_bell_gives_its_own_area(height, peak, width):
    days = np.arange(230, 321, 7)
    found = area_of(days, height * np.exp(-0.5 * ((days - peak) / width) ** 2))
    assert found.area[0] == pytest.approx(height * width * (2 * np.pi) ** 0.5, rel=1e-5)
    assert found.peak_time[0] == pytest.approx(peak)


@pytest.mark.parametrize("counts", [(1, 9, 1), (0, 5, 5, 0), (9, 2, 1, 2, 9), (0, 0, 0, 0)])
def test_too_few_counts_or_a_trough_give_no_bell(counts):
    assert np.isnan(area_of(range(len(counts)), counts).area[0])


def test_pink_salmon_areas_equal_those_of_r(reference_data):
    folder = reference_data / "field" / "pink_gaussian_auc_answers"
    counts = pl.read_csv(folder / "aerial_counts.csv")
    for answer in pl.read_csv(folder / "answers.csv").rows(named=True):
        own = counts.filter(STREAM=answer["STREAM"], YEAR=answer["YEAR"])
        found = area_of(own["DOY"], own["AIR_LIVE"])
        assert (found.area[0], found.variance[0] ** 0.5) == pytest.approx(
            (answer["fish_days"], answer["fish_days_se"]), rel=1e-4
        )


def test_three_sites_have_the_variance_of_a_random_sample():
    found = balanced_total(np.array([1.0, 2, 6]), np.full(3, 10.0), np.eye(3)[:, :2])
    assert (found.value, found.variance) == pytest.approx((90, 3 * 700))


def local_variance(expanded, weight, places):
    """Stevens and Olsen's formula with full matrices, and a generalised inverse."""
    distance = np.linalg.norm(places[:, None] - places, axis=2) - np.eye(len(places))
    near = distance.argsort(kind="stable").argsort() < 4
    near |= near.T
    rank = np.where(near, distance, np.inf).argsort(kind="stable").argsort()
    shares = near * (1 - rank / near.sum(axis=1, keepdims=True)) * weight
    shares /= shares.sum(axis=1, keepdims=True)
    size = np.diag(near.sum(axis=1))
    shortfall = np.append(0 * weight, 1 - shares.sum(axis=0))
    terms = np.linalg.pinv(np.block([[size, near], [near, size]]), 1e-10) @ shortfall
    shares += near * np.add.outer(*np.split(terms, 2))
    return (shares * (expanded - (shares @ expanded)[:, None]) ** 2).sum()


@pytest.mark.parametrize("layout", ["scattered", "grid", "clusters", "one place"])
def test_sites_at_equal_distances_or_far_apart_give_what_full_matrices_do(layout):
    rng = np.random.default_rng(1)
    places = {
        "scattered": rng.random((60, 2)),
        "grid": rng.integers(7, size=(60, 2)) * 0.1,
        "clusters": rng.random((60, 2)) + np.arange(60)[:, None] // 12 * 100,
        "one place": np.zeros((60, 2)),
    }[layout]
    density, weight = rng.gamma(2, 5, 60), rng.uniform(1, 4, 60)
    expected = local_variance(density * weight, weight, places)
    assert balanced_total(density, weight, places).variance == pytest.approx(expected, rel=1e-9)


def test_newaukum_totals_equal_those_of_spsurvey(reference_data):
    folder = reference_data / "field" / "newaukum_coho_grts"
    samples = pl.read_csv(folder / "sites.csv").partition_by("draw", "year", as_dict=True)
    answers = pl.read_csv(folder / "spsurvey_estimates.csv")
    assert answers.height == 150
    for draw, year, total, se in answers.select("draw", "year", "Estimate", "StdError").rows():
        sites = samples[draw, year]
        density = (sites["redds"] / sites["reach_ft"]).to_numpy()
        places = sites.select("x_ft", "y_ft").to_numpy()
        found = balanced_total(density, sites["weight_ft"].to_numpy(), places)
        assert (found.value, found.se) == pytest.approx((total, se), rel=1e-6)
