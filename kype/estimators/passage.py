"""Fish that passed a tower or a sonar, from counts of part of each hour."""

from datetime import date

import numpy as np
import polars as pl
from numpy.typing import ArrayLike

from kype.analytics.weirs.doubts import YearFacts
from kype.analytics.weirs.expanded import expanded_counts
from kype.estimators.inputs import days, no_more, number, numbers
from kype.estimators.result import Result, of_row
from kype.warehouse.errors import KypeError

_MINUTES_IN_A_DAY = 1440


def expanded_count(
    counts: ArrayLike,
    *,
    first_day: date | str,
    minutes: float,
    period_minutes: float = 60,
    complete: bool | None = None,
) -> Result:
    """A season's passage, with the variance of successive differences (Reynolds et al. 2007).

    A day with periods missing is expanded by the usual daily pattern, and a short gap is filled
    from the days beside it. The estimate is partial if counting missed an end of the run, or some
    period of every day.

    Args:
        counts: Net fish upstream: a row for every day, with a column for every period of its 24
            hours. None is a period that was not counted.
        first_day: The date of the first row.
        minutes: How long each count lasted.
        period_minutes: How long a period each count stands for.
        complete: True states that no fish pass on other days, or in periods that no day counted.

    >>> counts = [[fish] * 24 for fish in (0, 0, 0, 1, 3, 8, 12, 7, 3, 1, 0, 0, 0)]
    >>> result = kype.expanded_count(counts, first_day="2024-06-20", minutes=10)
    >>> round(result.estimate), result.status
    (5040, 'estimated')
    """
    counted = numbers("counts", counts, dimensions=2, least=-1e9, blanks=True)
    watched, length = number("minutes", minutes, 1), number("period_minutes", period_minutes, 1)
    no_more(minutes=watched, period_minutes=length)
    if counted.shape[1] * length != _MINUTES_IN_A_DAY:
        raise KypeError(
            f"counts has {counted.shape[1]} periods of {length:g} minutes in a row, which is not "
            "a day. Give 0 where no fish pass and None where nobody counted, or set period_minutes."
        )
    if np.nansum(counted) < 0:
        raise KypeError("counts has more fish going down than up. Give upstream fish as positive.")
    day, period = np.indices(counted.shape).reshape(2, -1)
    first = days("first_day", first_day)[0]
    year = {"population": "", "run_year": first.item().year}
    periods = pl.DataFrame(
        {**year, "date": first + day, "period": period, "counted": counted.ravel()},
        nan_to_null=True,
    ).with_columns(
        pl.col("run_year").cast(pl.Int64),
        site=pl.lit(None, pl.String),
        bank=pl.lit(None, pl.String),
        complete=pl.lit(complete, pl.Boolean),
        period_minutes=length,
        fish=pl.col("counted") * length / watched,
        share=pl.when(pl.col("counted").is_not_null()).then(watched / length),
    )
    no_days = periods.clear().with_columns(
        count=0.0, se=0.0, share_counted=0.0, jacks=0.0, interpolated=False
    )
    facts = {("", year["run_year"]): YearFacts()}
    seasons, _ = expanded_counts(periods, no_days, periods.clear(), facts)
    return of_row(seasons.row(0, named=True))
