"""The gate of a programme's own suites, each of which is a load in the ledger."""

import json
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd
import polars as pl

from kype.expectations.definition import Kind, Severity
from kype.expectations.findings import OWN_RULE, Finding
from kype.expectations.own.judging import Breach, judge
from kype.expectations.own.suites import OwnSuite, Rule, SuiteError, read_suite
from kype.warehouse.errors import KypeError
from kype.warehouse.loading.findings import Findings
from kype.warehouse.loading.implied_rows import AS_READ
from kype.warehouse.loading.plan import Incoming
from kype.warehouse.progress import Progress
from kype.warehouse.reading.files import text_of
from kype.warehouse.storage import ledger
from kype.warehouse.storage.connection import Connection, identifier

_PANDAS_TYPES = {"bigint": "Int64", "double": "float64"}


def store_suites(connection: Connection, files: list[Incoming]) -> list[ledger.Load]:
    loads = []
    for load_id, file in enumerate(files, ledger.next_load_id(connection)):
        text = text_of(file.path)
        rules = len(_read(text, file.resolved).rules)
        connection.execute("insert into raw.suites values (?, ?)", [load_id, text])
        loads.append(
            ledger.Load(load_id, file.resolved, file.sha256, file.stored_options, [], [], rules)
        )
    ledger.add_loads(connection, loads)
    return loads


def check_suites(
    connection: Connection, findings: Findings, first_id: int, afresh: bool, progress: Progress
) -> None:
    """Judge the loads from `first_id` on and, `afresh`, the earlier ones, which only get warnings.

    The views of the record types must hold the rows of all those loads.
    """
    if afresh:
        connection.execute("delete from raw.warnings where check_name = ?", [OWN_RULE])
    active = {load.load_id: load for load in ledger.active_loads(connection)}
    files = [load for load in active.values() if afresh or load.load_id >= first_id]
    for suite_id, text in connection.execute("from raw.suites order by load_id").fetchall():
        if suite_id not in active or not active[suite_id].row_count:
            continue
        gate = _Gate(connection, findings, active[suite_id], text, first_id)
        for file in files:
            if gate.suite.record_type.name in file.record_types:
                progress.detail(f"{gate.name}: {Path(file.path).name}")
                gate.check(file)


class _Gate:
    def __init__(
        self,
        connection: Connection,
        findings: Findings,
        load: ledger.Load,
        text: str,
        first_id: int,
    ) -> None:
        self.name = Path(load.path).name
        self.suite = _read(text, load.path)
        self._connection = connection
        self._findings = findings
        self._first_id = first_id
        self._is_new = load.load_id >= first_id

    def check(self, file: ledger.Load) -> None:
        rows = _rows(self._connection, self.suite, file.load_id)
        for rule in self.suite.rules:
            if not (breach := judge(self.suite, rule, rows)):
                continue
            severity = rule.severity if file.load_id >= self._first_id else Severity.WARNING
            if breach.crash and self._is_new:  # the fault is the suite's
                severity = Severity.ERROR
            remedy = f"Rule {rule.number} of {self.name}. {rule.remedy}"
            if breach.rows:
                self._add_rows(rule, rows.loc[breach.rows, rule.columns], severity, remedy)
            else:
                finding = Finding(severity, OWN_RULE, _of_whole(rule, breach), remedy, file.path)
                self._findings.add(finding, file.load_id)

    def _add_rows(self, rule: Rule, cells: pd.DataFrame, severity: Severity, remedy: str) -> None:
        # An unreadable cell is stored as a blank, and has been reported for what it is.
        reported = self._connection.execute(
            """
            select record_id from findings
            where severity = 'error' and check_name <> ? and list_contains(?, column_name)
            """,
            [OWN_RULE, rule.columns],
        ).fetchall()
        cells = cells.drop([record_id for (record_id,) in reported], errors="ignore")
        texts = [[_shown(value) for value in row] for row in cells.itertuples(index=False)]
        faults = {
            "position": cells.index.tolist(),
            "severity": severity.value,
            "check": OWN_RULE,
            "column": rule.columns[0],
            "value": pl.Series([row[0] for row in texts], dtype=pl.String),
            "problem": [f"{_named(rule.columns, row)}: {rule.wording}" for row in texts],
            "remedy": remedy,
        }
        if texts:
            self._findings.add_cells(pl.DataFrame(faults), 0)


def _read(text: str, path: str) -> OwnSuite:
    try:
        return read_suite(text)
    except SuiteError as error:
        raise KypeError(f"{ledger.shown_path(path)} {error} Nothing was changed.") from error


def _rows(connection: Connection, suite: OwnSuite, load_id: int) -> pd.DataFrame:
    """A load's rows by record_id, with their blanks left blank but for the run year."""
    record_type = suite.record_type
    columns = [
        f"{'filled' if field.name == 'run_year' else 'stored'}.{identifier(field.name)}"
        + ("::varchar" if field.kind in (Kind.DATE, Kind.TIME) else "")
        for field in record_type.fields
    ]
    stored = connection.execute(
        f"""
        select record_id, stored.extra, {", ".join(columns)}
        from raw.{record_type.name} stored join {record_type.name} filled using (record_id)
        where stored.load_id = {load_id} and {AS_READ} order by record_id
        """
    ).fetchall()
    names = ["record_id", "extra", *record_type.columns]
    rows = pd.DataFrame(stored, columns=names, dtype=object)
    rows.index = rows.pop("record_id").tolist()  # unnamed, so that failures come as plain labels
    types = {it.name: _PANDAS_TYPES.get(it.sql_type, object) for it in record_type.fields}
    extras = rows.pop("extra")
    own = {name: [_own_cell(extra, name) for extra in extras] for name in suite.own_columns}
    return rows.astype(types).join(pd.DataFrame(own, index=rows.index, dtype=object))


def _own_cell(extra: str | None, name: str) -> str | None:
    cells = json.loads(extra or "{}")
    return next((cells[key] for key in cells if key.casefold() == name.casefold()), None)


def _shown(value: Any) -> str | None:
    if pd.isna(value):
        return None
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _named(columns: list[str], values: list[str | None]) -> str:
    return ", ".join(
        f"{column} is blank" if value is None else f'{column} is "{value}"'
        for column, value in zip(columns, values, strict=True)
    )


def _of_whole(rule: Rule, breach: Breach) -> str:
    subject = f"{', '.join(rule.columns) or 'the file'} as a whole"
    if breach.crash:
        return f"the rule could not run on {subject} ({breach.crash.rstrip('.')}): {rule.wording}"
    is_simple = isinstance(breach.observed, int | float | str | date)
    return (
        f"{subject} {f'gives {_shown(breach.observed)}' if is_simple else 'fails'}: {rule.wording}"
    )
