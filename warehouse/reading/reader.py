"""One file: which of its sheets hold which records."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import cast

import polars as pl

from kype.expectations.definition import RecordType
from kype.warehouse.reading.columns import recognition
from kype.warehouse.reading.columns.joins import joined
from kype.warehouse.reading.columns.sources import missing_fields, near_misses
from kype.warehouse.reading.formats.opening import Sheets, open_sheets
from kype.warehouse.reading.formats.parquet import open_frame
from kype.warehouse.reading.formats.sheet import Sheet
from kype.warehouse.reading.mapping import named
from kype.warehouse.reading.mapping.language import Block, DateOrder, Join, read_mapping
from kype.warehouse.reading.notation.dates import DATE_ORDERS
from kype.warehouse.reading.notation.headers import header_key, record_type_called
from kype.warehouse.reading.notation.words import comparable
from kype.warehouse.reading.problems import UnreadableError, listed, suggestion
from kype.warehouse.reading.proposing.guessing import likely_types
from kype.warehouse.reading.proposing.starter import starter_mapping
from kype.warehouse.reading.results import Note, ReadOptions
from kype.warehouse.reading.rows.recipe import Recipe
from kype.warehouse.reading.rows.table_records import Outcome, Place, read_records
from kype.warehouse.reading.rows.written_rows import written_recipe
from kype.warehouse.reading.tables.table import Table, find_table

_DATE = re.compile(r"\d{1,4}[-/.](\d\d?|[A-Za-z]{3})[-/.]\d{2}")


def read_file(
    path: Path, options: ReadOptions, frame: pl.DataFrame | None = None
) -> Iterator[Outcome]:
    """A file's records, its faults, and what was skipped or assumed. Bad input never raises.

    Given a data frame, it is read as if it were the file, and `path` is only its name.
    """
    return FileReader(path, options, frame).outcomes()


@dataclass
class FileReader:
    path: Path
    options: ReadOptions
    frame: pl.DataFrame | None = None
    found_records: bool = False
    # Tables that seem unrelated, in case the file turns out to hold nothing else.
    passed_over: list[Table] = field(default_factory=list)
    unused: list[Block] = field(default_factory=list)
    not_asked_for: list[str] = field(default_factory=list)
    joins: list[Join] = field(default_factory=list)

    def outcomes(self) -> Iterator[Outcome]:
        try:
            yield from self._read()
        except UnreadableError as error:
            yield error.finding(str(self.path), None)
        except OSError as error:
            problem = f"the file cannot be read ({error.strerror or error})"
            remedy = "Check its permissions, and close any program that has it locked."
            yield UnreadableError("unreadable_file", problem, remedy).finding(str(self.path), None)

    @property
    def _date_order(self) -> DateOrder | None:
        return cast(DateOrder | None, self.options.date_order)  # `_read` has checked it

    def _open(self) -> tuple[Sheets, list[Note]]:
        if self.frame is not None:
            return {None: partial(open_frame, self.frame.lazy())}, []
        return open_sheets(self.path, self.options.encoding)

    def _read(self) -> Iterator[Outcome]:
        if self.options.date_order not in (None, *DATE_ORDERS):
            problem = f'"{self.options.date_order}" is not an order of dates'
            raise UnreadableError("bad_option", problem, f"Use {listed(DATE_ORDERS)}.")
        mapping = read_mapping(self.options.mapping) if self.options.mapping else (Block(),)
        blocks = [self._with_options(one) for one in mapping if one.is_for_file(self.path)]
        self.joins = [join for block in mapping for join in block.joins]
        from_file = [block for block in blocks if not block.rows]
        if self.path.suffix.lower() == ".txt" and recognition.is_readme(self.path.stem):
            yield Note(f"Skipped {self.path}: by its name, it holds notes.")
            return
        sheets, notes = self._open()
        yield from notes
        self.unused = [block for block in from_file if block.record_type and self.options.mapping]
        for name, load in sheets.items():
            try:
                yield from self._read_sheet(name, load, from_file)
            except UnreadableError as error:
                self.found_records = True
                yield error.finding(str(self.path), name)
        yield from self._what_was_not_found(list(sheets))
        for recipe in (written_recipe(block) for block in blocks if block.rows):
            name = recipe.table.sheet.name
            try:
                yield from _records([recipe], Place(str(self.path), name))
            except UnreadableError as error:
                yield error.finding(str(self.path), name)

    def _with_options(self, block: Block) -> Block:
        """An option fills in what the mapping leaves unsaid."""
        stated = self.options.record_type
        return replace(
            block,
            record_type=block.record_type or (record_type_called(stated) if stated else None),
            population=block.population or self.options.population,
            date_order=block.date_order or self._date_order,
        )

    def _read_sheet(
        self, name: str | None, load: Callable[[], Sheet], blocks: list[Block]
    ) -> Iterator[Outcome]:
        place = Place(str(self.path), name)
        in_scope = [block for block in blocks if block.is_for(self.path, name)]
        if any(join.is_of(self.path, name) for join in self.joins):
            in_scope = [block for block in in_scope if self._names(block, name)]
            if not in_scope:
                yield Note(f"{place}: read only where the mapping joins it to another table.")
                return
        if name is not None and blocks and not in_scope:
            self.not_asked_for.append(name)
            yield Note(f"Skipped {place}: the mapping does not ask for it.")
            return
        sheet = load()
        if sheet.hidden and not any(block.sheets for block in in_scope):
            table = find_table(sheet)
            if table and recognition.looks_like_records(table.headers):
                remedy = "To load it, unhide it or name it in a mapping's sheets."
                yield place.warning("hidden_sheet", "a hidden sheet was skipped", remedy)
            else:
                yield Note(f"Skipped {place}: it is hidden.")
            return
        if shared := self._shared_format(sheet):
            said = f"{place}: read with the mapping {shared}, going by its header."
            yield Note(said, is_shared_format=True)
            in_scope = list(map(self._with_options, read_mapping(named.mapping_for(shared))))
        recipes = list(self._mapped(sheet, in_scope))
        if recipes:
            self.found_records = True
            for recipe in recipes if name and not (self.options.mapping or shared) else ():
                yield Note(f"{place}: read as {recipe.plan.record_type.name}, as --as says.")
            yield from _records(recipes, place)
        else:
            yield from self._unmapped(sheet, place, in_scope)

    def _shared_format(self, sheet: Sheet) -> str | None:
        """RMIS's "releases" and "tag code" would otherwise be taken for a study's marks."""
        if self.options.mapping or self.options.record_type:
            return None
        return next(filter(None, map(named.format_of, sheet.head[:10])), None)

    def _names(self, block: Block, sheet: str | None) -> bool:
        """Whether a block asks for a table that is also joined, by its own sheets or files."""
        own = any(join.is_of(self.path, sheet) for join in block.joins)
        return not own and bool(block.sheets or block.files)

    def _mapped(self, sheet: Sheet, blocks: list[Block]) -> Iterator[Recipe]:
        known = {header_key(name) for block in blocks for name in block.named_columns}
        for block in blocks:
            table = find_table(sheet, known, block.header_rows) if block.record_type else None
            if table and block.joins and _may_join(block, table):
                table = joined(table, block, self.path, self.options.encoding)
            if table and block.record_type and self._is_meant_for(block, block.record_type, table):
                self.unused = [other for other in self.unused if other is not block]
                yield self._recipe(block, block.record_type, table)

    def _is_meant_for(self, block: Block, record_type: RecordType, table: Table) -> bool:
        """A block that names no file or sheet leaves alone what is plainly something else."""
        sheet = table.sheet.name
        if block.sheets or (block.files and sheet is None):
            return True
        name = sheet or self.path.stem
        present = {header_key(header) for header in table.headers}
        wanted = {header_key(column) for column in block.named_columns}
        own = recognition.fit(record_type, table.headers, block.rules)
        if wanted <= present and not own.missing and (wanted or sheet is None):
            return True
        for other in recognition.types_named(name):
            if other is not record_type and not recognition.fit(other, table.headers).missing:
                return False
        if sheet is None:
            return not self._is_notes(table)
        if recognition.is_named_as_notes(name):
            return False
        if wanted:
            return 2 * len(wanted & present) >= len(wanted)
        return len(own.columns) >= 2

    def _recipe(self, block: Block, record_type: RecordType, table: Table) -> Recipe:
        here = {
            at: it for at, it in block.corrections.items() if it.is_for(self.path, table.sheet.name)
        }
        return Recipe(replace(block, corrections=here), record_type, table)

    def _unmapped(self, sheet: Sheet, place: Place, in_scope: list[Block]) -> Iterator[Outcome]:
        """A sheet whose type nobody stated."""
        plain = Block(
            population=self.options.population or next((b.population for b in in_scope), None),
            date_order=self._date_order,
        )
        block = next((block for block in in_scope if not block.record_type), plain)
        known = {header_key(name) for name in block.named_columns}
        table = find_table(sheet, known, block.header_rows)
        if not table:
            yield _empty(place)
            return
        names = [name for name in (sheet.name, self.path.stem) if name is not None]
        if not in_scope and not recognition.fits_its_name(names[0], table.headers):
            yield self._outside_the_mapping(table, place)
            return
        if block.joins and _may_join(block, table):
            table = joined(table, block, self.path, self.options.encoding)
        record_type = recognition.recognise(names, table.headers, block.rules)
        if self._is_notes(table) and not recognition.fits_its_name(names[0], table.headers):
            record_type = record_type if recognition.looks_like_records(table.headers) else None
        named = any(record_type in recognition.types_named(name) for name in names)
        if record_type and not named and _is_doubtful(record_type, table, block):
            raise self._unrecognised(table)
        if record_type:
            recognition.refuse_recoveries_as_marks(names, record_type)
            self.found_records = True
            if not named:
                yield Note(f"{place}: read as {record_type.name}, going by its header.")
            yield from _records([self._recipe(block, record_type, table)], place)
        elif self._is_notes(table):
            yield Note(f"Skipped {place}: it holds notes or a summary, and no records.")
        elif sheet.name is None or recognition.looks_like_records(table.headers):
            raise self._unrecognised(table)
        elif _lacks_a_header(table):
            self.passed_over.append(table)
            problem = "it was skipped, since it has no header, but its rows have dates"
            remedy = "If they are records, put a header above them."
            yield place.warning("no_header", problem, remedy, table.header_row)
        else:
            self.passed_over.append(table)
            yield Note(f"Skipped {place}: its name and header fit no record type.")

    def _is_notes(self, table: Table) -> bool:
        if recognition.is_named_as_notes(table.sheet.name or self.path.stem):
            return True
        return (
            self.path.suffix.lower() == ".txt"
            and not recognition.types_named(self.path.stem)
            and not table.is_regular
        )

    def _outside_the_mapping(self, table: Table, place: Place) -> Outcome:
        if not recognition.looks_like_records(table.headers):
            return Note(f"Skipped {place}: the mapping does not ask for it.")
        problem = "it was skipped, since the mapping does not ask for it, but may hold records"
        return place.warning("not_mapped", problem, "To load it, add it to the mapping's files.")

    def _unrecognised(self, table: Table) -> UnreadableError:
        names = [name for name in (table.sheet.name, self.path.stem) if name]
        starter = starter_mapping(table, None, self.options.population, names)
        # --as would hold for every sheet of a workbook.
        naming = "Name the sheet after its type" if table.sheet.name else "Name the type with --as"
        perhaps = " or ".join(one.record_type.name for one in likely_types(table, names))
        return UnreadableError(
            "unrecognised",
            f"neither its name nor its header ({listed([h for h in table.headers if h])}) says "
            "which records it holds" + f"; it could be {perhaps}" * bool(perhaps),
            f"{naming}, or use a mapping. {starter}",
            table.header_row,
        )

    def _what_was_not_found(self, sheets: list[str | None]) -> Iterator[Outcome]:
        for block in self.unused if None not in sheets else ():
            if block.files or not self.found_records:
                raise UnreadableError(
                    "bad_mapping",
                    f"no sheet has the name and columns that {block.place} asks for",
                    f"Check its sheets and columns. The sheets are: {listed(sheets, most=30)}.",
                )
            problem = f"no sheet is the one that {block.place} asks for"
            hints = "".join(suggestion(s, self.not_asked_for) for s in block.sheets)
            if hints:
                remedy = "If it is, correct the mapping's sheets."
                yield Place(str(self.path), None).warning("not_mapped", problem + hints, remedy)
            else:
                yield Note(f"{self.path}: {problem}.")
        if self.passed_over and not self.found_records:
            table = max(self.passed_over, key=lambda table: len(table.sheet.head))
            yield self._unrecognised(table).finding(str(self.path), table.sheet.name)


def _records(recipes: list[Recipe], place: Place) -> Iterator[Outcome]:
    for recipe in recipes:
        _require_columns(recipe)
    return read_records(recipes, place)


def _require_columns(recipe: Recipe) -> None:
    plan, table = recipe.plan, recipe.table
    if missing := missing_fields(plan):
        close = {name: header for header, name in near_misses(plan, recipe.unknown).items()}
        names = [name + (f' (is it "{close[name]}"?)' if name in close else "") for name in missing]
        if missing == ["population"] and not close:
            remedy = "Add the column, or name the population with --population."
        elif recipe.block.rules:
            remedy = "Add it to the mapping's columns."
        else:
            starter = starter_mapping(table, plan.record_type, plan.population)
            remedy = f"Add or rename the column, or use a mapping. {starter}"
        problem = f"there is no column for {listed(names)}, which {plan.record_type.name} must have"
        raise UnreadableError("missing_column", problem, remedy, table.header_row, missing[0])


def _may_join(block: Block, table: Table) -> bool:
    """A table that the block names must have the key. Any other is joined only if it has."""
    named = block.sheets or (block.files and table.sheet.name is None)
    present = {header_key(header) for header in table.headers}
    return bool(named) or all(header_key(name) in present for name in block.joins[0].on)


def _empty(place: Place) -> Outcome:
    if place.sheet is not None:
        return Note(f"Skipped {place}: it is empty.")
    return place.warning("empty_file", "the file is empty", "Export it again, or delete it.")


def _lacks_a_header(table: Table) -> bool:
    """As when records run on to a second sheet. A wide table's header has several dates."""
    return sum(bool(_DATE.match(cell)) for cell in table.headers) == 1 < len(table.headers)


def _is_doubtful(record_type: RecordType, table: Table, block: Block) -> bool:
    """Whether a column that only another type has, or the values, belie the rest of the header."""
    told = recognition.told_type(table.headers)
    if told not in (None, record_type.name) and record_type.name not in (
        "surveys",
        "creel_interviews",
    ):
        return True
    return _may_be_carcasses(record_type, table, block)


def _may_be_carcasses(record_type: RecordType, table: Table, block: Block) -> bool:
    """Carcasses have every column that marks must have. Only in marks are most fish tagged."""
    if record_type.name != "marks":
        return False
    sources = Recipe(block, record_type, table).plan.sources
    labels = [sources[name].columns[0] for name in ("tag_id", "batch_mark") if name in sources]
    if not all(map(str.isdecimal, labels)):  # made by a mapping
        return False
    rows = [row for row in table.sheet.head[table.header_row :] if any(row)]
    tagged = sum(
        any(comparable(cell) for at in map(int, labels) for cell in row[at : at + 1])
        for row in rows
    )
    return 2 * tagged <= len(rows) > 0
