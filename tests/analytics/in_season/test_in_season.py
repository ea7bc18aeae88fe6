from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from polars.testing import assert_frame_equal

from kype.analytics.in_season.tables import by_run_timing, by_tag_index

YEAR = {"population": pl.String, "run_year": pl.Int64}
TAG_DAYS = {**YEAR, "date": pl.Date} | dict.fromkeys(
    ("lag_days", "released", "sampled", "recovered"), pl.Int64
)
ENTRY_DAYS = {**YEAR, "date": pl.Date, "sample": pl.String, "fish": pl.Int64}


def runs_of(*sizes):
    rows = [("a", 2001 + number, size) for number, size in enumerate(sizes)]
    return pl.DataFrame(rows, schema={**YEAR, "terminal_run": pl.Float64}, orient="row")


def tag_days(*indices):
    """Each year's index on 3 January is as given; the tags of 1 January are not yet in it."""
    rows = []
    for year, index in enumerate(indices, 2001):
        rows += [
            ("a", year, date(year, 12, 30), 4, 100, 0, 0),
            ("a", year, date(year + 1, 1, 1), 4, 999, 0, 0),
            ("a", year, date(year + 1, 1, 3), 4, 0, index // 10, 10),
        ]
    return pl.DataFrame(rows, schema=TAG_DAYS, orient="row")


def entry_days(*counts, month=3, day=1, sample="weir", first_year=2001):
    rows = [
        ("a", year, date(year, month, day), sample, fish)
        for year, fish in enumerate(counts, first_year)
    ]
    return pl.DataFrame(rows, schema=ENTRY_DAYS, orient="row")


def last(projections):
    return projections.sort("date").row(-1, named=True)


def test_regression_worked_on_paper():
    # x = 1, 2, 3, 4 and y = 3, 5, 6, 10 thousand: Sxx 5, Sxy 11, s^2 = 1.8 / 2, t(2) = 4.3027.
    row = last(by_tag_index(tag_days(1000, 2000, 3000, 4000, 3500), runs_of(3e3, 5e3, 6e3, 10e3)))
    # The projection is 8.2 where the mean run is 6, and the interval is wider in proportion.
    margin = 4.302653 * 1000 * (0.9 * (1 + 1 / 4 + 1 / 5)) ** 0.5 * 8.2 / 6
    assert (row["date"], row["index_value"], row["years_used"]) == (date(2006, 1, 3), 3500, 4)
    assert (row["intercept"], row["slope"]) == pytest.approx((500, 2.2))
    assert (row["estimate"], row["ci_lower"], row["ci_upper"]) == pytest.approx(
        (8200, 8200 - margin, 8200 + margin), rel=1e-5
    )
    assert (row["status"], row["reason"], row["cautions"]) == ("estimated", None, [])


def test_timing_worked_on_paper_through_a_leap_year():
    # Shares of 0.1, 0.2 and 0.4: their geometric mean is 0.2, and the SD of their logs ln 2.
    row = last(by_run_timing(entry_days(100, 200, 400, 300), runs_of(1000, 1000, 1000)))
    assert row["estimate"] == pytest.approx(1500)
    assert row["ci_upper"] == pytest.approx(1500 * 2 ** (4.30265 * (4 / 3) ** 0.5), rel=1e-4)
    assert row["ci_lower"] == 300  # the fish already counted


@pytest.mark.parametrize(
    ("indices", "runs", "reason"),
    [
        ((1000, 2000, 3000, 2500), (3e3, 5e3, 6e3), "Fewer than 4 earlier years"),
        ((1000, 2000, 3000, 4000, 2500), (9e3, 7e3, 6e3, 5e3), "did not rise"),
        ((2000, 2000, 2000, 2000, 2500), (9e3, 7e3, 6e3, 5e3), "did not rise"),
        ((5000, 6000, 7000, 8000, 1000), (1e3, 5e3, 9e3, 14e3), "already been seen"),
    ],
)
def test_regression_is_refused(indices, runs, reason):
    row = last(by_tag_index(tag_days(*indices), runs_of(*runs)))
    assert reason in row["reason"]
    assert (row["status"], row["estimate"], row["ci_lower"]) == ("not_estimable", None, None)


def test_extrapolation_is_cautioned():
    row = last(by_tag_index(tag_days(1000, 2000, 3000, 4000, 9000), runs_of(3e3, 5e3, 6e3, 10e3)))
    assert [one["code"] for one in row["cautions"]] == ["extrapolated"]


def test_timing_does_not_learn_from_the_early_years_alone():
    late = entry_days(50, 50, month=4, first_year=2004)
    days = pl.concat([entry_days(100, 200, 400), late, entry_days(300, first_year=2006)])
    assert "too early" in last(by_run_timing(days, runs_of(*[1000] * 5)))["reason"]


def test_a_weir_does_not_learn_from_a_tagging_net():
    days = pl.concat([entry_days(10, 20, 40, sample="tagging"), entry_days(300, first_year=2004)])
    assert last(by_run_timing(days, runs_of(1000, 1000, 1000)))["years_used"] == 0


def test_the_net_projects_until_the_weir_can():
    nets = entry_days(10, 10, 10, 20, sample="tagging")
    later_nets = entry_days(0, 0, 0, 0, day=3, sample="tagging")
    days = pl.concat([nets, later_nets, entry_days(500, 500, 500, 1500, day=2)])
    season = by_run_timing(days, runs_of(1000, 1000, 1000)).filter(run_year=2004)
    assert season["sample"].to_list() == ["tagging", "weir", "tagging"]
    assert season["estimate"].to_list() == pytest.approx([2000, 3000, 2000])


def test_no_records_give_no_rows():
    both = pl.concat([by_tag_index(tag_days(), runs_of()), by_run_timing(entry_days(), runs_of())])
    assert both.is_empty()
    assert both.schema["estimate"] == pl.Float64


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.integers(0, 1000), st.integers(2005, 2008), st.integers(0, 19))
def test_nothing_learnt_later_changes_a_projection(seed, year, day):
    rng = np.random.default_rng(seed)
    sizes = rng.uniform(2000, 9000, 8)
    rows = [
        ("a", y, date(y, 12, 20) + timedelta(d), 3, *map(int, rng.poisson(size / [200, 90, 900])))
        for y, size in enumerate(sizes, 2001)
        for d in range(20)
    ]
    days = pl.DataFrame(rows, schema=TAG_DAYS, orient="row")
    days = days.with_columns(sample=pl.lit("tagging"), fish="released")
    by_then = pl.col("date") <= date(year, 12, 20) + timedelta(day)
    for method in (by_tag_index, by_run_timing):
        with_hindsight = method(days, runs_of(*sizes)).filter(by_then)
        at_the_time = method(days.filter(by_then), runs_of(*sizes[: year - 2001]))
        assert_frame_equal(with_hindsight, at_the_time, check_exact=True)
        standing = at_the_time.filter(status="estimated")
        assert standing["estimate"].is_between(standing["ci_lower"], standing["ci_upper"]).all()
