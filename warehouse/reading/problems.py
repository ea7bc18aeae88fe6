"""The two ways in which reading goes wrong: a whole sheet, or one cell."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from kype.expectations.definition import Severity
from kype.expectations.findings import Finding


@dataclass
class UnreadableError(Exception):
    """A fault that stops the reading of a file or sheet."""

    check: str
    problem: str
    remedy: str
    row: int | None = None
    column: str | None = None
    value: str | None = None

    def finding(self, file: str, sheet: str | None, severity: Severity = Severity.ERROR) -> Finding:
        where = (file, sheet, self.row, self.column, self.value)
        return Finding(severity, self.check, self.problem, self.remedy, *where)


@dataclass(frozen=True)
class BadCell:
    """What a parser returns in place of a value. `problem` follows the quoted cell."""

    check: str
    problem: str
    remedy: str
    harmless: bool = False


def shortened(text: str, width: int = 60) -> str:
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 3] + "..."


def listed(items: Sequence[object], total: int | None = None, most: int = 8) -> str:
    """The first few items, and how many more there are."""
    shown = items[:most]
    more = (len(items) if total is None else total) - len(shown)
    return ", ".join(shortened(str(item)) for item in shown) + (
        f" and {more:,} more" if more else ""
    )


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def suggestion(word: str, choices: Collection[str]) -> str:
    by_case = {choice.lower(): choice for choice in choices}
    close = get_close_matches(word.lower(), by_case, n=1)
    return f' (did you mean "{by_case[close[0]]}"?)' if close else ""
