"""What a doubt is made of, and what it can ask of a column."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

import polars as pl

from kype.warehouse.reading.columns.planning import Planning
from kype.warehouse.reading.columns.sources import Plan, Source
from kype.warehouse.reading.formats.sheet import ROW
from kype.warehouse.reading.limits import HEAD_ROWS
from kype.warehouse.reading.notation.headers import header_key, words
from kype.warehouse.reading.notation.words import comparable, trimmed
from kype.warehouse.reading.problems import UnreadableError, shortened

FIGURES = ("count", "estimate", "kept", "live", "dead", "redds", "new_redds")
SCALED = r"thousands|millions|hundreds|x ?1[ ,]?000|1[ ,]?000 ?'?(s|fish)"
RUNNING = r"cumulative|cum|running total|to date"
NAME_IT = 'put columns.{field} = "{header}" in a mapping (--map)'
CHOOSE = 'choose the rows with where = {{ "{header}" = ... }} in a mapping (--map)'
_IGNORE_IT = 'If it does not matter, put ignore = ["{header}"] in a mapping.'
IN_THE_HEAD = pl.row_index() < HEAD_ROWS
# A column with more distinct values than this holds no codes.
_MOST_CODES = 40


@dataclass(frozen=True)
class Clue:
    """The cell that raises a doubt."""

    value: str
    row: int
    details: dict[str, object]  # for the doubt's sentences


@dataclass
class Column:
    """One column, in one chunk of a table."""

    name: str  # among `cells`
    header: str
    cells: pl.DataFrame
    planning: Planning
    unused: dict[str, str]  # the header of each column that nothing reads
    remembered: dict[str, tuple[str, int]]  # cells and their rows, kept from chunk to chunk
    field: str = ""  # that it is read as

    @property
    def sources(self) -> dict[str, Source]:
        return self.planning.plan.sources

    @property
    def source(self) -> Source:
        return self.sources[self.field]

    @property
    def key(self) -> str:
        return header_key(self.header)

    @cached_property
    def title(self) -> str:
        """The header as lower-case words."""
        return " ".join(words(self.header))

    @cached_property
    def _holds_codes(self) -> bool:
        return self.cells[self.name].head(10 * _MOST_CODES).n_unique() <= _MOST_CODES

    @cached_property
    def texts(self) -> list[str]:
        """Its distinct filled cells as typed, or the first of them if it has many."""
        cells = self.cells[self.name].head(self.cells.height if self._holds_codes else _MOST_CODES)
        distinct = cells.unique(maintain_order=True).drop_nulls().head(20 * _MOST_CODES)
        return [text for text in distinct if comparable(text)]

    @cached_property
    def codes(self) -> set[str]:
        """The same, trimmed; none if it has too many."""
        return set(map(trimmed, self.texts)) if self._holds_codes else set()

    @cached_property
    def values(self) -> set[str]:
        """Its `texts`, case and spacing aside."""
        return set(map(comparable, self.texts))

    def first_row(self, where: pl.Expr | pl.Series, **details: object) -> Clue | None:
        rows = self.cells.filter(where).select(self.name, ROW).head(1).rows()
        return Clue(rows[0][0] or "", rows[0][1], details) if rows else None

    def first_code(self, codes: Iterable[str], **details: object) -> Clue | None:
        """Where the first of these codes, by the alphabet, stands."""
        least = min(codes, default=None)
        typed = [text for text in self.texts if trimmed(text) == least]
        return self.first_row(pl.col(self.name).is_in(typed), **details) if typed else None

    def in_header(self, value: str, **details: object) -> Clue:
        return Clue(value, self.planning.table.header_row, details)


@dataclass(frozen=True)
class Doubt:
    """Its sentences may hold {header}, {value}, {field} and the clue's details."""

    check: str
    find: Callable[[Column], Clue | None]
    problem: str
    remedy: str = NAME_IT
    types: Collection[str] = ()  # none: those with the field that would take the column, or all
    # A table that has any of these fields has settled the matter. The first would take the column.
    settled_by: tuple[str, ...] = ()
    needs: str | None = None  # a field without which it does not matter
    refuses: bool = False  # else it can also be innocent, and gives a warning
    fields: Collection[str] = ()  # those that it is about; none: it is about unused columns

    def about(self, column: Column) -> UnreadableError | None:
        if not self._applies_to(column.planning.plan) or not (clue := self.find(column)):
            return None
        problem, remedy = self.problem, self.remedy
        if not self.fields:
            problem = '"{header}" is not used, and holds "{value}", ' + problem
            remedy = f"To use it, {remedy}. {_IGNORE_IT}"
        field = column.field or next(iter(self.settled_by), "")
        header = str(clue.details.get("header", column.header))  # the clue may be another's
        said = {"header": header, "value": shortened(clue.value), "field": field}
        problem, remedy = (text.format_map(said | clue.details) for text in (problem, remedy))
        return UnreadableError(self.check, problem, remedy, clue.row, header, clue.value)

    def _applies_to(self, plan: Plan) -> bool:
        if not plan.sources.keys().isdisjoint(self.settled_by):
            return False
        if self.needs and self.needs not in plan.sources:
            return False
        if self.types:
            return plan.record_type.name in self.types
        return all(name in plan.record_type.columns for name in self.settled_by[:1])
