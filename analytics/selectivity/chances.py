"""Fitting each fish's chance of being marked, and of being recovered."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit

from kype.analytics.estimate import Floats
from kype.analytics.selectivity.averaging import (
    DRAWS,
    FITTING_SD,
    Average,
    Evidence,
    average,
    favours_even,
)
from kype.analytics.selectivity.covariates import (
    DATE,
    NODE_WEIGHTS,
    TERMS,
    TERMS_OF,
    Covariates,
    Terms,
)
from kype.analytics.selectivity.fish import COLUMN_OF, Adults, Fish, recorded_shares

MARKING, RECOVERY = slice(0, TERMS), slice(TERMS, 2 * TERMS)
_PENALTY = np.diag(FITTING_SD**-2)
_MOST_STEPS = 60
_CHANCES_AT_ONCE = 50_000


class OneIn(NamedTuple):
    """The reciprocals of fish's chances: of fish like these, one in so many is marked or found."""

    marked: Floats
    found: Floats


@dataclass(frozen=True)
class Chances:
    """Two logistic curves, averaged over the explanations of the study."""

    attributes: tuple[str, ...]  # those that the records allow
    covariates: Covariates
    fish: Fish  # those that were fitted
    terms: Floats
    marks_terms: Floats  # a column for each kind of mark
    marks_shares: Floats
    coefficients: Average
    recovery: Evidence  # from the marks alone

    @property
    def is_recovery_even(self) -> bool:
        return favours_even(self.recovery)

    def terms_of(self, fish: Fish) -> Floats:
        return self.terms if fish is self.fish else self.covariates.terms(fish)

    def at(self, terms: Floats) -> OneIn:
        """By the mean curves, for the fish whose terms these are."""
        return _one_in(-self.coefficients.mean.reshape(2, TERMS), terms)

    def for_each_draw(
        self, terms: Floats, counts: Floats, figures: Callable[[OneIn, Floats], Floats]
    ) -> Floats:
        """`figures` of the fish's chances and `counts`, a row for each draw of the curves."""
        # Single precision and small blocks are ample for draws, and several times faster.
        single: Any = np.float32
        against = -self.coefficients.draws.astype(single).reshape(-1, 2, TERMS).swapaxes(0, 1)
        terms, counts = terms.astype(single), counts.astype(single)
        block = max(_CHANCES_AT_ONCE // len(counts), 1)
        blocks = (against[:, start : start + block] for start in range(0, DRAWS, block))
        return np.concatenate([figures(_one_in(it, terms), counts) for it in blocks], dtype=float)


def _one_in(against: Floats, terms: Floats) -> OneIn:
    """One more than the odds against, from the coefficients of their log in each event."""
    odds = against @ terms
    np.exp(odds, out=odds)
    odds += 1
    return OneIn(odds[0], odds[1])


def fit_chances(adults: Adults, at_large: float, dated: bool = True) -> Chances | None:
    """The curves, or None if no attribute was recorded.

    `at_large` is the marks left after those that went elsewhere, seen or not. `dated` is whether
    the marks were such as to tell in which week they were put on.
    """
    recorded = recorded_shares(adults, dated)
    if not recorded:
        return None
    adults = adults.filled_in([COLUMN_OF[name] for name in ("sex", "length") if name in recorded])
    covariates, terms = Covariates.of(adults, recorded)
    count = adults.fish.count
    carcasses, recaptures = count[adults.carcasses], count[adults.recaptures]
    marks_terms, marks = terms.of_all[:, adults.marks], count[adults.marks]
    marks_shares = marks / marks.sum()

    marked = terms.of_carcasses[:, : len(recaptures)] @ recaptures
    beta, marking = _logistic(terms.of_carcasses, carcasses, marked)
    recovered = terms.of_all[:, adults.recaptures] @ recaptures
    alpha, recovery = _logistic(marks_terms, at_large * marks_shares, recovered)

    spread = _score_covariance(marking.precision, terms, carcasses, beta, alpha)
    coefficients = average(_joined(marking, recovery, spread, recorded))
    fitted = (adults.fish, terms.of_all, marks_terms, marks_shares)
    return Chances(tuple(recorded), covariates, *fitted, coefficients, recovery)


def _logistic(terms: Floats, trials: Floats, successes: Floats) -> tuple[Floats, Evidence]:
    """The penalised mode by Newton's method, and the unpenalised likelihood around it.

    `successes` is the sum of the terms over the fish that were recaptured.
    """
    coefficients, counted = np.zeros(TERMS), terms * trials
    coefficients[0] = math.log((successes[0] + 0.5) / (max(trials.sum() - successes[0], 0) + 0.5))
    for _ in range(_MOST_STEPS):
        chance = expit(coefficients.dot(terms))
        information = (counted * (chance * (1 - chance))).dot(terms.T)
        shift = successes - counted.dot(chance) + information.dot(coefficients)
        step = np.linalg.solve(information + _PENALTY, shift) - coefficients
        longest = max(map(abs, step.tolist()))
        if longest < 1e-5:
            break
        coefficients += step / max(longest, 1)
    return coefficients, Evidence(information, shift)


def _score_covariance(
    marking: Floats, terms: Terms, carcasses: Floats, beta: Floats, alpha: Floats
) -> Floats:
    """The two fits share their recaptures, which must not be counted twice."""
    z, dates = terms.of_carcasses, terms.possible_dates
    p, r = expit(beta.dot(z)), np.minimum(expit(alpha.dot(z)), 0.99)
    weights = carcasses * p * (1 - r)
    weighted = z * weights
    spread = np.empty((2 * TERMS, 2 * TERMS))
    spread[MARKING, MARKING], spread[RECOVERY, RECOVERY] = marking, weighted.dot(z.T)
    spread[MARKING, RECOVERY] = spread[RECOVERY, MARKING] = (weighted * (1 - p)).dot(z.T)
    if dates is not None:
        # A mark has its true week, which varies more than the prediction does.
        by_node = (dates * (NODE_WEIGHTS[:, None] * weights)).reshape(len(dates), -1)
        spread[RECOVERY, RECOVERY][DATE, DATE] = by_node.dot(dates.reshape(len(dates), -1).T)
    return spread + 1e-6 * np.eye(2 * TERMS)


def _joined(
    marking: Evidence, recovery: Evidence, spread: Floats, recorded: dict[str, float]
) -> Evidence:
    """The evidence of both fits, whose scores would have this `spread` if records had no gaps."""
    by_event = spread.reshape(2, TERMS, 2, TERMS)
    for attribute, share in recorded.items():
        # Fish that were shared out add nothing of their own. Every carcass has its date.
        events, own = slice(1 if attribute == "date" else 0, 2), TERMS_OF[attribute]
        by_event[events, own, events, own] /= share
    information = np.zeros(spread.shape)
    information[MARKING, MARKING], information[RECOVERY, RECOVERY] = marking[0], recovery[0]
    weighted = np.linalg.solve(spread, information).T
    shift = np.concatenate([marking.shift, recovery.shift])
    return Evidence(weighted.dot(information), weighted.dot(shift))
