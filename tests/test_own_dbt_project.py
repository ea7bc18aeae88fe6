"""The example of a programme's own dbt project, on top of the marts."""

import os
import shutil
import subprocess
import sys

import pytest

from kype.warehouse.project import PROJECT
from kype.warehouse.storage.connection import connect_for_writing
from tests.support.commands import invoke
from tests.support.warehouses import Warehouse, write_files

HEADER = "population,run_year,marked,inspected,recaptured\n"


def study(year, fish):
    """Chapman's estimate is (M + 1) (C + 1) / (R + 1) - 1, which is `fish`."""
    return {f"mark_recapture_summaries {year}.csv": f"{HEADER}elk,{year},{fish},49,49\n"}


def test_its_models_build_and_outlast_kypes_builds(tmp_path):
    db = tmp_path / "river.duckdb"
    for year, fish in enumerate((100, 200, 400, 800, 1600), start=2001):
        write_files(tmp_path / "records", study(year, fish))
    invoke("run", tmp_path / "records", "--db", db)
    result = subprocess.run(
        [sys.executable, "-m", "kype.warehouse.building.python314", "build"],
        cwd=shutil.copytree(PROJECT / "examples" / "dbt", tmp_path / "project"),
        env={**os.environ, "KYPE_DB": str(db)},
        capture_output=True,
        check=False,
    )
    assert result.returncode == 0, result.stdout.decode(errors="replace")[-3000:]

    invoke("run", write_files(tmp_path / "later", study(2006, 3200)), "--db", db)
    with connect_for_writing(db) as connection:  # as after an upgrade, which replaces every table
        connection.execute("update core.loads set code_fingerprint = 'earlier'")
    invoke("build", "--db", db)

    means = Warehouse(db).frame("from programme.five_year_means order by run_year")
    assert means["geometric_mean"].to_list() == pytest.approx([None] * 4 + [400, 800])
    assert Warehouse(db).frame("from programme.status_review").rows() == [
        ("elk", 2005, pytest.approx(400))
    ]
