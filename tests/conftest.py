import os
from itertools import count
from pathlib import Path

import duckdb
import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from kype.warehouse.project import PACKAGE, PUBLISHED
from kype.warehouse.startup import collect_seldom

settings.register_profile(
    "kype",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("kype")

# As the command does. The linear algebra is tiny, and idle threads would spin on the other core.
collect_seldom()
os.environ["OPENBLAS_NUM_THREADS"] = "1"

# Commands that the tests start must run this checkout, whatever folder they run in.
os.environ["PYTHONPATH"] = str(PACKAGE.parent)


# Files of a few long tests. Started last, they would leave one core idle at the end.
LONGEST = ("test_partial_builds", "test_instructions", "test_project", "test_own_dbt_project")


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.stem not in LONGEST)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("KYPE_FAIL_ON_SKIP"):
        report.outcome = "failed"
        report.longrepr = f"Nothing may be skipped here: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def reference_data():
    """The folder of outside data that may not enter the project."""
    folder = os.environ.get("KYPE_REFERENCE_DATA")
    if not folder:
        pytest.skip("KYPE_REFERENCE_DATA does not name the folder of outside data")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def build_warehouse(tmp_path_factory):
    """build_warehouse({"marks.csv": text}, a_path, a_request, select="+mark_recapture")"""
    from tests.support.warehouses import Warehouse, make_warehouse

    def build(*sources, select=None):
        return Warehouse(make_warehouse(tmp_path_factory.mktemp("built"), sources, select))

    return build


@pytest.fixture
def check_files(tmp_path):
    """check_files({"marks.csv": text}, population="x") validates, and gives a Checked."""
    from tests.support.warehouses import check, request_for

    calls = count()
    return lambda source, **options: check(
        tmp_path / "none.duckdb", request_for(source, tmp_path / f"files{next(calls)}", **options)
    )


@pytest.fixture
def questions_on(tmp_path):
    """questions_on({"marks.csv": text}) loads, and gives the open questions about the records."""
    from tests.support.warehouses import opened, request_for

    def load(source, **options):
        warehouse = opened(tmp_path / "asked.duckdb")
        warehouse.load(request_for(source, tmp_path / "asked", **options))
        with duckdb.connect(warehouse.path, read_only=True) as connection:
            return connection.sql("from raw.questions where not is_confirmed").pl().to_dicts()

    return load


def _shared(tmp_path_factory, name, source):
    """Build a warehouse once, for all test processes."""
    from tests.support.warehouses import Warehouse, make_warehouse

    root = tmp_path_factory.getbasetemp()
    folder = (root.parent if "PYTEST_XDIST_WORKER" in os.environ else root) / name
    folder.mkdir(exist_ok=True)
    with FileLock(folder / "building.lock"):
        if not (folder / "kype.duckdb").exists():
            make_warehouse(folder, [source(folder)])
    return Warehouse(folder / "kype.duckdb")


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The published observations, built."""
    return _shared(tmp_path_factory, "demo", lambda _: PUBLISHED)


@pytest.fixture(scope="session")
def simulated(tmp_path_factory):
    """The default simulated river, built. Its files are in `records` beside the warehouse."""
    from kype.warehouse.simulation import write_simulation

    def written(folder):
        write_simulation(folder / "records")
        return folder / "records"

    return _shared(tmp_path_factory, "simulated", written)
