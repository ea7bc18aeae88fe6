"""Travel times, from tallies of tags."""

from datetime import date
from statistics import mean, stdev

import polars as pl
import pytest

from kype.analytics.biology.travel import travel_times


@pytest.mark.parametrize(("sample", "codes"), [("weir", []), ("carcass", ["includes_days_dead"])])
def test_a_season_is_of_all_its_fish(sample, codes):
    weeks = [date(2001, 9, 3), date(2001, 9, 10)]
    journeys = pl.DataFrame(
        {"population": "elk", "run_year": 2001, "sample": sample, "site": "forks"}
        | {"period_start": weeks, "period_end": weeks, "days": [4, 9], "fish": [3, 1]}
    )
    found = travel_times(journeys, journeys.rename({"fish": "sample_size"}))
    season = found.filter(span="season").row(0, named=True)
    days = [4, 4, 4, 9]
    assert (season["mean_days"], season["sd_days"]) == pytest.approx((mean(days), stdev(days)))
    assert [caution["code"] for caution in season["cautions"]] == codes
    assert found.filter(span="period").sort("n")["sd_days"].to_list() == [None, 0]
