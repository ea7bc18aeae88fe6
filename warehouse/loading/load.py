"""Loading files into a working copy, and withdrawing them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

from kype.expectations.definition import RecordType
from kype.expectations.findings import OWN_RULE
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.errors import KypeError
from kype.warehouse.loading.findings import Findings
from kype.warehouse.loading.intake import Intake
from kype.warehouse.loading.messages import ERRORS_SHOWN, count_faults, describe
from kype.warehouse.loading.named_species import question_named_species
from kype.warehouse.loading.plan import Incoming, Plan, plan_load
from kype.warehouse.loading.questions import ask_about_records
from kype.warehouse.loading.records import create_views
from kype.warehouse.loading.species import sort_by_species
from kype.warehouse.loading.validation import check_records
from kype.warehouse.progress import Progress
from kype.warehouse.reading import find_files
from kype.warehouse.reading.files import is_suite
from kype.warehouse.reading.problems import counted
from kype.warehouse.reading.results import ReadOptions
from kype.warehouse.storage import ledger
from kype.warehouse.storage.connection import Connection, connect_for_writing


@dataclass(frozen=True)
class Request:
    paths: Sequence[Path] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    replace: Sequence[str] = ()
    allow_overlap: bool = False
    # For these files, the whole of their options: neither `options` nor a last load's apply.
    own_options: Mapping[Path, ReadOptions] = field(default_factory=dict)
    # Each is read as a Parquet file of that name would be, and has that name in the ledger.
    frames: Mapping[str, pl.DataFrame] = field(default_factory=dict)


@dataclass(frozen=True)
class Outcome:
    added: list[ledger.Load]
    replaced: list[ledger.Load]
    unchanged: list[ledger.Load]
    changed_ledger: bool
    warnings: pl.DataFrame
    questions: list[str]  # about how the new rows were read, beyond those that the warnings raise


class RefusalError(KypeError):
    """The records have faults, all of which are in `errors`."""

    errors: pl.DataFrame

    def __init__(self, errors: pl.DataFrame, consequence: str) -> None:
        self.errors = errors
        self._consequence = consequence
        super().__init__(self.message(ERRORS_SHOWN))

    def message(self, most: int | None) -> str:
        total = count_faults(self.errors)
        return f"{describe(self.errors, most)}\n\n{total}. {self._consequence}"


def load(working_copy: Path, request: Request, progress: Progress) -> Outcome:
    """Store the files' rows, or raise; the caller then throws the working copy away."""
    files, skipped = find_files(request.paths)
    with connect_for_writing(working_copy) as connection:
        active = ledger.active_loads(connection)
        named = [
            ledger.find_load(active, name) for name in _frames_by_number(active, request.replace)
        ]
        plan = plan_load(
            files,
            request.frames,
            request.options,
            active,
            named,
            request.allow_overlap,
            request.own_options,
        )
        for note in [*(note.text for note in skipped), *plan.notes]:
            progress.note(note)
        for moved, path in plan.moved:
            ledger.move_load(connection, moved, path)
        replaced = [*named, *(file.replaces for file in plan.incoming if file.replaces)]
        ledger.end_loads(connection, replaced, "replaced")

        findings = Findings(connection)
        first_id = ledger.next_load_id(connection)
        if plan.incoming:
            progress.step(f"Reading {counted(len(plan.incoming), 'file')}")
        intake = Intake(connection, findings, progress)
        added = _store(connection, intake, plan.incoming)
        if added or replaced:
            overlap = request.allow_overlap
            present = _validate(
                connection, findings, added, replaced, overlap, progress, intake.titles
            )
            added = [it for it in ledger.active_loads(connection) if it.load_id >= first_id]
        _refuse_errors(findings, "Nothing was loaded.")
        _refuse_empty(plan, added)
        _refuse_unlike_replacement(named, [*added, *plan.unchanged])
        if added or replaced:
            findings.store_warnings()
            ask_about_records(connection, present)
        warnings = findings.fetch(
            f"coalesce(load_id >= {first_id}, true) or check_name = '{OWN_RULE}'"
        )
        questions = _questions(connection, first_id)
    changed = bool(added or replaced or plan.moved)
    return Outcome(added, replaced, plan.unchanged, changed, warnings, questions)


def unload(working_copy: Path, names: Sequence[str], progress: Progress) -> list[ledger.Load]:
    """Withdraw loads, provided that what remains is still valid."""
    with connect_for_writing(working_copy) as connection:
        active = ledger.active_loads(connection)
        withdrawn = ledger.find_loads(active, _frames_by_number(active, names))
        ledger.end_loads(connection, withdrawn, "withdrawn")
        findings = Findings(connection)
        present = _validate(connection, findings, [], withdrawn, True, progress)
        _refuse_errors(
            findings,
            "They would be left behind, so nothing was withdrawn. Withdraw those files in the "
            "same command, or load a mended file with --replace.",
        )
        findings.store_warnings()
        ask_about_records(connection, present)
    return withdrawn


def _frames_by_number(active: list[ledger.Load], names: Sequence[str]) -> list[str]:
    """The ledger would take a data frame's name for a file in the current folder."""
    numbers = {load.path: str(load.load_id) for load in active if not load.path.isdigit()}
    return [numbers.get(name, name) for name in names]


def _questions(connection: Connection, first_id: int) -> list[str]:
    query = """
        select min(sentence || ' ' || remedy) from raw.questions
        where load_id >= ? and not is_confirmed and code not like 'doubtful%'
        group by code order by 1
    """
    return [question for (question,) in connection.execute(query, [first_id]).fetchall()]


def _store(connection: Connection, intake: Intake, files: list[Incoming]) -> list[ledger.Load]:
    suites = [file for file in files if file.frame is None and is_suite(file.path)]
    records = [file for file in files if file not in suites]
    added = intake.store(records)
    if suites:  # as below, Great Expectations is imported only when it is needed
        from kype.warehouse.loading.suites import store_suites

        added += store_suites(connection, suites)
    return added


def _validate(
    connection: Connection,
    findings: Findings,
    added: list[ledger.Load],
    ended: list[ledger.Load],
    allow_overlap: bool,
    progress: Progress,
    titles: Mapping[tuple[int, str | None], str] = {},
) -> list[RecordType]:
    """Give the types of record that the populations concerned have."""
    progress.step("Validating")
    first_id = added[0].load_id if added else ledger.next_load_id(connection)
    resorted = sort_by_species(connection, findings, first_id, progress)
    question_named_species(connection, findings, first_id, titles)
    active = ledger.active_loads(connection)
    added = [it for it in active if it.load_id >= first_id]
    suites_changed = any(it.is_suite for it in [*added, *ended])
    judged = active if suites_changed else added
    touched = sorted(resorted.union(*(it.populations for it in [*judged, *ended])))
    present = create_views(connection, touched)
    for record_type in _types_of(added):
        # These take seconds to import, and an unload or an unchanged file never needs them.
        from kype.warehouse.loading.cells import check_cells
        from kype.warehouse.loading.copies import check_copies

        progress.detail(record_type.name)
        check_cells(connection, findings, record_type, added[0].load_id)
        if not allow_overlap:
            check_copies(connection, findings, record_type, active, added[0].load_id)
    check_records(connection, findings, present, progress)
    if suites_changed or (added and any(it.is_suite for it in active)):
        from kype.warehouse.loading.suites import check_suites

        check_suites(connection, findings, first_id, suites_changed, progress)
    findings.locate(present)
    return present


def _types_of(loads: list[ledger.Load]) -> list[RecordType]:
    return [
        RECORD_TYPES[name] for name in sorted({name for it in loads for name in it.record_types})
    ]


def _refuse_errors(findings: Findings, consequence: str) -> None:
    if findings.has_errors():
        raise RefusalError(findings.fetch("severity = 'error'"), consequence)


def _refuse_unlike_replacement(named: list[ledger.Load], given: list[ledger.Load]) -> None:
    """A slip in the number after --replace would withdraw a file that has no successor."""
    kinds = {name for it in given for name in it.record_types}
    has_suite = any(it.is_suite for it in given)
    for load in named:
        has_successor = has_suite if load.is_suite else not kinds.isdisjoint(load.record_types)
        if not has_successor and all(it.path != load.path for it in given):
            raise KypeError(
                f"Load {load.load_id} ({ledger.shown_path(load.path)}) holds "
                f"{ledger.holding(load.record_types)}, and these files hold none. "
                "Nothing was loaded. "
                f"Check the number in `kype loads`, or withdraw it: `kype unload {load.load_id}`."
            )


def _refuse_empty(plan: Plan, added: list[ledger.Load]) -> None:
    stored = {it.path for it in added}
    for file in plan.incoming:
        if file.replaces and file.resolved not in stored:
            raise KypeError(
                f"{file.path} now holds no records, though load {file.replaces.load_id} took "
                f"{counted(file.replaces.row_count, 'row')} from it. Nothing was loaded. "
                f"To withdraw those rows, use `kype unload {file.replaces.load_id}`."
            )
    if not (added or plan.unchanged or plan.notes):
        raise KypeError(
            "Found no records to load. `kype templates DIR` writes a file of each record type."
        )
