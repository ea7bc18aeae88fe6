"""Daily projections of every season, by tag index and by run timing.

`runs` holds the finished seasons to learn from: population, run_year, terminal_run.
"""

from collections.abc import Callable, Mapping

import numpy as np
import polars as pl

from kype.analytics.calibration import about as calibration_about
from kype.analytics.cautions import Caution, as_expression
from kype.analytics.columns import YEAR, floats
from kype.analytics.estimate import Floats
from kype.analytics.in_season import about
from kype.analytics.in_season.hindcast import hindcast_tables
from kype.analytics.in_season.projection import (
    Projection,
    project_by_regression,
    project_by_timing,
    tag_index,
)
from kype.analytics.subjects import METHODS
from kype.analytics.timing import about as timing_about

TIMED_SAMPLES = ("weir", "tagging")

_PROJECTED = ("estimate", "ci_lower", "ci_upper", "intercept", "slope")
_Projector = Callable[[Mapping[str, Floats], Floats], tuple[Floats, Projection]]


def in_season_tables(
    tags: pl.DataFrame, passage: pl.DataFrame, runs: pl.DataFrame, outages: pl.DataFrame
) -> dict[str, pl.DataFrame]:
    """The `projections`, and the tables of `hindcast_tables`.

    `runs` also has each run's cautions and the method of its escapement. `outages` has the day
    on which a year's weir first missed a count, in `began`.
    """
    # A figure that is fitted to later years too was not known at the time.
    in_hindsight = [code for code, method in METHODS.items() if method.is_fitted_to_other_years]
    known = runs.filter(~pl.col("method").is_in(in_hindsight)).select(*YEAR, "terminal_run")
    timed = _with_outages(by_run_timing(passage, known), outages)
    projections = pl.concat([by_tag_index(tags, known), timed])
    return {"projections": projections, **hindcast_tables(projections, runs)}


def _with_outages(rows: pl.DataFrame, outages: pl.DataFrame) -> pl.DataFrame:
    sentence = "The weir missed some days, which count as days without fish."
    is_affected = (pl.col("sample") == "weir") & (pl.col("began") <= pl.col("date"))
    told = _told({timing_about.WEIR_MISSED_DAYS(sentence): is_affected})
    return (
        rows.join(outages, on=YEAR, how="left")
        .with_columns(cautions=pl.concat_list("cautions", told))
        .drop("began")
    )


def by_tag_index(days: pl.DataFrame, runs: pl.DataFrame) -> pl.DataFrame:
    """Project from `days`: population, run_year, date, lag_days, released, sampled, recovered."""
    # Tags enter the index once they have had the lag in which to reach the fishery.
    arrivals = days.select(*YEAR, pl.col("date") + pl.duration(days="lag_days"), "released")
    tallies = arrivals.join(
        days.select(*YEAR, "date", "sampled", "recovered"),
        on=[*YEAR, "date"],
        how="full",
        coalesce=True,
    )
    rows = _project(days, tallies, runs, _regress_on_index)
    reasons = {
        "By this date no tags had been out long enough and been recovered in the fishery.": (
            pl.col("index_value").is_null()
        ),
        f"Fewer than {about.MIN_YEARS_FOR_REGRESSION} earlier years have both a terminal run and "
        "an index on this date.": pl.col("years_used") < about.MIN_YEARS_FOR_REGRESSION,
        "In earlier years the run did not rise with the index on this date.": (
            pl.col("slope").fill_null(0) <= 0
        ),
        "The regression projects fewer fish than have already been seen.": (
            pl.col("estimate") < pl.col("seen")
        ),
    }
    few_tags = about.FEW_RECAPTURES_SO_FAR(f"Fewer than {about.FEW_TAGS} tags have been recovered.")
    rows = rows.with_columns(seen=pl.max_horizontal("sampled", "released"))
    return _with_verdicts(
        rows, "tag_index", "fishery", reasons, {few_tags: pl.col("recovered") < about.FEW_TAGS}
    )


def by_run_timing(days: pl.DataFrame, runs: pl.DataFrame) -> pl.DataFrame:
    """Project from `days`: population, run_year, date, sample, fish.

    A weir and a tagging net see different shares of a run, so each has its own history.
    A day takes the weir's projection where that stands.
    """
    at_each = (_by_timing_at(one, days.filter(sample=one), runs) for one in TIMED_SAMPLES)
    day = [*YEAR, "date"]
    rows = pl.concat(at_each).sort(*day, pl.col("estimate").is_null(), maintain_order=True)
    return rows.unique(day, keep="first", maintain_order=True)


def _by_timing_at(sample: str, days: pl.DataFrame, runs: pl.DataFrame) -> pl.DataFrame:
    rows = _project(days, days.select(*YEAR, "date", "fish"), runs, _divide_by_share)
    reasons = {
        "No fish had been counted by this date.": pl.col("fish") <= 0,
        f"Fewer than {about.MIN_YEARS_FOR_TIMING} earlier years have both a terminal run and "
        "fish counted by this date.": pl.col("years_used") < about.MIN_YEARS_FOR_TIMING,
        # The years that had begun are the early ones, and would make this run look small.
        "It is too early: over a quarter of earlier years had no fish by this date.": (
            pl.col("years_used") < about.LEAST_BEGUN * pl.col("earlier_runs")
        ),
        "The usual share projects fewer fish than have already been counted.": (
            pl.col("estimate") < pl.col("seen") * (1 - 1e-9)
        ),
    }
    return _with_verdicts(rows.with_columns(seen="fish"), "run_timing", sample, reasons, {})


def _regress_on_index(totals: Mapping[str, Floats], runs: Floats) -> tuple[Floats, Projection]:
    index = tag_index(totals["released"], totals["sampled"], totals["recovered"])
    return index, project_by_regression(index, runs)


def _divide_by_share(totals: Mapping[str, Floats], runs: Floats) -> tuple[Floats, Projection]:
    return totals["fish"], project_by_timing(totals["fish"], runs)


def _project(
    days: pl.DataFrame,
    tallies: pl.DataFrame,
    runs: pl.DataFrame,
    projector: _Projector,
) -> pl.DataFrame:
    """A row for each day from a season's first record to its last, with totals to that day."""
    counts = [name for name in tallies.columns if name not in (*YEAR, "date")]
    calendar = _calendar(days, tallies, runs)
    inputs = {name: floats(calendar, name) for name in (*counts, "run_year", "day", "terminal_run")}
    names = (*counts, "index_value", *_PROJECTED, "years_used", "extrapolated", "earlier_runs")
    results = np.empty((len(names), calendar.height))
    start = 0
    for length in calendar.group_by("population", maintain_order=True).len()["len"]:
        part = slice(start, start + length)
        one = {name: values[part] for name, values in inputs.items()}
        results[:, part] = _project_series(one, counts, projector)
        start += length
    results[~np.isfinite(results)] = np.nan
    figures = pl.DataFrame(dict(zip(names, results, strict=True)), nan_to_null=True)
    return calendar.select(*YEAR, "date").hstack(figures).filter(calendar["recorded"])


def _calendar(days: pl.DataFrame, tallies: pl.DataFrame, runs: pl.DataFrame) -> pl.DataFrame:
    """Every day of every season, in order, with its tallies."""
    date = pl.col("date")
    seasons = days.group_by(YEAR).agg(first=date.min(), last=date.max())
    months = (date.dt.year() - pl.col("run_year")) * 12 + date.dt.month()
    seasons = seasons.join(tallies.group_by(YEAR).agg(end=date.max()), on=YEAR)
    seasons = seasons.join(runs, on=YEAR, how="left").sort(YEAR).with_row_index("season")
    # A number is quicker to join on than a name and a year.
    tallies = tallies.join(seasons.select(*YEAR, "season"), on=YEAR).drop(YEAR)
    return (
        seasons.with_columns(date=pl.date_ranges("first", "end"))
        .explode("date")
        .join(tallies, on=["season", "date"], how="left", maintain_order="left")
        # Numbering every month as 31 days keeps a date in one column through leap years.
        .with_columns(day=months * 31 + date.dt.day(), recorded=date <= pl.col("last"))
    )


def _project_series(
    rows: Mapping[str, Floats], counts: list[str], projector: _Projector
) -> list[Floats]:
    """Lay one population's days out as years by dates, project, and read the days back."""
    _, first_rows, year = np.unique(rows["run_year"], return_index=True, return_inverse=True)
    day = (rows["day"] - rows["day"].min()).astype(np.int64)
    totals = {}
    for name in counts:
        daily = np.zeros((len(first_rows), day.max() + 1))
        daily[year, day] = np.nan_to_num(rows[name])
        totals[name] = daily.cumsum(axis=1)
    runs = rows["terminal_run"][first_rows]
    index, fit = projector(totals, runs)
    grids = (
        *(*totals.values(), index, fit.estimate, fit.lower, fit.upper),
        *(fit.intercept, fit.slope, fit.years_used, fit.extrapolated),
    )
    earlier_runs: Floats = np.cumsum(runs > 0) - (runs > 0)
    return [grid[year, day] for grid in grids] + [earlier_runs[year]]


def _with_verdicts(
    rows: pl.DataFrame,
    method: str,
    sample: str,
    reasons: dict[str, pl.Expr],
    cautions: dict[Caution, pl.Expr],
) -> pl.DataFrame:
    """Withhold the figures where a reason applies; the first that does is given."""
    beyond = "The index is outside the range of earlier years on this date."
    cautions = {**cautions, calibration_about.EXTRAPOLATED(beyond): pl.col("extrapolated") > 0}
    stands = pl.col("reason").is_null()
    return rows.with_columns(
        reason=pl.coalesce(_sentences(reasons)),
        ci_lower=pl.max_horizontal("ci_lower", pl.min_horizontal("seen", "estimate")),
    ).select(
        *YEAR,
        "date",
        pl.lit(method).alias("method"),
        pl.lit(sample).alias("sample"),
        pl.when(stands)
        .then(pl.lit("estimated"))
        .otherwise(pl.lit("not_estimable"))
        .alias("status"),
        "reason",
        _told(cautions).alias("cautions"),
        "index_value",
        pl.col("years_used").cast(pl.Int64),
        pl.when(stands).then(pl.col(*_PROJECTED)),
    )


def _told(cautions: dict[Caution, pl.Expr]) -> pl.Expr:
    """Those that apply to each projection that stands."""
    stands = pl.col("reason").is_null()
    each = [pl.when(stands & applies).then(as_expression(one)) for one, applies in cautions.items()]
    return pl.concat_list(each).list.drop_nulls()


def _sentences(conditions: dict[str, pl.Expr]) -> list[pl.Expr]:
    return [pl.when(applies).then(pl.lit(sentence)) for sentence, applies in conditions.items()]
