"""Sparing a large table the columns that none of its rows fill.

A programme fills few of a record type's columns, and DuckDB takes as long to write a blank as a
value. So these columns are declared as generated, and always null. They read as any other does,
but must be stored before anything is written to them.
"""

from collections.abc import Collection

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.storage.connection import Connection, identifier
from kype.warehouse.storage.raw import raw_columns

# A smaller warehouse gains nothing, and stays in a format that earlier releases can change.
ROWS_WORTH_SPARING = 100_000
_FORMAT = 2


def make_room(connection: Connection, table: str, filled: Collection[str], rows: int) -> None:
    """Prepare a record type's table in `raw` for so many rows, which fill these columns."""
    is_large = rows >= ROWS_WORTH_SPARING
    if is_large and not connection.execute(f"select 1 from raw.{table} limit 1").fetchall():
        _store_only(connection, table, filled)
    else:
        store_columns(connection, table, filled)


def store_columns(connection: Connection, table: str, names: Collection[str] | None = None) -> None:
    """Let these columns of a table in `raw`, or all of them, be written to."""
    spared = connection.execute(
        f"""
        select column_name, data_type from duckdb_columns()
        where database_name = current_database() and schema_name = 'raw'
            and table_name = '{table}' and is_generated
        """
    ).fetchall()
    for name, sql_type in spared:
        if names is None or name in names:
            connection.execute(
                f"""
                alter table raw.{table} drop column {identifier(name)};
                alter table raw.{table} add column {identifier(name)} {sql_type}
                """
            )


def _store_only(connection: Connection, table: str, filled: Collection[str]) -> None:
    columns = [
        f"{identifier(name)} {sql_type}" + f" as (null::{sql_type})" * (name not in filled)
        for name, sql_type in raw_columns(RECORD_TYPES[table]).items()
    ]
    connection.execute(
        f"""
        create or replace table raw.{table} ({", ".join(columns)});
        update raw.format set format_version = greatest(format_version, {_FORMAT})
        """
    )
