"""Making small warehouses from text, and asking them questions."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

from kype import front_door
from kype.warehouse.building.build import build
from kype.warehouse.loading.load import RefusalError, Request, load
from kype.warehouse.progress import Silent
from kype.warehouse.reading.results import ReadOptions
from kype.warehouse.storage.connection import open_warehouse
from kype.warehouse.storage.transaction import change
from kype.warehouse.warm_dbt import WarmDbt

# One for all the builds of this process, since starting it is half the cost of each.
_DBT = WarmDbt()
shared_dbt = _DBT.start


class Warehouse:
    def __init__(self, path):
        self.path = path
        self._connection = open_warehouse(path)

    def frame(self, sql, *parameters):
        return self._connection.sql(sql, params=parameters).pl()

    def rows(self, sql, *parameters):
        result = self._connection.execute(sql, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def row(self, sql, *parameters):
        [row] = self.rows(sql, *parameters)
        return row

    def value(self, sql, *parameters):
        """The one value that a query gives, or None if it gives no row."""
        rows = self._connection.execute(sql, parameters).fetchall()
        assert len(rows) <= 1, f"{len(rows)} rows from {sql}"
        return rows[0][0] if rows else None


def write_files(folder, files):
    """Write {name: text or polars frame} under a folder, and give the folder."""
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        text = dedent(content).lstrip("\n") if isinstance(content, str) else content.write_csv()
        path.write_text(text, encoding="utf-8")
    return folder


def request_for(source, folder, **options):
    """A load of {name: text}, a path, a list of paths or a ready Request."""
    if isinstance(source, Request):
        return source
    if isinstance(source, dict):
        source = write_files(folder, source)
    return Request([source] if isinstance(source, Path) else source, ReadOptions(**options))


def make_warehouse(folder, sources, select=None):
    """Load each source in turn, then build the selected models, or all."""
    db = folder / "kype.duckdb"
    with change(db, Silent()) as copy:
        for number, source in enumerate(sources):
            load(copy.path, request_for(source, folder / f"files{number}"), Silent())
        if select:
            only_their_tests = ["--indirect-selection", "cautious"]
            shared_dbt().build(copy.path, Silent(), [*select.split(), *only_their_tests])
        else:
            build(copy.path, shared_dbt(), Silent())
    return db


def opened(db, progress=False):
    """A `kype.Warehouse` that builds with the shared dbt, and so is not to be closed."""
    warehouse = front_door.Warehouse(db, progress=progress)
    warehouse._dbt = _DBT
    return warehouse


@dataclass
class Checked:
    """Findings as dicts with check_name, file, source_row, column_name, value and problem."""

    errors: list
    warnings: list
    message: str = ""

    @property
    def error_names(self):
        return {finding["check_name"] for finding in self.errors}

    @property
    def warning_names(self):
        return {finding["check_name"] for finding in self.warnings}


def check(db, request):
    try:
        return Checked([], opened(db).check(request).warnings.to_dicts())
    except RefusalError as refusal:
        return Checked(refusal.errors.to_dicts(), [], str(refusal))


def kype(*arguments, cwd=None):
    """Run the command as a user does."""
    return subprocess.run(
        [sys.executable, "-m", "kype", *map(str, arguments)],
        cwd=cwd,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
