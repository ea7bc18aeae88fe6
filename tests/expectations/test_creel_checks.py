"""Every creel check, fed a survey that breaks it. Each survey is a population."""

import pytest

from kype.expectations.definition import Severity
from kype.expectations.records import SUBJECTS
from tests.support.creel import (
    FRI,
    MON,
    TUE,
    WED,
    counts,
    day,
    files,
    parties,
    record,
    season,
    shift,
)
from tests.support.warehouses import check, request_for

GOOD = season(MON, FRI) + day()
CARS = {"unit": "cars"}
ERRORS = {
    "listed_twice": GOOD + counts(seen=[10]),
    "closes_before_it_opens": season(TUE, MON),
    "seasons_overlap": season(MON, WED) + season(WED, FRI),
    "season_far_from_run_year": season(run_year=2012),
    "shift_ends_before_it_starts": shift("AM", "14:00", "06:00"),
    "shift_listed_twice": shift("AM", "06:00", "14:00") + shift("AM", "07:00", "15:00"),
    "run_year_differs_from_season": season(run_year=2002) + day(run_year=2001),
    "count_outside_its_shift": season() + shift("PM", "10:00", "20:00") + counts(shift="PM"),
    "two_shifts_in_a_day": [
        *season(),
        *shift("AM", "06:00", "16:00"),
        *counts(seen=[1], shift="AM"),
        *counts(times=["15:00"]),
    ],
    "shift_is_ambiguous": GOOD + shift("AM", "06:00", "13:00") + shift("day", "06:00", "16:00"),
    "counted_twice": season() + counts(count_number=1),
    "whole_counted_with_its_parts": GOOD + counts(site="upper"),
    "all_anglers_counted_with_one_type": GOOD + counts(TUE, angler_type="all"),
    "two_kinds_of_unit": season(MON, TUE) + counts(**CARS) + counts(TUE, unit="boats"),
    "sites_in_different_units": season() + counts(site="upper") + counts(site="lower", **CARS),
    "no_hours": GOOD + parties(hours=None, start_time="08:00"),
    "trip_ends_before_it_starts": GOOD + parties(hours=None, start_time="09:00", end_time="08:00"),
    "hours_exceed_the_trip": GOOD + parties(hours=8, start_time="08:00", end_time="12:00"),
    "catch_without_fishing": GOOD + parties(anglers=0),
    "party_described_two_ways": GOOD + parties(interview_id=1) + parties(interview_id=1, units=2),
    "total_listed_with_its_areas": [
        *record("harvest_cards", run_year=2002, area="bay", harvest=5),
        *record("harvest_cards", run_year=2002, harvest=5),
    ],
    "total_beside_its_parts": [
        *record("harvest_cards", run_year=2002, area="bay", harvest=5),
        *record("harvest_cards", run_year=2002, area="All", harvest=5),
    ],
}
WARNINGS = {
    "holidays_touch_no_season": GOOD + record("holidays", date="2001-08-06"),
    "shifts_touch_no_season": GOOD + shift("AM", "06:00", "18:00", area="lagoon"),
    "may_be_a_total": [
        row
        for area, harvest in (("bay", 30), ("river", 20), ("basin", 50))
        for row in record("harvest_cards", run_year=2002, area=area, harvest=harvest)
    ],
    "season_cut_in_two": season("2002-03-01", "2002-04-30"),
    "shifts_miss_part_of_the_day": season() + shift("AM", "06:00", "12:00"),
    "outside_the_season": GOOD + day("2002-08-12"),
    "area_without_a_season": GOOD + day(area="ocean"),
    "counts_fit_no_shift": GOOD + shift("AM", "06:00", "11:00") + shift("PM", "11:00", "16:00"),
    "longer_than_the_day": GOOD + parties(hours=20),
    "day_counted_in_two_units": GOOD + counts(**CARS),
    "site_not_counted": season() + counts(site="upper") + counts(seen=[1], site="lower"),
    "site_missing_for_a_month": [
        *season(MON, "2002-09-30"),
        *counts(site="upper"),
        *counts(site="lower"),
        *counts("2002-09-02", site="upper"),
    ],
    "catch_rows_without_interview_id": GOOD + parties(species="coho"),
    "party_units_unused": season() + counts(**CARS) + parties(num_cars=2),
    "released_partly_blank": GOOD + parties(released=1),
    "interviews_without_a_count": GOOD + parties(TUE),
}


def findings(folder, surveys):
    """The checks that each population fails."""
    tables = files(surveys | {"good": GOOD})
    checked = check(folder / "none.duckdb", request_for(tables, folder))
    failed = {}
    for finding in checked.errors + checked.warnings:
        table = tables[finding["file"].replace("\\", "/").rpartition("/")[2]]
        population = table["population"][finding["source_row"] - 2]
        failed.setdefault(population, set()).add(finding["check_name"])
        assert finding["problem"]
    return failed, bool(checked.errors)


@pytest.mark.parametrize(("surveys", "refused"), [(ERRORS, True), (WARNINGS, False)])
def test_each_fault_trips_its_own_check_and_no_other(tmp_path, surveys, refused):
    assert findings(tmp_path, surveys) == ({name: {name} for name in surveys}, refused)


def test_no_check_lacks_a_bad_row():
    checks = [one for record_type in SUBJECTS["creel"] for one in record_type.checks]
    # That needs a season of interviews, and has its own test among those of questions.
    checks = [one for one in checks if one.name != "hours_may_be_the_partys"]
    assert {one.name for one in checks if one.severity is Severity.WARNING} == set(WARNINGS)
    assert {one.name for one in checks} | {"listed_twice"} == {*ERRORS, *WARNINGS}


def test_a_duplicated_count_row_is_refused_by_its_row(check_files):
    [error] = check_files(files({"alder": GOOD + counts(seen=[10])})).errors
    assert (error["check_name"], error["source_row"]) == ("listed_twice", 4)
