"""From sampled days to all open days, and from cells to strata and seasons."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kype.analytics.columns import flags, floats
from kype.analytics.creel.days import Daily
from kype.analytics.creel.groups import Groups, ratio
from kype.analytics.creel.survey import Survey
from kype.analytics.estimate import Flags, Floats

# For a lone day with no stratum to borrow from. Creel days seldom vary more than this.
ASSUMED_DAILY_CV = 1.0


@dataclass(frozen=True)
class Expanded:
    """One quantity by cell. Where `known` is false, everything else is 0."""

    known: Flags
    fished: Flags
    value: Floats
    imputed: Floats
    in_units: Floats  # the part of value that was multiplied by anglers per unit
    shared: Floats  # by day: its square is the day's part of the variance between days
    unshared: Floats  # the variance that is independent of other cells
    df: Floats
    borrowed: Flags
    assumed: Flags


@dataclass(frozen=True)
class CellSum:
    """One quantity summed over the cells that have it; NaN where there are no grounds."""

    value: Floats
    variance: Floats
    df: Floats
    imputed_share: Floats
    missing_cells: Floats
    borrowed_cells: Floats
    assumed_cells: Floats


def expand(survey: Survey, daily: Daily) -> Expanded:
    """Two-stage expansion (Bernard et al. 1998): D (D - d) s^2 / d + (D / d) sum var(day).

    A day whose own variance is unknown is given s^2, which bounds it; with every day so, the
    formula becomes D^2 s^2 / d.

    The cell's total is D times the mean of its d sampled days, of D that were open, and s^2 is the
    variance among those days. Borrowing s^2 for a cell with one day is Kype's own.
    """
    cells = survey.day_cells
    d = cells.count()
    weight = ratio(floats(survey.cells, "days_open"), d)
    value = weight * cells.sum(daily.value)
    known = ~np.isnan(value)
    between = weight * ((weight - 1) * d + cells.sum(np.isnan(daily.variance)))
    within = weight * (
        cells.sum(np.nan_to_num(daily.variance))
        + daily.imputation_variance
        + (weight - 1) * daily.lone_rate_variance
    )
    borrowed = known & (d == 1) & (between > 0)
    lone_variance, lone_df = _borrow(survey, daily, known)
    in_units = weight * cells.sum(daily.value * flags(survey.days, "in_units"))
    # Goodman's negative term, for the product with anglers per unit.
    overlap = survey.unit_cv_squared[survey.cell_pools.index] * ratio(in_units, value, 0) ** 2
    shrink = np.where(overlap < 1, 1 - overlap, 1)
    shared = np.sqrt(shrink * ratio(between, d - 1, 0))[cells.index] * daily.deviation
    return Expanded(
        known=known,
        fished=known & (cells.sum(survey.fished) > 0),
        value=np.where(known, value, 0),
        imputed=np.where(known, weight * cells.sum(daily.imputed), 0),
        in_units=np.where(known, in_units, 0),
        shared=np.where(known[cells.index], shared, 0),
        unshared=np.where(known, shrink * (within + borrowed * between * lone_variance), 0),
        df=np.where(known, np.maximum(np.where(d > 1, d - 1, lone_df), 1), 0),
        borrowed=borrowed,
        assumed=borrowed & (lone_df == 0),
    )


def _borrow(survey: Survey, daily: Daily, known: Flags) -> tuple[Floats, Floats]:
    """The s^2 that each cell takes if it has one day, and the degrees of freedom behind it.

    The CV comes from the same area and angler type, or else the whole survey, and never from a
    later month. A day of zero has no CV, so it takes the donors' s^2, or one step.
    """
    cells = survey.day_cells
    alike, months = survey.donor_groups
    mean, squares = cells.mean(daily.value), cells.sum(daily.deviation**2)
    donor = known & (squares > 1e-12 * mean**2) & (mean > 0)

    def to_date(groups: Groups, values: Floats) -> Floats:
        grid = Groups(groups.index * months.size + months.index, groups.size * months.size)
        by_month = grid.sum(np.where(donor, values, 0)).reshape(groups.size, months.size)
        return by_month.cumsum(axis=1)[groups.index, months.index]

    relative, df = ratio(squares, mean**2), cells.count() - 1
    alike_df, survey_df = to_date(alike, df), to_date(survey.cell_years, df)
    cv_squared = np.where(
        alike_df > 0,
        ratio(to_date(alike, relative), alike_df),
        ratio(to_date(survey.cell_years, relative), survey_df, ASSUMED_DAILY_CV**2),
    )
    step = np.nan_to_num(cells.mean(daily.step), nan=1)
    of_zero = np.where(alike_df > 0, ratio(to_date(alike, squares), alike_df), step**2)
    return (
        np.where(mean > 0, cv_squared * mean**2, of_zero),
        np.where(alike_df > 0, alike_df, np.where(mean > 0, survey_df, 0)),
    )


@dataclass(frozen=True)
class Summation:
    """Adds cells up to `totals`: strata, or whole seasons."""

    survey: Survey
    totals: Groups

    @cached_property
    def _blocks(self) -> Groups:
        """Cells that draw their days from the same month and day type."""
        return self.totals.split_by(Groups.by(self.survey.cells, ("month_start", "day_type")))

    @cached_property
    def _dates(self) -> Groups:
        day_blocks = self.survey.day_cells.through(self._blocks)
        return day_blocks.split_by(Groups.by(self.survey.days, ("date",)))

    @cached_property
    def _pools(self) -> Groups:
        return self.totals.split_by(self.survey.cell_pools)

    def __call__(self, cells: Expanded) -> CellSum:
        """Cells sampled on one date share its weather, so deviations are added before squaring.

        The variance of anglers per unit enters once for each pool. Degrees of freedom are
        Satterthwaite's (1946).
        """
        totals, blocks, dates, pools = self.totals, self._blocks, self._dates, self._pools
        date_blocks = dates.nested_in(self.survey.day_cells.through(blocks))
        by_block = date_blocks.sum(dates.sum(cells.shared) ** 2) + blocks.sum(cells.unshared)
        pool = pools.nested_in(self.survey.cell_pools).index
        by_pool = pools.sum(cells.in_units) ** 2 * self.survey.unit_cv_squared[pool]
        block_totals, pool_totals = blocks.nested_in(totals), pools.nested_in(totals)
        variance = block_totals.sum(by_block) + pool_totals.sum(by_pool)
        squared_per_freedom = block_totals.sum(ratio(by_block**2, blocks.max(cells.df), 0))
        squared_per_freedom += pool_totals.sum(
            ratio(by_pool**2, self.survey.party_pools.count()[pool] - 1, 0)
        )
        missing = totals.sum(~cells.known)
        # Cells that nobody fished are no grounds for a total while the others are unknown.
        grounded = np.where((missing == 0) | (totals.sum(cells.fished) > 0), 1, np.nan)
        value = totals.sum(cells.value)
        return CellSum(
            value=value * grounded,
            variance=variance * grounded,
            df=ratio(variance**2, squared_per_freedom),
            imputed_share=ratio(totals.sum(cells.imputed), value, 0) * grounded,
            missing_cells=missing,
            borrowed_cells=totals.sum(cells.borrowed),
            assumed_cells=totals.sum(cells.assumed),
        )
