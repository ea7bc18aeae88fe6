"""Warnings about a table that can be read, but perhaps not as its crew meant it."""

import re
from collections.abc import Callable, Collection, Iterator

import polars as pl

from kype.expectations.definition import Kind
from kype.expectations.species import UNIDENTIFIED, is_plainly_species, species_and_run
from kype.warehouse.reading.columns.by_values import is_of_remarks, may_name_species
from kype.warehouse.reading.columns.joins import JoinedTable
from kype.warehouse.reading.formats.sheet import HEAD_ROWS, ROW
from kype.warehouse.reading.mapping.conditions import comparable, each_distinct
from kype.warehouse.reading.notation.dates import YEAR_FIRST, parse_date
from kype.warehouse.reading.notation.headers import header_key, words
from kype.warehouse.reading.problems import UnreadableError, shortened
from kype.warehouse.reading.rows.recipe import Recipe
from kype.warehouse.reading.rows.signs import RUNNING, SCALED, SIGNS

Questions = Iterator[UnreadableError]

_FIGURES = ("count", "estimate", "kept", "live", "dead", "redds", "new_redds")
_NOT_OF_SPECIES = re.compile(r"colou?r|tag|flag|mark|floy|dye|condition|initials|state|clip")
_RESTATES = re.compile(rf"\b({RUNNING}|total|net|percent|se|cv|jacks?|goal)\b")
_OF_A_SEX = re.compile(r"(adult)?((fe)?males?|bucks|hens)|adults")
_PART_OF_AN_AGE = re.compile(r"\b(ocean|salt ?water|salt|sw|marine|sea|fresh ?water|fw)\b")
_SAMPLE = 4000  # rows, so that a large batch of ordinary dates costs no more than a small one
_ONCE = "delete the repeated rows, which downloads that overlap leave"
_YEAR_AT_EITHER_END = r"^\s*(\d\d)[-/.](?:\d\d|[A-Za-z]{3})[-/.](\d\d)\s*$"


def of_unused_column(
    cells: pl.DataFrame, name: str, texts: Collection[str], recipe: Recipe, joined: bool
) -> Questions:
    """`texts` are the column's distinct cells, or the first of them if it has many."""
    header, plan = recipe.kept[name], recipe.plan
    if is_of_remarks(header):
        return
    values = {text: comparable(text) for text in texts}

    def ask(check: str, shown: Collection[str], consequence: str, use: str) -> Questions:
        typed = [text for text, value in values.items() if value in shown]
        if typed:
            rows = _with_a_figure(cells.filter(pl.col(name).is_in(typed)), recipe)
            yield from _unused(check, rows, name, header, consequence, use)

    distinct = set(values.values())
    for sign in SIGNS:
        if sign.applies_to(plan) and (shown := sign.shown_by(header, distinct, joined)):
            use = sign.use.format(header=header, field=next(iter(sign.fields), ""))
            yield from ask(sign.check, shown, sign.consequence, use)
    lacks_species = "species" in plan.record_type.columns and "species" not in plan.sources
    if lacks_species and _are_species_codes(header, distinct, joined):
        first = cells[name].drop_nulls()[0]
        consequence = "one of what may be several species, which are counted as one"
        use = f'put columns.species = "{header}" in a mapping (--map)'
        yield from ask("unused_species", distinct - {comparable(first)}, consequence, use)
    if recipe.by_species and _holds_fish_left_out(header, recipe):
        some = [value for value in distinct if re.fullmatch(r"[1-9][\d,.]*", value)]
        use = "unpivot or sum the columns in a mapping (--map)"
        yield from ask("unused_species", some, "fish that are left out", use)
    if plan.record_type.name == "cwt_recoveries" and header_key(header) == "recoveryid":
        again = cells.filter(~pl.struct(pl.exclude(ROW)).is_first_distinct()).drop_nulls(name)
        consequence = "in a row that repeats an earlier one, so that one head counts twice"
        yield from _unused("repeated_recovery", again, name, header, consequence, _ONCE)
    yield from _of_times(cells, name, distinct, recipe, joined)


def _of_times(
    cells: pl.DataFrame, name: str, distinct: set[str], recipe: Recipe, joined: bool
) -> Questions:
    header, plan = recipe.kept[name], recipe.plan
    time = plan.sources.get("time")
    if time and not time.in_date and "pm" in distinct:
        early = pl.col(time.columns[0]).str.contains(r"^\s*0?[1-9](:\d\d)*\s*$")
        rows = cells.filter(early, pl.col(name).str.contains(r"(?i)^\s*pm\s*$"))
        use = f'put columns.time = {{ join = ["{time.header}", "{header}"], with = " " }} in a '
        consequence = "but the time is read as one in the morning"
        yield from _unused("unused_pm", rows, name, header, consequence, use + "mapping (--map)")
    date = plan.sources.get("date")
    if date and header_key(header) == "year":
        # The year may be the run's, which is one less than that of a date after New Year.
        dated = pl.col(date.columns[0]).str.extract(r"\b(\d{4})\b").cast(pl.Int32)
        stated = pl.col(name).str.extract(r"^\s*(\d{4})\b").cast(pl.Int32)
        rows = (cells if joined else cells.head(HEAD_ROWS)).filter((dated - stated).abs() > 1)
        use = f'put columns.date = {{ from = "{date.header}", year = "{header}" }} in a mapping'
        consequence = "but the row's date is in another year"
        yield from _unused("unused_year", rows, name, header, consequence, use + " (--map)")


def _unused(
    check: str, rows: pl.DataFrame, name: str, header: str, consequence: str, use: str
) -> Questions:
    for text, row in rows.select(name, ROW).head(1).iter_rows():
        yield unused_column(check, consequence, use, header, text, row)


def unused_column(
    check: str, consequence: str, use: str, header: str, text: str, row: int
) -> UnreadableError:
    return UnreadableError(
        check,
        f'"{header}" is not used, and holds "{shortened(text)}", {consequence}',
        f'To use it, {use}. If it does not matter, put ignore = ["{header}"] in a mapping.',
        row,
        header,
        text,
    )


def _with_a_figure(rows: pl.DataFrame, recipe: Recipe) -> pl.DataFrame:
    """A row whose count is blank adds no fish, unless a blank there is one fish."""
    figures = [source for name, source in recipe.plan.sources.items() if name in _FIGURES]
    if not figures or any(source.field.default for source in figures):
        return rows
    filled = [each_distinct(rows[it.columns[0]], comparable, pl.String()) != "" for it in figures]
    return rows.filter(pl.any_horizontal(filled))


def _are_species_codes(header: str, values: Collection[str], at_a_glance: bool) -> bool:
    """Such as CK and CO, or King and Red, of which no one alone is surely a species."""
    name = " ".join(words(header))
    if not may_name_species(header) or _NOT_OF_SPECIES.search(name):
        return False
    coded = re.search(r"\b(code|sp|spp|spec|species)\b", name)
    found = [species_and_run(text) if coded or not text.isdigit() else None for text in values]
    species = {one[0] for one in found if one} - {UNIDENTIFIED}
    return len(species) > 1 and (at_a_glance or all(found))


def _species_in(header: str, test: Callable[[str], object] = is_plainly_species) -> str | None:
    found = (species_and_run(word) for word in words(header) if test(word))
    return next((one[0] for one in found if one), None)


def _holds_fish_left_out(header: str, recipe: Recipe) -> bool:
    """Whether a column names a species, and is no other view of a column that is read."""
    species = _species_in(header)
    read = [
        recipe.layout.headers[column]
        for name, columns in recipe.by_species.items()
        if species and name.endswith(species)
        for column in columns.values()
    ]
    restates = any(_RESTATES.search(" ".join(words(text))) for text in [header, *read[:1]])
    return bool(species) and not (read and restates)


def of_table(cells: pl.DataFrame, recipe: Recipe, unused: Collection[str]) -> Questions:
    """`cells` are the first rows of a file, or all those of several small ones."""
    free = {name: header for name, header in recipe.kept.items() if header in unused}
    yield from _of_headers(recipe)
    yield from _of_sums(cells, recipe, free)
    yield from _of_date_order(cells, recipe)
    yield from _of_joined_counts(cells, recipe)


def _of_headers(recipe: Recipe) -> Questions:
    """A column that is read, under a header that says that it holds something else."""
    table = recipe.table
    for name, source in recipe.plan.sources.items():
        rule = recipe.block.rules.get(name)
        if source.scale != 1 or (rule and (rule.recode or rule.how != "from")):
            continue
        said, found = " ".join(words(source.header)), None
        if name in _FIGURES:
            found = re.search(rf"\b({SCALED}|{RUNNING})\b", said)
            if not found and (above := _group_above(recipe, source.header)):
                found = re.fullmatch(rf"{SCALED}|{RUNNING}|jacks?", " ".join(words(above)))
            meant = "each row's own adults, one by one"
        elif source.field.kind == Kind.AGE and not source.unit:
            found, meant = _PART_OF_AN_AGE.search(said), "total ages"
        if found:
            yield UnreadableError(
                "header_says_otherwise",
                f'"{source.header}" is headed "{found[0]}", but is read as {meant}',
                f"Give columns.{name} another column, a scale or a recode in a mapping (--map). "
                "If it is read rightly, change the header.",
                table.header_row,
                source.header,
                found[0],
            )


def _group_above(recipe: Recipe, header: str) -> str:
    """The cell over a header, unless it is in the first column, where titles stand."""
    table = recipe.table
    if table.header_row < 2 or header not in table.headers[1:]:
        return ""
    at = table.headers.index(header)
    return "".join(table.sheet.head[table.header_row - 2][at : at + 1])


def _of_sums(cells: pl.DataFrame, recipe: Recipe, free: dict[str, str]) -> Questions:
    """A count that is the sum of other columns, which are not all adults of one species."""
    sources = recipe.plan.sources
    count = next((sources[name] for name in ("count", "estimate", "live") if name in sources), None)
    if not count or len(count.columns) > 1:
        return
    species = {n: s for n, header in free.items() if (s := _species_in(header, str.isalpha))}
    sexes = [name for name, header in free.items() if _OF_A_SEX.fullmatch(header_key(header))]
    sums = []
    if len(set(species.values())) > 1 and "species" not in sources:
        sums.append(("several species", list(species), list(species)))
    if sexes and "jacks" in sources:
        jacks = sources["jacks"].columns[0]
        sums.append(("adults and jacks", [*sexes, jacks], [jacks]))
    for what, parts, telling in sums:
        number = {
            name: pl.col(name).str.replace_all(r"[\s,]", "").cast(pl.Float64, strict=False)
            for name in (count.columns[0], *parts)
        }
        total = number[count.columns[0]]
        mixed = pl.any_horizontal((number[name] > 0) & (number[name] < total) for name in telling)
        rows = cells.filter(mixed, pl.sum_horizontal(number[name] for name in parts) == total)
        for text, row in rows.select(count.columns[0], ROW).head(1).iter_rows():
            yield UnreadableError(
                "count_is_a_sum",
                f'"{count.header}" holds {text}, the sum of the columns of {what}, but is read as '
                "the population's adults",
                f"Give columns.{count.field.name} the right column, or a sum, in a mapping "
                f'(--map). To read a column for each species, put ignore = ["{count.header}"].',
                row,
                count.header,
                text,
            )


def _of_date_order(cells: pl.DataFrame, recipe: Recipe) -> Questions:
    """23/09/01, 23/09/02 and 23/09/03 are three days running, or one day in three years."""
    date = recipe.plan.sources.get("date")
    if not date or recipe.block.date_order:
        return
    texts = cells[date.columns[0]]
    if not texts.gather_every(1 + len(texts) // _SAMPLE).str.contains(_YEAR_AT_EITHER_END).any():
        return
    texts = texts.unique(maintain_order=True).drop_nulls()
    texts = texts.filter(texts.str.contains(_YEAR_AT_EITHER_END))
    first, last = (texts.str.extract(_YEAR_AT_EITHER_END, end).n_unique() for end in (1, 2))
    if last > 2 * first and all(hasattr(parse_date(text, YEAR_FIRST), "year") for text in texts):
        yield UnreadableError(
            "year_may_be_first",
            f'dates such as "{texts[0]}" are read as the same few days in {last} years',
            "If the year comes first, say --dates year-first. If not, give their order likewise.",
            cells.filter(pl.col(date.columns[0]) == texts[0])[ROW][0],
            date.header,
            texts[0],
        )


def _of_joined_counts(cells: pl.DataFrame, recipe: Recipe) -> Questions:
    """A visit's own count, set beside each of its fish, is counted once for each."""
    table, block = recipe.table, recipe.block
    if not isinstance(table, JoinedTable) or block.distinct or block.one_row_per:
        return
    again = cells.unique(ROW, maintain_order=True).filter(
        ~pl.struct(table.keys).is_first_distinct()
    )
    for name, source in recipe.plan.sources.items():
        if name in _FIGURES and source.header in table.headers[len(table.detail.headers) :]:
            some = again.filter(pl.col(source.columns[0]).str.contains("[1-9]"))
            for text, row in some.select(source.columns[0], ROW).head(1).iter_rows():
                yield UnreadableError(
                    "joined_count_repeats",
                    f'"{source.header}" is from "{table.name}", so its {text} counts again for '
                    "each row that is joined to it",
                    f'Put ignore = ["{source.header}"] in the mapping, or merge the rows with '
                    "one_row_per.",
                    row,
                    source.header,
                    text,
                )
