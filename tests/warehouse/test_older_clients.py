"""Most BI drivers are built on DuckDB 1.x, which refuses a file in 2.0's default format."""

import json
import lzma
import os
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from tests.support.warehouses import Warehouse

READ_EVERY_TABLE = """
import json, sys
sys.path.insert(0, sys.argv[1])
import duckdb
connection = duckdb.connect(sys.argv[2], read_only=True)
tables = connection.sql("select schema_name || '.' || table_name from duckdb_tables()").fetchall()
rows = {
    name: connection.sql(f"select count(*), max(t::varchar) from {name} t").fetchone()[0]
    for (name,) in tables
}
estimates = connection.sql("select estimate from marts.escapement order by run_year").fetchall()
print(json.dumps([duckdb.__version__, rows, [estimate for (estimate,) in estimates]]))
"""


@pytest.fixture
def read_with_duckdb_1():
    folder = os.environ.get("KYPE_DUCKDB1_PATH")
    if not folder:
        pytest.skip(
            "KYPE_DUCKDB1_PATH does not name a folder made by "
            '`pip install --target FOLDER "duckdb<2"`, so no DuckDB 1.x client was tried'
        )
    command = [sys.executable, "-c", READ_EVERY_TABLE, Path(folder).resolve()]
    return lambda db: subprocess.run([*command, db], capture_output=True, text=True, check=False)


def test_a_duckdb_1_client_reads_every_table(read_with_duckdb_1, simulated):
    result = read_with_duckdb_1(simulated.path)
    assert result.returncode == 0, result.stderr
    version, rows, estimates = json.loads(result.stdout)
    assert version.startswith("1.")
    assert {"raw.marks", "core.marks", "marts.escapement"} <= set(rows)
    assert rows == {name: simulated.value(f"select count(*) from {name}") for name in rows}
    expected = simulated.frame("select estimate from marts.escapement order by run_year")
    assert estimates == expected["estimate"].to_list()


def test_it_reads_the_columns_that_a_large_warehouse_does_not_store(read_with_duckdb_1, tmp_path):
    db = tmp_path / "kype.duckdb"
    fixture = Path(__file__).parents[1] / "compatibility" / "format_2_from_0.3.0.duckdb.xz"
    db.write_bytes(lzma.decompress(fixture.read_bytes()))
    warehouse, result = Warehouse(db), read_with_duckdb_1(db)
    assert warehouse.value("select count(*) from duckdb_columns() where is_generated") > 0
    assert result.returncode == 0, result.stderr
    _, rows, _ = json.loads(result.stdout)
    assert rows["core.marks"] == warehouse.value("select count(*) from core.marks") > 0


def test_that_client_refuses_a_file_in_the_default_format(read_with_duckdb_1, tmp_path):
    duckdb.connect(tmp_path / "new.duckdb").close()
    assert "version number" in read_with_duckdb_1(tmp_path / "new.duckdb").stderr
