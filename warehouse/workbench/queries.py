"""A user's SQL, run in a process of its own so that any query can be stopped."""

import json
import os
import re
import subprocess
import sys
import threading
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import duckdb

from kype.warehouse.errors import KypeError
from kype.warehouse.project import COOKBOOK
from kype.warehouse.queries import is_number, run_read_only
from kype.warehouse.storage.connection import memory_limit, open_warehouse

MOST_SECONDS = 20
_SECONDS_TO_START = 15
_MOST_CHARACTERS = 20_000_000
_TOO_SLOW = 3  # an exit code


@dataclass(frozen=True)
class Answer:
    names: list[str]
    rows: list[list[Any]]
    has_more: bool


def ask(db: Path, sql: str, most_rows: int) -> Answer:
    question = json.dumps([str(db), sql, most_rows, MOST_SECONDS])
    too_slow = KypeError(f"The query was stopped after {MOST_SECONDS} seconds. Ask for less.")
    try:
        ended = subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=question.encode(),
            capture_output=True,
            timeout=MOST_SECONDS + _SECONDS_TO_START,
            check=False,
        )
    except subprocess.TimeoutExpired as error:
        raise too_slow from error
    if ended.returncode == _TOO_SLOW:
        raise too_slow
    if ended.returncode:
        raise KypeError("The query could not be finished. It may need too much memory.")
    reply = json.loads(ended.stdout)
    if "error" in reply:
        raise KypeError(reply["error"])
    return Answer(**reply)


def cookbook() -> list[tuple[str, str]]:
    """Each question of the manual's cookbook, with its SQL."""
    text = COOKBOOK.read_text(encoding="utf-8")
    return re.findall(r"^## \d+\. ([^\n]*).*?```sql\n(.*?)\n```", text, re.DOTALL | re.MULTILINE)


def _answer(db: Path, sql: str, most_rows: int) -> Answer:
    with open_warehouse(db) as connection:
        connection.execute(
            f"set memory_limit = '{memory_limit()}'; set max_temp_directory_size = '0B'"
        )
        names = run_read_only(connection, sql, lock_settings=True)
        rows: list[list[Any]] = []
        characters = 0
        while row := connection.fetchone():
            characters += len(str(row))
            if len(rows) == most_rows or characters > _MOST_CHARACTERS:
                break
            rows.append([_plain(value) for value in row])
        return Answer(names, rows, has_more=row is not None)


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, int):
        return value
    return float(value) if is_number(value) else str(value)


def _main() -> None:
    db, sql, most_rows, seconds = json.load(sys.stdin)
    # Its own clock, so that it ends even if the workbench has been killed.
    clock = threading.Timer(seconds, os._exit, [_TOO_SLOW])
    clock.daemon = True
    clock.start()
    try:
        reply = asdict(_answer(Path(db), sql, most_rows))
    except KypeError as error:
        reply = {"error": str(error)}
    except duckdb.Error as error:
        reply = {"error": f"The query failed. {error}"}
    json.dump(reply, sys.stdout)


if __name__ == "__main__":
    _main()
