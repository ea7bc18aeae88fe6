"""Which field a column's header stands for."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.reading.notation.ages import EUROPEAN, GILBERT_RICH
from kype.warehouse.reading.notation.numbers import UNIT_WORDS, unit_factor
from kype.warehouse.reading.problems import UnreadableError, suggestion

_LENGTH_TYPES = {
    "fork": "fl|fork",
    "meps": "meps|mideye(to)?posteriorscale",
    "mef": "mefl?|metf|mideye(to)?(tail)?fork(oftail)?",
    "poh": "pohl?|postorbital(to)?hypural",
}
_ONE_WAY = re.compile(
    r"(no|n|count|fish|adults?|passed)*((?P<up>up(stream)?|us)|down(stream)?|ds|fallbacks?)"
    r"(count|fish|adults?|passage)*"
)
_COUNT_WORDS = re.compile(r"^(?:(?:no|n) (?:of )?)|(?: counts?| counted)$")


@dataclass(frozen=True)
class Meaning:
    """What a header says."""

    field: str
    unit: str | None = None
    length_type: str | None = None


@lru_cache(maxsize=20_000)
def words(text: str) -> tuple[str, ...]:
    """Lower-case words, without accents or punctuation."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).replace("#", " no ").replace("%", " percent ")
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    found = re.findall(r"\d+|[^\W\d_]+", plain.casefold())
    return tuple("no" if word in ("number", "num", "nbr") else word for word in found)


@lru_cache(maxsize=20_000)
def header_key(text: str) -> str:
    """The form in which headers are compared."""
    return re.sub("number|num", "no", "".join(words(text)))


class Vocabulary:
    """The headers of one record type."""

    def __init__(self, record_type: RecordType) -> None:
        fields = record_type.fields
        self._has_length_type = {"length_mm", "length_type"} <= set(record_type.columns)
        self._fields = {header_key(alias): field for field in fields for alias in field.aliases}
        self._fields |= {header_key(field.name): field for field in fields}
        self._unitless = {
            header_key(field.name.removesuffix(f"_{field.unit}")): field
            for field in fields
            if field.unit
        }
        self._by_unit = [field for field in fields if field.name == field.unit]
        self.meaning = lru_cache(maxsize=5000)(self._meaning)

    def _meaning(self, header: str) -> Meaning | None:
        parts = words(header)
        if field := self._fields.get(header_key(header)):
            return Meaning(field.name, stated_unit(header, field), self._length_type(parts))
        return self._measure(parts) or self._loosely(header)

    def _measure(self, parts: tuple[str, ...]) -> Meaning | None:
        unit = parts[-1] if parts and parts[-1] in UNIT_WORDS else None
        if unit:
            parts = parts[:-2] if parts[-2:-1] == ("in",) else parts[:-1]
        key = header_key(" ".join(parts))
        if (length_type := self._length_type(parts)) and unit_factor(unit or "mm", "mm"):
            return Meaning("length_mm", unit, length_type)
        named = self._fields.get(key) or self._unitless.get(key)
        # A header that is only a unit, such as "km" for miles.
        for field in [named] if named else self._by_unit if unit and not key else []:
            if field.unit and unit_factor(unit or field.unit, field.unit):
                return Meaning(field.name, unit) if key or len(unit or "") > 1 else None
        return None

    def _length_type(self, parts: tuple[str, ...]) -> str | None:
        return stated_length_type(" ".join(parts)) if self._has_length_type else None

    def _loosely(self, header: str) -> Meaning | None:
        """Headers such as "No. of anglers", "Redd count" and "Sex (M/F)"."""
        bare = header_key(_COUNT_WORDS.sub("", " ".join(words(header))))
        field = self._fields.get(bare) or self._fields.get(bare + "s")
        if field and field.kind in (Kind.INTEGER, Kind.NUMBER) and field.name != "run_year":
            return Meaning(field.name)
        hinted = re.fullmatch(r"(.+?)\s*[(\[](.*)[)\]]", header.strip(), re.DOTALL)
        field = self._fields.get(header_key(hinted[1])) if hinted else None
        if hinted and field and field.kind == Kind.AGE and (unit := stated_unit(header, field)):
            return Meaning(field.name, unit)
        if hinted and field and re.search(r"[/:,]|yy|^24|^years$|^yrs$", hinted[2].lower()):
            return Meaning(field.name) if field.unit in (None, "hours") else None
        return None


def stated_unit(header: str, field: Field) -> str | None:
    """The unit that a header ends with, if the field can be in it."""
    parts = words(header)
    if field.kind == Kind.AGE:
        if {"gilbert", "gr"} & set(parts) or parts[-2:] == ("g", "r"):
            return GILBERT_RICH
        return EUROPEAN if {"european", "euro"} & set(parts) else None
    return parts[-1] if parts and unit_factor(parts[-1], field.unit) else None


def stated_length_type(header: str) -> str | None:
    key = "".join(word for word in words(header) if word not in UNIT_WORDS)
    for code, pattern in _LENGTH_TYPES.items():
        if re.fullmatch(f"(length)?({pattern})(length|len)?(mm)?", key):
            return code
    return None


@cache
def _vocabulary(type_name: str) -> Vocabulary:
    return Vocabulary(RECORD_TYPES[type_name])


def meaning(header: str, record_type: RecordType) -> Meaning | None:
    return _vocabulary(record_type.name).meaning(header)


def fallback_field(header: str, record_type: RecordType) -> str | None:
    """The field that a vague header, such as "Fish", may stand for."""
    key = header_key(re.sub(r"(?i)[(\[]\s*y(es)?\s*[/,].*[)\]]\s*$", "", header))  # "CWT (Y/N)"
    if "downstream" in record_type.columns and (way := _ONE_WAY.fullmatch(key)):
        return "count" if way["up"] else "downstream"
    return next((f.name for f in record_type.fields if key in map(header_key, f.fallbacks)), None)


@lru_cache(maxsize=20_000)
def is_known_header(text: str) -> bool:
    if len(text) > 80 or not re.match(r"[\W_]*[^\W\d_]{2}[^\d]*$|[A-Za-z]$", text):
        return False
    return any(meaning(text, record_type) for record_type in RECORD_TYPES.values())


def record_type_called(name: str) -> RecordType:
    for record_type in RECORD_TYPES.values():
        if header_key(record_type.name) == header_key(name):
            return record_type
    raise UnreadableError(
        "unknown_record_type",
        f'"{name}" is not a record type{suggestion(name, RECORD_TYPES)}',
        f"Use one of: {', '.join(sorted(RECORD_TYPES))}.",
    )
