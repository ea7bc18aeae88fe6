"""Pearson's chi-square and Kolmogorov-Smirnov tests."""

from collections.abc import Sequence
from operator import sub
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import chdtrc, kolmogorov

from kype.analytics.estimate import Floats
from kype.analytics.mark_recapture.merging import group_sums, merge_smallest, merge_until
from kype.analytics.mark_recapture.strata import Groups, summing_matrix

ALPHA = 0.05
LEAST_EXPECTED = 5
Merging = Literal["neighbours", "any", "none"]

_ONE_GROUP = "The fish fall in fewer than two groups."
_TOO_FEW = f"Too few fish: no two groups have expected counts of {LEAST_EXPECTED}."
_SELECTIVITY_CASES = (
    ("I", "Neither event was found to select by size."),
    ("II", "Marking selected by size; recovery was not found to."),
    ("III", "Both events selected by size, in the same way."),
    ("IV", "Recovery selected by size; whether marking did is unknown."),
)


class Outcome(NamedTuple):
    """A test's result, or the reason that it could not be made."""

    statistic: float | None = None
    df: int | None = None
    p_value: float | None = None
    reason: str | None = None
    caution: str | None = None

    @property
    def rejected(self) -> bool:
        return self.p_value is not None and self.p_value < ALPHA


def chi_square(statistic: float, df: int, caution: str | None = None) -> Outcome:
    return Outcome(statistic, df, float(chdtrc(float(df), statistic)), None, caution)


def equal_shares(hits: Sequence[float], totals: Sequence[float], merging: Merging) -> Outcome:
    """Whether `hits` are the same share of `totals` in every group."""
    if max(map(sub, hits, totals), default=0) > 1e-9:
        return Outcome(reason="A group has more recaptures than fish marked or inspected.")
    if totals and min(totals) <= 0:
        hits = [hit for hit, total in zip(hits, totals, strict=True) if total > 0]
        totals = [total for total in totals if total > 0]
    if len(totals) < 2:
        return Outcome(reason=_ONE_GROUP)
    share = sum(hits) / sum(totals)
    if not 1e-12 < share < 1 - 1e-12:
        return Outcome(reason="Every fish is in the same category.")
    needed = LEAST_EXPECTED / min(share, 1 - share)
    caution = None
    if (is_thin := min(totals) < needed) and merging == "none":
        caution = f"An expected count is under {LEAST_EXPECTED}, so the p-value is rough."
    elif is_thin:
        groups = merge_until(totals, needed, ordered=merging == "neighbours")
        if len(groups) < 2:
            return Outcome(reason=_TOO_FEW)
        hits, totals = group_sums(hits, groups), group_sums(totals, groups)
    spread = sum([(hit - n * share) ** 2 / n for hit, n in zip(hits, totals, strict=True)])
    return chi_square(spread / (share * (1 - share)), len(totals) - 1, caution)


def independence(counts: Floats, ordered_columns: bool) -> Outcome:
    """Whether the rows, which are in order, are spread alike over the columns."""
    rows, row_sums = _occupied(counts.sum(axis=1).tolist())
    columns, column_sums = _occupied(counts.sum(axis=0).tolist())
    if len(rows) < 2 or len(columns) < 2:
        return Outcome(reason=_ONE_GROUP)
    total = sum(row_sums)
    while min(row_sums) * min(column_sums) < LEAST_EXPECTED * total:
        if len(rows) == len(columns) == 2:
            return Outcome(reason=_TOO_FEW)
        if len(columns) == 2 or (len(rows) > 2 and min(row_sums) <= min(column_sums)):
            merge_smallest(rows, row_sums)
        else:
            merge_smallest(columns, column_sums, ordered_columns)
    height, width = counts.shape
    observed = summing_matrix(rows, height).dot(counts).dot(summing_matrix(columns, width).T)
    expected = [row * column / total for row in row_sums for column in column_sums]
    cells = zip(observed.ravel().tolist(), expected, strict=True)
    statistic = sum([(fish - mean) ** 2 / mean for fish, mean in cells])
    return chi_square(statistic, (len(rows) - 1) * (len(columns) - 1))


def _occupied(sums: list[float]) -> tuple[Groups, list[float]]:
    """The rows or columns that have fish, each as a group of its own, and their sums."""
    return [[index] for index, fish in enumerate(sums) if fish], [fish for fish in sums if fish]


def size_selectivity(of_recovery: Outcome, between_events: Outcome) -> tuple[str | None, ...]:
    """The case, what it means, and the reason if there is none.

    The tests hold the lengths of the marked fish against the recaptured, and the inspected.
    """
    if reason := of_recovery.reason or between_events.reason:
        return None, None, reason
    return *_SELECTIVITY_CASES[2 * of_recovery.rejected + between_events.rejected], None


def same_lengths(first: Floats, second: Floats) -> Outcome:
    """Kolmogorov-Smirnov, from how many fish of each of two samples had each length.

    The p-value is the limiting one with Stephens' (1970) correction for sample size.
    """
    m, n = float(first.sum()), float(second.sum())
    if min(m, n) < LEAST_EXPECTED:
        return Outcome(reason=f"A sample has fewer than {LEAST_EXPECTED} measured fish.")
    distance = float(np.abs(first.cumsum() / m - second.cumsum() / n).max())
    root = (m * n / (m + n)) ** 0.5
    return Outcome(distance, None, float(kolmogorov((root + 0.12 + 0.11 / root) * distance)))
