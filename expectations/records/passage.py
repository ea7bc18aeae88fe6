"""Passage counted period by period at a tower, video camera or sonar."""

from dataclasses import replace

from kype.expectations.checks import passage as checks
from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.fields import DATE, DATED_RUN_YEAR, DIRECTION, DOWNSTREAM, POPULATION, SITE
from kype.expectations.origin_fields import ORIGIN


def _minutes(name: str, description: str, *aliases: str, default: int | None = None) -> Field:
    return Field(
        name,
        Kind.NUMBER,
        description,
        default=default,
        aliases=aliases,
        minimum=0,
        maximum=1440,
        unit="minutes",
    )


PASSAGE_COUNTS = RecordType(
    "passage_counts",
    "One period at a tower, video camera or sonar, of which all or part was counted.",
    (
        POPULATION,
        replace(DATE, description="The day of the count."),
        DATED_RUN_YEAR,
        Field(
            "time",
            Kind.TIME,
            "When the count began.",
            required=True,
            aliases=("hour", "start time", "count time"),
        ),
        Field(
            "count",
            Kind.NUMBER,
            "Adults seen in the minutes counted, not expanded. Blank: not counted.",
            required=True,
            blank_allowed=True,
            aliases=("passage", "raw count", "net count", "tower count", "sonar count"),
            fallbacks=("adults", "fish", "fish count", "number of fish"),
            minimum=-1e6,
            maximum=1e7,
        ),
        DIRECTION,
        DOWNSTREAM,
        _minutes(
            "minutes",
            "The minutes that were counted. Blank: the whole period.",
            "minutes counted",
            "count minutes",
            "sample minutes",
            "duration",
        ),
        replace(
            _minutes("period_minutes", "The time that the count stands for.", default=60),
            minimum=1,
        ),
        replace(SITE, description="The tower or sonar, if there are several. They are added."),
        Field("bank", Kind.NAME, "The bank or channel, if each has a count.", aliases=("side",)),
        Field(
            "usable",
            Kind.FLAG,
            "No where the water was too dark for the count to stand.",
            default=True,
            aliases=("useable",),
        ),
        Field(
            "complete",
            Kind.FLAG,
            "Whether every spawner of the population passes here in the season counted; one row "
            "may say so for its site and year. Blank: judged as for a weir.",
        ),
        ORIGIN,
    ),
    key=("population", "site", "bank", "direction", "origin", "date", "time"),
    aliases=("tower counts", "sonar counts", "video counts", "hourly counts", "tower", "sonar"),
    checks=checks.PASSAGE_COUNTS,
)

SPECIES_SAMPLES = RecordType(
    "species_samples",
    "Fish caught to tell apart the species in a count. With these, that year's `passage_counts` "
    "and `weir_counts` at the site are read as all species together.",
    (
        POPULATION,
        replace(DATE, description="The day of the sample."),
        DATED_RUN_YEAR,
        replace(SITE, description="The site whose counts it divides. Blank: every site."),
        Field(
            "identified",
            Kind.INTEGER,
            "Fish of all species in the sample.",
            required=True,
            minimum=0,
            maximum=1e7,
        ),
        Field(
            "of_population",
            Kind.INTEGER,
            "Those that were adults of this population.",
            required=True,
            minimum=0,
            maximum=1e7,
        ),
    ),
    aliases=("species apportionment",),
    checks=checks.SPECIES_SAMPLES,
)

RECORD_TYPES = (PASSAGE_COUNTS, SPECIES_SAMPLES)
