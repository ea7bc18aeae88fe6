"""The three calibration models that carry true prediction intervals."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import stdtrit

from kype.analytics.calibration.history import History, Mask, left_out, mean_where
from kype.analytics.calibration.scatter import Line, reml_scatter, weighted_line
from kype.analytics.estimate import Estimate, Floats

_LARGEST_LOG = 50.0


@dataclass(frozen=True)
class Form:
    """A model, as the scale on which it is a straight line."""

    name: str
    logged: bool
    sloped: bool
    terms: tuple[str, ...]

    def fits(self, history: History) -> Mask:
        """The series that the model can take: logarithms need numbers above zero."""
        if not self.logged:
            return np.ones(len(history.indices), dtype=bool)
        zero = (history.indices <= 0) | (history.escapement <= 0)
        loggable: Mask = np.sum(zero & history.present, axis=1) == 0
        return loggable

    def scaled(self, values: Floats) -> Floats:
        """Values on the model's scale. What it cannot take gets a stand-in, and no weight."""
        if self.logged:
            return np.log(np.where(values > 0, values, 1.0))
        return np.nan_to_num(values)

    def offset(self, x: Floats) -> Floats:
        """A model without a fitted slope has a slope of one."""
        return np.zeros_like(x) if self.sloped else x

    def in_fish(self, scaled: Floats) -> Floats:
        fish: Floats = (
            np.exp(np.minimum(scaled, _LARGEST_LOG)) if self.logged else np.maximum(scaled, 0)
        )
        return fish

    def mean_in_fish(self, scaled: Floats, scatter: Floats) -> Floats:
        """The lognormal mean, with a cap lest a useless index put it above its own interval."""
        return self.in_fish(scaled + np.minimum(scatter, 1) / 2 if self.logged else scaled)


FORMS = (
    Form("ratio", logged=True, sloped=False, terms=("log_factor",)),
    Form("linear", logged=False, sloped=True, terms=("intercept", "index")),
    Form("power", logged=True, sloped=True, terms=("log_factor", "log_index")),
)


@dataclass(frozen=True)
class Prediction:
    estimate: Floats
    se: Floats
    lower: Floats
    upper: Floats


@dataclass(frozen=True)
class FittedForm:
    """One model fitted to every series of a history, once for each fold."""

    form: Form
    history: History
    x: Floats
    y: Floats
    variance: Floats
    scatter: Floats
    weight: Floats
    line: Line

    @cached_property
    def freedom(self) -> Floats:
        years: Floats = self.history.folds.sum(axis=-1, keepdims=True, dtype=float)
        return years - len(self.form.terms)

    @cached_property
    def rises(self) -> Mask:
        """Whether more fish counted means more spawners: series x folds."""
        return (self.line.slope[..., 0] > 0) | (not self.form.sloped)

    @cached_property
    def fitted(self) -> Floats:
        """Every year's escapement as each fold predicts it."""
        return self.form.mean_in_fish(self.line.at(self.x) + self.form.offset(self.x), self.scatter)

    @cached_property
    def left_out_errors(self) -> Floats:
        return left_out(self.fitted) - self.history.escapement

    @cached_property
    def fold_errors(self) -> Floats:
        """Each fold's own mean squared leave-one-out error: series x folds.

        Within a fold tau^2 is held, so that leverage gives each refit without making it.
        """
        leverage = self.weight * self.line.variance_at(self.x)
        refitted = self.y - (self.y - self.line.at(self.x)) / np.maximum(1 - leverage, 1e-9)
        fish = self.form.mean_in_fish(refitted + self.form.offset(self.x), self.scatter)
        errors = mean_where((fish - self.history.escapement) ** 2, self.history.folds)
        errors[:, -1] = mean_where(self.left_out_errors**2, self.history.present)
        return errors

    @cached_property
    def typical_variance(self) -> Floats:
        """tau^2 plus a typical year's sampling variance.

        A few years cannot tell the two apart, and tau^2 alone often comes out at zero, so an
        interval built on it alone holds the truth too seldom.
        """
        years = self.history.folds.sum(axis=-1, keepdims=True)
        variance: Floats = years * self.line.level_variance
        return variance

    def left_out_predictions(self) -> Prediction:
        """Each year from the others, with room for that year's own sampling error."""
        folds = np.s_[:, :-1, 0]
        line, x = self.line[folds], self.x[:, 0]
        spread = self.typical_variance[folds] + line.variance_at(x) + self.variance
        middle = line.at(x) + self.form.offset(x)
        return _prediction(self.form, middle, self.scatter[folds], spread, self.freedom[folds])

    def predict(self, series: int, index: Floats, widening: float = 1.0) -> Prediction:
        """The escapement of a new year with this index."""
        final = np.s_[series, -1]
        line, x = self.line[final], self.form.scaled(index)
        spread = (self.typical_variance[final] + line.variance_at(x)) * widening**2
        middle = line.at(x) + self.form.offset(x)
        return _prediction(self.form, middle, self.scatter[final], spread, self.freedom[final])

    def coefficients(self) -> Estimate[Floats]:
        """Series x terms, from every year."""
        line = self.line[:, -1]
        origin = np.zeros(1)
        terms = len(self.form.terms)
        return Estimate(
            np.hstack([line.at(origin), line.slope])[:, :terms],
            np.hstack([line.variance_at(origin), line.slope_variance])[:, :terms],
        )

    def r_squared(self) -> Floats:
        """The share of the variance in fish, unweighted, that the model accounts for."""
        known, present = self.history.escapement, self.history.present
        variance = mean_where((known - mean_where(known, present)[:, None]) ** 2, present)
        residual = mean_where((self.fitted[:, -1] - known) ** 2, present)
        return 1 - residual / np.where(variance > 0, variance, np.nan)


def fit(form: Form, history: History) -> FittedForm:
    x = form.scaled(history.indices)[:, None, :]
    y = form.scaled(history.escapement) - form.offset(x)
    variance = history.variance
    if form.logged:
        variance = np.log1p(variance / np.where(history.escapement > 0, history.escapement, 1) ** 2)
    scatter = reml_scatter(x, y, variance, history.folds, sloped=form.sloped)
    weight = history.folds / (variance + scatter)
    line = weighted_line(x, y, weight, sloped=form.sloped)
    return FittedForm(form, history, x, y, variance, scatter, weight, line)


def _prediction(
    form: Form, middle: Floats, scatter: Floats, spread: Floats, freedom: Floats
) -> Prediction:
    estimate = form.mean_in_fish(middle, scatter)
    half_width = stdtrit(freedom, 0.975) * np.sqrt(spread)
    variance = estimate**2 * np.expm1(np.minimum(spread, _LARGEST_LOG)) if form.logged else spread
    return Prediction(
        estimate,
        np.sqrt(variance),
        form.in_fish(middle - half_width),
        form.in_fish(middle + half_width),
    )
