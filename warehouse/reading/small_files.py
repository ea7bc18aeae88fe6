"""Many small CSV files, parsed as one.

Reading a file costs several milliseconds however few its rows. Plain files that share a header are
therefore joined, read once and cut apart again. Any file that is not plain, or whose meaning could
depend on its neighbours, is read alone, so the outcome is always that of `read_file`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate, pairwise
from pathlib import Path

import polars as pl

from kype.expectations.definition import Kind
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.reading import limits
from kype.warehouse.reading.cells.ages import mixes_notations
from kype.warehouse.reading.cells.conventions import Conventions
from kype.warehouse.reading.cells.wrong_units import implausible
from kype.warehouse.reading.formats.delimited import (
    PlainHeader,
    occurrences,
    parse_natively,
    plain_header,
)
from kype.warehouse.reading.formats.sheet import ROW, Sheet, numbered
from kype.warehouse.reading.mapping import named
from kype.warehouse.reading.mapping.language import Block
from kype.warehouse.reading.mapping.recipe import Account, Recipe
from kype.warehouse.reading.meaning import recognition
from kype.warehouse.reading.meaning.by_values import are_numbers, fin_words
from kype.warehouse.reading.meaning.headers import fallback_field, meaning
from kype.warehouse.reading.meaning.sources import missing_fields
from kype.warehouse.reading.problems import UnreadableError
from kype.warehouse.reading.reader import read_file
from kype.warehouse.reading.results import Batch, ReadOptions
from kype.warehouse.reading.rows.batches import IMPLAUSIBLE, typed_batch
from kype.warehouse.reading.rows.table_records import Outcome, Place, about_columns
from kype.warehouse.reading.rows.unused_columns import checked_chunks, may_be_tallied
from kype.warehouse.reading.tables.table import Table, is_surely_header
from kype.warehouse.reading.tables.units_row import is_units_row

_SMALL_FILE = 2 * limits.MEGABYTE
_BYTES_AT_A_TIME = 12 * limits.MEGABYTE
_FILES_AT_A_TIME = 2000

File = tuple[Path, ReadOptions]


@dataclass(frozen=True)
class _Shape:
    """What files must share to be read together."""

    record_type: str
    header: PlainHeader
    options: ReadOptions


@dataclass
class _Member:
    path: Path
    body: str
    height: int
    outcomes: list[Outcome] | None = None


class _NeedsOwnConventionsError(Exception):
    """A cell such as 6/9/2020, which only the rest of its own file can settle."""


def read_files(files: Iterable[File]) -> Iterator[Iterable[Outcome]]:
    """What `read_file` gives for each file, in order."""
    waiting: list[tuple[File, _Member | None]] = []
    groups: dict[_Shape, list[_Member]] = defaultdict(list)
    size = 0
    for file in files:
        shape, member = _candidate(*file) or (None, None)
        if shape and member:
            groups[shape].append(member)
            size += len(member.body)
        waiting.append((file, member))
        if size >= _BYTES_AT_A_TIME or len(waiting) >= _FILES_AT_A_TIME:
            yield from _read_waiting(waiting, groups)
            waiting, groups, size = [], defaultdict(list), 0
    yield from _read_waiting(waiting, groups)


def _read_waiting(
    waiting: list[tuple[File, _Member | None]], groups: dict[_Shape, list[_Member]]
) -> Iterator[Iterable[Outcome]]:
    for shape, members in groups.items():
        if len(members) > 1:
            with suppress(UnreadableError, _NeedsOwnConventionsError):
                _read_group(shape, members)
    for file, member in waiting:
        yield (member and member.outcomes) or read_file(*file)


def _candidate(path: Path, options: ReadOptions) -> tuple[_Shape, _Member] | None:
    if options.mapping or options.encoding or path.suffix.lower() not in (".csv", ".tsv"):
        return None
    try:
        if not path.is_file() or path.stat().st_size > _SMALL_FILE:
            return None
        first, _, body = path.read_text(encoding="utf-8-sig").partition("\n")
        header = plain_header(first)
        record_type = header and _named_type(path.stem, header, options)
    except (OSError, UnicodeError, UnreadableError):
        return None
    body = body.rstrip("\n") + "\n"
    if not (header and record_type) or "\0" in body or "\x1a" in body:
        return None
    if is_units_row(body[: body.index("\n")].replace('"', "").split(header.separator)):
        return None
    data = body.encode()
    height = occurrences(data, "\n")
    even = occurrences(data, header.separator) == height * (len(header.names) - 1)
    if not (even or '"' in body) or body == "\n":
        return None
    return _Shape(record_type, header, options), _Member(path, body, height)


@lru_cache(maxsize=1000)
def _named_type(name: str, header: PlainHeader, options: ReadOptions) -> str | None:
    """The type, where the file's name gives it and the first line is beyond doubt its header."""
    if recognition.is_named_as_notes(name) or not is_surely_header(header.names):
        return None
    if named.format_of(header.names):
        return None
    record_type = recognition.recognise([name], header.names)
    if not record_type or record_type not in recognition.types_named(name):
        return None
    return record_type.name if options.record_type in (None, record_type.name) else None


def _read_group(shape: _Shape, members: list[_Member]) -> None:
    """Give outcomes to those members that turn out to be plain."""
    names, options = list(shape.header.names), shape.options
    ends = list(accumulate(member.height for member in members))
    cells = parse_natively("".join(one.body for one in members), shape.header.separator, len(names))
    if cells is None or cells.height != ends[-1]:  # a cell with a line break
        return
    sheet = Sheet(None, shape.header.origin, [names], lambda _: iter([numbered(cells, 0)]))
    block = Block(population=options.population, date_order=options.date_order)
    recipe = Recipe(block, RECORD_TYPES[shape.record_type], Table(sheet, 1, names))
    if missing_fields(recipe.plan) or may_be_tallied(recipe) or recipe.by_species:
        return
    asked: list[UnreadableError] = []
    checked = checked_chunks(recipe, recipe.chunks(Account()), recipe.unknown, asked, joined=True)
    if not (chunks := list(checked)) or asked or _depends_on_values(recipe, pl.concat(chunks)):
        return
    conventions = Conventions(recipe.plan, sheet.origin, _look_ahead, options.date_order)
    batch = typed_batch(pl.concat(chunks), conventions, None, recipe.kept)
    for member, part in zip(members, _cut(batch, [0, *ends]), strict=True):
        if part and part.rows.height == member.height:  # else it has totals or blank rows
            member.outcomes = [part, *about_columns([recipe], Place(str(member.path), None))]


def _depends_on_values(recipe: Recipe, cells: pl.DataFrame) -> bool:
    """Whether a column's meaning was judged from rows that may be those of another file."""
    plan = recipe.plan
    time = plan.sources.get("time")
    if time and time.in_date and not cells[time.columns[0]].str.contains(r"^[\d-]{10}$").all():
        return True
    count = plan.sources.get("count") if "estimate" in plan.record_type.columns else None
    if count and cells[count.columns[0]].str.contains("[.,]").any():
        return True
    if plan.by_values:
        return True
    if "adipose_clip" in plan.record_type.columns and any(map(fin_words, recipe.unknown)):
        return True
    for column, header in recipe.layout.headers.items():
        found = meaning(header, plan.record_type)
        name = found.field if found else fallback_field(header, plan.record_type)
        if name == "run" and any(
            are_numbers([text]) for text in cells[column].drop_nulls().unique()
        ):
            return True
        if name == "spawned" and cells[column].str.contains(r"(?i)^\W*u\W*$").any():
            return True
        is_age = name and plan.record_type[name].kind == Kind.AGE
        if is_age and (
            mixes_notations(ages := cells[column].unique()) or ages.str.contains(r"[4-9][.,]").any()
        ):
            return True
    return False


def _look_ahead() -> Iterator[pl.DataFrame]:
    raise _NeedsOwnConventionsError


def _cut(batch: Batch, first_lines: list[int]) -> Iterator[Batch | None]:
    """Each member's share; None where its lengths must be judged as a column of their own."""
    lines, firsts = batch.rows[ROW], pl.Series(first_lines)
    owners = firsts.search_sorted(lines, "right") - 1
    doubtful = set(owners.filter(implausible(batch.rows, batch.record_type)).unique())
    doubtful |= set(owners.gather(batch.faults.filter(check=IMPLAUSIBLE)["position"]).unique())
    rows = batch.rows.with_columns((lines - firsts.gather(owners) + 2).alias(ROW))
    starts = lines.search_sorted(firsts)
    faults = batch.faults.filter(pl.col("check") != "wrong_unit")
    positions = faults["position"]
    faults = faults.with_columns(position=positions - starts.gather(owners.gather(positions)))
    spans = zip(pairwise(starts), pairwise(positions.search_sorted(starts)), strict=True)
    for number, ((start, end), (first_fault, end_fault)) in enumerate(spans):
        own = faults.slice(first_fault, end_fault - first_fault)
        part = replace(batch, rows=rows.slice(start, end - start), faults=own)
        yield None if number in doubtful else part
