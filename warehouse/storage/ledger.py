"""The load ledger: which file each raw row came from, and whether it still counts."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from kype import __version__
from kype.warehouse.errors import KypeError
from kype.warehouse.storage.connection import Connection, literal


@dataclass(frozen=True)
class Load:
    """One file, as it was when it was loaded."""

    load_id: int
    path: str
    sha256: str
    options: str  # JSON
    record_types: list[str]
    populations: list[str]
    row_count: int

    @property
    def is_suite(self) -> bool:
        """A suite of rules holds no records, and its `row_count` counts its rules."""
        return not self.record_types


def holding(record_types: list[str]) -> str:
    """What a load holds, in words."""
    return ", ".join(record_types) or "a suite"


def active_loads(connection: Connection) -> list[Load]:
    rows = connection.execute(
        """
        select load_id, path, sha256, options, record_types, populations, row_count
        from raw.loads where status = 'active' order by load_id
        """
    ).fetchall()
    return [Load(*row) for row in rows]


def find_load(loads: list[Load], name: str) -> Load:
    """The load that the user names, by its number or by its file."""
    path = str(Path(name).resolve())
    for load in loads:
        if name == str(load.load_id) or load.path == path:
            return load
    raise KypeError(f'There is no active load "{name}". `kype loads` lists them by number.')


def find_loads(loads: list[Load], names: Sequence[str]) -> list[Load]:
    """The loads that the user names, a folder standing for all those that came from it."""
    found: list[Load] = []
    for name in names:
        # A bare number is a load, even beside a folder named for a year.
        folder = None if not name or name.isdigit() else Path(name).resolve()
        inside = [load for load in loads if folder in Path(load.path).parents]
        found += inside or [find_load(loads, name)]
    return list({load.load_id: load for load in found}.values())


def next_load_id(connection: Connection) -> int:
    [(last,)] = connection.execute("select coalesce(max(load_id), 0) from raw.loads").fetchall()
    return int(last) + 1


def add_loads(
    connection: Connection, loads: list[Load], shared_formats: Collection[int] = ()
) -> None:
    if not loads:
        return
    now = _now()
    values = ", ".join(
        f"({load.load_id}, {literal(load.path)}, {literal(load.sha256)}, {literal(load.options)}, "
        f"{text_list(load.record_types)}, {text_list(load.populations)}, {load.row_count}, "
        f"'active', {literal(now)}, {literal(__version__)}, {load.load_id in shared_formats})"
        for load in loads
    )
    connection.execute(
        f"""
        insert into raw.loads (load_id, path, sha256, options, record_types, populations,
            row_count, status, loaded_at, kype_version, is_shared_format) values {values}
        """
    )


def end_loads(connection: Connection, loads: list[Load], status: str) -> None:
    """Stop loads from counting. Their rows stay in `raw` as history."""
    connection.execute(
        "update raw.loads set status = ?, ended_at = ? where load_id in (select unnest(?::int[]))",
        [status, _now(), [load.load_id for load in loads]],
    )


def recount_populations(connection: Connection) -> None:
    """Bring each active load's list of populations up to date with its rows."""
    types = {name for load in active_loads(connection) for name in load.record_types}
    rows = " union ".join(f"select distinct load_id, population from raw.{name}" for name in types)
    if not rows:
        return
    changed = connection.execute(
        f"""
        select load_id, list(population order by population) as now from ({rows})
        join raw.loads using (load_id) where status = 'active' and population is not null
        group by load_id having now <> list_sort(any_value(populations))
        """
    ).fetchall()
    for load_id, names in changed:
        connection.execute(
            "update raw.loads set populations = ? where load_id = ?", [names, load_id]
        )


def outdate_marts(connection: Connection) -> None:
    """Make the next build a whole one, since rows of loads that are already built have changed."""
    with suppress(duckdb.CatalogException, duckdb.BinderException):  # never built
        connection.execute("update core.loads set code_fingerprint = ''")


def move_load(connection: Connection, load: Load, path: str) -> None:
    connection.execute("update raw.loads set path = ? where load_id = ?", [path, load.load_id])


def text_list(items: list[str]) -> str:
    return f"[{', '.join(literal(item) for item in items)}]::varchar[]"


def shown_path(path: str | Path) -> str:
    """A path as short as it can be said from where the user stands."""
    here = Path.cwd()
    return str(Path(path).relative_to(here) if Path(path).is_relative_to(here) else path)


def _now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None, microsecond=0)
