"""The `query` command."""

from enum import StrEnum
from typing import Annotated

import typer

from kype.warehouse.cli.common import DEFAULT_DB, Db, reading


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def query(
    sql: Annotated[
        str, typer.Argument(metavar="SQL", help='A query, such as "from marts.escapement".')
    ],
    db: Db = DEFAULT_DB,
    output: Annotated[
        Format, typer.Option("--format", help="A table rounds; csv and json do not.")
    ] = Format.TABLE,
) -> None:
    """Run a read-only SQL query. "show all tables" lists what there is."""
    from kype.warehouse.cli import query_output

    with reading(db, needs_marts=False) as connection:
        query_output.print_query(connection, sql, output.value)
