"""Unused columns that would change the answer, told by their header or by their values."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from kype.expectations.definition import RecordType
from kype.expectations.species import is_plainly_species, is_run
from kype.warehouse.reading.columns.by_values import are_species, is_of_remarks, may_name_species
from kype.warehouse.reading.columns.sources import Plan
from kype.warehouse.reading.notation.headers import words
from kype.warehouse.reading.notation.numbers import unit_factor
from kype.warehouse.reading.notation.words import code_spellings, folded, parse_flag

_UNCERTAINTY = re.compile(
    r"\b(se|sd|cv|std ?err(or)?|standard (error|deviation)|var|variance|[lu]c[il]"
    r"|(lower|upper) ?(\d\d )?(percent )?(limit|bound|c[il]|\d\d)|c[il] (lower|upper|low|high))\b"
)
_PLACE = re.compile(
    r"\b(sites?|areas?|sections?|reach|zone|access|ramp|launch|location|stream|river|creek"
    r"|bridge|park|lot|hole|upper|lower|middle)\b"
)
_NOT_ADULTS = re.compile(r"(mini)?jacks?|jills?|juv(enile)?s?|smolts?|parr|fry|kelts?|precocious")
_ADULTS = re.compile(r"adults?|(fe)?males?|[amfu]|unk(nown)?|spawners?|bright|mature")
_NO_REDD = re.compile(r"(not|nolonger)(visible|aredd|measurable)|test(dig|redd)|gone|falseredd")
_NOT_A_COUNT = re.compile(r"cumulative|runningtotal|thousands?|hundreds?|millions?|x1,?000|1,?000s")
_WHAT_WAS_SEEN = re.compile(r"live|alive|dead|carcass(es)?|redds?")
_CODED = ("unit", "direction", "length_type", "source")
# Codes that are also ordinary words for something else, or that often mean no harm.
_INNOCENT_CODES = frozenset({"boat", "weir", "fence", "out"})
# What a standard error may be of, other than the count's own header.
_OF_THE_FIGURE = frozenset(
    {"of", "the", "percent", "95", "count", "estimate", "est", "total", "escapement", "abundance"}
    | {"spawners", "fish", "catch", "harvest", "passage", "daily", "n", "adults", "kept"}
)


@dataclass(frozen=True)
class Column:
    header: str
    values: frozenset[str]  # its distinct filled cells; none if it has too many to be codes
    is_numeric: bool
    varies_within_an_area: bool

    @property
    def name(self) -> str:
        return " ".join(words(self.header))

    def holding(self, test: Callable[[str], object]) -> str | None:
        return min(filter(test, self.values), default=None)


@dataclass(frozen=True)
class Doubt:
    check: str
    value: str | None  # a cell that shows it
    consequence: str  # follows the header and the value
    use: str  # how to use the column


def doubts(column: Column, plan: Plan, at_a_glance: bool = False) -> Iterator[Doubt]:
    """`at_a_glance`: one value is enough, as when the column is that of several files."""
    if is_of_remarks(column.header):
        return
    lacking = set(plan.record_type.columns) - set(plan.sources)
    yield from _of_species(column, plan, lacking, at_a_glance)
    yield from _of_codes(column, plan, lacking, at_a_glance)
    yield from _of_what_is_counted(column, plan, lacking, at_a_glance)
    yield from _of_places_and_errors(column, plan, lacking)


def _as(field: str, column: Column) -> str:
    return f'put columns.{field} = "{column.header}" in a mapping (--map)'


def _of_species(
    column: Column, plan: Plan, lacking: set[str], at_a_glance: bool
) -> Iterator[Doubt]:
    if not may_name_species(column.header):
        return
    species = column.holding(is_plainly_species)
    if "species" in lacking and species and (at_a_glance or are_species(column.values)):
        consequence = "a species, but every row would count as the population's own"
        yield Doubt("unused_species", species, consequence, _as("species", column))
    runs = {folded(text) for text in column.values if len(text) > 3 and is_run(text)}
    has_middle = column.holding(lambda text: text.lower() in ("mid", "middle", "peak"))
    if has_middle or not re.search(r"\b(run|race|stock)", column.name):  # parts of one season
        runs -= {"early", "late"}
    of_anglers = "anglers" in plan.sources and "season" in column.name
    if (
        "run" in lacking
        and not of_anglers
        and len(runs) > 1
        and (at_a_glance or 2 * len(runs) > len(column.values))
    ):
        consequence = "one of several runs, which would be counted as one"
        yield Doubt("unused_run", column.holding(is_run), consequence, _as("run", column))


def _of_codes(column: Column, plan: Plan, lacking: set[str], at_a_glance: bool) -> Iterator[Doubt]:
    """Values that are the codes of a column which the file lacks, and are not its default."""
    for field in (plan.record_type[name] for name in _CODED if name in lacking):
        length = plan.sources.get("length_mm")
        if field.name == "length_type" and (not length or length.length_type):
            continue
        codes = {text: code_spellings(field).get(folded(text)) for text in column.values}
        telling = [
            t for t, code in codes.items() if code not in (None, field.default) and len(t) > 2
        ]
        telling = [text for text in telling if folded(text) not in _INNOCENT_CODES]
        if telling and (at_a_glance or 2 * sum(map(bool, codes.values())) > len(codes)):
            consequence = f"but every row would be read with {field.name} = {field.default}"
            yield Doubt(f"unused_{field.name}", min(telling), consequence, _as(field.name, column))
    for name, source in plan.sources.items():
        unit = source.field.unit
        if unit and source.scale == 1 and re.search(r"\b(units?|uom)\b", column.name):
            read_in = source.unit or unit
            others = [t for t in column.values if unit_factor(t.lower(), read_in) not in (None, 1)]
            if others:
                use = f"give columns.{name} its unit in a mapping (--map), and ignore this column"
                yield Doubt(
                    "unused_unit", min(others), f"but {name} would be read in {read_in}", use
                )


def _of_what_is_counted(
    column: Column, plan: Plan, lacking: set[str], at_a_glance: bool
) -> Iterator[Doubt]:
    record_type = plan.record_type
    if not _counts_fish(record_type):
        return

    def holding(pattern: re.Pattern[str]) -> str | None:
        return column.holding(lambda text: pattern.fullmatch(folded(text)))

    choose = f'choose the rows with where = {{ "{column.header}" = ... }} in a mapping (--map)'
    flagged = re.search(r"\bjacks?\b", column.name) and all(
        isinstance(parse_flag(text), bool) for text in column.values
    )
    stages = sum(
        bool(_NOT_ADULTS.fullmatch(t) or _ADULTS.fullmatch(t)) for t in map(folded, column.values)
    )
    of_stages = at_a_glance or 2 * stages > len(column.values)
    young = (of_stages and holding(_NOT_ADULTS)) or (
        flagged and column.holding(lambda t: parse_flag(t) is True)
    )
    is_jack = young and (flagged or "jack" in young.lower())
    if young and not (is_jack and "jack" in plan.sources):
        use = _as("jack", column) if is_jack and "jack" in lacking else choose
        yield Doubt("unused_life_stage", young, "but every row would count as adults", use)
    if scaled := holding(_NOT_A_COUNT):
        use = f"{choose}, or scale the count there"
        yield Doubt(
            "unused_unit", scaled, "but each number would be read as that row's own fish", use
        )
    if record_type.name == "sightings" and (gone := holding(_NO_REDD)):
        yield Doubt("unused_status", gone, "but every row would count as seen", choose)
    kinds = {folded(text) for text in column.values if _WHAT_WAS_SEEN.fullmatch(folded(text))}
    if (
        len(kinds) > 1
        and record_type.name in ("surveys", "sightings")
        and "kind" not in plan.sources
    ):
        use = f"load the file as sightings, and {_as('kind', column)}"
        yield Doubt("unused_kind", holding(_WHAT_WAS_SEEN), "but all rows would count alike", use)


def _of_places_and_errors(column: Column, plan: Plan, lacking: set[str]) -> Iterator[Doubt]:
    record_type = plan.record_type
    if (
        record_type.name == "creel_counts"
        and "site" in lacking
        and column.values
        and column.varies_within_an_area
    ):
        placed = sum(bool(_PLACE.search(" ".join(words(text)))) for text in column.values)
        if _PLACE.search(column.name) or 2 * placed > len(column.values):
            consequence = "one of several places, but each count would stand for its whole area"
            use = f"{_as('site', column)}, or columns.area if each has its own season"
            yield Doubt("unused_area", min(column.values), consequence, use)
    errors = [name for name in record_type.columns if name in ("se", "cv", "ci_lower", "kept_se")]
    if errors and lacking >= set(errors) and column.is_numeric and _is_an_error(column, plan):
        field = "cv" if "cv" in errors and "cv" in words(column.header) else errors[0]
        limits = "ci_lower" in errors and re.search(r"lower|upper|c[il]\b", column.name)
        use = "name it and its fellow columns.ci_lower and columns.ci_upper in a mapping (--map)"
        consequence = "which looks like a measure of error, but the figures would be taken as exact"
        yield Doubt("unused_error", None, consequence, use if limits else _as(field, column))


def _is_an_error(column: Column, plan: Plan) -> bool:
    """ "SE" and "Escapement CV" are errors of the figure; "Temperature SD" is not."""
    figures = (plan.sources[n].header for n in ("count", "estimate", "kept") if n in plan.sources)
    allowed = _OF_THE_FIGURE.union(*map(words, figures))
    rest, found = _UNCERTAINTY.subn("", column.name)
    return bool(found) and allowed >= set(rest.split())


def _counts_fish(record_type: RecordType) -> bool:
    counts = {"count", "live", "estimate", "kept", "landed"} & set(record_type.columns)
    return bool(counts) and "species" in record_type.columns
