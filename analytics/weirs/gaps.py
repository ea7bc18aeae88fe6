"""The days of a season that have no count, and the fish that are filled in for them."""

from dataclasses import dataclass

import numpy as np

from kype.analytics.estimate import Flags, Floats


@dataclass(frozen=True)
class Fill:
    """Fish filled in, by day of the season, with 95% limits on their sum."""

    days: Flags
    by_day: Floats
    lower: float
    upper: float
    other_years: int = 0

    @property
    def fish(self) -> float:
        return float(self.by_day.sum())


def gaps_in(season: Floats) -> list[slice]:
    """Each run of days without a count that lies between two counted days."""
    counted = np.flatnonzero(~np.isnan(season))
    return [
        slice(int(counted[at]) + 1, int(counted[at + 1]))
        for at in np.flatnonzero(np.diff(counted) > 1)
    ]
