"""Reading files into the working copy's `raw` tables."""

from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

import polars as pl

from kype.expectations.findings import Finding
from kype.warehouse.loading.findings import Findings
from kype.warehouse.loading.plan import Incoming
from kype.warehouse.loading.spelling import Spellings
from kype.warehouse.progress import Progress
from kype.warehouse.reading import read_file
from kype.warehouse.reading.results import Batch, Note
from kype.warehouse.reading.rows.table_records import Outcome
from kype.warehouse.storage import ledger
from kype.warehouse.storage.connection import Connection

# A record_id is its load's number followed by its place in that load.
RECORDS_PER_LOAD = 10**9
# DuckDB compresses large inserts in parallel, and every polars call has a fixed cost, so many
# small files are stored together.
_ROWS_PER_INSERT = 500_000
# A folder of templates has eighty, which would bury the notes that matter.
_BLANK_FORMS_NAMED = 5


@dataclass(frozen=True)
class _Waiting:
    batch: Batch
    load_id: int
    first_record_id: int


class Intake:
    def __init__(self, connection: Connection, findings: Findings, progress: Progress) -> None:
        self._connection = connection
        self._findings = findings
        self._progress = progress
        self._spellings = Spellings(connection)
        self._waiting: dict[str, list[_Waiting]] = defaultdict(list)
        self._waiting_rows = 0
        self._populations: dict[int, set[str]] = defaultdict(set)
        self._blank_forms: list[str] = []
        # Inserts run while the next files are read, one at a time into each table.
        self._writer = ThreadPoolExecutor(2)
        self._writing: dict[str, Future[None]] = {}

    def store(self, files: list[Incoming]) -> list[ledger.Load]:
        """Store every row that can be read, faulty or not, and enter the files in the ledger."""
        first_id = ledger.next_load_id(self._connection)
        stored: list[tuple[Incoming, set[str], int]] = []
        with self._writer:
            for number, file in enumerate(files, start=1):
                self._progress.detail(f"{number} of {len(files)}: {file.path.name}")
                outcomes = read_file(file.path, file.options, file.frame)
                record_types, row_count = self._take(outcomes, first_id + len(stored))
                if row_count:
                    stored.append((file, record_types, row_count))
            self._flush()
            for insert in self._writing.values():
                insert.result()
        self._note_blank_forms()
        loads = [
            ledger.Load(
                load_id,
                file.resolved,
                file.sha256,
                file.stored_options,
                sorted(record_types),
                sorted(self._populations[load_id]),
                row_count,
            )
            for load_id, (file, record_types, row_count) in enumerate(stored, first_id)
        ]
        ledger.add_loads(self._connection, loads)
        return loads

    def _note_blank_forms(self) -> None:
        notes = self._blank_forms
        if len(notes) > _BLANK_FORMS_NAMED:
            notes = [f"Skipped {len(notes):,} files and sheets that have a header but no rows."]
        for note in notes:
            self._progress.note(note)

    def _take(self, outcomes: Iterable[Outcome], load_id: int) -> tuple[set[str], int]:
        """One file's record types and number of rows."""
        record_types = set()
        file_findings = []
        row_count = 0
        for item in outcomes:
            if isinstance(item, Note) and item.blank_form:
                self._blank_forms.append(item.text)
            elif isinstance(item, Note):
                self._progress.note(item.text)
            elif isinstance(item, Finding):
                file_findings.append(item)
            elif height := item.rows.height:
                waiting = _Waiting(item, load_id, load_id * RECORDS_PER_LOAD + row_count)
                self._waiting[item.record_type.name].append(waiting)
                record_types.add(item.record_type.name)
                row_count += height
                self._waiting_rows += height
                if self._waiting_rows >= _ROWS_PER_INSERT:
                    self._flush()
        for finding in file_findings:
            self._findings.add(finding, load_id if row_count else None)
        return record_types, row_count

    def _flush(self) -> None:
        for name, waiting in self._waiting.items():
            rows = _filled_columns(self._rows(waiting))
            if name in self._writing:
                self._writing[name].result()
            cursor = self._connection.cursor()
            self._writing[name] = self._writer.submit(_insert, cursor, name, rows)
        self._waiting.clear()
        self._waiting_rows = 0

    def _rows(self, waiting: list[_Waiting]) -> pl.DataFrame:
        rows = pl.concat([one.batch.rows for one in waiting])
        rows = self._spellings.respell(waiting[0].batch.record_type, rows).hstack(_places(waiting))
        changes = rows.select("load_id", "population").filter(
            pl.any_horizontal(pl.all().ne_missing(pl.all().shift()))
        )
        for load_id, name in changes.unique().drop_nulls().iter_rows():
            self._populations[load_id].add(name)
        faults = [
            one.batch.faults.with_columns(pl.col("position") + one.first_record_id)
            for one in waiting
            if one.batch.faults.height
        ]
        if faults:
            self._findings.add_cells(pl.concat(faults), 0)
        return rows


def _places(waiting: list[_Waiting]) -> pl.DataFrame:
    """The record, load and sheet of every row."""
    spans = pl.DataFrame(
        [(it.first_record_id, it.batch.rows.height, it.load_id, it.batch.sheet) for it in waiting],
        schema={
            "first": pl.Int64,
            "rows": pl.Int64,
            "load_id": pl.Int32,
            "source_sheet": pl.String,
        },
        orient="row",
    )
    record_id = pl.int_ranges("first", pl.col("first") + pl.col("rows"))
    return spans.select("load_id", "source_sheet", record_id=record_id).explode("record_id")


def _filled_columns(rows: pl.DataFrame) -> pl.DataFrame:
    return pl.DataFrame([column for column in rows if column.null_count() < rows.height])


def _insert(cursor: Connection, table: str, rows: pl.DataFrame) -> None:
    as_held = pl.CompatLevel.newest()  # spares a copy of all text
    with cursor:
        cursor.register("incoming_rows", rows.rechunk().to_arrow(compat_level=as_held))
        cursor.execute(f"insert into raw.{table} by name from incoming_rows")
