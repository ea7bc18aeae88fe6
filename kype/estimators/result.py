"""What every public estimator gives."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from kype.analytics.status import status_of


@dataclass(frozen=True)
class Result:
    """An estimate with its standard error and 95% interval, as in the marts. Unknown is None.

    Attributes:
        status: "estimated"; "partial" if the records show that it leaves fish out; or
            "not_estimable".
        reason: Why it is partial or not estimable.

    >>> kype.Result(999.0, 185.9, 731.0, 1551.0, "estimated", None).ci_upper
    1551.0
    """

    estimate: float | None
    se: float | None
    ci_lower: float | None
    ci_upper: float | None
    status: str
    reason: str | None


def result_of(
    estimate: float | None,
    se: float | None = None,
    lower: float | None = None,
    upper: float | None = None,
    reason: str | None = None,
) -> Result:
    value, error, low, high = (
        None if number is None or math.isnan(number) else float(number)
        for number in (estimate, se, lower, upper)
    )
    return Result(value, error, low, high, status_of(value is not None, reason), reason)


def of_row(row: Mapping[str, Any]) -> Result:
    return result_of(row["estimate"], row["se"], row["ci_lower"], row["ci_upper"], row["reason"])
