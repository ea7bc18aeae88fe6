"""The pooled estimate, corrected for the fish that both events tended to miss or to favour."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from kype.analytics.estimate import Z95, Floats
from kype.analytics.selectivity.chances import Chances, OneIn

# A difference matters if it is over this share of the standard interval's width, in logs.
MATERIAL_SHARE = 0.1


class Interval(NamedTuple):
    value: float
    lower: float
    upper: float

    @property
    def log_width(self) -> float:
        return math.log(self.upper / self.lower)

    @property
    def se(self) -> float:
        """That of a log-normal estimate with an interval as wide."""
        return self.value * self.log_width / (2 * Z95)

    def differs_from(self, standard: "Interval") -> bool:
        return abs(math.log(self.value / standard.value)) > MATERIAL_SHARE * standard.log_width

    def reaches_beyond(self, standard: "Interval") -> bool:
        beyond = max(standard.lower / self.lower, self.upper / standard.upper)
        return math.log(beyond) > MATERIAL_SHARE * standard.log_width


def _log_correction(one_in: OneIn, shares: Floats) -> Floats:
    """The log of Horvitz and Thompson's total over the pooled one: 0 if either event is even."""
    marked, r = one_in.marked, 1 / one_in.found
    logs: Floats = np.log(marked.dot(shares) * r.dot(shares) / (marked * r).dot(shares))
    return logs


class Adjustment(NamedTuple):
    pooled: Interval
    chances: Chances
    corrections: Floats  # in logs, by each draw of the curves
    total: Interval


def adjust(pooled: Interval, chances: Chances) -> Adjustment:
    """`pooled` times the correction, with limits that allow for the error of both."""
    terms, shares = chances.marks_terms, chances.marks_shares
    value = pooled.value * math.exp(_log_correction(chances.at(terms), shares))
    corrections = chances.for_each_draw(terms, shares, _log_correction)
    centres = math.log(pooled.lower * pooled.upper) / 2 + corrections
    lower, upper = map(math.exp, mixture_limits(centres, pooled.log_width / (2 * Z95)))
    # The draws lean upwards in small studies, which would lift the lower limit too far.
    total = Interval(value, min(lower, value * pooled.lower / pooled.value), max(upper, value))
    return Adjustment(pooled, chances, corrections, total)


def mixture_limits(centres: Floats, sd: float) -> tuple[float, float]:
    """The 2.5% and 97.5% points of an even mixture of normal distributions with one SD."""
    sd = max(sd, 1e-9)
    mean = float(centres.sum()) / len(centres)
    standard = np.sort((centres - mean) / sd)
    reach = Z95 * math.sqrt(standard.dot(standard) / len(standard) + 1)
    lower, upper = _quantile(standard, 0.025, -reach), _quantile(standard, 0.975, reach)
    return mean + sd * lower, mean + sd * upper


def _quantile(centres: Floats, tail: float, guess: float) -> float:
    """Of a mixture with ascending centres and an SD of 1, by Newton's method within a bracket."""
    # It is no further than this from the same percentile of the centres.
    middle = float(centres[int(tail * len(centres))])
    low, high = middle - 4, middle + 4
    point = min(max(guess, low), high)
    for _ in range(40):
        distance = point - centres
        excess = float(ndtr(distance).sum()) / len(centres) - tail
        if abs(excess) < 1e-7:
            break
        low, high = (point, high) if excess < 0 else (low, point)
        density = float(np.exp(-0.5 * distance**2).sum()) / (len(centres) * math.sqrt(2 * math.pi))
        newton = point - excess / max(density, 1e-300)
        point = newton if low <= newton <= high else (low + high) / 2
    return point
