"""Random draws that come out the same on every build."""

import hashlib

import numpy as np

from kype.analytics.estimate import Floats


def generator_for(*labels: object) -> np.random.Generator:
    """A generator seeded by its labels (purpose, population, year) and by nothing else.

    Loading one river therefore never moves another's interval.
    """
    text = "\x1f".join(str(label).casefold() for label in labels)
    return np.random.default_rng(int.from_bytes(hashlib.sha256(text.encode()).digest()[:16]))


def middle_95(draws: Floats) -> Floats:
    """The 2.5% and 97.5% points of each column, as `np.quantile` gives them but much sooner."""
    ordered, place = np.sort(draws, axis=0), 0.025 * (len(draws) - 1)
    below, part = int(place), place % 1
    outer, inner = ordered[[below, -1 - below]], ordered[[below + 1, -2 - below]]
    limits: Floats = outer + part * (inner - outer)
    return limits
