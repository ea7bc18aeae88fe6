"""From every population's indices and known escapements to all the calibration results."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import polars as pl

from kype.analytics.calibration.choice import Choice, choose
from kype.analytics.calibration.filling import fill_year
from kype.analytics.calibration.history import MIN_YEARS, History, Mask
from kype.analytics.calibration.model_tables import model_tables
from kype.analytics.cautions import CAUTIONS, to_cell
from kype.analytics.estimate import Floats
from kype.analytics.frames import by_population, stack

_FIGURES = (
    *("r_squared", "residual_se", "scatter_sd", "loo_rmse", "loo_coverage", "nested_rmse"),
    *("baseline_rmse", "index_value", "estimate", "se", "p_value", "ci_lower", "ci_upper"),
    *("fit_se", "band_lower", "band_upper", "adjusted_r_squared", "f_statistic"),
)
SCHEMA = {
    **dict.fromkeys(("population", "part", "stratum", "model", "term"), pl.String),
    **dict.fromkeys(("index_number", "run_year", "model_rank"), pl.Int64),
    **dict.fromkeys(("reason", "caution"), pl.String),
    "cautions": CAUTIONS,
    **dict.fromkeys(_FIGURES, pl.Float64),
}
_SERIES = ("stratum", "index_number")


def calibrate(indices: pl.DataFrame) -> pl.DataFrame:
    """Fit, rank and apply the models of each population that has enough known years.

    `indices` has population, run_year, stratum, index_number and value, with the year's
    escapement and escapement_se where they are known. The result's `part` says whether a row
    is a model, a coefficient, a line of the prediction table or a year. One fit serves all four.
    """
    usable = indices.drop_nulls("value").with_columns(
        known_years=pl.col("escapement").count().over("population", *_SERIES)
    )
    usable = usable.filter(pl.col("known_years") >= MIN_YEARS).with_columns(
        series=pl.struct(_SERIES).rank("dense").over("population").cast(pl.Int64) - 1
    )
    results = [
        pl.concat(_population(rows), how="diagonal_relaxed").with_columns(population=pl.lit(name))
        for name, rows in by_population(usable, "run_year", "series")
    ]
    names = usable.select("population", "series", *_SERIES).unique()
    figures = {name: dtype for name, dtype in SCHEMA.items() if name not in _SERIES}
    return (
        stack(results, figures | {"series": pl.Int64})
        .join(names, on=["population", "series"], how="left", maintain_order="left")
        .select(list(SCHEMA))
    )


def _population(rows: pl.DataFrame) -> Iterator[pl.DataFrame]:
    run_years, first, column = np.unique(
        rows["run_year"].to_numpy(), return_index=True, return_inverse=True
    )
    series = rows["series"].to_numpy()
    values = np.full((series.max() + 1, len(run_years)), np.nan)
    values[series, column] = rows["value"].to_numpy()
    escapement = rows["escapement"].cast(pl.Float64).to_numpy()[first]
    se = rows["escapement_se"].cast(pl.Float64).fill_null(0).to_numpy()[first]
    known = ~np.isnan(escapement)
    history = History(escapement[known], se[known] ** 2, values[:, known])
    choice = choose(history)
    yield from model_tables(history, choice)
    if choice.ranked:
        yield _left_out_years(choice, run_years[known])
        yield from _filled_years(choice, run_years, values, ~known)


def _left_out_years(choice: Choice, run_years: Floats) -> pl.DataFrame:
    """Each known year as the chosen model predicts it from the others."""
    best = choice.ranked[0]
    found = best.fit.left_out_predictions()
    columns = {
        "index_value": best.fit.history.indices,
        "estimate": found.estimate,
        "se": found.se,
        "ci_lower": found.lower,
        "ci_upper": found.upper,
    }
    present = best.fit.history.present[best.series]
    return pl.DataFrame(
        {"run_year": run_years[present], "part": "year", "model": best.fit.form.name}
        | {"series": best.series}
        | {name: values[best.series, present] for name, values in columns.items()}
    )


def _filled_years(
    choice: Choice, run_years: Floats, values: Floats, wanted: Mask
) -> Iterator[pl.DataFrame]:
    rows: list[dict[str, Any]] = []
    for column in np.flatnonzero(wanted):
        if filled := fill_year(choice, values[:, column]):
            rows.append(
                {
                    "part": "year",
                    "run_year": int(run_years[column]),
                    "series": filled.candidate.series,
                    "model": filled.candidate.fit.form.name,
                    "index_value": values[filled.candidate.series, column],
                    "estimate": filled.estimate,
                    "se": filled.se,
                    "ci_lower": filled.lower,
                    "ci_upper": filled.upper,
                    "cautions": to_cell(filled.cautions),
                }
            )
    if rows:
        yield pl.DataFrame(rows, schema_overrides={"cautions": CAUTIONS})
