"""Radio-tagged fish, where they went and how they ended, one by one or as totals."""

from dataclasses import replace

from kype.expectations.checks import telemetry as checks
from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.fields import (
    DATE,
    DATED_RUN_YEAR,
    POPULATION,
    REACH_ID,
    RUN_YEAR,
    SEX,
    SITE,
    SOURCE_NOTE,
    TAG_ID,
)
from kype.expectations.origin_fields import OF_ONE_FISH
from kype.expectations.records.rivers import REACHES

TRANSMITTER = replace(
    TAG_ID,
    required=True,
    description="The transmitter. One that is used again in the same run is released with a letter "
    "added, as 41B, and the later detections of 41 are that fish's.",
    aliases=(*TAG_ID.aliases, "transmitter", "radio tag"),
)
FATE = Field(
    "fate",
    Kind.CODE,
    "How the fish's track ended.",
    required=True,
    codes={
        "spawned": ("spawner", "spawning"),
        "harvested": ("harvest", "caught"),
        "died": ("mortality", "prespawn mortality"),
        "left_basin": ("left basin", "left", "strayed", "stray"),
        "tag_lost": ("tag lost", "regurgitated", "shed"),
        "unknown": ("unk", "missing", "?"),
    },
)
SPAWNING_HABITAT = replace(REACHES["habitat"], description="The habitat in which it spawned.")


def _days(name: str, description: str, *aliases: str) -> Field:
    return Field(
        name, Kind.NUMBER, description, aliases=aliases, minimum=0, maximum=365, unit="days"
    )


TELEMETRY_TAGS = RecordType(
    "telemetry_tags",
    "An adult released with a transmitter.",
    (
        POPULATION,
        TRANSMITTER,
        replace(DATE, description="The day of release.", aliases=("tag date", "release date")),
        DATED_RUN_YEAR,
        replace(SEX, default="U"),
        SITE,
        *OF_ONE_FISH,
    ),
    aliases=("radio tags",),
    checks=checks.TAGS,
)

TELEMETRY_DETECTIONS = RecordType(
    "telemetry_detections",
    "A transmitter heard. A fish may be heard many times a day.",
    (
        POPULATION,
        TRANSMITTER,
        replace(DATE, description="The day on which it was heard.", aliases=("detection date",)),
        DATED_RUN_YEAR,
        replace(REACH_ID, description="The reach that it was in. Blank: outside every reach."),
        Field("alive", Kind.FLAG, "No for a mortality signal or a carcass.", default=True),
    ),
    aliases=("detections", "radio detections"),
    checks=checks.DETECTIONS,
)

TELEMETRY_FATES = RecordType(
    "telemetry_fates",
    "The analyst's verdict on a tagged fish. A fish without one has the fate `unknown`.",
    (
        POPULATION,
        RUN_YEAR,
        TRANSMITTER,
        FATE,
        replace(
            REACH_ID,
            description="The reach in which it spawned. Blank: where it was last heard alive.",
        ),
        replace(
            SPAWNING_HABITAT, description="The habitat in which it spawned. Blank: its reach's."
        ),
        replace(
            _days("residence_days", "Days alive in that reach. Blank: from its detections."),
            above_minimum=True,
        ),
    ),
    key=("population", "run_year", "tag_id"),
    aliases=("fates", "radio fates"),
    checks=checks.FATES,
)

TELEMETRY_SUMMARIES = RecordType(
    "telemetry_summaries",
    "A year's tagged fish by fate and habitat, for years whose tracks are gone.",
    (
        POPULATION,
        RUN_YEAR,
        replace(FATE, required=False, default="spawned"),
        SPAWNING_HABITAT,
        Field("count", Kind.INTEGER, "The number of fish.", required=True, minimum=0, maximum=1e6),
        SOURCE_NOTE,
    ),
    key=("population", "run_year", "fate", "habitat"),
)

RESIDENCE_SUMMARIES = RecordType(
    "residence_summaries",
    "A year's residence time, for years whose tracks are gone.",
    (
        POPULATION,
        RUN_YEAR,
        replace(
            SEX,
            description="The sex that the row describes.",
            default="all",
            codes={**SEX.codes, "all": ("both", "combined")},
        ),
        replace(
            _days("mean_days", "The mean of the days alive in the spawning reach."),
            required=True,
            above_minimum=True,
        ),
        _days("sd_days", "Their standard deviation among fish."),
        Field("n", Kind.INTEGER, "The number of fish.", minimum=1, maximum=1e6),
        SOURCE_NOTE,
    ),
    key=("population", "run_year", "sex"),
)

RECORD_TYPES = (
    TELEMETRY_TAGS,
    TELEMETRY_DETECTIONS,
    TELEMETRY_FATES,
    TELEMETRY_SUMMARIES,
    RESIDENCE_SUMMARIES,
)
