"""What single cells and columns mean."""

from datetime import date, time

import pytest

from kype.expectations.definition import Field, Kind
from kype.warehouse.reading.notation.dates import clock_hours, parse_time
from kype.warehouse.reading.notation.numbers import parse_number, parse_numbers
from kype.warehouse.reading.problems import BadCell


def column(header, *cells, separator="\t"):
    return "\n".join([f"date{separator}{header}", *(f"2020-09-29{separator}{c}" for c in cells)])


def dates(*cells):
    return "date\ttag\n" + "\n".join(f"{cell}\t{n}" for n, cell in enumerate(cells))


@pytest.mark.parametrize(
    "text",
    [
        *("2022-09-29", "2022/9/29", "20220929", "9/29/2022", "29/9/22", "29-Sep-22", "9.29.2022"),
        *("29 September 2022", "Sept 29th, 2022", "Thu, Sep 29, 2022", "29SEP2022", "44833"),
        *("44833.0", "2022-09-29 00:00:00", "2022-09-29T00:00:00Z", "9/29/2022 12:00:00 AM"),
    ],
)
def test_ways_to_write_a_date(read, text):
    assert read(dates(text))["date"] == [date(2022, 9, 29)]


@pytest.mark.parametrize("text", ["2022-02-30", "29-Sep", "Sep 2022", "2022", "31/31/2022", "soon"])
def test_what_is_not_a_date(read, text):
    assert read(dates("2022-09-28", text)).errors == [("not_a_date", 3)]


def test_one_date_settles_the_order_of_all(read):
    assert read(dates("6/9/2020", "6/13/2020"))["date"][0] == date(2020, 6, 9)
    assert read(dates("6/9/2020", "13/9/2020"))["date"][0] == date(2020, 9, 6)


def test_dates_that_nothing_settles_are_a_question(read):
    text = dates("6/6/2020", "6/9/2020")
    assert read(text).errors == [("ambiguous_date", 3)]
    assert "--dates month-first or --dates day-first" in read(text).said
    assert read(text, date_order="day-first")["date"][1] == date(2020, 9, 6)
    assert read(text.replace("date", "Date (mm/dd/yyyy)"))["date"][1] == date(2020, 6, 9)


def test_dates_in_two_orders_are_refused(read):
    assert read(dates("6/13/2020", "6/14/2020", "15/6/2020")).errors == [("mixed_date_order", 4)]
    assert read(dates("6/13/2020"), date_order="day-first").errors == [("mixed_date_order", 2)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, time(7)) for text in ("7:00 AM", "0700", "700", "7am", "07:00:00", "0.291666667")),
        *((text, time(19, 30)) for text in ("7:30 p.m.", "1930", "19h30", "0,8125")),
        ("12:15 AM", time(0, 15)),
        ("12:15 PM", time(12, 15)),
        ("1899-12-30 07:00:00", time(7)),
    ],
)
def test_clock_times(text, expected):
    assert parse_time(text) == expected


@pytest.mark.parametrize("text", ["25:00", "7:60", "0790", "13:00 am", "7.30", "dark"])
def test_what_is_not_a_time(text):
    assert isinstance(parse_time(text), BadCell)


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        *((text, 1.5) for text in ("1:30", "01:30:00", "1h 30m", "1899-12-31 01:30:00")),
        *((text, 26) for text in ("26:00", "1900-01-01 02:00:00", "1904-01-02 02:00:00")),
        ("1900-01-01", 24),
        ("1:75", None),
    ],
)
def test_durations(text, hours):
    assert clock_hours(text) == hours


@pytest.mark.parametrize("text", ["1234", "1234.0", "1,234", "1 234", "1'234", "1.234E3"])
def test_a_count_of_1234(read, text):
    assert read(column("count", text))["count"] == [1234]


def test_a_mark_that_could_be_decimal_is_settled_by_the_sheet_or_asked_about(read):
    def miles(*cells, **options):
        lines = [f"{number};{cell}" for number, cell in enumerate(cells)]
        return read("\n".join(["reach;miles", *lines]), "reaches.csv", **options)

    assert miles("1,250", "0,5")["miles"] == [1.25, 0.5]
    assert miles("1.250", "0.5")["miles"] == [1.25, 0.5]
    assert read(column("count", "1,000", separator=";")).errors == [("ambiguous_number", 2)]
    stated = read(column("count", "1.000", separator=";"), mapping='decimal_mark = ","')
    assert stated["count"] == [1000]


def test_units_and_lists_within_a_cell():
    fraction = Field("rate", Kind.NUMBER, "", maximum=1)
    assert parse_number("15%", fraction, 1, {}) == 0.15
    assert parse_number("60.1 cm", Field("length", Kind.NUMBER, "", unit="mm"), 1, {}) == 601
    assert parse_numbers("1000, 800", 1) == "800;1000"


def test_blank_is_never_zero(read):
    result = read(column("count", "", "NA", "n/a", "--", " ", "0"), "weir.csv")
    assert result["count"] == [None] * 5 + [0]


@pytest.mark.parametrize(
    ("cell", "check"),
    [("2.5", "not_a_whole_number"), ("3?", "not_a_number"), ("#REF!", "spreadsheet_error")],
)
def test_a_count_that_cannot_be_read_is_an_error(read, cell, check):
    assert read(column("count", 1, cell)).errors == [(check, 3)]


def test_codes_and_flags(read):
    assert read(column("sex", "Female", " m ", "unk", "HEN"))["sex"] == ["F", "M", "U", "F"]
    assert read(column("jack", "Y", "TRUE", "no", "0", ""))["jack"] == [1, 1, 0, 0, None]


def test_identifiers_stay_text(read):
    reaches = read("reach,miles\n101.1,1\n101.10,1\n007,1\n1e3,1\nND,1", "reaches.csv")
    assert reaches["reach_id"] == ["101.1", "101.10", "007", "1e3", "ND"]
    tags = read(column("tag", "0207", '="0208"', " a12 ", "none", "2516.0", "3D9.1BF2"))
    assert tags["tag_id"] == ["0207", "0208", "A12", None, "2516", "3D9.1BF2"]


def test_what_is_no_tag_does_not_make_one_fish_of_many(read):
    assert read(column("tag", "9.85121E+14")).errors == [("rounded_tag", 2)]
    unread = read(column("tag", "?", "lost"))
    assert (unread["tag_id"], len(unread.warnings)) == ([None, None], 2)


def test_total_and_european_ages(read):
    assert read(column("age", "5", "1.3", "0.3", "1.0", "5(2)"))["age"] == [5, 5, 4, 2, 5]
    assert read(column("age", "4.0", "5.0"))["age"] == [4, 5]
    assert read(column("European Age", "13", "03"))["age"] == [5, 4]


@pytest.mark.parametrize(
    ("field", "cell"),
    [
        *(("length_mm", cell) for cell in (">660", "0", "-99", "8200")),
        *(("age", cell) for cell in ("R3", "NO SCALES", "13", "0", "99")),
    ],
)
def test_an_unreadable_measure_is_kept_and_unmeasured(read, field, cell):
    result = read(column(field, cell))
    assert (result[field], result["extra"]) == ([None], [f'{{"{field}":"{cell}"}}'])
    assert [row for _, row in result.warnings] == [2]


def test_centimetres_in_a_millimetre_column(read):
    assert read(column("length_mm", 82, 77.5, 91)).errors == [("wrong_unit", 2)]
    assert read(column("length", *[800] * 30, *[80] * 10, 800)).errors == [("wrong_unit", 32)]
    assert read(column("FL (cm)", 820, 775, 910)).errors == [("wrong_unit", 2)]
    assert not read(column("length", 820, 77, 910, 0, 0, 0, 0)).errors
    settings = read("population,adult_min_length_mm\nAlder,60", "populations.csv")
    assert settings.errors == [("wrong_unit", 2)]


def test_the_year_3021(check_files):
    years = "population,date\nAlder,3021-09-29\nAlder,9/29/3021\nAlder,29-Sep-0221\n"
    errors = check_files({"marks.csv": years}).errors
    assert sorted(e["source_row"] for e in errors if e["check_name"] == "impossible_date") == [
        2,
        3,
        4,
    ]


def test_a_stated_year_dates_an_autumn_run_across_new_year(read):
    text = "date,count\n30-Dec,1\n2-Jan,2\n"
    of_the_run = read(text, "weir.csv", mapping="columns.run_year = { value = 2023 }")
    assert list(map(str, of_the_run["date"])) == ["2023-12-30", "2024-01-02"]
    stated = read(text, "weir.csv", mapping="columns.date.year = 2023")
    assert list(map(str, stated["date"])) == ["2023-12-30", "2023-01-02"]


def test_times_in_utc_take_the_zone_that_is_named(read):
    text = "date,count\n2022-08-03T02:00:00Z,1\n2022-12-03 02:00+00:00,1\n"
    assert read(text, "weir.csv").warnings == [("times_in_utc", 2)]
    local = read(text, "weir.csv", mapping='time_zone = "America/Vancouver"')
    assert [(it["date"].day, it["time"].hour) for it in local.rows] == [(2, 19), (2, 18)]
    assert read("date,count\n2022-08-03T00:00:00Z,1\n", "weir.csv").warnings == []
    assert "no time zone" in read(text, "weir.csv", mapping='time_zone = "Pacific"').said
