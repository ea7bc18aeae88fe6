"""Choosing an index and a model, and measuring how much the choice flatters itself."""

from dataclasses import dataclass

import numpy as np

from kype.analytics.calibration.about import CONTENDING_SHARE
from kype.analytics.calibration.history import History, Mask, error_of_the_mean
from kype.analytics.calibration.models import FORMS, FittedForm, Prediction, fit
from kype.analytics.estimate import Floats


@dataclass(frozen=True)
class IndexModel:
    """One model of one index series."""

    fit: FittedForm
    series: int

    @property
    def loo_rmse(self) -> float:
        return float(np.sqrt(self.fit.fold_errors[self.series, -1]))

    @property
    def calibrated_range(self) -> tuple[float, float]:
        calibrated = self.fit.history.indices[self.series]
        return float(np.nanmin(calibrated)), float(np.nanmax(calibrated))


@dataclass(frozen=True)
class Choice:
    """Every model, the usable ones best first, and the error of choosing among them."""

    fits: tuple[FittedForm, ...]
    ranked: tuple[IndexModel, ...]
    # Leave-one-out error with the choice made afresh in each fold; NaN with nothing to choose.
    nested_rmse: float
    baseline_rmse: float

    @property
    def beats_the_average(self) -> bool:
        return self.nested_rmse < self.baseline_rmse

    def predict(self, model: IndexModel, index: Floats) -> Prediction:
        """A prediction, widened by as much as choosing made the best model look too good."""
        widening = 1.0
        if model.loo_rmse > 0:
            widening = max(1.0, self.nested_rmse / model.loo_rmse)
        return model.fit.predict(model.series, index, widening)


def choose(history: History) -> Choice:
    """Rank every model of every series by leave-one-out error.

    Errors are taken relative to that of the mean over the same years, so that series with
    different years can be compared.
    """
    fits = tuple(fit(form, history) for form in FORMS)
    baseline = np.maximum(error_of_the_mean(history.escapement, history.folds), 1e-12)
    years = history.present.sum(axis=1)
    short = np.tile(years < CONTENDING_SHARE * years.max(), len(fits))
    scores = np.concatenate(
        [
            np.where(
                one.form.fits(history)[:, None] & one.rises, one.fold_errors / baseline, np.inf
            )
            for one in fits
        ]
    )
    # Rounded, so that of models that tie the simplest and the lowest index come first.
    scores = scores.round(9)
    order = np.lexsort((scores[:, -1], short))
    ranked = tuple(
        IndexModel(fits[row // len(years)], int(row % len(years)))
        for row in order
        if np.isfinite(scores[row, -1])
    )
    if not ranked:
        return Choice(fits, (), np.nan, np.nan)
    best = ranked[0].series
    errors = _nested_errors(history, fits, scores[:, :-1], short)[history.present[best]]
    return Choice(
        fits, ranked, float(np.sqrt(np.mean(errors**2))), float(np.sqrt(baseline[best, -1]))
    )


def _nested_errors(
    history: History, fits: tuple[FittedForm, ...], scores: Floats, short: Mask
) -> Floats:
    """Each year's error from the model that the other years would have chosen for it."""
    scores = np.where(np.tile(history.present, (len(fits), 1)), scores, np.inf)
    behind = np.isinf(scores) * 2 + short[:, None]
    picked = np.lexsort((scores, behind), axis=0)[0]
    years = np.arange(len(history.escapement))
    errors = np.concatenate([one.left_out_errors for one in fits])[picked, years]
    others_mean = (history.escapement.sum() - history.escapement) / (len(years) - 1)
    unfitted = np.isinf(scores[picked, years])
    nested: Floats = np.where(unfitted, others_mean - history.escapement, errors)
    return nested
