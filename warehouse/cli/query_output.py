"""Running a user's query and writing its rows."""

import csv
import json
import math
import sys
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any

import duckdb

from kype.warehouse.errors import KypeError
from kype.warehouse.queries import is_number, readable, run_read_only
from kype.warehouse.storage.connection import Connection

Rows = Iterator[tuple[Any, ...]]

_MOST_TABLE_ROWS = 2_000


def print_query(connection: Connection, sql: str, output: str) -> None:
    try:
        names = run_read_only(connection, sql)
        _WRITERS[output](names, _rows(connection))
    except duckdb.Error as error:
        raise KypeError(f"The query failed. {error}") from error


def _rows(connection: Connection) -> Rows:
    while chunk := connection.fetchmany(10_000):
        yield from chunk


def _write_csv(names: list[str], rows: Rows) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(names)
    writer.writerows([_lower_if_flag(value) for value in row] for row in rows)


def _write_json(names: list[str], rows: Rows) -> None:
    if len(set(names)) < len(names):
        raise KypeError("Two columns have the same name, which JSON cannot hold. Rename one.")
    sys.stdout.write("[")
    for number, row in enumerate(rows):
        record = {name: _finite(value) for name, value in zip(names, row, strict=True)}
        text = json.dumps(record, ensure_ascii=False, default=_json_value)
        sys.stdout.write(f"{',' if number else ''}\n  {text}")
    sys.stdout.write("\n]\n")


def _write_table(names: list[str], rows: Rows) -> None:
    from kype.warehouse.cli.tables import format_table

    shown = list(islice(rows, _MOST_TABLE_ROWS))
    numeric = {index for row in shown for index, value in enumerate(row) if is_number(value)}
    print(format_table(names, [[readable(value) for value in row] for row in shown], numeric))
    if next(rows, None) is not None:
        print(f"Only the first {_MOST_TABLE_ROWS:,} rows are shown. --format csv gives them all.")


def _lower_if_flag(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else value


def _finite(value: Any) -> Any:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _json_value(value: Any) -> Any:
    return float(value) if isinstance(value, Decimal) else str(value)


_WRITERS = {"csv": _write_csv, "json": _write_json, "table": _write_table}
