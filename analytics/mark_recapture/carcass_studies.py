"""Years whose marks and recoveries come from the same surveys, as when carcasses are tagged and
looked for week after week. docs/methods/carcasses.md gives the signs."""

from collections.abc import Iterator
from typing import NamedTuple

import polars as pl

from kype.analytics.columns import YEAR, arrays_by
from kype.analytics.estimate import Floats
from kype.analytics.mark_recapture import about

LIKE_CARCASSES = (
    "Marks were put on and looked for in the same surveys, as in carcass tagging, where fish come "
    "and go between surveys and a two-event estimate does not apply."
)


class EventDays(NamedTuple):
    """A year's tallies, for each day on which either event took place."""

    day: Floats
    marked: Floats
    inspected: Floats
    unmarked: Floats
    traced: Floats  # recaptures whose day of marking is known
    days_out: Floats  # since marking, summed over those
    repeats: Floats  # tags that had been found before
    marking_sites: Floats
    recovery_sites: Floats
    shared_sites: Floats


def carcass_studies(days: pl.DataFrame) -> Iterator[tuple[str, int, bool]]:
    """Each such population and year, and whether its recaptures were put back."""
    numbered = days.with_columns(day=pl.col("date").cast(pl.Int64))
    for (population, run_year), columns in arrays_by(
        numbered, YEAR, ["day"], EventDays._fields[1:]
    ):
        year = EventDays(*columns)
        if _share_their_surveys(year) and not _fish_had_to_travel(year):
            put_back = year.repeats.sum() > about.REPEATS_IF_PUT_BACK * year.traced.sum()
            yield population, run_year, bool(put_back)


def _share_their_surveys(year: EventDays) -> bool:
    is_shared = (year.marked > 0) & (year.inspected > 0)
    if year.marking_sites.any() and year.recovery_sites.any():
        is_one_survey = year.shared_sites.any()
    else:  # a trap or net is worked nearly every day, and a carcass survey is not
        is_one_survey = len(year.day) / (year.day[-1] - year.day[0] + 1) <= about.MOST_DAYS_WORKED
    return bool(
        is_one_survey
        and is_shared.sum() >= about.FEWEST_SHARED_DAYS
        and year.marked[is_shared].sum() / year.marked.sum() >= about.MARKED_ON_SHARED_DAYS
        and year.inspected[is_shared].sum() / year.inspected.sum() >= about.INSPECTED_ON_SHARED_DAYS
    )


def _fish_had_to_travel(year: EventDays) -> bool:
    """Live fish take time to reach the second event, whether they are marked or not."""
    marking_days, recovery_days = year.day[year.marked > 0], year.day[year.inspected > 0]
    unmarked = year.unmarked * (year.day <= marking_days[-1])
    if not unmarked.any():
        return True
    traced = year.traced.sum()
    to_recapture = year.days_out.sum() / traced if traced else about.USUAL_DAYS_TO_RECAPTURE
    lag = year.day @ unmarked / unmarked.sum() - year.day @ year.marked / year.marked.sum()
    return bool(
        to_recapture < about.FEWEST_DAYS_TO_RECAPTURE
        or recovery_days[0] - marking_days[0] > to_recapture
        or lag >= to_recapture / 2
    )
