"""Escapements known without mark-recapture: weir counts and earlier reports."""

from dataclasses import replace

from kype.expectations.checks import calibration as checks
from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.fields import (
    DATE,
    DATED_RUN_YEAR,
    DIRECTION,
    DOWNSTREAM,
    POPULATION,
    RUN_YEAR,
    SITE,
    SOURCE_NOTE,
    TIME_OF_DAY,
)
from kype.expectations.origin_fields import ORIGIN

WEIR_COUNTS = RecordType(
    "weir_counts",
    "Passage at a weir, tower, video camera or sonar: a day's total, or counts with times that "
    "add up to it.",
    (
        POPULATION,
        replace(DATE, description="The day of the count."),
        DATED_RUN_YEAR,
        replace(SITE, description="The weir, if there are several. Their counts are added."),
        Field(
            "count",
            Kind.NUMBER,
            "Adults passed upstream to spawn, less those that fell back. Blank: not counting.",
            required=True,
            blank_allowed=True,
            aliases=("passage", "daily count", "weir count", "fence count"),
            fallbacks=(
                *("adults", "adult count", "fish", "fish count", "number of fish", "total"),
                "daily",
            ),
            minimum=-1e6,
            maximum=1e8,
        ),
        Field(
            "se",
            Kind.NUMBER,
            "The standard error of a count that you have already expanded to the whole day.",
            aliases=("standard error", "count se"),
            minimum=0,
            maximum=1e8,
        ),
        Field(
            "share_counted",
            Kind.NUMBER,
            "The share of the day that was counted, as a fraction. Blank: all of it. A count "
            "without an `se` is divided by this.",
            aliases=("share of day", "share of day counted", "fraction of day"),
            minimum=0,
            maximum=1,
        ),
        Field(
            "jacks",
            Kind.NUMBER,
            "Jacks passed upstream. They are beside `count`, not in it.",
            aliases=("jack count",),
            minimum=-1e6,
            maximum=1e8,
            lenient=True,
        ),
        Field("interpolated", Kind.FLAG, "Whether the count was filled in.", default=False),
        Field(
            "complete",
            Kind.FLAG,
            "Whether the season's counts hold every spawner of the population; one row may say "
            "so for its weir and year. Blank: judged from gaps and from the first and last days.",
        ),
        TIME_OF_DAY,
        DIRECTION,
        DOWNSTREAM,
        ORIGIN,
    ),
    aliases=("weir", "fence counts", "weir passage"),
    checks=checks.WEIR_COUNTS,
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

RECORD_TYPES = (WEIR_COUNTS, REPORTED_ESCAPEMENTS)
