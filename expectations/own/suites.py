"""A suite as JSON: reading a programme's, and writing Kype's for it to start from."""

import difflib
import hashlib
import json
from dataclasses import dataclass
from typing import Any

from kype.expectations.definition import RecordType, Severity
from kype.expectations.own.conditions import columns_in, with_condition_object
from kype.expectations.records import RECORD_TYPES
from kype.expectations.suite import expectation_from, suite_for

# On each rule that `kype suites` writes. While it matches, the rule is Kype's and is not run twice.
_DIGEST = "kype_digest"
_OWN_COLUMNS = "own_columns"
_PARTS_OF_A_RULE = ("type", "kwargs", "meta", "severity", "description")
_IGNORED_PARTS = ("id", "notes", "rendered_content")
_COLUMN_ARGUMENTS = ("column", "column_A", "column_B", "column_list")


class SuiteError(ValueError):
    """What is wrong with a suite, as a sentence that follows the name of its file."""


@dataclass(frozen=True)
class Rule:
    number: int  # its place in the file, from 1
    expectation: Any
    columns: list[str]  # those that it judges
    severity: Severity
    wording: str
    remedy: str


@dataclass(frozen=True)
class OwnSuite:
    record_type: RecordType
    rules: list[Rule]
    # Columns that Kype does not know, each with "text" or "number".
    own_columns: dict[str, str]


def starter_suite(record_type: RecordType) -> str:
    """Kype's own suite, without the wording that would be wrong once a rule is edited."""
    built_in = [rule.configuration.to_json_dict() for rule in suite_for(record_type).expectations]
    rules = [
        {
            "type": rule["type"],
            "kwargs": rule["kwargs"],
            "severity": "critical",
            "meta": {_DIGEST: _digest(rule)},
        }
        for rule in built_in
    ]
    suite = {"name": record_type.name, "notes": record_type.description, "expectations": rules}
    return json.dumps(suite, indent=2, ensure_ascii=False) + "\n"


def read_suite(text: str) -> OwnSuite:
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        raise SuiteError(f"is not valid JSON at line {error.lineno}: {error.msg}.") from error
    if not isinstance(content, dict) or not isinstance(content.get("expectations"), list):
        raise SuiteError('is not a suite: it needs a "name" and a list of "expectations".')
    name = str(content.get("name") or "").strip().lower()
    if name not in RECORD_TYPES:
        raise SuiteError(
            f'has the name "{name}", which must be that of the record type that it judges.'
            + _suggestion(name, list(RECORD_TYPES))
        )
    own_columns = _own_columns(content.get("meta"), RECORD_TYPES[name])
    known = [*RECORD_TYPES[name].columns, *own_columns]
    rules = [
        _rule(number, entry, known)
        for number, entry in enumerate(content["expectations"], start=1)
        if not _is_kypes(entry)
    ]
    return OwnSuite(RECORD_TYPES[name], rules, own_columns)


def _digest(entry: dict[str, Any]) -> str:
    stated = json.dumps([entry.get("type"), entry.get("kwargs")], sort_keys=True)
    # As floats, so that a tool which saves 5.0 as 5 changes nothing.
    return hashlib.sha256(repr(json.loads(stated, parse_int=float)).encode()).hexdigest()[:12]


def _is_kypes(entry: Any) -> bool:
    meta = entry.get("meta") if isinstance(entry, dict) else None
    return isinstance(meta, dict) and meta.get(_DIGEST) == _digest(entry)


def _own_columns(meta: Any, record_type: RecordType) -> dict[str, str]:
    columns = meta.get(_OWN_COLUMNS, {}) if isinstance(meta, dict) else {}
    if not isinstance(columns, dict) or any(
        kind not in ("text", "number") or "`" in name or name in record_type.columns
        for name, kind in columns.items()
    ):
        raise SuiteError(
            f'has "{_OWN_COLUMNS}" that are not columns unknown to Kype, each with "text" or '
            '"number", as in {"crew": "text"}.'
        )
    return columns


def _rule(number: int, entry: Any, known: list[str]) -> Rule:
    if not isinstance(entry, dict) or not {"type", "kwargs"} <= set(entry):
        raise SuiteError(f'needs a "type" and "kwargs" in rule {number}.')
    if entry["type"] == "unexpected_rows_expectation" or "query" in str(entry["type"]):
        raise SuiteError(f"has a rule, number {number}, that is in SQL, which Kype does not run.")
    if unknown := sorted(set(entry) - {*_PARTS_OF_A_RULE, *_IGNORED_PARTS}):
        raise SuiteError(
            f'has "{unknown[0]}" in rule {number}, which is no part of a rule.'
            + _suggestion(unknown[0], list(_PARTS_OF_A_RULE))
        )
    try:
        parts = {name: entry[name] for name in _PARTS_OF_A_RULE if name in entry}
        expectation = expectation_from(parts | {"kwargs": with_condition_object(entry["kwargs"])})
    except Exception as error:  # the library raises many kinds
        said = " ".join(str(error).split()).rstrip(".")
        raise SuiteError(f"has a rule, number {number}, that cannot be read: {said}.") from error
    stated: Any = expectation.configuration.to_json_dict()["kwargs"]
    columns = [name for argument in _COLUMN_ARGUMENTS for name in _listed(stated.get(argument))]
    in_condition = columns_in(stated.get("row_condition"))
    if in_condition is None:
        raise SuiteError(
            f"has a row_condition in rule {number} that is not a plain comparison of columns, "
            "such as sex == 'F' and length_mm > 600."
        )
    for name in [*columns, *in_condition]:
        if name not in known:
            raise SuiteError(
                f'names the column "{name}" in rule {number}, which the record type lacks.'
                f'{_suggestion(name, known)} List a column of your own in "{_OWN_COLUMNS}".'
            )
    return Rule(
        number,
        expectation,
        columns,
        Severity.ERROR if expectation.severity == "critical" else Severity.WARNING,
        (expectation.description or _wording(entry)).rstrip("."),
        str((expectation.meta or {}).get("remedy") or "Correct the record, or change the rule."),
    )


def _listed(names: Any) -> list[str]:
    return [] if names is None else [names] if isinstance(names, str) else list(names)


def _wording(entry: dict[str, Any]) -> str:
    """As in "expect column values to be between (min_value 300, max_value 1200)"."""
    unsaid = (*_COLUMN_ARGUMENTS, "row_condition", "condition_parser")
    limits = ", ".join(
        f"{name} {json.dumps(value, ensure_ascii=False).removesuffix('.0')}"
        for name, value in entry["kwargs"].items()
        if name not in unsaid and value is not None
    )
    return f"{entry['type'].replace('_', ' ')} ({limits})".removesuffix(" ()")


def _suggestion(name: str, known: list[str]) -> str:
    return "".join(f' Did you mean "{it}"?' for it in difflib.get_close_matches(name, known, n=1))
