"""Replacing the rows of PostgreSQL tables without blocking a reader or breaking a foreign key.

Most tables are emptied with `delete` and filled again. Where a foreign key refers to a table, that
would be refused, or would cascade into someone's own rows. So its rows are updated by that key.
"""

from dataclasses import dataclass

from adbc_driver_manager.dbapi import Cursor

from kype.warehouse.errors import KypeError
from kype.warehouse.export.catalog import Table
from kype.warehouse.storage.connection import identifier


@dataclass(frozen=True)
class Target:
    schema: str
    table: Table
    key: list[str]  # the columns that a foreign key refers to, or none

    def __str__(self) -> str:
        return f"{identifier(self.schema)}.{identifier(self.table.name)}"


def replace_rows(cursor: Cursor, targets: list[Target]) -> None:
    """Rows that are referred to arrive before the others, and leave after them."""
    referred_to = [target for target in targets if target.key]
    merges = [_stage(cursor, target, number) for number, target in enumerate(referred_to)]
    _at_once(cursor, [merge.delete_keyless for merge in merges])
    _at_once(cursor, [step for merge in merges for step in (merge.update, merge.insert)])
    for target in targets:
        if not target.key:
            cursor.execute(f"delete from only {target}")
            _ingest(cursor, target, target.table.name)
    _at_once(cursor, [merge.delete_departed for merge in merges])
    for merge in merges:
        cursor.execute(f"drop table {merge.incoming}")


@dataclass(frozen=True)
class _Merge:
    """The statements that make a table's rows those of the table `incoming`."""

    incoming: str
    delete_keyless: str
    update: str
    insert: str
    delete_departed: str


def _stage(cursor: Cursor, target: Target, number: int) -> _Merge:
    name = f"kype incoming {number}"
    incoming = f"{identifier(target.schema)}.{identifier(name)}"
    cursor.execute(f"create table {incoming} (like {target})")
    _ingest(cursor, target, name)
    key = [identifier(column) for column in target.key]
    keyed = f"({', '.join(key)}) is not null"
    _refuse_twins(cursor, target, f"{incoming} where {keyed} group by {', '.join(key)}")
    matched = " and ".join(f"held.{column} = sent.{column}" for column in key)
    columns = [identifier(column.name) for column in target.table.columns]
    assignments = ", ".join(f"{column} = sent.{column}" for column in columns)
    return _Merge(
        incoming,
        delete_keyless=f"delete from only {target} where not ({keyed})",
        update=f"update only {target} held set {assignments} from {incoming} sent where {matched}",
        insert=f"""
            insert into {target} select * from {incoming} sent
            where not exists (select from only {target} held where {matched})
        """,
        delete_departed=f"""
            delete from only {target} held
            where {keyed} and not exists (select from {incoming} sent where {matched})
        """,
    )


def _refuse_twins(cursor: Cursor, target: Target, rows_by_key: str) -> None:
    """An update would quietly keep one of them."""
    cursor.execute(f"select 1 from {rows_by_key} having count(*) > 1 limit 1")
    if cursor.fetchall():
        raise KypeError(
            f"A foreign key refers to {target.schema}.{target.table.name} by "
            f"{', '.join(target.key)}, which no longer picks out one row. Nothing was changed. "
            "Drop that key, and export again."
        )


def _ingest(cursor: Cursor, target: Target, name: str) -> None:
    cursor.adbc_ingest(name, target.table.read(), mode="append", db_schema_name=target.schema)


def _at_once(cursor: Cursor, statements: list[str]) -> None:
    """As one statement, at whose end the foreign keys are checked, so that order is no matter."""
    if statements:
        steps = ", ".join(f"step{number} as ({it})" for number, it in enumerate(statements))
        cursor.execute(f"with {steps} select 1")
        cursor.fetchall()
