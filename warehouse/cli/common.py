"""Options and habits that the commands share."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from kype.warehouse.storage.connection import Connection

DEFAULT_DB = Path("kype.duckdb")
Db = Annotated[Path, typer.Option("--db", metavar="FILE", help="The warehouse file.")]


def open_built(db: Path, need_marts: bool = True) -> "Connection":
    """Open a warehouse to read its marts, saying so if they are behind its loads."""
    from kype.warehouse.errors import KypeError
    from kype.warehouse.storage.connection import open_warehouse, unbuilt_loads

    connection = open_warehouse(db)
    pending = unbuilt_loads(connection)
    if pending is None and need_marts:
        connection.close()
        raise KypeError(f"{db} has no marts yet. Run `kype build`.")
    if pending is None or pending:
        print("The marts are behind the loads. `kype build` updates them.", file=sys.stderr)
    elif need_marts:
        _note_other_release(connection)
    return connection


def _note_other_release(connection: "Connection") -> None:
    from kype.warehouse.building.fingerprint import code_fingerprint, fingerprints_of_marts

    # Plain dbt leaves no fingerprint.
    if fingerprints_of_marts(connection) - {code_fingerprint(), ""}:
        print("Another release built these marts. `kype build` updates them.", file=sys.stderr)
