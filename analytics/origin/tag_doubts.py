"""What a year's other records say against its coded-wire tags."""

from collections.abc import Iterator

from kype.analytics.cautions import Caution
from kype.analytics.disagreement import far_above
from kype.analytics.figure import Figure
from kype.analytics.origin import about
from kype.analytics.origin.samples import Sample, unknown_may_mean_no, wire_of


def of_wire(due: Sample) -> Iterator[Caution]:
    """`due` are the fish that should have been looked at for wire."""
    yield from unknown_may_mean_no(due, wire_of, "tagged", "untagged")


def of_list(listed: float, tallied: float) -> Iterator[Caution]:
    """A list of heads that was loaded twice has more tags than its sample had."""
    if far_above(listed, tallied, about.LIST_AGAINST_TALLY):
        yield about.HEADS_MAY_REPEAT(
            f"cwt_recoveries lists {listed:,.0f} tags from a sample that had {tallied:,.0f}, and "
            "all are expanded; look for heads that are listed twice.",
        )


def of_strata(in_strata: float, spawners: Figure) -> Iterator[Caution]:
    """The spawning strata of `cwt_samples` should add up to the escapement."""
    said = f"The strata of cwt_samples hold {in_strata:,.0f} fish"
    if far_above(spawners.lower or spawners.value, in_strata, about.STRATA_AGAINST_SPAWNERS):
        yield about.ORIGIN_FROM_PART_OF_RUN(
            f"{said}, and speak for only that many of the {spawners.value:,.0f} spawners.",
        )
    elif far_above(in_strata, spawners.upper or spawners.value, about.STRATA_AGAINST_SPAWNERS):
        yield about.STRATA_EXCEED_SPAWNERS(
            f"{said}, but there were {spawners.value:,.0f} spawners; a total may be repeated.",
        )
