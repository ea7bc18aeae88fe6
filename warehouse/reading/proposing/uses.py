"""What a column that is not used might be for. A proposal changes no load, and catches nothing."""

import json
import re
from collections.abc import Collection, Mapping, Sequence

from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.species import is_run
from kype.warehouse.reading.columns.by_values import are_numbers, are_species
from kype.warehouse.reading.columns.sources import Plan, near_misses
from kype.warehouse.reading.notation.headers import header_key, words
from kype.warehouse.reading.notation.words import code_spellings, folded, parse_flag

# Words of a header, for each field. The first that a record type has, and lacks, is proposed.
_HINTS = {
    "variance": r"var|variance",
    "se": r"se|std? ?err(or)?|standard error",
    "cv": r"cv",
    "ci_level": r"alpha|confidence",
    "hours_counted": r"hours|hrs",
    "minutes": r"minutes|mins?",
    "party_hours": r"(party|angler|total) hours",
    "downstream": r"down|downstream|fallbacks?",
    "direction": r"dir|direction|movement|heading",
    "disposition": r"disposition|fate|outcome",
    "seen_before": r"recap(ture)?d?|previously|already|reascen\w+",
    "of_which_released": r"released",
    "species": r"species",
    "count": r"^(n|no|tally|total|frequency)$|no of|total fish",
    "end_time": r"interview",
    "area": r"(fishing|fished) (location|area|section|site)",
}
# What is true of the records if the field is the right one, where its name does not say.
_ONLY_IF = {
    "of_which_released": "the count includes these fish",
    "downstream": "these fish went down, and the count is not net of them",
    "hours_counted": "the count is of those hours only, and is not yet expanded",
    "party_hours": "these are the hours of all its anglers added together",
    "end_time": "the parties' catch is known only up to this time",
    "area": "this is where they fished, by the names of creel_seasons",
}
_MAY_BE_REPLACED = ("end_time", "area")
_REDD_NUMBER = re.compile(r"(redd|flag|nest)(id|no|name|code|label|tag)")
_MOST_RECODED = 8


def proposed_field(
    header: str, values: Sequence[str], record_type: RecordType, used: Collection[str]
) -> Field | None:
    """By its values if they are a field's own codes, and otherwise by its header."""
    fields = (it for it in record_type.fields if it.name in _MAY_BE_REPLACED or it.name not in used)
    free = {it.name: it for it in fields}
    if {"se", "cv", "variance"} & set(used):
        free = {name: it for name, it in free.items() if name not in ("se", "cv", "variance")}
    by_values = [it for it in free.values() if _are_its_codes(values, it)]
    title = " ".join(words(header))
    hinted = [
        free[name]
        for name, hint in _HINTS.items()
        if name in free and re.search(rf"\b({hint})\b", title)
    ]
    misspelt = [free.get(name) for name in near_misses(Plan(record_type), [header]).values()]
    fitting = (it for it in (*hinted, *by_values, *misspelt) if it and _may_hold(it, values))
    return next(fitting, None)


def _are_its_codes(values: Sequence[str], field: Field) -> bool:
    """Letters, and yes and no, suit too many fields to say which."""
    if field.name in ("species", "run"):
        return are_species(values) if field.name == "species" else all(map(is_run, values))
    known = [it for it in values if len(it) > 3 and folded(it) in code_spellings(field)]
    return 2 * len(known) > len(values)


def _may_hold(field: Field, values: Sequence[str]) -> bool:
    is_clock = any(":" in it for it in values)
    if field.kind in (Kind.NUMBER, Kind.INTEGER):
        return are_numbers([it.rstrip("%") for it in values])
    if field.kind == Kind.TIME:
        return is_clock
    return not is_clock or field.kind in (Kind.HOURS, Kind.DATE)


def advice_on(
    columns: Mapping[str, Sequence[str]], record_type: RecordType, used: Collection[str]
) -> str:
    """Each way to settle a question about these columns, which are given with their values."""
    advice, taken = [], set(used)
    if record_type.name == "surveys" and any(map(_REDD_NUMBER.fullmatch, map(header_key, columns))):
        advice.append("If a redd can have several rows, load the file as sightings.")
    for header, values in columns.items():
        if field := proposed_field(header, values, record_type, taken):
            taken.add(field.name)
            condition = _ONLY_IF.get(field.name, f'"{header}" is {field.name}')
            advice.append(f"If {condition}, put {_line(header, values, field)} in a mapping.")
    return " ".join(
        [
            *advice,
            f"A mapping (--map) can give {'any other' if advice else 'a'} column to a field of "
            f"{record_type.name}, or choose rows by it with where. If none matters, confirm, or "
            f"put ignore = {_toml(list(columns))} in it.",
        ]
    )


def to_recode(values: Sequence[str], field: Field) -> tuple[list[str], list[str]]:
    """The values that are none of the field's codes, and the codes that they might stand for."""
    if field.kind == Kind.CODE:
        unknown = [it for it in values if folded(it) not in code_spellings(field)]
    else:
        is_flag = field.kind == Kind.FLAG
        unknown = [it for it in values if is_flag and not isinstance(parse_flag(it), bool)]
    return unknown[:_MOST_RECODED], list(field.codes or ("yes", "no"))


def _line(header: str, values: Sequence[str], field: Field) -> str:
    unknown, codes = to_recode(values, field)
    if {"percent", "pct"} & set(words(header)) and "percent" not in field.name:
        scale = 1 if any("%" in it for it in values) else 0.01  # a cell's own sign is applied
        return f"columns.{field.name} = {{ from = {_toml(header)}, scale = {scale} }}"
    if not unknown:
        return f"columns.{field.name} = {_toml(header)}"
    choices = " or ".join(codes)
    pairs = ", ".join(f'{_toml(it)} = "{choices}"' for it in unknown)
    return f"columns.{field.name} = {{ from = {_toml(header)}, recode = {{ {pairs} }} }}"


def _toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
