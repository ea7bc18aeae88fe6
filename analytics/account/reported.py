"""Escapements that were estimated elsewhere, as candidates."""

from collections.abc import Iterator

import polars as pl
from polars import col
from scipy import special

from kype.analytics.account import about
from kype.analytics.cautions import CAUTIONS, Caution, to_cell
from kype.analytics.columns import YEAR
from kype.analytics.disagreement import disagree
from kype.analytics.estimate import Z95_AS_PRINTED
from kype.analytics.frames import Row


def reported_candidates(reports: pl.DataFrame) -> pl.DataFrame:
    """From `reported_escapements`. A report may give a standard error, limits, both or neither."""
    reports = _with_95_percent_limits(reports)
    estimate, se = col("estimate"), pl.coalesce("se", col("cv") * col("estimate"))
    # Lognormal limits stay above zero however large the error.
    factor = (Z95_AS_PRINTED * ((se / estimate) ** 2).log1p().sqrt()).exp()
    factor = pl.when(estimate > 0).then(factor)
    return reports.select(
        *YEAR,
        "estimate",
        "from_index",
        method=pl.lit("reported"),
        reason=pl.when(estimate.is_null()).then(pl.lit("The reported estimate is blank.")),
        cautions=_cautions(reports),
        se=pl.coalesce(se, "se_from_limits"),
        ci_lower=pl.coalesce("ci_lower", estimate / factor),
        ci_upper=pl.coalesce("ci_upper", estimate * factor),
    )


def _with_95_percent_limits(reports: pl.DataFrame) -> pl.DataFrame:
    """Limits of another level are widened on the log scale, so a lopsided interval stays so."""
    given = col("ci_level").fill_null(0.95)
    level = pl.when(given >= 1).then(given / 100).when(given < 0.5).then(1 - given).otherwise(given)
    levels = reports.select(level).to_series()
    quantile = pl.lit(pl.Series(special.ndtri((1 + levels.to_numpy()) / 2)))
    is_95, estimate = (level - 0.95).abs() < 1e-9, col("estimate")
    z = pl.when(is_95).then(Z95_AS_PRINTED).otherwise(quantile)

    def at_95(limit: str) -> pl.Expr:
        widened = estimate * (col(limit) / estimate) ** (Z95_AS_PRINTED / z)
        return pl.when(is_95 | (estimate == 0)).then(limit).otherwise(widened)

    return reports.with_columns(
        se_from_limits=(col("ci_upper") - col("ci_lower")) / (2 * z),
        ci_lower=at_95("ci_lower"),
        ci_upper=at_95("ci_upper"),
    )


def _cautions(reports: pl.DataFrame) -> pl.Series:
    """Most years of a coast have the same few doubts, so each set of facts is judged once."""
    estimate, known = col("estimate"), col("estimate").drop_nulls()
    # Only the least or the greatest year can be far from all the others.
    least = pl.when(estimate == known.min()).then(known.bottom_k(2).max()).otherwise(known.min())
    most = pl.when(estimate == known.max()).then(known.top_k(2).min()).otherwise(known.max())
    is_unlike = (estimate.count().over("population") > about.FEWEST_OTHER_YEARS) & (
        (about.UNLIKE_FACTOR * estimate + about.FEW_FISH_BELOW < col("least"))
        | (estimate > about.UNLIKE_FACTOR * col("most") + about.FEW_FISH_ABOVE)
    )
    facts = reports.with_columns(least=least.over("population"), most=most.over("population"))
    facts = facts.select(
        "from_index",
        "rival_estimate",
        "rival_series",
        pl.when(col("series") != col("usual_series")).then(col("series", "usual_series")),
        pl.when(is_unlike).then(col("least", "most")),
        pl.when(col("rival_estimate").is_not_null()).then(estimate),
        lacks_error=pl.coalesce("se", "cv", "ci_lower").is_null(),
    )
    distinct = facts.unique()
    cells = [to_cell(_doubts(row)) for row in distinct.iter_rows(named=True)]
    judged = distinct.with_columns(cautions=pl.Series(cells, dtype=CAUTIONS))
    return facts.join(judged, on=facts.columns, nulls_equal=True, maintain_order="left")["cautions"]


def _doubts(report: Row) -> Iterator[Caution]:
    if report["from_index"]:
        yield about.REPORTED_FROM_INDEX("The reported estimate was expanded from an index.")
    if report["series"]:
        yield about.SERIES_CHANGES(
            f"This year is from the series {report['series']}, and most others from "
            f"{report['usual_series']}."
        )
    if disagree(report["rival_estimate"], report["estimate"], about.BETWEEN_REPORTS):
        whose = report["rival_series"] or "the sum of the numbers at age"
        yield about.RIVAL_SERIES(
            f"Another figure for these fish is {report['rival_estimate']:,.0f} ({whose})."
        )
    if report["least"] is not None:
        yield about.UNLIKE_OTHER_YEARS(
            f"Other years were reported as {report['least']:,.0f} to {report['most']:,.0f}; check "
            "this one's digits and unit, and that 0 does not stand for not known."
        )
    if report["lacks_error"]:
        yield about.NO_STATED_ERROR(
            "No standard error was reported, so this figure has no interval."
        )
