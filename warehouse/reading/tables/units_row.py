"""A second row of the header, which gives each column's unit or format."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from kype.warehouse.reading.notation.headers import is_known_header, words
from kype.warehouse.reading.notation.numbers import UNIT_WORDS, unit_factor

_FORMAT = re.compile(r"-+|%|#|years?|yrs?|[ymdh]{2,4}([-/:.][ymdhs]{2,4})+|[YyMmFf]/[NnMmFfUu/]+")


def _bare(cell: str) -> str:
    return cell.strip().strip("()[]")


def is_units_row(cells: Sequence[str]) -> bool:
    filled = [_bare(cell) for cell in cells if cell.strip()]
    return bool(filled) and all(cell in UNIT_WORDS or _FORMAT.fullmatch(cell) for cell in filled)


def with_units(headers: Sequence[str], cells: Sequence[str]) -> list[str]:
    """Headers as if they had been written "Length (cm)"."""
    pairs = zip_longest(headers, cells[: len(headers)], fillvalue="")
    return [_with_unit(header, _bare(cell)) for header, cell in pairs]


def _with_unit(header: str, unit: str) -> str:
    both = f"{header} ({unit})"
    if unit not in UNIT_WORDS:
        return both if "yy" in unit and is_known_header(both) else header
    stated = not header or any(unit_factor(word, unit) == 1 for word in words(header))
    return header if stated else both
