"""Survey settings that the records put in doubt. The thresholds are Kype's own."""

import math
from collections.abc import Iterator

import polars as pl

from kype.analytics.calibration import about as calibration_about
from kype.analytics.cautions import Caution
from kype.analytics.columns import YEAR
from kype.analytics.figure import Figure
from kype.analytics.surveys import about
from kype.analytics.surveys.factors import Settings, fish_per_female

# Two figures are at odds if their intervals do not meet and one is this many times the other.
_AT_ODDS = 1.25
# A small random sample that misses the few crowded reaches is low, and its interval too narrow.
_FAR_FROM_A_SAMPLE = 2
# Females may dig more than one redd or none, so a sex ratio tells against a factor only from afar.
_FAR_FROM_THE_SEXES, _STANDARD_ERRORS = 1.5, 3
_MOST_CHANGE_OF_REACHES = 0.1
_MANY_JACKS, _FEWEST_CARCASSES = 0.25, 20


def with_reach_lists(settings: pl.DataFrame, reaches: pl.DataFrame) -> pl.DataFrame:
    """Add `reaches_against_usual`: the year's standard reaches, by miles or else by number, over
    the median of the years that have the same `surveyed_share`."""
    miles = pl.col("miles").fill_nan(None)
    extent = pl.when(miles.is_not_null().all().over("population")).then(miles).otherwise(1.0)
    years = (
        reaches.filter("is_standard")
        .with_columns(extent=extent)
        .group_by(YEAR)
        .agg(pl.col("extent").sort().sum())
    )
    usual = pl.col("extent").median().over("population", "surveyed_share")
    return settings.join(years, on=YEAR, how="left").with_columns(
        reaches_against_usual=pl.col("extent") / usual
    )


def of_reach_list(settings: Settings) -> Iterator[Caution]:
    """One share cannot be right for two different lists of reaches."""
    ratio = settings["reaches_against_usual"]
    if settings["surveyed_share"] and ratio and abs(ratio - 1) > _MOST_CHANGE_OF_REACHES:
        yield calibration_about.REACH_LIST_DIFFERS(
            f"The standard reaches are {ratio:.0%} of their usual extent, but surveyed_share is "
            "the same; give this year its own.",
        )


def of_factor(method: str, settings: Settings) -> Iterator[Caution]:
    """A stated factor, beside what the year's telemetry or its sample of live fish gives."""
    if method == "area_under_curve" and (tracked := settings.get("contrary_days")):
        yield about.RESIDENCE_CONTRADICTED(
            f"The residence time is set to {settings['residence_days']:.1f} days, but telemetry "
            f"gives {tracked:.1f}.",
        )
    stated, sexed, males = settings["fish_per_redd"], settings["sexed"] or 0, settings["males"] or 0
    if method != "redd_expansion" or not stated or not 0 < males < sexed:
        return
    per_female, redds = fish_per_female(males, sexed), settings["redds_per_female"] or 1
    sampled = per_female.value / redds
    error = math.hypot(per_female.se / redds, settings["fish_per_redd_se"] or 0)
    is_far = max(stated, sampled) > _FAR_FROM_THE_SEXES * min(stated, sampled)
    is_beyond_chance = abs(stated - sampled) > _STANDARD_ERRORS * error
    if is_far and is_beyond_chance and settings["sex_sample"] != "carcass":
        yield about.FACTOR_CONTRADICTED(
            f"fish_per_redd is set to {stated:g}, but the {sexed:,.0f} fish sexed give "
            f"{sampled:.1f}.",
        )


def of_jacks(settings: Settings) -> Iterator[Caution]:
    """Live counts are taken as adults. That matters where jacks are many, unless the crew's own
    records show that it sets them apart."""
    sampled, jacks = settings.get("carcasses_sampled") or 0, settings.get("jacks_sampled") or 0
    if sampled < _FEWEST_CARCASSES or jacks < _MANY_JACKS * sampled:
        return
    if not (settings["sighted_jacks"] or 0 < (settings["dead_counted"] or 0) < sampled - jacks / 2):
        yield about.JACKS_IN_LIVE_COUNTS(
            f"{jacks / sampled:.0%} of the carcasses sampled were jacks; if the live counts hold "
            "jacks too, the figure is too high by about that share.",
        )


def of_share(standard: Figure, random: Figure) -> Iterator[Caution]:
    """The whole population's count, by the standard reaches' share and by a random sample."""
    if standard.differs_from(random, _FAR_FROM_A_SAMPLE):
        yield about.FACTOR_CONTRADICTED(
            f"The standard reaches expand to a count of {standard.value:,.0f} and the random ones "
            f"to {random.value:,.0f}; check surveyed_share and habitat_miles.",
        )


def of_live_counts(area: Figure, peak: Figure) -> Iterator[Caution]:
    """The two methods share their counts, so they can differ only by their factors."""
    if area.differs_from(peak, _AT_ODDS):
        yield about.FACTOR_CONTRADICTED(
            f"The same visits give {area.value:,.0f} spawners by their area and {peak.value:,.0f} "
            "by their peak; check residence_days, observer_efficiency and peak_factor.",
        )
