"""A programme's own Great Expectations suites."""

import json
import shutil

import pytest

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.errors import KypeError
from kype.warehouse.loading.load import RefusalError, Request
from kype.warehouse.progress import Silent
from kype.warehouse.project import PROJECT, PUBLISHED
from tests.support import operations
from tests.support.commands import invoke
from tests.support.pages import code_blocks
from tests.support.warehouses import Warehouse, check, request_for

MARKS = """
    population,date,tag_id,sex,length_mm,Crew,water
    elk,2002-09-20,10001,F,800,north,11.5
    elk,2002-10-02,4471,F,500,,31
    elk,2003-01-03,10003,M,500,south,warm
"""


def rule(kind, severity="critical", **kwargs):
    return {"type": f"expect_{kind}", "kwargs": kwargs, "severity": severity}


def suite(*rules, name="marks"):
    own_columns = {"crew": "text", "water": "number"}
    return json.dumps({"name": name, "meta": {"own_columns": own_columns}, "expectations": rules})


FIVE_DIGITS = rule("column_values_to_match_regex", column="tag_id", regex="^[0-9]{5}$")
BETWEEN = "column_values_to_be_between"
FEMALE = {"type": "comparison", "column": {"name": "sex"}, "operator": "==", "parameter": "F"}


def own(findings):
    return [it for it in findings if it["check_name"] == "own_rule"]


def load(db, files):
    return operations.load(db, request_for(files, db.parent / "files"), Silent())


def test_each_kind_of_rule_names_the_rows_that_break_it(check_files):
    late = {"row_condition": "date >= '2002-10-01'", "condition_parser": "pandas"}
    rows_by_rule = [
        (FIVE_DIGITS, [3]),
        (rule(BETWEEN, column="length_mm", min_value=550), [3, 4]),
        (rule(BETWEEN, column="length_mm", min_value=550, row_condition=FEMALE), [3]),
        (rule(BETWEEN, column="length_mm", min_value=550, mostly=0.3), []),
        (rule(BETWEEN, column="date", min_value="2002-10-01"), [2]),
        (rule(BETWEEN, column="run_year", min_value=2002, max_value=2002), []),
        (rule(BETWEEN, column="water", max_value=25), [3, 4]),
        (rule("column_values_to_be_in_set", column="date", value_set=["2002-09-20"]), [3, 4]),
        (rule("column_values_to_be_in_set", column="sex", value_set=["F"], **late), [4]),
        (rule("column_values_to_not_be_null", column="crew"), [3]),
        (rule("column_values_to_not_be_null", column="count"), [2, 3, 4]),
        (rule("compound_columns_to_be_unique", column_list=["run_year", "length_mm"]), [3, 4]),
        (rule("column_mean_to_be_between", column="length_mm", min_value=700), [None]),
        (rule("table_row_count_to_be_between", max_value=3), []),
    ]
    checked = check_files({"marks.csv": MARKS, "ours.json": suite(*(it for it, _ in rows_by_rule))})
    for number, (broken, rows) in enumerate(rows_by_rule, start=1):
        found = [it for it in checked.errors if it["remedy"].startswith(f"Rule {number} of ours")]
        assert [it["source_row"] for it in found] == rows, broken
        assert all(it["file"].endswith("marks.csv") for it in found)
    assert "length_mm as a whole gives 600" in checked.message
    assert 'row 4: water is "warm"' in checked.message


def test_the_manuals_suite_gives_the_manuals_message(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    [text], [message] = code_blocks("extending.md", "json"), code_blocks("extending.md", "text")
    request = request_for({"2002/marks.csv": MARKS, "marks.json": text}, tmp_path)
    assert message in check(tmp_path / "none.duckdb", request).message


def test_a_suite_is_remembered_and_gates_later_loads_until_it_is_withdrawn(tmp_path):
    db = tmp_path / "kype.duckdb"
    example = shutil.copy(PROJECT / "examples" / "suites" / "marks.json", tmp_path / "rules.json")
    assert "Remembered 1 suite" in invoke("load", example, "--db", db).output
    assert not operations.load(db, Request([example]), Silent()).changed_ledger
    example.unlink()
    with pytest.raises(RefusalError, match=r"row 3: .*five digits"):
        load(db, {"marks.csv": MARKS})
    warnings = own(load(db, {"marks.csv": MARKS.replace("4471", "14471")}).warnings.to_dicts())
    assert {(it["source_row"], it["column_name"]) for it in warnings} == {
        (3, "length_mm"),
        (3, "crew"),
    }
    assert "suite" in invoke("loads", "--db", db).output

    operations.unload(db, ["1"], Silent())
    assert own(Warehouse(db).rows("from raw.warnings")) == []
    assert own(load(db, {"marks.csv": MARKS}).warnings.to_dicts()) == []


def test_stored_rows_get_warnings_which_follow_the_suite_into_the_marts(demo, tmp_path):
    db = shutil.copy(demo.path, tmp_path / "kype.duckdb")
    warned = "select count(*) from marts.data_warnings where check_name = 'own_rule'"
    for most in (1000, 1500):
        large = rule(BETWEEN, column="marked", max_value=most)
        files = {"large.json": suite(large, name="mark_recapture_summaries")}
        outcome = operations.run(db, request_for(files, tmp_path / "files"), Silent())
        expected = demo.value(
            "select count(*) from raw.mark_recapture_summaries where marked > ?", most
        )
        assert Warehouse(db).value(warned) == len(own(outcome.warnings.to_dicts())) == expected > 0


def test_an_unreadable_cell_is_reported_once(check_files):
    filled = rule("column_values_to_not_be_null", column="date")
    checked = check_files({"marks.csv": "population,date\nelk,soon\n", "a.json": suite(filled)})
    assert len(checked.errors) == 1


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (suite(FIVE_DIGITS)[:-1], "not valid JSON at line 1"),
        ('["expectations"]', "not a suite"),
        (suite(FIVE_DIGITS, name="mark"), 'Did you mean "marks"'),
        (suite({"type": "expect_fish"}), '"kwargs" in rule 1'),
        (suite(FIVE_DIGITS, rule("fish_to_swim")), "number 2, that cannot be read"),
        (suite(rule(BETWEEN, column="age", minimum=1)), "number 1, that cannot be read"),
        (suite(rule(BETWEEN, "mild", column="age", min_value=1)), "number 1, that cannot be read"),
        (suite(rule(BETWEEN, column="lenght_mm", min_value=1)), 'Did you mean "length_mm"'),
        (suite().replace("number", "date"), "own_columns"),
        (
            suite(
                {"type": "unexpected_rows_expectation", "kwargs": {"unexpected_rows_query": "x"}}
            ),
            "is in SQL",
        ),
        *(
            (
                suite(rule(BETWEEN, column="age", min_value=1, row_condition=condition, **parser)),
                said,
            )
            for condition, parser, said in [
                ("sexx == 'F'", {"condition_parser": "pandas"}, 'Did you mean "sex"'),
                ("sex.to_csv('out.csv')", {"condition_parser": "pandas"}, "plain comparison"),
                ({"type": "pass_through", "pass_through_filter": "@data"}, {}, "plain comparison"),
            ]
        ),
    ],
)
def test_a_faulty_suite_is_refused_by_name(check_files, text, said):
    with pytest.raises(KypeError, match=rf"ours\.json .*{said}"):
        check_files({"ours.json": text})


def test_a_rule_that_cannot_run_is_not_taken_for_a_pass(check_files):
    on_text = rule(BETWEEN, "warning", column="sex", min_value=1)
    checked = check_files({"marks.csv": MARKS, "ours.json": suite(on_text)})
    assert "could not run" in checked.message


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_suite_is_read_as_windows_saves_it_and_other_json_is_not(tmp_path, check_files, encoding):
    text = suite(FIVE_DIGITS | {"description": "cinq"}).replace("cinq", "numérotées")
    (tmp_path / "ours.JSON").write_text(text, encoding=encoding)
    (tmp_path / "map.json").write_text('{"type": "FeatureCollection"}', encoding=encoding)
    request = request_for({"marks.csv": MARKS}, tmp_path)
    assert "numérotées" in check_files(request).message


def test_kypes_suites_pass_sound_records_and_can_be_tightened(tmp_path, check_files):
    folder = tmp_path / "rules"
    invoke("suites", folder)
    assert {path.stem for path in folder.iterdir()} == set(RECORD_TYPES)
    marks = json.loads((folder / "marks.json").read_bytes())
    [age] = [it for it in marks["expectations"] if it["kwargs"].get("column") == "age"]
    age["kwargs"]["max_value"] = 5
    (folder / "marks.json").write_text(json.dumps(marks), encoding="utf-8")
    assert "left untouched" in invoke("suites", folder).output

    old = request_for({"marks.csv": "population,date,age\nelk,2002-10-01,6\n"}, tmp_path / "old")
    [error] = check_files([folder, *old.paths]).errors
    assert 'age is "6"' in error["problem"]
    assert "max_value 5" in error["problem"]

    # Without its digests a suite is run as anyone's would be.
    summaries = folder / "mark_recapture_summaries.json"
    summaries.write_text(summaries.read_text("utf-8").replace("kype_digest", "other"), "utf-8")
    checked = check_files([summaries, PUBLISHED / "mark_recapture_summaries.csv"])
    assert checked.errors == own(checked.warnings) == []
