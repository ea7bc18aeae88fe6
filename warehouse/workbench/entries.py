"""A record that is entered in a form: written to a small CSV file, and loaded like any other.

No two rows may share a key, so the load that holds the earlier row has to give it up.
"""

import csv
import json
import re
from dataclasses import dataclass, replace
from pathlib import Path

import tomli_w

from kype.expectations.definition import RecordType
from kype.warehouse.errors import KypeError
from kype.warehouse.loading.implied_rows import AS_READ
from kype.warehouse.loading.load import Request
from kype.warehouse.loading.plan import file_digest, is_gone, remembered_options
from kype.warehouse.reading.results import ReadOptions
from kype.warehouse.report.marts import Row, fetch
from kype.warehouse.storage.connection import Connection, identifier
from kype.warehouse.storage.ledger import Load, active_loads
from kype.warehouse.workbench.pointing import as_list, parsed
from kype.warehouse.workbench.tray import Original, Tray

_IN_A_MAPPING = re.compile(r"mapping records\[(\d+)\]")
_ENTERED = " entered.csv"


@dataclass(frozen=True)
class Stored:
    """The row that has a key now, and the others of its type in the same load."""

    load: Load
    row: Row
    others: list[Row]
    # It follows from the row of a place that was divided by species, and yields to one of its own.
    is_implied: bool

    @property
    def block_of_mapping(self) -> int | None:
        found = _IN_A_MAPPING.fullmatch(self.row["source_sheet"] or "")
        return int(found[1]) - 1 if found else None

    @property
    def obstacle(self) -> str | None:
        """Why a form cannot change it, if it cannot."""
        path = Path(self.load.path)
        if self.is_implied or len(self.load.record_types) == 1:
            return None
        if self.block_of_mapping is None:
            sheet = f', sheet "{self.row["source_sheet"]}"' * bool(self.row["source_sheet"])
            return (
                f"This is in {path.name}{sheet}, row {self.row['source_row']}, among other "
                "records. Change it there, and drop the file in again."
            )
        if is_gone(self.load.path) or file_digest(path) != self.load.sha256:
            return (
                f"This is in the mapping of {path.name}, which has been moved or changed since it "
                "was loaded. Drop the file in again first."
            )
        return None


def stored(connection: Connection, record_type: RecordType, key: Row) -> Stored | None:
    loads = {
        it.load_id: it for it in active_loads(connection) if record_type.name in it.record_types
    }
    if not loads:
        return None
    rows = f"select *, {AS_READ} as as_read from raw.{record_type.name} "
    rows += "where list_contains(?, load_id)"
    tests = "".join(f" and {identifier(name)} is not distinct from ?" for name in key)
    found = fetch(connection, rows + tests, list(loads), *key.values())
    if not found:
        return None
    [row, *_] = found
    load = loads[row["load_id"]]
    if not row["as_read"]:
        return Stored(load, row, [], is_implied=True)
    others = f"{rows} and as_read and record_id <> ? order by record_id"
    return Stored(load, row, fetch(connection, others, [load.load_id], row["record_id"]), False)


def as_typed(value: object) -> str:
    """A stored value, written so that it is read back the same."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value).removesuffix(".0" * isinstance(value, float))


def request_to_enter(
    tray: Tray, record_type: RecordType, row: Row | None, earlier: Stored | None
) -> Request | None:
    """The load that puts `row` in the earlier one's place. None: withdraw the earlier load."""
    if earlier and earlier.obstacle:
        raise KypeError(earlier.obstacle)
    earlier = None if earlier and earlier.is_implied else earlier
    rows, files, superseded, original = [row] if row else [], {}, [], None
    if earlier and len(earlier.load.record_types) == 1:
        original = _original(tray, record_type, row, earlier)
        rows, superseded = [*earlier.others, *rows], [str(earlier.load.load_id)]
    elif earlier:
        files[Path(earlier.load.path)] = _without_its_row(earlier)
    if rows:
        path = tray.new_folder() / f"{record_type.name}{_ENTERED}"
        if original:
            original.note_beside(path)
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(record_type.columns)
            for one in rows:
                as_read = one | {"population": one.get("routed_from") or one["population"]}
                writer.writerow([as_typed(as_read.get(name)) for name in record_type.columns])
        files[path] = ReadOptions(mapping=f"type = {json.dumps(record_type.name)}\n")
    # A file of one row is much like another, and the key already forbids a true repeat.
    return (
        Request(list(files), replace=superseded, allow_overlap=True, own_options=files)
        if files
        else None
    )


def _original(
    tray: Tray, record_type: RecordType, row: Row | None, earlier: Stored
) -> Original | None:
    """The user's file that the earlier load is, or is a copy of, with this change on record."""
    original = tray.original_of(earlier.load)
    if original.path.endswith(_ENTERED):
        return None
    whose = " ".join(as_typed(earlier.row[name]) for name in record_type.key).strip()
    if row is None:
        return replace(original, changes=original.changes | {whose: "taken back"})
    changes = {
        f"{whose}, {name}": as_typed(row.get(name)) or "blank"
        for name in record_type.columns
        if as_typed(row.get(name)) != as_typed(earlier.row[name])
    }
    return replace(original, changes=original.changes | changes)


def _without_its_row(earlier: Stored) -> ReadOptions:
    options = remembered_options(earlier.load.options)
    content = parsed(options.mapping or "")
    blocks, place = as_list(content["records"]), earlier.block_of_mapping or 0
    blocks[place]["rows"] = rows = as_list(blocks[place]["rows"])
    del rows[earlier.row["source_row"] - 1]
    content["records"] = [block for block in blocks if block.get("rows") != []]
    return replace(options, mapping=tomli_w.dumps(content))
