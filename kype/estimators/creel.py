"""Sport harvest from counts of anglers and interviews."""

from collections.abc import Sequence, Sized

import numpy as np
import polars as pl
from numpy.typing import ArrayLike

from kype.analytics.creel.survey import CELL, Survey
from kype.analytics.creel.totals import estimate_totals
from kype.analytics.estimate import Floats
from kype.estimators.inputs import as_many, no_more, number, numbers, setting
from kype.estimators.result import Result, result_of
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.errors import KypeError

_NO_RATE = "No day of the stratum has three usable interviews, so there is no catch rate."


def creel_harvest(
    counts: Sequence[ArrayLike],
    interviews: Sequence[Sequence[tuple[float, float, float]]],
    *,
    day_hours: float,
    days_open: int,
    complete: bool,
) -> Result:
    """The fish kept in one stratum of a creel survey (Bernard et al. 1998; Hoenig et al. 1997).

    A stratum is an area, month, day type and angler type. A day with fewer than three usable
    interviews takes the mean catch rate of the others.

    Args:
        counts: For each sampled day, its counts of anglers in order of time.
        interviews: For each of those days, every party's (anglers, hours fished, fish kept).
        day_hours: The length of a fishing day.
        days_open: The stratum's open days, sampled or not.
        complete: Whether the parties had finished fishing. If not, the catch rate is the mean of
            ratios, without trips of under half an hour.

    >>> result = kype.creel_harvest(
    ...     counts=[[12, 20, 16], [6, 14, 10]],
    ...     interviews=[[(2, 4, 1), (1, 5, 0), (3, 4, 2)], [(2, 5, 1), (2, 3, 0), (1, 4, 1)]],
    ...     day_hours=10,
    ...     days_open=20,
    ...     complete=True,
    ... )
    >>> round(result.estimate)
    292
    """
    seen = [numbers("a day's counts", of_day) for of_day in counts]
    met = [_parties(of_day) for of_day in interviews]
    as_many(counts=seen, interviews=met)
    if not seen:
        raise KypeError("counts must have a list of counts for each sampled day.")
    no_more(**{"the sampled days": len(seen)}, days_open=number("days_open", days_open))
    hours = setting(RECORD_TYPES["creel_seasons"]["day_hours"], number("day_hours", day_hours))
    cell = pl.DataFrame([dict.fromkeys(CELL, 0)])
    rounds = _by_day(cell, seen, "count").with_row_index("time")
    rounds = rounds.with_columns(filled=0, in_units=False, period_hours=hours, shift_chance=None)
    parties = _by_day(cell, met, "anglers", "hours", "kept").with_row_index("party_id")
    parties = parties.with_columns(units=1, complete=bool(complete), asked_released=False)
    stratum = cell.with_columns(days_open=days_open, species_known=True)
    catches = parties.with_columns(
        released=0, species=pl.lit(""), origin=pl.lit("unknown"), is_own=True
    )
    totals = estimate_totals(Survey.from_tables(stratum, rounds, parties), catches)
    kept, *errors = totals.strata.select("kept", "kept_se", "kept_lower", "kept_upper").row(0)
    return result_of(None, reason=_NO_RATE) if kept is None else result_of(kept, *errors)


def _parties(of_day: Sequence[tuple[float, float, float]]) -> Floats:
    if isinstance(of_day, Sized) and len(of_day) == 0:
        return np.zeros((0, 3))
    parties = numbers("a day's interviews", of_day, dimensions=2)
    if parties.shape[1] != 3 or (parties[:, 1] > 24).any():
        raise KypeError("An interview is (anglers, hours fished, fish kept), of at most 24 hours.")
    return parties


def _by_day(cell: pl.DataFrame, rows: list[Floats], *names: str) -> pl.DataFrame:
    day = np.repeat(np.arange(len(rows)), [len(of_day) for of_day in rows])
    values = np.concatenate(rows).reshape(-1, len(names))
    by_day = pl.DataFrame(values, list(names), orient="row").with_columns(date=day)
    return cell.join(by_day, how="cross", maintain_order="right")
