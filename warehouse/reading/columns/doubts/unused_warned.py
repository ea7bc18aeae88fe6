"""Unused columns that may change the answer. Each can also be innocent, so gives a warning."""

import re
from collections.abc import Callable, Collection

import polars as pl

from kype.expectations.species import UNIDENTIFIED, species_and_run
from kype.warehouse.reading.columns.by_values import may_name_species, species_in_header
from kype.warehouse.reading.columns.doubts.doubt import (
    CHOOSE,
    FIGURES,
    IN_THE_HEAD,
    RUNNING,
    SCALED,
    Clue,
    Column,
    Doubt,
)
from kype.warehouse.reading.formats.sheet import ROW
from kype.warehouse.reading.notation.headers import words
from kype.warehouse.reading.notation.words import comparable, each_distinct

_YES, _NO = "yes|y|t|1|x", "no|n|f|0"
_SOME = r"(?!0*\.?0*$)[\d,]*\.?\d+ ?%?"  # a number other than zero
# Headers under which a letter or a word is of the crew's work, or of what came later.
_OF_OTHER_THINGS = re.compile(r"\b(initials?|month|day|grade|final|survey method)\b")
_RECODE = "give it to columns.{field} in a mapping (--map), with a recode"
_COUNTS = ("weir_counts", "passage_counts")
_WALKS = ("surveys", "sightings")
_FISH = ("marks", "recoveries", "fish_samples", "carcass_handlings", *_COUNTS, *_WALKS)
_NOT_OF_SPECIES = r"colou?r|tag|flag|mark|floy|dye|condition|initials|state|clip"
_RESTATES = rf"\b({RUNNING}|total|net|percent|se|cv|jacks?|goal)\b"


def _counted_with(column: Column, values: Collection[str]) -> Clue | None:
    """The first row that has one of these and adds fish. A blank count may be one fish, or none."""
    if not values:
        return None
    holds = pl.col(column.name).is_in([it for it in column.texts if comparable(it) in values])
    figures = [source for name, source in column.sources.items() if name in FIGURES]
    if figures and not any(source.field.default for source in figures):
        counts = (column.cells[source.columns[0]] for source in figures)
        holds &= pl.any_horizontal(
            each_distinct(it, comparable, pl.String()) != "" for it in counts
        )
    return column.first_row(holds)


def _like(*forms: tuple[str, ...]) -> Callable[[Column], Clue | None]:
    """Each form has a pattern for the header's words, and one for a whole cell. With a third, the
    column holds nothing else, and some of each: U and D are directions only together."""

    def find(column: Column) -> Clue | None:
        title = column.title or column.header
        for heading, cell, *other in () if _OF_OTHER_THINGS.search(title) else forms:
            if not re.search(heading, title):
                continue
            shown = {text for text in column.values if re.fullmatch(cell, text)}
            rest = column.values - shown
            if shown and (not other or (rest and all(re.fullmatch(other[0], it) for it in rest))):
                return _counted_with(column, shown)
        return None

    return find


def _species_codes(column: Column) -> Clue | None:
    """Such as CK and CO, or King and Red, of which no one alone is surely a species."""
    if not may_name_species(column.header) or re.search(_NOT_OF_SPECIES, column.title):
        return None
    coded = re.search(r"\b(code|sp|spp|spec|species)\b", column.title)
    found = [species_and_run(it) if coded or not it.isdigit() else None for it in column.values]
    if not all(found) or len({one[0] for one in found if one} - {UNIDENTIFIED}) < 2:
        return None
    first = column.cells[column.name].drop_nulls()[0]
    return _counted_with(column, column.values - {comparable(first)})


def _species_left_out(column: Column) -> Clue | None:
    """Beside a column for each species, one more that is no other view of any of them."""
    planning, species = column.planning, species_in_header(column.header)
    if not (species and planning.by_species):
        return None
    read = [
        " ".join(words(planning.layout.headers[at]))
        for name, columns in planning.by_species.items()
        if name.endswith(species)
        for at in columns.values()
    ]
    if read and re.search(_RESTATES, f"{column.title}, {read[0]}"):
        return None
    return _counted_with(column, [it for it in column.values if re.fullmatch(r"[1-9][\d,.]*", it)])


def _repeated_row(column: Column) -> Clue | None:
    again = ~pl.struct(pl.exclude(ROW)).is_first_distinct() & pl.col(column.name).is_not_null()
    return column.first_row(again) if column.key == "recoveryid" else None


def _afternoon(column: Column) -> Clue | None:
    time = column.sources["time"]
    if time.in_date or "pm" not in column.values:
        return None
    early = pl.col(time.columns[0]).str.contains(r"^\s*0?[1-9](:\d\d)*\s*$")
    is_pm = pl.col(column.name).str.contains(r"(?i)^\s*pm\s*$")
    return column.first_row(early & is_pm, time=time.header)


def _another_year(column: Column) -> Clue | None:
    """The year may be the run's, which is one less than that of a date after New Year."""
    if column.key != "year":
        return None
    date = column.sources["date"]
    dated = pl.col(date.columns[0]).str.extract(r"\b(\d{4})\b").cast(pl.Int32)
    stated = pl.col(column.name).str.extract(r"^\s*(\d{4})\b").cast(pl.Int32)
    return column.first_row(((dated - stated).abs() > 1) & IN_THE_HEAD, date=date.header)


DOUBTS = (
    Doubt(
        "unused_direction",
        _like(
            ("", r"d|dn|d/?s", r"u|up|u/?s"),
            (r"\b(sign|dir|direction)\b", "-1", r"\+?1"),
            (r"\b(dir|direction|heading|movement)\b", r"d|dn|d/?s|out"),
            (r"^(moved|moving|went|going|passed|swam) (back )?down", _SOME),
        ),
        "but every fish is counted as going up",
        "give it to columns.direction in a mapping (--map), or to downstream if it counts fish",
        _COUNTS,
        ("direction", "downstream"),
    ),
    Doubt(
        "unused_life_stage",
        _like(
            ("", "j|jk|grilse", "a|ad|adult|m|f|msw"),
            ("", r"jacks? ?[(<].*"),
            (r"^(is )?(jk|grilse)$", "yes|y|x"),
            (r"^(is )?adult$", "no|n"),
        ),
        "but jacks are not told from adults by it",
        CHOOSE + ", or give it to columns.jack where the records have that",
        _FISH,
        ("jack",),
    ),
    Doubt(
        "unused_life_stage",
        _like((r"^(is )?(jk|grilse)$", _YES), (r"^(is )?adult$", _NO)),
        "but jacks are not told from adults by it",
        _RECODE,
        ("marks", "recoveries", "fish_samples", "carcass_handlings"),
        ("jack",),
    ),
    Doubt(
        "unused_life_stage",
        _like((r"^(jacks included|includ(es|ing) jacks|of which jacks)$", _SOME)),
        "but jacks that are in the count are not taken off it",
        "give columns.count the adults alone in a mapping (--map)",
        ("weir_counts",),
    ),
    Doubt(
        "unused_unit",
        _like(
            ("", rf"(\w+ )?({SCALED}|{RUNNING})( \w+){{0,2}}"),
            ("", r"((fish|redds) ?)?(per |/)(mile|km|hour)"),
            (r"^((catch|count|harvest) )?(units?|uom)$", r"lbs?\.?|pounds|kg|tonnes|tons"),
        ),
        "but each number is read as that row's own fish",
        CHOOSE + ", or scale the count there",
        (*_COUNTS, "surveys", "reported_escapements", "removals", "harvest_cards"),
    ),
    Doubt(
        "unused_unit",
        _like(
            (r"\b(units?|type|measure|metric)\b", r"redds?( count)?|peak( live)? count|fish.days"),
            ("^sex$", "f|females?"),
        ),
        "but each figure is read as all the spawners",
        CHOOSE,
        ("reported_escapements",),
        ("from_index",),
    ),
    Doubt(
        "unused_unit",
        _like(("", r"(\w+ )?(trailers?|vehicles?|trucks?|cars|veh|trl)( count)?|\w+ boats")),
        "but every count is read as anglers",
        _RECODE,
        ("creel_counts",),
        ("unit",),
    ),
    Doubt(
        "unused_share_counted",
        _like(
            (r"^(hours|hrs) (counted|watched|sampled|reviewed)$", rf"(?!24$|1$){_SOME}"),
            (r"^(minutes|mins?) (counted|watched|sampled|reviewed)$", rf"(?!60$|1440$){_SOME}"),
            (r"^(expansion( factor)?|sampl(e|ing) (rate|fraction))$", rf"(?!1$){_SOME}"),
        ),
        "but each count is read as all the fish of its day or period",
        "scale it to a fraction as columns.share_counted in a mapping (--map), or load the "
        "file as passage_counts, unless the counts are already expanded",
        ("weir_counts",),
        ("share_counted", "se"),
    ),
    Doubt(
        "unused_interpolation",
        _like(
            ("", "interpolated|infilled|imputed"), (r"^(estimated|infilled|imputed)$", "yes|y|x")
        ),
        "but the count is read as observed",
        _RECODE,
        ("weir_counts",),
        ("interpolated",),
    ),
    Doubt(
        "unused_error",
        _like(
            (r"^((count|estimate|escapement) )?(std?|standard) ?dev$", _SOME),
            (r"^(9[05] (percent )?ci|[lu](c[il])? 9[05]|margin of error|moe|precision)$", _SOME),
            (r"^(\+/?-|±)$", _SOME),
        ),
        "which looks like a measure of error, but the figures are taken as exact",
        "scale it to a standard error as columns.se in a mapping (--map)",
        ("weir_counts", "reported_escapements", "removals"),
        ("se", "cv", "ci_lower"),
    ),
    Doubt(
        "unused_status",
        _like(
            ("", r"not (surveyed|counted|walked|fishing|operating)|no survey|(weir|fence) out"),
            (r"^(surveyed|walked|operating|fish tight)$", "no|n"),
            (r"^(weir|fence|counter|camera) status$", "out|down|off"),
        ),
        "but the row's number is read as a whole count",
        "blank the counts of those rows, as with where in their rule in a mapping (--map)",
        ("surveys", *_COUNTS),
        ("usable",),
    ),
    Doubt(
        "unused_share_walked",
        _like((r"^(percent|pct) (of )?(reach )?(surveyed|walked)$", r"[1-9]\d?(\.\d+)? ?%?")),
        "but each count is read as that of the whole reach",
        "give the length walked as miles",
        ("surveys",),
        ("miles",),
    ),
    Doubt(
        "unused_status",
        _like(
            ("", r"mort(ality)?|died|killed|sacrificed|recap(tured?)?"),
            (r"^(mort|mortality|died)$", _YES),
        ),
        "but the fish counts as newly marked and released",
        CHOOSE,
        ("marks",),
        needs="tag_id",
    ),
    Doubt(
        "unused_status",
        _like(
            (r"\b(status|redd|new)\b", "old|sv", "new|n|nv"),
            ("", r"still visible|previously (counted|seen|flagged)"),
            (r"^(previously|already) (counted|seen|chopped)$|^(recap|recapture|resight)$", _YES),
        ),
        "but what was seen before is not told from what is new",
        _RECODE,
        ("sightings",),
        ("new", "redd_id"),
    ),
    Doubt(
        "unused_status",
        _like(("", "erased|test|(possible|practice)( redd| dig)?"), (r"\bstatus\b", "nv")),
        "but every row counts as seen",
        CHOOSE,
        ("sightings",),
    ),
    Doubt(
        "unused_status",
        _like(
            ("", r"delete|duplicate|exclude|void|do not use"),
            (r"^(is )?(duplicate|excluded?|deleted?|void|omit)$", _YES),
            (r"^(included?|valid)$", _NO),
        ),
        "but the row counts like any other",
        CHOOSE,
        _FISH,
    ),
    Doubt(
        "unused_count",
        _like((r"^((group|school) size|amount|how many|no (observed|counted))$", r"[2-9]|\d\d+")),
        "which looks like a number of fish, but each row counts as one",
        'put columns.count = "{header}" in a mapping (--map)',
        ("sightings",),
        ("count", "live", "dead", "redds", "new_redds"),
    ),
    Doubt(
        "unused_age_notation",
        _like(
            (r"\bage\b.*\b(type|notation|system|format)\b", r"(ocean|salt|marine|gilbert|g-?r).*"),
            (r"^age error( code)?$", "[1-9]"),
        ),
        "but the ages are read without regard to it",
        "give columns.age its unit, recode or where in a mapping (--map), and ignore this column",
        (*_FISH, "age_summaries"),
        needs="age",
    ),
    Doubt(
        "unused_species",
        _species_codes,
        "one of what may be several species, which are counted as one",
        settled_by=("species",),
    ),
    Doubt(
        "unused_species",
        _species_left_out,
        "fish that are left out",
        "unpivot or sum the columns in a mapping (--map)",
    ),
    Doubt(
        "repeated_recovery",
        _repeated_row,
        "in a row that repeats an earlier one, so that one head counts twice",
        "delete the repeated rows, which downloads that overlap leave",
        ("cwt_recoveries",),
    ),
    Doubt(
        "unused_pm",
        _afternoon,
        "but the time is read as one in the morning",
        'put columns.time = {{ join = ["{time}", "{header}"], with = " " }} in a mapping (--map)',
        needs="time",
    ),
    Doubt(
        "unused_year",
        _another_year,
        "but the row's date is in another year",
        'put columns.date = {{ from = "{date}", year = "{header}" }} in a mapping (--map)',
        needs="date",
    ),
)
