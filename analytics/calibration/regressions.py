"""The three regressions of the Salmon River report (Riggers, Wright and Miller 2012).

They are given to compare with that report. Their band treats a new year as if it had a weight
of one, which in a weighted fit leaves out nearly all scatter, so they never fill a year.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import fdtri

from kype.analytics.calibration.history import History, Mask, mean_where
from kype.analytics.calibration.models import Prediction
from kype.analytics.estimate import Estimate, Floats

_WORST_CONDITION = 1e13


@dataclass(frozen=True)
class Design:
    name: str
    weighted: bool
    terms: tuple[str, ...]

    def matrix(self, index: Floats) -> Floats:
        return index[..., None] ** np.arange(len(self.terms))

    def weights(self, history: History) -> Floats:
        variance = np.where(history.variance > 0, history.variance, np.inf)
        return history.present / (variance if self.weighted else 1.0)

    def lacks_variances(self, history: History) -> Mask:
        lacking: Mask = np.sum(history.present & (self.weights(history) == 0), axis=1) > 0
        return lacking

    def fits(self, history: History) -> Mask:
        """The series whose every fold has enough distinct indices, and weights where needed."""
        steps = np.diff(np.sort(history.indices, axis=1), axis=1)
        distinct = 1 + np.sum(steps > 0, axis=1)
        condition = np.linalg.cond(_normal_equations(self, history)[1])
        solvable: Mask = (distinct > len(self.terms)) & (condition < _WORST_CONDITION)
        return solvable & ~self.lacks_variances(history)


DESIGNS = (
    Design("ols", weighted=False, terms=("intercept", "index")),
    Design("wls", weighted=True, terms=("intercept", "index")),
    Design("quadratic_wls", weighted=True, terms=("intercept", "index", "index_squared")),
)


@dataclass(frozen=True)
class Regression:
    """One design fitted to each series of a history."""

    design: Design
    beta: Floats
    covariance: Floats
    residual_variance: Floats
    freedom: Floats
    r_squared: Floats
    left_out: Prediction

    def coefficients(self) -> Estimate[Floats]:
        return Estimate(self.beta, np.diagonal(self.covariance, axis1=1, axis2=2))

    def predict(self, series: int, index: Floats) -> Prediction:
        """The fitted mean, its standard error, and the report's Scheffe band."""
        rows = self.design.matrix(index)
        variance = np.einsum("ip,pq,iq->i", rows, self.covariance[series], rows)
        return _band(
            self.design,
            rows @ self.beta[series],
            variance,
            self.residual_variance[series],
            self.freedom[series],
        )


def regress(design: Design, history: History) -> Regression:
    """Least squares for every series, with each year's leave-one-out refit from its leverage."""
    known, weight = history.escapement, design.weights(history)
    rows, information, units = _normal_equations(design, history)
    inverse = np.linalg.inv(information)
    beta = np.einsum("kpq,kiq,ki->kp", inverse, rows, weight * known)
    residual = known - np.einsum("kip,kp->ki", rows, beta)
    squares = np.sum(weight * residual**2, axis=1)
    freedom = history.present.sum(axis=1) - float(len(design.terms))
    mean = (weight @ known / weight.sum(axis=1))[:, None]
    total = np.sum(weight * (known - mean) ** 2, axis=1)
    varies = mean_where(np.abs(known - mean), history.present) > 1e-9

    unit_variance = np.einsum("kip,kpq,kiq->ki", rows, inverse, rows)
    room = np.maximum(1 - weight * unit_variance, 1e-12)
    fold_freedom = freedom[:, None] - 1
    fold_variance = np.maximum(squares[:, None] - weight * residual**2 / room, 0) / fold_freedom
    refitted = known - residual / room
    return Regression(
        design,
        beta / units,
        (squares / freedom)[:, None, None] * inverse / units[:, :, None] / units[:, None, :],
        squares / freedom,
        freedom,
        1 - squares / np.where(varies, total, np.nan),
        _band(design, refitted, fold_variance * unit_variance / room, fold_variance, fold_freedom),
    )


def _normal_equations(design: Design, history: History) -> tuple[Floats, Floats, Floats]:
    """The design rows and X'WX, with each index scaled to at most 1, and each term's scale."""
    index = np.nan_to_num(history.indices)
    largest = np.maximum(index.max(axis=1), 1e-12)
    rows = design.matrix(index / largest[:, None])
    information = np.einsum("ki,kip,kiq->kpq", design.weights(history), rows, rows)
    return rows, information, design.matrix(largest)


def _band(
    design: Design, mean: Floats, variance: Floats, residual_variance: Floats, freedom: Floats
) -> Prediction:
    terms = len(design.terms)
    variance = np.maximum(variance, 0)
    half_width = np.sqrt(terms * fdtri(terms, freedom, 0.95) * (variance + residual_variance))
    return Prediction(mean, np.sqrt(variance), mean - half_width, mean + half_width)
