"""Whether a season's counts, or their differences, are the likelier run of fish."""

import numpy as np

from kype.analytics.estimate import Floats

_MOST_FALLS = 0.1  # of the last count. A running total of net passage falls on some days
_SCATTER = 0.25  # the CV of a day's fish about the days beside it, beyond that of chance


def are_running_totals(counts: Floats) -> bool:
    """They hardly fall, have levelled off, and are likelier as sums than as counts.

    A season that is cut at its peak is still climbing, or is as ragged at its top as any counts.

    >>> are_running_totals(np.array([0, 3, 20, 90, 240, 238, 420, 500, 521, 526, 527, 527.0]))
    True
    >>> are_running_totals(np.array([0, 3, 20, 14, 90, 61, 170, 120, 230, 180, 215, 221.0]))
    False
    """
    last, steps = counts[-1], np.diff(counts, prepend=0)
    if last <= 0 or -steps[steps < 0].sum() > _MOST_FALLS * last:
        return False
    # Level to within 7% over the last fifth of the counts, or to within 1% over the last five.
    of_last_fifth = counts[min(len(counts) * 4 // 5, len(counts) - 2)]
    is_level = of_last_fifth >= 0.93 * last or counts[-5:][0] >= 0.99 * last
    return bool(is_level and _misfit(steps) < _misfit(counts))


def _misfit(fish: Floats) -> float:
    """Minus the log likelihood of a run that starts and ends at nothing, and changes smoothly.

    Each count scatters about the mean of its neighbours by Student's t, so no one dip decides.
    """
    padded = np.pad(fish, 1)
    expected = (padded[:-2] + padded[2:]) / 2
    variance = 1 + np.abs(expected) + (_SCATTER * expected) ** 2
    surprise = 2.5 * np.log1p((fish - expected) ** 2 / (4 * variance))
    return float(np.sum(np.log(variance) / 2 + surprise))
