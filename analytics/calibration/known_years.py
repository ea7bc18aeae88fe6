"""Calibration on the years that the account knows directly, and the candidate that it offers."""

from dataclasses import replace

import polars as pl

from kype.analytics.account.account import account_for
from kype.analytics.account.inputs import Tables, Years, candidate_of, years_of
from kype.analytics.calibration.calibrate import calibrate
from kype.analytics.calibration.reach_lists import on_calibrated_reaches

_YEAR = ["population", "run_year"]
_INDEX = [*_YEAR, "stratum", "index_number"]
_KNOWN = {
    "population": pl.String,
    "run_year": pl.Int64,
    "escapement_method": pl.String,
    "escapement": pl.Float64,
    "escapement_se": pl.Float64,
}


def calibrate_on_known_years(
    tables: Tables, indices: pl.DataFrame, reaches: pl.DataFrame, unset: pl.DataFrame
) -> pl.DataFrame:
    """The parts that `calibrate` gives, with a `year` row for every surveyed year, a `known`
    row for each year that may calibrate, and an `index` row for each index as it was used.

    `indices` has population, run_year, stratum, index_number, value, reaches, cautions and, for
    one that is partial, a reason. A partial index calibrates nothing. `unset` has each year's
    survey methods that lack a factor, with the reason that names it.
    """
    surveyed = tables.years.filter(pl.col("is_surveyed").any().over("population"))
    years = years_of(replace(tables, years=surveyed))
    known = _known(years)
    results = _fit(surveyed, known, indices, reaches)
    # An index can show that a weir saw only part of a run, and that year must then not teach it.
    confirmed = known.join(_known(_with_index(years, results)), on=_YEAR, how="semi")
    if confirmed.height < known.height:
        results = _fit(surveyed, confirmed, indices, reaches)
    return _with_missing_settings(results, unset)


def _with_missing_settings(results: pl.DataFrame, unset: pl.DataFrame) -> pl.DataFrame:
    """Where a population has no calibration, a factor is the shorter way to an estimate."""
    uses = {
        "redd_expansion": "redds",
        "area_under_curve": "live counts",
        "peak_expansion": "peak counts",
    }
    is_peak = pl.col("method") == "peak_expansion"
    advice = pl.format(
        "For an estimate from {}, s{}",
        pl.col("method").replace_strict(uses),
        pl.col("reason").str.slice(1),
    )
    settings = (
        unset.filter(~is_peak | is_peak.all().over(_YEAR))
        .join(results.filter(part="model"), on="population", how="anti")
        .sort("method")
        .group_by(_YEAR)
        .agg(advice=advice.str.join(" "))
        .with_columns(method=pl.lit("uncalibrated_index"))
    )
    return (
        results.join(settings, on=[*_YEAR, "method"], how="left", maintain_order="left")
        .with_columns(reason=pl.coalesce(pl.format("{} {}", "advice", "reason"), "reason"))
        .drop("advice")
    )


def _known(years: Years) -> pl.DataFrame:
    rows = [
        (population, run_year, best.method, best.fish.value, best.fish.se)
        for population, of_population in years.items()
        for run_year, account in account_for(of_population).items()
        if account.calibrates and (best := account.escapement) and best.fish
    ]
    return pl.DataFrame(rows, _KNOWN, orient="row")


def _with_index(years: Years, results: pl.DataFrame) -> Years:
    """The populations that have a calibrated index, with it among each year's candidates."""
    predicted = results.filter(pl.col("estimate") > 0, part="year")
    offered = {name: dict(years[name]) for name in predicted["population"].unique().sort()}
    for row in predicted.iter_rows(named=True):
        year = years[row["population"]][row["run_year"]]
        candidates = (*year.candidates, candidate_of(row))
        offered[row["population"]][row["run_year"]] = replace(year, candidates=candidates)
    return {**years, **offered}


def _fit(
    years: pl.DataFrame, known: pl.DataFrame, indices: pl.DataFrame, reaches: pl.DataFrame
) -> pl.DataFrame:
    beside = indices.join(known, on=_YEAR, how="left").sort(_INDEX)
    aligned = on_calibrated_reaches(beside, reaches)
    is_usable = pl.col("reason").is_null() | pl.col("escapement").is_null()
    fitted = calibrate(aligned.filter(is_usable))
    predicted = _predictions(fitted, aligned)
    unfilled = years.filter("is_surveyed").select(_YEAR).join(known, on=_YEAR, how="anti")
    unfilled = _refusals(unfilled.join(predicted, on=_YEAR, how="anti"), fitted, aligned)
    each_index = aligned.select(
        *_INDEX, "reason", *list(_KNOWN)[2:], index_value="value", part=pl.lit("index")
    )
    parts = [fitted.filter(pl.col("part") != "year"), predicted, unfilled, each_index]
    parts.append(known.with_columns(part=pl.lit("known")))
    return pl.concat(parts, how="diagonal_relaxed")


def _predictions(fitted: pl.DataFrame, indices: pl.DataFrame) -> pl.DataFrame:
    """A prediction takes on the faults of the index that it is made from."""
    faults = indices.select(*_INDEX, "reason", "escapement", "escapement_se", of_index="cautions")
    return (
        fitted.filter(part="year")
        .drop_nulls("estimate")
        .drop("reason")
        .join(faults, on=_INDEX, maintain_order="left")
        .with_columns(
            method=pl.lit("calibrated_index"),
            cautions=pl.coalesce(pl.concat_list("cautions", "of_index"), "of_index"),
        )
        .drop("of_index")
    )


def _refusals(years: pl.DataFrame, fitted: pl.DataFrame, indices: pl.DataFrame) -> pl.DataFrame:
    """Why each of these surveyed years has no prediction."""
    listed = set(indices.select(_YEAR).rows())
    valued = set(indices.drop_nulls("value").select(_YEAR).rows())
    modelled = set(fitted["population"])
    chosen = set(fitted.filter(model_rank=1)["population"])

    def reason(year: tuple[str, int]) -> str:
        if year not in listed:
            return "The surveys give no index: list their reaches."
        if year not in valued:
            return "The surveys give no index; survey_indices says why."
        if year[0] not in modelled:
            return "No index has the five years of known escapement that a calibration needs."
        if year[0] not in chosen:
            return "No model fits; calibration_models says why."
        return "No calibrated model gives an estimate from the indices of this year."

    years = years.sort(_YEAR)
    return years.with_columns(
        reason=pl.Series([reason(year) for year in years.rows()], dtype=pl.String),
        part=pl.lit("year"),
        method=pl.lit("uncalibrated_index"),
    )
