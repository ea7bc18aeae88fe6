"""A season's series of counts, and how high it stands at any point."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from enum import Enum, StrEnum, auto
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from kype.analytics.estimate import Floats

WEEK = 7
END_DAYS = 3

Days = NDArray[np.int64]


class Part(Enum):
    """What a series can lack."""

    START = auto()
    MIDDLE = auto()
    END = auto()
    DAILY_COUNTS = auto()  # totals stand in their place


class Gauge(StrEnum):
    """What the fish at one point of the season are measured against."""

    PEAK = "the peak"  # one count, against the highest
    PEAK_WEEK = "the peak week"  # a week's fish, which is steadier where catches are small
    TOTAL = "the season's total"  # the highest of three counts, against them all


def day_of_run() -> pl.Expr:
    """`date` as days from 1 January of `run_year`, so that years can be laid side by side."""
    return (pl.col("date") - pl.date("run_year", 1, 1)).dt.total_days().alias("day")


@dataclass(frozen=True)
class Curve:
    """The fish that one place saw in one year, on the days that it looked."""

    run_year: int
    days: Days  # as `day_of_run` numbers them, ascending
    fish: Floats
    blank_days: Days = field(default_factory=lambda: np.zeros(0, np.int64))  # listed, not counted
    interpolated: float = 0  # of the fish
    missed_in_part_days: float = 0  # fish, at the rate of the hours that were counted
    known_ends: tuple[Part, ...] = ()  # which need no judging, having been stated or filled in
    is_dated: bool = True

    @classmethod
    def outline(cls, first: float, highest: float, last: float) -> "Curve":
        """Enough to judge the ends of a season that has no one set of dates, as over reaches."""
        return cls(0, np.arange(3), np.array([first, highest, last], float), is_dated=False)

    @cached_property
    def total(self) -> float:
        return float(self.fish.sum())

    @cached_property
    def _peak_week(self) -> float:
        daily = np.bincount(self.days - self.days[0], self.fish, minlength=WEEK)
        return float(np.correlate(daily, np.ones(WEEK)).max())

    @property
    def days_missed(self) -> Days:
        """Days without a count: those listed blank, and those between the first and last count."""
        between = np.arange(self.days[0], self.days[-1]) if len(self.days) else self.days
        return np.union1d(np.setdiff1d(between, self.days), self.blank_days)

    def date_of(self, day: int) -> date:
        return date(self.run_year, 1, 1) + timedelta(int(day))

    def level(self, position: int, gauge: Gauge, *, onward: bool) -> float:
        """How high the counts stand from one position, looking `onward` or back."""
        side = slice(position, None, 1 if onward else -1)
        days, fish = self.days[side], self.fish[side]
        match gauge:
            case Gauge.PEAK:
                here, whole = fish[0], self.fish.max()
            case Gauge.PEAK_WEEK:
                here, whole = fish[abs(days - days[0]) < WEEK].sum(), self._peak_week
            case Gauge.TOTAL:
                here, whole = fish[:END_DAYS].max(), self.total
        return float(here / whole) if whole > 0 else 0.0

    def share_on(self, days: Days) -> float:
        return float(self.fish[np.isin(self.days, days)].sum() / self.total)

    def share_beyond(self, day: int, end: Part) -> float:
        """The share of the fish that came before `day`, for the start, or else after it."""
        is_beyond = self.days < day if end is Part.START else self.days > day
        return float(self.fish[is_beyond].sum() / self.total)
