"""Which kind of export a target and its options ask for."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from kype.warehouse.errors import UsageError
from kype.warehouse.export.address import Address, is_address
from kype.warehouse.export.catalog import Table, data_dictionary, marts
from kype.warehouse.export.folder import write_folder
from kype.warehouse.export.formats import DEFAULT_SCHEMA, Format
from kype.warehouse.export.nosa import export_nosa
from kype.warehouse.export.postgres import write_postgres
from kype.warehouse.export.workbook import write_workbook
from kype.warehouse.storage.connection import Connection

# A target that ends so was meant as one file, and a folder of that name would surprise.
_FILE_SUFFIXES = (".csv", ".parquet", ".xls", ".xlsm", ".ods", ".duckdb", ".db", ".sqlite", ".json")


def exporter(to: str, file_format: str | None, schema: str | None) -> Callable[[Connection], str]:
    """A function that exports and says what it wrote. Muddled options are refused at once."""
    if file_format not in (None, *Format):
        raise UsageError(f'The format "{file_format}" is not one of {", ".join(Format)}.')
    to_server = is_address(to)
    path = Path() if to_server else Path(to).expanduser()
    suffix = path.suffix.lower()
    if schema is not None and not to_server:
        raise UsageError("A schema applies only to PostgreSQL.")
    if file_format == Format.NOSA:
        if suffix not in (".csv", ".xlsx"):
            raise UsageError("For nosa, name a .csv or .xlsx file.")
        return partial(export_nosa, path=path)
    if file_format and (to_server or suffix == ".xlsx"):
        raise UsageError(f"The format {file_format} applies only to a folder.")
    if to_server:
        return partial(
            _to_postgres, Address.parse(to), DEFAULT_SCHEMA if schema is None else schema
        )
    if not to.strip() or (suffix in _FILE_SUFFIXES and not path.is_dir()):
        raise UsageError(
            f'"{to}" is not a folder, a workbook ending in .xlsx or a postgresql:// address. '
            "For CSV or Parquet name a folder, which gets a file for each mart."
        )
    return partial(_to_files, path, Format(file_format or Format.PARQUET))


def _to_postgres(address: Address, schema: str, connection: Connection) -> str:
    tables = _tables(connection)
    write_postgres(tables, address, schema)
    return _exported(tables, f"schema {schema} at {address.place}")


def _to_files(path: Path, file_format: Format, connection: Connection) -> str:
    tables = _tables(connection)
    if path.suffix.lower() == ".xlsx":
        write_workbook(tables, path)
    elif guarded := write_folder(tables, path, file_format):
        return (
            f"Cells that a spreadsheet would run as formulas begin with an apostrophe: {guarded:,}."
            f" The format plain-csv leaves them as they are.\n{_exported(tables, path)}"
        )
    return _exported(tables, path)


def _tables(connection: Connection) -> list[Table]:
    found = marts(connection)
    return [*found, data_dictionary(found)]


def _exported(tables: list[Table], place: object) -> str:
    return f"Exported {len(tables) - 1} marts and their data dictionary to {place}."
