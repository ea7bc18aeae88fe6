"""A carcass study as the counts of its survey periods, which is all that the models need."""

from typing import NamedTuple

import numpy as np

from kype.analytics.estimate import Floats


class Periods(NamedTuple):
    """One entry for each survey period, in order. The letters are Jolly's (1965)."""

    day: Floats  # on any scale of days
    handled: Floats  # n
    recaptured: Floats  # m: of those handled, the ones that already had a tag
    released: Floats  # R: put back with a tag. Chops are handled, and never released
    seen_again: Floats  # r: of those released, the ones found in any later period
    missed: Floats  # z: tagged earlier, not found now, and found later

    @classmethod
    def of(cls, day: Floats, handled: Floats, released: Floats, recoveries: Floats) -> "Periods":
        """`recoveries` has a row for each period of release, and a column for the next find."""
        recaptured, seen_again = recoveries.sum(axis=0), recoveries.sum(axis=1)
        missed = (seen_again - recaptured).cumsum() - seen_again
        return cls(day, handled, recaptured, released, seen_again, missed)

    @property
    def untagged(self) -> Floats:
        """u: carcasses handled for the first time."""
        return self.handled - self.recaptured

    def __add__(self, other: "Periods") -> "Periods":  # type: ignore[override]
        """Two groups of carcasses from the same surveys, as one."""
        return Periods(self.day, *(a + b for a, b in zip(self[1:], other[1:], strict=True)))

    def trimmed(self) -> "Periods":
        """Without the periods before the first carcass and after the last."""
        found = np.flatnonzero(self.handled)
        season = slice(found[0], found[-1] + 1) if len(found) else slice(0)
        return Periods(*(column[season] for column in self))

    def pooled(self) -> "Periods":
        """With each period that has no recaptures joined to the one before it."""
        starts = np.union1d([0], np.flatnonzero(self.recaptured))
        counts = (np.add.reduceat(column, starts) for column in self[1:-1])
        return Periods(self.day[starts], *counts, missed=self.missed[starts])  # type: ignore[misc]


def arrivals_per_survivor(persistence: Floats) -> Floats:
    """Carcasses that arrive between two surveys, for each that is still there at the second.

    It is G = ln(φ) / (φ - 1), if they arrive at an even rate (Crosbie and Manly 1985).

    >>> round(float(arrivals_per_survivor(np.array(0.6))), 2)
    1.28
    """
    kept = np.clip(persistence, 1e-300, 1 - 1e-9)
    ratio: Floats = np.log(kept) / (kept - 1)
    return ratio
