"""Dates, clock times and durations."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from functools import lru_cache

from kype.warehouse.reading.problems import BadCell

MONTH_FIRST, DAY_FIRST, YEAR_FIRST = DATE_ORDERS = ("month-first", "day-first", "year-first")
_MONTH_NAMES = (
    "january february march april may june july august september october november december"
)
_MONTHS = {
    name[:length]: number
    for number, name in enumerate(_MONTH_NAMES.split(), 1)
    for length in (3, 4, 9)
}
_SERIAL_ZERO, _SERIAL_ZERO_1904 = date(1899, 12, 30), date(1904, 1, 1)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_CLOCK = r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?"
_TIME_AFTER_DATE = re.compile(rf"(?:t|,?\s+)({_CLOCK})\s*(?:z|utc|[+-]\d\d(?::?\d\d)?)?$")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+")
_THREE_NUMBERS = re.compile(r"(\d{1,2})([-/. ]) ?(\d{1,2})\2 ?(\d\d|\d{4})")
_NOT_A_DATE = BadCell("not_a_date", "is not a date", "Write it as 2020-09-29.")
NO_YEAR = BadCell(
    "not_a_date",
    "has no year",
    "Write it as 2020-09-29, or put its year in a mapping (--map), as columns.date.year = 2020.",
)
_NOT_A_TIME = BadCell("not_a_time", "is not a time of day", "Write it as 14:30 or 2:30 PM.")


def _day_part(text: str) -> str:
    return _WEEKDAY.sub("", _TIME_AFTER_DATE.sub("", " ".join(text.lower().split())))


@lru_cache(maxsize=50_000)
def possible_orders(text: str) -> dict[str, date]:
    """For a date such as 6/9/2020, the day that it is in each order that it could be in."""
    parts = _THREE_NUMBERS.fullmatch(_day_part(text))
    if not parts:
        return {}
    first, separator, second, third = parts.groups()
    days = {MONTH_FIRST: _date(third, first, second), DAY_FIRST: _date(third, second, first)}
    if separator == "-" and len(first) == len(second) == len(third):
        days[YEAR_FIRST] = _date(first, second, third)
    return {order: day for order, day in days.items() if isinstance(day, date)}


def orders_that_fit(texts: Iterable[str]) -> set[str]:
    orders = set(DATE_ORDERS)
    for text in texts:
        orders &= set(possible_orders(text) or orders)
    return orders


@lru_cache(maxsize=50_000)
def parse_date(text: str, order: str | None, from_1904: bool = False) -> date | BadCell:
    """`from_1904`: a bare number counts days from 1904, as in workbooks begun on an old Mac."""
    day = _day_part(text)
    if parts := _THREE_NUMBERS.fullmatch(day):
        if order == YEAR_FIRST and len(parts[4]) == 2:
            return _date(parts[1], parts[3], parts[4])
        days = possible_orders(text)
        if days and order is None:
            return next(iter(days.values()))
        if days and order not in days:
            remedy = "Write every date of the column in one order, or correct --dates."
            return BadCell("mixed_date_order", f"is not {order}, as the column is", remedy)
        return days.get(order or "", _NOT_A_DATE)
    if parts := re.fullmatch(r"(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)", day) or re.fullmatch(
        r"(\d{4})(\d\d)(\d\d)", day
    ):
        return _date(*parts.groups())
    if serial := re.fullmatch(r"([1-7]\d{4})([.,]\d+)?", day):
        return (_SERIAL_ZERO_1904 if from_1904 else _SERIAL_ZERO) + timedelta(int(serial[1]))
    return _date_in_words(day, order == YEAR_FIRST)


def _date_in_words(text: str, year_first: bool) -> date | BadCell:
    parts = re.findall(r"\d+|[^\W\d]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))
    months = [_MONTHS[part] for part in parts if part in _MONTHS]
    numbers = [part for part in parts if part.isdecimal()]
    if len(parts) == len(months) + len(numbers) == 2 and all(len(n) <= 2 for n in numbers):
        return NO_YEAR
    if (len(parts), len(months), len(numbers)) != (3, 1, 2):
        return _NOT_A_DATE
    year_first &= parts[1] in _MONTHS and len(numbers[0]) == len(numbers[1]) == 2
    day, year = reversed(numbers) if year_first or len(numbers[0]) == 4 else numbers
    return _date(year, str(months[0]), day) if len(year) in (2, 4) else _NOT_A_DATE


def full_year(two_digits: int) -> int:
    """The latest such year that is not past next year."""
    return two_digits + (2000 if 2000 + two_digits <= date.today().year + 1 else 1900)


def _date(year: str, month: str, day: str) -> date | BadCell:
    number = full_year(int(year)) if len(year) == 2 else int(year)
    try:
        return date(number, int(month), int(day))
    except (ValueError, OverflowError):
        return _NOT_A_DATE


def time_in_date(text: str) -> time | None:
    """The clock time in a timestamp, or in the fraction of a spreadsheet's day number."""
    text = " ".join(text.lower().split())
    if serial := re.fullmatch(r"[1-7]\d{4}([.,]\d+)", text):
        text = serial[1]
    elif not _TIME_AFTER_DATE.search(text):
        return None
    found = parse_time(text)
    return found if isinstance(found, time) else None


def parse_weekdays(text: str) -> str | BadCell:
    """ "Fri-Sun" or "Friday, Saturday and Sunday", in its stored form: fri;sat;sun."""
    chosen: set[int] = set()
    listing = re.sub(r"\s*(?:[-\N{EN DASH}]|\bto\b|\bthrough\b)\s*", "-", text.lower())
    for item in filter(None, re.split(r"[\s,;/&+.]+|\band\b", listing)):
        ends = [
            [n for n, day in enumerate(_WEEKDAYS) if len(end) > 1 and f"{day}s".startswith(end)]
            for end in item.split("-")
        ]
        if not all(ends):
            return BadCell("not_weekdays", "is not a list of days", "Write it as Fri, Sat, Sun.")
        chosen |= {day for [day] in ends}
        if len(ends) == 2:
            [first], [last] = ends
            chosen |= {(first + step) % 7 for step in range((last - first) % 7)}
    return ";".join(_WEEKDAYS[day][:3] for day in sorted(chosen))


def parse_time(text: str) -> time | BadCell:
    text = " ".join(text.lower().split())
    if dated := _TIME_AFTER_DATE.search(text):
        text = dated[1]
    if re.fullmatch(r"0?[.,]\d+|\d[.,]\d+e-0?\d", text):  # a fraction of a day
        return _clock(float(text.replace(",", ".")) * 86400)
    text = {"noon": "12:00", "midnight": "0:00"}.get(text, text)
    parts = re.fullmatch(
        r"(\d\d?)(?:[:h]?([0-5]\d)(?::?([0-5]\d(?:\.\d+)?))?)? ?(?:([ap])\.?m?\.?|h|hrs)?", text
    )
    if not parts or (parts[4] and int(parts[1]) > 12 and parts[4] == "a"):
        return _NOT_A_TIME
    hour = int(parts[1])
    if parts[4] and hour <= 12:
        hour = hour % 12 + (12 if parts[4] == "p" else 0)
    return _clock(hour * 3600 + int(parts[2] or 0) * 60 + float(parts[3] or 0))


def _clock(seconds: float) -> time | BadCell:
    if round(seconds) >= 86400:
        return _NOT_A_TIME
    return (datetime.min + timedelta(seconds=round(seconds))).time()


def clock_hours(text: str) -> float | None:
    """A duration written as 1:30 or 1h 30m, or as a spreadsheet stores one."""
    days = 0
    if stored := re.fullmatch(r"(1899-12|190[04]-01)-(\d\d)(?:[ T](.*))?", text):
        days = {"1899-12": 0, "1900-01": int(stored[2]), "1904-01": int(stored[2]) - 1}[stored[1]]
        text = stored[3] or "0:00"
    parts = re.fullmatch(r"(\d{0,5}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?", text) or re.fullmatch(
        r"(\d{1,5}) ?h(?:rs?|ours?)? ?([0-5]?\d) ?(?:m|mins?|minutes)?()", text.lower()
    )
    if not parts:
        return None
    minutes = (days * 24 + int(parts[1] or 0)) * 60 + int(parts[2])
    return (minutes * 60 + round(float(parts[3] or 0))) / 3600
