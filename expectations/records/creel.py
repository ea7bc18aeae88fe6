"""Creel surveys of sport fisheries, and the harvest cards that anglers send in."""

from dataclasses import replace

from kype.expectations.checks import creel_calendar, creel_sampling
from kype.expectations.definition import Field, Kind, RecordType
from kype.expectations.fields import (
    DATE,
    DATED_RUN_YEAR,
    POPULATION,
    RUN,
    RUN_YEAR,
    SITE,
    SOURCE_NOTE,
    SPECIES,
)

AREA = Field(
    "area",
    Kind.NAME,
    "The fishing area, as named in `creel_seasons`.",
    required=True,
    aliases=("catch area", "fishing area", "creel area", "section", "section name"),
)
_ANGLER_TYPES = {"boat": ("boats", "drift boat"), "bank": ("shore",)}
ANGLER_TYPE = Field(
    "angler_type",
    Kind.CODE,
    "Whether they fish from a boat or the bank.",
    required=True,
    codes=_ANGLER_TYPES,
    aliases=("angler category", "fishing mode"),
)
_FISH = Field("harvest", Kind.NUMBER, "Fish kept.", required=True, minimum=0, maximum=100_000_000)


def _tally(name: str, description: str, *aliases: str, required: bool = False) -> Field:
    return Field(
        name,
        Kind.INTEGER,
        description,
        required=required,
        aliases=aliases,
        minimum=0,
        maximum=100_000,
    )


SEASONS = RecordType(
    "creel_seasons",
    "Days on which an area is open. Use several rows for closures and changing day length.",
    (
        POPULATION,
        replace(AREA, description="The fishing area."),
        Field("opens", Kind.DATE, "The first open day.", required=True, aliases=("open date",)),
        Field("closes", Kind.DATE, "The last open day.", required=True, aliases=("close date",)),
        Field(
            "day_hours",
            Kind.HOURS,
            "The length of the fishing day.",
            required=True,
            aliases=("day length",),
            minimum=0,
            maximum=24,
            above_minimum=True,
        ),
        replace(
            DATED_RUN_YEAR,
            description="The run year of these days, and of their counts and interviews. "
            "Blank: taken from each date.",
        ),
        Field(
            "weekend_days",
            Kind.WEEKDAYS,
            "The days that were sampled as weekend days, as in `Fri-Sun` or `Fri, Sat`.",
            default="sat;sun",
            aliases=("weekend",),
        ),
    ),
    checks=creel_calendar.SEASONS,
)

HOLIDAYS = RecordType(
    "holidays",
    "A day that a creel survey treats as a weekend day.",
    (
        POPULATION,
        replace(DATE, description="The day.", aliases=("holiday date",)),
        Field("holiday", Kind.TEXT, "Its name."),
    ),
    key=("population", "date"),
    aliases=("creel_holidays",),
    checks=creel_calendar.HOLIDAYS,
)

SHIFTS = RecordType(
    "creel_shifts",
    "A part of the day that the clerk may work. One shift is drawn for each sampled day.",
    (
        POPULATION,
        AREA,
        Field("shift", Kind.NAME, "The shift's name, such as AM.", required=True),
        Field("start_time", Kind.TIME, "When it begins.", required=True, aliases=("starts",)),
        Field("end_time", Kind.TIME, "When it ends.", required=True, aliases=("ends",)),
        Field(
            "weight",
            Kind.NUMBER,
            "How often it is drawn, relative to the area's other shifts: 2 and 1, or 0.6 and 0.4.",
            default=1,
            aliases=("probability",),
            minimum=0,
            maximum=1000,
            above_minimum=True,
        ),
        Field("first_date", Kind.DATE, "The first day of this schedule. Blank: no limit."),
        Field("last_date", Kind.DATE, "The last day of this schedule. Blank: no limit."),
    ),
    aliases=("shifts",),
    checks=creel_calendar.SHIFTS,
)

COUNTS = RecordType(
    "creel_counts",
    "An instantaneous count of the anglers in an area, or at one site in it.",
    (
        POPULATION,
        DATE,
        DATED_RUN_YEAR,
        AREA,
        replace(
            ANGLER_TYPE,
            description="Boat or bank; all where the count cannot tell them apart, as with cars.",
            codes={**_ANGLER_TYPES, "all": ("both",)},
        ),
        Field("time", Kind.TIME, "When it was made.", required=True, aliases=("count time",)),
        _tally("count", "The number seen. Enter 0 where there were none.", required=True),
        Field(
            "unit",
            Kind.CODE,
            "What was counted.",
            default="anglers",
            codes={
                "anglers": ("angler", "people"),
                "boats": ("boat",),
                "cars": ("car", "vehicle", "vehicles"),
                "trailers": ("trailer",),
            },
        ),
        replace(SITE, description="The part of the area counted. Sites add up. Blank: all of it."),
        _tally(
            "count_number",
            "Which of the day's counts the row belongs to, where sites are visited in turn.",
            "count num",
            "count no",
        ),
        Field("guided", Kind.FLAG, "Whether the row counts guided trips. Blank: not told apart."),
        Field("shift", Kind.NAME, "The shift worked. Blank: the one that the day's counts fit."),
    ),
    key=("population", "date", "area", "angler_type", "time", "unit", "site", "guided"),
    aliases=("effort_counts", "pressure_counts", "angler_counts"),
    checks=(*creel_calendar.COUNTS, *creel_sampling.COUNTS),
)

INTERVIEWS = RecordType(
    "creel_interviews",
    "A party's trip and catch. Rows that share an `interview_id` are one party's catches.",
    (
        POPULATION,
        replace(DATE, aliases=(*DATE.aliases, "interview date")),
        DATED_RUN_YEAR,
        AREA,
        ANGLER_TYPE,
        Field(
            "interview_id",
            Kind.NAME,
            "Joins the rows of one party within a day and area. Blank: each row is one.",
            aliases=("interview", "interview no", "interview number", "party id"),
        ),
        _tally(
            "anglers",
            "The people who fished. 0 for a boat or car whose people did not.",
            "num anglers",
            "number of anglers",
            "angler count",
            required=True,
        ),
        Field(
            "hours",
            Kind.HOURS,
            "Hours that each angler fished. Needed unless both times are given.",
            aliases=("hours fished", "fishing hours"),
            minimum=0,
            maximum=24,
        ),
        Field(
            "party_hours",
            Kind.HOURS,
            "The hours of all the party's anglers added together, used where `hours` is blank.",
            minimum=0,
            maximum=1000,
        ),
        Field("start_time", Kind.TIME, "When they began.", aliases=("fishing start time",)),
        Field(
            "end_time",
            Kind.TIME,
            "When they stopped or, if still fishing, were interviewed.",
            aliases=("fishing end time",),
        ),
        Field(
            "complete",
            Kind.FLAG,
            "Whether the trip was over.",
            required=True,
            aliases=("completed", "complete trip", "trip complete"),
        ),
        _tally("kept", "Fish that the party kept.", "fish kept", "harvested", required=True),
        _tally("released", "Fish that it released. Blank: not asked.", "fish released"),
        replace(
            SPECIES,
            description="The species of the row's fish. Blank: the population's.",
            incidental=False,
        ),
        replace(RUN, description="Their run. Blank: the population's."),
        Field(
            "origin",
            Kind.CODE,
            "The origin of the row's fish.",
            default="unknown",
            codes={"wild": ("w", "natural"), "hatchery": ("h",), "unknown": ("u", "unk")},
        ),
        _tally("units", "Its boats, cars or trailers, whichever the counts are of. Blank: 1."),
        Field("guided", Kind.FLAG, "Whether it had a guide.", default=False),
    ),
    aliases=("interviews", "angler_interviews"),
    checks=(*creel_calendar.INTERVIEWS, *creel_sampling.INTERVIEWS),
)

SUMMARIES = RecordType(
    "creel_summaries",
    "A whole season's creel estimate, for a year whose counts and interviews are not at hand.",
    (
        POPULATION,
        RUN_YEAR,
        replace(_FISH, name="kept", description="The estimate of fish kept."),
        replace(_FISH, name="kept_se", description="Its standard error.", required=False),
        SOURCE_NOTE,
    ),
    key=("population", "run_year"),
)

HARVEST_CARDS = RecordType(
    "harvest_cards",
    "A year's sport harvest as the agency works it out from anglers' harvest cards.",
    (
        POPULATION,
        RUN_YEAR,
        replace(AREA, required=False, description="The area. Areas add up. Blank: all of them."),
        replace(_FISH, aliases=("reported harvest", "card harvest")),
        SOURCE_NOTE,
    ),
    key=("population", "run_year", "area"),
    aliases=("punch_cards", "catch_cards", "catch_record_cards"),
    checks=creel_sampling.HARVEST_CARDS,
)

RECORD_TYPES = (SEASONS, COUNTS, INTERVIEWS, SHIFTS, HOLIDAYS, SUMMARIES, HARVEST_CARDS)
