"""Each year's adults, from the rows of `int_adults`."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import polars as pl

from kype.analytics.columns import YEAR, arrays_by
from kype.analytics.estimate import Floats
from kype.analytics.selectivity.fish import LENGTH_BIN_MM, Fish, Handled

_EVENTS = ("marked", "recaptured", "unmarked", "seen_to_leave")
MARKED, RECAPTURED, UNMARKED, SEEN_TO_LEAVE = range(len(_EVENTS))
_EVENT = pl.col("event").cast(pl.Enum(_EVENTS)).to_physical()
_ATTRIBUTES = ("sex", "area", "week", "marking_week", "age", "length_mm")


class Lengths(NamedTuple):
    """How many adults had each fork length, to the nearest mm from 0 up."""

    marked: Floats  # with the marks that were seen to leave
    recaptured: Floats
    inspected: Floats


def handled_by_year(adults: pl.DataFrame) -> Iterator[tuple[tuple[str, int], Handled]]:
    """Groups of like fish, with each length at the middle of its bin."""
    coded = adults.with_columns(
        _EVENT,
        sex=pl.col("sex").replace_strict({"F": 1, "M": -1}, default=None),
        length_mm=((pl.col("length_mm") / LENGTH_BIN_MM).floor() + 0.5) * LENGTH_BIN_MM,
    )
    kinds = coded.group_by(*YEAR, "event", *_ATTRIBUTES).agg(pl.col("count").sum())
    kinds = kinds.cast(dict.fromkeys(Fish._fields, pl.Float64))
    for year, (event, *columns) in arrays_by(kinds, YEAR, ["event", *_ATTRIBUTES], ["count"]):
        fish = Fish(**dict(zip([*_ATTRIBUTES, "count"], columns, strict=True)))
        yield year, Handled(*(fish.take(event == one) for one in (MARKED, RECAPTURED, UNMARKED)))


def lengths_by_year(adults: pl.DataFrame) -> Iterator[tuple[tuple[str, int], Lengths]]:
    whole_mm = (pl.col("length_mm") + 0.5).floor().cast(pl.Int64)
    measured = adults.drop_nulls("length_mm").select(*YEAR, _EVENT, whole_mm, "count")
    for year, (event, mm, count) in arrays_by(measured, YEAR, [], ["event", "length_mm", "count"]):
        fish = np.zeros((len(_EVENTS), mm.max() + 1))
        np.add.at(fish, (event, mm), count)
        marked, inspected = fish[MARKED] + fish[SEEN_TO_LEAVE], fish[RECAPTURED] + fish[UNMARKED]
        yield year, Lengths(marked, fish[RECAPTURED], inspected)
