"""A table's columns, by the names that a mapping calls them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import polars as pl

from kype.warehouse.reading.formats.sheet import ROW, column_letters
from kype.warehouse.reading.mapping.conditions import Condition, matches
from kype.warehouse.reading.mapping.toml_types import bad_mapping
from kype.warehouse.reading.notation.headers import header_key
from kype.warehouse.reading.problems import listed, suggestion


@dataclass
class Layout:
    # The header of each of the frame's columns.
    headers: dict[str, str]
    date_order: str | None = None
    # Columns that the mapping made, which hide any of the file's with the same header.
    made: dict[str, str] = field(default_factory=dict)
    from_1904: bool = False
    groups: Mapping[str, str] = field(default_factory=dict)  # as `Table` has them

    @classmethod
    def of(
        cls, headers: list[str], date_order: str | None = None, from_1904: bool = False
    ) -> "Layout":
        return cls(
            {str(index): header for index, header in enumerate(headers)}, date_order, {}, from_1904
        )

    def find(self, name: str) -> str | None:
        """By the exact header, else whatever its case and punctuation, else as "column F"."""
        if name in self.made:
            return self.made[name]
        for form in (str.strip, header_key):
            found = [key for key, text in self.headers.items() if text and form(text) == form(name)]
            if len(found) > 1:
                letters = [f'"column {column_letters(int(key))}"' for key in found]
                raise bad_mapping(
                    f'"{name}" fits {len(found)} columns', f"Call it {' or '.join(letters)}."
                )
            if found:
                return found[0]
        by_letter = {f"column {column_letters(int(key))}".lower(): key for key in self.headers}
        return by_letter.get(name.lower()) or self.groups.get(header_key(name))

    def column(self, *names: str) -> str:
        """The first of these that the table has."""
        for name in names:
            if found := self.find(name):
                return found
        headers = [header for header in self.headers.values() if header]
        raise bad_mapping(
            f'the column "{names[0]}" is not in the file{suggestion(names[0], headers)}',
            f"Use one of: {listed(headers, most=40)}.",
        )

    def like(self, names: Iterable[str]) -> set[str]:
        """The columns that these headers or patterns stand for."""
        found = set()
        for name in names:
            if set(name) & set("*?"):
                found |= {key for key, text in self.headers.items() if matches(text, (name,))}
            else:
                found.add(self.column(name))
        return found

    def header(self, column: str) -> str:
        made = {key: name for name, key in self.made.items()}
        return made.get(column) or self.headers[column]

    def passing(self, cells: pl.DataFrame, condition: Condition) -> pl.Series:
        passes = cells[ROW].is_not_null()
        for test in condition:
            # A cell that an earlier test ruled out need not be comparable.
            column = cells[self.column(test.column)].set(~passes, None)
            passes &= test.passes(column, self.date_order, self.from_1904)
        return passes
