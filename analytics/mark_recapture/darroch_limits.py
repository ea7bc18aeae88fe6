"""What makes a Darroch fit inadmissible. Each cause is a clause for a sentence."""

import numpy as np
from numpy.typing import NDArray

from kype.analytics.estimate import Floats

NEAR_SINGULAR = (
    "the recapture matrix is near singular (the strata's marks were recovered in nearly the same "
    "proportions, so the data cannot tell the strata apart)"
)
_LEAST_SINGULAR_RATIO = 0.02
_ROUNDING = 1e-9


def impossible_counts(a: Floats, m: Floats, u: Floats) -> list[str | None]:
    """For each of a batch of tables, what in its counts rules out any fit."""
    found = m.sum(axis=2)
    faults = [
        (found <= 0, "release stratum {} has no recaptures"),
        (found > a + _ROUNDING, "release stratum {} has more recaptures than marks at large"),
        (u.sum(axis=1, keepdims=True) <= 0, "no unmarked fish were inspected"),
        (u + m.sum(axis=1) <= 0, "recovery stratum {} has no fish"),
    ]
    if a.shape[1] >= u.shape[1]:
        faults.append((m.sum(axis=1) <= 0, "recovery stratum {} has no recaptures"))
    causes: list[str | None] = [None] * len(a)
    for broken, cause in faults:
        for table, stratum in zip(*np.nonzero(broken), strict=True):
            causes[table] = causes[table] or cause.format(stratum + 1)
    return causes


def nearly_singular(matrices: Floats, ratio: float = _LEAST_SINGULAR_RATIO) -> NDArray[np.bool_]:
    """Whether some row is almost a blend of the others, whatever the rows' and columns' sizes."""
    scaled = matrices / np.sqrt(np.abs(matrices).sum(axis=-2, keepdims=True) + 1e-30)
    scaled /= np.sqrt((scaled**2).sum(axis=-1, keepdims=True) + 1e-30)
    squares = np.linalg.eigvalsh(scaled @ scaled.swapaxes(-1, -2))
    singular: NDArray[np.bool_] = squares[..., 0] <= ratio**2 * squares[..., -1]
    return singular


def impossible_marking(odds: Floats) -> list[str | None]:
    """For each of a batch of tables. Marking probabilities are 1 / (1 + odds)."""
    cause = "the marking probability of release stratum {} is not between 0 and 1"
    worst = zip(odds.min(axis=1).tolist(), odds.argmin(axis=1).tolist(), strict=True)
    return [None if least > _ROUNDING else cause.format(row + 1) for least, row in worst]


def impossible_recovery(expansions: Floats) -> str | None:
    """Recovery probabilities are 1 / expansions."""
    worst = int(expansions.argmin())
    if expansions[worst] >= 1 - _ROUNDING:
        return None
    side = "above 1" if expansions[worst] >= 0 else "below 0"
    return f"the recovery probability of recovery stratum {worst + 1} is {side}"
