"""One table of a mapping file, which allows no key that it does not know."""

from collections.abc import Collection
from datetime import date, time
from typing import Any

from kype.warehouse.reading.columns.recognition import suggestion
from kype.warehouse.reading.problems import UnreadableError


class Decimals(str):
    """A TOML float, as it was written: reach 101.10 is not reach 101.1."""


def bad_mapping(problem: str, remedy: str = "Correct the mapping.") -> UnreadableError:
    return UnreadableError("bad_mapping", f"in the mapping, {problem}", remedy)


def as_text(value: Any, place: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, str | int | date | time):
        raise bad_mapping(f"{place} must be a single value, such as text or a number")
    return str(value)


class TomlTable:
    def __init__(self, content: Any, place: str, keys: Collection[str] | None = None) -> None:
        self.place = place
        if not isinstance(content, dict):
            raise bad_mapping(f'{place} must be a table, such as {{ name = "value" }}')
        self.content: dict[str, Any] = content
        for key in content if keys is not None else ():
            if keys is not None and key not in keys:
                raise bad_mapping(
                    f"{self.at(key)} is not a known key{suggestion(key, keys)}",
                    f"Use one of: {', '.join(keys)}.",
                )

    def __contains__(self, key: str) -> bool:
        return key in self.content

    def at(self, key: str) -> str:
        return f"{self.place}.{key}" if self.place else key

    def text(self, key: str, choices: Collection[str] = ()) -> str | None:
        if key not in self:
            return None
        text = as_text(self.content[key], self.at(key))
        if choices and text not in choices:
            remedy = f"Use one of: {', '.join(map(repr, choices))}."
            raise bad_mapping(f'{self.at(key)} cannot be "{text}"', remedy)
        return text

    def several(self, key: str) -> list[Any]:
        value = self.content.get(key, [])
        return value if isinstance(value, list) else [value]

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(as_text(value, self.at(key)) for value in self.several(key))

    def table(self, key: str, keys: Collection[str] | None = None) -> "TomlTable":
        return TomlTable(self.content.get(key, {}), self.at(key), keys)

    def tables(self, key: str, keys: Collection[str] | None = None) -> list["TomlTable"]:
        return [
            TomlTable(content, f"{self.at(key)}[{number}]", keys)
            for number, content in enumerate(self.several(key), 1)
        ]

    def all_texts(self) -> dict[str, str]:
        return {key: as_text(value, self.at(key)) for key, value in self.content.items()}

    def flag(self, key: str) -> bool:
        if not isinstance(value := self.content.get(key, False), bool):
            raise bad_mapping(f"{self.at(key)} must be true or false")
        return value

    def whole_numbers(self, key: str, most: int) -> tuple[int, ...]:
        values = tuple(self.several(key))
        if any(type(value) is not int or not 1 <= value <= most for value in values):
            raise bad_mapping(f"{self.at(key)} must be a whole number from 1 to {most:,}")
        return values

    def whole_number(self, key: str, most: int) -> int | None:
        self.text(key)
        return next(iter(self.whole_numbers(key, most)), None)

    def number(self, key: str) -> float | None:
        value = self.content.get(key)
        if value is None:
            return None
        if type(value) not in (int, Decimals) or not abs(float(value)) < 1e15:
            raise bad_mapping(f"{self.at(key)} must be a number")
        return float(value)
