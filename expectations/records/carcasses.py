"""Carcass tagging: carcasses that are tagged, put back and looked for, survey after survey."""

from dataclasses import replace

from kype.expectations.checks import carcasses as checks
from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.fields import (
    DATE,
    DATED_RUN_YEAR,
    POPULATION,
    REACH_ID,
    SOURCE_NOTE,
    TAG_ID,
)
from kype.expectations.records.mark_recapture import BATCH_MARK, COUNT, FISH

CARCASS_HANDLINGS = RecordType(
    "carcass_handlings",
    "One handling of a carcass, or of a group of like carcasses, in a carcass-tagging study.",
    (
        POPULATION,
        replace(DATE, description="The day of the handling."),
        DATED_RUN_YEAR,
        Field(
            "event",
            Kind.CODE,
            "`tagged` and put back; `recaptured` with an earlier tag; or `chopped`, so that it "
            "cannot be counted again. A chopped carcass with a `tag_id` is a recapture too. "
            "`released` is for capture histories: a tag's first such row is its tagging, and the "
            "rest are recaptures.",
            required=True,
            aliases=("disposition",),
            codes={
                "tagged": ("t", "tag"),
                "recaptured": ("r", "recap", "recapture"),
                "chopped": ("c", "chop"),
                "released": (),
            },
        ),
        replace(TAG_ID, aliases=(*TAG_ID.aliases, "disc", "disc tag")),
        replace(
            BATCH_MARK,
            description="A colour or mark that one survey's tags share, where they have no number.",
        ),
        Field("removed", Kind.FLAG, "Whether a recapture was then chopped.", default=False),
        Field(
            "period",
            Kind.INTEGER,
            "The number of the survey, where one pass of the river takes several days. Blank: "
            "worked out from the dates and the recaptures.",
            aliases=("survey period", "survey week"),
            minimum=0,
            maximum=1000,
        ),
        REACH_ID,
        *FISH,
        COUNT,
    ),
    aliases=("carcass tagging",),
    checks=checks.HANDLINGS,
)


def _carcasses(name: str, description: str) -> Field:
    return Field(name, Kind.INTEGER, description, required=True, minimum=0, maximum=1e8)


CARCASS_SUMMARIES = RecordType(
    "carcass_summaries",
    "One survey of a carcass-tagging study, as the five counts of the Jolly-Seber model.",
    (
        POPULATION,
        replace(DATE, description="The day of the survey, or its middle day."),
        DATED_RUN_YEAR,
        _carcasses("handled", "Carcasses handled, with recaptures and chops (n)."),
        _carcasses("recaptured", "Those that already had a tag (m)."),
        _carcasses("released", "Those put back with a tag, new or old (R)."),
        _carcasses("seen_again", "Of those put back, the ones found in any later survey (r)."),
        _carcasses("missed", "Carcasses tagged earlier, not found now, and found later (z)."),
        Field(
            "group",
            Kind.NAME,
            "A sex, a size or any other part. Jacks are named `jack` or `grilse`, or by a length "
            "such as `<600`. Blank, `all` or `total`: every carcass.",
        ),
        SOURCE_NOTE,
    ),
    key=("population", "group", "date"),
    checks=checks.SUMMARIES,
)

RECORD_TYPES = (CARCASS_HANDLINGS, CARCASS_SUMMARIES)
