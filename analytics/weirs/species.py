"""One population's part of a count of several species."""

from dataclasses import dataclass

import numpy as np

from kype.analytics.estimate import Z95, Floats, GroupNumbers, product_variance
from kype.analytics.proportions import wilson_limits
from kype.analytics.seasons.curve import Days

LEAST_FISH_IN_A_STRATUM = 10
FURTHEST_SAMPLE_DAYS = 7


@dataclass(frozen=True)
class Apportioned:
    """For each day: the population's share, and a variance that adds up to the season's.

    `unsampled` is the share of all passage that was over a week from any sample.
    """

    share: Floats
    variance: Floats
    unsampled: float


def apportion(
    days: Days, fish: Floats, variance: Floats, sampled_on: Days, identified: Floats, ours: Floats
) -> Apportioned:
    """Passage times the sampled share, stratum by stratum, with Goodman's (1960) variance.

    `sampled_on` ascends. Samples are pooled in order until each stratum has ten fish, and a day
    belongs to the stratum of its nearest sample.

    `days`, `fish` and `variance` are the passage of all species. Each sample has the fish
    `identified`, and those that were `ours`. A share p of n has the variance p (1 - p) / (n - 1).
    """
    of_sample = _strata(identified)
    distance = np.abs(days[:, None] - sampled_on)
    stratum = of_sample[distance.argmin(axis=1)]
    n = np.bincount(of_sample, identified)
    share = np.bincount(of_sample, ours) / n
    # One fish cannot show its own error, so it gets the largest that a share can have.
    share_variance = np.where(n > 1, share * (1 - share) / np.maximum(n - 1, 1), 0.25)
    passed = np.nan_to_num(fish)
    total, total_variance, size = (
        np.asarray(np.bincount(stratum, it, len(n)), dtype=float)
        for it in (passed, variance, np.abs(passed))
    )
    by_stratum = product_variance(total, total_variance, share, share_variance)
    if not share_variance.any():
        # Samples of one species show no scatter, so their error is taken from Wilson's limit.
        _, most_missed = wilson_limits(np.zeros(1), n.sum(keepdims=True))
        by_stratum += size * size.sum() * (most_missed / Z95) ** 2
    by_day = by_stratum[stratum] * np.abs(passed) / np.maximum(size[stratum], 1e-9)
    far = np.abs(passed)[distance.min(axis=1) > FURTHEST_SAMPLE_DAYS].sum()
    return Apportioned(share[stratum], by_day, float(far / max(size.sum(), 1e-9)))


def _strata(identified: Floats) -> GroupNumbers:
    strata, stratum, held = [], 0, 0.0
    for fish in identified:
        strata.append(stratum)
        held += fish
        if held >= LEAST_FISH_IN_A_STRATUM:
            stratum, held = stratum + 1, 0.0
    # A last stratum that is still short joins the one before.
    return np.array([min(it, max(stratum - 1, 0)) for it in strata], dtype=np.intp)
