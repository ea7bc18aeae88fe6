"""What the commands do to a warehouse, each as one whole change."""

from collections.abc import Sequence
from pathlib import Path

from kype.warehouse.building import build as building
from kype.warehouse.building.dbt import Dbt, start_dbt
from kype.warehouse.history.keeping import keep_build, keep_earlier_build
from kype.warehouse.loading import load as loading
from kype.warehouse.loading.load import Outcome, Request
from kype.warehouse.progress import Progress
from kype.warehouse.storage.connection import connect_for_writing, open_warehouse
from kype.warehouse.storage.ledger import Load
from kype.warehouse.storage.transaction import change, rehearsal


def check(db: Path, request: Request, progress: Progress) -> Outcome:
    with rehearsal(db) as copy:
        return loading.load(copy.path, request, progress)


def load(db: Path, request: Request, progress: Progress) -> Outcome:
    with change(db, progress) as copy:
        outcome = loading.load(copy.path, request, progress)
        copy.keep = outcome.changed_ledger
    return outcome


def run(db: Path, request: Request, progress: Progress) -> Outcome:
    with change(db, progress) as copy, start_dbt(copy.path) as dbt:
        outcome = loading.load(copy.path, request, progress)
        if building.is_current(copy.path):
            copy.keep = outcome.changed_ledger
        else:
            _build(copy.path, dbt, progress)
    return outcome


def build(db: Path, progress: Progress, full: bool = False) -> None:
    with change(db, progress) as copy, start_dbt(copy.path) as dbt:
        _build(copy.path, dbt, progress, full)


def unload(db: Path, names: Sequence[str], progress: Progress) -> list[Load]:
    open_warehouse(db).close()
    with change(db, progress) as copy:
        return loading.unload(copy.path, names, progress)


def unload_and_build(db: Path, names: Sequence[str], progress: Progress) -> list[Load]:
    open_warehouse(db).close()
    with change(db, progress) as copy, start_dbt(copy.path) as dbt:
        withdrawn = loading.unload(copy.path, names, progress)
        _build(copy.path, dbt, progress)
    return withdrawn


def _build(working_copy: Path, dbt: Dbt, progress: Progress, full: bool = False) -> None:
    with connect_for_writing(working_copy) as connection:
        keep_earlier_build(connection)
    building.build(working_copy, dbt, progress, full)
    with connect_for_writing(working_copy) as connection:
        keep_build(connection)
