"""The outlook of every population, and the status of every group, as frames of several parts."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import polars as pl

from kype.analytics.cautions import CAUTIONS
from kype.analytics.frames import Row, in_parts
from kype.analytics.outlook.forecast_rows import forecast_rows
from kype.analytics.outlook.percentiles import percentile_goal
from kype.analytics.outlook.status import status_years, stock_status
from kype.analytics.outlook.yields import SHARES, profile_rows
from kype.analytics.status import status_of

_GROUP = ("level", "name", "species")
_STATUS = {
    **dict.fromkeys(("population", "status", "reason", "trend_reason"), pl.String),
    **dict.fromkeys(("goal_covers", "against_goal"), pl.String),
    "cautions": CAUTIONS,
    **dict.fromkeys(("run_year", "years_in_mean", "years_in_trend"), pl.Int64),
    **dict.fromkeys(("years_judged", "years_at_goal"), pl.Int64),
    **dict.fromkeys(("estimate", "ci_lower", "ci_upper", "geometric_mean"), pl.Float64),
    **dict.fromkeys(("trend", "trend_ci_lower", "trend_ci_upper"), pl.Float64),
    **dict.fromkeys(("escapement_goal", "escapement_goal_upper"), pl.Float64),
    **dict.fromkeys(("below_goal", "declining"), pl.Boolean),
}
_OUTLOOK = {
    **_STATUS,
    **dict.fromkeys(("basis", "model"), pl.String),
    **dict.fromkeys(("age", "hindcast_years", "years"), pl.Int64),
    **dict.fromkeys(("lower_percentile", "upper_percentile"), pl.Int64),
    **dict.fromkeys(("hindcast_rmse", "actual", "contrast", "harvest_rate"), pl.Float64),
    **dict.fromkeys(("goal_lower", "goal_upper", "spawners", *SHARES), pl.Float64),
    **dict.fromkeys(("chosen", "precise"), pl.Boolean),
}
_STATUS_PARTS = ("year", "status")
_PARTS = (*_STATUS_PARTS, "forecast", "forecast_age", "hindcast", "percentiles", "yield")


def outlook_table(years: pl.DataFrame, fits: pl.DataFrame) -> pl.DataFrame:
    """Rows of each of `_PARTS`, from `int_outlook_years` and the Ricker fits."""
    parts: dict[str, list[Row]] = {part: [] for part in _PARTS}
    ordered = years.sort("population", "run_year").iter_rows(named=True)
    for population, of_population in groupby(ordered, key=lambda row: row["population"]):
        rows = list(of_population)
        goal = ("percentiles", percentile_goal(rows))
        for part, row in (*_status(rows), *forecast_rows(rows), goal):
            parts[part].append({"population": population, **row})
    for fit in fits.drop_nulls("s_msy_corrected").sort("population").iter_rows(named=True):
        parts["yield"] += [{"population": fit["population"], **row} for row in profile_rows(fit)]
    return in_parts(parts, _OUTLOOK)


def group_status_table(totals: pl.DataFrame) -> pl.DataFrame:
    """The `year` and `status` rows of each basin and stock aggregate, from its run totals."""
    parts: dict[str, list[Row]] = {part: [] for part in _STATUS_PARTS}
    counted = totals.filter(pl.col("members_counted") > 0)
    rows = counted.sort(*_GROUP, "run_year").iter_rows(named=True)
    for group, years in groupby(rows, key=lambda row: {name: row[name] for name in _GROUP}):
        for part, row in _status([_as_a_year(total) for total in years]):
            parts[part].append({**group, **row})
    return in_parts(parts, {**dict.fromkeys(_GROUP, pl.String), **_STATUS})


def _status(years: Sequence[Row]) -> Iterator[tuple[str, Row]]:
    yield from (("year", row) for row in status_years(years))
    yield "status", stock_status(years)


def _as_a_year(total: Row) -> Row:
    """A total's spawners, which are whole or not whatever is known of its removals."""
    fish, reason = total["escapement"], total["escapement_reason"]
    return {
        **total,
        "estimate": fish,
        **{limit: total[f"escapement_{limit}"] for limit in ("ci_lower", "ci_upper")},
        "status": status_of(fish is not None, reason),
        "reason": reason,
        "cautions": total["escapement_cautions"],
    }
