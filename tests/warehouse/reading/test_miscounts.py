"""Files that would read without a fault, and give the wrong fish."""

from datetime import date

import pytest

from kype.warehouse.reading import find_files
from tests.support.reading import xlsx


@pytest.mark.parametrize(
    ("name", "text", "counts"),
    [
        (
            "marks.csv",
            "date,site,count\n2020-09-01,a,3\n2020-09-01,b,5\n2020-09-01,Total,8",
            [3, 5],
        ),
        ("marks.csv", "date,site,count\n2020-09-01,,3\n2020-09-07,Weekly total,3", [3]),
        ("marks.csv", "date,site,count\n2020-09-01,a,3\n2020-09-02,Total,8", [3, 8]),
        ("marks.csv", "date,site,count\n2020-09-01,a,3\n2020-09-01,Total Creek,8", [3, 8]),
        ("removals.csv", "year,kind,count\n2019,Total,9\n2020,sport,2\n2020,TOTAL,2", [9, 2]),
        (
            "cwt_recoveries.csv",
            "run_year,source,cwt_code,count\n2020,fishery,091637,3\n2020,fishery,Total,3",
            [3],
        ),
    ],
)
def test_a_total_is_skipped_only_beside_its_parts(read, name, text, counts):
    result = read(text, name)
    assert result["count"] == counts
    assert ("of totals" in result.said) == (len(counts) < text.count("\n"))


@pytest.mark.parametrize(
    ("lower", "total", "rows"),
    [("400", '"1,500"', [4]), ("400", "1100", []), ("400", "900", []), ("", "1500", [])],
)
def test_a_total_above_its_parts_shows_that_one_is_missing(read, lower, total, rows):
    text = f"year,kind,site,count\n2020,sport,Bay,700\n2020,sport,Lower,{lower}\n"
    text += f"2020,sport,Total,{total}\n2021,sport,Bay,5000\n2021,sport,Total,5000"
    assert read(text, "removals.csv").warnings == [("total_exceeds_parts", row) for row in rows]


def test_a_carcass_surveys_total_is_a_record_though_one_of_its_groups_is_beside_it(read):
    text = "date,group,handled,recaptured,released,seen_again,missed\n" + "\n".join(
        f"2020-11-04,{group},{handled},0,9,1,0"
        for group, handled in (("Female", 60), ("Total", 100), ("Season total", 900))
    )
    assert read(text, "carcass_summaries.csv")["handled"] == [60, 100]


def test_an_efficiency_may_be_a_percentage_though_it_may_exceed_one(read):
    text = "observer_efficiency,redd_efficiency,redd_efficiency_se\n80%,110%,5%"
    [row] = read(text, "survey_settings.csv").rows
    names = ("observer_efficiency", "redd_efficiency", "redd_efficiency_se")
    assert [row[name] for name in names] == [0.8, 1.1, 0.05]


@pytest.mark.parametrize(
    ("minutes", "errors"), [(["7,5", 10], [("ambiguous_number", 2)]), (["7,5", 2.5], [])]
)
def test_a_point_may_mark_thousands_in_a_workbook_of_decimal_commas(read, minutes, errors):
    rows = [["date", "time", "count", "minutes"]]
    rows += [["2020-07-13", "01:00", "1.204", minutes[0]], ["2020-07-13", "02:00", 3, minutes[1]]]
    assert read(xlsx({"passage_counts": rows}), "counts.xlsx").errors == errors


def test_the_total_of_one_sex_is_no_total_of_the_other(read):
    text = "year,sex,size_class,m,c,r\n2020,F,Total,9,9,1\n2020,M,<800,5,5,1\n2020,M,Total,5,5,1"
    assert read(text, "mark_recapture_summaries.csv")["size_class"] == ["Total", "<800"]


def test_fish_that_are_numbered_off_are_no_tally(read):
    rows = "".join(f"2020-09-01,{number}\n" for number in (1, 2, 3, 1, 2))
    assert len(read("date,No.\n" + rows)["date"]) == 5
    assert read("date,tag,Number\n2020-09-01,7,30\n")["tag_id"] == ["7"]


@pytest.mark.parametrize("mark", ["NA", "--", "n/a"])
def test_a_mark_for_missing_is_not_one_fish(read, mark):
    tallies = read(f"date,count\n2020-09-01,4\n2020-09-02,{mark}\n")
    assert (tallies["count"], tallies.warnings) == ([4, 0], [])
    assert "count (1 cell)" in tallies.said
    fish = read(f"date,tag,count\n2020-09-01,,4\n2020-09-02,7,{mark}\n2020-09-02,,{mark}\n")
    assert (fish["count"], fish.warnings) == ([4, None, 0], [("missing_count", 4)])


@pytest.mark.parametrize(
    "name", ["recovered tags", "tag returns", "carcass tags", "tag recoveries"]
)
def test_recovered_tags_do_not_pass_for_marks(read, name):
    text = "date,tag\n2020-10-20,207\n"
    assert read(text, f"{name}.csv").errors == [("ambiguous_record_type", None)]
    assert read(text, f"{name}.csv", record_type="marks")["type"] == ["marks"]


def test_a_sheet_is_named_by_its_workbook_unless_it_names_itself(read):
    rows = [["date", "tag"], [date(2020, 9, 1), 207]]
    assert read(xlsx({"2020": rows}), "carcasses.xlsx").errors == [("ambiguous_record_type", None)]
    assert read(xlsx({"Marks": rows}), "carcasses.xlsx")["type"] == ["marks"]
    assert read(xlsx({"2020": rows}), "Mark-Recapture.xlsx")["type"] == ["marks"]


def test_rows_that_run_on_to_a_sheet_without_a_header_are_a_warning(read):
    sheets = {"Marks": [["date", "tag"], [date(2020, 9, 1), 1]], "More": [[date(2020, 9, 2), 2]]}
    assert read(xlsx(sheets), "creek.xlsx").warnings == [("no_header", 1)]


def test_dates_that_a_spreadsheet_swapped_are_refused(read):
    def book(converted):
        return xlsx({"Marks": [["date"], ["30/09/2020"], [converted]]})

    swapped = read(book(date(2020, 1, 10)), "creek.xlsx")
    assert swapped.errors == [("swapped_date", 3)]
    assert "2020-01-10 may be 2020-10-01" in swapped.said
    assert read(book(date(2020, 10, 1)), "creek.xlsx")["date"][1] == date(2020, 10, 1)


def test_a_repeated_header_is_chosen_by_its_letter(read):
    text = "reach,date,Live,Live\na,2020-10-01,3,8\n"
    assert 'columns.live = "column C"' in read(text, "surveys.csv").said
    assert read(text, "surveys.csv", mapping='columns.live = "column C"')["live"] == [3]


def test_a_reach_in_feet_is_a_warning(check_files):
    checked = check_files({"reaches.csv": "reach,length\na,400\nb,2\n"}, population="Alder")
    assert [(one["check_name"], one["source_row"]) for one in checked.warnings] == [
        ("very_long_reach", 2)
    ]


def test_a_simulations_truth_is_passed_over_in_silence(tmp_path):
    (tmp_path / "truth.json").write_text("{}")
    assert find_files([tmp_path]) == ([], [])
