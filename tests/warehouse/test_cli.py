"""The commands as a user types them."""

import csv
import io
import json
import shutil
import subprocess
import sys

import pytest

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.cli.escapement import escapement_table
from kype.warehouse.templates import write_templates
from tests.support.warehouses import kype, write_files

NEHALEM = "from marts.escapement where population = 'nehalem' and run_year = 2002"


def test_help_loads_no_heavy_library():
    script = (
        "import sys, kype.warehouse.cli\n"
        "print(*{'duckdb', 'polars', 'numpy', 'dbt', 'great_expectations'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert result.stdout.strip() == b""


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["load"], 2, "Missing argument"),
        (["load", ".", "--as", "fish"], 2, "recoveries"),
        (["query", "select 1", "--format", "xml"], 2, "xml"),
        (["query", "select 1"], 1, "There is no warehouse"),
        (["unload", "1"], 1, "There is no warehouse"),
        (["load", "missing.csv"], 1, "missing.csv"),
        (["load", ".", "--map", "missing.toml"], 1, "missing.toml"),
        (["load", "."], 1, "no records"),
    ],
)
def test_a_mistake_gets_a_message_and_no_warehouse(tmp_path, arguments, status, said):
    result = kype(*arguments, cwd=tmp_path)
    assert (result.returncode, said in result.stderr) == (status, True)
    assert "Traceback" not in result.stderr
    assert not (tmp_path / "kype.duckdb").exists()


def test_check_stores_nothing(tmp_path):
    write_files(tmp_path, {"marks.csv": "population,date\nelk,2002-10-01\n"})
    result = kype("check", "marks.csv", cwd=tmp_path)
    assert (result.returncode, "No faults in 1 row" in result.stdout) == (0, True)
    assert [path.name for path in tmp_path.iterdir()] == ["marks.csv"]


def test_query_formats(demo):
    def answer(output):
        return kype("query", f"select estimate {NEHALEM}", "--db", demo.path, "--format", output)

    exact = pytest.approx(1942 * 2898 / 282 - 1, abs=1e-9)
    assert json.loads(answer("json").stdout) == [{"estimate": exact}]
    assert float(next(csv.DictReader(io.StringIO(answer("csv").stdout)))["estimate"]) == exact
    assert "19,956.1" in answer("table").stdout


def test_query_takes_a_pivot(demo):
    sql = f"pivot (select run_year, round(estimate) as fish {NEHALEM}) on run_year using max(fish)"
    assert kype("query", sql, "--db", demo.path, "--format", "csv").stdout == "2002\n19956.0\n"


@pytest.mark.parametrize(
    "sql",
    [
        "delete from raw.loads",
        "drop table raw.loads; select 1",
        "copy (select 1) to 'x'; from raw.format",
    ],
)
def test_query_is_read_only(demo, tmp_path, sql):
    before = demo.path.read_bytes()
    assert kype("query", sql, "--db", demo.path, cwd=tmp_path).returncode == 1
    assert demo.path.read_bytes() == before
    assert not list(tmp_path.iterdir())


def test_marts_that_are_behind_the_loads_say_so(demo, tmp_path):
    shutil.copy(demo.path, tmp_path / "kype.duckdb")
    assert kype("query", NEHALEM, cwd=tmp_path).stderr == ""
    number = demo.value("select load_id from raw.loads where path like '%length_conversions.csv'")
    assert kype("unload", number, cwd=tmp_path).returncode == 0
    assert "withdrawn" in kype("loads", cwd=tmp_path).stdout
    assert "kype build" in kype("query", NEHALEM, cwd=tmp_path).stderr


def test_the_escapement_table_shows_the_printed_estimates(demo):
    lines = [line.split() for line in escapement_table(demo.path).splitlines()]
    shown = {(line[0], line[1]): line[3] for line in lines if len(line) > 3}
    assert shown["nehalem", "2002"] == "19,956"
    assert shown["siuslaw", "2001"] == "8,301"
    assert shown["coquille", "2002"] == "13,675"
    assert shown["salmon_river", "1988"] == "5,202"
    assert shown["siuslaw_north_fork", "2002"] == "1,555"  # 1,554.5, rounded as the report does
    assert shown["nehalem_north_fork", "2001"] == "not"


def test_templates_load_once_filled_and_are_never_overwritten(tmp_path, check_files):
    folder = tmp_path / "templates"
    written, _ = write_templates(folder)
    assert len(written) == len(RECORD_TYPES) + 1
    blanks = "," * (len(RECORD_TYPES["marks"].columns) - 2)
    with (folder / "marks.csv").open("a", encoding="utf-8") as file:
        file.write(f"elk,2002-10-01{blanks}\n")
    assert write_templates(folder)[0] == []
    assert "elk" in (folder / "marks.csv").read_text(encoding="utf-8")
    checked = check_files(folder)
    assert (checked.errors, checked.warnings) == ([], [])
