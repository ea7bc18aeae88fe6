"""Each check is fed a row that it must catch."""

import pytest

from kype.expectations.checks.names import likely_typos
from kype.expectations.records import RECORD_TYPES
from kype.expectations.suite import suite_for

MARKS = "population,date,tag_id,sex,count\nelk,2002-10-19,7,F,\n"
FOUND = "population,date,marked,tag_id,sex,reach_id,count\n"
TOTALS = "population,run_year,sex,size_class,marked,inspected,recaptured\n"
REACHES = "population,reach_id,miles,selection\nelk,A,1,standard\n"
LINES = "population,length_type,slope,intercept_mm\n"


def marks(rows):
    return {"marks.csv": MARKS + rows}


def found(rows):
    return {"marks.csv": MARKS, "reaches.csv": REACHES, "recoveries.csv": FOUND + rows}


def totals(rows):
    return {"mark_recapture_summaries.csv": TOTALS + rows}


@pytest.mark.parametrize(
    ("check_name", "files", "row"),
    [
        ("missing_value", marks(",2002-10-19,8,F,\n"), 3),
        ("missing_value", marks("elk,,8,F,\n"), 3),
        ("unknown_code", marks("elk,2002-10-19,8,X,\n"), 3),
        ("out_of_range", marks("elk,2002-10-19,,F,-1\n"), 3),
        ("out_of_range", {"reaches.csv": REACHES + "elk,B,0,standard\n"}, 3),
        ("impossible_date", marks("elk,3021-10-19,8,F,\n"), 3),
        ("tag_on_two_fish", marks("elk,2002-10-20,7,M,\n"), 3),
        ("tag_on_a_group", marks("elk,2002-10-20,8,M,2\n"), 3),
        ("tag_on_a_group", found("elk,2002-11-01,no,9,F,A,2\n"), 2),
        ("tag_is_a_placeholder", found("elk,2002-11-01,no,X0,F,A,\n" * 3), 2),
        ("recovered_before_marked", found("elk,2002-10-03,yes,7,F,A,\n"), 2),
        ("tagged_but_not_marked", found("elk,2002-11-01,no,7,F,A,\n"), 2),
        ("more_recaptures_than_marks", found("elk,2002-11-01,yes,,F,A,2\n"), 2),
        ("more_recaptures_than_marks", totals("elk,2002,,,5,50,6\n"), 2),
        ("adults_summarised_twice", totals("elk,2002,,,9,50,6\nelk,2002,,adult,9,50,6\n"), 3),
        ("size_classes_overlap", totals("elk,2002,,>600,9,50,6\nelk,2002,,800+,4,9,1\n"), 3),
        ("size_classes_overlap", totals("elk,2002,,<800,9,50,6\nelk,2002,,600-900 mm,4,9,1\n"), 3),
        ("size_class_is_a_total", totals("elk,2002,,big,4,9,1\nelk,2002,,All fish,9,50,6\n"), 3),
        (
            "size_class_is_a_total",
            totals("elk,2002,,big,4,9,1\nelk,2002,,small,8,7,2\nelk,2002,,both,12,16,3\n"),
            4,
        ),
        ("implausible_conversion", {"length_conversions.csv": LINES + "elk,meps,0.8,5\n"}, 2),
        ("listed_twice", {"reaches.csv": REACHES + "elk,a,1,\n"}, 3),
        ("reach_described_two_ways", {"reaches.csv": REACHES + "elk,A,2,random\n"}, 3),
        ("population_name_typo", marks("elk,2002-10-19,8,F,\nellk,2002-10-19,9,F,\n"), 4),
        ("season_cut_in_two", marks("elk,2003-03-25,8,F,\nelk,2003-04-02,9,F,\n"), 4),
        (
            "season_cut_in_two",
            {
                **marks("elk,2003-02-20,8,F,\n"),
                "recoveries.csv": FOUND + "elk,2003-05-01,yes,8,,,\n",
            },
            2,
        ),
        (
            "run_year_far_from_date",
            {"marks.csv": "population,date,run_year\nelk,2002-10-19,2012"},
            2,
        ),
    ],
)
def test_error(check_files, check_name, files, row):
    errors = check_files(files).errors
    assert [(it["check_name"], it["source_row"]) for it in errors] == [(check_name, row)]


@pytest.mark.parametrize(
    ("check_name", "files", "row"),
    [
        ("recapture_without_marking_row", found("elk,2002-11-01,yes,8,F,A,\n"), 2),
        ("sex_differs_between_events", found("elk,2002-11-01,yes,7,M,A,\n"), 2),
        ("tag_found_twice", found("elk,2002-11-01,yes,7,F,A,\nelk,2002-11-08,yes,7,F,A,\n"), 3),
        ("unknown_reach", found("elk,2002-11-01,no,,F,B,\n"), 2),
        ("more_recaptures_than_marks_in_stratum", totals("elk,2002,F,1000+,0,16,1\n"), 2),
        (
            "summary_beside_fish_records",
            found("elk,2002-11-01,yes,7,F,A,\n") | totals("elk,2002,,,90,50,6\n"),
            2,
        ),
        ("lone_date", marks("elk,2002-10-19,,F,\n" * 20 + "elk,2012-10-19,,F,\n"), 23),
    ],
)
def test_warning(check_files, check_name, files, row):
    checked = check_files(files)
    assert checked.errors == []
    assert [(it["check_name"], it["source_row"]) for it in checked.warnings] == [(check_name, row)]


def test_a_spring_run_passes_once_its_year_starts_earlier(check_files):
    spring = {"marks.csv": "population,date\nelk,2003-03-25\nelk,2003-04-02\n"}
    settings = {"populations.csv": "population,run_year_start_month\nelk,1\n"}
    assert check_files(spring | settings).errors == []


def test_a_refusal_lists_every_fault_with_its_place_value_and_remedy(check_files):
    checked = check_files(
        found("elk,2002-10-03,yes,7,F,A,\nelk,soon,no,,F,A,\nelk,2002-11-01,no,,X,A,\n")
    )
    assert sorted(it["source_row"] for it in checked.errors) == [2, 3, 4]
    for expected in ("recoveries.csv, row 4", '"X"', "soon", "F, M, U", "Nothing was loaded."):
        assert expected in checked.message


@pytest.mark.parametrize(
    ("first", "second", "is_typo"),
    [
        ("nehalem", "nehalam", True),
        ("nehalem", "nehlaem", True),
        ("siuslaw", "suslaw", True),
        ("north fork", "north_fork", True),
        ("river_1", "river_2", False),
        ("river 10011", "river 10012", False),
        ("n fork coos", "s fork coos", False),
        ("north fork", "south fork", False),
        ("elk", "eel", False),
    ],
)
def test_typos(first, second, is_typo):
    assert bool(list(likely_typos([first, second], declared=[first]))) == is_typo
    assert not list(likely_typos([first, second], declared=[first, second]))


@pytest.mark.parametrize("name", RECORD_TYPES)
def test_every_suite_demands_a_population(name):
    rules = [(type(it).__name__, it.column) for it in suite_for(RECORD_TYPES[name]).expectations]
    assert ("ExpectColumnValuesToNotBeNull", "population") in rules
