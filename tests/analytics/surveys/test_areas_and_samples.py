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
