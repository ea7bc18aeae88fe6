"""The models with one chance of capture and one persistence for the whole season."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy  # which loads scipy.optimize, a slow import, only when a study needs it
from scipy.special import expit, xlog1py, xlogy

from kype.analytics.carcasses.periods import Periods, arrivals_per_survivor
from kype.analytics.estimate import Estimate, Floats

_LOGIT_BOUND = 9
_STEP = 1e-4


class ConstantFit(NamedTuple):
    total: Estimate[float]
    capture: float
    persistence: float  # over a usual interval


def intervals_by_day(periods: Periods) -> Floats:
    """Each interval between surveys, as a multiple of the usual one."""
    days = np.diff(periods.day)
    intervals: Floats = days / np.median(days)
    return intervals


def jolly_seber(periods: Periods, intervals: Floats | None = None) -> ConstantFit | None:
    """Schwarz and Arnason's (1996) total by maximum likelihood; None if the fit is at a bound.

    Persistence is raised to the power of each of the `intervals`, which by default are all 1.

    The fit has all the carcasses that arrived, with the variance from the information matrix, and
    the season's capture probability and persistence.
    """
    intervals = np.ones(len(periods.day) - 1) if intervals is None else intervals

    def best_arrivals(logits: Floats) -> tuple[float, Floats]:
        design = _expected_per_arrival(logits, intervals)
        arrivals = _poisson_fit(design, periods.untagged)
        expected = design @ arrivals
        fit = (xlogy(periods.untagged, expected) - expected).sum()
        return float(fit) + _tag_likelihood(logits, periods, intervals), arrivals

    logits = _maximum(lambda x: best_arrivals(x)[0], _tag_fit(periods, intervals))
    if np.abs(logits).max() > _LOGIT_BOUND - 1:
        return None
    arrivals = best_arrivals(logits)[1]
    free = arrivals > 1e-6
    design = _expected_per_arrival(logits, intervals)
    slopes = _slopes(lambda x: _expected_per_arrival(x, intervals) @ arrivals, logits)
    gradient = np.column_stack([slopes, design[:, free]])
    information = (gradient.T / np.maximum(design @ arrivals, 1e-9)) @ gradient
    information[:2, :2] += _tag_information(logits, periods, intervals)
    total, in_total = float(arrivals.sum()), np.append([0, 0], np.ones(free.sum()))
    # Taking off the total leaves the error in this year's carcasses, not in their expectation.
    variance = in_total @ np.linalg.pinv(information, hermitian=True) @ in_total - total
    return ConstantFit(Estimate(total, max(float(variance), 0)), *expit(logits).tolist())


def cormack_jolly_seber(periods: Periods) -> ConstantFit | None:
    """The superpopulation, from capture p and persistence φ fitted to the tags alone.

    With A = n / p present at each of s surveys, and G from `arrivals_per_survivor`:

        N = G (A[2] + sum(A[i+1] - φ (A[i] - n[i] + R[i]))),  i = 2 to s - 2

    It leaves out the carcasses that arrive after the last survey but one. The variance, by the
    delta method, is Kype's own: a bootstrap would need each carcass's history. None if the fit is
    at a bound.
    """
    intervals = np.ones(len(periods.day) - 1)
    logits = _tag_fit(periods, intervals)
    if np.abs(logits).max() > _LOGIT_BOUND - 1:
        return None

    def total(logits: Floats, handled: Floats = periods.handled) -> Floats:
        capture, persistence = expit(logits)
        present = handled / capture
        left = present - handled + periods.released
        seen = present[1] + (present[2:-1] - persistence * left[1:-2]).sum()
        return np.atleast_1d(seen * arrivals_per_survivor(persistence))

    slopes, value = _slopes(total, logits)[0], float(total(logits)[0])
    covariance = np.linalg.pinv(_tag_information(logits, periods, intervals), hermitian=True)
    by_count = _slopes(lambda handled: total(logits, handled), periods.handled)[0]
    capture, persistence = expit(logits).tolist()
    variance = slopes @ covariance @ slopes + by_count**2 @ periods.untagged - value
    return ConstantFit(Estimate(value, max(float(variance), 0)), capture, persistence)


def _tag_chances(logits: Floats, intervals: Floats) -> Floats:
    """λ, that a release is seen again; then τ, that a tag yet to be found is found now."""
    capture, persistence = expit(logits).tolist()
    later = [0.0]
    for interval in intervals[::-1].tolist():
        later.append(persistence**interval * (capture + (1 - capture) * later[-1]))
    again = np.array(later[:0:-1])
    return np.concatenate([again, capture / (capture + (1 - capture) * again[1:])])


def _tag_counts(periods: Periods) -> tuple[Floats, Floats]:
    hits = np.concatenate([periods.seen_again[:-1], periods.recaptured[1:-1]])
    misses = np.concatenate([(periods.released - periods.seen_again)[:-1], periods.missed[1:-1]])
    return hits, misses


def _tag_likelihood(logits: Floats, periods: Periods, intervals: Floats) -> float:
    chances, (hits, misses) = _tag_chances(logits, intervals), _tag_counts(periods)
    return float((xlogy(hits, chances) + xlog1py(misses, -chances.clip(max=1 - 1e-15))).sum())


def _tag_information(logits: Floats, periods: Periods, intervals: Floats) -> Floats:
    chances, trials = _tag_chances(logits, intervals), np.add(*_tag_counts(periods))
    slopes = _slopes(lambda x: _tag_chances(x, intervals), logits)
    information: Floats = (slopes.T * trials / np.maximum(chances * (1 - chances), 1e-12)) @ slopes
    return information


def _tag_fit(periods: Periods, intervals: Floats) -> Floats:
    return _maximum(lambda x: _tag_likelihood(x, periods, intervals), np.zeros(2))


def _expected_per_arrival(logits: Floats, intervals: Floats) -> Floats:
    """The chance that a carcass arriving before survey j (column) is first found at survey i."""
    capture, persistence = expit(logits)
    kept = persistence**intervals
    unfound = np.append(0, np.log(kept * (1 - capture)).clip(min=-50).cumsum())
    still_there = np.tril(np.exp(np.minimum(unfound[:, None] - unfound, 0)))
    chances: Floats = capture * still_there / np.append(1, arrivals_per_survivor(kept))
    return chances


def _poisson_fit(design: Floats, counts: Floats) -> Floats:
    """Arrivals of at least 0 that make the counts most likely, by reweighted least squares."""
    expected = counts + 0.5
    for _ in range(50):
        weights = np.maximum(expected, 1e-3) ** -0.5
        arrivals: Floats = scipy.optimize.nnls(design * weights[:, None], counts * weights)[0]
        before, expected = expected, design @ arrivals
        if np.abs(expected - before).max() < 1e-6:
            break
    return np.maximum(arrivals, 1e-9)


def _maximum(likelihood: Callable[[Floats], float], start: Floats) -> Floats:
    bounds, best = [(-_LOGIT_BOUND, _LOGIT_BOUND)] * 2, likelihood(start)
    options = {"ftol": 1e-12, "eps": 1e-6}
    found = scipy.optimize.minimize(
        lambda x: best - likelihood(x), start, bounds=bounds, options=options
    )
    return np.asarray(found.x)


def _slopes(function: Callable[[Floats], Floats], at: Floats) -> Floats:
    """A column of derivatives for each entry of `at`."""
    steps = _STEP * np.eye(len(at))
    return np.column_stack([function(at + s) - function(at - s) for s in steps]) / (2 * _STEP)
