"""Blanks, names, tags, flags and codes."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any

import polars as pl

from kype.expectations.definition import Field
from kype.warehouse.reading.problems import BadCell

DASHES = frozenset({"-", "--", "---", "\N{EN DASH}", "\N{EM DASH}"})
MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "\\n", "nd", "n.d."} | {".", *DASHES}
)
# Two letters can be a real name or mark, such as reach ND.
MISSING_NAMES = MISSING - {"nd", "nan"}
SPACES = " \t\r\n\xa0\u2007\u2009\u202f\u3000\u200b\ufeff"
_SPREADSHEET_ERROR = re.compile(r"#(DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)")
UNSAVED_FORMULA = "#FORMULA!"
_NO_TAG = frozenset({"NONE", "NO TAG", "UNTAGGED", "NO MARK", "UNMARKED"})
_UNREAD_TAG = re.compile(r"\?+|UNK|UNKNOWN|UNREADABLE|ILLEGIBLE|MISSING|LOST|(TAG LOST|LOST TAG)")
_FLAGS = dict.fromkeys(("yes", "y", "true", "t", "1", "x"), True) | dict.fromkeys(
    ("no", "n", "false", "f", "0"), False
)
# What crews write in a column that says yes or no in other words.
_FLAG_WORDS = {
    "jack": dict.fromkeys(("jack", "jacks", "j", "jill", "minijack"), True)
    | dict.fromkeys(("adult", "adults", "a"), False),
    "new": {"new": True, "old": False, "previous": False, "existing": False},
}


def trimmed(text: str) -> str:
    """Without outer spaces, or the wrapping by which a CSV file tells Excel to keep a zero."""
    text = text.strip(SPACES)
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def folded(text: str) -> str:
    """The form in which codes are compared."""
    text = re.sub(r"^(\d+)[.,]0+$", r"\1", text.casefold())
    return re.sub(r"[\s_.-]+", "", text) or text


def spreadsheet_error(text: str) -> BadCell | None:
    if text == UNSAVED_FORMULA:
        return BadCell(
            "spreadsheet_error",
            "stands for a formula that was saved without its result",
            "Open the workbook in a spreadsheet program and save it again.",
        )
    if _SPREADSHEET_ERROR.fullmatch(text):
        return BadCell("spreadsheet_error", "is a spreadsheet's error", "Mend or clear the cell.")
    return None


def parse_name(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.split()))


def parse_tag(text: str) -> str | BadCell | None:
    tag = parse_name(text).upper()
    if re.fullmatch(r"\d[.,]\d+E\+\d+", tag):
        return BadCell(
            "rounded_tag",
            "is a long number that a spreadsheet has rounded",
            "Format the column as text, and enter the tags again from their source.",
        )
    if _UNREAD_TAG.fullmatch(tag):
        # Taken as a tag, it would make one fish of all those that share it.
        return BadCell("unread_tag", "is not a tag, and is left blank", "Enter it if known.", True)
    # A column of whole numbers with gaps is exported with ".0" by pandas and some databases.
    return None if tag in _NO_TAG else re.sub(r"^(\d+)\.0$", r"\1", tag)


def is_plain_tag(cells: pl.Series) -> pl.Series:
    return cells.str.contains(r"^[A-Z0-9_.-]*[0-9][A-Z0-9_.-]*$") & ~cells.str.ends_with(".0")


def code_spellings(field: Field) -> dict[str, str]:
    spellings = {folded(word): code for code, words in field.codes.items() for word in words}
    if {"yes", "no"} <= set(field.codes):
        spellings = {word: "yes" if flag else "no" for word, flag in _FLAGS.items()} | spellings
    return spellings | {folded(code): code for code in field.codes}


def parse_code(text: str, field: Field, spellings: dict[str, str]) -> str | BadCell:
    """What is no code stays as typed for the suite to refuse, unless the column is lenient."""
    if (code := spellings.get(folded(text))) or not field.lenient:
        return code or text
    remedy = f"Use one of {', '.join(field.codes)}. In a mapping, recode it or ignore the column."
    return BadCell("not_a_code", f"is no value of {field.name}", remedy)


def u_as_unspawned(texts: list[str], codes: list[object]) -> list[object]:
    """Beside S for spawned, U is unspawned. Beside Y and N, it is unknown."""
    letters = [folded(trimmed(text)) for text in texts]
    is_unspawned = [letter == "u" and "s" in letters for letter in letters]
    return ["no" if it else code for it, code in zip(is_unspawned, codes, strict=True)]


def parse_flag(text: str, field: str = "") -> bool | BadCell:
    return (_FLAGS | _FLAG_WORDS.get(field, {})).get(
        folded(text), BadCell("not_yes_or_no", "is not yes or no", "Write yes, no or nothing.")
    )


def comparable(text: str | None) -> str:
    """Case and spacing aside, with every way of writing a blank as ""."""
    text = parse_name(trimmed(text or "")).casefold()
    text = {"true": "yes", "false": "no"}.get(text, text)
    return "" if text in MISSING_NAMES else re.sub(r"^(-?\d+)\.0+$", r"\1", text)


def each_distinct(cells: pl.Series, change: Callable[[str], Any], dtype: pl.DataType) -> pl.Series:
    cells = cells.fill_null("")
    return looked_up(cells, {text: change(text) for text in cells.unique()}, dtype)


def looked_up(cells: pl.Series, values: dict[str, Any], dtype: pl.DataType) -> pl.Series:
    new = pl.Series(list(values.values()), dtype=dtype)
    return cells.replace_strict(pl.Series(list(values), dtype=pl.String), new, default=None)
