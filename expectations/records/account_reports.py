"""Escapements that were estimated elsewhere."""

from dataclasses import replace

from kype.expectations.checks import account_reports as checks
from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.fields import (
    POPULATION,
    RUN_YEAR,
    SOURCE_NOTE,
)


def _fish(name: str, description: str, *aliases: str) -> Field:
    return Field(name, Kind.NUMBER, description, aliases=aliases, minimum=0, maximum=1e9)


def _share(name: str, description: str, *headers: str) -> Field:
    return Field(
        name,
        Kind.NUMBER,
        description,
        fallbacks=headers,
        minimum=0,
        maximum=1,
        lenient=True,
        incidental=True,
    )


REPORTED_ESCAPEMENTS = RecordType(
    "reported_escapements",
    "A year's adult spawners as estimated elsewhere, net of all removals.",
    (
        POPULATION,
        RUN_YEAR,
        replace(
            _fish("estimate", "Adult spawners. Blank: not known.", "escapement", "spawners"),
            required=True,
            blank_allowed=True,
            fallbacks=("number of spawners", "natural adult spawners", "adult spawners", "adults"),
        ),
        _fish("se", "Its standard error.", "standard error"),
        Field(
            "cv",
            Kind.NUMBER,
            "Its coefficient of variation as a fraction, used where `se` is blank.",
            minimum=0,
            maximum=2,
        ),
        _fish("ci_lower", "The lower 95% limit. Blank: from the standard error."),
        _fish("ci_upper", "The upper 95% limit. Blank: from the standard error."),
        Field(
            "from_index",
            Kind.FLAG,
            "Yes where it was expanded from a survey index, so that it calibrates nothing.",
            default=False,
        ),
        _share("phos", "The hatchery-origin share of them, as a fraction.", "hatchery fraction"),
        _share("pnos", "Their natural-origin share, used where `phos` is blank.", "fracwild"),
        _share("phos_se", "The standard error of either."),
        Field(
            "natural_origin_spawners",
            Kind.NUMBER,
            "The source's own figure for them. Blank: from the share.",
            minimum=0,
            maximum=1e9,
            lenient=True,
            incidental=True,
        ),
        _share("pnob", "The natural-origin share of the hatchery's broodstock."),
        Field(
            "series",
            Kind.NAME,
            "Tells apart rival figures for one year, which are never added. The longest series "
            "is used, and others fill its gaps. A row that names none comes first.",
            incidental=True,
        ),
        SOURCE_NOTE,
    ),
    aliases=("reported estimates", "reported escapement"),
    checks=checks.REPORTED_ESCAPEMENTS,
)

RECORD_TYPES = (REPORTED_ESCAPEMENTS,)
