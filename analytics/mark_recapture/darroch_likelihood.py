"""The likelihood of a stratified study with fewer release than recovery strata.

Recaptures m_ij are Poisson with means theta_ij, and the unmarked u_j with means
sum_i b_i theta_ij, where b_i is the odds against being marked in release stratum i (Plante, Rivest
and Tremblay 1998). Given b, the best theta_ij is m_ij / (1 + b_i z_j), with one unknown z_j for
each column. That leaves Newton's method only b to search.

Tables of one height are fitted together, whatever their widths. Each stops on its own, and each
sum keeps its order, so a table's answer does not depend on the others in the batch.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kype.analytics.estimate import Flags, Floats
from kype.analytics.mark_recapture.strata import Table

_MAX_STEPS = 60
_MAX_COLUMN_STEPS = 30
_CONVERGED = 1e-9  # the gain in log-likelihood that another step promises
_SAME_GOAL = 0.05
_TINY = 1e-30


class Columns:
    """The columns of tables of one height, side by side."""

    def __init__(self, recaptured: Floats, unmarked: Floats, widths: NDArray[np.intp]) -> None:
        self.recaptured, self.unmarked, self.widths = recaptured, unmarked, widths
        self.inspected = recaptured.sum(axis=0) + unmarked
        self._firsts = widths.cumsum() - widths

    @classmethod
    def of(cls, tables: Sequence[Table]) -> "Columns":
        return cls(
            np.concatenate([table.recaptured for table in tables], axis=1, dtype=float),
            np.concatenate([table.unmarked for table in tables], dtype=float),
            np.array([len(table.unmarked) for table in tables]),
        )

    def only(self, tables: Flags) -> "Columns":
        kept = tables.repeat(self.widths)
        return Columns(self.recaptured.compress(kept, 1), self.unmarked[kept], self.widths[tables])

    def by_table(self, values: Floats) -> Floats:
        """Sums over each table's columns, which are the last axis. The tables become the first."""
        return np.ascontiguousarray(np.add.reduceat(values, self._firsts, axis=-1).T)

    def products(self, cells: Floats, weights: Floats) -> Floats:
        """Each table's symmetric matrix of sum_j cells_ij cells_kj weights_j."""
        sums, weighted = np.empty((len(self.widths), len(cells), len(cells))), cells * weights
        for row, own in enumerate(cells):  # all pairs at once would take far more memory
            pairs = np.add.reduceat(own * weighted[row:], self._firsts, axis=1)
            sums[:, row, row:] = sums[:, row:, row] = pairs.T
        return sums

    def by_column(self, values: Floats) -> Floats:
        """Each table's values, for each of its columns."""
        return values.T.repeat(self.widths, axis=-1)


class Profile(NamedTuple):
    """The likelihood at some odds, with every theta at its best."""

    misfit: Floats  # half the deviance
    gradient: Floats
    information: Floats  # observed


class Maximum(NamedTuple):
    odds: Floats
    misfit: Floats
    information: Floats
    converged: Flags


def _column_multipliers(odds: Floats, columns: Columns, low: Floats) -> Floats:
    """The z_j at which each column's fitted total is its observed one, or `low` if that is higher.

    The reciprocal of the total is concave and nearly straight in z, so Newton's method on it
    needs few steps and no safeguard.
    """
    weights, inspected = columns.recaptured * (1 + odds), columns.inspected
    z, moving = np.zeros(len(low)), np.ones(len(low), dtype=bool)
    for _ in range(_MAX_COLUMN_STEPS):
        shrink = 1 / (1 + odds * z)
        parts = weights * shrink
        total, slope = parts.sum(axis=0) + _TINY, (parts * shrink * odds).sum(axis=0) + _TINY**2
        stepped = np.minimum(np.maximum(z + total * (total / inspected - 1) / slope, low), 1)
        step = np.abs(stepped - z)
        z = np.where(moving, stepped, z)
        moving &= step > 1e-5 * (z - low)
        if not np.count_nonzero(moving):
            break
    return z


def profile(odds: Floats, columns: Columns) -> Profile:
    """The misfit at `odds`, and its first two derivatives."""
    recaptured, unmarked, rows = columns.recaptured, columns.unmarked, np.arange(odds.shape[1])
    b = columns.by_column(odds)
    top_odds = b.max(axis=0) + 1e-12
    low = -(1 - 1e-9) / top_odds
    z = _column_multipliers(b, columns, low)

    scale = 1 + b * z
    theta = recaptured / scale
    spare = np.maximum(1 - z, _TINY)
    misfit = columns.by_table((recaptured * np.log(scale)).sum(axis=0) + unmarked * np.log(spare))
    gradient = columns.by_table(theta * z)
    cross = theta / scale
    curvature = (cross * b * b).sum(axis=0) + unmarked / spare**2 + _TINY
    pinned, z2 = z <= low, z * z
    information = columns.products(cross, ~pinned / curvature)
    information[:, rows, rows] -= columns.by_table(cross * z2)
    if pinned.any():
        # A column with more unmarked fish than its recaptures explain gives the surplus to the
        # least-marked stratum, though none of that stratum's marks were found there.
        tables, top = np.arange(len(odds)), odds.argmax(axis=1)
        surplus = pinned * (columns.inspected - (theta * (1 + b)).sum(axis=0)) / (1 + top_odds)
        z2 *= pinned
        gradient[tables, top] += columns.by_table(surplus * z)
        edge = columns.by_table(cross * z2)
        information[tables, top, :] += edge
        information[tables, :, top] += edge
        information[tables, top, top] += columns.by_table(z2 * (2 * surplus - curvature * z2))
    return Profile(misfit, gradient, information)


def _newton_step(odds: Floats, at: Profile) -> tuple[Floats, Floats]:
    """A downhill step that keeps odds of zero from going lower, and the gain that it promises."""
    free = (odds > 0) | (at.gradient < 0)
    units = free * (odds + odds.sum(axis=1, keepdims=True) / odds.shape[1])
    curvature, axes = np.linalg.eigh(at.information * units[:, :, None] * units[:, None, :])
    slope = ((at.gradient * units)[:, None, :] @ axes)[:, 0]
    # Taking the curvature as positive leads away from saddles; the floor bounds the step.
    along = slope / np.maximum(np.abs(curvature), np.abs(slope) + 1e-9)
    return -units * (axes @ along[:, :, None])[:, :, 0], (slope * along).sum(axis=1)


def _followers(heading: Floats, misfit: Floats, tries: int) -> Flags:
    """The climbs that are `heading` where their table's best one is, and so can add nothing."""
    leader = misfit.reshape(-1, tries).argmin(axis=1) + np.arange(0, len(misfit), tries)
    goal = heading[leader].repeat(tries, axis=0)
    near: Flags = (np.abs(heading - goal) <= _SAME_GOAL * (1 + goal)).all(axis=1)
    near[leader] = False
    return near


def climb(start: Floats, columns: Columns, tries: int) -> Maximum:
    """Where Newton's method leads from each of a table's `tries` starts, with no odds below 0."""
    odds = start.copy()
    at = profile(odds, columns)
    misfit, information = at.misfit, at.information
    step, gain = _newton_step(odds, at)
    live = np.arange(len(odds))
    for _ in range(_MAX_STEPS):
        goes_on = gain[live] > _CONVERGED
        if not goes_on.any():
            break
        if not goes_on.all():
            live, columns = live[goes_on], columns.only(goes_on)
        trial = np.maximum(odds[live] + step[live], 0)
        at = profile(trial, columns)
        better, moved = at.misfit <= misfit[live] + _CONVERGED, live
        if not better.all():
            step[live[~better]] /= 3
            moved, trial, at = live[better], trial[better], Profile(*(part[better] for part in at))
        if moved.size:
            odds[moved], misfit[moved], information[moved] = trial, at.misfit, at.information
            step[moved], gain[moved] = _newton_step(trial, at)
        if tries > 1:
            dropped = _followers(np.maximum(odds + step, 0), misfit, tries)
            gain[dropped], misfit[dropped] = 0, np.inf
    last_step = step * (gain <= _CONVERGED)[:, None]
    return Maximum(np.maximum(odds + last_step, 0), misfit, information, gain < 1e-5)


def _starts(columns: Columns, thorough: bool) -> Floats:
    """Weighted least squares; then the pooled odds; then each stratum in turn as least marked."""
    recaptured, unmarked, rows = columns.recaptured, columns.unmarked, len(columns.recaptured)
    found = recaptured.sum(axis=0)
    pooled = columns.by_table(unmarked) / columns.by_table(found)
    weights = 1 / (found + unmarked / columns.by_column(pooled))
    normal = columns.products(recaptured, weights) + 1e-6 * np.eye(rows)
    fitted = np.linalg.solve(normal, columns.by_table(recaptured * (weights * unmarked))[..., None])
    first: Floats = np.maximum(fitted.transpose(0, 2, 1), pooled[:, None, None] / 10)
    if not thorough or rows == 1:
        return first
    tilts = np.vstack([np.ones(rows), 0.6 + 2 * np.eye(rows)])
    return np.concatenate([first, pooled[:, None, None] * tilts], axis=1)


def maximise(tables: Sequence[Table], thorough: bool) -> Maximum:
    """Each table's best maximum. There can be several, which only a thorough search compares."""
    columns = Columns.of(tables)
    starts = _starts(columns, thorough)
    _, tries, rows = starts.shape
    if tries > 1:
        columns = Columns.of([table for table in tables for _ in range(tries)])
    found = climb(starts.reshape(-1, rows), columns, tries)
    ranking = (found.misfit + 1e-6 * ~found.converged).reshape(-1, tries)
    best = ranking.argmin(axis=1) + tries * np.arange(len(tables))
    return Maximum(*(part[best] for part in found))
