"""Options and habits that the commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import kype
from kype.warehouse.errors import UsageError

if TYPE_CHECKING:
    from kype.warehouse.storage.connection import Connection

DEFAULT_DB = Path("kype.duckdb")
Db = Annotated[Path, typer.Option("--db", metavar="FILE", help="The warehouse file.")]
Years = Annotated[
    list[int] | None,
    typer.Option("--year", metavar="YEAR", help="Only this run year. May be repeated."),
]
Populations = Annotated[
    list[str] | None, typer.Option(metavar="NAME", help="Only this population. May be repeated.")
]


@contextmanager
def opened(db: Path) -> Iterator["kype.Warehouse"]:
    try:
        with kype.Warehouse(db, progress=True) as warehouse:
            yield warehouse
    except UsageError as error:
        raise typer.BadParameter(str(error)) from error


@contextmanager
def reading(db: Path, needs_marts: bool = True) -> Iterator["Connection"]:
    """For a command that prints its rows as they come."""
    with opened(db) as warehouse, warehouse.connection(needs_marts=needs_marts) as connection:
        yield connection
