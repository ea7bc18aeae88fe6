"""The multiples that turn a standard error into 95% limits."""

from typing import overload

import numpy as np
from scipy.special import stdtrit

from kype.analytics.estimate import Floats

# With an error many times the estimate, exp(t CV) would overflow.
_MOST_ON_THE_LOG_SCALE = 20


@overload
def t95(freedom: float) -> float: ...
@overload
def t95(freedom: Floats) -> Floats: ...
def t95(freedom: float | Floats) -> float | Floats:
    """Student's t for two-sided 95% limits, on so many degrees of freedom.

    >>> round(float(t95(4)), 3)
    2.776
    """
    multiple: float | Floats = stdtrit(freedom, 0.975)
    return multiple


def log_scale_limits(estimate: float, margin: float) -> tuple[float, float]:
    """estimate x exp(-margin) and exp(+margin), where `margin` is the CV times z or t.

    Unlike normal limits, these stay above zero and reach further up than down.

    >>> [round(limit) for limit in log_scale_limits(1000, 0.2)]
    [819, 1221]
    """
    factor = float(np.exp(min(margin, _MOST_ON_THE_LOG_SCALE)))
    return estimate / factor, estimate * factor
