"""Yield profiles: the chance that a number of spawners gives nearly the most sustained yield."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from kype.analytics.broods.ricker import DRAWS, u_msy
from kype.analytics.estimate import Floats
from kype.analytics.frames import Row
from kype.analytics.randomness import generator_for

SHARES = {"chance_70": 0.7, "chance_80": 0.8, "chance_90": 0.9}
_STEPS = 50


def yield_profile(
    ln_alpha: Floats, beta: Floats, spawners: Floats, shares: Sequence[float]
) -> Floats:
    """The share of draws whose yield exceeds each of `shares` of that draw's own maximum.

    The result has a row for each share and a column for each number of `spawners`. `ln_alpha` is
    that of the mean curve. A draw without a maximum, or without any yield, never counts as near it.

    Yield is S exp(ln alpha - beta S) - S, as in the Alaska Department of Fish and Game's escapement
    goal course of 2019.
    """
    has_maximum = (beta > 0) & (ln_alpha > 0)
    alpha, slope = ln_alpha[has_maximum, None], beta[has_maximum, None]

    def surplus(stock: Floats) -> Floats:
        return np.asarray(stock * np.expm1(alpha - slope * stock))

    of_maximum = surplus(spawners) / surplus(u_msy(alpha) / slope)
    return np.array([(of_maximum > share).sum(axis=0) for share in shares]) / len(beta)


def ricker_draws(fit: Row, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Draws of the mean curve's ln(alpha) and of beta, from a least-squares fit's own figures.

    They are the regression's posterior under flat priors on ln(alpha), beta and ln(sigma). `fit`
    has broods, ln_alpha, beta, their standard errors, and sigma.
    """
    broods, sigma = fit["broods"], fit["sigma"]
    scale = np.sqrt((broods - 2) / rng.chisquare(broods - 2, DRAWS))
    of_level, of_slope = scale * rng.standard_normal((2, DRAWS))
    # ln(alpha)'s variance is that of the mean ln(R/S), and a part that moves with beta.
    level_se = sigma / math.sqrt(broods)
    with_slope = math.sqrt(max(fit["ln_alpha_se"] ** 2 - level_se**2, 0))
    ln_alpha = fit["ln_alpha"] + level_se * of_level + with_slope * of_slope
    return ln_alpha + (scale * sigma) ** 2 / 2, fit["beta"] + fit["beta_se"] * of_slope


def profile_rows(fit: Row) -> Iterator[Row]:
    """A population's profile, at round numbers of spawners up to at least three times S_msy."""
    spawners = _round_step(3 * fit["s_msy_corrected"] / _STEPS) * np.arange(_STEPS + 1.0)
    draws = ricker_draws(fit, generator_for("yield profile", fit["population"]))
    chances = yield_profile(*draws, spawners, list(SHARES.values()))
    for stock, of_stock in zip(spawners.tolist(), chances.T.tolist(), strict=True):
        yield {"spawners": stock, **dict(zip(SHARES, of_stock, strict=True))}


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(
        step * power for step in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if step * power >= least
    )
