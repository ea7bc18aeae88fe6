"""A creel survey's tables, sorted and linked so that estimators can work on arrays."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from kype.analytics.columns import YEAR, flags, floats
from kype.analytics.creel import daily
from kype.analytics.creel.groups import Groups, ratio
from kype.analytics.estimate import Estimate, Flags, Floats

STRATUM = (*YEAR, "area", "month_start", "day_type", "angler_type")
# A cell is a stratum, or its guided or private part where the two are estimated apart.
CELL = (*STRATUM, "trip_type")
DAY = (*CELL, "date")
# Anglers per unit are pooled within a month, so that a finished month stays as it is.
UNIT_POOL = (*YEAR, "area", "month_start", "angler_type", "trip_type")


@dataclass(frozen=True)
class Survey:
    """Any number of populations and years. Make one with `from_tables`."""

    cells: pl.DataFrame
    days: pl.DataFrame
    counts: pl.DataFrame
    parties: pl.DataFrame

    @classmethod
    def from_tables(
        cls, cells: pl.DataFrame, counts: pl.DataFrame, parties: pl.DataFrame
    ) -> "Survey":
        """Link the tables, each of which has the CELL columns.

        cells, sampled or not: days_open, species_known (the population's fish can be told).
        counts, each of a whole area: date, time, count, filled (the part of count that stands
        for missed sites), in_units, period_hours and shift_chance (null on a whole day).
        parties: date, party_id, anglers, units, hours, complete, asked_released.
        """
        counts = counts.sort(*DAY, "time", "count")
        days = counts.select(*DAY, "in_units", "period_hours").unique(
            DAY, keep="first", maintain_order=True
        )
        return cls(cells.sort(CELL), days, counts, parties.sort("party_id", "population"))

    @cached_property
    def day_cells(self) -> Groups:
        return Groups.within(self.days, self.cells, CELL)

    @cached_property
    def count_days(self) -> Groups:
        return Groups.within(self.counts, self.days, DAY)

    @cached_property
    def fished(self) -> Flags:
        """Days on which anyone was counted."""
        return self.count_days.sum(floats(self.counts, "count")) > 0

    @cached_property
    def cell_pools(self) -> Groups:
        return Groups.by(self.cells, UNIT_POOL)

    @cached_property
    def cell_years(self) -> Groups:
        return Groups.by(self.cells, YEAR)

    @cached_property
    def party_pools(self) -> Groups:
        return Groups.within(self.parties, self.cells, CELL).through(self.cell_pools)

    @cached_property
    def anglers_per_unit(self) -> Estimate[Floats]:
        """For each unit pool. Non-anglers enter with their units and no anglers."""
        factor = daily.ratio_of_means(
            floats(self.parties, "anglers"), floats(self.parties, "units"), self.party_pools
        )
        return Estimate(np.where(np.isnan(factor.variance), np.nan, factor.value), factor.variance)

    @cached_property
    def unit_cv_squared(self) -> Floats:
        factor = self.anglers_per_unit
        return ratio(factor.variance, factor.value**2, otherwise=0)

    @cached_property
    def trips(self) -> pl.DataFrame:
        """The parties that can enter a catch rate, each with the `day_index` of its day."""
        numbered = self.days.select(DAY).with_row_index("day_index")
        met = (
            self.parties.filter(pl.col("anglers") > 0)
            .join(numbered, on=DAY, maintain_order="left")
            .with_columns(roving=(~pl.col("complete")).any().over("day_index"))
        )
        usable = daily.usable_trips(
            floats(met, "anglers"), floats(met, "hours"), flags(met, "roving")
        )
        angler_hours = pl.col("anglers") * pl.col("hours")
        return met.filter(pl.Series(usable)).select(
            "population",
            "party_id",
            "day_index",
            "roving",
            "asked_released",
            angler_hours=angler_hours,
        )

    @cached_property
    def trip_days(self) -> Groups:
        return Groups(self.trips["day_index"].to_numpy().astype(np.int64), self.days.height)

    @cached_property
    def roving(self) -> Flags:
        """Days on which a party was still fishing when it was interviewed."""
        return self.trip_days.sum(flags(self.trips, "roving")) > 0

    @cached_property
    def donor_groups(self) -> tuple[Groups, Groups]:
        """Cells of one area and angler type, and cells of one month number within their year."""
        month = self.cells.select(pl.col("month_start").rank("dense").over(YEAR) - 1)
        index = month.to_series().to_numpy().astype(np.int64)
        return (
            Groups.by(self.cells, (*YEAR, "area", "angler_type")),
            Groups(index, int(index.max(initial=0)) + 1),
        )
