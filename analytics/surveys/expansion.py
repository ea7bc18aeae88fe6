"""Fish in the reaches that were walked, expanded to all the habitat."""

import numpy as np
import polars as pl

from kype.analytics.columns import YEAR
from kype.analytics.estimate import Estimate, Floats, GroupNumbers, product_variance
from kype.analytics.frames import stack
from kype.analytics.intervals import t95

_METHOD = (*YEAR, "method")
_SUMS = ("miles", "fish_in_reaches", "habitat_miles", "estimate")
SCHEMA = {
    "population": pl.String,
    "run_year": pl.Int64,
    "method": pl.String,
    "stratum": pl.String,
    "reaches": pl.Int64,
    **dict.fromkeys((*_SUMS, "se", "ci_lower", "ci_upper"), pl.Float64),
}


def expand_by_miles(
    fish: Floats, miles: Floats, group: GroupNumbers, habitat: Floats
) -> Estimate[Floats]:
    """Each group's fish per mile walked, times its miles of `habitat` (Cochran 1977, chapter 6).

    `fish`, `miles` and `group` have a value for each reach, and `habitat` one for each group. The
    variance is corrected for the share of the habitat that was walked. It needs two reaches, unless
    the one reach is all of the habitat.
    """
    reaches, walked = np.bincount(group), np.bincount(group, miles)
    density = np.bincount(group, fish) / walked
    squares = np.bincount(group, (fish - density[group] * miles) ** 2)
    unwalked = np.maximum(1 - walked / habitat, 0)
    spread = squares * reaches / np.where(reaches > 1, reaches - 1, np.nan) / walked**2
    return Estimate(density * habitat, np.where(unwalked < 1e-9, 0, habitat**2 * unwalked * spread))


def survey_spawners(reaches: pl.DataFrame) -> pl.DataFrame:
    """A row for each stratum, and a `pooled_random` row that adds up the random ones.

    `reaches` has a row for each reach of each stratum and method: population, run_year, method,
    stratum, reach_id, fish, miles, habitat_miles, and scale_cv, the CV of whatever all of the
    year's counts were divided by.
    """
    if reaches.is_empty():
        return pl.DataFrame(schema=SCHEMA)
    reaches = reaches.sort(*_METHOD, "stratum", "reach_id")
    group, strata = _groups(reaches, *_METHOD, "stratum")
    fish, miles = reaches["fish"].to_numpy(), reaches["miles"].to_numpy()
    total = expand_by_miles(fish, miles, group, strata["habitat_miles"].to_numpy())
    counts = np.bincount(group)
    strata = strata.with_columns(
        reaches=counts,
        miles=np.bincount(group, miles),
        fish_in_reaches=np.bincount(group, fish),
        estimate=total.value,
        variance=total.variance,
        # Satterthwaite's denominator, which adds over strata as the variance does.
        squared_per_freedom=total.variance**2 / np.maximum(counts - 1, 1),
    )
    both = [_with_intervals(part) for part in (strata, _pooled(strata))]
    return stack(both, SCHEMA).sort(*_METHOD, "stratum")


def _groups(rows: pl.DataFrame, *keys: str) -> tuple[GroupNumbers, pl.DataFrame]:
    """For sorted rows: each row's group, and each group's first row."""
    first = rows.select(pl.struct(keys).is_first_distinct()).to_series()
    return np.cumsum(first.to_numpy()) - 1, rows.filter(first)


def _pooled(strata: pl.DataFrame) -> pl.DataFrame:
    """Habitats are sampled at different rates, so each is expanded before they are added."""
    random = strata.filter(pl.col("stratum") != "standard")
    group, pooled = _groups(random, *_METHOD)
    return pooled.with_columns(
        pl.lit("pooled_random").alias("stratum"),
        *(
            pl.Series(name, np.bincount(group, random[name].to_numpy()), dtype=pl.Float64)
            for name in (*_SUMS, "reaches", "variance", "squared_per_freedom")
        ),
    )


def _with_intervals(totals: pl.DataFrame) -> pl.DataFrame:
    """A t interval on the log scale, since a few reaches hold most of the fish."""
    estimate, sampling, squared_per_freedom, scale_cv = (
        totals[name].to_numpy()
        for name in ("estimate", "variance", "squared_per_freedom", "scale_cv")
    )
    variance = product_variance(estimate, sampling, np.ones(len(estimate)), scale_cv**2)
    # No fish seen, or nothing left to chance, says nothing about how many were missed.
    variance = np.where(variance > 0, variance, np.nan)
    freedom = np.clip(variance**2 / np.maximum(squared_per_freedom, 1e-100), 1, 1e6)
    factor = np.exp(t95(freedom) * np.sqrt(np.log1p(variance / estimate**2)))
    return totals.with_columns(
        se=np.sqrt(variance), ci_lower=estimate / factor, ci_upper=estimate * factor
    )
