"""A year's fish, tallied by what their chances of capture may depend on."""

from functools import reduce
from itertools import accumulate, pairwise, starmap
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kype.analytics.estimate import Floats

LENGTH_BIN_MM = 25
# An attribute is used if this many marks, recaptures and unmarked carcasses each have it.
FEWEST_KNOWN = 7
# A week's own fish and the season's count alike in sharing out, when the week has this many.
SEASON_WEIGHT = 10
# The attributes that a fish of any event may lack.
COLUMN_OF = {"length": "length_mm", "sex": "sex"}


class Fish(NamedTuple):
    """Groups of like fish, one array for each column. What was not recorded is NaN."""

    count: Floats  # type: ignore[assignment]
    length_mm: Floats
    sex: Floats  # 1 for females, -1 for males
    week: Floats  # in which they were handled
    area: Floats  # a number for each sub-basin
    marking_week: Floats
    age: Floats

    def take(self, rows: NDArray[np.bool_] | NDArray[np.intp] | slice) -> "Fish":
        return Fish(*[column[rows] for column in self])


class Handled(NamedTuple):
    """The adults of both events."""

    marks: Fish  # released, and not seen to leave
    recaptures: Fish
    unmarked: Fish  # inspected, and found to have no mark


class Adults(NamedTuple):
    """The marks, recaptures and unmarked fish in one table, to be worked on all at once."""

    fish: Fish
    marks: slice
    recaptures: slice
    unmarked: slice
    known: dict[str, list[float]]  # by column, how many fish of each of the three have a value

    @classmethod
    def of(cls, handled: Handled) -> "Adults":
        """Each of the three must have a row."""
        parts = [part for column in zip(*handled, strict=True) for part in column]
        columns = np.concatenate(parts).reshape(len(Fish._fields), -1)
        edges = [0, *accumulate(len(fish.count) for fish in handled)]
        known = np.add.reduceat(np.where(np.isnan(columns), 0, columns[0]), edges[:-1], axis=1)
        marks, recaptures, unmarked = starmap(slice, pairwise(edges))
        by_column = dict(zip(Fish._fields, known.tolist(), strict=True))
        return cls(Fish(*columns), marks, recaptures, unmarked, by_column)

    @property
    def carcasses(self) -> slice:
        return slice(self.marks.stop, None)

    def shares_with(self, column: str) -> list[float]:
        """The shares of the marks, recaptures and unmarked fish that have a value in `column`."""
        pairs = zip(self.known[column], self.known["count"], strict=True)
        return [known / max(fish, 1) for known, fish in pairs]

    def filled_in(self, columns: list[str]) -> "Adults":
        """The same adults, with any that lack a value in these columns shared out."""
        gaps = [column for column in columns if np.isnan(getattr(self.fish, column)).any()]
        if not gaps:
            return self
        groups = (self.fish.take(rows) for rows in (self.marks, self.recaptures, self.unmarked))
        return Adults.of(Handled(*(reduce(shared_out, gaps, fish) for fish in groups)))


def together(*groups: Fish) -> Fish:
    return Fish(*(np.concatenate(columns) for columns in zip(*groups, strict=True)))


def known_rows(values: Floats) -> NDArray[np.intp]:
    return (~np.isnan(values)).nonzero()[0]


def recorded_shares(adults: Adults, dated: bool) -> dict[str, float]:
    """For each usable attribute, the share of its information that the records hold.

    A comparison of two samples has a variance in proportion to 1/a + 1/b, so the share is that
    sum for all the fish over the sum for those with the attribute.
    """
    shares, handled = {}, adults.known["count"]
    for attribute, column in COLUMN_OF.items():
        known = adults.known[column]
        if min(known) >= FEWEST_KNOWN:
            shares[attribute] = sum(1 / fish for fish in handled) / sum(1 / fish for fish in known)
    traced = adults.known["marking_week"][1]
    if dated and traced >= FEWEST_KNOWN:
        shares["date"] = traced / handled[1]
    return shares


def shared_out(fish: Fish, column: str) -> Fish:
    """The fish, with those that lack a length (or sex) spread as the others of their week are.

    Leaving them out would bias the curves, since a recapture takes its length from the day of
    marking and so lacks one less often than an unmarked carcass does.
    """
    lacking = np.isnan(getattr(fish, column))
    if not lacking.any():
        return fish
    known, unknown = fish.take(~lacking), fish.take(lacking)
    values, value = np.unique(getattr(known, column), return_inverse=True)
    other = "sex" if column == "length_mm" else "length_mm"
    kinds, kind = np.unique(np.nan_to_num(getattr(fish, other)), return_inverse=True)
    weeks, week = np.unique(fish.week, return_inverse=True)
    table = np.zeros((len(kinds), len(weeks), len(values)))
    np.add.at(table, (kind[~lacking], week[~lacking], value), known.count)

    # Thin tallies lean on wider ones: a week's on the season's, and a sex's or length's on all.
    overall = _as_shares(table.sum(axis=(0, 1)))
    season = _as_shares(table.sum(axis=1) + overall)
    shares = _as_shares(table + SEASON_WEIGHT * season[:, None])[kind[lacking], week[lacking]]
    spread = unknown.take(np.arange(len(shares)).repeat(len(values)))._replace(
        count=(unknown.count[:, None] * shares).ravel(), **{column: np.tile(values, len(shares))}
    )
    return merged(together(known, spread))


def merged(fish: Fish) -> Fish:
    """One row for each kind of fish, in an order that does not depend on the order given."""
    columns = np.array(fish)
    columns = columns.compress(columns[0] > 0, axis=1)
    if not columns.size:
        return Fish(*columns)
    kinds = np.nan_to_num(columns[1:], nan=-np.inf)
    order = np.lexsort(kinds)
    [changes] = (kinds[:, order[1:]] != kinds[:, order[:-1]]).any(axis=0).nonzero()
    starts = np.append(0, changes + 1)
    return Fish(np.add.reduceat(columns[0, order], starts), *columns[1:, order[starts]])


def _as_shares(counts: Floats) -> Floats:
    shares: Floats = counts / counts.sum(axis=-1, keepdims=True)
    return shares
