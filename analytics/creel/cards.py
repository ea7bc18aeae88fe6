"""Harvest cards, corrected by their ratio to creel estimates."""

import numpy as np
import polars as pl

from kype.analytics.columns import floats, nullable
from kype.analytics.creel.groups import Groups, ratio
from kype.analytics.intervals import t95


def calibrate_cards(years: pl.DataFrame) -> pl.DataFrame:
    """Add each year's creel-to-card ratio, the population's mean ratio, and corrected harvest.

    `years` has population, run_year, reported_harvest and, where a complete creel survey ran,
    creel_kept and perhaps creel_se. A year without one has a ratio that nobody saw, so its variance
    is that of a prediction, s^2 (1 + 1/n), and not that of the mean.

    Corrected harvest is the cards times the mean of the n ratios, with Student's limits on n - 1
    degrees of freedom. The floor on s^2 is Kype's own.
    """
    years = years.sort("population", "run_year")
    reported = floats(years, "reported_harvest")
    annual = ratio(floats(years, "creel_kept"), reported)
    annual_se = ratio(floats(years, "creel_se"), reported)
    paired = ~np.isnan(annual)
    populations = Groups.by(years, ("population",))
    pairs, of = populations.where(paired), populations.index
    n, mean = pairs.count()[of], pairs.mean(annual[paired])[of]
    scatter = ratio(pairs.sum((annual - mean)[paired] ** 2)[of], n - 1)
    # Ratios that agree by luck still cannot be surer than the creel estimates behind them.
    scatter = np.maximum(scatter, pairs.mean(np.nan_to_num(annual_se[paired]) ** 2)[of])
    t = t95(np.maximum(n - 1, 1))
    mean_se = np.sqrt(ratio(scatter, n))
    corrected, corrected_se = reported * mean, reported * np.sqrt(scatter + mean_se**2)
    columns = {
        "ratio": annual,
        "ratio_se": annual_se,
        "calibration_years": n,
        "mean_ratio": mean,
        "mean_ratio_se": mean_se,
        "mean_ratio_lower": np.maximum(mean - t * mean_se, 0),
        "mean_ratio_upper": mean + t * mean_se,
        "ratio_sd": np.sqrt(scatter),
        "corrected": corrected,
        "corrected_se": corrected_se,
        "corrected_lower": np.maximum(corrected - t * corrected_se, 0),
        "corrected_upper": corrected + t * corrected_se,
    }
    return years.with_columns(**{name: nullable(values) for name, values in columns.items()})
