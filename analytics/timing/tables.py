"""The dates by which a tenth, half and nine tenths of a run had passed."""

from collections.abc import Iterator
from datetime import date

import numpy as np
import polars as pl

from kype.analytics.cautions import CAUTIONS, Caution, to_cell
from kype.analytics.columns import YEAR
from kype.analytics.frames import Row, Schema
from kype.analytics.seasons.judge import Curve, day_of_run, lacks
from kype.analytics.seasons.standards import RUN_TIMING
from kype.analytics.status import status_of
from kype.analytics.timing import about

_CURVE = (*YEAR, "sample", "basis")
_PERCENTS = (10, 50, 90)
_SCHEMA: Schema = {
    **dict.fromkeys(("population", "sample", "basis", "status", "reason"), pl.String),
    **dict.fromkeys(("run_year", "days_sampled"), pl.Int64),
    **dict.fromkeys(("first_date", "date_10", "date_50", "date_90", "last_date"), pl.Date),
    "cautions": CAUTIONS,
}


def run_timing(days: pl.DataFrame) -> pl.DataFrame:
    """`days` has each population, run_year, sample and basis, with its `amount` on each date."""
    curves = days.with_columns(day_of_run()).sort(*_CURVE, "day").group_by(_CURVE)
    return pl.DataFrame(map(_timing, curves.agg("day", "amount").rows(named=True)), _SCHEMA)


def passage_dates(curve: Curve, is_a_rate: bool) -> dict[str, date]:
    """The first day on which the running total reaches each share. Nothing, if no fish passed.

    A day without fishing or a survey takes the rate on the line between its neighbours.
    """
    days = np.arange(curve.days[0], curve.days[-1] + 1) if is_a_rate else curve.days
    # In whole millionths, so that a day which just reaches a share is not lost to rounding.
    so_far = np.rint(1e6 * np.interp(days, curve.days, curve.fish)).astype(np.int64).cumsum()
    if so_far[-1] <= 0:
        return {}
    return {
        f"date_{percent}": curve.date_of(days[np.argmax(100 * so_far >= percent * so_far[-1])])
        for percent in _PERCENTS
    }


def _timing(row: Row) -> Row:
    curve = Curve(row["run_year"], np.array(row["day"]), np.array(row["amount"]))
    dates = passage_dates(curve, is_a_rate=row["basis"] != "count")
    reason = None if dates else "No fish were counted."
    return {
        **{name: row[name] for name in _CURVE},
        **dates,
        "status": status_of(bool(dates), reason),
        "reason": reason,
        "days_sampled": len(curve.days),
        "first_date": curve.date_of(curve.days[0]),
        "last_date": curve.date_of(curve.days[-1]),
        "cautions": to_cell(_cautions(curve, row["sample"])),
    }


def _cautions(curve: Curve, sample: str) -> Iterator[Caution]:
    yield from map(about.TIMING_CUT_SHORT, lacks(curve, RUN_TIMING, occasion="day").values())
    if sample == "weir" and (missed := len(curve.days_missed)):
        days = len(curve.days) + missed
        yield about.WEIR_MISSED_DAYS(f"The weir has no count on {missed} of its {days} days.")
