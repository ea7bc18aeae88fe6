"""Numbers, whichever marks they use for decimals and thousands, and their units."""

import math
import re
from collections.abc import Iterable

from kype.expectations.definition import Field, Kind
from kype.warehouse.reading.problems import BadCell


def _spellings(sizes: dict[str, float]) -> dict[str, float]:
    return {word: size for words, size in sizes.items() for word in words.split()}


_LENGTHS = _spellings(
    {
        "mm millimetres millimeters": 1,
        "cm centimetres centimeters": 10,
        "m metres meters": 1000,
        "km kilometres kilometers": 1_000_000,
        "in inch inches": 25.4,
        "ft feet": 304.8,
        "mi mile miles": 1_609_344,
    }
)
_DURATIONS = _spellings({"min mins minutes": 1, "h hr hrs hour hours": 60, "d day days": 1440})
UNIT_WORDS = frozenset(_LENGTHS) | frozenset(_DURATIONS)

_PLAIN = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(
    r"([+-]?[1-9][0-9]{0,2}([,.' \xa0\u202f\u2009\u2019])[0-9]{3}(?:\2[0-9]{3})*)"
    r"(?:(?!\2)([.,])([0-9]+))?"
)
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]*,[0-9]+([eE][+-]?[0-9]{1,3})?")
NOT_A_NUMBER = BadCell("not_a_number", "is not a number", "Write a number, or leave it blank.")


def unit_factor(unit: str, target: str | None) -> float | None:
    """What turns `unit` into `target`; None if they measure different things."""
    for sizes in (_LENGTHS, _DURATIONS):
        if unit in sizes and target in sizes:
            return sizes[unit] / sizes[target]
    return None


def is_ambiguous(text: str) -> bool:
    """Whether it is like 1,234 or 1.234."""
    return bool(_EITHER.fullmatch(text))


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that these numbers prove to be in use."""
    marks = set()
    for text in texts:
        if text.isdigit() or is_ambiguous(text):
            continue
        if grouped := _GROUPED.fullmatch(text):
            marks.add(grouped[3] or {",": ".", ".": ","}.get(grouped[2], ""))
        elif _DECIMAL_COMMA.fullmatch(text):
            marks.add(",")
        elif "." in text and _PLAIN.fullmatch(text):
            marks.add(".")
    return marks - {""}


def readings(text: str, is_decimal: dict[str, bool]) -> list[float]:
    """What the text may mean. `is_decimal` holds what is known of "." and "," in 1.234."""
    text = text.replace("\N{MINUS SIGN}", "-")
    if either := _EITHER.fullmatch(text):
        choices = {True: text.replace(",", "."), False: text.replace(either[1], "")}
        known = is_decimal.get(either[1])
        return [float(number) for choice, number in choices.items() if known in (choice, None)]
    if grouped := _GROUPED.fullmatch(text):
        return [float(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}")]
    if _PLAIN.fullmatch(text) or _DECIMAL_COMMA.fullmatch(text):
        number = float(text.replace(",", "."))
        return [number] if math.isfinite(number) else []
    return []


def parse_number(
    text: str, field: Field, factor: float, is_decimal: dict[str, bool]
) -> float | BadCell:
    """The number in the field's unit. A unit in the cell (82 cm, 15%) overrides `factor`."""
    if suffixed := re.fullmatch(r"(.*\d)\s*([a-zA-Z]+|%)\.?", text):
        is_percentage = suffixed[2] == "%" and _is_fraction(field)
        stated = 0.01 if is_percentage else unit_factor(suffixed[2].lower(), field.unit)
        if stated is None:
            return NOT_A_NUMBER
        text, factor = suffixed[1], stated
    numbers = [scaled(number, factor) for number in readings(text, is_decimal)]
    if len(numbers) > 1:
        numbers = [number for number in numbers if _possible(number, field)] or numbers
    if len(numbers) > 1:
        return BadCell(
            "ambiguous_number",
            f"could be {numbers[0]:g} or {numbers[1]:g}",
            'Remove thousands separators, or put decimal_mark = "," or "." in a mapping (--map).',
        )
    if not numbers or abs(numbers[0]) > 1e15:
        return NOT_A_NUMBER
    if field.kind != Kind.INTEGER:
        return numbers[0]
    if abs(numbers[0] - round(numbers[0])) > 1e-9:
        return BadCell("not_a_whole_number", "is not a whole number", "Write a whole number.")
    return round(numbers[0])


def _is_fraction(field: Field) -> bool:
    """An efficiency is one too, though observers may count more than were there."""
    return "efficiency" in field.name or (field.maximum is not None and field.maximum <= 1)


def scaled(number: float, factor: float) -> float:
    # Rounded, so that 60.1 cm is exactly 601 mm.
    return number if factor == 1 else float(f"{number * factor:.12g}")


def _possible(number: float, field: Field) -> bool:
    return (
        (field.kind != Kind.INTEGER or number.is_integer())
        and (field.minimum is None or number >= field.minimum)
        and (field.maximum is None or number <= field.maximum)
    )


def parse_numbers(text: str, factor: float) -> str | BadCell:
    """A list, in its stored form: ascending, with semicolons."""
    parts = re.split(r"\s*[;|/]\s*|,\s+|,(?=[1-9]\d\d)|\s+", text.strip("[]; "))
    if ";" in text:
        parts = [part.strip() for part in text.strip("[]; ").split(";")]
    found = [readings(part, {".": True, ",": False}) for part in parts]
    if not all(found) or any(re.match(r"0\d", part) for part in parts):
        return BadCell("not_a_number", "is not a list of numbers", "Write it as 800;1000.")
    return ";".join(f"{n:.12g}" for n in sorted({scaled(one[0], factor) for one in found}))
