"""Each caution on a creel survey or on harvest cards, beside records that do not bring it."""

from datetime import date, timedelta

import pytest

from kype.analytics.creel import card_doubts, doubts
from kype.analytics.creel.open_days import OpenDay, contradictions
from kype.analytics.creel.unseen import unseen_in_season

LABOUR_DAY = date(2023, 9, 4)
# Ten hours, counted at 9:00 and 15:00. Four parties of two fished for four hours.
SOUND_DAY = OpenDay("bay", LABOUR_DAY, "weekday", 10, 10, 540, 900, 6, None, 100, 4, 32, [4] * 4)


def season(days=20, first=None, **changes):
    usual = SOUND_DAY._replace(**changes)
    rest = [usual._replace(date=LABOUR_DAY + timedelta(n)) for n in range(1, days)]
    return [usual._replace(**first or {}), *rest]


def codes(cautions):
    return [caution.code for caution in cautions]


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        (season(), []),
        (season(first={"mean_count": 20}), ["holiday_not_listed"]),
        (season(first={"mean_count": 19}), []),
        (season(hours_with_anglers=11), ["day_length_doubtful"]),
        (season(trip_hours=[4, 4, 4, 11]), ["day_length_doubtful"]),
        (season(first={"hours_with_anglers": 16, "trip_hours": [16]}), []),
        (season(last_count_minute=600), ["counts_at_one_time_of_day"]),
        (season(days=7, last_count_minute=600), []),
        (season(effort=25), ["interviews_exceed_counts"]),
        (season(effort=26), []),
        (season(effort=0), ["anglers_on_zero_days"]),
        (season(days=12, effort=0), []),
    ],
)
def test_counts_against_the_calendar_and_the_interviews(days, expected):
    assert codes(contradictions(days, [])) == expected


def test_holidays_of_other_years_only():
    last_year = date(2022, 9, 5)
    assert codes(contradictions(season(), [last_year])) == ["holiday_not_listed"]
    assert codes(contradictions(season(), [last_year, LABOUR_DAY])) == []


@pytest.mark.parametrize(
    ("first", "days", "is_told"), [(0, 11, True), (0, 10, False), (5, 11, True)]
)
def test_a_long_stretch_without_counts(first, days, is_told):
    gap = range(first, first + days)
    open_days = [it._replace(mean_count=None if n in gap else 9) for n, it in enumerate(season(30))]
    assert (unseen_in_season(open_days) is not None) == is_told


SOUND_YEAR = {
    **dict.fromkeys(("unseen", "complete", "unlisted_areas", "is_cut", "units_assumed")),
    **dict.fromkeys(("without_effort", "kept_missing", "released_missing"), 0),
    **dict.fromkeys(("rows_left_out", "strata_borrowing"), 0),
    **{"strata": 4, "effort": 2000, "kept": 250, "released": 40, "kept_seen": 10},
    **{"kept_imputed_share": 0.25},
}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, []),
        ({"is_cut": True}, ["fishery_spans_years"]),
        ({"rows_left_out": 3}, ["records_out_of_season"]),
        ({"strata_borrowing": 1}, ["variance_borrowed"]),
        ({"kept_imputed_share": 0.26}, ["catch_imputed"]),
        ({"units_assumed": True}, ["units_assumed"]),
        ({"kept_seen": 9}, ["few_kept_seen"]),
        ({"kept": 0}, ["few_kept_seen"]),
        ({"released_missing": 1}, ["releases_unrecorded"]),
        ({"unseen": "The clerk left.", "complete": True}, ["season_declared_complete"]),
    ],
)
def test_a_seasons_total(changes, expected):
    verdict = doubts.of_survey(SOUND_YEAR | changes, ())
    assert (verdict["status"], codes(verdict["cautions"])) == ("estimated", expected)


@pytest.mark.parametrize(
    ("status", "summarised", "used", "expected"),
    [
        ("estimated", 155, "field_records", []),  # within the survey's interval
        ("estimated", 165, "field_records", ["replaces_summary"]),
        ("estimated", 50, "field_records", ["replaces_summary"]),
        ("partial", 900, "summaries", []),
        ("partial", 50, "summaries", ["replaces_summary"]),
    ],
)
def test_a_survey_beside_a_summary(status, summarised, used, expected):
    bare = {"cautions": [], **dict.fromkeys(("kept_se", "kept_lower", "kept_upper"))}
    survey = {"kept": 100, "kept_se": 20, "kept_lower": 60, "kept_upper": 160, "status": status}
    summary = {"kept": summarised, "status": "estimated", "data_source": "summaries"}
    year = doubts.preferred([bare | summary, bare | survey | {"data_source": "field_records"}])
    assert (year["data_source"], codes(year["cautions"])) == (used, expected)


SOUND_CARDS = {
    **{"run_year": 2020, "areas": ["bay", "river"], "harvests": [90, 10], "reported_harvest": 100},
    **{"method": "mean_ratio", "calibration_years": 3, "complete": None, "surveyed_areas": None},
}
PAIRED = {"method": "creel", "surveyed_areas": ["bay", "river"], "creel_is_narrow": False}


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        ({}, {}, []),
        ({}, PAIRED, []),
        ({}, {"calibration_years": 2}, ["card_ratio_weak"]),
        ({"surveyed_areas": ["bay"]}, {}, ["card_ratio_mismatched"]),
        ({}, {"harvests": [0, 0], "reported_harvest": 0}, ["cards_report_no_fish"]),
        ({}, {"areas": ["bay"], "harvests": [100]}, ["fishery_part_covered"]),
        ({}, {"areas": ["bay", "upper river"]}, []),
        ({}, PAIRED | {"surveyed_areas": ["bay"]}, ["fishery_part_covered"]),
    ],
)
def test_a_years_cards(first, last, expected):
    *_, year = card_doubts.of_cards([SOUND_CARDS | PAIRED | first, SOUND_CARDS, SOUND_CARDS | last])
    assert codes(year["cautions"]) == expected
