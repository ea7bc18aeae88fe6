"""Effort at the tagging site, and sexes, lengths and travel times that survive only as totals."""

from dataclasses import replace

from kype.expectations.checks import biology as checks
from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.fields import (
    AGE,
    DATE,
    DATED_RUN_YEAR,
    LENGTH_TYPE,
    POPULATION,
    RUN_YEAR,
    SITE,
    SOURCE_NOTE,
)
from kype.expectations.records.ages import PERIOD, SAMPLE, SAMPLE_SIZE, SUMMARY_SEX


def _count(name: str, description: str, *aliases: str) -> Field:
    return Field(name, Kind.INTEGER, description, aliases=aliases, minimum=0, maximum=10_000_000)


TAGGING_DAYS = RecordType(
    "tagging_days",
    "A day's fishing at the tagging site. Include the days that caught nothing.",
    (
        POPULATION,
        replace(DATE, description="The day of fishing."),
        DATED_RUN_YEAR,
        SITE,
        replace(_count("captured", "Adults caught, tagged or not.", "caught"), required=True),
        _count("tagged", "Those of them that were tagged. Estimates use `marks`, not this."),
        replace(_count("sets", "Sets of the net.", "hauls", "drifts"), minimum=1),
        _count("bycatch", "Fish of other species caught."),
        SOURCE_NOTE,
    ),
    key=("population", "date", "site"),
    checks=checks.TAGGING_DAYS,
)

SEX_SUMMARIES = RecordType(
    "sex_summaries",
    "A sample's sex ratio in one period, where fish records are gone.",
    (
        POPULATION,
        RUN_YEAR,
        SAMPLE,
        *PERIOD,
        Field(
            "male_percent",
            Kind.NUMBER,
            "Males, as a percentage of the adults of known sex.",
            required=True,
            aliases=("percent male", "pct male"),
            minimum=0,
            maximum=100,
        ),
        SAMPLE_SIZE,
        SOURCE_NOTE,
    ),
    key=("population", "run_year", "sample", "period_start"),
    checks=checks.SEX_SUMMARIES,
)

LENGTH_SUMMARIES = RecordType(
    "length_summaries",
    "A sample's mean length, where fish records are gone.",
    (
        POPULATION,
        RUN_YEAR,
        SAMPLE,
        SUMMARY_SEX,
        replace(AGE, description=f"{AGE.description} Blank: all ages.", lenient=False),
        Field(
            "mean_length_mm",
            Kind.NUMBER,
            "The mean length.",
            required=True,
            aliases=("mean length", "mean fork length", "average length"),
            minimum=150,
            maximum=1800,
            unit="mm",
        ),
        Field(
            "sd_length_mm",
            Kind.NUMBER,
            "The standard deviation among fish, in mm.",
            minimum=0,
            maximum=1000,
        ),
        LENGTH_TYPE,
        SAMPLE_SIZE,
        SOURCE_NOTE,
    ),
    key=("population", "run_year", "sample", "length_type", "sex", "age"),
)

TRAVEL_SUMMARIES = RecordType(
    "travel_summaries",
    "Mean days to recovery of the fish tagged in one period, where fish records are gone.",
    (
        POPULATION,
        RUN_YEAR,
        replace(
            SAMPLE,
            description="Where the fish were recovered.",
            codes={
                code: also
                for code, also in SAMPLE.codes.items()
                if code not in ("tagging", "combined")
            },
        ),
        replace(SITE, description="The place of recovery, by any name."),
        *PERIOD,
        Field(
            "mean_days",
            Kind.NUMBER,
            "The mean time from tagging to recovery.",
            required=True,
            minimum=0,
            maximum=365,
            unit="days",
        ),
        SAMPLE_SIZE,
        SOURCE_NOTE,
    ),
    key=("population", "run_year", "sample", "site", "period_start"),
    checks=checks.TRAVEL_SUMMARIES,
)

RECORD_TYPES = (TAGGING_DAYS, SEX_SUMMARIES, LENGTH_SUMMARIES, TRAVEL_SUMMARIES)
