"""The built tables with no rows, kept in the cache.

A first build starts from them, and runs only the models that its records can fill.
"""

from contextlib import suppress
from pathlib import Path

import duckdb

from kype.warehouse.building.cache import cached, draft_of
from kype.warehouse.building.dbt import Table
from kype.warehouse.building.fingerprint import code_fingerprint
from kype.warehouse.storage.connection import Connection, connect_for_writing, identifier, literal

_SEEDS = "reference"


def save(working_copy: Path, tables: list[Table]) -> None:
    """Keep the shapes and descriptions of the tables that a full build made, and the seeds."""
    path = _path()
    with suppress(OSError, duckdb.IOException), draft_of(path) as draft:
        with connect_for_writing(draft) as connection:
            connection.execute(f"attach {literal(working_copy)} as built (read_only)")
            connection.execute(";".join(["begin", *_copying(connection, tables), "commit"]))
            connection.execute("checkpoint")  # which raises on a full disk, as closing does not
        for other_release in path.parent.glob("empty-*"):
            other_release.unlink()


def restore(working_copy: Path) -> list[Table]:
    """Put the empty tables in place of the built ones, and name them. None are, if not cached."""
    with connect_for_writing(working_copy) as connection:
        try:
            connection.execute(f"attach {literal(_path())} as empty (read_only)")
            tables = _tables(connection)
            dropping = [f"drop table if exists {table}" for table in tables]
            copying = f"copy from database empty to {identifier(working_copy.stem)}"
            connection.execute(";".join(["begin", *dropping, copying, "commit"]))
        except duckdb.Error:
            return []
    return tables


def _path() -> Path:
    return cached(f"empty-{code_fingerprint()}.duckdb")


def _tables(connection: Connection) -> list[Table]:
    query = "select schema_name, table_name from duckdb_tables() where database_name = 'empty'"
    return [Table(*row) for row in connection.execute(query).fetchall()]


def _copying(connection: Connection, tables: list[Table]) -> list[str]:
    statements = [f"create schema {name}" for name in {table.schema for table in tables}]
    statements += [
        f"create table {table} as from built.{table} where {table.schema == _SEEDS}"
        for table in tables
    ]
    described = connection.execute(
        """
        select schema_name, table_name, column_name, comment
        from (from duckdb_tables() union all by name from duckdb_columns())
        where database_name = 'built' and comment is not null
        """
    ).fetchall()
    for schema, name, column, comment in described:
        if (table := Table(schema, name)) in tables:
            subject = f"column {table}.{identifier(column)}" if column else f"table {table}"
            statements.append(f"comment on {subject} is {literal(comment)}")
    return statements
