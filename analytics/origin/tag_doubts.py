"""What a year's other records say against its coded-wire tags. The thresholds are Kype's own."""

from collections.abc import Iterator

from kype.analytics.account import about as account_about
from kype.analytics.cautions import Caution
from kype.analytics.figure import Figure
from kype.analytics.mark_recapture import about as mark_recapture_about
from kype.analytics.origin import about
from kype.analytics.origin.samples import Sample, unknown_may_mean_no, wire_of

# Agencies' lists of heads and their tallies often differ by a few.
_MOST_OVER_TALLY, _FEWEST_EXTRA_TAGS = 1.1, 5
# Strata may hold jacks, and their totals may be an earlier estimate.
_FAR_FROM_THE_SPAWNERS = 1.25


def of_wire(due: Sample) -> Iterator[Caution]:
    """`due` are the fish that should have been looked at for wire."""
    yield from unknown_may_mean_no(due, wire_of, "tagged", "untagged")


def of_list(listed: float, tallied: float) -> Iterator[Caution]:
    """A list of heads that was loaded twice has more tags than its sample had."""
    if listed > max(_MOST_OVER_TALLY * tallied, tallied + _FEWEST_EXTRA_TAGS):
        yield mark_recapture_about.SAMPLE_EXCEEDS_TOTAL(
            f"cwt_recoveries lists {listed:,.0f} tags from a sample that had {tallied:,.0f}, and "
            "all are expanded; look for heads that are listed twice.",
        )


def of_strata(in_strata: float, spawners: Figure) -> Iterator[Caution]:
    """The spawning strata of `cwt_samples` should add up to the escapement."""
    said = f"The strata of cwt_samples hold {in_strata:,.0f} fish"
    if in_strata * _FAR_FROM_THE_SPAWNERS < (spawners.lower or spawners.value):
        yield about.ORIGIN_FROM_PART_OF_RUN(
            f"{said}, and speak for only that many of the {spawners.value:,.0f} spawners.",
        )
    elif in_strata > _FAR_FROM_THE_SPAWNERS * (spawners.upper or spawners.value):
        yield account_about.SOURCES_DISAGREE(
            f"{said}, but there were {spawners.value:,.0f} spawners; a total may be repeated.",
        )
