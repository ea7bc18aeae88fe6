"""Columns that are read, but perhaps not as the crew meant them. The first rows are judged."""

import re
from datetime import date
from functools import partial

import polars as pl

from kype.expectations.definition import Kind
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.reading.columns.by_values import is_serial, species_in_header
from kype.warehouse.reading.columns.doubts.doubt import (
    FIGURES,
    IN_THE_HEAD,
    RUNNING,
    SCALED,
    Clue,
    Column,
    Doubt,
)
from kype.warehouse.reading.columns.joins import JoinedTable
from kype.warehouse.reading.formats.sheet import ROW
from kype.warehouse.reading.limits import HEAD_ROWS
from kype.warehouse.reading.notation.dates import YEAR_FIRST, parse_date
from kype.warehouse.reading.notation.headers import header_key, words
from kype.warehouse.reading.notation.words import trimmed

_AGES = {it.name for one in RECORD_TYPES.values() for it in one.fields if it.kind == Kind.AGE}
_MAIN_FIGURES = ("count", "estimate", "live")
_VEHICLES = r"(no|noof|n)?(?P<unit>car|vehicle|trailer|boat(?=s))s?(count)?"
_PART_OF_AN_AGE = r"\b(ocean|salt ?water|salt|sw|marine|sea|fresh ?water|fw)\b"
_OF_A_SEX = r"(adult)?((fe)?males?|bucks|hens)|adults"
_YEAR_AT_EITHER_END = r"^\s*(\d\d)[-/.](?:\d\d|[A-Za-z]{3})[-/.](\d\d)\s*$"


def _is_read_as_it_stands(column: Column) -> bool:
    rule = column.planning.block.rules.get(column.source.field.name)
    return column.source.scale == 1 and not (rule and (rule.recode or rule.how != "from"))


def _scaled_or_running(column: Column) -> Clue | None:
    """By its header or the cell over it, unless that is in the first column, where titles stand."""
    table = column.planning.table
    found = re.search(rf"\b({SCALED}|{RUNNING})\b", column.title)
    if not found and table.header_row > 1 and column.header in table.headers[1:]:
        at = table.headers.index(column.header)
        above = "".join(table.sheet.head[table.header_row - 2][at : at + 1])
        found = re.fullmatch(rf"{SCALED}|{RUNNING}|jacks?", " ".join(words(above)))
    if not (found and _is_read_as_it_stands(column)):
        return None
    return column.in_header(found[0], meant="each row's own adults, one by one")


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
    return column.first_row(mixed & (pl.sum_horizontal(map(number, parts)) == total) & IN_THE_HEAD)


def _sum_of_species(column: Column) -> Clue | None:
    named = {name: species_in_header(it, str.isalpha) for name, it in column.unused.items()}
    parts = [name for name, species in named.items() if species]
    return _sum_of(column, parts, parts) if len(set(map(named.get, parts))) > 1 else None


def _sum_with_jacks(column: Column) -> Clue | None:
    sexes = [name for name, it in column.unused.items() if re.fullmatch(_OF_A_SEX, header_key(it))]
    jacks = column.sources["jacks"].columns[0]
    return _sum_of(column, [*sexes, jacks], [jacks]) if sexes else None


def _year_first(column: Column) -> Clue | None:
    """23/09/01, 23/09/02 and 23/09/03 are three days running, or one day in three years."""
    texts = column.cells[column.name].head(HEAD_ROWS).unique(maintain_order=True)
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
    return column.first_row(again & some & IN_THE_HEAD, joined=table.name)


def _vehicles(column: Column) -> Clue | None:
    """The count is under a header such as "Trailers", or only numbers the counts beside one."""
    numbered = is_serial([trimmed(text or "") for text in column.cells[column.name].head(200)])
    for header in (column.header, *(column.planning.unknown if numbered else ())):
        if found := re.fullmatch(_VEHICLES, header_key(header)):
            unit = found["unit"].replace("vehicle", "car") + "s"
            return column.in_header(header, header=header, count=column.header, unit=unit)
    return None


_by_its_header = partial(
    Doubt,
    "header_says_otherwise",
    problem='"{header}" is headed "{value}", but is read as {meant}',
    remedy="Give columns.{field} another column, a scale or a recode in a mapping (--map). "
    "If it is read rightly, change the header.",
)
_A_SUM = '"{header}" holds {value}, the sum of the columns of '
_as_a_sum = partial(
    Doubt,
    "count_is_a_sum",
    remedy="Give columns.{field} the right column, or a sum, in a mapping (--map). To read a "
    'column for each species, put ignore = ["{header}"].',
    fields=_MAIN_FIGURES,
)

DOUBTS = (
    _by_its_header(_scaled_or_running, fields=FIGURES),
    _by_its_header(_part_of_an_age, fields=_AGES),
    _as_a_sum(
        _sum_of_species,
        _A_SUM + "several species, but is read as the population's adults",
        settled_by=("species",),
    ),
    _as_a_sum(
        _sum_with_jacks,
        _A_SUM + "adults and jacks, but is read as the population's adults",
        needs="jacks",
    ),
    Doubt(
        "year_may_be_first",
        _year_first,
        'dates such as "{value}" are read as the same few days in {years} years',
        "If the year comes first, say --dates year-first. If not, give their order likewise.",
        fields=("date",),
    ),
    Doubt(
        "joined_count_repeats",
        _repeated_by_a_join,
        '"{header}" is from "{joined}", so its {value} counts again for each row joined to it',
        'Put ignore = ["{header}"] in the mapping, or merge the rows with one_row_per.',
        fields=FIGURES,
    ),
    Doubt(
        "unused_unit",
        _vehicles,
        '"{header}" counts {unit}, but "{count}" would be read as anglers',
        'Put columns.count = "{header}" and columns.unit = {{ value = "{unit}" }} in a mapping '
        '(--map), or unit = {{ value = "anglers" }} if that is what they are.',
        ("creel_counts",),
        ("unit",),
        refuses=True,
        fields=("count",),
    ),
)
