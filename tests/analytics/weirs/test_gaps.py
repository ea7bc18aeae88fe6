import numpy as np
import polars as pl
import pytest

from kype.analytics.weirs import gaps, lines, other_years

nan = np.nan


def test_a_line_joins_the_two_day_means():
    season = np.array([9, 10, 30, nan, nan, nan, 50, 70, 9])
    [gap] = gaps.gaps_in(season)
    assert lines.straight_line(season, gap) == pytest.approx([30, 40, 50])


@pytest.mark.parametrize("days", [1, 2, 3])
def test_the_upper_limit_reaches_a_crest_that_the_line_cuts_off(days):
    run = 5000 * np.exp(-0.5 * ((np.arange(41) - 20) / 3) ** 2)
    season, gap = run.copy(), slice(19 + (days == 1), 19 + (days == 1) + days)
    season[gap] = nan
    found = lines.from_neighbours(season, season, [gap], np.zeros(41))
    assert found.fish < run[gap].sum() < found.upper


def test_a_tail_takes_the_geometric_mean_of_other_years():
    others = np.array([[50, 50, 20], [100, 100, 50], [10, 10, 6.25]])
    found = other_years.tail_from_other_years(np.array([400, 600, nan]), others)
    # The ratios are 0.25 and 1.25 times either way, and t is 4.3027 on two degrees of freedom.
    factor = 1.25 ** (4.3027 * (4 / 3) ** 0.5)
    assert (found.fish, found.lower, found.upper) == pytest.approx(
        (250, 250 / factor, 250 * factor), rel=1e-4
    )


def test_two_other_years_are_no_basis():
    assert other_years.tail_from_other_years(np.array([4, 6, nan]), np.ones((2, 3))) is None


def test_a_year_with_almost_no_tail_does_not_blow_up_the_limits():
    others = np.array([[1000, 1], [1000, 0], [1000, 30], [1000, 50]], dtype=float)
    found = other_years.tail_from_other_years(np.array([1000, nan]), others)
    assert found.fish == pytest.approx(81 / 4)
    assert found.lower == 0
    assert 50 < found.upper < 1000


@pytest.fixture(scope="module")
def situk(reference_data):
    """Days 163 to 208 of the 32 years that have them all."""
    days = pl.read_csv(reference_data / "field/situk_sockeye_weir_gaps/situk_weir_1988-2021.csv")
    table = np.full((34, 366), nan)
    day = days["date"].str.to_date("%m/%d/%Y").dt.ordinal_day()
    table[days["year"].to_numpy() - 1988, day.to_numpy()] = days["count"].to_numpy()
    return {1988 + n: year for n, year in enumerate(table[:, 163:209]) if not np.isnan(year).any()}


def hide(situk, year, days):
    season = situk[year].copy()
    season[days] = nan
    return season, np.array([it for other, it in situk.items() if other != year])


def test_the_hidden_days_of_situk_2016(situk):
    found = other_years.tail_from_other_years(*hide(situk, 2016, slice(195 - 163, None)))
    assert found.other_years == 31
    assert (found.fish, found.lower, found.upper) == pytest.approx(
        (16_950.7, 6_747.4, 42_583.2), abs=0.1
    )


@pytest.mark.parametrize(("days", "fill"), [(2, "line"), (7, "gap"), (14, "tail")])
def test_intervals_hold_real_days_that_are_hidden(situk, days, fill):
    held = []
    for year in situk:
        for start in (25, 32, 39) if fill == "tail" else (7, 13, 19, 25, 31):
            gap = slice(start, None if fill == "tail" else start + days)
            season, others = hide(situk, year, gap)
            found = {
                "line": lambda s, _, g: lines.from_neighbours(s, s, [g], np.zeros(len(s))),
                "gap": other_years.gap_from_other_years,
                "tail": lambda s, o, _: other_years.tail_from_other_years(s, o),
            }[fill](season, others, gap)
            held.append(found.lower <= situk[year][gap].sum() <= found.upper)
    assert 0.92 <= np.mean(held) <= 0.98
