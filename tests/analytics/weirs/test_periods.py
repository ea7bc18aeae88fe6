import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kype.analytics.weirs.periods import V2, expand_periods, sampling_variance
from kype.analytics.weirs.species import apportion


def sampled(counts, share=1 / 6):
    """Counts by day and period, or also by bank, as the estimators take them."""
    fish = np.atleast_3d(np.array(counts, dtype=float)) / share
    return fish, np.where(np.isnan(fish), np.nan, share)


def test_successive_differences_on_paper():
    # Differences of 2, -1 and 3 give s^2 = 14 / 6, and N^2 (1 - n/N) / n = 24^2 x 5/6 / 4 = 120.
    assert sampling_variance(*sampled([[1, 3, 2, 5]]), V2) == pytest.approx([120 * 14 / 6])
    # The one difference of five is 0.5 - 3 + 2 - 5 + 2 = -3.5, and 30^2 x 5/6 / 5 = 150.
    assert sampling_variance(*sampled([[1, 3, 2, 5, 4]])) == pytest.approx([150 * 3.5**2 / 3.5])


def test_no_difference_spans_a_gap():
    found = sampling_variance(*sampled([[1, 3, np.nan, 90, 92]]), V2)
    assert found == pytest.approx([120 * 8 / 4])


def test_banks_are_added_before_differencing():
    swapping = [[[4, 0], [0, 4], [4, 0], [0, 4], [4, 0], [0, 4]]]
    found = expand_periods(*sampled(swapping))
    assert (found.fish[0], found.variance[0]) == pytest.approx((144, 0))


def test_a_part_day_is_expanded_by_the_usual_share_of_its_periods():
    days = [[10, 30, 60]] * 5 + [[20, 60, np.nan], [7, np.nan, np.nan]]
    found = expand_periods(*sampled(days, 1))
    assert found.fish[5] == pytest.approx(200, rel=1e-6)
    assert np.isnan(found.fish[6])


def test_periods_that_no_day_counted_are_not_invented():
    found = expand_periods(*sampled([[5, 5, 5, np.nan]] * 2, 1))
    assert (found.fish.sum(), found.never_counted) == (30, 0.25)


@given(st.lists(st.lists(st.integers(-3, 40), min_size=6, max_size=6), min_size=1, max_size=8))
def test_whole_periods_add_up_without_error(counts):
    found = expand_periods(*sampled(counts, 1))
    assert (found.fish.sum(), found.variance.sum()) == (np.sum(counts), 0)


@pytest.mark.parametrize(
    ("species", "total", "v5", "v2"),
    [("chin", 3738, 246.81, 247.03), ("sock", 24618, 963.63, 964.07)],
)
def test_gulkana_2015_as_one_series(reference_data, species, total, v5, v2):
    path = reference_data / "field" / "gulkana_tower_counts" / "hourly_counts.csv"
    hours = pl.read_csv(path, infer_schema_length=None).filter(pl.col("date") > "2015")
    series = sampled([hours[species].to_list()])
    assert expand_periods(*series).fish.sum() == pytest.approx(total)
    errors = [sampling_variance(*series)[0] ** 0.5, sampling_variance(*series, V2)[0] ** 0.5]
    assert errors == pytest.approx([v5, v2], abs=0.01)


def test_species_are_apportioned_by_the_nearest_sample():
    days, fish, variance = np.arange(4), np.array([100.0, 100, 300, 300]), np.full(4, 50.0)
    found = apportion(
        days, fish, variance, np.array([0, 3]), np.array([21.0, 11]), np.array([7.0, 11])
    )
    share_variance = (1 / 3) * (2 / 3) / 20
    first = 200**2 * share_variance + 100 / 9 - 100 * share_variance
    assert found.share @ fish == pytest.approx(200 / 3 + 600)
    assert found.variance.sum() == pytest.approx(first + 100)
