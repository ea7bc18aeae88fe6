"""A detail table with the columns of its header table beside each row."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from kype.warehouse.reading.columns.layout import Layout
from kype.warehouse.reading.formats.opening import open_sheets
from kype.warehouse.reading.formats.sheet import ROW, Sheet, text_schema
from kype.warehouse.reading.limits import HEAD_ROWS
from kype.warehouse.reading.mapping.conditions import matches
from kype.warehouse.reading.mapping.language import Block, Join, Rule, read_mapping
from kype.warehouse.reading.mapping.toml_types import bad_mapping
from kype.warehouse.reading.notation.headers import fallback_field, header_key, meaning
from kype.warehouse.reading.notation.words import SPACES, comparable, each_distinct
from kype.warehouse.reading.problems import UnreadableError, listed
from kype.warehouse.reading.tables.table import Oddities, Table, find_table

# For a row that a join found nothing for, the name of the table that lacks it.
UNMATCHED = "not found in"
_KEY, _OTHER_ROW, _TYPED = "join key", "joined row", "key as typed"


@dataclass(frozen=True, kw_only=True)
class JoinedTable(Table):
    detail: Table
    name: str
    keys: tuple[str, ...]  # the detail table's columns
    fill_down: tuple[str, ...]
    lookup: pl.DataFrame  # the other table's distinct rows, with their key
    holds_the_date: bool  # so its rows are trips or visits, and not a list of codes
    has_other_details: bool  # in other files or sheets

    def chunks(
        self, keys: Collection[str], lone_cells_are_records: bool, met: Oddities
    ) -> Iterator[pl.DataFrame]:
        own = [str(index) for index in range(len(self.detail.headers))]
        chunks = self.detail.chunks([k for k in keys if k in own], lone_cells_are_records, met)
        for cells in filled_down(chunks, self.fill_down):
            yield self._beside(cells)

    def _beside(self, cells: pl.DataFrame) -> pl.DataFrame:
        own = [str(index) for index in range(len(self.detail.headers))]
        earlier = cells[UNMATCHED] if UNMATCHED in cells.columns else pl.lit(None, pl.String)
        keyed = cells.select(*own, ROW, earlier.alias(UNMATCHED), _key(cells, self.keys))
        self._refuse_two_matches(keyed[_KEY])
        joined = keyed.join(self.lookup, on=_KEY, how="left", maintain_order="left")
        missing = pl.when(pl.col(_OTHER_ROW).is_null()).then(pl.lit(self.name))
        return joined.with_columns(pl.coalesce(UNMATCHED, missing)).drop(_KEY, _OTHER_ROW, _TYPED)

    @property
    def header_join(self) -> "JoinedTable | None":
        """The join, among this and the earlier ones, whose table lists the trips or visits."""
        if self.holds_the_date:
            return self
        return self.detail.header_join if isinstance(self.detail, JoinedTable) else None

    def without_details(self, taken: pl.DataFrame, first_row: int) -> pl.DataFrame:
        """The header table's rows whose key is not in `taken`, with blanks for their details."""
        if isinstance(self.detail, JoinedTable) and not self.holds_the_date:
            return self._beside(self.detail.without_details(taken, first_row))
        lacking = self.lookup.filter(~pl.col(_KEY).is_in(_key(taken, self.keys).implode()))
        blanks = dict.fromkeys(text_schema(len(self.detail.headers)), pl.lit(None, pl.String))
        keys = {name: pl.col(_TYPED).list.get(n) for n, name in enumerate(self.keys)}
        rows = {ROW: pl.int_range(pl.len()) + first_row}
        return self._beside(lacking.with_columns(**blanks | keys | rows).select(*blanks, ROW))

    def sample(self, column: str) -> list[str]:
        if column not in self.lookup.columns:
            return self.detail.sample(column)
        return [text for text in self.lookup[column].head(HEAD_ROWS) if comparable(text)]

    def _refuse_two_matches(self, keys: pl.Series) -> None:
        twins = self.lookup.filter(pl.col(_KEY).is_duplicated(), pl.col(_KEY).is_in(keys.implode()))
        if twins.height:
            key = twins[_KEY][0]
            rows = twins.filter(pl.col(_KEY) == key)[_OTHER_ROW].to_list()
            shown = key.replace("\0", ", ")
            raise UnreadableError(
                "join_not_unique",
                f'"{shown}" is in rows {listed(rows)} of "{self.name}", which differ, so the rows '
                "joined to it would be counted more than once",
                "Correct one of them, or add a column that tells them apart to the join's on.",
                value=shown,
            )


def joined(table: Table, block: Block, path: Path, encoding: str | None) -> Table:
    """The table with each of the block's joins applied, so that one may build on another."""
    for join in block.joins:
        sheet = _sheet_of(join, path, encoding)
        other = find_table(
            sheet, {header_key(name) for name in (*block.named_columns, *join.on.values())}
        )
        if not other:
            raise bad_mapping(f'"{join.name}", which is to be joined, is empty')
        table = _with_columns_of(other, table, join, block, _has_siblings(path, table, join, block))
    return table


def joined_files(mapping: str | None, path: Path) -> list[Path]:
    """The other files that this file's records depend on."""
    try:
        blocks = read_mapping(mapping) if mapping else ()
    except UnreadableError:  # reported when the file is read
        return []
    joins = (join for block in blocks if block.is_for_file(path) for join in block.joins)
    return sorted({path.parent / join.file for join in joins if join.file})


def _sheet_of(join: Join, path: Path, encoding: str | None) -> Sheet:
    source = path.parent / join.file if join.file else path
    if not source.is_file():
        raise bad_mapping(
            f"the file to be joined, {source}, does not exist",
            "Give its path from the folder of the file that it is joined to.",
        )
    sheets, _ = open_sheets(source, encoding)
    found = [name for name in sheets if not join.sheet or matches(name or "", (join.sheet,))]
    if len(found) != 1:
        names = [name for name in sheets if name]
        raise bad_mapping(
            f'the join to "{join.name}" fits {len(found)} sheets of {source.name}',
            f"Give its sheet as one of: {listed(names, most=30)}." if names else "Give its file.",
        )
    return sheets[found[0]]()


def _has_siblings(path: Path, table: Table, join: Join, block: Block) -> bool:
    """Whether the block may read more details of the same header table from elsewhere."""
    if len(block.sheets) > 1 or any(set(name) & set("*?") for name in block.sheets):
        return True
    others = (
        it
        for it in (path.parent.glob(f"*{path.suffix}") if join.file else ())
        if it.name != path.name and block.is_for_file(it) and not join.is_of(it, join.sheet)
    )
    if table.sheet.name is not None:
        return any(others)
    return any(_first_line(it) == _first_line(path) for it in others)


def _first_line(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.readline(1000)


def _holds_the_date(headers: list[str], block: Block) -> bool:
    if named := block.rules.get("date", Rule()).sources:
        return any(Layout.of(headers).find(name) for name in named)
    kind = block.record_type
    meanings = [(meaning(it, kind), fallback_field(it, kind)) for it in headers] if kind else []
    return any("date" in (found and found.field, vague) for found, vague in meanings)


def _with_columns_of(
    other: Table, table: Table, join: Join, block: Block, has_siblings: bool
) -> JoinedTable:
    ours, theirs = Layout.of(table.headers), Layout.of(other.headers)
    keys = tuple(map(ours.column, join.on))
    their_keys = tuple(map(theirs.column, join.on.values()))
    added = [name for name, header in theirs.headers.items() if header and name not in their_keys]
    taken = {header.casefold() for header in table.headers}
    headers = [
        f"{join.name}.{header}" if header.casefold() in taken else header
        for header in map(theirs.header, added)
    ]
    none = pl.DataFrame(schema={**text_schema(len(other.headers)), ROW: pl.Int64()})
    rows = pl.concat([none, *other.chunks((), True, Oddities())], how="diagonal")
    lookup = rows.select(
        _key(rows, their_keys),
        *(pl.col(name).alias(str(n)) for n, name in enumerate(added, len(table.headers))),
        pl.col(ROW).alias(_OTHER_ROW),
        pl.concat_list(their_keys).alias(_TYPED),
    ).drop_nulls(_KEY)
    return JoinedTable(
        table.sheet,
        table.header_row,
        [*table.headers, *headers],
        header_height=table.header_height,
        detail=table,
        name=join.name,
        keys=keys,
        fill_down=tuple(key for key in map(ours.find, block.fill_down) if key and key in keys),
        lookup=lookup.unique(lookup.columns[:-2], keep="first", maintain_order=True),
        holds_the_date=_holds_the_date(headers, block)
        and not _holds_the_date(table.headers, block),
        has_other_details=has_siblings,
    )


def _key(cells: pl.DataFrame, columns: tuple[str, ...]) -> pl.Series:
    """Null where a part is blank: two blanks are no match."""
    parts = [
        each_distinct(cells[name], lambda text: comparable(text) or None, pl.String())
        for name in columns
    ]
    return pl.select(pl.concat_str(parts, separator="\0")).to_series().alias(_KEY)


def filled_down(chunks: Iterable[pl.DataFrame], columns: Iterable[str]) -> Iterator[pl.DataFrame]:
    """Blanks and ditto marks in these columns take the cell above."""
    above: dict[str, str | None] = dict.fromkeys(columns)
    for cells in chunks:
        for name, last in above.items():
            gap = cells[name].str.strip_chars(SPACES).is_in(["", '"']).fill_null(True)
            filled = cells[name].set(gap, None).forward_fill()
            cells = cells.with_columns(filled if last is None else filled.fill_null(last))
            above[name] = cells[name][-1]
        yield cells
