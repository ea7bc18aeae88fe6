"""Residence times, from tracked fish and from summaries."""

import polars as pl
import pytest

from kype.analytics.telemetry.residence import residence_times


def both_sexes(run_year, is_cut_short=False, sexes=("F", "M"), n=(30, 10)):
    fish = {"population": "elk", "run_year": 2001, "tag_id": ["a", "b"], "sex": "F"}
    fish |= {"residence_days": [8.0, 12], "is_cut_short": [False, is_cut_short]}
    summaries = {"population": "elk", "run_year": 2002, "sex": sexes, "n": n}
    summaries |= {"mean_days": [10.0, 20], "sd_days": 3.0}
    found = residence_times(pl.DataFrame(fish), pl.DataFrame(summaries))
    row = found.filter(run_year=run_year, sex="all").row(0, named=True)
    return row["mean_days"], row["se"], [caution["code"] for caution in row["cautions"]]


@pytest.mark.parametrize(("is_cut_short", "codes"), [(False, []), (True, ["stays_cut_short"])])
def test_tracked_fish(is_cut_short, codes):
    assert both_sexes(2001, is_cut_short) == (10, pytest.approx(2), codes)


def test_a_summary_of_each_sex_is_averaged_unless_it_has_one_of_all():
    assert both_sexes(2002) == (12.5, None, ["mean_of_sexes"])
    assert both_sexes(2002, n=(30, None)) == (15, None, ["mean_of_sexes"])
    assert both_sexes(2002, sexes=("F", "all"), n=(4, 9)) == (20, 1, [])
