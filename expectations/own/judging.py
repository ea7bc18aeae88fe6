"""Running a programme's rule on the rows of one file."""

from dataclasses import dataclass
from datetime import date, time
from typing import Any

import pandas as pd

from kype.expectations.own.conditions import values_under
from kype.expectations.own.suites import OwnSuite, Rule
from kype.expectations.suite import batch_of


@dataclass(frozen=True)
class Breach:
    """A rule that some rows fail or, with no rows, that the file fails as a whole."""

    rows: list[int]  # labels in the frame's index
    observed: Any = None
    crash: str | None = None


def judge(suite: OwnSuite, rule: Rule, rows: pd.DataFrame) -> Breach | None:
    """In `rows`, dates, times and the programme's own columns are text."""
    numeric = [name for name, kind in suite.own_columns.items() if kind == "number"]
    typed = rows.assign(**{name: pd.to_numeric(rows[name], errors="coerce") for name in numeric})
    not_numbers = rows.index[(rows.notna() & typed.isna())[rule.columns].any(axis=1)].tolist()
    try:
        batch = batch_of(_typed_as_its_limits(rule, typed))
        result = batch.validate(rule.expectation, result_format="COMPLETE")
    except Exception as error:  # the library raises many kinds
        return Breach([], crash=str(error))
    if result.success:
        return Breach(not_numbers) if not_numbers else None
    if crashes := list(values_under("exception_message", result.exception_info)):
        return Breach([], crash=crashes[0])
    failed = {*not_numbers, *(result.result.get("unexpected_index_list") or ())}
    return Breach(sorted(failed), result.result.get("observed_value"))


def _typed_as_its_limits(rule: Rule, rows: pd.DataFrame) -> pd.DataFrame:
    """Great Expectations parses a date that is a limit, and leaves any other as text."""
    for limit in vars(rule.expectation).values():
        if type(limit) in (date, time):
            parse = type(limit).fromisoformat
            return rows.assign(
                **{name: rows[name].map(parse, na_action="ignore") for name in rule.columns}
            )
    return rows
