"""Dates in a header table, fish in a detail table."""

from datetime import date

from kype.warehouse.loading.load import load
from kype.warehouse.progress import Silent
from kype.warehouse.storage.transaction import change
from tests.support.reading import xlsx
from tests.support.warehouses import request_for, write_files

VISITS = [["Visit", "Date", "Notes"], [1, date(2023, 9, 4), "rain"], [2, date(2023, 9, 5), None]]
FISH = [["Visit", "Tag", "Notes"], [2, "207", "thin"], [1, "208", None], [2, "209", None]]
MAPPING = 'type = "marks"\njoin = { sheet = "Visits", on = "Visit" }\n'


def test_each_fish_takes_the_date_of_its_visit(read):
    book = xlsx({"Visits": VISITS, "Fish": FISH})
    result = read(book, "a.xlsx", mapping=MAPPING + 'columns.site = "Visits.Notes"')
    assert [day.day for day in result["date"]] == [5, 4, 5]
    assert result["site"] == [None, "rain", None]
    assert result["source_row"] == [2, 3, 4]
    assert not result.warnings


def test_a_key_in_two_rows_is_refused_unless_they_are_alike(read):
    twice = xlsx({"Visits": [*VISITS, VISITS[2]], "Fish": FISH})
    assert len(read(twice, "a.xlsx", mapping=MAPPING)["date"]) == 3
    differing = xlsx({"Visits": [*VISITS, [2, date(2023, 9, 6)]], "Fish": FISH})
    result = read(differing, "a.xlsx", mapping=MAPPING)
    assert result.errors == [("join_not_unique", None)]
    assert "rows 3, 4" in result.said


def test_rows_without_a_match_are_kept_and_named_once(read):
    book = xlsx(
        {"Visits": [*VISITS, [None, date(2023, 9, 9)]], "Fish": [*FISH, [7, "1"], [None, "2"]]}
    )
    result = read(book, "a.xlsx", mapping=MAPPING)
    assert result["date"][3:] == [None, None]
    assert result.warnings == [("nothing_to_join", 5)]


def test_a_change_to_the_joined_file_reloads_the_details(tmp_path):
    mapping = 'type = "marks"\njoin = { file = "days.csv", on = { Visit = "ID" } }'
    files = {"fish.csv": "Visit,Tag\n1,207\n", "days.csv": "ID,Date\n1,2023-09-04\n"}
    request = request_for(files, tmp_path / "in", mapping=mapping, population="Alder")
    with change(tmp_path / "kype.duckdb", Silent()) as copy:
        assert len(load(copy.path, request, Silent()).added) == 1
        assert not load(copy.path, request, Silent()).added
        write_files(tmp_path / "in", {"days.csv": "ID,Date\n1,2023-09-05\n"})
        assert len(load(copy.path, request, Silent()).replaced) == 1


TRIPS = "id,date,area,angler_type,anglers,hours,complete\n" + "".join(
    f"{trip},2022-08-0{trip},{area},bank,1,2,yes\n" for trip, area in enumerate("AAAB", 1)
)
OF_TRIPS = 'type = "creel_interviews"\njoin = { file = "trips.csv", on = "id" }\n'


def test_trips_without_the_fish_that_are_asked_for_are_zeros(read, tmp_path):
    (tmp_path / "trips.csv").write_text(TRIPS)
    mapping = OF_TRIPS + 'where = { fish = "big", area = "A" }'
    result = read("id,fish,kept\n1,big,2\n2,small,5\n", "fish.csv", mapping=mapping)
    assert ([day.day for day in result["date"]], result["kept"]) == ([1, 2, 3], [2, 0, 0])
    assert result.counts == [(2, 1)]


def test_trips_whose_fish_may_be_in_another_file_are_not_zeros(read, tmp_path):
    (tmp_path / "trips.csv").write_text(TRIPS)
    (tmp_path / "more fish.csv").write_text("id,kept\n2,1\n")
    result = read("id,kept\n1,2\n", "fish.csv", mapping=OF_TRIPS)
    assert (result["kept"], result.warnings) == ([2], [("headers_left_out", None)])
