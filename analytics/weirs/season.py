"""Whether a weir's daily counts hold the whole season."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from kype.analytics.estimate import Floats
from kype.analytics.seasons.judge import FEWEST_TO_TEACH, Curve, Days

NEGLIGIBLE = 0.01  # of the season's count
MOST_INTERPOLATED = 0.1
END_DAYS = 3
# The share of other years' fish that may have passed on days when this year's weir was known to
# be out, on all its days without a count, and during one long stretch of zeros.
MOST_IN_OUTAGES, MOST_UNCOUNTED, MOST_IN_ZEROS = 0.05, 0.2, 0.5
# Zeros look like an outage between two days that each passed this many fish and this share of the
# peak. A run that does so again and again comes in pulses.
BUSY_FISH, BUSY_SHARE, PULSES = 20, 0.25, 3
TRICKLE = 0.02  # of the peak
# Fewer days than this can rise steadily, or add up to the last, by chance.
FEWEST_TO_SHOW_A_SUM = 14
LEVEL_DAYS = 5  # longer than a run stays at its peak


@dataclass(frozen=True)
class WeirSeason:
    """One weir in one year."""

    counted: Curve
    blank_days: Days  # listed, without a count
    interpolated: float = 0
    missed_in_part_days: float = 0  # fish, at the rate of the hours that were counted
    # Whether an end needs no judging, having been stated or filled in.
    start_is_known: bool = False
    end_is_known: bool = False

    @property
    def days_missed(self) -> Days:
        """Days without a count: those listed blank, and those between the first and last count."""
        days = self.counted.days
        between = np.arange(days[0], days[-1]) if len(days) else days
        return np.union1d(np.setdiff1d(between, days), self.blank_days)


def doubt_about(season: WeirSeason, other_years: Sequence[Curve] = ()) -> str | None:
    """The first sign that fish passed uncounted, from this year's counts or the weir's others.

    None if there is no sign. The thresholds are Kype's own.
    """
    others = [one for one in other_years if one.total >= FEWEST_TO_TEACH]
    return next(_doubts(season, others), None)


def _doubts(season: WeirSeason, others: Sequence[Curve]) -> Iterator[str]:
    counted = season.counted
    days, fish, total = counted.days, counted.fish, counted.total
    if total <= 0:
        yield "A weir counted no fish."
        return
    yield from _sums_among_days(counted)
    at_start = 0 if season.start_is_known else fish[:END_DAYS].max()
    at_end = 0 if season.end_is_known else fish[-END_DAYS:].max()
    if max(at_start, at_end) > NEGLIGIBLE * total:
        yield "Fish were passing when counting began or ended."
    in_gaps = np.maximum((np.diff(days) - 1) * (fish[1:] + fish[:-1]) / 2, 0).sum()
    if in_gaps > NEGLIGIBLE * total:
        yield "Fish were passing around days that have no count."
    if in_gaps + season.missed_in_part_days > NEGLIGIBLE * total:
        yield "Fish were passing on days that were counted only in part."
    if season.interpolated > MOST_INTERPOLATED * total:
        yield "Over a tenth of the count is interpolated."
    yield from zeros_at_the_peak(counted)
    if others:
        yield from _missed_by_usual_timing(season, others)
    yield from _trickle_at_the_peak(counted)


def _sums_among_days(counted: Curve) -> Iterator[str]:
    fish = counted.fish
    if len(fish) < FEWEST_TO_SHOW_A_SUM or fish[-1] < BUSY_FISH:
        return
    if fish[-1] == fish[:-1].sum():
        yield (
            f"The last count, {fish[-1]:,.0f}, equals all the others together, so the figure may "
            "be double; if it is the season's total, delete it."
        )
    has_levelled = fish[0] < fish[-1] / 2 and fish[-LEVEL_DAYS] >= (1 - NEGLIGIBLE) * fish[-1]
    if has_levelled and (np.diff(fish) >= 0).all():
        yield (
            f"The counts never fall, and level off at {fish[-1]:,.0f}, so the figure may be far "
            "too high; if they are running totals, load each day's own count."
        )


def _stretches_of_zeros(fish: Floats) -> list[tuple[int, int]]:
    """Each stretch as the position of its first zero, and of the count after its last."""
    edges = np.flatnonzero(np.diff(np.concatenate([[0], fish == 0, [0]])))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))


def zeros_at_the_peak(counted: Curve) -> Iterator[str]:
    """A sentence for each stretch of zeros that may be an outage: one between two busy days, or
    one that lasts from busy days to the end. A run may start at a rush, but it tails off."""
    fish = counted.fish
    busy = max(BUSY_FISH, BUSY_SHARE * fish.max())
    stretches = _stretches_of_zeros(fish)
    suspects = [
        (start, end)
        for start, end in stretches
        if start > 0 and end < len(fish) and min(fish[start - 1], fish[end]) >= busy
    ]
    for start, end in suspects if len(suspects) < PULSES else ():
        before, after = fish[start - 1], fish[end]
        if (end - start) * (before + after) / 2 > 2 * NEGLIGIBLE * counted.total:
            yield (
                f"Zeros {_dates(counted, start, end)} stand between days of {before:,.0f} and "
                f"{after:,.0f} fish, as if the weir was out; if it was, leave those days blank."
            )
    for start, end in stretches[-1:] if len(suspects) < PULSES else ():
        is_last = end == len(fish) and min(start, end - start) >= END_DAYS
        if is_last and fish[start - END_DAYS : start].min() >= busy:
            yield (
                f"The counts are zeros {_dates(counted, start, end)}, straight after a day of "
                f"{fish[start - 1]:,.0f} fish, as if counting had stopped; if it had, leave those "
                "days blank."
            )


def _trickle_at_the_peak(counted: Curve) -> Iterator[str]:
    """A weir that is overtopped still counts a few. A run that pauses slows down first."""
    fish = counted.fish
    busy = max(BUSY_FISH, BUSY_SHARE * fish.max())
    suspects = [
        (start, end)
        for start, end in _stretches_of_zeros(np.where(fish <= TRICKLE * fish.max(), 0, fish))
        if start > 1 and end < len(fish) and fish[[start - 2, start - 1, end]].min() >= busy
    ]
    for start, end in suspects if len(suspects) < PULSES else ():
        if end - start >= END_DAYS:
            yield (
                f"Hardly any fish were counted {_dates(counted, start, end)}, between days of "
                f"{fish[start - 1]:,.0f} and {fish[end]:,.0f}, as if the weir was not fish-tight; "
                "if it was not, leave those days blank."
            )


def _missed_by_usual_timing(season: WeirSeason, others: Sequence[Curve]) -> Iterator[str]:
    def usual_share(days: Days) -> float:
        return float(
            np.median([one.fish[np.isin(one.days, days)].sum() / one.total for one in others])
        )

    counted, missed = season.counted, season.days_missed
    if len(missed) and (share := usual_share(missed)) >= MOST_IN_OUTAGES:
        yield (
            f"The weir has no count on {len(missed)} days, on which {share:.0%} of the fish "
            "passed in other years."
        )
    if (share := 1 - usual_share(counted.days)) >= MOST_UNCOUNTED:
        yield (
            f"The weir counted {_dates(counted, 0, len(counted.days))}, and in other years "
            f"{share:.0%} of the fish passed on days that it missed."
        )
    for start, end in _stretches_of_zeros(counted.fish):
        is_long = end - start >= 7 and counted.total >= FEWEST_TO_TEACH
        # Zeros that give way to a rush may be days before the weir was in.
        rush = counted.fish[end : end + END_DAYS]
        is_sudden = start == 0 and rush.sum() >= END_DAYS * counted.fish.max() / 2
        most = MOST_UNCOUNTED if is_sudden else MOST_IN_ZEROS
        if is_long and (share := usual_share(counted.days[start:end])) >= most:
            yield (
                f"The counts are zeros {_dates(counted, start, end)}, when {share:.0%} of the fish "
                "passed in other years; if the weir was out, leave those days blank."
            )


def _dates(counted: Curve, start: int, end: int) -> str:
    first, last = (counted.date_of(counted.days[position]) for position in (start, end - 1))
    return f"on {first}" if first == last else f"from {first} to {last}"
