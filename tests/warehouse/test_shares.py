"""A Python model gives the same rows a share of the populations at a time as it does at once."""

import re
import shutil

import duckdb
import polars as pl
import pytest

from kype.warehouse.building import shares
from kype.warehouse.progress import Silent
from kype.warehouse.project import PROJECT
from kype.warehouse.storage.connection import open_warehouse
from tests.support.warehouses import Warehouse, shared_dbt

MODELS = [
    path
    for path in sorted(PROJECT.glob("models/estimates/*/*.py"))
    if "across_populations" not in path.read_text(encoding="utf-8")
]


def in_order(warehouse, name):
    return warehouse.rows(f"from estimates.{name} order by all")


def test_under_dbt_with_a_helper_process(demo, tmp_path):
    db = shutil.copy(demo.path, tmp_path / "kype.duckdb")
    with duckdb.connect(db) as connection:
        connection.execute("drop table estimates.est_mark_recapture")
    arguments = ["run", "--select", "est_mark_recapture", "--vars", "rows_in_a_share: 100"]
    shared_dbt().run(tmp_path, arguments, Silent())
    assert in_order(Warehouse(db), "est_mark_recapture") == in_order(demo, "est_mark_recapture")


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.stem)
def test_every_model_can_be_run_on_a_share(path, simulated, tmp_path):
    """A helper has no warehouse: it is sent the tables, and `dbt` offers `ref` and `config`."""
    source = tmp_path / path.name
    source.write_text(path.read_text("utf-8") + "\nmodel_as_written = model", encoding="utf-8")
    with open_warehouse(simulated.path) as connection:
        connection.execute("set search_path = 'core,intermediate,estimates,reference'")
        names = re.findall(r'ref\("(\w+)"\)', path.read_text("utf-8"))
        relations = {name: connection.table(name) for name in names}
        everyone = sorted(connection.table("populations").pl()["population"])
        result = shares._run(str(source), shares._cut(relations, everyone))
    with duckdb.connect() as memory:
        shares.store([result], "result", memory)
        found = memory.execute("from result order by all").fetchall()
    assert found == [tuple(row.values()) for row in in_order(simulated, path.stem)]


def test_shares_are_bounded_and_leave_no_population_out(monkeypatch):
    with duckdb.connect() as connection:
        relations = {
            "fish": connection.sql("select 'river ' || range % 10 as population from range(1000)"),
            "lone": connection.sql("select 'O''Brien' as population"),
            "codes": connection.sql("from range(5000)"),
        }
        cut = shares._shares(relations, rows_in_a_share=400)
        tables = [shares._cut(relations, share) for share in cut]
        monkeypatch.setattr(shares, "POPULATIONS_IN_A_SHARE", 5)
        assert list(map(len, shares._shares(relations, rows_in_a_share=2000))) == [5, 5, 1]
    assert [it["fish"].num_rows for it in tables] == [400, 400, 200]
    assert sum(it["lone"].num_rows for it in tables) == 1
    assert {it["codes"].num_rows for it in tables} == {5000}


def test_a_share_without_values_does_not_decide_a_columns_type():
    frames = [pl.DataFrame({"se": [None]}), pl.DataFrame({"se": [0.4]})]
    with duckdb.connect() as connection:
        shares.store(list(map(shares.packed, frames)), "result", connection)
        assert connection.execute("from result order by se").fetchall() == [(0.4,), (None,)]
