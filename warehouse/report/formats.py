"""Numbers and dates as a report prints them. What is unknown is blank, never zero."""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

EN_DASH = "\N{EN DASH}"
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def number(value: float | None, places: int = 0) -> str:
    """Halves round up, as in SQL and spreadsheets; Python's own format rounds them to even."""
    if value is None:
        return ""
    rounded = _WIDE.quantize(Decimal(str(value)), Decimal(1).scaleb(-places))
    return f"{rounded or abs(rounded):,f}".replace("-", "\N{MINUS SIGN}")


def percent(fraction: float | None, places: int = 1) -> str:
    return "" if fraction is None else number(round(fraction * 100, 10), places) + "%"


def percent_beside(fraction: float, limit: float, places: int = 1) -> str:
    """A percentage, with more decimals where rounding would make it look equal to a limit."""
    while places < 4 and fraction != limit and percent(fraction, places) == percent(limit, places):
        places += 1
    return percent(fraction, places)


def measure(value: float | None) -> str:
    """Three significant figures, or more for a whole number: 0.0412, 4.12, 41.2, 4,120."""
    if not value:
        return number(value)
    return number(value, min(max(2 - Decimal(str(value)).adjusted(), 0), 9))


def span(lower: str, upper: str) -> str:
    if lower == upper:
        return ""
    if lower and upper:
        return f"{lower} to {upper}" if "\N{MINUS SIGN}" in lower else f"{lower}{EN_DASH}{upper}"
    return f"{lower} or more" if lower else f"up to {upper}" if upper else ""


def in_brackets(
    row: Mapping[str, Any], prefix: str = "", show: Callable[[float | None], str] = number
) -> str:
    """A row's interval, to follow its estimate in a sentence."""
    lower, upper = row[f"{prefix}ci_lower"], row[f"{prefix}ci_upper"]
    if lower is None or lower == upper:
        return ""
    end = "or more" if upper is None else f"to {show(upper)}"
    return f" (95% interval {show(lower)} {end})"


def goal(row: Mapping[str, Any]) -> str:
    """A row's escapement goal, which may be a range."""
    lower, upper = number(row["escapement_goal"]), number(row["escapement_goal_upper"])
    return f"{lower}{EN_DASH}{upper}" if upper and upper != lower else lower


def p_value(value: float | None) -> str:
    if value is not None and value < 0.001:
        return "< 0.001"
    return number(value, 4 if number(value, 3) == "0.050" else 3)


def day(value: date | None) -> str:
    return "" if value is None else f"{value.day}\N{NO-BREAK SPACE}{value:%b}"


def counted(count: float, noun: str, plural: str = "") -> str:
    return f"{number(count)} {noun if number(count) == '1' else plural or noun + 's'}"


def qualifier(status: str | None) -> str:
    """What follows a number that is not simply an estimate."""
    return f" ({status})" if status in ("partial", "provisional") else ""
