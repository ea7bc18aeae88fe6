"""When a run passed, and whether its counts can show that."""

from datetime import date, timedelta

import polars as pl
import pytest

from kype.analytics.timing.tables import run_timing


def timing(amounts, sample="weir", basis="count"):
    days = [date(2020, 7, 1) + timedelta(day) for day in range(len(amounts))]
    rows = pl.DataFrame({"date": days, "amount": pl.Series(amounts, dtype=float)}).drop_nulls()
    key = {"population": "elk", "run_year": 2020, "sample": sample, "basis": basis}
    [row] = run_timing(rows.with_columns(pl.lit(it).alias(name) for name, it in key.items())).rows(
        named=True
    )
    return row


def days_of(row):
    return [row[f"date_{percent}"].day for percent in (10, 50, 90)]


def test_a_day_that_just_reaches_a_share_is_its_date():
    assert days_of(timing([0.1] * 10)) == [1, 5, 9]


def test_only_a_rate_is_carried_across_days_without_sampling():
    """On the line, the days hold 0, 2, 4, 6, 8 and 0, which make 20."""
    amounts = [0, None, None, None, 8, 0]
    assert days_of(timing(amounts, "tagging", "catch_per_set")) == [2, 4, 5]
    assert days_of(timing(amounts, "tagging")) == [5, 5, 5]


@pytest.mark.parametrize(
    ("amounts", "sample", "told"),
    [
        ([25, 100, 25], "weir", []),
        ([26, 100, 0], "weir", ["timing_cut_short"]),
        ([26, 100, 26], "weir", ["timing_cut_short"] * 2),
        ([0, 100, None, 0], "weir", ["weir_missed_days"]),
        ([0, 100, None, 0], "carcass", []),
    ],
)
def test_open_ends_and_missed_days_are_told(amounts, sample, told):
    assert [one["code"] for one in timing(amounts, sample)["cautions"]] == told
