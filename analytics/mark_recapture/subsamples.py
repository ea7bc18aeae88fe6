"""Variance by interpenetrating subsamples (Mahalanobis 1946; Cole and others 1986).

The tagged fish are split at random into k groups, and each group gives its own estimate of the
whole run. Their scatter takes in the error of expanding strays and of sharing out lost tags.
"""

from collections.abc import Sequence

import numpy as np

from kype.analytics.mark_recapture.about import LEAST_RECAPTURES
from kype.analytics.mark_recapture.chapman import chapman_abundance
from kype.analytics.mark_recapture.cross_tallies import NONE, Releases, Sample

MOST_SUBSAMPLES = 8  # the tallies carry this many, which fold into half as many
_RECAPTURES_FOR_MOST = 400


def subsample_count(releases: Releases, sample: Sample) -> int | None:
    """How many groups the year can bear. Fish without tag numbers cannot be followed."""
    if not releases.subsample.size or releases.subsample.min() == NONE:
        return None
    readable = sample.recaptured[sample.subsample != NONE].sum()
    k = MOST_SUBSAMPLES if readable >= _RECAPTURES_FOR_MOST else MOST_SUBSAMPLES // 2
    return k if readable >= LEAST_RECAPTURES * k else None


def subsample_se(estimates: Sequence[float | None]) -> float | None:
    """The SE of the mean of the groups' estimates, if every group has one."""
    known = [estimate for estimate in estimates if estimate is not None]
    k = len(known)
    if k < len(estimates):
        return None
    mean = sum(known) / k
    return float((sum((estimate - mean) ** 2 for estimate in known) / (k * (k - 1))) ** 0.5)


def pooled_subsample_se(releases: Releases, sample: Sample, k: int) -> float | None:
    marked = np.bincount(releases.subsample % k, releases.marked, k).tolist()
    tagged = sample.recaptured * (sample.subsample != NONE)
    found, traced = float(sample.recaptured.sum()), np.bincount(sample.subsample % k, tagged, k)
    groups = list(zip(marked, (traced * (found / tagged.sum())).tolist(), strict=True))
    if not all(0 < recaptured <= marks for marks, recaptured in groups):
        return None
    inspected = found + float(sample.unmarked.sum())
    return subsample_se([chapman_abundance(m, inspected, r) for m, r in groups])
