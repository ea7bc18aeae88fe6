"""A population's residence time over all its years of telemetry."""

import numpy as np
import polars as pl

from kype.analytics.columns import floats
from kype.analytics.frames import by_population

SCHEMA = {"population": pl.String, "mean_days": pl.Float64, "se": pl.Float64}


def pooled_residence(years: pl.DataFrame) -> pl.DataFrame:
    """The mean of the years' `mean_days`, weighted by their `n` fish, for use in other years.

    Lent to another year, it errs by its own sampling error, or by as much as years differ.

    The larger of the two is its `se`, a rule that is Kype's own.
    """
    rows = []
    for population, of_population in by_population(years, "run_year"):
        days, n, se = (floats(of_population, name) for name in ("mean_days", "n", "se"))
        errors = [days.std(ddof=1)] if len(days) > 1 else []
        if (known := ~np.isnan(se * n)).any():
            errors.append(np.sqrt(((se * n)[known] ** 2).sum()) / n[known].sum())
        mean = np.average(days, weights=np.nan_to_num(n, nan=1))
        rows.append((population, mean, max(errors, default=None)))
    return pl.DataFrame(rows, SCHEMA, orient="row")
