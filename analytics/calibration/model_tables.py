"""A population's fitted models as rows: their scores, coefficients and prediction table."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray
from scipy.special import fdtrc, stdtr

from kype.analytics.calibration.choice import Choice, IndexModel
from kype.analytics.calibration.history import History, error_of_the_mean, mean_where
from kype.analytics.calibration.models import FittedForm, Prediction
from kype.analytics.calibration.regressions import DESIGNS, Regression, regress
from kype.analytics.estimate import Estimate, Floats

MAX_TABLE_ROWS = 200

_NEEDS_LOGARITHMS = "An index or an escapement is zero, and the model needs their logarithms."
_FALLS = "Escapement does not rise with this index."
_NEEDS_VARIANCES = "A year's escapement has no sampling variance, so it cannot be weighted."
_TOO_ALIKE = "The index takes too few distinct values."

Positions = NDArray[np.intp]
Rows = tuple[str, pl.DataFrame]  # the table of `Calibration` that they belong to, and the rows


@dataclass(frozen=True)
class ReportedFit:
    """A regression of the report's, and the series to which it could be fitted."""

    series: Positions
    regression: Regression


def model_tables(history: History, choice: Choice) -> Iterator[Rows]:
    """Every row has a `series` and a `model`."""
    for fit in choice.fits:
        yield from _our_model(history, fit, choice)
    reported = []
    for design in DESIGNS:
        usable = design.fits(history)
        reasons = np.where(design.lacks_variances(history), _NEEDS_VARIANCES, _TOO_ALIKE)
        yield from _refusals(design.name, np.flatnonzero(~usable), reasons[~usable].tolist())
        if usable.any():
            reported.append(
                ReportedFit(np.flatnonzero(usable), regress(design, history.only(usable)))
            )
            yield from _reported_model(history.only(usable), reported[-1])
    if choice.ranked:
        yield from _prediction_table(choice, reported)


def table_steps(low: float, high: float) -> Floats:
    """Round index values across a range: steps of 1, 2 or 5 times a power of ten."""
    if high <= low:
        return np.array([low])
    power = int(np.floor(np.log10((high - low) / MAX_TABLE_ROWS)))
    steps = (multiple * 10.0**power for multiple in (1, 2, 5, 10))
    step = next(step for step in steps if (high - low) / step <= MAX_TABLE_ROWS)
    values = np.round(np.arange(np.floor(low / step), np.ceil(high / step) + 1) * step, 1 - power)
    inside: Floats = values[(values >= low) & (values <= high)]
    return inside


def _our_model(history: History, fit: FittedForm, choice: Choice) -> Iterator[Rows]:
    takes = fit.form.fits(history)
    usable = takes & fit.rises[:, -1]
    reasons = np.where(takes, _FALLS, _NEEDS_LOGARITHMS)
    yield from _refusals(fit.form.name, np.flatnonzero(~usable), reasons[~usable].tolist())
    ranks = np.zeros(len(usable), dtype=int)
    for rank, model in enumerate(choice.ranked, 1):
        if model.fit is fit:
            ranks[model.series] = rank
    scores = _scores(history, fit.left_out_predictions()) | {
        "series": np.arange(len(usable)),
        "r_squared": fit.r_squared(),
        "scatter_sd": np.sqrt(fit.scatter[:, -1, 0]),
        "model_rank": ranks,
        "nested_rmse": np.where(ranks == 1, choice.nested_rmse, np.nan),
        "has_skill": np.full(len(usable), choice.beats_the_average),
    }
    yield _rows("models", fit.form.name, **{name: part[usable] for name, part in scores.items()})
    coefficients = fit.coefficients()
    yield _coefficients(
        fit.form.name,
        fit.form.terms,
        np.flatnonzero(usable),
        Estimate(coefficients.value[usable], coefficients.variance[usable]),
        fit.freedom[usable, -1, 0],
    )


def _reported_model(history: History, fitted: ReportedFit) -> Iterator[Rows]:
    regression, design = fitted.regression, fitted.regression.design
    slopes, freedom = len(design.terms) - 1, regression.freedom
    unexplained = 1 - regression.r_squared
    f = regression.r_squared / slopes / np.where(unexplained > 0, unexplained / freedom, np.nan)
    yield _rows(
        "models",
        design.name,
        series=fitted.series,
        r_squared=regression.r_squared,
        adjusted_r_squared=1 - unexplained * (freedom + slopes) / freedom,
        f_statistic=f,
        p_value=fdtrc(slopes, freedom, f),
        residual_se=np.sqrt(regression.residual_variance),
        **_scores(history, regression.left_out),
    )
    yield _coefficients(
        design.name, design.terms, fitted.series, regression.coefficients(), regression.freedom
    )


def _scores(history: History, left_out: Prediction) -> dict[str, NDArray[np.generic]]:
    known, present = history.escapement, history.present
    held = (left_out.lower <= known) & (known <= left_out.upper)
    return {
        "loo_rmse": np.sqrt(mean_where((left_out.estimate - known) ** 2, present)),
        "loo_coverage": mean_where(held.astype(float), present),
        "baseline_rmse": np.sqrt(error_of_the_mean(known, present)),
    }


def _coefficients(
    model: str, terms: tuple[str, ...], series: Positions, found: Estimate[Floats], freedom: Floats
) -> Rows:
    t = found.value / np.where(found.se > 0, found.se, np.nan)
    return _rows(
        "coefficients",
        model,
        series=np.repeat(series, len(terms)),
        term=pl.Series(terms * len(series), dtype=pl.String),
        estimate=found.value.ravel(),
        se=found.se.ravel(),
        t_value=t.ravel(),
        p_value=2 * stdtr(freedom[:, None], -np.abs(t)).ravel(),
    )


def _prediction_table(choice: Choice, reported: list[ReportedFit]) -> Iterator[Rows]:
    """Every model of the chosen index, across its calibrated range."""
    series = choice.ranked[0].series
    index = table_steps(*choice.ranked[0].calibrated_range)
    where = {"series": np.full(len(index), series), "index_value": index}
    ours: list[IndexModel] = [one for one in choice.ranked if one.series == series]
    for model in ours:
        found = choice.predict(model, index)
        spread = {"se": found.se, "ci_lower": found.lower, "ci_upper": found.upper}
        yield _rows("predictions", model.fit.form.name, estimate=found.estimate, **where, **spread)
    for fitted in reported:
        for position in np.flatnonzero(fitted.series == series):
            found = fitted.regression.predict(int(position), index)
            spread = {"fit_se": found.se, "band_lower": found.lower, "band_upper": found.upper}
            name = fitted.regression.design.name
            yield _rows("predictions", name, estimate=found.estimate, **where, **spread)


def _refusals(model: str, series: Positions, reasons: list[str]) -> Iterator[Rows]:
    if reasons:
        yield _rows("models", model, series=series, reason=reasons)


def _rows(table: str, model: str, **columns: object) -> Rows:
    return table, pl.DataFrame(columns).with_columns(model=pl.lit(model))
