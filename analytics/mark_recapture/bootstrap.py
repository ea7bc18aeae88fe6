"""The capture-history bootstrap of Buckland and Garthwaite (1991)."""

import math
from dataclasses import dataclass

import numpy as np

from kype.analytics.mark_recapture.chapman import chapman_abundance
from kype.analytics.randomness import middle_95

DRAWS = 1000


@dataclass(frozen=True)
class Bootstrap:
    mean: float
    sd: float
    lower: float
    upper: float


def bootstrap(
    marked: float,
    inspected: float,
    recaptured: float,
    rng: np.random.Generator,
    marks_removed: float = 0,
    removed_variance: float = 0,
) -> Bootstrap:
    """Draw the estimated population's fates afresh, and estimate again from each draw.

    `marked` is net of `marks_removed`, the marks thought to have been harvested or to have
    strayed. Each of those is found at the one rate that gives their expansion its variance.
    """
    abundance = chapman_abundance(marked, inspected, recaptured)
    seen = [recaptured, marked - recaptured, inspected - recaptured]
    rate = marks_removed / (marks_removed + removed_variance) if removed_variance else 1
    left = [marks_removed * rate, marks_removed * (1 - rate)] if removed_variance else []
    fates = np.array([*seen, max(abundance - sum(seen), 0), *left])
    both, only_marked, only_inspected, _, *gone = rng.multinomial(
        round(abundance + sum(left)), fates / fates.sum(), size=DRAWS
    ).T.astype(float, order="C")
    at_large = both + only_marked
    if gone:
        at_large = np.maximum(at_large + gone[0] + gone[1] - gone[0] / rate, both)
    estimates = chapman_abundance(at_large, both + only_inspected, both)
    mean = float(estimates.sum()) / DRAWS
    sd = math.sqrt(((estimates - mean) ** 2).sum() / (DRAWS - 1))
    return Bootstrap(mean, sd, *middle_95(estimates).tolist())
