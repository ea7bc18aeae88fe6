"""The eight terms from which a fish's chances of capture are worked out."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kype.analytics.estimate import Floats
from kype.analytics.selectivity.fish import LENGTH_BIN_MM, Adults, Fish, known_rows

TERMS = 8  # the first is the intercept
TERMS_OF = {"length": slice(1, 4), "sex": slice(4, 5), "date": slice(5, 8)}
LENGTH, SEX, DATE = TERMS_OF.values()
# Beyond about this many SDs from the mean, a curve levels off.
LENGTH_REACH, DATE_REACH = 3, 2
# Ridge penalties in predicting a carcass's marking week.
PENALTIES = {"intercept": 0, "week": 0.5, "length": 20, "sex": 20, "area": 10}
# Three-point Gauss-Hermite quadrature: distances in SDs, and their weights.
_NODES, NODE_WEIGHTS = np.array([[-(3**0.5)], [0], [3**0.5]]), np.array([1, 4, 1]) / 6


class Scale(NamedTuple):
    mean: float
    sd: float
    span: tuple[float, float]  # from the 1st to the 99th percentile
    levels: Floats  # the values that occur

    @classmethod
    def of(cls, values: Floats, counts: Floats, least_sd: float) -> "Scale":
        """The mean and SD, with each outer 1% pulled in."""
        levels, level = np.unique(values, return_inverse=True)
        shares = np.bincount(level, counts) / counts.sum()
        low, high = levels[shares.cumsum().searchsorted((0.01, 0.99))].tolist()
        clipped = np.minimum(np.maximum(levels, low), high)
        mean = float(shares.dot(clipped))
        sd = float(shares.dot((clipped - mean) ** 2)) ** 0.5
        return cls(mean, max(sd, least_sd), (low, high), levels)

    def standard(self, values: Floats) -> Floats:
        """In SDs from the mean. What is unknown is put at the mean."""
        standard = (values - self.mean) * (1 / self.sd)
        standard[np.isnan(standard)] = 0
        return standard


def curve_terms(standard: Floats, reach: float) -> Floats:
    """A slope, a bend and a twist for each value, along a new first axis."""
    u = reach * np.tanh(standard * (1 / reach))
    squared = u * u
    return np.array([u, squared - 1, u * (squared - 2)])


class Terms(NamedTuple):
    """A column for each group of fish.

    Among the carcasses even recaptures have a predicted week, or knowing it would itself tell
    that they were marked.
    """

    of_all: Floats  # at its own marking week, or else the predicted one
    of_carcasses: Floats  # at the predicted week
    possible_dates: Floats | None  # their date terms, at each node of the prediction's error


@dataclass
class Covariates:
    """One year's scales, and its rule for when a carcass would have passed the marking site."""

    length: Scale | None
    has_sex: bool
    marking_week: Scale | None
    recovery_week: Scale
    areas: Floats
    timing: Floats | None = None  # coefficients of the predicted marking week
    timing_sd: float = 0

    @classmethod
    def of(cls, adults: Adults, attributes: Collection[str]) -> tuple["Covariates", Terms]:
        """With the terms of the adults, who must all have any length or sex in `attributes`."""
        fish, marks, carcasses = adults.fish, adults.marks, adults.carcasses
        areas = np.unique(fish.area[carcasses][known_rows(fish.area[carcasses])])
        covariates = cls(
            Scale.of(fish.length_mm, fish.count, LENGTH_BIN_MM / 2)
            if "length" in attributes
            else None,
            "sex" in attributes,
            Scale.of(fish.marking_week[marks], fish.count[marks], 0.5)
            if "date" in attributes
            else None,
            Scale.of(fish.week[carcasses], fish.count[carcasses], 0.5),
            areas if len(areas) > 1 else areas[:0],
        )
        predictors = covariates._predictors(fish)
        if covariates.marking_week:
            traced = adults.recaptures.start + known_rows(fish.marking_week[adults.recaptures])
            marking_week = covariates.marking_week.standard(fish.marking_week[traced])
            covariates._fit_timing(predictors.take(traced, 1), fish.count[traced], marking_week)
        return covariates, covariates._terms(fish, predictors, carcasses)

    def terms(self, fish: Fish) -> Floats:
        """A column for each group of fish, at its own marking week or else the predicted one."""
        return self._terms(fish, self._predictors(fish), slice(None)).of_all

    def _predictors(self, fish: Fish) -> Floats:
        """A row for each of the `PENALTIES`, and for the last of them one for each area."""
        predictors = np.empty((len(PENALTIES) - 1 + len(self.areas), len(fish.count)))
        predictors[0] = 1
        predictors[1] = self.recovery_week.standard(fish.week)
        predictors[2] = self.length.standard(fish.length_mm) if self.length else 0
        predictors[3] = np.where(np.isnan(fish.sex), 0, fish.sex) if self.has_sex else 0
        predictors[4:] = fish.area == self.areas[:, None]
        return predictors

    def _fit_timing(self, x: Floats, count: Floats, marking_week: Floats) -> None:
        *others, area = PENALTIES.values()
        counted = x * count
        information = counted.dot(x.T)
        inverse = np.linalg.inv(information + np.diag([*others, *[area] * len(self.areas)]))
        self.timing = inverse.dot(counted.dot(marking_week))
        squares = count.dot((marking_week - self.timing.dot(x)) ** 2)
        freedom = information[0, 0] - np.vdot(inverse, information) + 1
        self.timing_sd = float((squares + 0.5) / freedom) ** 0.5

    def _terms(self, fish: Fish, predictors: Floats, carcasses: slice) -> Terms:
        _, _, length, sex = predictors[:4]
        terms = np.zeros((TERMS, len(fish.count)))
        terms[0], terms[SEX] = 1, sex
        if self.length:
            terms[LENGTH] = curve_terms(length, LENGTH_REACH)
        if self.marking_week is None or self.timing is None:
            return Terms(terms, terms[:, carcasses], None)
        predicted = self.timing @ predictors[:, carcasses]
        dates = curve_terms(predicted + self.timing_sd * _NODES, DATE_REACH)
        terms[DATE, carcasses] = NODE_WEIGHTS @ dates
        of_carcasses, is_dated = terms[:, carcasses].copy(), ~np.isnan(fish.marking_week)
        own = curve_terms(self.marking_week.standard(fish.marking_week), DATE_REACH)
        np.copyto(terms[DATE], own, where=is_dated)
        return Terms(terms, of_carcasses, dates)
