"""Unpacking the lists of `int_adult_lists` into each year's fish."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from kype.analytics.estimate import Floats
from kype.analytics.selectivity.fish import LENGTH_BIN_MM, Fish, Handled, run_starts

MARKED, RECAPTURED, UNMARKED, SEEN_TO_LEAVE = range(4)
# The parts of a record, from its highest bits down: how many bits each has, and what was added to
# it so that 0 could stand for "not recorded". Length is in half mm.
PARTS = {
    "event": (2, 0),
    "sex": (2, 2),
    "area": (16, 0),
    "week": (9, 100),
    "marking_week": (9, 100),
    "age": (7, 1),
    "length_mm": (16, 0),
}
_BITS, _ADDED = np.array(list(PARTS.values())).T[:, :, None]
_SHIFTS, _MASKS = _BITS.sum() - _BITS.cumsum(axis=0), 2**_BITS - 1

Records = NDArray[np.int64]


class Lengths(NamedTuple):
    """How many adults had each fork length, to the nearest mm from 0 up."""

    marked: Floats  # with the marks that were seen to leave
    recaptured: Floats
    inspected: Floats


def adults_by_year(lists: pl.DataFrame) -> Iterator[tuple[tuple[str, int], Handled, Lengths]]:
    """`lists` has population, run_year, fish_in_each and records, in any order."""
    lists = lists.sort("population", "run_year", "fish_in_each")
    listed, end = lists["records"].explode().to_numpy(), 0
    rows = lists.select("population", "run_year", "fish_in_each", pl.col("records").list.len())
    for year, of_year in groupby(rows.rows(), key=lambda row: row[:2]):
        *_, sizes, rows_of_each = zip(*of_year, strict=True)
        count = np.array(sizes, dtype=float).repeat(rows_of_each)
        records, end = listed[end : end + len(count)], end + len(count)
        order = records.argsort()
        yield year, _handled(records[order], count[order]), _lengths(records, count)


def _handled(records: Records, count: Floats) -> Handled:
    """Sorted records as groups of like fish, with each length at the middle of its bin."""
    half_mm = records & _MASKS[-1]
    middle = half_mm // (2 * LENGTH_BIN_MM) * (2 * LENGTH_BIN_MM) + LENGTH_BIN_MM
    kinds = records + (middle - half_mm) * (half_mm > 0)
    starts = run_starts(kinds)
    codes = kinds[starts] >> _SHIFTS & _MASKS
    columns = dict(zip(PARTS, np.where(codes > 0, codes - _ADDED, np.nan), strict=True))
    columns |= {"count": np.add.reduceat(count, starts), "length_mm": columns["length_mm"] / 2}
    fish = Fish(*[columns[name] for name in Fish._fields])
    cuts = codes[0].searchsorted([MARKED, RECAPTURED, UNMARKED, SEEN_TO_LEAVE]).tolist()
    return Handled(*[fish.take(slice(*rows)) for rows in pairwise(cuts)])


def _lengths(records: Records, count: Floats) -> Lengths:
    event, whole_mm = records >> _SHIFTS[0], ((records & _MASKS[-1]) + 1) // 2
    width = int(whole_mm.max()) + 1
    fish = np.bincount(event * width + whole_mm, count * (whole_mm > 0), 4 * width).reshape(4, -1)
    return Lengths(
        fish[MARKED] + fish[SEEN_TO_LEAVE], fish[RECAPTURED], fish[RECAPTURED] + fish[UNMARKED]
    )
