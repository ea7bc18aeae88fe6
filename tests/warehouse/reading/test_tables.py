"""Finding the table in a file, its columns and its record type."""

import re
from datetime import date

import pytest

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.reading import find_files
from tests.support.reading import xlsx

FISH = "2020-09-29,207\n"


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Tag #", "7", {"tag_id": "7"}),
        ("tag_no", "7", {"tag_id": "7"}),
        (" TAG  NUMBER ", "7", {"tag_id": "7"}),
        ("TagID", "7", {"tag_id": "7"}),
        ("Sex (M/F)", "m", {"sex": "M"}),
        ("Fork Length (cm)", "60.1", {"length_mm": 601, "length_type": "fork"}),
        ("MEF", "820", {"length_mm": 820, "length_type": "mef"}),
        ("POH length, inches", "30", {"length_mm": 762, "length_type": "poh"}),
        ("length_cm", "82", {"length_mm": 820, "length_type": None}),
        ("No. of fish", "3", {"count": 3}),
        ("Crew", "A", {"extra": '{"Crew":"A"}'}),
    ],
)
def test_usual_headers(read, header, cell, expected):
    result = read(f"Survey Date\t{header}\n2020-09-29\t{cell}\n")
    assert {name: result[name][0] for name in expected} == expected


def test_two_columns_for_one_field_are_a_question(read):
    result = read("date,FL,MEF\n2020-09-29,850,800\n")
    assert result.errors == [("two_columns_for_one_field", 1)]
    assert '"FL" (column B) and "MEF" (column C)' in result.said


def test_a_header_may_not_contradict_the_length_type(read):
    assert read("date,MEF,length_type\n2020-09-29,800,poh\n").errors == [("two_length_types", 2)]


def test_rows_that_are_no_records_are_skipped_aloud(read):
    result = read(
        "Alder Creek tagging,,,\n\n,Date,,Count\n,2020-09-29,,4\n,,,\nNA,NA,NA,NA\n"
        ",Date,,Count\n,2020-09-30,,5\n,Total,,9\n,Note: the river was high,,\n"
    )
    assert (result["count"], result["source_row"]) == ([4, 5], [4, 8])
    for words in ("(1) above the header", "(7) of repeated", "(9) of totals", "(10) of remarks"):
        assert words in result.said


def test_a_row_of_units_is_part_of_the_header(read):
    result = read("Date,Sex,Length,Count\ndd/mm/yyyy,M/F,(cm),-\n6/9/2020,F,82,1\n")
    assert (result["date"], result["length_mm"]) == ([date(2020, 9, 6)], [820])
    assert "(2) of units" in result.said


def test_a_fish_with_nothing_known_is_not_a_blank_row(read):
    assert len(read("date,sex\n2020-09-29,F\n,NA\n", mapping='fill_down = "date"')["date"]) == 2


def test_an_empty_file_is_a_warning(read):
    assert read("").warnings == [("empty_file", None)]


def test_a_name_that_looks_like_a_total_or_remark_is_a_record(read):
    names = ["Total Creek", "North Fork of the Sum", "#4 trap site", "Meander"]
    text = "site,date,count\n" + "".join(f"{name},2020-09-29,1\n" for name in names)
    assert read(text)["site"] == names


def test_identical_untagged_carcasses_are_two_fish(read):
    assert len(read("date,marked\n2020-09-29,no\n2020-09-29,no\n", "carcasses.csv").rows) == 2


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("2002 Recoveries.csv", "date,marked\n2020-09-29,no\n", "recoveries"),
        ("Tagging_2020.tsv", "date\tsex\n2020-09-29\tF\n", "marks"),
        ("export.csv", "date,tag,marked\n2020-09-29,7,yes\n", "recoveries"),
        ("export.csv", "date,tag,sex\n2020-09-29,7,F\n", "marks"),
    ],
)
def test_the_name_or_else_the_header_gives_the_type(read, name, text, expected):
    assert read(text, name)["type"] == [expected]


@pytest.mark.parametrize(
    ("name", "text", "check"),
    [
        ("tags.csv", "date,tag,marked\n2020-09-29,7,yes\n", "ambiguous_record_type"),
        ("pitch.csv", "date,sex,length\n2020-09-29,F,800\n", "unrecognised"),
        ("pitch.csv", "date,tag,sex\n2020-09-29,7,F\n" + "2020-09-29,,M\n" * 3, "unrecognised"),
    ],
)
def test_carcasses_never_pass_for_marks(read, name, text, check):
    assert [found for found, _ in read(text, name).errors] == [check]
    assert read(text, name, record_type="marks").rows


@pytest.mark.parametrize("name", RECORD_TYPES)
def test_a_template_under_another_name_is_never_taken_for_another_type(read, name):
    columns = RECORD_TYPES[name].columns
    result = read(",".join(columns) + "\n" + ",".join("1" for _ in columns), "export.csv")
    if name == "telemetry_tags":  # every one of its columns is also one of marks
        assert "read as marks, going by its header" in result.said
    else:
        assert {row["type"] for row in result.rows} == {name}


def test_the_starter_mapping_loads_the_file_once_it_is_filled_in(read):
    text = 'When,Floy,"Sex",FL (cm)\n2020-09-29,0207,F,82\n'
    refusal = read(text, "field.csv", record_type="marks")
    starter = refusal.said[refusal.said.index("type = ") :]
    result = read(text, "field.csv", mapping=starter)
    assert result["tag_id"] == ["0207"]
    assert (result["date"], result["length_mm"]) == ([date(2020, 9, 29)], [820])


def test_the_starters_for_several_sheets_go_in_one_file(read):
    sheet = [["Date", "Sex", "Length"], ["2020-09-29", "F", 820]]
    book = xlsx({"Seine": sheet, "Pitch": sheet})
    starters = re.findall(
        r"^[\[#a-z_]+[\] .].*|^\[\[.*", read(book, "2020.xlsx").said, re.MULTILINE
    )
    mapping = "\n".join(line for line in starters if not line.startswith("neither"))
    assert mapping.count('# type = ""  # required: fish_samples or marks or recoveries') == 2
    mapping = mapping.replace('# type = ""', 'type = "marks"')
    assert read(book, "2020.xlsx", mapping=mapping)["length_mm"] == [820, 820]


def test_an_unrecognised_file_gets_a_starter_mapping(read):
    result = read("Day,Floy\n2020-09-29,0207\n", "field.csv")
    assert result.errors == [("unrecognised", 1)]
    assert "[columns]" in result.said


def test_population_is_given_only_to_rows_that_name_none(read):
    text = "population,date\nBirch,2020-09-29\n,2020-09-29\n"
    assert read(text)["population"] == ["Birch", "Alder"]
    assert "--population" in read("date,tag\n" + FISH, population=None).said


def test_a_workbook_gives_its_record_sheets_and_names_the_others(read):
    marks = [["Date", "Tag"], ["2020-09-29", 207]]
    sheets = {
        "Read me": [["Entered in December"]],
        "Marks": marks,
        "Carcasses": [["Date", "Marked"], ["2020-10-29", "N"]],
        "Budget": [["Item", "Cost"], ["Waders", 300]],
        "Sheet3": [],
        "Old marks": marks,
    }
    result = read(xlsx(sheets, hidden=["Old marks"]), "2020.xlsx")
    assert result["type"] == ["marks", "recoveries"]
    assert re.findall(r'Skipped .*sheet "(.*)"', result.said) == ["Read me", "Budget", "Sheet3"]
    assert result.warnings == [("hidden_sheet", None)]


def test_a_copied_sheet_does_not_count_its_carcasses_twice(check_files, tmp_path):
    def week(day):
        return [["Date", "Marked", "Length"], *([day, "no", 700 + n] for n in range(4))]

    first, second = week("2020-10-01"), week("2020-10-08")
    sheets = {"Carcasses 1": first, "Carcasses 2": second, "Carcasses 1 (2)": first[:-1]}
    (tmp_path / "2020.xlsx").write_bytes(xlsx(sheets))
    [error] = check_files(tmp_path / "2020.xlsx", population="Alder").errors
    assert error["source_sheet"] == "Carcasses 1 (2)"
    assert '3 of its recoveries rows are also in sheet "Carcasses 1"' in error["problem"]


def test_a_folder_gives_its_tables_and_names_the_rest(tmp_path):
    (tmp_path / "2020").mkdir()
    tables = [tmp_path / "2020" / "marks.CSV", tmp_path / "marks.xlsx"]
    for path in (*tables, *(tmp_path / n for n in ("~$marks.xlsx", "._marks.csv", "map.pdf"))):
        path.touch()
    files, notes = find_files([tmp_path, tables[0]])
    assert (files, len(notes)) == (tables, 3)


def test_notes_in_a_text_file_are_skipped(read):
    result = read("The river was high, and brown.\nWe went home.\n", "field diary.txt")
    assert (result.rows, result.errors) == ([], [])
    assert "Skipped" in result.said
