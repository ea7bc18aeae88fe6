"""A mapping file's text, read and checked."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from kype.expectations.definition import RecordType
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.reading.columns.recognition import record_type_called, suggestion
from kype.warehouse.reading.formats.sheet import HEAD_ROWS
from kype.warehouse.reading.mapping import named
from kype.warehouse.reading.mapping.conditions import Condition, comparable, matches, read_condition
from kype.warehouse.reading.mapping.toml_table import Decimals, TomlTable, bad_mapping
from kype.warehouse.reading.notation.dates import DATE_ORDERS

_BLOCK_KEYS = (
    *("type", "files", "sheets", "header_row", "dates", "decimal_mark", "population", "columns"),
    *("ignore", "fill_down", "correct", "unpivot", "where", "skip", "distinct", "one_row_per"),
    *("rows", "join"),
)
_ORIGINS = ("from", "value", "join", "sum")
_RULE_KEYS = (
    *_ORIGINS,
    *("with", "year", "month", "start_month", "recode", "otherwise", "blank", "where", "else"),
    *("unit", "scale", "combine", "each_where"),
)


@dataclass(frozen=True)
class Rule:
    """How one field is made."""

    sources: tuple[str, ...] = ()  # alternatives for "from"; the parts of a "join" or "sum"
    how: str = "from"
    value: str | None = None
    separator: str = "-"
    year: str | None = None
    month: str | None = None
    start_month: int | None = None
    recode: dict[str, str] = field(default_factory=dict)
    otherwise: str | None = None
    blank: str | None = None
    where: Condition = ()
    elsewhere: str | None = None
    each_where: tuple[Condition, ...] = ()  # for each part of a sum
    unit: str | None = None
    scale: float = 1
    combine: str | None = None


@dataclass(frozen=True)
class Scope:
    """The files and sheets that something is for. No patterns: all."""

    files: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()

    def has_file(self, path: Path) -> bool:
        parts = path.absolute().parts
        return not self.files or any(
            matches("/".join(parts[-1 - pattern.count("/") :]), (pattern,))
            for pattern in self.files
        )

    def has(self, path: Path, sheet: str | None) -> bool:
        in_sheets = not self.sheets or (sheet is not None and matches(sheet, self.sheets))
        return in_sheets and self.has_file(path)


@dataclass(frozen=True)
class Correction:
    place: str
    scope: Scope
    rows: tuple[int, ...]
    where: Condition
    changes: dict[str, str]
    drop: bool


@dataclass(frozen=True)
class Unpivot:
    columns: tuple[str, ...]
    names_to: str
    values_to: str


@dataclass(frozen=True)
class Join:
    """Another table, whose columns are set beside the rows that share its key."""

    file: str | None
    sheet: str | None
    ours: tuple[str, ...]
    theirs: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.sheet or Path(self.file or "").stem

    def is_of(self, path: Path, sheet: str | None) -> bool:
        in_file = not self.file or matches(path.name, (Path(self.file).name,))
        return in_file and (not self.sheet or matches(sheet or "", (self.sheet,)))


@dataclass(frozen=True)
class Block:
    """One kind of record to be made from a table. With nothing set, it is plain reading."""

    place: str = "the mapping"
    record_type: RecordType | None = None
    scope: Scope = Scope()
    header_rows: tuple[int, ...] = ()
    date_order: str | None = None
    decimal_mark: str | None = None
    population: str | None = None
    rules: dict[str, Rule] = field(default_factory=dict)
    ignore: tuple[str, ...] = ()
    joins: tuple[Join, ...] = ()
    fill_down: tuple[str, ...] = ()
    corrections: tuple[Correction, ...] = ()
    unpivot: Unpivot | None = None
    where: Condition = ()
    skip: tuple[Condition, ...] = ()
    distinct: bool = False
    one_row_per: tuple[str, ...] = ()
    rows: tuple[dict[str, str], ...] = ()

    @property
    def tested_columns(self) -> set[str]:
        conditions = [self.where, *self.skip, *(rule.where for rule in self.rules.values())]
        conditions += [one for rule in self.rules.values() for one in rule.each_where]
        return {test.column for condition in conditions for test in condition}

    @property
    def named_columns(self) -> set[str]:
        """The headers that it expects of a file."""
        rules = self.rules.values()
        named = {
            *self.tested_columns,
            *(name for rule in rules for name in (*rule.sources, rule.year, rule.month) if name),
            *self.fill_down,
            *self.one_row_per,
            *(name for join in self.joins for name in join.ours),
        }
        if self.unpivot:
            named |= {name for name in self.unpivot.columns if not set(name) & set("*?")}
            named -= {self.unpivot.names_to, self.unpivot.values_to}
        return named


@lru_cache(maxsize=16)
def read_mapping(text: str) -> tuple[Block, ...]:
    try:
        content = tomllib.loads(text.removeprefix("\ufeff"), parse_float=Decimals)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise bad_mapping(
            f"the TOML cannot be read: {error}", "Put text, and names with spaces, in quotes."
        ) from error
    top = TomlTable(_extended(content), "", (*_BLOCK_KEYS, "records", "extends"))
    shared = _read_block(top, Block())
    blocks = [_read_block(table, shared) for table in top.tables("records", _BLOCK_KEYS)]
    for block in blocks:
        if not block.record_type:
            raise bad_mapping(f"{block.place} has no type", 'Add a line such as type = "marks".')
    _check_fields(top.table("columns"), blocks or [shared])
    for table, block in zip(top.tables("records"), blocks, strict=False):
        _check_fields(table.table("columns"), [block])
    for block in blocks or [shared]:
        if block.rows and not block.record_type:
            raise bad_mapping("rows need a type", 'Add a line such as type = "populations".')
        for row in block.rows:
            _check_fields(TomlTable(row, f"{block.place}.rows"), [block])
    return tuple(blocks or [shared])


def _extended(own: dict[str, Any], names: Sequence[str] = named.NAMES) -> dict[str, Any]:
    """A mapping laid over the one that it extends: lists add up, and its own columns win."""
    mine = TomlTable(own, "")
    if (name := mine.text("extends", names)) is None:
        return own
    base = _extended(tomllib.loads(named.text_of(name), parse_float=Decimals), names=())
    theirs, merged = TomlTable(base, ""), base | own
    columns = mine.table("columns").content
    for block in theirs.several("records"):
        block["columns"] = {key: it for key, it in block["columns"].items() if key not in columns}
    for key in ("records", "skip", "ignore"):
        merged[key] = theirs.several(key) + mine.several(key)
    for key in ("columns", "where"):
        merged[key] = theirs.table(key).content | mine.table(key).content
    return merged


def _check_fields(table: TomlTable, blocks: Sequence[Block]) -> None:
    types = [block.record_type for block in blocks if block.record_type]
    fields = dict.fromkeys(name for one in types or RECORD_TYPES.values() for name in one.columns)
    for name in table.content:
        if name not in fields:
            owners = " or ".join(dict.fromkeys(one.name for one in types)) or "any record type"
            raise bad_mapping(
                f"{table.at(name)} is not a column of {owners}{suggestion(name, fields)}",
                "Put Kype's name on the left and the file's header on the right"
                + (f". Kype's are: {', '.join(fields)}." if types else "."),
            )


def _read_block(table: TomlTable, shared: Block) -> Block:
    """Settings at the top of the file hold for every block; lists add up."""
    name = table.text("type")
    columns = table.table("columns")
    corrections = table.tables("correct", ("files", "sheets", "row", "where", "set", "drop"))
    skip = tuple(map(read_condition, table.tables("skip")))
    if () in skip:
        raise bad_mapping(f"{table.at('skip')} is empty")
    block = Block(
        place=table.place or shared.place,
        record_type=record_type_called(name) if name else shared.record_type,
        scope=Scope(
            table.texts("files") or shared.scope.files, table.texts("sheets") or shared.scope.sheets
        ),
        header_rows=_read_header_rows(table) or shared.header_rows,
        date_order=table.text("dates", DATE_ORDERS) or shared.date_order,
        decimal_mark=table.text("decimal_mark", (".", ",")) or shared.decimal_mark,
        population=table.text("population") or shared.population,
        rules=shared.rules | {key: _read_rule(columns, key) for key in columns.content},
        ignore=shared.ignore + table.texts("ignore"),
        joins=shared.joins + tuple(map(_read_join, table.tables("join", ("file", "sheet", "on")))),
        fill_down=shared.fill_down + table.texts("fill_down"),
        corrections=shared.corrections + tuple(map(_read_correction, corrections)),
        unpivot=_read_unpivot(table) if "unpivot" in table else shared.unpivot,
        where=shared.where + read_condition(table.table("where")),
        skip=shared.skip + skip,
        distinct=table.flag("distinct") or shared.distinct,
        one_row_per=table.texts("one_row_per") or shared.one_row_per,
        rows=tuple(row.all_texts() for row in table.tables("rows")) or shared.rows,
    )
    if not (block.record_type and table.place):
        return block
    rules = {key: rule for key, rule in block.rules.items() if key in block.record_type.columns}
    return replace(block, rules=rules)


def _read_header_rows(table: TomlTable) -> tuple[int, ...]:
    rows = table.whole_numbers("header_row", HEAD_ROWS)
    if len(rows) > 2 or (len(rows) == 2 and rows[1] != rows[0] + 1):
        raise bad_mapping(f"{table.at('header_row')} must be one row, or two such as [3, 4]")
    return rows


def _read_rule(columns: TomlTable, name: str) -> Rule:
    if not isinstance(columns.content[name], dict):
        return Rule(columns.texts(name))
    rule = columns.table(name, _RULE_KEYS)
    origins = [key for key in _ORIGINS if key in rule]
    if len(origins) > 1:
        raise bad_mapping(f"{rule.place} has both {origins[0]} and {origins[1]}")
    for key, needed in (
        ("with", "join"),
        ("else", "where"),
        ("each_where", "sum"),
        ("month", "year"),
        ("start_month", "year"),
    ):
        if key in rule and needed not in rule:
            raise bad_mapping(f"{rule.at(key)} needs {needed}")
    how = origins[0] if origins else "from"
    if how in ("join", "sum") and not rule.texts(how):
        raise bad_mapping(f"{rule.at(how)} is empty")
    each_where = tuple(map(read_condition, rule.tables("each_where")))
    if each_where and len(each_where) != len(rule.texts("sum")):
        raise bad_mapping(f"{rule.at('each_where')} must have one condition for each part of sum")
    separator, scale = rule.text("with"), rule.number("scale")
    return Rule(
        sources=() if how == "value" else rule.texts(how),
        how=how,
        value=rule.text("value"),
        separator="-" if separator is None else separator,
        year=rule.text("year"),
        month=rule.text("month"),
        start_month=rule.whole_number("start_month", 12),
        recode={comparable(old): new for old, new in rule.table("recode").all_texts().items()},
        otherwise=rule.text("otherwise"),
        blank=rule.text("blank"),
        where=read_condition(rule.table("where")),
        elsewhere=rule.text("else"),
        each_where=each_where,
        unit=re.sub(r"[\s_]", "-", (rule.text("unit") or "").lower()) or None,
        scale=1 if scale is None else scale,
        combine=rule.text("combine", ("sum", "first", "min", "max")),
    )


def _read_correction(table: TomlTable) -> Correction:
    correction = Correction(
        table.place,
        Scope(table.texts("files"), table.texts("sheets")),
        table.whole_numbers("row", 2**31),
        read_condition(table.table("where")),
        table.table("set").all_texts(),
        table.flag("drop"),
    )
    if not (correction.rows or correction.where):
        raise bad_mapping(f"{table.place} needs row or where")
    if bool(correction.changes) == correction.drop:
        raise bad_mapping(f"{table.place} needs either set or drop = true")
    return correction


def _read_join(table: TomlTable) -> Join:
    if isinstance(table.content.get("on"), dict):
        pairs = table.table("on").all_texts()
    else:
        pairs = {name: name for name in table.texts("on")}
    file, sheet = table.text("file"), table.text("sheet")
    if not (pairs and (file or sheet)):
        raise bad_mapping(
            f"{table.place} needs on, and a sheet or a file",
            'Write it as join = { sheet = "Visits", on = "Visit ID" }.',
        )
    return Join(file, sheet, tuple(pairs), tuple(pairs.values()))


def _read_unpivot(block: TomlTable) -> Unpivot:
    table = block.table("unpivot", ("columns", "names_to", "values_to"))
    columns, names, values = table.texts("columns"), table.text("names_to"), table.text("values_to")
    if not (columns and names and values):
        raise bad_mapping(f"{table.place} needs columns, names_to and values_to")
    return Unpivot(columns, names, values)
