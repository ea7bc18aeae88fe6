"""Weekly walks of the standard and random reaches, with the gaps that real seasons have."""

from datetime import date

import numpy as np
import polars as pl
from numpy.typing import NDArray

from kype.warehouse.simulation.river import REDD_LIFE_DAYS, River

OBSERVER_EFFICIENCY = 0.75
_EFFICIENCY_SD = 0.04
_CARCASSES_FOUND = 0.3
_WEEKS = 24
_MISSED, _UNUSABLE, _PART_WALKED, _REDDS_NOT_COUNTED = 0.05, 0.05, 0.03, 0.03
_DAYS_TO_DIG = 3

Days = NDArray[np.int64]


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    habitat = river.reaches.group_by("habitat", maintain_order=True)
    surveys = visits(river, rng)
    return {
        **_with_carcasses_one_by_one(surveys),
        "index_summaries": _first_summary(river, surveys),
        "habitat_miles": habitat.agg(pl.col("miles").sum().round(1)),
        "survey_settings": _settings(river, surveys),
    }


def _settings(river: River, surveys: pl.DataFrame) -> pl.DataFrame:
    """The first year has no surveyed share, and so rests on its random reaches."""
    efficiency = {
        "observer_efficiency": OBSERVER_EFFICIENCY,
        "observer_efficiency_se": _EFFICIENCY_SD,
    }
    usual = _usual_factors(river, surveys)
    share = {name: usual.pop(name) for name in ("surveyed_share", "surveyed_share_se")}
    later = ({"run_year": run_year, **share} for run_year in river.run_years[1:])
    return pl.DataFrame([efficiency | usual, *later])


def _usual_factors(river: River, surveys: pl.DataFrame) -> dict[str, float | None]:
    """The standard reaches' share and peak factor, as a mean and SD over the river's years."""
    standard = river.reaches.filter("is_standard")["reach_id"].to_list()
    # A season runs from September to February.
    season = pl.col("date").dt.offset_by("-6mo").dt.year().cast(pl.Int64)
    peaks = (
        surveys.filter(pl.col("usable"), pl.col("reach_id").is_in(standard))
        .group_by("reach_id", run_year=season)
        .agg(peak=(pl.col("live") + pl.col("dead")).max())
        .group_by("run_year")
        .agg(pl.col("peak").sum())
    )
    held = pl.col("reach_id").is_in(standard)
    years = river.spawners.group_by("run_year").agg(surveyed_share=held.mean(), fish=held.sum())
    years = years.join(peaks.filter(pl.col("peak") > 0), on="run_year").sort("run_year")
    factors = years.select("surveyed_share", peak_factor=pl.col("fish") / pl.col("peak"))
    errors = pl.all().std().round(3).name.suffix("_se")
    return factors.select(pl.all().mean().round(3), errors).row(0, named=True)


def _with_carcasses_one_by_one(surveys: pl.DataFrame) -> dict[str, pl.DataFrame]:
    """In one reach the crew writes a row for each carcass, in place of a visit's total."""
    one_by_one = (pl.col("reach_id") == pl.col("reach_id").first()) & (pl.col("dead") > 0)
    carcasses = surveys.filter(one_by_one).select("reach_id", "date", each=pl.int_ranges("dead"))
    return {
        "surveys": surveys.with_columns(dead=pl.when(~one_by_one).then("dead")),
        "sightings": carcasses.explode("each").select("reach_id", "date", kind=pl.lit("dead")),
    }


def _first_summary(river: River, surveys: pl.DataFrame) -> pl.DataFrame:
    """The first season's peak count as a report would have printed it."""
    run_year = river.run_years[0]
    standard = river.reaches.filter("is_standard").select("reach_id", length="miles")
    first = surveys.filter(pl.col("usable"), pl.col("date") < date(run_year + 1, 4, 1))
    peaks = (
        first.join(standard, on="reach_id")
        .group_by("reach_id")
        .agg(peak=((pl.col("live") + pl.col("dead")) / pl.coalesce("miles", "length")).max())
        .sort("reach_id")
    )
    return peaks.select(
        run_year=run_year, index_number=1, value=pl.col("peak").mean().round(2), reaches=pl.len()
    )


def visits(river: River, rng: np.random.Generator) -> pl.DataFrame:
    walked = river.reaches.filter(pl.col("is_standard") | pl.col("is_random"))
    lives = river.spawners.select("run_year", "reach_id", "sex", "arrival_date", "death_date")
    by_reach = lives.partition_by("run_year", "reach_id", as_dict=True)
    seasons = []
    for run_year in river.run_years:
        efficiency = rng.normal(OBSERVER_EFFICIENCY, _EFFICIENCY_SD)
        opening = np.datetime64(f"{run_year}-09-01").astype(np.int64)
        for number, (reach_id, miles) in enumerate(walked.select("reach_id", "miles").rows()):
            days = opening + number % 5 + 7 * np.arange(_WEEKS)
            days = days[rng.random(_WEEKS) > _MISSED]
            fish = by_reach.get((run_year, reach_id), lives.clear())
            counts = _season(fish, days, miles, efficiency, rng)
            seasons.append({"reach_id": np.full(len(days), reach_id)} | counts)
    columns = {name: np.concatenate([season[name] for season in seasons]) for name in seasons[0]}
    return pl.DataFrame(columns, nan_to_null=True).with_columns(pl.col("redds").cast(pl.Int64))


def _season(
    fish: pl.DataFrame, days: Days, miles: float, efficiency: float, rng: np.random.Generator
) -> dict[str, NDArray[np.generic]]:
    """One reach's visits. In high water the crew sees little and marks no carcass or redd."""
    arrival, death = (
        fish[name].cast(pl.Int64).to_numpy() for name in ("arrival_date", "death_date")
    )
    dug = arrival[fish["sex"].to_numpy() == "F"] + _DAYS_TO_DIG
    usable = rng.random(len(days)) > _UNUSABLE
    part = rng.random(len(days)) < _PART_WALKED
    walked = np.where(part, round(miles / 2, 2), miles)
    seen = walked / miles * np.where(usable, 1, 0.2)

    def so_far(events: Days) -> Days:
        return np.searchsorted(np.sort(events), days, side="right")

    def since_last_usable(events: Days) -> Days:
        new = np.zeros(len(days), dtype=np.int64)
        new[usable] = np.diff(so_far(events)[usable], prepend=0)
        return new

    visible = so_far(dug) - so_far(dug + int(REDD_LIFE_DAYS))
    new = np.minimum(since_last_usable(dug), visible)
    new_seen = rng.binomial(new, seen)
    redds = new_seen + rng.binomial(visible - new, seen)
    return {
        "date": days.astype("datetime64[D]"),
        "live": rng.binomial(so_far(arrival) - so_far(death), seen * efficiency),
        "dead": rng.binomial(since_last_usable(death), seen * _CARCASSES_FOUND),
        "redds": np.where(rng.random(len(days)) < _REDDS_NOT_COUNTED, np.nan, redds),
        "new_redds": new_seen,
        "miles": np.where(part, walked, np.nan),
        "usable": usable,
    }
