"""Sums by group over flat arrays.

A creel survey nests counts in days, days in strata and strata in seasons. A data frame's group-by
could add them up, but not always in the same order, and two builds must give the same last digit.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import ArrayLike, NDArray

from kype.analytics.estimate import Flags, Floats

Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Groups:
    """The group, from 0 to `size` - 1, of each row of some table."""

    index: Indices
    size: int

    @classmethod
    def within(cls, rows: pl.DataFrame, parents: pl.DataFrame, keys: Sequence[str]) -> "Groups":
        """Group `rows` by the row of `parents` that has their keys. Each must have one."""
        numbered = parents.select(keys).with_row_index("parent")
        found = rows.select(keys).join(numbered, on=keys, how="left", maintain_order="left")
        return cls(found["parent"].to_numpy().astype(np.int64), parents.height)

    @classmethod
    def by(cls, rows: pl.DataFrame, keys: Sequence[str]) -> "Groups":
        """Group `rows` by their own keys, in order of first appearance."""
        return cls.within(rows, rows.select(keys).unique(maintain_order=True), keys)

    def sum(self, values: ArrayLike) -> Floats:
        weights = np.asarray(values, dtype=np.float64)
        return np.bincount(self.index, weights, self.size).astype(np.float64)

    def count(self) -> Floats:
        return np.bincount(self.index, minlength=self.size).astype(np.float64)

    def mean(self, values: Floats) -> Floats:
        return ratio(self.sum(values), self.count())

    def max(self, values: Floats) -> Floats:
        """The largest of values that are not negative; 0 for an empty group."""
        largest = np.zeros(self.size)
        np.maximum.at(largest, self.index, values)
        return largest

    def where(self, kept: Flags) -> "Groups":
        return Groups(self.index[kept], self.size)

    def through(self, parents: "Groups") -> "Groups":
        """Skip a level: from each count's day and each day's stratum, each count's stratum."""
        return Groups(parents.index[self.index], parents.size)

    def nested_in(self, outer: "Groups") -> "Groups":
        """Go up a level: from each count's day and each count's stratum, each day's stratum."""
        index = np.zeros(self.size, dtype=np.int64)
        index[self.index] = outer.index
        return Groups(index, outer.size)

    def split_by(self, other: "Groups") -> "Groups":
        """Cross two groupings of the same rows: from areas and months, each area's months."""
        pairs, index = np.unique(self.index * other.size + other.index, return_inverse=True)
        return Groups(index.astype(np.int64), len(pairs))


def ratio(numerator: ArrayLike, denominator: Floats, otherwise: float = np.nan) -> Floats:
    """A quotient, and `otherwise` where the denominator is not positive."""
    result = np.full(denominator.shape, otherwise, dtype=np.float64)
    return np.divide(numerator, denominator, out=result, where=denominator > 0)
