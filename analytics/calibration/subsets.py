"""Which index of which reaches tracks escapement best, judged on years the search never saw."""

from dataclasses import dataclass

import numpy as np

from kype.analytics.calibration.history import Mask, error_of_the_mean, folds_of, left_out
from kype.analytics.calibration.scatter import total, weighted_line
from kype.analytics.estimate import Floats

# Subsets scored in one search. A count and not a time, so that every build agrees.
MAX_EVALUATIONS = 20_000
# Another reach must cut the squared error by this share to be worth walking.
WORTHWHILE_GAIN = 0.1
SKILL_LEVEL = 0.01
SHUFFLES = 999


@dataclass(frozen=True)
class Subset:
    """The search's answer. `index` and `reaches` are positions; no reaches means none found."""

    index: int
    reaches: tuple[int, ...]
    loo_rmse: float
    nested_rmse: float
    all_reaches_rmse: float
    baseline_rmse: float
    p_value: float
    evaluations: int
    exhausted_budget: bool

    @property
    def has_skill(self) -> bool:
        """Cross-validation alone is fooled when one lucky reach wins every fold."""
        beats_the_average = self.nested_rmse < self.baseline_rmse
        return bool(self.reaches) and beats_the_average and self.p_value <= SKILL_LEVEL


@dataclass(frozen=True)
class _Step:
    """For each fold and index: a subset, its error within the fold, and its line's predictions."""

    members: Mask
    error: Floats
    predicted: Floats


def search(
    values: Floats, escapement: Floats, rng: np.random.Generator, budget: int = MAX_EVALUATIONS
) -> Subset:
    """Forward selection over indices x reaches x years, run afresh with each year left out.

    A reach with NaN in any year is not used for that index.
    """
    indices, reaches, years = values.shape
    usable = np.isnan(values).sum(axis=2) == 0
    values = np.nan_to_num(values)
    pool = _most_used(values, usable, max(1, budget // indices))
    steps = min(len(pool), max(1, budget // (indices * len(pool))))
    best = _forward(values[:, pool], usable[:, pool], escapement, steps)
    index = int(np.argmin(best.error[-1]))
    found = bool(np.isfinite(best.error[-1, index]))

    everything = np.sum(values * usable[..., None], axis=1)
    nested = _nested_rmse(best.error, best.predicted, escapement)
    baseline = float(np.sqrt(error_of_the_mean(escapement, np.ones(years, dtype=bool))))
    return Subset(
        index,
        tuple(int(reach) for reach in pool[best.members[-1, index]]) if found else (),
        float(np.sqrt(best.error[-1, index])),
        nested,
        _nested_rmse(*_score(everything[None], escapement), escapement),
        baseline,
        _chance_of_as_good(
            np.vstack([values[:, pool][usable[:, pool]], everything]), escapement, rng
        ),
        evaluations=indices * len(pool) * steps,
        exhausted_budget=steps < reaches,
    )


def _most_used(values: Floats, usable: Mask, limit: int) -> np.typing.NDArray[np.intp]:
    """Where one step would break the budget, the reaches with most fish. Escapement has no say."""
    weight = np.sum(values.sum(axis=2) * usable, axis=0)
    return np.sort(np.argsort(-weight, kind="stable")[:limit])


def _forward(values: Floats, usable: Mask, escapement: Floats, steps: int) -> _Step:
    """Add the most helpful reach again and again, for all folds and indices at once."""
    indices, reaches, years = values.shape
    fold, index = np.indices((years + 1, indices))
    members = np.zeros((years + 1, indices, reaches), dtype=bool)
    # A line on the sum predicts exactly as a line on the mean does.
    summed = np.zeros((years + 1, indices, years))
    best = _Step(members.copy(), np.full(fold.shape, np.inf), summed.copy())
    for _ in range(steps):
        error, predicted = _score(summed[:, :, None] + values, escapement)
        error[members | ~usable] = np.inf
        added = np.argmin(error, axis=2)
        least = error[fold, index, added]
        grows = np.isfinite(least)
        members[fold, index, added] |= grows
        summed += values[index, added] * grows[..., None]
        better = least < best.error * (1 - WORTHWHILE_GAIN)
        best.members[better] = members[better]
        best.error[better] = least[better]
        best.predicted[better] = predicted[fold, index, added][better]
    return best


def _score(x: Floats, escapement: Floats) -> tuple[Floats, Floats]:
    """For x of folds x ... x years: each line's mean squared leave-one-out error, and its fit.

    A line that does not rise scores infinity.
    """
    years = len(escapement)
    weight = folds_of(years).astype(float).reshape(years + 1, *[1] * (x.ndim - 2), years)
    line = weighted_line(x, escapement, weight)
    predicted = line.at(x)
    room = 1 - weight * line.variance_at(x)
    refit_error = (escapement - predicted) / np.maximum(room, 1e-9)
    error = (total(weight, refit_error**2) / total(weight))[..., 0]
    # A line that rests on one year alone cannot be checked by leaving that year out.
    sound = (line.slope[..., 0] > 0) & (room.min(axis=-1) > 1e-9)
    return np.where(sound, error, np.inf), predicted


def _nested_rmse(error: Floats, predicted: Floats, escapement: Floats) -> float:
    """The error on each year of the index that the other years chose, or else of their mean."""
    fold, index = np.arange(len(error)), np.argmin(error, axis=1)
    guess = np.maximum(left_out(predicted[fold, index]), 0)
    others_mean = (escapement.sum() - escapement) / (len(escapement) - 1)
    guess = np.where(np.isfinite(error[fold, index][:-1]), guess, others_mean)
    return float(np.sqrt(np.mean((guess - escapement) ** 2)))


def _chance_of_as_good(series: Floats, escapement: Floats, rng: np.random.Generator) -> float:
    """How often, with the years shuffled, some series correlates as well as the best one does."""
    centred = series - series.mean(axis=1, keepdims=True)
    centred /= np.maximum(np.linalg.norm(centred, axis=1, keepdims=True), 1e-12)
    shuffled = rng.permuted(np.tile(escapement, (SHUFFLES, 1)), axis=1)
    best = np.max(np.vstack([escapement, shuffled]) @ centred.T, axis=1)
    return float(np.mean(best >= best[0] - 1e-9 * escapement.max()))
