"""What shows that a reach's visits missed the peak or the tail of its season."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median, median_low

import numpy as np
import polars as pl

from kype.analytics.seasons.curve import Part
from kype.analytics.seasons.judge import Curve, day_of_run, first_lack, lacks
from kype.analytics.seasons.signs import GapAtThePeak, OpenEnd, Sign
from kype.analytics.surveys import about
from kype.analytics.surveys.curves import CURVE

_HIGH_ENDS = [OpenEnd(part=end, level=about.HIGH_END) for end in (Part.START, Part.END)]
_START_AT_PEAK, _END_AT_PEAK = (
    OpenEnd(part=end, level=1, rise=1, fewest_counts=3) for end in (Part.START, Part.END)
)


@dataclass(frozen=True, kw_only=True)
class _ZerosAtThePeak(Sign):
    fewest_days: int = 0  # between the visits on either side

    def find(self, curve: Curve, others: Sequence[Curve], occasion: str) -> str | None:
        for before, after in pairwise(np.flatnonzero(curve.fish).tolist()):
            if after > before + 1 and curve.days[after] - curve.days[before] >= self.fewest_days:
                (low, high), peak = sorted(curve.fish[[before, after]]), curve.fish.max()
                is_large = low >= max(about.LARGE_COUNT, about.LARGE_SHARE * peak)
                if is_large and high >= about.NEAR_THE_PEAK * peak:
                    return "counts of zero between large ones"
        return None


class _DropToZeros(Sign):
    """A run may start at a rush, but it tails off."""

    def find(self, curve: Curve, others: Sequence[Curve], occasion: str) -> str | None:
        if curve.fish[-2:].any() or not curve.total:
            return None
        last = np.flatnonzero(curve.fish)[-1]
        is_high = curve.fish[last] >= max(about.RUSH_FISH, about.NEAR_THE_PEAK * curve.fish.max())
        if is_high and curve.days[last + 1] - curve.days[last] <= about.SOON_DAYS:
            return "counts that drop from their peak to zeros, as if not walked"
        return None


_FISH = ("fish", "live")
_ZEROS = dict.fromkeys(_FISH, (_ZerosAtThePeak(),))
# The next visit finds the redds that one missed, unless it is weeks later.
_ZEROS["new_redds"] = (_ZerosAtThePeak(fewest_days=about.USUAL_REDD_LIFE_DAYS + 1),)
# Redds stay to be counted again, so their largest count is often the last.
_PEAK_AT_AN_END = {
    **dict.fromkeys(_FISH, (_START_AT_PEAK, _END_AT_PEAK)),
    **dict.fromkeys(("dead", "new_redds"), (_END_AT_PEAK,)),
}


class _Season:
    """One curve, and the signs that it shows by itself."""

    def __init__(self, measure: str, curve: Curve) -> None:
        self.measure = measure
        self.first_day, self.last_day = int(curve.days[0]), int(curve.days[-1])
        self.peak_day = int(curve.days[curve.fish.argmax()]) if curve.total else None
        self.gap = first_lack(curve, [_long_gap(curve)])
        self.zeros = first_lack(curve, _ZEROS.get(measure, ()))
        self.drop = first_lack(curve, [_DropToZeros()]) if measure in _ZEROS else None
        self.peaks_at = lacks(curve, _PEAK_AT_AN_END.get(measure, ()))
        self.is_high_at = lacks(curve, _HIGH_ENDS)


def _long_gap(curve: Curve) -> Sign:
    """One missed week is usual. A short run that is walked often can hide in less than two."""
    gaps = np.diff(curve.days).tolist() or [0]
    usual = median_low(gaps)
    longest = min(about.LONG_GAP_DAYS, max(7, 3 * usual - 1, sum(gaps) // 4))
    days = max(2 * usual, longest + 1)
    return GapAtThePeak(times_usual=0, fewest_days=days, higher_side=about.NEAR_THE_PEAK)


def missed_parts(counts: pl.DataFrame) -> pl.DataFrame:
    """For each curve of `counts_of`, a phrase or null in `peak_unseen` and `tail_unseen`."""
    curves = counts.group_by(CURVE, maintain_order=True).agg(day_of_run(), "whole")
    of_reach: dict[tuple[str, int, str], list[_Season]] = defaultdict(list)
    of_all_years: dict[tuple[str, str, str], list[_Season]] = defaultdict(list)
    for population, year, reach, measure, days, whole in curves.iter_rows():
        season = _Season(measure, Curve(year, np.array(days), np.array(whole)))
        of_reach[population, year, reach].append(season)
        of_all_years[population, reach, measure].append(season)
    rows = []
    for (population, year, reach), seasons in of_reach.items():
        for own in seasons:
            others = [it for it in of_all_years[population, reach, own.measure] if it is not own]
            peak = _peak_unseen(own, seasons) or _peak_outside(own, others)
            rows.append((population, year, reach, own.measure, peak, _tail_unseen(own, others)))
    schema = curves.select(CURVE).schema | pl.Schema({"peak_unseen": str, "tail_unseen": str})
    return pl.DataFrame(rows, schema, orient="row")


def _peak_unseen(own: _Season, of_reach: Sequence[_Season]) -> str | None:
    """A visit that misses the fish misses the carcasses and redds too."""
    if own.gap or any(it.gap for it in of_reach if it.measure == "fish"):
        return "a long gap between usable visits at the peak"
    return next((it.zeros for it in of_reach if it.zeros), own.drop)


def _peak_outside(own: _Season, other_years: Sequence[_Season]) -> str | None:
    # A programme that walks only around the peak ends on it in many years, and is judged by dates.
    is_habit = 3 * sum(bool(it.peaks_at) for it in other_years) > len(other_years)
    peaks_at = () if is_habit else own.peaks_at
    # Visits that saw nothing may have missed the whole run.
    is_open = tuple(Part) if own.peak_day is None else own.is_high_at
    usual = _usual([it.peak_day for it in other_years if it.peak_day is not None])
    if Part.END in peaks_at or (Part.END in is_open and own.last_day < usual - about.SOON_DAYS):
        return "visits that end before the peak has passed"
    is_late = own.measure in _FISH and own.first_day > usual + about.SOON_DAYS
    if Part.START in peaks_at or (Part.START in is_open and is_late):
        return "visits that begin after the peak"
    return None


def _tail_unseen(own: _Season, other_years: Sequence[_Season]) -> str | None:
    usual = _usual([it.last_day for it in other_years])
    if Part.END in own.is_high_at and own.last_day <= usual - about.EARLY_END_DAYS:
        return "visits that end weeks earlier than usual, with counts still high"
    return None


def _usual(days: Sequence[int]) -> float:
    """NaN with under two other years, so that no day is before or after it."""
    return median(days) if len(days) >= 2 else np.nan
