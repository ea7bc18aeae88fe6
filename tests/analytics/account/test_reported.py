"""Escapements that were estimated elsewhere: their doubts, and their account when alone."""

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from kype.analytics.account.inputs import Tables
from kype.analytics.account.lone_reports import lone_reports
from kype.analytics.account.reported import reported_candidates
from kype.analytics.account.tables import account_tables, weighed_years
from kype.analytics.removals.tables import SCHEMA as REMOVALS

YEAR = {"population": pl.String, "run_year": pl.Int64}
REPORTS = {
    **YEAR,
    **dict.fromkeys(("estimate", "se", "cv", "ci_lower", "ci_upper", "rival_estimate"), pl.Float64),
    **dict.fromkeys(("series", "usual_series", "rival_series"), pl.String),
    "from_index": pl.Boolean,
    "ci_level": pl.Float64,
}
YEARS = {
    **YEAR,
    **dict.fromkeys(("seen_on_surveys", "from_catch", "from_broodstock", "landed"), pl.Float64),
    **dict.fromkeys(("marks_left_by", "creel_areas"), pl.List(pl.String)),
    **dict.fromkeys(("decided_method", "decision"), pl.String),
    "complete": pl.Boolean,
    "goal": pl.Float64,
}


def in_years(rows, schema, **usual):
    dated = [{"population": "a", "run_year": n, **usual, **row} for n, row in enumerate(rows)]
    return pl.DataFrame(dated, schema)


@pytest.mark.parametrize(
    ("report", "code"),
    [
        ({}, None),
        ({"se": None}, "no_stated_error"),
        ({"se": None, "cv": 0.1}, None),
        ({"from_index": True}, "reported_from_index"),
        ({"series": "old", "usual_series": "old"}, None),
        ({"series": "new", "usual_series": "old"}, "series_changes"),
        ({"rival_estimate": 905}, None),
        ({"rival_estimate": 1101}, "rival_series"),
        ({"estimate": 99}, None),
        ({"estimate": 98}, "unlike_other_years"),
        ({"estimate": 10_100}, None),
        ({"estimate": 10_101}, "unlike_other_years"),
    ],
)
def test_a_report_in_doubt_among_eight_sound_ones(report, code):
    reports = in_years([report, *[{}] * 8], REPORTS, estimate=1000, se=50)
    own, *others = reported_candidates(reports)["cautions"].to_list()
    assert {one["code"] for one in own} == {code} - {None}
    assert not any(others)


def test_a_lone_report_has_the_account_that_weighing_it_would_give():
    alone = [
        *({}, {"se": 50}, {"cv": 0.9}, {"estimate": 0}, {"estimate": 0, "se": 5}, {"se": 0}),
        *({"ci_lower": 700, "ci_upper": 1500}, {"se": 50, "ci_lower": 0, "ci_upper": 3000}),
        *({"goal": 1000}, {"goal": 1001}, {"complete": True}, {"landed": 50, "from_index": True}),
    ]
    weighed = [
        *({}, {"estimate": None}, {"complete": False}, {"seen_on_surveys": 2000}),
        {"decided_method": "pooled", "decision": "Tags held."},
    ]
    nothing = dict.fromkeys(("seen_on_surveys", "from_catch", "from_broodstock", "landed"), 0)
    candidates = reported_candidates(in_years(alone + weighed, REPORTS, estimate=1000))
    catch = {"run_year": len(alone), "kind": "sport", "count": 80, "in_estimate": False}
    tables = Tables(
        in_years(alone + weighed, YEARS, **nothing),
        candidates,
        in_years([catch], REMOVALS),
        pl.DataFrame(schema={**YEAR, "source": pl.String}),
    )
    assert lone_reports(tables).height == len(alone)
    found = account_tables(tables, candidates.clear())
    for name, expected in weighed_years(tables).items():
        assert_frame_equal(found[name].sort("run_year"), expected)


@pytest.mark.parametrize("level", [0.9, 90, 0.1])
def test_limits_of_another_level(level):
    """450 / (2 x 1.645) is 136.8, and 1000 x 0.79 ^ (1.96 / 1.645) is 755."""
    report = {"estimate": 1000, "ci_lower": 790, "ci_upper": 1240, "ci_level": level}
    [row] = reported_candidates(pl.DataFrame([report], REPORTS)).to_dicts()
    assert [round(row[it]) for it in ("se", "ci_lower", "ci_upper")] == [137, 755, 1292]
