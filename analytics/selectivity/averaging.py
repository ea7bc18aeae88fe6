"""Weighing the 27 explanations of a study: length, sex and date each even, unrelated or alike.

Each explanation is a normal prior on the coefficients of the two curves. With the likelihood taken
as normal too, its weight and its posterior follow without a refit.
"""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from kype.analytics.estimate import Floats
from kype.analytics.selectivity.covariates import TERMS, TERMS_OF

INTERCEPT_SD = 10
# Bends and twists are expected to be smaller than slopes.
_RELATIVE_SD = np.array([0, 1, 0.5, 0.2, 0.6, 1, 0.5, 0.2])
# The prior SD of a slope on the logit scale, and its correlation between the two events.
STATES = {"even": (0, 0), "unrelated": (0.65, 0), "alike": (0.5, 0.9)}
FITTING_SD = np.where(_RELATIVE_SD > 0, STATES["unrelated"][0] * _RELATIVE_SD, INTERCEPT_SD)
DRAWS = 512
_QUANTILES = (np.arange(DRAWS) + 0.5) / DRAWS
# Whether each attribute is even, in each explanation of one event alone.
_IS_EVEN_IN_ONE = np.array(list(product((1.0, 0.0), repeat=len(TERMS_OF))))


class Evidence(NamedTuple):
    """A log-likelihood of the form shift'θ - θ'precision θ / 2."""

    precision: Floats
    shift: Floats


class Average(NamedTuple):
    """The coefficients of marking, then those of recovery."""

    mean: Floats
    draws: Floats  # a row for each


class _Priors(NamedTuple):
    roots: Floats  # R, a square root of the prior covariance, for each explanation
    bordered: Floats  # [[I, R'], [R, RR' + I]]

    @classmethod
    def of(cls, roots: Floats) -> "_Priors":
        identity = np.broadcast_to(np.eye(roots.shape[1]), roots.shape)
        return cls(roots, np.block([[identity, roots.mT], [roots, roots @ roots.mT + identity]]))


def average(evidence: Evidence) -> Average:
    weights, scores, roots = _posteriors(evidence, _priors())
    means = (roots @ scores[..., None])[..., 0]
    explanations = weights.cumsum().searchsorted(_QUANTILES)
    errors = (roots[explanations] @ _normal_points()[..., None])[..., 0]
    return Average(weights.dot(means), means[explanations] + errors)


def favours_even(evidence: Evidence) -> bool:
    """Whether one event's own curve is more likely flat than not, in each attribute."""
    weights, _, _ = _posteriors(evidence, _one_event_priors())
    # An attribute that was not recorded leaves its chance at a half.
    return bool(weights.dot(_IS_EVEN_IN_ONE).min() > 0.5 - 1e-6)


def _posteriors(evidence: Evidence, priors: _Priors) -> tuple[Floats, Floats, Floats]:
    """Each prior's weight, scores, and a square root of its posterior covariance.

    The root is R inv(L)', where LL' = I + R' precision R, and the mean is it times the scores.
    The Cholesky factor of the bordered matrix has L above and that root below, with no inverse.
    """
    size, updated = len(evidence.shift), priors.bordered.copy()
    updated[:, :size, :size] += priors.roots.mT @ evidence.precision @ priors.roots
    factor = np.linalg.cholesky(updated)
    roots = factor[:, size:, :size].astype(float, copy=False)
    scores = evidence.shift @ roots
    log_weights = (scores**2 / 2 - np.log(factor.diagonal(0, 1, 2)[:, :size])).sum(axis=1)
    weights = np.exp(log_weights - log_weights.max())
    return weights / weights.sum(), scores, roots


@cache
def _priors() -> _Priors:
    priors = []
    for states in product(STATES.values(), repeat=len(TERMS_OF)):
        sd, correlation = np.full(TERMS, float(INTERCEPT_SD)), np.zeros(TERMS)
        for terms, (slope_sd, alike) in zip(TERMS_OF.values(), states, strict=True):
            sd[terms], correlation[terms] = slope_sd * _RELATIVE_SD[terms], alike
        shared, own = np.diag(sd * correlation), np.diag(sd * np.sqrt(1 - correlation**2))
        priors.append(np.block([[np.diag(sd), np.zeros((TERMS, TERMS))], [shared, own]]))
    return _Priors.of(np.array(priors))


@cache
def _one_event_priors() -> _Priors:
    """The marking halves of the explanations in which each attribute is even or unrelated."""
    by_state = _priors().roots.reshape(3, 3, 3, 2 * TERMS, 2 * TERMS)
    return _Priors.of(by_state[:2, :2, :2, :TERMS, :TERMS].reshape(-1, TERMS, TERMS))


@cache
def _normal_points() -> Floats:
    """Evenly spread points that stand in for random draws, and are the same in every build."""
    from scipy.stats import qmc  # slow to import, and only years with fish records need it

    points: Floats = ndtri(qmc.Sobol(2 * TERMS, scramble=False).random(DRAWS) + 0.5 / DRAWS)
    return points
