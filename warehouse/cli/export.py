"""The `export` command."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kype.warehouse.cli.common import DEFAULT_DB, Db, open_built
from kype.warehouse.export.address import Address, is_address
from kype.warehouse.export.formats import Format

if TYPE_CHECKING:
    from kype.warehouse.export.catalog import Table

DEFAULT_SCHEMA = "kype"
# A target that ends so was meant as one file, and a folder of that name would surprise.
_FILE_SUFFIXES = (".csv", ".parquet", ".xls", ".xlsm", ".ods", ".duckdb", ".db", ".sqlite", ".json")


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
    if file_format is Format.NOSA:
        _to_nosa(to, db, schema)
        return
    address = Address.parse(to) if is_address(to) else None
    _check_options(to, address is not None, file_format, schema)
    from kype.warehouse.export.catalog import data_dictionary, marts

    with open_built(db) as connection:
        found = marts(connection)
        tables = [*found, data_dictionary(found)]
        if address:
            place = _to_postgres(tables, address, DEFAULT_SCHEMA if schema is None else schema)
        else:
            place = _to_files(tables, Path(to), file_format or Format.PARQUET)
    print(f"Exported {len(found)} marts and their data dictionary to {place}.")


def _to_nosa(to: str, db: Path, schema: str | None) -> None:
    if is_address(to) or Path(to).suffix.lower() not in (".csv", ".xlsx"):
        raise typer.BadParameter("for nosa, name a .csv or .xlsx file.", param_hint="--to")
    if schema is not None:
        raise typer.BadParameter("it applies only to PostgreSQL.", param_hint="--schema")
    from kype.warehouse.export.nosa import export_nosa

    with open_built(db) as connection:
        print(export_nosa(connection, Path(to)))


def _is_workbook(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def _check_options(
    to: str, to_server: bool, file_format: Format | None, schema: str | None
) -> None:
    if file_format and (to_server or _is_workbook(Path(to))):
        raise typer.BadParameter("it applies only to a folder.", param_hint="--format")
    if to_server:
        return
    if schema is not None:
        raise typer.BadParameter("it applies only to PostgreSQL.", param_hint="--schema")
    if not to.strip() or (Path(to).suffix.lower() in _FILE_SUFFIXES and not Path(to).is_dir()):
        raise typer.BadParameter(
            f'"{to}" is not a folder, a workbook ending in .xlsx or a postgresql:// address. '
            "For CSV or Parquet name a folder, which gets a file for each mart.",
            param_hint="--to",
        )


def _to_postgres(tables: list["Table"], address: Address, schema: str) -> str:
    from kype.warehouse.export.postgres import write_postgres

    write_postgres(tables, address, schema)
    return f"schema {schema} at {address.place}"


def _to_files(tables: list["Table"], path: Path, file_format: Format) -> str:
    from kype.warehouse.export.folder import write_folder
    from kype.warehouse.export.workbook import write_workbook

    if _is_workbook(path):
        write_workbook(tables, path)
    elif guarded := write_folder(tables, path, file_format):
        print(
            f"Cells that a spreadsheet would run as formulas begin with an apostrophe: {guarded:,}."
            " --format plain-csv leaves them as they are."
        )
    return str(path)
