"""A population's years of known escapement, beside the indices of those years."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kype.analytics.estimate import Floats

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class History:
    """Escapement by year, and each index series by year. NaN stands for a missing index.

    A variance that is not known is given as 0.
    """

    escapement: Floats
    variance: Floats
    indices: Floats  # series x years

    @cached_property
    def present(self) -> Mask:
        return ~np.isnan(self.indices)

    @cached_property
    def folds(self) -> Mask:
        """The years that each fit may use: series x folds x years."""
        return self.present[:, None, :] & folds_of(len(self.escapement))

    def only(self, series: Mask | list[int]) -> "History":
        return History(self.escapement, self.variance, self.indices[series])


def folds_of(years: int) -> Mask:
    """Fold i leaves out year i; the last fold keeps every year."""
    return ~np.eye(years + 1, years, dtype=bool)


def left_out(by_fold: Floats) -> Floats:
    """From ... x folds x years, each year's entry in the fold that left it out."""
    return np.diagonal(by_fold, axis1=-2, axis2=-1)


def mean_where(values: Floats, where: Mask) -> Floats:
    """The mean over the last axis, of the entries marked."""
    mean: Floats = np.where(where, values, 0).sum(axis=-1) / where.sum(axis=-1)
    return mean


def error_of_the_mean(escapement: Floats, used: Mask) -> Floats:
    """Mean squared leave-one-out error of guessing the other years' mean: the mark to beat."""
    years = used.sum(axis=-1)
    deviation = escapement - mean_where(escapement, used)[..., None]
    error: Floats = mean_where(deviation**2, used) * (years / (years - 1)) ** 2
    return error
