"""A season of sampled periods, such as ten minutes of each hour, expanded to whole days."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from kype.analytics.estimate import Flags, Floats

# A day that saw less than this share of its usual passage is a gap, and is not expanded.
LEAST_SHARE_OF_A_DAY = 0.25
_LEAST_WHOLE_DAYS = 5

# The successive differences of Wolter's estimators, scaled so that a square is a variance.
V2 = np.array([1.0, -1.0]) / np.sqrt(2)
V5 = np.array([0.5, -1.0, 1.0, -1.0, 0.5]) / np.sqrt(3.5)


@dataclass(frozen=True)
class ExpandedDays:
    """For each day: its fish (NaN in a gap), their variance, and the share that was sampled.

    The variances add up to the season's. Periods that no day counted are in none of the three;
    `never_counted` is their share of the clock.
    """

    fish: Floats
    variance: Floats
    share: Floats
    never_counted: float


def expand_periods(fish: Floats, sampled: Floats) -> ExpandedDays:
    """Days from periods. Both arrays are by consecutive day, period of the day, and bank.

    `fish` is the net count scaled to its whole period, or NaN where there is none. `sampled` is
    the share of the period that was counted. A day with periods missing is divided by the share
    of passage that its counted periods usually hold.
    """
    by_cell = fish.reshape(len(fish), -1)
    ever = ~np.isnan(by_cell).all(axis=0)
    by_cell = by_cell[:, ever]
    counted = ~np.isnan(by_cell)
    usual = _usual_shares(by_cell)
    share = np.where(counted.all(axis=1), 1.0, counted @ usual)
    divisor = np.where(share >= LEAST_SHARE_OF_A_DAY, share, np.nan)
    days = np.nansum(by_cell, axis=1) / divisor
    variance = sampling_variance(fish, sampled) + _part_day_variance(by_cell, usual, days, divisor)
    return ExpandedDays(days, np.where(np.isnan(days), 0, variance), share, 1 - float(ever.mean()))


def sampling_variance(fish: Floats, sampled: Floats, weights: Floats = V5) -> Floats:
    """Each day's variance from successive differences (Reynolds et al. 2007).

    Neighbouring periods are alike, so this is well below the variance of a random sample.

    Of n counts y among N possible, it is N^2 (1 - n/N) s^2 / n, where s^2 is the mean square of the
    differences that `weights` form. The arrays are those of `expand_periods`.
    """
    periods = (~np.isnan(fish)).any(axis=2).sum(axis=1)
    spread = _mean_square(fish, sampled, weights)
    spread = np.where(np.isnan(spread), _mean_square(fish, sampled, V2), spread)
    # Where no two counts are neighbours, fish are taken to pass one by one.
    singly = np.nansum(np.abs(fish) * (1 / sampled - 1), axis=(1, 2))
    return np.asarray(np.where(np.isnan(spread), singly, periods * spread))


def _mean_square(fish: Floats, sampled: Floats, weights: Floats) -> Floats:
    """Of the differences that end in each day. Banks are added first; none spans a gap."""
    days, periods, banks = fish.shape
    before = np.full((len(weights) - 1, banks), np.nan)

    def windows(values: Floats) -> Floats:
        return sliding_window_view(np.vstack([before, values.reshape(-1, banks)]), len(weights), 0)

    by_bank = windows(fish) @ weights * np.sqrt(windows(1 - sampled).mean(axis=2))
    formed = (~np.isnan(by_bank)).any(axis=1).reshape(days, periods).sum(axis=1)
    squares = (np.nansum(by_bank, axis=1) ** 2).reshape(days, periods).sum(axis=1)
    return np.asarray(squares / np.where(formed > 0, formed, np.nan))


def _usual_shares(by_cell: Floats) -> Floats:
    """Each period's share of a day's passage, fitted as day total x period share."""
    counted = ~np.isnan(by_cell)
    by_day, by_period = (np.maximum(np.nansum(by_cell, axis=axis), 0) for axis in (1, 0))
    shares = np.full(by_cell.shape[1], 1 / max(by_cell.shape[1], 1))
    for _ in range(200):
        days = by_day / np.maximum(counted @ shares, 1e-9)
        fitted = by_period / np.maximum(days @ counted, 1e-9)
        if not fitted.any():
            break
        shares, earlier = fitted / fitted.sum(), shares
        if np.abs(shares - earlier).max() < 1e-10:
            break
    return shares


def _part_day_variance(by_cell: Floats, usual: Floats, days: Floats, share: Floats) -> Floats:
    """The error of expanding a part day, found by hiding the same periods on whole days."""
    counted = ~np.isnan(by_cell)
    is_whole = counted.all(axis=1)
    part: Flags = ~is_whole & ~np.isnan(days)
    whole = by_cell[is_whole & (days > 0)]
    size, variance = np.abs(days[part]), np.zeros(len(days))
    if len(whole) < _LEAST_WHOLE_DAYS:
        expected = np.where(counted, np.outer(np.abs(days), usual), np.nan)
        fitted = np.nansum(expected) * (1 - len(days) / max(counted.sum(), len(days) + 1))
        dispersion = np.nansum((by_cell - expected) ** 2) / max(fitted, 1e-9)
        variance[part] = max(dispersion, 1) * size * (1 / share[part] - 1)
    elif size.any():
        totals = whole.sum(axis=1)
        errors = whole @ counted[part].T / share[part] - totals[:, None]
        inflation = len(whole) / (len(whole) - 1)
        # Between Poisson's power of 1, and the 2 of a daily pattern that shifts.
        own = (errors**2).sum(axis=0) / (totals**1.5).sum() * size**1.5
        # All part days lean on the same whole days, so that error does not average away.
        shared = ((errors @ size / totals.sum()) ** 2).sum()
        variance[part] = inflation * (own + shared * size / size.sum())
    return variance
