"""The Jolly-Seber model in which capture and persistence differ from period to period.

Its maximum likelihood is unstable, so the estimate is the posterior median. Read from the last
period to the first, the model is a Markov chain, which lets sequential importance sampling draw
from it with no burn-in and no tuning: each particle is one account of the season, extended by a
period at a time, and the accounts that fit the counts are kept. Independent runs of the sampler
show how far the answer can be trusted.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import betaln, xlog1py, xlogy

from kype.analytics.carcasses.periods import Periods, arrivals_per_survivor
from kype.analytics.estimate import Floats

RUNS = 8
# Particles in each run, and the R-hat at which that many are enough.
EFFORTS = ((2_000, 1.03), (8_000, 1.05), (24_000, 1.05))
DRAWS = 2_000  # kept from each run
MOST_R_HAT = 1.05  # at which the median errs by about a tenth of the posterior SD
MOST_PER_UNTAGGED = 20  # the prior's upper bound on the total, for each carcass handled
_FROM_PRIOR = 0.2  # the share of proposals that ignore the counts, so that none is out of reach
_LEAST_EFFECTIVE, _MOST_TRIES = 0.1, 40  # for the effective sample size of one step
_EDGE = 1e-12


@dataclass(frozen=True)
class Posterior:
    draws: Floats  # of the total, in no order
    net_draws: Floats  # without the carcasses that came and went between two surveys
    r_hat: float

    @property
    def converged(self) -> bool:
        return self.r_hat <= MOST_R_HAT


class _Particles(NamedTuple):
    """What the earlier periods need to know of the later ones."""

    capture: Floats  # p, in the earliest period so far
    seen_later: Floats  # λ: the chance that a carcass released then is found again
    untagged: Floats  # U: untagged carcasses present then
    total: Floats  # those, and all that arrive later
    net: Floats  # the part of the total that is there at some survey
    caught: Floats  # how many of them are expected to be handled
    log_prior: Floats  # of the total, with a guess for the periods still to come


def weekly(periods: Periods, guess: float, rng: np.random.Generator) -> Posterior:
    """Draws from the posterior of all carcasses, for `periods` in which some were untagged.

    The model and its priors are the Washington Department of Fish and Wildlife's: Beta(1/2, 1/2) on
    each capture probability and persistence, a flat Dirichlet on when carcasses arrive, and a flat
    prior on their total. The sampler is Kype's own. `guess`, a rough total, guides it and does not
    move the answer.
    """
    for particles, enough in EFFORTS:
        runs = np.array([_Sampler(periods, guess, particles, rng).run() for _ in range(RUNS)])
        posterior = Posterior(runs[:, 0].ravel(), runs[:, 1].ravel(), r_hat(runs[:, 0]))
        if posterior.r_hat <= enough:
            break
    return posterior


def r_hat(runs: Floats) -> float:
    """Gelman and Rubin's (1992) ratio of all variation to that within runs, on the log scale."""
    logs = np.log(runs)
    within = logs.var(axis=1, ddof=1).mean()
    ratio = np.sqrt(1 + logs.mean(axis=1).var(ddof=1) / max(within, _EDGE))
    return float(ratio) if np.isfinite(ratio) else np.inf


class _Sampler:
    def __init__(self, periods: Periods, guess: float, size: int, rng: np.random.Generator) -> None:
        self.periods, self.size, self.rng = periods, size, rng
        self.untagged = periods.untagged
        self.last = len(self.untagged) - 1
        # A guess at the carcasses that belong to the periods before each one.
        self.earlier = guess * (self.untagged.cumsum() - self.untagged) / self.untagged.sum()
        self.guess = guess

    def run(self) -> Floats:
        """A row of draws of the total, and one of the net total."""
        nothing = np.zeros(self.size)
        prior = nothing - self.last * np.log(self.guess)
        now = _Particles._make([self._arcsine(self.size), *[nothing] * 5, prior])
        for period in range(self.last, -1, -1):
            now, log_weights = self._extend_enough(now, period)
            if not np.isfinite(log_weights.max()):
                return np.full((2, DRAWS), np.nan)
            kept = self._resample(log_weights, self.size if period else DRAWS)
            now = _Particles(*(column[kept] for column in now))
        unhandled = self.rng.poisson(np.maximum(now.net - now.caught, 0))
        between_surveys = self.rng.poisson(np.maximum(now.total - now.net, 0))
        totals: Floats = self.untagged.sum() + np.array([unhandled + between_surveys, unhandled])
        return totals

    def _extend_enough(self, later: _Particles, period: int) -> tuple[_Particles, Floats]:
        """Where few extensions fit the counts, try again from the same particles."""
        tries, log_weights = [], np.zeros(0)
        for _ in range(_MOST_TRIES):
            with np.errstate(divide="ignore", invalid="ignore"):
                particles, more = self._extend(later, period)
                tries.append(particles)
                log_weights = np.append(log_weights, more)
                weights = np.exp(log_weights - log_weights.max())
                if weights.sum() ** 2 / (weights @ weights) >= _LEAST_EFFECTIVE * self.size:
                    break
        return _Particles(*np.concatenate(tries, axis=1)), log_weights

    def _extend(self, later: _Particles, period: int) -> tuple[_Particles, Floats]:
        """Each particle taken back one period, and the log of its weight."""
        weight, capture = np.zeros(self.size), later.capture
        persistence = seen_later = np.zeros(self.size)
        total, leaving = later.total, np.ones(self.size)
        if period < self.last:
            found_if_there = capture + (1 - capture) * later.seen_later
            persistence, weight = self._persistence(period, found_if_there)
            seen_later = persistence * found_if_there
            capture, capture_weight = self._capture(period, seen_later, capture)
            arrivals = arrivals_per_survivor(persistence)
            weight += capture_weight + np.log(arrivals)
            total = total + (arrivals - 1) * later.untagged
            leaving = np.maximum(1 - arrivals * persistence * (1 - capture), capture)

        # Given the rest, the untagged carcasses present are nearly gamma distributed.
        count = self.untagged[period]
        so_far = np.maximum(total + self.earlier[period] + count / capture, self.guess / 2)
        rate = capture + leaving * self.last / np.minimum(so_far, 2 * self.guess)
        untagged = self.rng.standard_gamma(count + 1, self.size) / rate
        weight += count * np.log(capture) - (count + 1) * np.log(rate) + (rate - capture) * untagged
        total = total + leaving * untagged

        # A flat prior on the total, split among the periods by a flat Dirichlet.
        log_prior = -self.last * np.log(total + self.earlier[period])
        possible = untagged * (1 - capture) * persistence <= later.untagged
        possible &= total <= MOST_PER_UNTAGGED * self.untagged.sum()
        weight = np.where(possible, weight + log_prior - later.log_prior, -np.inf)
        caught = later.caught + untagged * capture
        net = later.net + untagged * (1 - (1 - capture) * persistence)
        return _Particles(capture, seen_later, untagged, total, net, caught, log_prior), weight

    def _persistence(self, period: int, found_if_there: Floats) -> tuple[Floats, Floats]:
        """Draws of φ, mostly such as to fit the share of releases seen again."""
        hits = self.periods.seen_again[period]
        misses = self.periods.released[period] - hits
        fitted = self.rng.beta(hits + 1, misses + 1, self.size) / found_if_there
        persistence = self._mixed(fitted)
        seen_later = persistence * found_if_there
        log_likelihood = xlogy(hits, seen_later) + xlog1py(misses, -seen_later)
        density = np.exp(log_likelihood - betaln(hits + 1, misses + 1)) * found_if_there
        weight = log_likelihood - self._log_proposal_over_prior(persistence, density)
        return persistence, np.where(persistence < 1 - _EDGE, weight, -np.inf)

    def _capture(self, period: int, seen_later: Floats, following: Floats) -> tuple[Floats, Floats]:
        """Draws of p, mostly such as to fit the share of the tags known present that was found."""
        if period == 0:
            return following, np.zeros(self.size)
        hits, misses = self.periods.recaptured[period], self.periods.missed[period]
        capture = following
        # The first and last periods cannot show their own p, and take their neighbours'.
        if is_free := period < self.last - 1:
            found = self.rng.beta(hits + 1, misses + 1, self.size)
            capture = self._mixed(found * seen_later / (1 - found + found * seen_later))
        ever = capture + (1 - capture) * seen_later
        weight = xlogy(hits, capture / ever) + xlog1py(misses, -capture / ever)
        if is_free:
            density = np.exp(weight - betaln(hits + 1, misses + 1)) * seen_later / ever**2
            weight -= self._log_proposal_over_prior(capture, density)
        return capture, weight

    def _arcsine(self, size: int) -> Floats:
        """Draws from the prior of every chance, Beta(1/2, 1/2)."""
        return np.sin(np.pi / 2 * self.rng.random(size)).clip(1e-6, 1 - 1e-9) ** 2

    def _mixed(self, fitted: Floats) -> Floats:
        from_prior = self.rng.random(self.size) < _FROM_PRIOR
        fitted[from_prior] = self._arcsine(int(from_prior.sum()))
        return fitted.clip(_EDGE, 1 - _EDGE)

    @staticmethod
    def _log_proposal_over_prior(chance: Floats, fitted_density: Floats) -> Floats:
        over_prior = fitted_density * np.pi * np.sqrt(chance * (1 - chance))
        return np.log(_FROM_PRIOR + (1 - _FROM_PRIOR) * over_prior)

    def _resample(self, log_weights: Floats, size: int) -> np.ndarray:
        """Systematic resampling: each particle is kept about as often as its weight says."""
        running = np.exp(log_weights - log_weights.max()).cumsum()
        points = (self.rng.random() + np.arange(size)) * (running[-1] / size)
        return np.asarray(np.searchsorted(running, points)).clip(max=len(running) - 1)
