"""Columns that are not used, and need no question.

These lists only excuse. A column that they do not know is asked about, whatever it is called.
"""

import re
from statistics import median
from typing import NamedTuple

from kype.warehouse.reading.notation.headers import words

_PEOPLE = (
    "crew|observer|recorder|sampler|surveyor|tagger|clerk|technician|tech|staff|personnel|initial"
    "|interviewer|reader|ager|agency|(entered|recorded|checked|counted|surveyed|edited|created) by"
)
_CONDITIONS = (
    "weather|sky|cloud|wind|rain|rainfall|precip|precipitation|temp|temperature|turbidity|secchi"
    "|discharge|cfs|cms|flow|gauge|gage|tide|moon|oxygen|conductivity|salinity|ph|water level"
)
_PLACES = "lat|latitude|lon|long|longitude|utm|easting|northing|gps|elevation|waypoint|datum"
_REMARKS = "comment|note|remark|photo"
# Words that may stand beside those. Any other may change the sense, as in "Flow direction".
_BESIDE = (
    "water|air|river|stream|field|survey|general|name|lead|leader|member|cover|speed|height|depth"
    "|min|max|mean|avg|start|end|am|pm|c|f|deg|degree|m|cm|mm|ft|in|ntu|mg|l|zone|x|y|id|no|code"
    r"|condition|phase|percent|sd|\d+"
)
_HARMLESS = re.compile(
    rf"(({_BESIDE})s? )*(({_PEOPLE}|{_CONDITIONS}|{_PLACES}|{_REMARKS})s? (({_BESIDE})s? )*)+"
)
_OF_A_DATE = re.compile(r"(\w+ )?(year|yr|month|mo|day|doy|julian|weekday|dow|week|wk)( \w+){0,2}")
_LABEL = re.compile(r"(?=.*\d)(?=.*[A-Za-z])[\w{}#/.-]+|\d{6,}|\d+(-\d+)+-\d{3,}")
_FEWEST_TO_TELL = 5  # rows, before all of them being different says anything


class UnusedColumn(NamedTuple):
    header: str
    filled: int  # rows
    distinct: int
    repeats_a_name: bool  # in every row, the population, site, reach or area
    repeats_the_date: bool  # in every row, a part of it
    is_serial: bool  # whole numbers with none missing between them
    values: tuple[tuple[str, int], ...]  # the commonest, each with its rows


def is_excused(column: UnusedColumn) -> bool:
    title = " ".join(words(column.header))
    return bool(
        _HARMLESS.fullmatch(f"{title} ")
        or column.repeats_a_name
        or (column.repeats_the_date and _OF_A_DATE.fullmatch(title))
        or _is_free_text(column)
        or _is_an_identifier(column, title)
    )


def _is_free_text(column: UnusedColumn) -> bool:
    """Phrases that seldom recur. One that does is a code, however long."""
    length = median(len(value.split()) for value, _ in column.values)
    return column.distinct > max(0.8 * column.filled, 2) and length >= 4


def _is_an_identifier(column: UnusedColumn, title: str) -> bool:
    """A label that no two rows share. One that recurs may be of a fish or a redd seen twice."""
    if column.distinct < column.filled:
        return False
    is_a_label = column.is_serial or all(_LABEL.fullmatch(value) for value, _ in column.values)
    is_named_so = re.search(r"(\b|global|object)(id|uuid|guid|key)$", title)
    return bool(is_named_so or (is_a_label and column.filled >= _FEWEST_TO_TELL))
