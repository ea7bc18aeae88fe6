"""The tests by which a mapping picks rows."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from fnmatch import fnmatchcase
from typing import Any

import polars as pl

from kype.warehouse.reading.mapping.toml_table import TomlTable, bad_mapping
from kype.warehouse.reading.notation import dates, numbers
from kype.warehouse.reading.notation.words import MISSING_NAMES, parse_name, trimmed
from kype.warehouse.reading.problems import UnreadableError


def comparable(text: str | None) -> str:
    """Case and spacing aside, with every way of writing a blank as ""."""
    text = parse_name(trimmed(text or "")).casefold()
    text = {"true": "yes", "false": "no"}.get(text, text)
    return "" if text in MISSING_NAMES else re.sub(r"^(-?\d+)\.0+$", r"\1", text)


def matches(text: str, patterns: tuple[str, ...]) -> bool:
    """Only * and ? are special, since names often hold brackets."""
    name = parse_name(text).casefold()
    return any(fnmatchcase(name, parse_name(p).casefold().replace("[", "[[]")) for p in patterns)


def each_distinct(cells: pl.Series, change: Callable[[str], Any], dtype: pl.DataType) -> pl.Series:
    cells = cells.fill_null("")
    texts = cells.unique().to_list()
    changed = pl.Series([change(text) for text in texts], dtype=dtype)
    return changed.gather(cells.cast(pl.Enum(texts)).to_physical()) if texts else changed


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


Condition = tuple[CellTest, ...]  # all must pass


def read_condition(table: TomlTable) -> Condition:
    return tuple(_read_test(table, column) for column in table.content)


def _read_test(table: TomlTable, column: str) -> CellTest:
    if table.content[column] in ([], {}):
        raise bad_mapping(f"{table.at(column)} is empty")
    if not isinstance(table.content[column], dict):
        return CellTest(column, one_of=tuple(map(comparable, table.texts(column))))
    test = table.table(column, ("not", "like", "min", "max"))
    bounds = [
        test.content[key] if type(test.content.get(key)) is date else test.number(key)
        for key in ("min", "max")
    ]
    if len({type(bound) for bound in bounds if bound is not None}) > 1:
        raise bad_mapping(f"{test.place} compares with both a date and a number")
    return CellTest(
        column, (), tuple(map(comparable, test.texts("not"))), test.texts("like"), *bounds
    )
