"""What is said of a year's counts, beyond whether they hold the season."""

from collections import defaultdict

import numpy as np
import polars as pl
import pytest

from kype.analytics.weirs import doubts
from kype.analytics.weirs.years import weir_years
from tests.analytics.weirs.test_expanded import DAILY, expand, on

RUN = np.round(480 * np.exp(-0.5 * ((np.arange(50) - 25) / 6) ** 2))


def season(year=0, days=50, **columns):
    row = {"interpolated": False, **columns}
    return [on(year, day, count=count, **row) for day, count in enumerate(RUN[:days])]


def codes(year):
    return {one["code"] for one in year["cautions"]} - {"weir_taken_as_whole"}


@pytest.mark.parametrize("is_interpolated", [True, False])
def test_a_day_that_was_loaded_as_interpolated(is_interpolated):
    days = season()
    days[15]["interpolated"] = is_interpolated
    counts = weir_years(pl.DataFrame(days, DAILY), defaultdict(doubts.YearFacts))
    assert ("weir_interpolated" in codes(counts.row(0, named=True))) == is_interpolated
    days[30]["count"] = None
    [expanded] = expand(days)
    assert codes(expanded) == ({"fill_without_error"} if is_interpolated else set())


@pytest.mark.parametrize(("others_ran", "is_told"), [(38, True), (50, False)])
def test_a_tail_is_filled_only_as_far_as_other_years_counted(others_ran, is_told):
    others = [day for year in (1, 2, 3) for day in season(year, others_ran)]
    [year] = expand(season(0, 34) + others)
    assert ("tail_left_out" in codes(year)) == is_told


@pytest.mark.parametrize("has_weir", [True, False])
def test_periods_at_another_site_are_not_added_to_daily_counts(has_weir):
    whole = {"period_minutes": 1440, "period": 0, "share": 1, "site": "Sonar"}
    periods = [on(0, day, counted=fish, fish=fish, **whole) for day, fish in enumerate(RUN)]
    [year] = expand(season() * has_weir, periods)
    assert year["estimate"] == RUN.sum()
    assert ("counts_not_added" in codes(year)) == has_weir


@pytest.mark.parametrize(
    ("tallies", "told"),
    [
        ([(10, 40, 7)], []),
        ([(10, 40, 7), (None, 5, 0)], ["minutes_in_doubt"]),
        ([(60, 40, 40), (None, 5, 0)], ["minutes_in_doubt"]),
        ([(60, 40, 40)], []),
        ([(10, 30, 30)], ["counts_look_expanded"]),
        ([(10, 29, 29)], []),
    ],
)
def test_minutes_that_are_blank_or_already_allowed_for(tallies, told):
    minutes = pl.DataFrame(tallies, ["minutes", "counts", "multiples"], orient="row").with_columns(
        fish=50.0,
        population=pl.lit("elk"),
        run_year=2001,
        site=pl.lit(None, pl.String),
        period_minutes=60,
    )
    found = [*doubts.minutes_missing(minutes), *doubts.expanded_already(minutes)]
    assert [caution.code for _, caution in found] == told
