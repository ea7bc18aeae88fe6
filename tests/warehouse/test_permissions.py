"""An output has the permissions of its folder, or of the file that it replaces."""

import os
import re
import stat

import pytest

from kype.warehouse.drafts import drafts_in
from kype.warehouse.progress import Silent
from kype.warehouse.project import PACKAGE
from kype.warehouse.storage.transaction import change
from tests.support import operations
from tests.support.commands import invoke
from tests.support.warehouses import request_for

pytestmark = pytest.mark.skipif(os.name != "posix", reason="These read POSIX modes")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.fixture(autouse=True)
def _shared_with_the_group():
    before = os.umask(0o002)
    yield
    os.umask(before)


def test_drafts_are_made_in_an_ordinary_folder(tmp_path):
    """Python on Windows turns a folder's mode of 700 into permissions that its files keep."""
    with drafts_in(tmp_path, ".draft-") as folder:
        assert mode(folder) == 0o775
    assert not folder.exists()


def test_nothing_is_drafted_with_tempfile():
    """Use `warehouse.drafts` for anything that is to be moved among the user's files."""
    beside_an_output = re.compile(r"(Temporary\w+|mk[sd]temp)\([^)]*\bdir=")
    sources = PACKAGE.rglob("*.py")
    assert [path.name for path in sources if beside_an_output.search(path.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    ("command", "output"),
    [
        (["export", "--to", "marts.xlsx"], "marts.xlsx"),
        (["export", "--to", "marts"], "marts/escapement.parquet"),
        (
            ["report", "--out", "pages", "--population", "coquille", "--year", 2001],
            "pages/index.html",
        ),
    ],
)
def test_exports_and_summaries(demo, tmp_path, monkeypatch, command, output):
    monkeypatch.chdir(tmp_path)
    invoke(*command, "--db", demo.path)
    assert mode(tmp_path / output) == 0o664
    (tmp_path / output).chmod(0o640)
    invoke(*command, "--db", demo.path)
    assert mode(tmp_path / output) == 0o640


def test_a_warehouse_keeps_its_group_and_its_copy_is_as_private_as_it_is(tmp_path):
    db, files = tmp_path / "kype.duckdb", {"marks.csv": "population,date\nelk,2002-10-01\n"}
    operations.load(db, request_for(files, tmp_path / "files"), Silent())
    assert mode(db) == 0o664
    group = 4321 if os.geteuid() == 0 else os.getgroups()[-1]
    os.chown(db, -1, group)
    db.chmod(0o600)
    with change(db, Silent()) as copy:
        assert mode(copy.path.parent) == 0o700
    assert (mode(db), db.stat().st_gid) == (0o600, group)
