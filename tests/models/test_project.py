"""What holds for the dbt project as a whole."""

import os
import shutil
import subprocess
import sys

import duckdb
import pytest

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.building import build as building
from kype.warehouse.generate import GENERATED, generated_files
from kype.warehouse.loading.load import Request
from kype.warehouse.progress import Silent
from kype.warehouse.project import PROJECT, PUBLISHED
from tests.support import operations
from tests.support.warehouses import Warehouse, request_for


def tables(warehouse, schema):
    names = warehouse.frame("select table_name from duckdb_tables() where schema_name = ?", schema)
    return sorted(names.to_series())


def marts(warehouse):
    return {
        name: warehouse.rows(f"from marts.{name} order by all")
        for name in tables(warehouse, "marts")
    }


def test_generated_files_are_current():
    on_disk = {
        path.relative_to(PROJECT): path.read_text(encoding="utf-8")
        for pattern in (*GENERATED, *(path.as_posix() for path in generated_files()))
        for path in PROJECT.glob(pattern)
    }
    assert on_disk == generated_files(), "run `make generate`"


def test_every_record_type_has_a_core_table(demo):
    assert set(RECORD_TYPES) <= set(tables(demo, "core"))


def test_every_mart_and_column_is_described_in_the_database(demo):
    undescribed = demo.rows(
        """
        select table_name, column_name from duckdb_columns() columns
        join duckdb_tables() marts using (schema_name, table_name)
        where schema_name = 'marts'
            and (coalesce(columns.comment, '') = '' or coalesce(marts.comment, '') = '')
        """
    )
    assert "escapement" in tables(demo, "marts")
    assert undescribed == []


def test_plain_dbt_builds_empty_marts_from_no_warehouse(tmp_path, demo):
    db = tmp_path / "fresh.duckdb"
    places = ["--target-path", tmp_path / "target", "--log-path", tmp_path / "logs"]
    result = subprocess.run(
        [sys.executable, "-m", "kype.warehouse.building.python314", "build", *places],
        cwd=PROJECT,
        env={**os.environ, "KYPE_DB": str(db)},
        capture_output=True,
        check=False,
    )
    assert result.returncode == 0, result.stdout.decode(errors="replace")[-3000:]
    assert marts(Warehouse(db)) == {name: [] for name in tables(demo, "marts")}


@pytest.fixture(scope="module")
def built_in_parts(simulated, tmp_path_factory):
    """The simulated river's warehouse, with the published rivers and a lone file spliced in."""
    folder = tmp_path_factory.mktemp("parts")
    db = shutil.copy(simulated.path, folder / "parts.duckdb")
    with duckdb.connect(db) as connection:
        connection.execute("create schema mine; create view mine.best as from marts.escapement")
    lone = request_for({"marks.csv": "population,date\nelk,2002-10-01\n"}, folder / "files")
    commands = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(building, "ROWS_WORTH_SPARING", -1e9)
        progress = Silent()
        progress.step = commands.append
        operations.run(db, Request([PUBLISHED, *lone.paths]), progress)
    assert "populations that changed" in commands[-1]
    return db


def test_a_build_in_parts_equals_a_full_one(built_in_parts, tmp_path):
    whole = shutil.copy(built_in_parts, tmp_path / "whole.duckdb")
    operations.build(whole, Silent(), full=True)
    assert marts(Warehouse(built_in_parts)) == marts(Warehouse(whole))
    assert Warehouse(whole).value("select count(*) from mine.best") > 40


def test_other_rivers_do_not_move_a_rivers_numbers(built_in_parts, demo):
    for mart in ("escapement", "bootstrap_statistics", "age_composition"):
        query = f"from marts.{mart} where population = 'nehalem' order by all"
        assert Warehouse(built_in_parts).rows(query) == demo.rows(query) != []
