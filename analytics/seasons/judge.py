"""Whether a study saw the whole season: what every method's judgement has in common."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from statistics import median
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from kype.analytics.cautions import Cautions
from kype.analytics.estimate import Floats
from kype.analytics.seasons import about

DECLARED_UNFINISHED = "The season is marked as not complete in seasons."
# A year of fewer fish says too little about when a run comes.
FEWEST_TO_TEACH = 30
WEEK = 7
_EACH_DAY_OF_A_WEEK = np.ones(WEEK)

Days = NDArray[np.int64]


class Verdict(NamedTuple):
    """Why a figure is partial, if it is, and what to bear in mind if it is not."""

    reason: str | None = None
    cautions: Cautions = ()


def settle(doubt: str | None, complete: bool | None) -> Verdict:
    """Set what the records suggest (`doubt`) against what the user has stated (`complete`).

    The user's word decides, but a doubt that it overrides is still told.
    """
    if complete is None:
        return Verdict(doubt)
    if not complete:
        return Verdict(f"{DECLARED_UNFINISHED} {doubt or ''}".strip())
    if doubt is None:
        return Verdict()
    overridden = f"The season is taken as complete, as the records state, despite this: {doubt}"
    return Verdict(cautions=(about.SEASON_DECLARED_COMPLETE(overridden),))


def day_of_run() -> pl.Expr:
    """`date` as days from 1 January of `run_year`, so that years can be laid side by side."""
    # Leap days are counted, since `pl.date` takes many times as long.
    past = pl.col("run_year").cast(pl.Int64) - 1
    new_year = 365 * past + past // 4 - past // 100 + past // 400 + 1 - date(1970, 1, 1).toordinal()
    return (pl.col("date").cast(pl.Int64) - new_year).alias("day")


@dataclass(frozen=True)
class Curve:
    """The fish that one place saw in one year, on the days that it looked."""

    run_year: int
    days: Days  # as `day_of_run` numbers them, ascending
    fish: Floats

    @cached_property
    def total(self) -> float:
        return float(self.fish.sum())

    @cached_property
    def weeks(self) -> list[float]:
        """The fish of every stretch of seven days within the season."""
        daily = np.bincount(self.days - self.days[0], self.fish, minlength=WEEK)
        weeks: list[float] = np.correlate(daily, _EACH_DAY_OF_A_WEEK).tolist()
        return weeks

    def date_of(self, day: int) -> date:
        return date(self.run_year, 1, 1) + timedelta(int(day))

    def share_outside(self, first: float, last: float) -> float:
        """The share of the fish that came before day `first` or after day `last`."""
        days, so_far = self._running_totals
        within = so_far[bisect_right(days, last)] - so_far[bisect_left(days, first)]
        return (so_far[-1] - max(within, 0)) / so_far[-1]

    @cached_property
    def _running_totals(self) -> tuple[list[int], list[float]]:
        """As lists, which are quicker for the many small questions that other years ask."""
        return self.days.tolist(), [0, *self.fish.cumsum().tolist()]


def usual_share_outside(others: Sequence[Curve], first: float, last: float) -> float:
    """The median of `share_outside` over other years; 0 if none has enough fish to tell."""
    shares = [one.share_outside(first, last) for one in others if one.total >= FEWEST_TO_TEACH]
    return median(shares) if shares else 0.0
