"""A user's own query, which may read the warehouse and nothing else."""

from decimal import Decimal
from typing import Any

import duckdb

from kype.warehouse.errors import KypeError
from kype.warehouse.storage.connection import Connection

# A PIVOT is a MULTI. The connection is read-only whatever the statement; this words the refusal.
_READING = (duckdb.StatementType.SELECT, duckdb.StatementType.EXPLAIN, duckdb.StatementType.MULTI)


def run_read_only(connection: Connection, sql: str, lock_settings: bool = False) -> list[str]:
    """Start the query and give its columns' names. Its rows are fetched from the connection."""
    # Read-only means the disk too: no COPY TO, no ATTACH, no download.
    connection.execute(
        "set search_path = 'kype.main'; set enable_external_access = false; "
        f"set enable_progress_bar = false; set lock_configuration = {lock_settings}"
    )
    statements = connection.extract_statements(sql)
    if not statements or statements[-1].type not in _READING:
        raise KypeError(
            "A query is read-only: give it a SELECT. To change records, mend the file and "
            "load it again."
        )
    connection.execute(sql)
    return [column[0] for column in connection.description]


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def readable(value: Any) -> str:
    """A value as a table shows it, rounded."""
    if isinstance(value, float):
        return f"{value:,.1f}".removesuffix(".0") if abs(value) >= 1000 else f"{value:.5g}"
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)
