"""Merging a year's strata until a Darroch fit is admissible, and no further."""

from collections.abc import Sequence

from kype.analytics.mark_recapture.cross_tallies import CrossTally
from kype.analytics.mark_recapture.darroch import darroch_each
from kype.analytics.mark_recapture.merging import (
    group_sums,
    merge_smallest,
    merge_until,
    singletons,
)
from kype.analytics.mark_recapture.strata import DarrochFit

LEAST_IN_COLUMN = 5
LEAST_IN_ROW = 10
MOST_CV = 0.25


class Search:
    """One table's strata as merged so far, and its latest fit."""

    def __init__(self, tally: CrossTally) -> None:
        self.tally = tally
        height, width = tally.readable.shape
        self.columns = singletons(width)
        if not tally.recovery.fixed:
            found = tally.readable.sum(axis=0).tolist()
            self.columns = merge_until(found, LEAST_IN_COLUMN, tally.recovery.ordered)
        self._by_column = tally.table(self.columns)
        found = self._by_column.recaptured.sum(axis=1).tolist()
        # The analyst's release strata stand, unless nothing constrains their excess over columns.
        self.fixed = tally.marking.fixed and (
            height <= len(self.columns) or tally.constraints is not None
        )
        self.rows = singletons(height)
        if not self.fixed:
            least = 0 if tally.marking.fixed else LEAST_IN_ROW
            self.rows = merge_until(found, least, most=len(self.columns))
        self._found = group_sums(found, self.rows)
        self.table = self.first_table = self._by_column.with_rows(self.rows)
        if self.fixed:
            self.table = self.first_table = self._by_column
        self.fit = DarrochFit(
            cause="the recaptures are too few, or too bunched, for two strata in each event"
        )

    def accepts(self, fit: DarrochFit) -> bool:
        return fit.total is not None and fit.total.se < MOST_CV * fit.total.value

    def reject(self, fit: DarrochFit) -> None:
        """Merge the row with the fewest recaptures into its smaller neighbour."""
        cause = fit.cause or f"its CV is {MOST_CV} or more"
        self.fit = DarrochFit(
            cause=f"no merging gives an admissible fit; with two release strata, {cause}"
        )
        merge_smallest(self.rows, self._found)
        self.table = self._by_column.with_rows(self.rows)


def run_searches(searches: Sequence[Search]) -> None:
    """Settle every search, fitting together the tables that have as many rows."""
    fixed = [search for search in searches if search.fixed]
    for search, fit in zip(fixed, darroch_each([s.table for s in fixed]), strict=True):
        search.fit = fit
    unsettled = [search for search in searches if not search.fixed]
    for height in range(max((len(search.rows) for search in unsettled), default=0), 1, -1):
        due = [search for search in unsettled if len(search.rows) == height]
        fits = darroch_each([search.table for search in due], thorough=False)
        # Most tables fail. Only one that passes is worth the search for a better maximum.
        again = [
            i for i, fit in enumerate(fits) if fit.deviance is not None and due[i].accepts(fit)
        ]
        for index, fit in zip(again, darroch_each([due[i].table for i in again]), strict=True):
            fits[index] = fit
        for search, fit in zip(due, fits, strict=True):
            if search.accepts(fit):
                search.fit = fit
            else:
                search.reject(fit)
