"""A class's share of a run, and its number, from a stratified sample.

A pooled sample is the case of one stratum. Unknown quantities are NaN and stay so.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from kype.analytics.estimate import Estimate, Floats
from kype.analytics.proportions import wilson_limits

Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Strata:
    """The strata of many samples: each one's sample, its aged fish and its abundance."""

    sample: Indices
    aged: Floats
    abundance: Estimate[Floats]


@dataclass(frozen=True)
class Cells:
    """The share of a stratum's aged fish that is in one class of its sample. Zeros are left out."""

    stratum: Indices
    age_class: Indices
    share: Floats


@dataclass(frozen=True)
class Shares:
    """Each class's share of its run, and the parts of that share's error."""

    value: Floats
    sampling_variance: Floats  # with every stratum's abundance taken as known
    variance: Floats
    covariance: Floats  # with the sum of the strata's abundances
    joint_variance: Floats  # Goodman's second-order term, summed over strata
    strata_total: Floats


def stratified_shares(strata: Strata, cells: Cells) -> Shares:
    """Shares weighted by the abundance of each stratum (Cochran 1977; Seber 1982)."""
    sample = np.zeros(cells.age_class.max(initial=-1) + 1, dtype=np.int64)
    sample[cells.age_class] = strata.sample[cells.stratum]
    total = np.bincount(strata.sample, strata.abundance.value).astype(np.float64)[sample]
    total_variance = np.bincount(strata.sample, strata.abundance.variance)[sample]

    def by_class(terms: Floats) -> Floats:
        return np.bincount(cells.age_class, terms).astype(np.float64)

    p = cells.share
    size = strata.abundance.value[cells.stratum]
    size_variance = strata.abundance.variance[cells.stratum]
    aged = strata.aged[cells.stratum]
    var_p = p * (1 - p) / np.where(aged > 1, aged - 1, np.nan)

    share = np.minimum(by_class(size * p) / total, 1)
    sampling_variance = by_class(size**2 * var_p) / total**2
    # The sum of var(N_i) (p_i - p)^2, expanded so that strata without the class need no cell.
    first, second = by_class(size_variance * p), by_class(size_variance * p**2)
    spread = np.maximum(second - 2 * share * first + share**2 * total_variance, 0)
    return Shares(
        share,
        sampling_variance,
        variance=sampling_variance + spread / total**2,
        covariance=(first - share * total_variance) / total,
        joint_variance=by_class(size_variance * var_p),
        strata_total=total,
    )


def numbers(
    shares: Shares, run: Estimate[Floats], from_strata: NDArray[np.bool_]
) -> Estimate[Floats]:
    """Share times run, with the variance of a product (Goodman 1960).

    Where the run was estimated `from_strata`, the two factors share the strata's errors.
    """
    p = shares.value
    covariance = np.where(from_strata, shares.covariance, 0)
    first_order = run.value**2 * shares.variance + p**2 * run.variance
    first_order = np.maximum(first_order + 2 * p * run.value * covariance, 0)
    second_order = np.where(
        from_strata,
        shares.joint_variance * (run.value / shares.strata_total) ** 2,
        shares.variance * run.variance,
    )
    unbiased = first_order - second_order
    return Estimate(p * run.value, np.where(unbiased > 0, unbiased, first_order))


def share_limits(share: Estimate[Floats], aged: Floats) -> tuple[Floats, Floats]:
    """Wilson's (1927) limits, at the size of a simple sample that would be as precise."""
    p = share.value
    with np.errstate(divide="ignore", invalid="ignore"):
        n = np.where(share.variance == 0, aged, np.minimum(p * (1 - p) / share.variance + 1, aged))
    return wilson_limits(p, n)


def product_limit(
    share: Floats, share_limit: Floats, run: Floats, run_limit: Floats, correlation: Floats
) -> Floats:
    """A limit of share times run, from the same-sided limit of each.

    Their distances combine on the log scale (Zou and Donner 2008), which keeps the skew of both
    and cannot go below zero or above the run's own upper limit.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        a, b = np.log(share_limit / share), np.log(run_limit / run)
        distance = np.sqrt(np.maximum(a**2 + b**2 + 2 * correlation * a * b, 0))
        limit = share * run * np.exp(np.sign(a + b) * distance)
    return np.where(np.isfinite(a + b), limit, share_limit * run_limit)
