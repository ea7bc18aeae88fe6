"""A line through years that differ by sampling error and by year-to-year scatter.

This is random-effects meta-regression (Viechtbauer 2005): a year's weight is
1 / (its sampling variance + tau^2), and tau^2 is found by restricted maximum likelihood.
Arrays hold years on their last axis, and any number of separate fits on the others.
"""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from kype.analytics.calibration.history import Mask, mean_where
from kype.analytics.estimate import Floats

MAX_ROUNDS = 60
TOLERANCE = 1e-5


@dataclass(frozen=True)
class Line:
    """Weighted lines, centred so that level and slope are uncorrelated.

    Every array keeps a last axis of length 1, to broadcast against years.
    """

    centre: Floats
    level: Floats
    slope: Floats
    level_variance: Floats
    slope_variance: Floats

    def __getitem__(self, fits: Any) -> "Line":
        return Line(*(getattr(self, part.name)[fits] for part in fields(self)))

    def at(self, x: Floats) -> Floats:
        return self.level + self.slope * (x - self.centre)

    def variance_at(self, x: Floats) -> Floats:
        return self.level_variance + self.slope_variance * (x - self.centre) ** 2


def total(*factors: Floats) -> Floats:
    """The sum over years of a product."""
    subscripts = ",".join("...i" for _ in factors)
    summed: Floats = np.einsum(f"{subscripts}->...", *factors)
    return summed[..., None]


def weighted_line(x: Floats, y: Floats, weight: Floats, *, sloped: bool = True) -> Line:
    """Weighted least squares. A line that is not sloped, or whose x never varies, is level."""
    level_variance = 1 / total(weight)
    centre = total(weight, x) * level_variance
    level = total(weight, y) * level_variance
    if not sloped:
        return Line(centre, level, 0 * level, level_variance, 0 * level)
    offset = x - centre
    weighted = weight * offset
    spread = total(weighted, offset)
    varies = spread * level_variance > 1e-16 * centre**2
    slope_variance = np.divide(1, spread, out=np.zeros_like(spread), where=varies)
    return Line(centre, level, total(weighted, y) * slope_variance, level_variance, slope_variance)


def reml_scatter(x: Floats, y: Floats, variance: Floats, used: Mask, *, sloped: bool) -> Floats:
    """tau^2, by iterating the REML equation for each fit until it settles."""
    shape = used.shape
    used = used.reshape(-1, shape[-1])
    x, y, variance = (np.broadcast_to(part, shape).reshape(used.shape) for part in (x, y, variance))
    # Keeps weights finite when a census lies exactly on the line.
    floor = 1e-12 * (1 + mean_where(y**2, used))[:, None]
    typical = mean_where(variance, used)[:, None]
    unweighted = weighted_line(x, y, used.astype(float), sloped=sloped)
    scatter = np.maximum(mean_where((y - unweighted.at(x)) ** 2, used)[:, None], floor)
    moving = np.arange(len(x))
    for _ in range(MAX_ROUNDS):
        before = scatter[moving]
        step = _reml_step(x, y, used / (variance + before), sloped=sloped)
        after = np.maximum(before + step, floor[moving])
        scatter[moving] = after
        unsettled = (np.abs(after - before) > TOLERANCE * (after + typical[moving]))[:, 0]
        if not unsettled.any():
            break
        if not unsettled.all():
            moving, x, y, variance, used = (
                part[unsettled] for part in (moving, x, y, variance, used)
            )
    return scatter.reshape(*shape[:-1], 1)


def _reml_step(x: Floats, y: Floats, weight: Floats, *, sloped: bool) -> Floats:
    line = weighted_line(x, y, weight, sloped=sloped)
    squared_weight = weight**2
    excess = total(squared_weight, (y - line.at(x)) ** 2 + line.variance_at(x)) - total(weight)
    return excess / total(squared_weight)
