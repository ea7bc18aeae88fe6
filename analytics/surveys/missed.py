"""What shows that a reach's visits missed the peak or the tail of its season."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import mean, median, median_low

import polars as pl

from kype.analytics.seasons.judge import day_of_run
from kype.analytics.surveys import about
from kype.analytics.surveys.curves import CURVE

_FISH = ("fish", "live")


class _Visits:
    """One curve's days and counts, and what can be told from them alone."""

    def __init__(self, measure: str, days: list[int], counts: list[float]) -> None:
        self.measure, self.days, self.counts, self.peak = measure, days, counts, max(counts)
        self.peak_day = days[counts.index(self.peak)] if self.peak else None
        first, last, has_shape = counts[0], counts[-1], len(counts) >= 3
        # Redds stay to be counted again, so their largest count is often the last.
        self.ends_rising = has_shape and measure != "redds" and first < last == self.peak
        self.starts_falling = has_shape and measure in _FISH and last < first == self.peak
        # Visits on which a count of zero would be odd, since fish are there before or after.
        can_vanish = measure in (*_FISH, "new_redds")
        self._seen = [visit for visit, count in enumerate(counts) if count and can_vanish]

    def has_gap_at_peak(self) -> bool:
        gaps = [later - earlier for earlier, later in pairwise(self.days)]
        if not (gaps and self.peak):
            return False
        usual = median_low(gaps)
        # One missed week is usual. A short run that is walked often can hide in less than two.
        longest = min(about.LONG_GAP_DAYS, max(7, 3 * usual - 1, sum(gaps) / 4))
        return any(
            gap > longest and gap >= 2 * usual and max(beside) >= about.NEAR_THE_PEAK * self.peak
            for gap, beside in zip(gaps, pairwise(self.counts), strict=True)
        )

    def has_zeros_at_peak(self) -> bool:
        for before, after in pairwise(self._seen):
            low, high = sorted((self.counts[before], self.counts[after]))
            # The next visit finds the redds that one missed, unless it is weeks later.
            days = self.days[after] - self.days[before]
            is_lost = self.measure != "new_redds" or days > about.USUAL_REDD_LIFE_DAYS
            is_busy = low >= max(10, self.peak / 4) and high >= about.NEAR_THE_PEAK * self.peak
            if after > before + 1 and is_lost and is_busy:
                return True
        return False

    def drops_to_zeros(self) -> bool:
        """A run may start at a rush, but it tails off."""
        if not self._seen or (last := self._seen[-1]) + 2 >= len(self.counts):
            return False
        is_high = self.counts[last] >= max(about.RUSH_FISH, about.NEAR_THE_PEAK * self.peak)
        return is_high and self.days[last + 1] - self.days[last] <= about.SOON_DAYS


def missed_parts(counts: pl.DataFrame) -> pl.DataFrame:
    """For each curve of `counts_of`, a phrase or null in `peak_unseen` and `tail_unseen`."""
    curves = counts.group_by(CURVE, maintain_order=True).agg(day_of_run(), "whole")
    of_reach: dict[tuple[str, int, str], dict[str, _Visits]] = defaultdict(dict)
    of_all_years: dict[tuple[str, str, str], list[_Visits]] = defaultdict(list)
    for population, year, reach, measure, days, whole in curves.iter_rows():
        of_reach[population, year, reach][measure] = visits = _Visits(measure, days, whole)
        of_all_years[population, reach, measure].append(visits)
    rows = []
    for (population, year, reach), measures in of_reach.items():
        # A visit that misses the fish misses the carcasses and redds too.
        has_gap = "fish" in measures and measures["fish"].has_gap_at_peak()
        has_zeros = any(it.has_zeros_at_peak() for it in measures.values())
        for measure, own in measures.items():
            others = [it for it in of_all_years[population, reach, measure] if it is not own]
            if has_gap or own.has_gap_at_peak():
                peak: str | None = "a long gap between usable visits at the peak"
            else:
                peak = (
                    "counts of zero between large ones" if has_zeros else _peak_unseen(own, others)
                )
            rows.append((population, year, reach, measure, peak, _tail_unseen(own, others)))
    schema = {**curves.select(CURVE).schema, "peak_unseen": pl.String, "tail_unseen": pl.String}
    return pl.DataFrame(rows, schema, orient="row")


def _peak_unseen(own: _Visits, others: Sequence[_Visits]) -> str | None:
    if own.drops_to_zeros():
        return "counts that drop from their peak to zeros, as if not walked"
    # A programme that walks only around the peak ends on it in many years, and is judged by dates.
    is_habit = bool(others) and mean(it.ends_rising or it.starts_falling for it in others) > 1 / 3
    peak_day = _usual([it.peak_day for it in others if it.peak_day is not None])
    ends_early = 2 * own.counts[-1] >= own.peak and own.days[-1] < peak_day - about.SOON_DAYS
    starts_late = 2 * own.counts[0] >= own.peak and own.days[0] > peak_day + about.SOON_DAYS
    if ends_early or (own.ends_rising and not is_habit):
        return "visits that end before the peak has passed"
    if (starts_late and own.measure in _FISH) or (own.starts_falling and not is_habit):
        return "visits that begin after the peak"
    return None


def _tail_unseen(own: _Visits, others: Sequence[_Visits]) -> str | None:
    is_early = own.days[-1] <= _usual([it.days[-1] for it in others]) - about.EARLY_END_DAYS
    if is_early and 2 * own.counts[-1] >= own.peak > 0:
        return "visits that end weeks earlier than usual, with counts still high"
    return None


def _usual(days: Sequence[int]) -> float:
    """NaN with under two other years, so that no day is before or after it."""
    return median(days) if len(days) >= 2 else float("nan")
