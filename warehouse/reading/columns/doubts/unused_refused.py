"""Unused columns that would change the answer, and so refuse a load."""

import re
from collections.abc import Callable
from functools import partial
from itertools import pairwise

import polars as pl

from kype.expectations.records import RECORD_TYPES
from kype.expectations.species import is_plainly_species, is_run
from kype.warehouse.reading.columns.by_values import are_species, may_name_species
from kype.warehouse.reading.columns.doubts.doubt import (
    CHOOSE,
    NAME_IT,
    Clue,
    Column,
    Doubt,
)
from kype.warehouse.reading.formats.sheet import ROW
from kype.warehouse.reading.notation.headers import fallback_field, words
from kype.warehouse.reading.notation.numbers import readings, unit_factor
from kype.warehouse.reading.notation.words import (
    MISSING,
    SPACES,
    code_spellings,
    folded,
    parse_flag,
    trimmed,
)
from kype.warehouse.reading.problems import shortened

_FISH = (
    "fish|salmon|adults?|jacks|(fe)?males|carcass(es)?|dead|(un)?(tagged|marked)|released|caught"
    "|recovered|inspected|examined|sampled"
)
_TALLY = rf"(total|n|no|noof|tally|freq|frequency)|(total|n|no|noof)?({_FISH})+(count|total)?"
_UNCERTAINTY = (
    r"\b(se|sd|cv|std ?err(or)?|standard (error|deviation)|var|variance|[lu]c[il]"
    r"|(lower|upper) ?(\d\d )?(percent )?(limit|bound|c[il]|\d\d)|c[il] (lower|upper|low|high))\b"
)
_PLACE = (
    r"\b(sites?|areas?|sections?|reach|zone|access|ramp|launch|location|stream|river|creek"
    r"|bridge|park|lot|hole|upper|lower|middle)\b"
)
_NOT_ADULTS = r"(mini)?jacks?|jills?|juv(enile)?s?|smolts?|parr|fry|kelts?|precocious"
_ADULTS = r"adults?|(fe)?males?|[amfu]|unk(nown)?|spawners?|bright|mature"
# Codes that are also ordinary words for something else, or that often mean no harm.
_INNOCENT_CODES = ("boat", "weir", "fence", "out")
# What a standard error may be of, other than the count's own header.
_OF_THE_FIGURE = frozenset(
    {"of", "the", "percent", "95", "count", "estimate", "est", "total", "escapement", "abundance"}
    | {"spawners", "fish", "catch", "harvest", "passage", "daily", "n", "adults", "kept"}
)
_ERRORS = ("se", "cv", "ci_lower", "kept_se")
_OF_ONE_FISH = ("tag_id", "scale_id", "length_mm", "redd_id", "live", "dead", "redds", "new_redds")


def _types_with(*fields: str) -> set[str]:
    return {name for name, it in RECORD_TYPES.items() if not set(fields).isdisjoint(it.columns)}


_COUNTING_FISH = _types_with("count", "live", "estimate", "kept", "landed") & _types_with("species")


def _codes_like(column: Column, pattern: str) -> list[str]:
    return [code for code in column.codes if re.fullmatch(pattern, folded(code))]


def _are_most(some: int, column: Column) -> bool:
    return 2 * some > len(column.codes)


def _holding(pattern: str) -> Callable[[Column], Clue | None]:
    return lambda column: column.first_code(_codes_like(column, pattern))


def _tally(column: Column) -> Clue | None:
    is_one_fish_a_row = column.planning.plan.record_type["count"].default == 1
    if not (is_one_fish_a_row and re.fullmatch(_TALLY, column.key)):
        return None
    texts = column.cells[column.name].str.replace_all(r"[\s,]|\.0$", "")
    numbers = texts.cast(pl.Int64, strict=False)
    filled = numbers.drop_nulls()
    # Fish that are numbered off go up by one, and may start again each day.
    is_serial = filled.n_unique() > 2 and all(b in (a + 1, 1) for a, b in pairwise(filled))
    return None if is_serial else column.first_row(numbers > 1)


def _second_species(column: Column) -> Clue | None:
    if not re.fullmatch(r"(species|spp?)(code|name)?", column.key):
        return None
    source = column.sources.get("population")
    population = pl.col(source.columns[0]).fill_null("") if source else pl.lit("")
    pairs = column.cells.select(population.alias("population"), column.name, ROW).drop_nulls()
    distinct = pairs.unique(["population", column.name], keep="first", maintain_order=True)
    for owner, text, row in distinct.iter_rows():
        if trimmed(text).lower() not in MISSING:
            usual, its_row = column.remembered.setdefault(folded(owner), (text, row))
            if folded(text) != folded(usual):
                return Clue(text, row, {"usual": shortened(usual), "its_row": its_row})
    return None


def _species(column: Column) -> Clue | None:
    if not (may_name_species(column.header) and are_species(column.codes)):
        return None
    return column.first_code(filter(is_plainly_species, column.codes))


def _runs(column: Column) -> Clue | None:
    runs = {folded(code) for code in column.codes if len(code) > 3 and is_run(code)}
    if _codes_like(column, "mid|middle|peak") or not re.search(r"\b(run|race|stock)", column.title):
        runs -= {"early", "late"}  # parts of one season
    of_anglers = "anglers" in column.sources and "season" in column.title
    several = len(runs) > 1 and _are_most(len(runs), column)
    if several and not of_anglers and may_name_species(column.header):
        return column.first_code(filter(is_run, column.codes))
    return None


def _codes_of(name: str, column: Column) -> Clue | None:
    """The codes of a field which the file lacks, other than its default."""
    field, length = column.planning.plan.record_type[name], column.sources.get("length_mm")
    if name == "length_type" and (not length or length.length_type):
        return None
    spellings = code_spellings(field)
    known = [code for code in column.codes if folded(code) in spellings]
    telling = (
        code
        for code in known
        if spellings[folded(code)] != field.default
        and len(code) > 2
        and folded(code) not in _INNOCENT_CODES
    )
    return (
        column.first_code(telling, default=field.default) if _are_most(len(known), column) else None
    )


def _another_unit(column: Column) -> Clue | None:
    for name, source in column.sources.items():
        if source.field.unit and source.scale == 1 and re.search(r"\b(units?|uom)\b", column.title):
            unit = source.unit or source.field.unit
            others = [it for it in column.codes if unit_factor(it.lower(), unit) not in (None, 1)]
            if others:
                return column.first_code(others, field=name, unit=unit)
    return None


def _not_adults(column: Column) -> Clue | None:
    of_stages = _are_most(len(_codes_like(column, f"{_NOT_ADULTS}|{_ADULTS}")), column)
    young = _codes_like(column, _NOT_ADULTS) if of_stages else []
    flags = {code: parse_flag(code) for code in column.codes}
    of_jacks = bool(young) and "jack" in min(young).lower()
    if re.search(r"\bjacks?\b", column.title) and set(flags.values()) <= {True, False}:
        young, of_jacks = [code for code, is_jack in flags.items() if is_jack], True
    if of_jacks and "jack" in column.sources:
        return None
    use = NAME_IT if of_jacks and "jack" in column.planning.plan.record_type.columns else CHOOSE
    return column.first_code(young, use=use.format(field="jack", header=column.header))


def _live_and_dead(column: Column) -> Clue | None:
    kinds = _codes_like(column, r"live|alive|dead|carcass(es)?|redds?")
    return column.first_code(kinds) if len(set(map(folded, kinds))) > 1 else None


def _places_within_an_area(column: Column) -> Clue | None:
    placed = sum(bool(re.search(_PLACE, " ".join(words(code)))) for code in column.codes)
    if not (re.search(_PLACE, column.title) or _are_most(placed, column)):
        return None
    in_its_area = pl.col(column.name).drop_nulls().n_unique().over(column.sources["area"].columns)
    return column.first_code(column.codes) if column.first_row(in_its_area > 1) else None


def _error_of_the_figure(column: Column) -> Clue | None:
    """ "SE" and "Escapement CV" are errors of the figure; "Temperature SD" is not."""
    figures = [
        column.sources[n].header for n in ("count", "estimate", "kept") if n in column.sources
    ]
    rest, found = re.subn(_UNCERTAINTY, "", column.title)
    if not found or not _OF_THE_FIGURE.union(*map(words, figures)) >= set(rest.split()):
        return None
    numbers = [readings(trimmed(text), {}) for text in column.texts]
    if not any(numbers) or all(it == [0] for it in numbers):
        return None
    errors = [name for name in column.planning.plan.record_type.columns if name in _ERRORS]
    field = "cv" if "cv" in errors and "cv" in words(column.header) else errors[0]
    use = NAME_IT.format(field=field, header=column.header)
    if "ci_lower" in errors and re.search(r"lower|upper|c[il]\b", column.title):
        use = "name it and its fellow columns.ci_lower and columns.ci_upper in a mapping (--map)"
    return column.first_row(pl.col(column.name).is_in(column.texts), use=use)


def _redd_seen_again(column: Column) -> Clue | None:
    if not re.fullmatch(r"(redd|flag|nest)(id|no|name|code|label|tag)", column.key):
        return None
    # Each reach may number its redds afresh, and so may each year.
    sources, redd = column.sources, pl.col(column.name).str.strip_chars(SPACES)
    places = {sources[it].columns[0] for it in ("population", "reach_id") if it in sources}
    year = pl.col(sources["date"].columns[0]).str.extract(r"\b(\d{4})\b").alias("year")
    again = ~pl.struct(redd, year, *places).is_first_distinct()
    return column.first_row(again & ~redd.str.to_lowercase().is_in(list(MISSING)))


def _fallbacks(column: Column) -> Clue | None:
    """Unless the count says that it is net, or is another column less this one."""
    if fallback_field(column.header, column.planning.plan.record_type) != "downstream":
        return None
    count, down = column.sources["count"], column.name
    numbers = column.cells.select(pl.exclude(ROW).cast(pl.Float64, strict=False).fill_null(0))
    up = numbers[count.columns[0]] + numbers[down].abs()
    others = (numbers[name] for name in column.planning.layout.headers if name != down)
    if "net" in words(count.header) or any((other == up).all() for other in others):
        return None
    return column.first_row(
        pl.col(down).str.strip_chars(SPACES).cast(pl.Float64, strict=False) != 0
    )


_refusal = partial(Doubt, refuses=True)

EVEN_IF_ANOTHER_BLOCK_READS_IT = (
    _refusal(
        "unused_count",
        _tally,
        "which looks like a number of fish, but each row would count as one",
        'rename it "count", or sum or unpivot it in a mapping (--map)',
        settled_by=("count", *_OF_ONE_FISH),
    ),
    _refusal(
        "mixed_species",
        _second_species,
        'which would be counted with the "{usual}" of row {its_row}, as one population',
        'give each species its own population, or put where = {{ "{header}" = "{usual}" }} in a '
        "mapping (--map)",
        RECORD_TYPES.keys() - _types_with("species"),
    ),
)

DOUBTS = (
    _refusal(
        "unused_species",
        _species,
        "a species, but every row would count as the population's own",
        settled_by=("species",),
    ),
    _refusal(
        "unused_run", _runs, "one of several runs, which would count as one", settled_by=("run",)
    ),
    *(
        _refusal(
            f"unused_{name}",
            partial(_codes_of, name),
            "but every row would be read with {field} = {default}",
            settled_by=(name,),
        )
        for name in ("unit", "direction", "length_type", "source")
    ),
    _refusal(
        "unused_unit",
        _another_unit,
        "but {field} would be read in {unit}",
        "give columns.{field} its unit in a mapping (--map), and ignore this column",
    ),
    _refusal(
        "unused_life_stage",
        _not_adults,
        "but every row would count as adults",
        "{use}",
        _COUNTING_FISH,
    ),
    _refusal(
        "unused_unit",
        _holding(r"cumulative|runningtotal|thousands?|hundreds?|millions?|x1,?000|1,?000s"),
        "but each number would be read as that row's own fish",
        CHOOSE + ", or scale the count there",
        _COUNTING_FISH,
    ),
    _refusal(
        "unused_status",
        _holding(r"(not|nolonger)(visible|aredd|measurable)|test(dig|redd)|gone|falseredd"),
        "but every row would count as seen",
        CHOOSE,
        ("sightings",),
    ),
    _refusal(
        "unused_kind",
        _live_and_dead,
        "but all rows would count alike",
        "load the file as sightings, and " + NAME_IT,
        ("surveys", "sightings"),
        ("kind",),
    ),
    _refusal(
        "unused_area",
        _places_within_an_area,
        "one of several places, but each count would stand for its whole area",
        NAME_IT + ", or columns.area if each has its own season",
        ("creel_counts",),
        ("site",),
    ),
    _refusal(
        "unused_error",
        _error_of_the_figure,
        "which looks like a measure of error, but the figures would be taken as exact",
        "{use}",
        _types_with(*_ERRORS),
        _ERRORS,
    ),
    _refusal(
        "unused_redd_id",
        _redd_seen_again,
        "a redd that is in an earlier row too, and would be counted again",
        "load the file as sightings",
        ("surveys",),
    ),
    _refusal(
        "unused_direction",
        _fallbacks,
        "fish that would not be taken off",
        NAME_IT + ", unless count is net",
        settled_by=("downstream",),
    ),
)
