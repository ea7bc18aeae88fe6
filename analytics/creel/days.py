"""Effort and catch on every sampled day, with rates imputed where interviews are too few."""

from dataclasses import dataclass

import numpy as np

from kype.analytics.columns import flags, floats
from kype.analytics.creel import daily
from kype.analytics.creel.about import FEWEST_INTERVIEWS
from kype.analytics.creel.groups import Groups, ratio
from kype.analytics.creel.survey import Survey
from kype.analytics.estimate import Estimate, Flags, Floats, product_variance


@dataclass(frozen=True)
class Daily:
    """One quantity by sampled day, ready to be expanded to its cell."""

    value: Floats
    variance: Floats  # within the day, without that of anglers per unit; NaN where unknown
    deviation: Floats  # from the cell's mean day
    imputed: Floats  # the part of value that was not observed
    step: Floats  # what one more angler or fish would have added
    imputation_variance: Floats  # by cell: what borrowed rates add to the sum of its days
    lone_rate_variance: Floats  # by cell: the error in that sum that no jackknife can see


@dataclass(frozen=True)
class Rates:
    """The catch rate that each sampled day is given."""

    estimate: Estimate[Floats]
    interviews: Floats
    angler_hours: Floats

    @property
    def own(self) -> Flags:
        """Judged on the interviews' number alone: a rule that looks at the catch is biased."""
        return self.interviews >= FEWEST_INTERVIEWS


def daily_effort(survey: Survey) -> Daily:
    """Each sampled day's angler-hours, from its counts.

    Boats, cars and trailers are multiplied by anglers per unit. A count on a shift is divided by
    the chance that its time is on shift.
    """
    counts, days, cells = survey.counts, survey.count_days, survey.day_cells
    chance = floats(counts, "shift_chance")
    weight = 1 / np.nan_to_num(chance, nan=1)
    hours = floats(survey.days, "period_hours")
    counted = daily.effort(floats(counts, "count") * weight, days, hours)
    factor = np.where(
        flags(survey.days, "in_units") & (counted.value > 0),
        survey.anglers_per_unit.value[cells.through(survey.cell_pools).index],
        1,
    )
    value = counted.value * factor
    # Counts within one shift cannot show how another shift would have differed.
    on_shift = days.sum(chance < 1) > 0
    return Daily(
        value=value,
        variance=np.where(on_shift, np.nan, counted.variance * factor**2),
        deviation=value - cells.mean(value)[cells.index],
        imputed=hours * days.mean(floats(counts, "filled") * weight) * factor,
        step=hours,
        imputation_variance=np.zeros(cells.size),
        lone_rate_variance=np.zeros(cells.size),
    )


def daily_rates(survey: Survey, fish: Floats, asked: Flags) -> Rates:
    """Each day's own rate or, lacking one, the mean rate of its cell's other days.

    `fish` is the catch of each of the survey's trips, and `asked` says whose catch is known.
    Borrowing by the number of interviews alone is Kype's own rule.
    """
    days, cells = survey.trip_days.where(asked), survey.day_cells
    angler_hours = floats(survey.trips, "angler_hours")[asked]
    observed = Rates(
        daily.catch_rate(fish[asked], angler_hours, days, survey.roving),
        days.count(),
        days.sum(angler_hours),
    )
    own, rate = observed.own, observed.estimate
    mean_rate = cells.where(own).mean(rate.value[own])[cells.index]
    filled = Estimate(np.where(own, rate.value, mean_rate), np.where(own, rate.variance, 0))
    return Rates(filled, observed.interviews, observed.angler_hours)


def daily_catch(effort: Daily, rates: Rates, cells: Groups) -> Daily:
    """Each sampled day's effort times its rate, with Goodman's (1960) variance.

    A day without anglers is a true zero. `cells` gives each day's cell, within which rates are
    lent.
    """
    rate, fished = rates.estimate, effort.value != 0
    value = np.where(fished, effort.value * rate.value, 0)
    variance = product_variance(effort.value, effort.variance, rate.value, rate.variance)
    borrowing = np.where(rates.own, 0, effort.value)
    one_donor = (cells.sum(rates.own) == 1) & (cells.sum(borrowing) > 0)
    return Daily(
        value=value,
        variance=np.where(fished, variance, effort.variance),
        deviation=_jackknife_deviations(value, borrowing, rates, cells),
        imputed=np.where(rates.own, effort.imputed * rate.value, value),
        step=np.where(fished, ratio(effort.value, rates.angler_hours), 1),
        imputation_variance=_imputation_variance(effort.value, borrowing, rates, cells),
        lone_rate_variance=one_donor * cells.sum(effort.value) ** 2 * cells.sum(rate.variance),
    )


def _jackknife_deviations(catch: Floats, borrowing: Floats, rates: Rates, cells: Groups) -> Floats:
    """Delete each day in turn and impute afresh. With nothing imputed: catch less its mean."""

    def without_the_day(values: Floats) -> Floats:
        return cells.sum(values)[cells.index] - values

    donors = without_the_day(rates.own.astype(np.float64))
    mean_rate = ratio(without_the_day(np.where(rates.own, rates.estimate.value, 0)), donors)
    mean_rate = np.nan_to_num(np.where(donors > 0, mean_rate, rates.estimate.value))
    total = without_the_day(np.where(rates.own, catch, 0)) + without_the_day(borrowing) * mean_rate
    return cells.mean(total)[cells.index] - total


def _imputation_variance(effort: Floats, borrowing: Floats, rates: Rates, cells: Groups) -> Floats:
    """The error that remains were every day sampled, and so escapes the between-day term.

    It has three parts: the error of the mean rate, each imputed day's own departure from that
    mean, and the covariance with the donors, whose errors the imputed days repeat.
    """
    own = rates.own
    donors, rate, variance = (
        cells.where(own),
        rates.estimate.value[own],
        rates.estimate.variance[own],
    )
    n, sampling = donors.count(), donors.mean(variance)
    scatter = ratio(donors.sum((rate - donors.mean(rate)[donors.index]) ** 2), n - 1)
    scatter = np.where(n > 1, scatter, sampling)
    borrowed = cells.sum(borrowing)
    total = ratio(
        borrowed**2 * scatter + 2 * borrowed * donors.sum(effort[own] * variance), n
    ) + cells.sum(borrowing**2) * np.maximum(scatter - sampling, 0)
    return np.where(borrowed > 0, total, 0)
