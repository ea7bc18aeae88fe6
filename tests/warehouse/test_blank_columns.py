"""A large warehouse leaves its blank columns unstored, and nobody can tell from its rows."""

import pytest

from kype.warehouse import operations
from kype.warehouse.building import build as building
from kype.warehouse.progress import Silent
from kype.warehouse.storage import blank_columns
from tests.support.warehouses import Warehouse, request_for
from tests.warehouse.test_partial_builds import built, differences

UNSTORED = """
    select list(column_name) from duckdb_columns()
    where is_generated and schema_name || '.' || table_name = ?
"""
FORMAT = "from raw.format"


def study(population, header="", cells=""):
    """99 marks, and 19 recaptures among 199 carcasses: 100 x 200 / 20 - 1 = 999 fish."""
    found = [f"yes,{tag}" for tag in range(100, 119)] + ["no,"] * 180
    return {
        "marks.csv": f"population,date,tag_id{header}\n"
        + "".join(f"{population},2002-10-01,{tag}{cells}\n" for tag in range(100, 199)),
        "recoveries.csv": f"population,date,marked,tag_id{header}\n"
        + "".join(f"{population},2002-11-01,{fish}{cells}\n" for fish in found),
    }


@pytest.fixture
def all_are_large(monkeypatch):
    monkeypatch.setattr(blank_columns, "ROWS_WORTH_SPARING", 0)


def test_the_same_tables_are_built_and_only_a_large_warehouse_changes_format(tmp_path, monkeypatch):
    small, large = tmp_path / "small.duckdb", tmp_path / "large.duckdb"
    request = request_for(study("elk"), tmp_path / "elk")
    operations.run(small, request, Silent())
    monkeypatch.setattr(blank_columns, "ROWS_WORTH_SPARING", 99)
    operations.run(large, request, Silent())

    assert (Warehouse(small).value(FORMAT), Warehouse(large).value(FORMAT)) == (1, 2)
    for table in ("raw.marks", "raw.recoveries", "core.marks", "core.recoveries"):
        assert Warehouse(small).value(UNSTORED, table) is None
        assert {"site", "cwt_code"} <= set(Warehouse(large).value(UNSTORED, table))
    expected, found = built(small), built(large)
    differing = {name for name in expected if found[name] != expected[name]}
    assert differing <= {"core.loads"}  # which says when each was made
    assert Warehouse(large).value("select estimate from marts.escapement") == 999


@pytest.mark.usefixtures("all_are_large")
def test_a_later_file_may_fill_such_a_column(tmp_path, monkeypatch):
    db = tmp_path / "kype.duckdb"
    operations.run(db, request_for(study("elk"), tmp_path / "elk"), Silent())
    monkeypatch.setattr(building, "ROWS_WORTH_SPARING", -1e9)  # each river is built apart
    operations.run(db, request_for(study("rogue"), tmp_path / "rogue"), Silent())
    assert "scale_id" in Warehouse(db).value(UNSTORED, "core.marks")
    assert Warehouse(db).value("select count(*) from core.marks") == 2 * 99

    files = study("sixes", ",adipose_clip,crew", ",yes,north")
    operations.run(db, request_for(files, tmp_path / "sixes"), Silent())
    clips = "select population, count(adipose_clip) from core.marks group by all order by all"
    assert Warehouse(db).frame(clips).rows() == [("elk", 0), ("rogue", 0), ("sixes", 99)]
    assert Warehouse(db).value("select count(extra) from raw.recoveries") == 199
    assert "scale_id" in Warehouse(db).value(UNSTORED, "core.marks")
    assert differences(db, tmp_path) == []


@pytest.mark.usefixtures("all_are_large")
def test_rows_are_still_sorted_by_species(tmp_path):
    db = tmp_path / "kype.duckdb"
    files = {
        "reaches.csv": "population,reach_id,miles\nelk,1A,2\n",
        "marks.csv": "population,date,species\nelk,2002-10-01,coho\nelk,2002-10-02,chum\n",
        "weir_counts.csv": "population,date,species,count\n"
        "elk,2002-10-01,coho,5\nelk,2002-10-02,chum,7\n",
    }
    operations.load(db, request_for(files, tmp_path / "files"), Silent())
    warehouse = Warehouse(db)
    assert warehouse.frame("select population from raw.marks order by all").rows() == [
        ("elk chum",),
        ("elk coho",),
    ]
    counts = "select count from raw.weir_counts order by population, date"
    assert warehouse.frame(counts)["count"].to_list() == [0, 7, 5, 0]
    assert warehouse.value("select count(*) from raw.reaches") == 3
