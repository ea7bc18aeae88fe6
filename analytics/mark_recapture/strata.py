"""A stratified study's counts, and the result of fitting them."""

from typing import NamedTuple

import numpy as np

from kype.analytics.estimate import Estimate, Floats

Groups = list[list[int]]


class Table(NamedTuple):
    """Marks by release stratum (rows) and the second sample by recovery stratum (columns)."""

    released: Floats  # a_i, net of the marks that left
    recaptured: Floats  # m_ij
    unmarked: Floats  # u_j
    # Where marks that left were expanded from a sample, the variance of each a_i.
    released_variance: Floats | None = None
    # How many of each column's recaptures had no readable tag, and were shared among the rows.
    shared: Floats | None = None
    # One row for each weighted sum of availabilities that is zero.
    constraints: Floats | None = None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.released), len(self.unmarked)

    def with_rows(self, groups: Groups) -> "Table":
        """The table with each group of neighbouring release strata made one."""
        firsts, variance = np.array([group[0] for group in groups]), self.released_variance
        return Table(
            np.add.reduceat(self.released, firsts),
            np.add.reduceat(self.recaptured, firsts),
            self.unmarked,
            None if variance is None else np.add.reduceat(variance, firsts),
            self.shared,
        )


class StratumResults(NamedTuple):
    """For each stratum of one event: the chance of being handled, and the fish in it."""

    probability: Floats
    fish: Floats
    variance: Floats


class DarrochFit(NamedTuple):
    """A Darroch estimate, or the cause of there being none."""

    total: Estimate[float] | None = None
    cause: str | None = None  # a clause
    marking: StratumResults | None = None  # unknown with more release than recovery strata
    recovery: StratumResults | None = None  # unknown with fewer
    deviance: float | None = None  # on (columns - rows) degrees of freedom
    # What the equations give even where they are inadmissible; only subsamples may use it.
    unchecked_total: float | None = None


def summing_matrix(groups: Groups, size: int) -> Floats:
    """The matrix that adds up each group's entries."""
    matrix = np.zeros((len(groups), size))
    for row, group in enumerate(groups):
        for member in group:
            matrix[row, member] = 1
    return matrix
