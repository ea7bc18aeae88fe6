"""Columns whose meaning their header does not settle, and their first values do."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from kype.expectations.origin_fields import ADIPOSE_CLIP
from kype.expectations.species import is_plainly_species, species_and_run
from kype.warehouse.reading.columns.sources import Plan, Source
from kype.warehouse.reading.notation.dates import time_in_date
from kype.warehouse.reading.notation.headers import Meaning, words
from kype.warehouse.reading.notation.numbers import readings
from kype.warehouse.reading.notation.words import code_spellings, folded, parse_flag
from kype.warehouse.reading.tables.table import Table

_REMARKS = re.compile(
    r"\b(comment|note|remark|weather|observer|crew|recorder|sampler|surveyor|clerk|by)s?\b"
)
# Headers under which a species is not that of the row's own fish.
_OF_OTHER_FISH = re.compile(
    r"\b(target\w*|sought|bycatch|other|comments?|notes?|remarks?|creek|stream|river|site|reach"
    r"|project|survey|study|fishery|name)\b"
)


def is_of_remarks(header: str) -> bool:
    """Whether the column is of free text or of people, one of whom may be called Jack."""
    return bool(_REMARKS.search(" ".join(words(header))))


def may_name_species(header: str) -> bool:
    parts = words(header)
    named = {"species", "common", "scientific", "taxon"} & set(parts)
    return not _OF_OTHER_FISH.search(" ".join(p for p in parts if not (named and p == "name")))


def are_species(texts: Collection[str]) -> bool:
    known = [text for text in texts if species_and_run(text)]
    return 2 * len(known) > len(texts) and any(map(is_plainly_species, known))


def species_in_header(
    header: str, test: Callable[[str], object] = is_plainly_species
) -> str | None:
    found = (species_and_run(word) for word in words(header) if test(word))
    return next((one[0] for one in found if one), None)


def _holds_species(header: str, texts: set[str]) -> bool:
    return may_name_species(header) and are_species(texts)


def _tells_jacks(header: str, texts: set[str]) -> bool:
    """A column of "Adult" and "Jack", or of yes and no under a header such as "Is jack"."""
    said = {*words(header), *(text.lower() for text in texts)}
    understood = all(isinstance(parse_flag(text, "jack"), bool) for text in texts)
    numbers = "jacks" in words(header)
    return bool(texts) and understood and "jack" in said and not (numbers or is_of_remarks(header))


def _tells_clips(header: str, texts: set[str]) -> bool:
    """A column such as "Fin clip" that holds AD and UM. Its Y and N could mean anything."""
    spelled = {folded(text) for text in texts}
    understood = spelled <= set(code_spellings(ADIPOSE_CLIP))
    of_the_fin = {"adipose", "ad", "fin", "mark", "marks", "clip", "clips"} & set(words(header))
    said = {"ad", "adclip", "adclipped", "adintact", "adcwt", "ad+cwt"}
    said |= {"clipped", "unclipped", "intact"} if {"adipose", "ad"} & of_the_fin else set()
    said |= {"um"} if of_the_fin - {"mark", "marks"} else set()
    return bool(understood and of_the_fin and spelled & said)


def read_by_values(plan: Plan, table: Table, free: Collection[str]) -> None:
    """`free` are the columns that nothing else has a use for."""
    record_type, sources = plan.record_type, plan.sources
    tests = {"species": _holds_species, "jack": _tells_jacks, "adipose_clip": _tells_clips}
    for name, is_it in tests.items():
        wanted = name in record_type.columns and name not in sources
        for column in sorted(free, key=int) if wanted else ():
            if is_it(header := table.headers[int(column)], set(table.sample(column))):
                plan.add(Meaning(name), column, header)
                plan.by_values.append(name)
                break
    if record_type.name == "age_summaries" and "count" in sources and "estimate" not in sources:
        found = (
            n
            for t in _first_cells(table, sources["count"])
            for n in readings(t, {".": True, ",": False})
        )
        counts = list(found)
        # No count of fish aged has a fraction, and no share is over 100.
        if max(counts, default=0) > 100 and not all(map(float.is_integer, counts)):
            sources["estimate"] = replace(sources.pop("count"), field=record_type["estimate"])
            plan.by_values.append("estimate")
    if {"date", "time"} <= set(record_type.columns) and "date" in sources and "time" not in sources:
        [column], time = sources["date"].columns, record_type["time"]
        if not time.required or any(map(time_in_date, _first_cells(table, sources["date"]))):
            sources["time"] = Source(time, (column,), sources["date"].header, in_date=True)


def _first_cells(table: Table, source: Source) -> list[str]:
    is_typed = source.header in table.headers
    return table.sample(str(table.headers.index(source.header))) if is_typed else []


def are_numbers(texts: Collection[str]) -> bool:
    """A column called "Run" may number the sets of a net, or hold the run's year or size."""
    return bool(texts) and all(re.fullmatch(r"[\d.,/ -]+", text) for text in texts)


def is_serial(texts: Sequence[str]) -> bool:
    """Whether it numbers the rows off, perhaps starting again each day."""
    if len(texts) < 2 or not all(text.isdecimal() and len(text) < 10 for text in texts):
        return False
    return len(set(texts)) > 1 and all(int(b) in (int(a) + 1, 1) for a, b in pairwise(texts))
