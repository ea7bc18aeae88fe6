"""One schema of a PostgreSQL database, brought up to date in one transaction.

Tables are kept and their rows changed, so that people's views, keys and grants last. Their queries
see the earlier export until this one is whole, and wait only when a table's columns change.
"""

import re
import time
from contextlib import suppress
from dataclasses import dataclass

import adbc_driver_postgresql.dbapi as adbc
from adbc_driver_manager.dbapi import Cursor

from kype.warehouse.errors import KypeError
from kype.warehouse.export.address import Address
from kype.warehouse.export.catalog import SIGNATURE, Column, Table
from kype.warehouse.export.postgres_rows import Target, replace_rows
from kype.warehouse.storage.connection import identifier

LOCK_WAIT_SECONDS = 60
_SECONDS_BETWEEN_TRIES = 0.5  # in which the queries that queued behind a try have their turn
_IN_USE = "Other sessions kept the tables in use: export when they are done."
_TIMED_OUT = "57014"  # PostgreSQL's code for it

# As PostgreSQL's format_type() spells them.
_TYPES = {
    "BOOLEAN": "boolean",
    "SMALLINT": "smallint",
    "INTEGER": "integer",
    "BIGINT": "bigint",
    "FLOAT": "real",
    "DOUBLE": "double precision",
    "VARCHAR": "text",
    "DATE": "date",
    "TIME": "time without time zone",
    "TIMESTAMP": "timestamp without time zone",
    "TIMESTAMP WITH TIME ZONE": "timestamp with time zone",
}


class _InUseError(Exception):
    """A table that must be altered is being read."""


@dataclass(frozen=True)
class _Exported:
    """A table that an earlier export made."""

    types: dict[str, str]
    # The columns that someone's foreign key refers to, if any does.
    key: list[str]


def write_postgres(tables: list[Table], address: Address, schema: str) -> None:
    if not 0 < len(schema.encode()) < 64:
        raise KypeError("A schema's name must be 1 to 63 bytes long. Give another with --schema.")
    try:
        with adbc.connect(address.uri, autocommit=False) as server, server.cursor() as cursor:
            deadline = time.monotonic() + LOCK_WAIT_SECONDS
            while time.monotonic() < deadline:
                with suppress(_InUseError):
                    _replace_all(cursor, tables, schema)
                    server.commit()
                    return
                server.rollback()
                time.sleep(_SECONDS_BETWEEN_TRIES)
        reason = _IN_USE
    except adbc.Error as error:
        reason = _explain(address.redact(str(error)))
    # Out here it has no cause attached: the driver's own exception may quote the address.
    raise KypeError(
        f"The export to PostgreSQL at {address.place} failed, and nothing there was changed. "
        f"{reason}"
    )


def _explain(error: str) -> str:
    said = " ".join(re.split(r"Query was:|HINT:|SQLSTATE:", error)[0].split())
    said = re.sub(r"^[A-Z_]+: (\[libpq\] )?", "", said).rstrip(".")
    if "other objects depend" in said:
        return f"{said}. This warehouse has no such column or table: change what depends on it."
    if "violates foreign key" in said or "violates unique" in said:
        return f"{said}. Change those rows in PostgreSQL, or drop the key, and export again."
    return _IN_USE if "lock timeout" in said else f"{said}."


def _replace_all(cursor: Cursor, tables: list[Table], schema: str) -> None:
    # Having waited for another export, this one must see what that one wrote.
    cursor.execute("set transaction isolation level read committed")
    cursor.execute(f"set local lock_timeout = '{LOCK_WAIT_SECONDS}s'")
    # Two exports to one schema take turns.
    cursor.execute("select 1 from pg_advisory_xact_lock(hashtext($1))", [f"kype {schema}"])
    cursor.fetchall()
    # `if not exists` would need the right to create schemas even where this one does exist.
    cursor.execute("select 1 from pg_namespace where nspname = $1", [schema])
    if not cursor.fetchall():
        cursor.execute(f"create schema {identifier(schema)}")
    earlier = _earlier_export(cursor, schema, {table.name for table in tables})
    _reshape(cursor, schema, tables, earlier)
    keys = {name: exported.key for name, exported in earlier.items()}
    targets = [Target(schema, table, keys.get(table.name, [])) for table in tables]
    replace_rows(cursor, targets)
    for target in targets:
        _describe(cursor, target)


def _earlier_export(cursor: Cursor, schema: str, needed: set[str]) -> dict[str, _Exported]:
    cursor.execute(
        """
        select relname::text, coalesce(obj_description(class.oid, 'pg_class'), ''),
            coalesce(names, '{}'), coalesce(types, '{}'), coalesce(key, '{}')
        from pg_class class join pg_namespace on pg_namespace.oid = relnamespace,
        lateral (
            select min(confkey) as referred_to from pg_constraint where confrelid = class.oid
        ) foreign_keys,
        lateral (
            select array_agg(attname::text) as names,
                array_agg(format_type(atttypid, atttypmod)) as types,
                array_agg(attname::text) filter (where attnum = any(referred_to)) as key
            from pg_attribute where attrelid = class.oid and attnum > 0 and not attisdropped
        ) columns
        where nspname = $1
        """,
        [schema],
    )
    ours = {}
    for name, comment, columns, types, key in cursor.fetchall():
        if comment.endswith(SIGNATURE):
            ours[name] = _Exported(dict(zip(columns, types, strict=True)), key)
        elif name in needed:
            raise KypeError(
                f"{schema}.{name} exists in PostgreSQL, and Kype did not make it. Nothing was "
                "changed. Name another schema with --schema."
            )
    return ours


def _reshape(
    cursor: Cursor, schema: str, tables: list[Table], earlier: dict[str, _Exported]
) -> None:
    """Create, alter and drop tables until the schema has the warehouse's tables and columns."""
    wanted = {table.name: {it.name: _type(it) for it in table.columns} for table in tables}
    paths = {name: f"{identifier(schema)}.{identifier(name)}" for name in (*wanted, *earlier)}
    changing = [name for name, exported in earlier.items() if exported.types != wanted.get(name)]
    _lock_together(cursor, [paths[name] for name in changing])
    if retired := [paths[name] for name in changing if name not in wanted]:
        cursor.execute(f"drop table {', '.join(retired)}")
    for name, types in wanted.items():
        if name not in earlier:
            columns = ", ".join(f"{identifier(column)} {kind}" for column, kind in types.items())
            cursor.execute(f"create table {paths[name]} ({columns})")
        elif name in changing:
            cursor.execute(f"alter table {paths[name]} {_alterations(earlier[name].types, types)}")


def _alterations(old: dict[str, str], new: dict[str, str]) -> str:
    dropped = [f"drop column {identifier(name)}" for name in old if old[name] != new.get(name)]
    added = [f"add column {identifier(n)} {new[n]}" for n in new if new[n] != old.get(n)]
    return ", ".join([*dropped, *added])


def _lock_together(cursor: Cursor, tables: list[str]) -> None:
    """Take all the locks or none.

    A query that joins two tables may hold one while it waits for the other. Each try is given up
    before PostgreSQL would look for a deadlock and end that query.
    """
    if not tables:
        return
    cursor.execute("select setting::int from pg_settings where name = 'deadlock_timeout'")
    [(deadlock_ms,)] = cursor.fetchall()
    cursor.execute(f"set local statement_timeout = {max(deadlock_ms // 2, 1)}")
    try:
        cursor.execute(f"lock table {', '.join(tables)}")
    except adbc.Error as error:
        if error.sqlstate == _TIMED_OUT:
            raise _InUseError from error
        raise
    cursor.execute("set local statement_timeout to default")


def _describe(cursor: Cursor, target: Target) -> None:
    table = target.table
    comments = [f"comment on table {target} is {_literal(f'{table.description} {SIGNATURE}')};"] + [
        f"comment on column {target}.{identifier(column.name)} is {_literal(column.description)};"
        for column in table.columns
    ]
    # One round trip. executescript() would commit.
    cursor.execute("do " + _literal(f"begin {' '.join(comments)} end"))


def _type(column: Column) -> str:
    if column.sql_type.startswith("DECIMAL"):
        return column.sql_type.replace("DECIMAL", "numeric")
    if column.sql_type not in _TYPES:
        raise KypeError(f"Column {column.name} is a {column.sql_type}, which cannot be exported.")
    return _TYPES[column.sql_type]


def _literal(text: str) -> str:
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"
