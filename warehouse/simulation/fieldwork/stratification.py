"""The tables in the report of a year whose tagging records are lost, and an analyst's choices."""

from datetime import date

import numpy as np
import polars as pl

from kype.warehouse.simulation.fieldwork import draws, tagging
from kype.warehouse.simulation.river import ADULT_MIN_LENGTH_MM, SUB_BASINS, River

_RELEASE_STRATA, _RECOVERY_STRATA = 3, 2
_IS_MARKED = pl.col("marked") == "yes"


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    if not tagging.lost_years(river):
        return {}
    [lost_year] = tagging.lost_years(river)
    marks, seen = _adults(river, lost_year)
    carcasses = seen.filter(source="spawning")
    report = {
        "mark_recapture_summaries": carcasses.select(
            marked=pl.lit(marks.height), inspected=pl.len(), recaptured=_IS_MARKED.sum()
        ),
        "recovery_summaries": seen.filter(pl.col("source") != "spawning")
        .group_by("source", "site", maintain_order=True)
        .agg(inspected=pl.len(), recaptured=_IS_MARKED.sum()),
        "mixing_counts": _marked_by_sub_basin(river, carcasses),
        "stratified_counts": _release_by_recovery(marks, seen),
        # Net of those that left, early and late marks are equally likely to be among the spawners.
        "stratum_constraints": pl.DataFrame(
            {"constraint": "1", "release_stratum": [1, _RELEASE_STRATA], "coefficient": [1, -1]}
        ),
        "decisions": pl.DataFrame(
            {"method": "pooled", "reason": "The simulated report of that year used this figure."}
        ),
    }
    return {
        **{name: table.with_columns(run_year=lost_year) for name, table in report.items()},
        "stratum_definitions": _own_strata(river.run_years[0]),
    }


def _adults(river: River, run_year: int) -> tuple[pl.DataFrame, pl.DataFrame]:
    """A year's marked adults, and the adults whose mark could be read."""
    marks, recoveries = tagging.study(river, draws(river, "tagging"))
    length = pl.col("length_mm")
    converted = tagging.MEPS_INTERCEPT_MM + tagging.MEPS_SLOPE * length
    fork_length = pl.when(length_type="meps").then(converted).otherwise(length)
    return (
        marks.filter(length > ADULT_MIN_LENGTH_MM, run_year=run_year),
        recoveries.filter(
            fork_length > ADULT_MIN_LENGTH_MM, pl.col("marked") != "unknown", run_year=run_year
        ),
    )


def _marked_by_sub_basin(river: River, carcasses: pl.DataFrame) -> pl.DataFrame:
    category = pl.when(_IS_MARKED).then(pl.lit("marked")).otherwise(pl.lit("unmarked"))
    return (
        carcasses.join(river.reaches, on="reach_id")
        .group_by(group_name="sub_basin", category=category)
        .len("count")
        .sort("group_name", "category")
        .with_columns(grouped_by=pl.lit("sub_basin"))
    )


def _release_by_recovery(marks: pl.DataFrame, seen: pl.DataFrame) -> pl.DataFrame:
    """Early, middle and late marks, known by their punches, against early and late carcasses."""
    marks = marks.with_columns(release_stratum=_nth_part(_RELEASE_STRATA))
    punches = marks.group_by("batch_mark").agg(pl.col("release_stratum").min())
    marks = marks.drop("release_stratum").join(punches, on="batch_mark")
    seen = seen.join(punches, on="batch_mark", how="left")
    carcasses = seen.filter(source="spawning").with_columns(
        recovery_stratum=_nth_part(_RECOVERY_STRATA)
    )
    rates = {source: rate for source, _, rate in tagging.OTHER_SAMPLES.values()}
    left = seen.filter(_IS_MARKED, pl.col("source") != "spawning").select(
        "release_stratum", count=-1 / pl.col("source").replace_strict(rates)
    )
    released = pl.concat([marks.select("release_stratum", count=1.0), left])
    found = carcasses.select(
        "release_stratum",
        "recovery_stratum",
        element=pl.when(_IS_MARKED).then(pl.lit("recaptured")).otherwise(pl.lit("unmarked")),
        count=1.0,
    )
    cell = ("element", "release_stratum", "recovery_stratum")
    return (
        pl.concat([released.with_columns(element=pl.lit("released")), found], how="diagonal")
        .group_by(cell)
        .agg(pl.col("count").sum().clip(lower_bound=0))
        .sort(cell)
    )


def _nth_part(parts: int) -> pl.Expr:
    """Which of so many equal parts of the fish a row falls in, by date."""
    return ((pl.col("date").rank("min") - 1) * parts // pl.len() + 1).cast(pl.Int64)


def _own_strata(run_year: int) -> pl.DataFrame:
    """The analyst splits each event of the first year in two, and keeps the sub-basins apart."""
    starts = [("marking", 8, 1), ("marking", 10, 25), ("recovery", 8, 1), ("recovery", 11, 28)]
    rows = [
        {"event": event, "stratum": number % 2 + 1, "start_date": date(run_year, month, day)}
        for number, (event, month, day) in enumerate(starts)
    ] + [
        {"event": "recovery", "stratum": number, "sub_basin": sub_basin}
        for number, sub_basin in enumerate(SUB_BASINS, start=1)
    ]
    return pl.DataFrame(rows).with_columns(run_year=run_year)
