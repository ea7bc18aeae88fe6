"""The share and number of spawners in each habitat."""

import numpy as np
import polars as pl

from kype.analytics.columns import floats
from kype.analytics.estimate import product_variance
from kype.analytics.frames import stack
from kype.analytics.proportions import sample_share, wilson_limits

_FIGURES = (
    *("proportion", "proportion_se", "proportion_ci_lower", "proportion_ci_upper"),
    *("estimate", "se", "ci_lower", "ci_upper"),
)
SCHEMA = {
    "population": pl.String,
    "run_year": pl.Int64,
    "habitat": pl.String,
    **dict.fromkeys(_FIGURES, pl.Float64),
}


def spawner_distribution(habitats: pl.DataFrame) -> pl.DataFrame:
    """Each habitat's share of the radio-tagged spawners, and that share of the escapement.

    `habitats` has population, run_year, habitat, its n fish of the year's tracked, and the year's
    escapement as estimate, se, ci_lower and ci_upper. The share has Wilson's limits, and the
    spawners Goodman's (1960) variance.
    """
    habitats = habitats.sort("population", "run_year", "habitat")
    fish, tracked, total, total_se, total_lower, total_upper = (
        floats(habitats, name)
        for name in ("n", "tracked", "estimate", "se", "ci_lower", "ci_upper")
    )
    share = sample_share(fish, tracked)
    lower, upper = wilson_limits(share.value, tracked)
    spawners = share.value * total
    # Each side joins the two estimates' own distances to their limits (Zou and Donner 2008).
    with np.errstate(divide="ignore", invalid="ignore"):
        down = np.hypot(np.log(share.value / lower), np.log(total / total_lower))
        up = np.hypot(np.log(upper / share.value), np.log(total_upper / total))
        none = spawners == 0
        ci_lower = np.where(none, 0 * total_lower, spawners * np.exp(-down))
        ci_upper = np.where(none, upper * total_upper, spawners * np.exp(up))
    results = habitats.with_columns(
        proportion=share.value,
        proportion_se=share.se,
        proportion_ci_lower=lower,
        proportion_ci_upper=upper,
        estimate=spawners,
        se=np.sqrt(product_variance(share.value, share.variance, total, total_se**2)),
        ci_lower=ci_lower,
        ci_upper=ci_upper,
    )
    return stack([results], SCHEMA)
