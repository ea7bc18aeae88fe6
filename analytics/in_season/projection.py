"""A season's run, projected from what earlier seasons looked like on the same date.

Arrays have a row for each year, in order, and a column for each date. A year's answer depends
only on its own column and the rows above it, so it is what could have been said at the time.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from kype.analytics.estimate import Flags, Floats
from kype.analytics.intervals import t95


@dataclass(frozen=True)
class Projection:
    """Projected runs with 95% prediction limits; NaN where the earlier years give none."""

    estimate: Floats
    lower: Floats
    upper: Floats
    years_used: NDArray[np.int64]
    intercept: Floats
    slope: Floats
    extrapolated: Flags


def tag_index(released: Floats, sampled: Floats, recovered: Floats) -> Floats:
    """Tags released x fish sampled / tags recovered (Cole et al. 1986); NaN without tags."""
    defined = (recovered > 0) & (released > 0)
    return np.where(defined, released * sampled / np.maximum(recovered, 1), np.nan)


@np.errstate(divide="ignore", invalid="ignore")
def project_by_regression(index: Floats, runs: Floats) -> Projection:
    """Each year's run from the least-squares line of earlier years' runs on their index.

    `runs` has one value a year, NaN where it is unknown. The limits are Student's prediction
    limits. Widening them for a run above the earlier mean is Kype's own.
    """
    known = np.isfinite(index) & np.isfinite(runs)[:, None]
    x, y = np.where(known, index, 0), np.where(known, runs[:, None], 0)
    n = _earlier(known.astype(np.float64))
    mean_x, mean_y = _earlier(x) / n, _earlier(y) / n
    sxx = _earlier(x * x) - n * mean_x**2
    sxx = np.where(sxx > 1e-12 * mean_x**2, sxx, np.nan)
    sxy = _earlier(x * y) - n * mean_x * mean_y
    slope = sxy / sxx
    scatter = np.maximum(_earlier(y * y) - n * mean_y**2 - slope * sxy, 0) / (n - 2)
    estimate = mean_y + slope * (index - mean_x)
    # Early or late timing errs by a share of the run, so a large run errs by more fish.
    scatter *= np.maximum(estimate / mean_y, 1) ** 2
    margin = _t95_looked_up(n - 2) * np.sqrt(scatter * (1 + 1 / n + (index - mean_x) ** 2 / sxx))
    return Projection(
        estimate,
        estimate - margin,
        estimate + margin,
        n.astype(np.int64),
        mean_y - slope * mean_x,
        slope,
        _outside_earlier(index, known),
    )


@np.errstate(divide="ignore", invalid="ignore", over="ignore")
def project_by_timing(counted: Floats, runs: Floats) -> Projection:
    """Fish counted so far, over the share of the run that earlier years had counted by then.

    The share is a geometric mean, since its errors multiply; `slope` is its reciprocal.

    The limits are estimate x exp(+-t s sqrt(1 + 1/n)), where s is the SD of ln(share) in the n
    earlier years.
    """
    known = (counted > 0) & (runs > 0)[:, None]
    log_share = np.where(known, np.log(counted / runs[:, None]), 0)
    n = _earlier(known.astype(np.float64))
    mean = _earlier(log_share) / n
    scatter = np.maximum(_earlier(log_share**2) - n * mean**2, 0) / (n - 1)
    factor = np.exp(_t95_looked_up(n - 1) * np.sqrt(scatter * (1 + 1 / n)))
    estimate = np.where(counted > 0, counted * np.exp(-mean), np.nan)
    return Projection(
        estimate,
        estimate / factor,
        estimate * factor,
        n.astype(np.int64),
        np.zeros_like(mean),
        np.exp(-mean),
        _outside_earlier(counted, known),
    )


def _earlier(values: Floats) -> Floats:
    """Sums over the rows above each row."""
    return np.vstack([np.zeros_like(values[:1]), np.cumsum(values[:-1], axis=0)])


def _outside_earlier(values: Floats, known: Flags) -> Flags:
    earlier = np.vstack([np.full_like(values[:1], np.nan), np.where(known, values, np.nan)[:-1]])
    return np.asarray(
        (values < np.fmin.accumulate(earlier)) | (values > np.fmax.accumulate(earlier))
    )


def _t95_looked_up(df: Floats) -> Floats:
    """Student's t by whole degrees of freedom, looked up because each is slow to compute."""
    whole = np.maximum(df, 0).astype(np.int64)
    return np.asarray(t95(np.arange(whole.max() + 1.0))[whole])
