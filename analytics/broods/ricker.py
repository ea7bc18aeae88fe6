"""The Ricker curve, ln(R/S) = ln(alpha) - beta S, and the escapement that maximises yield."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from kype.analytics.estimate import Floats
from kype.analytics.intervals import t95

DRAWS = 2000


@dataclass(frozen=True)
class Ricker:
    """A least-squares fit. `residuals` are on the log scale, in the order of the broods."""

    ln_alpha: float
    ln_alpha_se: float
    beta: float
    beta_se: float
    sigma: float
    residuals: Floats

    @property
    def density_dependent(self) -> bool:
        """Whether beta's 95% interval lies above zero; if not, S_msy has no upper limit."""
        t = t95(len(self.residuals) - 2)
        # Exactly proportional recruits leave a beta and an SE that are both rounding error.
        return bool(self.beta > max(t * self.beta_se, 1e-15))


def fit_ricker(spawners: Floats, recruits: Floats) -> Ricker:
    """Least squares of ln(recruits / spawners) on spawners (Ricker 1954).

    Each array has one positive value for each of three or more broods, whose spawners differ.
    """
    productivity = np.log(recruits / spawners)
    intercept, slope, residuals, sigma = _regress(spawners, productivity)
    spread = ((spawners - spawners.mean()) ** 2).sum()
    return Ricker(
        ln_alpha=float(intercept),
        ln_alpha_se=float(sigma * np.sqrt(1 / len(spawners) + spawners.mean() ** 2 / spread)),
        beta=float(-slope),
        beta_se=float(sigma / np.sqrt(spread)),
        sigma=float(sigma),
        residuals=residuals,
    )


def u_msy(ln_alpha: Floats | float) -> Floats:
    """The harvest rate of maximum sustained yield, 1 - W(exp(1 - ln alpha)) (Scheuerell 2016).

    Divided by beta, it is S_msy. A stock that cannot replace itself sustains no harvest.
    """
    return np.asarray(np.maximum(1 - special.wrightomega(1 - ln_alpha), 0))


def s_msy_limits(fit: Ricker, spawners: Floats, rng: np.random.Generator) -> Floats:
    """95% limits of S_msy, as rows: plain, then with sigma^2 / 2 added to ln alpha.

    Residuals are resampled, and each draw's error is scaled by its own sigma (a bootstrap-t),
    because plain percentiles run short with a dozen or two broods. No limit is infinity.
    """
    noise = rng.choice(fit.residuals, size=(DRAWS, len(spawners)))
    intercept, slope, _, sigma = _regress(spawners, noise)
    scale = fit.sigma / np.maximum(sigma, 1e-12)
    ln_alpha, beta = fit.ln_alpha - scale * intercept, fit.beta + scale * slope
    variance = (scale * fit.residuals.std()) ** 2
    rates = u_msy(np.stack([ln_alpha, ln_alpha + variance / 2]))
    draws = np.divide(rates, beta, out=np.full_like(rates, np.inf), where=beta > 0)
    return np.asarray(np.quantile(draws, [0.025, 0.975], axis=1, method="nearest").T)


def _regress(x: Floats, y: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Intercept, slope, residuals and residual SD for each row of `y`."""
    centred = x - x.mean()
    slope = (y * centred).sum(axis=-1) / (centred**2).sum()
    intercept = y.mean(axis=-1) - slope * x.mean()
    residuals = y - intercept[..., None] - slope[..., None] * x
    return intercept, slope, residuals, np.sqrt((residuals**2).sum(axis=-1) / (len(x) - 2))
