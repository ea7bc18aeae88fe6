"""Whatever was counted, the year's figure is sound or absent."""

from datetime import date, timedelta

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kype.analytics.weirs.doubts import YearFacts
from kype.analytics.weirs.expanded import expanded_counts

KEY = {
    "population": pl.String,
    "run_year": pl.Int64,
    "site": pl.String,
    "date": pl.Date,
    "complete": pl.Boolean,
}
DAILY = KEY | dict.fromkeys(("count", "se", "share_counted", "jacks"), pl.Float64)
DAILY["interpolated"] = pl.Boolean
PERIODS = KEY | dict.fromkeys(("period_minutes", "counted", "fish", "share"), pl.Float64)
PERIODS |= {"bank": pl.String, "period": pl.Int64}
SPECIES = KEY | {"identified": pl.Int64, "of_population": pl.Int64}

counts = st.sampled_from([None, 0, 0, -2, 1, 7, 40, 300])
seasons = st.lists(st.lists(counts, min_size=1, max_size=30), min_size=1, max_size=5)
flags = st.sampled_from([None, None, True, False])


def on(year, day, **columns):
    when = date(2001 + year, 7, 1) + timedelta(day)
    return {"population": "elk", "run_year": 2001 + year, "date": when, **columns}


def expand(daily=(), periods=(), species=(), complete=None):
    years, days = expanded_counts(
        pl.DataFrame(list(periods), PERIODS),
        pl.DataFrame(list(daily), DAILY),
        pl.DataFrame(list(species), SPECIES),
        {("elk", run_year): YearFacts(complete) for run_year in range(2001, 2006)},
    )
    assert not days.select("run_year", "site", "date").is_duplicated().any()
    totals = years.rows(named=True)
    for year in totals:
        assert (year["status"] == "estimated") == (year["reason"] is None)
        assert (year["status"] == "not_estimable") == (year["estimate"] is None)
        assert year["status"] != "estimated" or year["share_filled"] <= 0.4
        if year["ci_lower"] is not None:
            assert 0 <= year["ci_lower"] <= year["estimate"] <= year["ci_upper"]
    return totals


@settings(max_examples=20)
@given(seasons, st.sampled_from([None, 0, 0.1, 0.5]), flags, flags, st.integers(0, 2))
def test_any_daily_counts(years, share, complete, season_complete, netted):
    daily = [
        on(year, day, count=count, complete=complete, interpolated=day == 9)
        | {"share_counted": share if day % 7 == 3 else None}
        for year, season in enumerate(years)
        for day, count in enumerate(season)
        if sum(filter(None, season)) >= 0
    ]
    species = [on(0, 2, identified=netted, of_population=netted // 2)]
    expand(daily, species=species, complete=season_complete)


@settings(max_examples=20)
@given(seasons, st.sampled_from([1, 1 / 6]), st.sampled_from([None, "Sonar"]), flags)
def test_any_periods_beside_a_weir(years, share, site, complete):
    periods = [
        on(year, n // 3, period=n % 3, period_minutes=480, site=site, complete=complete)
        | ({} if count is None else {"counted": count, "fish": count / share, "share": share})
        for year, season in enumerate(years)
        for n, count in enumerate(season)
        if sum(filter(None, season)) >= 0
    ]
    expand([on(0, 1, count=5, interpolated=False)], periods)


def test_a_day_with_both_a_total_and_its_periods_is_counted_once():
    whole = {"period_minutes": 1440, "period": 0, "counted": 10, "fish": 10, "share": 1}
    [year] = expand([on(0, 0, count=10, interpolated=False)], [on(0, d, **whole) for d in (0, 1)])
    assert year["estimate"] == 20


def of_a_thousand(identified, of_population):
    daily = [on(0, day, count=100, complete=True, interpolated=False) for day in range(10)]
    [year] = expand(daily, species=[on(0, 5, identified=identified, of_population=of_population)])
    return year


def test_a_sample_of_one_species_does_not_make_the_share_certain():
    """Wilson's limits for 0 and 10 of 10 are 0.278 and 0.722."""
    none, every = of_a_thousand(10, 0), of_a_thousand(10, 10)
    assert (none["estimate"], none["ci_upper"]) == pytest.approx((0, 277.5), abs=0.1)
    assert (every["estimate"], every["se"]) == pytest.approx((1000, 277.5 / 1.96), abs=0.1)


def test_samples_that_caught_nothing_do_not_quietly_make_every_fish_ours():
    assert [one["code"] for one in of_a_thousand(0, 0)["cautions"]] == ["species_unsampled"]
