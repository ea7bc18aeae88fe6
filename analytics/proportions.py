"""A share of a sample, with its error."""

import numpy as np

from kype.analytics.estimate import Z95, Estimate, Floats


def sample_share(fish: Floats, sampled: Floats) -> Estimate[Floats]:
    """p = `fish` / `sampled`, with the variance p (1 - p) / (n - 1).

    One fish gives no variance, and none no share: both are NaN.
    """
    share = fish / np.where(sampled > 0, sampled, np.nan)
    return Estimate(share, share * (1 - share) / np.where(sampled > 1, sampled - 1, np.nan))


def wilson_limits(share: Floats, sampled: Floats) -> tuple[Floats, Floats]:
    """Wilson's (1927) 95% limits for a `share` of so many `sampled` fish.

    Unlike normal limits, they keep their width when the share is 0 or 1.

    >>> [round(float(limit), 3) for limit in wilson_limits(np.array(0.0), np.array(10.0))]
    [0.0, 0.278]
    """
    centre = sampled * share + Z95**2 / 2
    half_width = Z95 * np.sqrt(sampled * share * (1 - share) + Z95**2 / 4)
    scale = sampled + Z95**2
    lower, upper = (centre - half_width) / scale, (centre + half_width) / scale
    return np.clip(lower, 0, share), np.clip(upper, share, 1)
