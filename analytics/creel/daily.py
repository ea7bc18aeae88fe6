"""A sampled day's effort and catch rate. NaN marks what the day cannot give."""

import numpy as np

from kype.analytics.creel.about import SHORTEST_TRIP_HOURS
from kype.analytics.creel.groups import Groups, ratio
from kype.analytics.estimate import Estimate, Flags, Floats


def effort(counts: Floats, days: Groups, hours: Floats) -> Estimate[Floats]:
    """Each day's angler-hours: its `hours` times the mean of its r `counts` of anglers.

    The counts are in order of day and time. The variance is Wolter's (1985) for a systematic
    sample, and NaN with one count:

        hours^2 sum((x[t] - x[t-1])^2) / (2 r (r - 1))
    """
    r = days.count()
    same_day = days.index[1:] == days.index[:-1]
    steps = Groups(days.index[1:], days.size).sum(np.diff(counts) ** 2 * same_day)
    return Estimate(hours * days.mean(counts), hours**2 * ratio(steps, 2 * r * (r - 1)))


def ratio_of_means(y: Floats, x: Floats, groups: Groups) -> Estimate[Floats]:
    """Total y over total x in each group: the catch rate of completed trips (Hoenig et al. 1997).

    For m parties the variance is sum((y - rate x)^2) / (mean(x)^2 m (m - 1)), and NaN for one.
    """
    m = groups.count()
    rate = ratio(groups.sum(y), groups.sum(x))
    squares = groups.sum((y - rate[groups.index] * x) ** 2)
    return Estimate(rate, ratio(squares, groups.mean(x) ** 2 * m * (m - 1)))


def mean_of_ratios(y: Floats, x: Floats, groups: Groups) -> Estimate[Floats]:
    """The mean of y / x: the catch rate of trips met in progress (Hoenig et al. 1997)."""
    return ratio_of_means(y / x, np.ones_like(x), groups)


def usable_trips(anglers: Floats, hours: Floats, roving: Flags) -> Flags:
    """One fish in a very short trip would swamp a mean of ratios, so those trips are left out."""
    return (anglers > 0) & (hours > 0) & ~(roving & (hours < SHORTEST_TRIP_HOURS))


def catch_rate(fish: Floats, angler_hours: Floats, days: Groups, roving: Flags) -> Estimate[Floats]:
    """Each day's fish per angler-hour, from each party's `fish` and `angler_hours`.

    A `roving` day, on which some party was still fishing, takes the mean of ratios. Any other takes
    the ratio of means.
    """
    access = ratio_of_means(fish, angler_hours, days)
    in_progress = mean_of_ratios(fish, angler_hours, days)
    return Estimate(
        np.where(roving, in_progress.value, access.value),
        np.where(roving, in_progress.variance, access.variance),
    )
