"""The command that writes annual summaries."""

from pathlib import Path
from typing import Annotated

import typer

from kype.warehouse.cli.common import DEFAULT_DB, Db, open_built


def report(
    out: Annotated[
        Path, typer.Option("--out", metavar="DIR", help="The folder for the pages.")
    ] = Path("reports"),
    db: Db = DEFAULT_DB,
    year: Annotated[
        list[int] | None,
        typer.Option("--year", metavar="YEAR", help="Only this run year. May be repeated."),
    ] = None,
    population: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Only this population. May be repeated."),
    ] = None,
    basin: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this basin. May be repeated.")
    ] = None,
) -> None:
    """Write HTML pages: each population's years and status, each basin, and an index."""
    with open_built(db) as connection:
        from kype.warehouse.cli.terminal import TerminalProgress
        from kype.warehouse.report.folder import write_summaries
        from kype.warehouse.report.formats import counted
        from kype.warehouse.report.selection import Selection

        selection = Selection(tuple(year or ()), tuple(population or ()), tuple(basin or ()))
        with TerminalProgress() as progress:
            written = write_summaries(connection, out, selection, progress)
    if written.left_from_earlier:
        earlier = counted(written.left_from_earlier, "earlier page")
        print(f"The folder also holds {earlier}, not updated and not in the index.")
    summaries = counted(written.summaries, "summary", "summaries")
    print(f"Wrote {summaries} of {counted(written.populations, 'population')}. Open the index:")
    print(written.index.resolve())
