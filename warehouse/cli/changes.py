"""The `changes` command."""

from typing import TYPE_CHECKING, Annotated

import typer

from kype.warehouse.cli.common import DEFAULT_DB, Db, Populations, Years, reading
from kype.warehouse.cli.query import Format

if TYPE_CHECKING:
    from kype.warehouse.storage.connection import Connection


def changes(
    before: Annotated[
        str | None,
        typer.Argument(
            metavar="[FROM]",
            help="A build's number, or a day such as 2026-03-31. Default: the build before TO.",
        ),
    ] = None,
    after: Annotated[
        str | None, typer.Argument(metavar="[TO]", help="The same. Default: the latest build.")
    ] = None,
    db: Db = DEFAULT_DB,
    population: Populations = None,
    year: Years = None,
    listing: Annotated[bool, typer.Option("--list", help="List the builds instead.")] = False,
    output: Annotated[
        Format, typer.Option("--format", help="A table rounds; csv and json give every row whole.")
    ] = Format.TABLE,
) -> None:
    """Show the headline estimates that moved between two builds, and why."""
    from kype.warehouse.cli import changes_output, query_output
    from kype.warehouse.history.comparing import changes_query
    from kype.warehouse.queries import two_builds

    with reading(db, needs_marts=False) as connection:
        first, last = two_builds(connection, before, after)
        if listing:
            query_output.print_query(connection, changes_output.BUILDS, output.value)
            return
        names = [_on_record(connection, name) for name in population or ()]
        query = changes_query(first, last, names, year or ())
        if output is not Format.TABLE:
            query_output.print_query(connection, query, output.value)
        elif first == last:
            print(f"There is nothing to compare {first} with: it is both FROM and TO.")
        else:
            print(changes_output.in_full(connection, query, first, last))


def _on_record(connection: "Connection", name: str) -> str:
    """The name as it is stored, so that a slip is not answered with "nothing moved"."""
    from kype.warehouse.report.selection import spelled

    known = connection.execute("select distinct population from raw.build_figures").fetchall()
    return spelled(name, "population", [population for (population,) in known])
