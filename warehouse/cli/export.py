"""The `export` command."""

from typing import Annotated

import typer

from kype.warehouse.cli.common import DEFAULT_DB, Db, opened
from kype.warehouse.export.formats import DEFAULT_SCHEMA, Format


def export(
    to: Annotated[
        str,
        typer.Option(
            "--to", metavar="TARGET", help="A folder, an .xlsx file or a postgresql:// address."
        ),
    ],
    db: Db = DEFAULT_DB,
    file_format: Annotated[
        Format | None,
        typer.Option(
            "--format",
            help="For a folder: parquet (the default), csv for spreadsheets, or plain-csv. "
            "For a .csv or .xlsx file: nosa, a Coordinated Assessments submission.",
        ),
    ] = None,
    schema: Annotated[
        str | None,
        typer.Option(metavar="NAME", help=f"For PostgreSQL: the schema ({DEFAULT_SCHEMA})."),
    ] = None,
) -> None:
    """Write every mart to files, a workbook or PostgreSQL; or a NOSA submission."""
    with opened(db) as warehouse:
        print(warehouse.export(to, format=file_format, schema=schema))
