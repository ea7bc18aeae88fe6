"""Headers and values by which an unused column may change the answer, and is worth a warning.

Unlike those of `telling_columns`, each can also be innocent, so none refuses a load.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass

from kype.warehouse.reading.columns.sources import Plan
from kype.warehouse.reading.notation.headers import words

SCALED = r"thousands|millions|hundreds|x ?1[ ,]?000|1[ ,]?000 ?'?(s|fish)"
RUNNING = r"cumulative|cum|running total|to date"
_YES, _NO = "yes|y|t|1|x", "no|n|f|0"
_SOME = r"(?!0*\.?0*$)[\d,]*\.?\d+ ?%?"  # a number other than zero
# Headers under which a letter or a word is of the crew's work, or of what came later.
_OF_OTHER_THINGS = re.compile(r"\b(initials?|month|day|grade|final|survey method)\b")
_CHOOSE = 'choose the rows with where = {{ "{header}" = ... }} in a mapping (--map)'
_RECODE = "give it to columns.{field} in a mapping (--map), with a recode"
_COUNTS = ("weir_counts", "passage_counts")
_WALKS = ("surveys", "sightings")
_FISH = ("marks", "recoveries", "fish_samples", "carcass_handlings", *_COUNTS, *_WALKS)


@dataclass(frozen=True)
class Sign:
    check: str
    types: tuple[str, ...]
    # The first would take the column. A file that has any of them has settled the matter.
    fields: tuple[str, ...]
    consequence: str
    # Patterns for the header's words and for a whole cell. With a third, the column holds
    # nothing else, and some of each: U and D are directions only together.
    forms: tuple[tuple[str, ...], ...]
    use: str = _RECODE
    needs: str | None = None  # a field without which it does not matter

    def shown_by(self, header: str, values: Collection[str], at_a_glance: bool) -> set[str]:
        """The values, in their comparable form, that show it."""
        name = " ".join(words(header)) or header
        for heading, value, *other in () if _OF_OTHER_THINGS.search(name) else self.forms:
            if not re.search(heading, name):
                continue
            shown = {text for text in values if re.fullmatch(value, text)}
            rest = [re.fullmatch(other[0], t) for t in values if other and t not in shown]
            if shown and (not other or (any(rest) and (at_a_glance or all(rest)))):
                return shown
        return set()

    def applies_to(self, plan: Plan) -> bool:
        return (
            plan.record_type.name in self.types
            and plan.sources.keys().isdisjoint(self.fields)
            and (not self.needs or self.needs in plan.sources)
        )


SIGNS = (
    Sign(
        "unused_direction",
        _COUNTS,
        ("direction", "downstream"),
        "but every fish is counted as going up",
        (
            ("", r"d|dn|d/?s", r"u|up|u/?s"),
            (r"\b(sign|dir|direction)\b", "-1", r"\+?1"),
            (r"\b(dir|direction|heading|movement)\b", r"d|dn|d/?s|out"),
            (r"^(moved|moving|went|going|passed|swam) (back )?down", _SOME),
        ),
        "give it to columns.direction in a mapping (--map), or to downstream if it counts fish",
    ),
    Sign(
        "unused_life_stage",
        _FISH,
        ("jack",),
        "but jacks are not told from adults by it",
        (
            ("", "j|jk|grilse", "a|ad|adult|m|f|msw"),
            ("", r"jacks? ?[(<].*"),
            (r"^(is )?(jk|grilse)$", "yes|y|x"),
            (r"^(is )?adult$", "no|n"),
        ),
        _CHOOSE + ", or give it to columns.jack where the records have that",
    ),
    Sign(
        "unused_life_stage",
        ("marks", "recoveries", "fish_samples", "carcass_handlings"),
        ("jack",),
        "but jacks are not told from adults by it",
        ((r"^(is )?(jk|grilse)$", _YES), (r"^(is )?adult$", _NO)),
    ),
    Sign(
        "unused_life_stage",
        ("weir_counts",),
        (),
        "but jacks that are in the count are not taken off it",
        ((r"^(jacks included|includ(es|ing) jacks|of which jacks)$", _SOME),),
        "give columns.count the adults alone in a mapping (--map)",
    ),
    Sign(
        "unused_unit",
        (*_COUNTS, "surveys", "reported_escapements", "removals", "harvest_cards"),
        (),
        "but each number is read as that row's own fish",
        (
            ("", rf"(\w+ )?({SCALED}|{RUNNING})( \w+){{0,2}}"),
            ("", r"((fish|redds) ?)?(per |/)(mile|km|hour)"),
            (r"^((catch|count|harvest) )?(units?|uom)$", r"lbs?\.?|pounds|kg|tonnes|tons"),
        ),
        _CHOOSE + ", or scale the count there",
    ),
    Sign(
        "unused_unit",
        ("reported_escapements",),
        ("from_index",),
        "but each figure is read as all the spawners",
        (
            (r"\b(units?|type|measure|metric)\b", r"redds?( count)?|peak( live)? count|fish.days"),
            ("^sex$", "f|females?"),
        ),
        _CHOOSE,
    ),
    Sign(
        "unused_unit",
        ("creel_counts",),
        ("unit",),
        "but every count is read as anglers",
        (("", r"(\w+ )?(trailers?|vehicles?|trucks?|cars|veh|trl)( count)?|\w+ boats"),),
    ),
    Sign(
        "unused_share_counted",
        ("weir_counts",),
        ("share_counted", "se"),
        "but each count is read as all the fish of its day or period",
        (
            (r"^(hours|hrs) (counted|watched|sampled|reviewed)$", rf"(?!24$|1$){_SOME}"),
            (r"^(minutes|mins?) (counted|watched|sampled|reviewed)$", rf"(?!60$|1440$){_SOME}"),
            (r"^(expansion( factor)?|sampl(e|ing) (rate|fraction))$", rf"(?!1$){_SOME}"),
        ),
        "scale it to a fraction as columns.share_counted in a mapping (--map), or load the "
        "file as passage_counts, unless the counts are already expanded",
    ),
    Sign(
        "unused_interpolation",
        ("weir_counts",),
        ("interpolated",),
        "but the count is read as observed",
        (("", "interpolated|infilled|imputed"), (r"^(estimated|infilled|imputed)$", "yes|y|x")),
    ),
    Sign(
        "unused_error",
        ("weir_counts", "reported_escapements", "removals"),
        ("se", "cv", "ci_lower"),
        "which looks like a measure of error, but the figures are taken as exact",
        (
            (r"^((count|estimate|escapement) )?(std?|standard) ?dev$", _SOME),
            (r"^(9[05] (percent )?ci|[lu](c[il])? 9[05]|margin of error|moe|precision)$", _SOME),
            (r"^(\+/?-|±)$", _SOME),
        ),
        "scale it to a standard error as columns.se in a mapping (--map)",
    ),
    Sign(
        "unused_status",
        ("surveys", *_COUNTS),
        ("usable",),
        "but the row's number is read as a whole count",
        (
            ("", r"not (surveyed|counted|walked|fishing|operating)|no survey|(weir|fence) out"),
            (r"^(surveyed|walked|operating|fish tight)$", "no|n"),
            (r"^(weir|fence|counter|camera) status$", "out|down|off"),
        ),
        "blank the counts of those rows, as with where in their rule in a mapping (--map)",
    ),
    Sign(
        "unused_share_walked",
        ("surveys",),
        ("miles",),
        "but each count is read as that of the whole reach",
        ((r"^(percent|pct) (of )?(reach )?(surveyed|walked)$", r"[1-9]\d?(\.\d+)? ?%?"),),
        "give the length walked as miles",
    ),
    Sign(
        "unused_status",
        ("marks",),
        (),
        "but the fish counts as newly marked and released",
        (
            ("", r"mort(ality)?|died|killed|sacrificed|recap(tured?)?"),
            (r"^(mort|mortality|died)$", _YES),
        ),
        _CHOOSE,
        needs="tag_id",
    ),
    Sign(
        "unused_status",
        ("sightings",),
        ("new", "redd_id"),
        "but what was seen before is not told from what is new",
        (
            (r"\b(status|redd|new)\b", "old|sv", "new|n|nv"),
            ("", r"still visible|previously (counted|seen|flagged)"),
            (r"^(previously|already) (counted|seen|chopped)$|^(recap|recapture|resight)$", _YES),
        ),
    ),
    Sign(
        "unused_status",
        ("sightings",),
        (),
        "but every row counts as seen",
        (("", "erased|test|(possible|practice)( redd| dig)?"), (r"\bstatus\b", "nv")),
        _CHOOSE,
    ),
    Sign(
        "unused_status",
        _FISH,
        (),
        "but the row counts like any other",
        (
            ("", r"delete|duplicate|exclude|void|do not use"),
            (r"^(is )?(duplicate|excluded?|deleted?|void|omit)$", _YES),
            (r"^(included?|valid)$", _NO),
        ),
        _CHOOSE,
    ),
    Sign(
        "unused_count",
        ("sightings",),
        ("count", "live", "dead", "redds", "new_redds"),
        "which looks like a number of fish, but each row counts as one",
        ((r"^((group|school) size|amount|how many|no (observed|counted))$", r"[2-9]|\d\d+"),),
        'put columns.count = "{header}" in a mapping (--map)',
    ),
    Sign(
        "unused_age_notation",
        (*_FISH, "age_summaries"),
        (),
        "but the ages are read without regard to it",
        (
            (r"\bage\b.*\b(type|notation|system|format)\b", r"(ocean|salt|marine|gilbert|g-?r).*"),
            (r"^age error( code)?$", "[1-9]"),
        ),
        "give columns.age its unit, recode or where in a mapping (--map), and ignore this column",
        needs="age",
    ),
)
