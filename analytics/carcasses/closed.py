"""Two older estimators, given only so that a year can be set beside old reports."""

import numpy as np

from kype.analytics.carcasses.periods import Periods
from kype.analytics.estimate import Floats


def schnabel(periods: Periods) -> float:
    """Schnabel's (1938) total with Chapman's correction: sum(n x tags out) / (sum(m) + 1).

    It takes no carcass to come or go, and so runs low.
    """
    added = periods.released - periods.recaptured
    tags_out = added.cumsum() - added
    return float(periods.handled @ tags_out / (periods.recaptured.sum() + 1))


def schaefer(periods: Periods, recoveries: Floats) -> float:
    """Schaefer's (1951) estimate, less the releases after the first period, which it counts twice.

    `recoveries` has a row for each period of release, and a column for that of the next recapture.

    The total is sum(x[i, j] R[i] / r[i] n[j] / m[j]) over its cells x, less those releases.
    """
    per_release = periods.released / np.maximum(periods.seen_again, 1)
    per_recapture = periods.handled / np.maximum(periods.recaptured, 1)
    return float(per_release @ recoveries @ per_recapture - periods.released[1:].sum())
