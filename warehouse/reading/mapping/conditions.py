"""The tests by which a mapping picks rows."""

import re
from dataclasses import dataclass
from datetime import date
from fnmatch import fnmatchcase
from typing import Annotated, Any

import polars as pl
from pydantic import PlainValidator, TypeAdapter, ValidatorFunctionWrapHandler, WrapValidator

from kype.warehouse.reading.mapping.toml_types import Number, Several, Text, TomlTable
from kype.warehouse.reading.notation import dates, numbers
from kype.warehouse.reading.notation.words import (
    comparable,
    each_distinct,
    parse_name,
)
from kype.warehouse.reading.problems import UnreadableError


def matches(text: str, patterns: tuple[str, ...]) -> bool:
    """Only * and ? are special, since names often hold brackets."""
    name = parse_name(text).casefold()
    return any(fnmatchcase(name, parse_name(p).casefold().replace("[", "[[]")) for p in patterns)


def _day_from_1904(text: str) -> str:
    is_serial = re.fullmatch(r"[1-7]\d{4}(\.\d+)?", text)
    return str(dates.parse_date(text, None, from_1904=True)) if is_serial else text


@dataclass(frozen=True)
class CellTest:
    column: str
    one_of: tuple[str, ...] = ()
    none_of: tuple[str, ...] = ()
    like: tuple[str, ...] = ()
    lowest: Any = None  # a number or a date
    highest: Any = None

    def passes(self, cells: pl.Series, date_order: str | None, from_1904: bool) -> pl.Series:
        if isinstance(self.lowest or self.highest, date) and from_1904:
            cells = each_distinct(cells, _day_from_1904, pl.String())
        if isinstance(self.lowest or self.highest, date) and not date_order:
            orders = dates.orders_that_fit(cells.unique().drop_nulls())
            date_order = orders.pop() if len(orders) == 1 else None
        return each_distinct(cells, lambda text: self._passes(text, date_order), pl.Boolean())

    def _passes(self, text: str, date_order: str | None) -> bool:
        value = comparable(text)
        if value in self.none_of or (self.one_of and value not in self.one_of):
            return False
        if self.like and not matches(value, self.like):
            return False
        if self.lowest is None and self.highest is None:
            return True
        if not value:
            return False
        size = self._size(value, date_order)
        return (self.lowest is None or size >= self.lowest) and (
            self.highest is None or size <= self.highest
        )

    def _size(self, text: str, date_order: str | None) -> Any:
        found: set[Any]
        if not isinstance(self.lowest or self.highest, date):
            found = set(numbers.readings(text, {".": True}))
        elif not date_order and dates.possible_orders(text):
            found = set(dates.possible_orders(text).values())
        else:
            found = {day for day in [dates.parse_date(text, date_order)] if isinstance(day, date)}
        if len(found) != 1:
            raise UnreadableError(
                "cannot_compare",
                f'"{text}" in {self.column} cannot be compared with the mapping\'s min or max',
                "Correct the cell in the file or the mapping; for a date, try --dates.",
                value=text,
            )
        return found.pop()


_NUMBER, _TEXTS = TypeAdapter[float](Number), TypeAdapter[tuple[str, ...]](Several[Text])
_Bound = Annotated[
    Any,
    PlainValidator(lambda value: value if type(value) is date else _NUMBER.validate_python(value)),
]


@dataclass(frozen=True)
class _Comparison(TomlTable):
    none_of: Several[Text] = ()
    like: Several[Text] = ()
    min: _Bound = None
    max: _Bound = None

    def __post_init__(self) -> None:
        if None not in (self.min, self.max) and type(self.min) is not type(self.max):
            raise ValueError("compares with both a date and a number")


def _values_or_comparison(content: Any, as_comparison: ValidatorFunctionWrapHandler) -> Any:
    if content in ([], {}):
        raise ValueError("is empty")
    return as_comparison(content) if isinstance(content, dict) else _TEXTS.validate_python(content)


_TESTS = TypeAdapter(dict[str, Annotated[_Comparison, WrapValidator(_values_or_comparison)]])


def _cell_tests(content: Any) -> tuple[CellTest, ...]:
    return tuple(
        CellTest(column, (), tuple(map(comparable, it.none_of)), it.like, it.min, it.max)
        if isinstance(it, _Comparison)
        else CellTest(column, one_of=tuple(map(comparable, it)))
        for column, it in _TESTS.validate_python(content).items()
    )


Condition = Annotated[tuple[CellTest, ...], PlainValidator(_cell_tests)]  # all must pass
