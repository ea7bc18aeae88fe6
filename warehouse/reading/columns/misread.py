"""Columns that are read, but perhaps not as the crew meant them. The first rows are judged."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import NamedTuple

import polars as pl

from kype.expectations.definition import Kind
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.reading.columns.by_values import is_serial, species_in_header
from kype.warehouse.reading.columns.joins import JoinedTable
from kype.warehouse.reading.columns.planning import Planning
from kype.warehouse.reading.columns.sources import FIGURES, Source
from kype.warehouse.reading.formats.sheet import ROW
from kype.warehouse.reading.limits import HEAD_ROWS
from kype.warehouse.reading.notation.dates import YEAR_FIRST, parse_date
from kype.warehouse.reading.notation.headers import header_key, words
from kype.warehouse.reading.notation.words import trimmed
from kype.warehouse.reading.problems import UnreadableError, shortened

_SCALED = r"thousands|millions|hundreds|x ?1[ ,]?000|1[ ,]?000 ?'?(s|fish)"
_RUNNING = r"cumulative|cum|running total|to date"
_AGES = {it.name for one in RECORD_TYPES.values() for it in one.fields if it.kind == Kind.AGE}
_MAIN_FIGURES = ("count", "estimate", "live")
_VEHICLES = r"(no|noof|n)?(?P<unit>car|vehicle|trailer|boat(?=s))s?(count)?"
_PART_OF_AN_AGE = r"\b(ocean|salt ?water|salt|sw|marine|sea|fresh ?water|fw)\b"
_OF_A_SEX = r"(adult)?((fe)?males?|bucks|hens)|adults"
_YEAR_AT_EITHER_END = r"^\s*(\d\d)[-/.](?:\d\d|[A-Za-z]{3})[-/.](\d\d)\s*$"


class Clue(NamedTuple):
    """The cell that raises a doubt, with details for its sentences."""

    value: str
    row: int
    details: dict[str, object]


@dataclass(frozen=True)
class Column:
    """The column that a field is read from."""

    field: str
    cells: pl.DataFrame
    planning: Planning
    unused: dict[str, str]  # the header of each column that nothing reads

    @property
    def sources(self) -> dict[str, Source]:
        return self.planning.plan.sources

    @property
    def source(self) -> Source:
        return self.sources[self.field]

    @property
    def name(self) -> str:
        return self.source.columns[0]

    @property
    def header(self) -> str:
        return self.source.header

    @property
    def title(self) -> str:
        return " ".join(words(self.header))

    def first_row(self, where: pl.Expr, **details: object) -> Clue | None:
        rows = self.cells.filter(where).select(self.name, ROW).head(1).rows()
        return Clue(rows[0][0] or "", rows[0][1], details) if rows else None

    def in_header(self, value: str, **details: object) -> Clue:
        return Clue(value, self.planning.table.header_row, details)


def _is_read_as_it_stands(column: Column) -> bool:
    rule = column.planning.block.rules.get(column.source.field.name)
    return column.source.scale == 1 and not (rule and (rule.recode or rule.how != "from"))


def _scaled_or_running(column: Column) -> Clue | None:
    """By its header or the cell over it, unless that is in the first column, where titles stand."""
    table = column.planning.table
    found = re.search(rf"\b({_SCALED}|{_RUNNING})\b", column.title)
    if not found and table.header_row > 1 and column.header in table.headers[1:]:
        at = table.headers.index(column.header)
        above = "".join(table.sheet.head[table.header_row - 2][at : at + 1])
        found = re.fullmatch(rf"{_SCALED}|{_RUNNING}|jacks?", " ".join(words(above)))
    if not (found and _is_read_as_it_stands(column)):
        return None
    return column.in_header(found[0], meant="each row's own adults, one by one")


def _variance(column: Column) -> Clue | None:
    found = re.search(r"\bvar(iance)?\b", column.title)
    return column.in_header(found[0]) if found and _is_read_as_it_stands(column) else None


def _part_of_an_age(column: Column) -> Clue | None:
    found = re.search(_PART_OF_AN_AGE, column.title)
    if not (found and _is_read_as_it_stands(column)) or column.source.unit:
        return None
    return column.in_header(found[0], meant="total ages")


def _sum_of(column: Column, parts: list[str], telling: list[str]) -> Clue | None:
    """A row in which it is the sum of `parts`, and one of the `telling` is only some of it."""

    def number(name: str) -> pl.Expr:
        return pl.col(name).str.replace_all(r"[\s,]", "").cast(pl.Float64, strict=False)

    main = next(name for name in _MAIN_FIGURES if name in column.sources)
    if column.field != main or len(column.source.columns) > 1:
        return None
    total = number(column.name)
    mixed = pl.any_horizontal((number(name) > 0) & (number(name) < total) for name in telling)
    return column.first_row(mixed & (pl.sum_horizontal(map(number, parts)) == total))


def _sum_of_species(column: Column) -> Clue | None:
    if "species" in column.sources:
        return None
    named = {name: species_in_header(it, str.isalpha) for name, it in column.unused.items()}
    parts = [name for name, species in named.items() if species]
    return _sum_of(column, parts, parts) if len(set(map(named.get, parts))) > 1 else None


def _sum_with_jacks(column: Column) -> Clue | None:
    if "jacks" not in column.sources:
        return None
    sexes = [name for name, it in column.unused.items() if re.fullmatch(_OF_A_SEX, header_key(it))]
    jacks = column.sources["jacks"].columns[0]
    return _sum_of(column, [*sexes, jacks], [jacks]) if sexes else None


def _year_first(column: Column) -> Clue | None:
    """23/09/01, 23/09/02 and 23/09/03 are three days running, or one day in three years."""
    texts = column.cells[column.name].unique(maintain_order=True)
    texts = texts.filter(texts.str.contains(_YEAR_AT_EITHER_END))
    if texts.is_empty() or column.planning.block.date_order:
        return None
    first, last = (texts.str.extract(_YEAR_AT_EITHER_END, end).n_unique() for end in (1, 2))
    if last > 2 * first and all(isinstance(parse_date(text, YEAR_FIRST), date) for text in texts):
        return column.first_row(pl.col(column.name) == texts[0], years=last)
    return None


def _repeated_by_a_join(column: Column) -> Clue | None:
    """A visit's own count, set beside each of its fish, is counted once for each."""
    table, block = column.planning.table, column.planning.block
    if not isinstance(table, JoinedTable) or block.distinct or block.one_row_per:
        return None
    if column.header not in table.headers[len(table.detail.headers) :]:
        return None
    again = pl.col(ROW).is_first_distinct() & ~pl.struct(table.keys).is_first_distinct()
    some = pl.col(column.name).str.contains("[1-9]")
    return column.first_row(again & some, joined=table.name)


def _vehicles(column: Column) -> Clue | None:
    """The count is under a header such as "Trailers", or only numbers the counts beside one."""
    if column.planning.plan.record_type.name != "creel_counts" or "unit" in column.sources:
        return None
    numbered = is_serial([trimmed(text or "") for text in column.cells[column.name]])
    for header in (column.header, *(column.planning.unknown if numbered else ())):
        if found := re.fullmatch(_VEHICLES, header_key(header)):
            unit = found["unit"].replace("vehicle", "car") + "s"
            return column.in_header(header, header=header, count=column.header, unit=unit)
    return None


class _Doubt(NamedTuple):
    """Its sentences may hold {header}, {value}, {field} and the clue's details."""

    check: str
    find: Callable[[Column], Clue | None]
    problem: str
    remedy: str
    fields: Collection[str]


_by_its_header = partial(
    _Doubt,
    "header_says_otherwise",
    problem='"{header}" is headed "{value}", but is read as {meant}',
    remedy="Give columns.{field} another column, a scale or a recode in a mapping (--map).",
)
_A_SUM = '"{header}" holds {value}, the sum of the columns of '
_as_a_sum = partial(
    _Doubt,
    "count_is_a_sum",
    remedy="Give columns.{field} the right column, or a sum, in a mapping (--map). To read a "
    'column for each species, put ignore = ["{header}"].',
    fields=_MAIN_FIGURES,
)
_DOUBTS = (
    _by_its_header(_scaled_or_running, fields=FIGURES),
    _by_its_header(_part_of_an_age, fields=_AGES),
    _by_its_header(
        _variance,
        problem='"{header}" is headed as a variance, but is read as a standard error',
        remedy='If it is a variance, put columns.variance = "{header}" in the mapping instead.',
        fields=("se",),
    ),
    _as_a_sum(_sum_of_species, _A_SUM + "several species, but is read as the population's adults"),
    _as_a_sum(_sum_with_jacks, _A_SUM + "adults and jacks, but is read as the population's adults"),
    _Doubt(
        "year_may_be_first",
        _year_first,
        'dates such as "{value}" are read as the same few days in {years} years',
        "If the year comes first, say --dates year-first. If not, give their order likewise.",
        ("date",),
    ),
    _Doubt(
        "joined_count_repeats",
        _repeated_by_a_join,
        '"{header}" is from "{joined}", so its {value} counts again for each row joined to it',
        'Put ignore = ["{header}"] in the mapping, or merge the rows with one_row_per.',
        FIGURES,
    ),
    _Doubt(
        "header_says_otherwise",
        _vehicles,
        '"{header}" counts {unit}, but "{count}" is read as anglers',
        'Put columns.count = "{header}" and columns.unit = {{ value = "{unit}" }} in a mapping '
        '(--map), or unit = {{ value = "anglers" }} if that is what they are.',
        ("count",),
    ),
)


def misreadings(
    cells: pl.DataFrame, planning: Planning, unused: Collection[str]
) -> Iterator[UnreadableError]:
    """`unused` are the headers that no block of the mapping reads."""
    free = {name: header for name, header in planning.kept.items() if header in unused}
    for field in planning.plan.sources:
        column = Column(field, cells.head(HEAD_ROWS), planning, free)
        for doubt in _DOUBTS:
            if field in doubt.fields and (clue := doubt.find(column)):
                said = {"header": column.header, "value": shortened(clue.value), "field": field}
                problem, remedy = (
                    text.format_map(said | clue.details) for text in (doubt.problem, doubt.remedy)
                )
                yield UnreadableError(doubt.check, problem, remedy, clue.row, field, clue.value)
