"""Whatever goes wrong, the warehouse holds the old state or the new one."""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pytest

from kype.warehouse.building import build as building
from kype.warehouse.errors import KypeError
from kype.warehouse.progress import Silent
from kype.warehouse.storage import transaction
from kype.warehouse.storage.connection import open_warehouse
from tests.support import operations
from tests.support.warehouses import kype, request_for, write_files


def marks(year):
    return {f"marks {year}.csv": f"population,date\nelk,{year}-10-01\n"}


def load(db, year):
    return operations.load(db, request_for(marks(year), db.parent / "files"), Silent())


def ask(db, sql="select count(*) from raw.marks"):
    with open_warehouse(db) as connection:
        return connection.execute(sql).fetchall()[0][0]


@contextmanager
def other_program(db, script):
    """Run a script in another process up to its `pause()`, and kill it afterwards."""
    preamble = (
        "import sys, duckdb, pathlib\ndb = pathlib.Path(sys.argv[1])\n"
        "def pause(): print('paused', flush=True); sys.stdin.read()\n"
    )
    command = [sys.executable, "-c", preamble + script, str(db)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline().strip() == b"paused"
            yield
        finally:
            process.kill()


MID_CHANGE = """
from kype.warehouse.progress import Silent
from kype.warehouse.storage.transaction import change
with change(db, Silent()) as copy:
    duckdb.connect(copy.path).execute("delete from raw.marks")
    pause()
"""


@pytest.fixture
def db(tmp_path):
    path = tmp_path / "l'été 2002" / "marts.duckdb"
    load(path, 2001)
    return path


def test_killed_in_mid_change_it_holds_the_old_state_and_the_next_command_works(db):
    with other_program(db, MID_CHANGE):
        assert ask(db) == 1
    load(db, 2002)
    assert ask(db) == 2
    assert not list(db.parent.glob("*.work-*"))


def test_a_second_writer_is_told(db, monkeypatch):
    monkeypatch.setattr(transaction, "LOCK_WAIT_SECONDS", 0.1)
    with other_program(db, MID_CHANGE), pytest.raises(KypeError, match="Another kype command"):
        load(db, 2002)


def test_a_connected_reader_does_not_block_a_change(db):
    with other_program(db, "reader = duckdb.connect(db, read_only=True); pause()"):
        if sys.platform == "win32":
            with pytest.raises(KypeError, match="finished work"):
                load(db, 2002)
            db = db.with_name("marts.duckdb.finished")
        else:
            load(db, 2002)
    assert ask(db) == 2


def test_a_program_that_may_write_is_named_and_its_unsaved_rows_survive(db):
    script = """
writer = duckdb.connect(db)
writer.execute("create schema mine; create table mine.notes as select 7 as note")
writer.execute("create view mine.tally as select count(*) as fish from raw.marks")
pause()
"""
    with other_program(db, script), pytest.raises(KypeError, match="open for writing"):
        load(db, 2002)
    assert Path(f"{db}.wal").exists()
    load(db, 2002)
    assert not Path(f"{db}.wal").exists()
    assert (ask(db, "from mine.notes"), ask(db, "from mine.tally")) == (7, 2)


def test_what_another_program_wrote_meanwhile_is_not_overwritten(db):
    def change_while_another_writes():
        with transaction.change(db, Silent()), duckdb.connect(db) as other:
            other.execute("create table notes as select 7")

    with pytest.raises(KypeError, match="Another program changed"):
        change_while_another_writes()
    assert ask(db, "from notes") == 7


def test_where_the_file_cannot_be_replaced_the_work_is_kept(db, monkeypatch):
    replace = Path.replace

    def held_open(path, target):
        if target == db.resolve():
            raise PermissionError
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", held_open)
    with pytest.raises(KypeError, match="Close that program"):
        load(db, 2002)
    assert (ask(db), ask(db.with_name("marts.duckdb.finished"))) == (1, 2)


def test_a_write_that_the_disk_refuses_changes_nothing(db):
    """A limit on file size stands in for a full disk: the copy fits, and the new rows do not."""
    if sys.platform == "win32":
        pytest.skip("Windows has no limit on a process's file sizes")
    rows = "".join(f"elk,2002-10-01,{number * 7919 % 10**9}\n" for number in range(150_000))
    files = write_files(db.parent / "large", {"marks.csv": "population,date,tag_id\n" + rows})
    before = db.read_bytes()
    script = (
        f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({len(before)},) * 2)\n"
        "from kype.warehouse.cli import main; main()"
    )
    command = [sys.executable, "-c", script, "load", files, "--db", db]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert result.returncode == 1
    assert "Traceback" not in result.stderr
    assert db.read_bytes() == before
    load(db, 2002)
    assert ask(db) == 2


def test_a_failed_build_leaves_the_warehouse_as_it_was(db, monkeypatch):
    def failing(working_copy, dbt, progress, full):
        with duckdb.connect(working_copy) as connection:
            connection.execute("drop table raw.marks")
        dbt.run(working_copy.parent, ["run-operation", "no_such_macro"], progress)

    monkeypatch.setattr(building, "build", failing)
    before = db.read_bytes()
    with pytest.raises(KypeError, match=r"(?s)The build failed.*no_such_macro"):
        operations.run(db, request_for(marks(2002), db.parent / "files"), Silent())
    assert db.read_bytes() == before


DAMAGE = {
    "cut in the header": lambda content: content[:5_000],
    "cut in half": lambda content: content[: len(content) // 2],
    "zeroed": lambda content: content[:12_288].ljust(len(content), b"\0"),
}


@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_warehouse_is_called_that_and_left_untouched(db, damage):
    path = db.with_name("Bullock Creek.duckdb")  # with "lock" in it, as "block" has
    path.write_bytes(content := damage(db.read_bytes()))
    with pytest.raises(KypeError, match=r"damaged or incomplete.*backup.*kype run"):
        load(path, 2002)
    assert path.read_bytes() == content


def test_damage_that_only_a_query_reaches_is_called_that(db):
    with duckdb.connect(db) as connection:
        connection.execute("create table tags as select md5(range::varchar) from range(100_000)")
        connection.execute("checkpoint")
        blocks = "select max(block_id) from pragma_storage_info('tags')"
        [(block,)] = connection.execute(blocks).fetchall()
    with db.open("r+b") as file:
        file.seek(12_288 + block * 262_144 + 100)
        file.write(b"a stray write")
    assert ask(db) == 1
    result = kype("query", "select max(columns(*)) from tags", "--db", db)
    assert (result.returncode, "damaged or incomplete" in result.stderr) == (1, True)


def test_the_memory_limit_binds_queries_which_spill_elsewhere(db, monkeypatch, tmp_path):
    monkeypatch.setenv("KYPE_MEMORY_LIMIT", "64MiB")
    assert ask(db, "select current_setting('memory_limit')") == "64.0 MiB"
    many = "select md5(range::varchar) as tag from range(3_000_000)"
    spilling = f"select count(distinct tag), count(*) > 0 from ({many})"
    result = kype("query", spilling, "--db", db, "--format", "csv", cwd=tmp_path)
    assert result.stdout.splitlines()[1:] == ["3000000,true"], result.stderr
    result = kype("query", f"select len(list(tag)) from ({many})", "--db", db)
    assert (result.returncode, "KYPE_MEMORY_LIMIT higher" in result.stderr) == (1, True)


def test_a_memory_limit_that_is_no_size_is_named(db, monkeypatch):
    monkeypatch.setenv("KYPE_MEMORY_LIMIT", "plenty")
    with pytest.raises(KypeError, match='KYPE_MEMORY_LIMIT is "plenty"'):
        ask(db)


def test_python_sees_a_change_once_it_has_closed_every_connection(db):
    """As docs/connecting.md says."""
    if sys.platform == "win32":
        pytest.skip("Windows does not let an open file be replaced")

    def marks_seen():
        with duckdb.connect(db, read_only=True) as connection:
            return connection.execute("select count(*) from raw.marks").fetchall()[0][0]

    with duckdb.connect(db, read_only=True):
        copy = shutil.copy(db, db.with_name("next.duckdb"))
        load(copy, 2002)
        copy.replace(db)
        assert marks_seen() == 1
    assert marks_seen() == 2


@pytest.mark.parametrize(
    ("sql", "complaint"),
    [
        (None, "not a Kype warehouse"),
        ("create table theirs as select 1", "not a Kype warehouse"),
        ("create schema raw; create table raw.format as select 99 format_version", "Upgrade Kype"),
    ],
)
def test_a_file_that_is_not_ours_is_left_untouched(tmp_path, sql, complaint):
    path = tmp_path / "other.duckdb"
    if sql:
        with duckdb.connect(path) as connection:
            connection.execute(sql)
    else:
        path.write_text("population,date\n", encoding="utf-8")
    before = path.read_bytes()
    result = kype("build", "--db", path)
    assert result.returncode == 1
    assert complaint in result.stderr
    assert path.read_bytes() == before
    assert list(tmp_path.iterdir()) == [path]
