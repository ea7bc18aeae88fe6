"""Next year's fish of one age, from earlier years: naive means and sibling regressions.

The sibling models follow Peterman (1982, Canadian Journal of Fisheries and Aquatic Sciences 39).
"""

import math
from collections.abc import Sequence
from functools import cache
from operator import mul
from typing import NamedTuple

from scipy import special


class Prediction(NamedTuple):
    """A forecast, with Student's prediction limits where the model gives them."""

    estimate: float
    lower: float | None = None
    upper: float | None = None


def naive(recent: Sequence[float], level: float = 0.95) -> Prediction:
    """The mean of the last few years' fish, with limits of t s sqrt(1 + 1/n) if there are several.

    >>> naive([900, 1000, 1400]).estimate
    1100.0
    """
    years, mean = len(recent), sum(recent) / len(recent)
    if years == 1:
        return Prediction(mean)
    variance = sum([(fish - mean) ** 2 for fish in recent]) / (years - 1)
    margin = _t_multiple(years - 1, level) * math.sqrt(variance * (1 + 1 / years))
    return Prediction(mean, max(mean - margin, 0), mean + margin)


def sibling(
    younger: Sequence[float], older: Sequence[float], latest: float, level: float = 0.95
) -> Prediction:
    """A line through the origin, from broods' fish at one age to their fish a year later.

    `latest` is the younger fish of the brood that is forecast.

    The slope is sum(x y) / sum(x^2), and the limits have n - 1 degrees of freedom.
    """
    squares, freedom = _dot(younger, younger), len(older) - 1
    slope = _dot(younger, older) / squares
    variance = _squared_error(younger, older, slope) / freedom * (1 + latest**2 / squares)
    margin = _t_multiple(freedom, level) * math.sqrt(variance)
    return Prediction(slope * latest, max(slope * latest - margin, 0), slope * latest + margin)


def log_sibling(
    younger: Sequence[float], older: Sequence[float], latest: float, level: float = 0.95
) -> Prediction:
    """ln(older) = a + b ln(younger), for numbers that are all positive and not all alike.

    The forecast is the mean, so it is multiplied by exp(SSE / 2n). Limits need no such factor.
    """
    broods, x, y = len(older), [*map(math.log, younger)], [*map(math.log, older)]
    mean_x, mean_y = sum(x) / broods, sum(y) / broods
    x, y, new = [one - mean_x for one in x], [one - mean_y for one in y], math.log(latest) - mean_x
    squares = _dot(x, x)
    slope = _dot(x, y) / squares
    squared_error = _squared_error(x, y, slope)
    variance = squared_error / (broods - 2) * (1 + 1 / broods + new**2 / squares)
    centre, margin = mean_y + slope * new, _t_multiple(broods - 2, level) * math.sqrt(variance)
    logs = (centre + squared_error / (2 * broods), centre - margin, centre + margin)
    return Prediction(*[math.exp(min(log, 50)) for log in logs])  # a wild fit must not overflow


def _dot(x: Sequence[float], y: Sequence[float]) -> float:
    """With so few broods, plain Python is quicker than numpy."""
    return float(sum(map(mul, x, y)))


def _squared_error(x: Sequence[float], y: Sequence[float], slope: float) -> float:
    return math.dist(y, [slope * one for one in x]) ** 2


@cache
def _t_multiple(freedom: int, level: float) -> float:
    return float(special.stdtrit(freedom, (1 + level) / 2))
