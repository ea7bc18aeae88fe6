"""Unknown columns that cannot be passed over, since they change what a row stands for."""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NoReturn

import polars as pl

from kype.warehouse.reading.formats.sheet import HEAD_ROWS, ROW
from kype.warehouse.reading.mapping.conditions import comparable
from kype.warehouse.reading.notation.headers import fallback_field, header_key, words
from kype.warehouse.reading.notation.numbers import readings
from kype.warehouse.reading.notation.words import MISSING, SPACES, folded, trimmed
from kype.warehouse.reading.problems import UnreadableError, shortened
from kype.warehouse.reading.proposing.guessing import is_serial
from kype.warehouse.reading.rows import questions
from kype.warehouse.reading.rows.recipe import Recipe
from kype.warehouse.reading.rows.telling_columns import Column, doubts

_FISH = (
    "fish|salmon|adults?|jacks|(fe)?males|carcass(es)?|dead|(un)?(tagged|marked)|released|caught"
    "|recovered|inspected|examined|sampled"
)
_TALLY = re.compile(
    rf"(total|n|no|noof|tally|freq|frequency)|(total|n|no|noof)?({_FISH})+(count|total)?"
)
_SPECIES = re.compile(r"(species|spp?)(code|name)?")
_REDD_NUMBER = re.compile(r"(redd|flag|nest)(id|no|name|code|label|tag)")
_VEHICLES = re.compile(r"(no|noof|n)?(?P<unit>car|vehicle|trailer|boat(?=s))s?(count)?")
_OF_ONE_FISH = {"tag_id", "scale_id", "length_mm", "redd_id", "live", "dead", "redds", "new_redds"}
# A column with more distinct values than this holds no codes.
_MOST_CODES = 40


def may_be_tallied(recipe: Recipe) -> bool:
    """Whether only the run of its own rows can tell a count from a serial number."""
    return bool(_tally_columns(recipe))


def checked_chunks(
    recipe: Recipe,
    chunks: Iterator[pl.DataFrame],
    unused: Collection[str],
    asked: list[UnreadableError],
    joined: bool = False,
) -> Iterator[pl.DataFrame]:
    """`unused` are the headers that no block reads. `joined`: the rows are of several files.

    What is only worth a warning is added to `asked`, perhaps once for each chunk.
    """
    tallies = _tally_columns(recipe)
    species = _unknown(recipe, _SPECIES) if "species" not in recipe.plan.record_type.columns else []
    first_species: dict[tuple[str, str], tuple[str, int]] = {}
    for number, cells in enumerate(chunks):
        if joined or not number:
            asked += questions.of_table(cells if joined else cells.head(HEAD_ROWS), recipe, unused)
        for name in tallies:
            _refuse_tally(cells, name, recipe.kept[name])
        _refuse_vehicles_as_anglers(cells, recipe)
        for name in species:
            _refuse_second_species(cells, name, recipe, first_species)
        for name, header in recipe.kept.items():
            if header in unused:
                texts = _refuse_telling_values(cells, name, header, recipe, joined)
                _refuse_by_header(cells, name, header, recipe)
                asked += questions.of_unused_column(cells, name, texts, recipe, joined)
        yield cells


def _refuse(check: str, problem: str, use: str, cells: pl.DataFrame, header: str) -> NoReturn:
    """`cells` are a column and the row numbers, from the first row that shows the problem."""
    raise questions.unused_column(check, problem, use, header, *cells.row(0))


def _refuse_telling_values(
    cells: pl.DataFrame, name: str, header: str, recipe: Recipe, joined: bool
) -> list[str]:
    """Gives the distinct cells that it judged by."""
    few = cells[name].head(10 * _MOST_CODES).n_unique() <= _MOST_CODES
    distinct = (cells[name] if few else cells[name].head(_MOST_CODES)).unique().drop_nulls()
    texts = {trimmed(text): text for text in distinct.head(20 * _MOST_CODES) if comparable(text)}
    numeric = any(readings(text, {}) for text in texts) and not all(map(_is_zero, texts))
    area = recipe.plan.sources.get("area")
    varies = (
        area
        and cells.select(pl.col(name).drop_nulls().n_unique().over(area.columns).max() > 1).item()
    )
    column = Column(header, frozenset(texts if few or joined else ()), numeric, bool(varies))
    for doubt in doubts(column, recipe.plan, joined):
        shown = [texts[doubt.value]] if doubt.value else list(texts.values())
        rows = cells.filter(pl.col(name).is_in(shown)).select(name, ROW)
        _refuse(doubt.check, doubt.consequence, doubt.use, rows, header)
    return list(texts.values())


def _is_zero(text: str) -> bool:
    return readings(text, {}) == [0]


def _refuse_by_header(cells: pl.DataFrame, name: str, header: str, recipe: Recipe) -> None:
    record_type, sources, key = recipe.plan.record_type, recipe.plan.sources, header_key(header)
    text = pl.col(name).str.strip_chars(SPACES)
    rows = cells.select(name, ROW)
    if record_type.name == "surveys" and _REDD_NUMBER.fullmatch(key):
        # Each reach may number its redds afresh, and so may each year.
        places = [sources[it].columns[0] for it in ("population", "reach_id") if it in sources]
        year = pl.col(sources["date"].columns[0]).str.extract(r"\b(\d{4})\b").alias("year")
        again = cells.filter(
            ~pl.struct(text, year, *set(places)).is_first_distinct(),
            ~text.str.to_lowercase().is_in(list(MISSING)),
        ).select(name, ROW)
        if again.height:
            problem = "a redd that is in an earlier row too, and would be counted again"
            _refuse("unused_redd_id", problem, "load the file as sightings", again, header)
    if "downstream" not in sources and fallback_field(header, record_type) == "downstream":
        went_down = rows.filter(text.cast(pl.Float64, strict=False) != 0)
        if went_down.height and not _is_net(cells, name, recipe):
            use = f'put columns.downstream = "{header}" in a mapping (--map), unless count is net'
            _refuse("unused_direction", "fish that would not be taken off", use, went_down, header)


def _is_net(cells: pl.DataFrame, down: str, recipe: Recipe) -> bool:
    """Whether the count says that it is net, or is another column less this one."""
    count = recipe.plan.sources["count"]
    numbers = cells.select(pl.exclude(ROW).cast(pl.Float64, strict=False).fill_null(0))
    up = numbers[count.columns[0]] + numbers[down].abs()
    others = (numbers[name] for name in recipe.layout.headers if name != down)
    return "net" in words(count.header) or any((other == up).all() for other in others)


def _refuse_vehicles_as_anglers(cells: pl.DataFrame, recipe: Recipe) -> None:
    """The count is under a header such as "Trailers", or only numbers the counts beside one."""
    plan = recipe.plan
    if plan.record_type.name != "creel_counts" or "unit" in plan.sources:
        return
    count = plan.sources["count"]
    numbered = is_serial([trimmed(text or "") for text in cells[count.columns[0]].head(200)])
    for header in (count.header, *(recipe.unknown if numbered else ())):
        if found := _VEHICLES.fullmatch(header_key(header)):
            unit = {"vehicle": "car"}.get(found["unit"], found["unit"]) + "s"
            raise UnreadableError(
                "unused_unit",
                f'"{header}" counts {unit}, but "{count.header}" would be read as anglers',
                f'Put columns.count = "{header}" and columns.unit = {{ value = "{unit}" }} in a '
                'mapping (--map), or unit = { value = "anglers" } if that is what they are.',
                recipe.table.header_row,
                header,
            )


def _unknown(recipe: Recipe, pattern: re.Pattern[str]) -> list[str]:
    return [
        name
        for name, label in recipe.kept.items()
        if label in recipe.unknown and pattern.fullmatch(header_key(label))
    ]


def _tally_columns(recipe: Recipe) -> list[str]:
    record_type, sources = recipe.plan.record_type, recipe.plan.sources
    one_fish_a_row = "count" in record_type.columns and record_type["count"].default == 1
    if not one_fish_a_row or "count" in sources or _OF_ONE_FISH & set(sources):
        return []
    return _unknown(recipe, _TALLY)


def _refuse_tally(cells: pl.DataFrame, name: str, header: str) -> None:
    numbers = cells[name].str.replace_all(r"[\s,]|\.0$", "").cast(pl.Int64, strict=False)
    filled = numbers.drop_nulls()
    # Fish that are numbered off go up by one, and may start again each day.
    serial = len(filled) > 2 and all(b in (a + 1, 1) for a, b in pairwise(filled))
    several = (numbers > 1).fill_null(False)
    if several.any() and not (serial and filled.n_unique() > 2):
        row, text = cells.filter(several).select(ROW, name).row(0)
        raise UnreadableError(
            "unused_count",
            f'"{header}" holds {trimmed(text)}, which looks like a number of fish, '
            "but each row would count as one",
            'If it counts fish, rename it "count", or sum or unpivot it in a mapping. '
            f'If not, put ignore = ["{header}"] in a mapping (--map).',
            row,
            header,
            text,
        )


def _refuse_second_species(
    cells: pl.DataFrame, name: str, recipe: Recipe, first: dict[tuple[str, str], tuple[str, int]]
) -> None:
    source = recipe.plan.sources.get("population")
    population = pl.col(source.columns[0]).fill_null("") if source else pl.lit("")
    pairs = cells.select(population.alias("population"), pl.col(name).fill_null(""), ROW)
    distinct = pairs.unique(["population", name], keep="first", maintain_order=True)
    for owner, text, row in distinct.iter_rows():
        if trimmed(text).lower() in MISSING:
            continue
        usual, usual_row = first.setdefault((name, folded(owner)), (text, row))
        if folded(text) != folded(usual):
            header = recipe.kept[name]
            raise UnreadableError(
                "mixed_species",
                f'"{shortened(text)}" would be counted with the "{shortened(usual)}" of row '
                f"{usual_row}, as one population",
                f'Give each species its own population, or put where = {{ "{header}" = '
                f'"{trimmed(usual)}" }} in a mapping (--map). If they are one species, put '
                f'ignore = ["{header}"].',
                row,
                header,
                text,
            )
