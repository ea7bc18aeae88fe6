"""Shares at age, with each aged fish weighted by how unlikely it was to be handled."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit

from kype.analytics.ages.shares import share_limits
from kype.analytics.estimate import Z95, Estimate, Floats
from kype.analytics.randomness import middle_95
from kype.analytics.selectivity.adjustment import Adjustment
from kype.analytics.selectivity.averaging import DRAWS
from kype.analytics.selectivity.chances import OneIn
from kype.analytics.selectivity.fish import Adults, Fish, known_rows

_SEXES = ("F", "M", "U")
_LENGTH_CLASS_MM = 100
_MOST_UNAGED = 0.25
_EDGE = 1e-9
_SIDES = np.array([[-1.0], [1.0]])


class WeightedShare(NamedTuple):
    """One sex and age, as a share of the run."""

    sex: str  # F, M, U or all
    age: int
    aged: float
    share: float
    lower: float
    upper: float
    sampling_variance: float  # with the chances of capture taken as known
    variance: float
    correlation: float  # of its error with that of the run's size


def weighted_shares(adjustment: Adjustment, adults: Adults) -> list[WeightedShare]:
    """Each class's share of the run, by Horvitz and Thompson's (1952) weights.

    A fish's weight is 1 over its chance of being both handled and aged. A recapture in `adults`
    must have an age only if it was not aged at marking, so that each fish counts once. There are
    no shares if the aged fish cannot stand for the rest.
    """
    chances, aged = adjustment.chances, known_rows(adults.fish.age)
    if not len(aged):
        return []
    at_marking, at_recapture, unmarked = adults.shares_with("age")

    def weights(one_in: OneIn) -> Floats:
        """1 / (p at_marking + p r at_recapture + (1 - p) r unmarked), with one division."""
        ways = at_marking * one_in.found
        ways += unmarked * one_in.marked
        ways += at_recapture - unmarked
        return np.divide(one_in.marked * one_in.found, ways, out=ways)

    everyone, fish = chances.terms_of(adults.fish), adults.fish.take(aged)
    terms = everyone.take(aged, axis=1)
    if np.isnan(fish.length_mm).any():
        fish = _with_usual_lengths(fish)
        terms = chances.covariates.terms(fish)
    weight = weights(chances.at(terms))
    evened = _evened(fish, weight, adults.fish, _stands_for(adults, chances.at(everyone)))
    if evened is None:
        return []
    classes, member, cell = _classes(fish)
    counts = np.zeros((len(cell), member.shape[1]))
    counts[np.arange(len(cell)), cell] = fish.count * evened
    totals = chances.for_each_draw(terms, counts, lambda one_in, n: weights(one_in).dot(n))
    draws = np.minimum(np.maximum(member.dot(totals.T) / totals.sum(axis=1), _EDGE), 1 - _EDGE)

    weight *= evened / fish.count.dot(weight * evened)
    share = np.minimum(member.dot(np.bincount(cell, fish.count * weight)), 1)
    squared_weights = np.bincount(cell, fish.count * weight**2)
    sampling_variance = ((member - share[:, None]) ** 2).dot(squared_weights)
    lower, upper = _limits(Estimate(share, sampling_variance), 1 / squared_weights.sum(), draws)
    variance = sampling_variance + draws.var(axis=1)
    in_sample = member.dot(np.bincount(cell, fish.count))
    columns = (in_sample, share, lower, upper, sampling_variance, variance)
    numbers = np.array([*columns, _correlation(adjustment, draws, sampling_variance / share**2)])
    return [
        WeightedShare(name, age, *row)
        for (name, age), row in zip(classes, numbers.T.tolist(), strict=True)
    ]


def _classes(aged: Fish) -> tuple[list[tuple[str, int]], Floats, NDArray[np.intp]]:
    """The classes that occur; a row for each, with 1 for the cells in it; and each fish's cell.

    A cell is one sex and age. The classes are the cells, and then each age in all sexes.
    """
    sex = (aged.sex != 1) * 2 - (aged.sex == -1)  # its place in _SEXES
    span = int(aged.age.max()) + 1
    codes, cell = np.unique(sex * span + aged.age, return_inverse=True)
    cells = [(_SEXES[int(code) // span], int(code) % span) for code in codes.tolist()]
    ages = sorted({age for _, age in cells})
    member = np.concatenate([np.eye(len(cells)), codes % span == np.array(ages)[:, None]])
    return cells + [("all", age) for age in ages], member, cell


def _stands_for(adults: Adults, one_in: OneIn) -> Floats:
    """The fish of the run that each group stands for. Recaptures are counted among the marks."""
    marked, found = one_in
    stands_for = adults.fish.count * marked * found / (marked + found - 1)
    stands_for[adults.recaptures] = 0
    return stands_for


def _evened(aged: Fish, weight: Floats, everyone: Fish, stands_for: Floats) -> Floats | None:
    """A factor on each aged fish's weight, for crews that aged some sizes or one sex more often.

    It gives each sex, and then each length class, the share of the run that all handled fish give
    it. None if too much of the run is of sizes or a sex that nobody aged.
    """
    factor = np.ones(len(weight))
    for column, least, width in (("sex", -1, 1), ("length_mm", 0, _LENGTH_CLASS_MM)):
        # Class 0 is for the unknown, which are left as they are.
        own, theirs = (
            np.fmax((getattr(fish, column) + (width - least)) / width, 0).astype(np.intp)
            for fish in (aged, everyone)
        )
        run = np.bincount(theirs, stands_for).tolist()
        sample = np.bincount(own, aged.count * weight * factor).tolist()
        factors = _class_factors(run[1:], sample[1:])
        if factors is None:
            return None
        factor *= np.array([1, *factors])[own]
    return factor


def _class_factors(run: list[float], sample: list[float]) -> list[float] | None:
    """What scales the sample to the run. A class that nobody aged joins the nearest other."""
    sampled = [place for place, fish in enumerate(sample) if fish]
    wanted, unaged, whole = [0.0] * len(sample), 0.0, sum(run)
    for place, fish in enumerate(run if sampled else []):
        if place in sampled:
            wanted[place] += fish
        elif fish:
            wanted[min((abs(other - place), other) for other in sampled)[1]] += fish
            unaged += fish
    if unaged > _MOST_UNAGED * whole:
        return None
    total = sum(sample)
    return [
        fish / whole * total / held if fish else 1
        for fish, held in zip(wanted, sample, strict=True)
    ]


def _with_usual_lengths(fish: Fish) -> Fish:
    """An aged fish that was not measured is taken to be as long as the others of its age."""
    measured = fish.count * ~np.isnan(fish.length_mm)
    _, age = np.unique(fish.age, return_inverse=True)
    with np.errstate(invalid="ignore"):
        usual = np.bincount(age, measured * np.nan_to_num(fish.length_mm)) / np.bincount(
            age, measured
        )
    return fish._replace(length_mm=np.where(measured > 0, fish.length_mm, usual[age]))


def _limits(share: Estimate[Floats], effective_size: float, draws: Floats) -> list[Floats]:
    """Wilson's limits for the sampling, and percentiles for the weights, joined on the logit scale.

    The two distances combine as the root of their summed squares (Zou and Donner 2008).
    """
    sampled = share_limits(share, np.array(effective_size))
    points = np.array([share.value, *sampled, *middle_95(draws.T)])
    logits = logit(np.minimum(np.maximum(points, _EDGE), 1 - _EDGE))
    distances = np.maximum(_SIDES * (logits[1:] - logits[0]).reshape(2, 2, -1), 0)
    lower, upper = expit(logits[0] + _SIDES * np.hypot(distances[0], distances[1]))
    return [np.minimum(lower, share.value), np.maximum(upper, share.value)]


def _correlation(adjustment: Adjustment, draws: Floats, sampling_variance: Floats) -> Floats:
    """On the log scale. The same curves correct the run's size and weight its ages."""
    size = adjustment.corrections - adjustment.corrections.sum() / DRAWS
    logs = np.log(draws)
    size_variance = size.dot(size) / DRAWS + (adjustment.pooled.log_width / (2 * Z95)) ** 2
    both = np.sqrt(size_variance * (logs.var(axis=1) + sampling_variance))
    correlation: Floats = logs.dot(size) / DRAWS / np.maximum(both, _EDGE)
    return np.minimum(np.maximum(correlation, -1), 1)
