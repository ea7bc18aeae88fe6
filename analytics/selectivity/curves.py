"""The fitted chances at a few lengths, weeks and both sexes, for people to look at."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from kype.analytics.estimate import Floats
from kype.analytics.selectivity.chances import Chances
from kype.analytics.selectivity.covariates import (
    DATE_REACH,
    LENGTH_REACH,
    TERMS,
    TERMS_OF,
    Covariates,
    curve_terms,
)

_LENGTH_STEP_MM, _MOST_POINTS = 50, 12


class Point(NamedTuple):
    """The chances of a fish that has this value of one attribute, and is average in the others."""

    attribute: str
    value: float
    marking: float
    marking_ci_lower: float
    marking_ci_upper: float
    recovery: float
    recovery_ci_lower: float
    recovery_ci_upper: float


def curves(chances: Chances) -> list[Point]:
    varied = {name: _varied(chances.covariates, name) for name in chances.attributes}
    places = [(name, at) for name, (values, _) in varied.items() for at in values.tolist()]
    terms, start = chances.marks_terms.dot(chances.marks_shares)[None].repeat(len(places), 0), 0
    for name, (values, own) in varied.items():
        terms[start : start + len(values), TERMS_OF[name]] = own.T
        start += len(values)
    mean, draws = chances.coefficients
    log_odds = terms @ draws.T.reshape(2, TERMS, -1)
    log_odds.sort()
    tail, central = round(0.025 * len(draws)), mean.reshape(2, TERMS).dot(terms.T)
    figures = expit(np.array([central, log_odds[..., tail], log_odds[..., -1 - tail]]))
    rows = figures.T.reshape(len(places), -1).tolist()
    return [Point(*place, *row) for place, row in zip(places, rows, strict=True)]


def _varied(covariates: Covariates, attribute: str) -> tuple[Floats, Floats]:
    """Round values that span the fish handled, and the attribute's terms at each."""
    if attribute == "sex":
        sexes = np.array([1.0, -1.0])
        return sexes, sexes[None]
    if attribute == "date":
        assert covariates.marking_week
        weeks = covariates.marking_week.levels
        weeks = weeks[:: -(-len(weeks) // _MOST_POINTS)]
        return weeks, curve_terms(covariates.marking_week.standard(weeks), DATE_REACH)
    assert covariates.length
    low, high = covariates.length.span
    step = _LENGTH_STEP_MM * math.ceil((high - low + 1) / _LENGTH_STEP_MM / _MOST_POINTS)
    lengths = step * np.arange(round(low / step), round(high / step) + 1.0)
    return lengths, curve_terms(covariates.length.standard(lengths), LENGTH_REACH)
