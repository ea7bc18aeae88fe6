"""What really happened on the simulated river, to hold the estimates against."""

from dataclasses import asdict
from typing import Any

import polars as pl

from kype.warehouse.simulation.fieldwork import subjects
from kype.warehouse.simulation.river import (
    AGES,
    REMOVAL_RATES,
    RESIDENCE_DAYS,
    River,
    natural_ln_alpha,
    ricker_beta,
    s_msy,
)


def yearly_truth(river: River) -> pl.DataFrame:
    """Adults by fate, and spawners by sex, age and habitat, with what each subject adds."""
    fate = pl.col("fate")
    spawned = fate == "spawned"
    counts = river.adults.group_by("run_year").agg(
        escapement=spawned.sum(),
        terminal_run=(fate != "strayed").sum(),
        **{kind: (fate == kind).sum() for kind in (*REMOVAL_RATES, "strayed")},
        female_spawners=(spawned & (pl.col("sex") == "F")).sum(),
        mainstem_spawners=(spawned & (pl.col("habitat") == "mainstem")).sum(),
        **{f"age_{age}_spawners": (spawned & (pl.col("age") == age)).sum() for age in AGES[1:]},
    )
    years = pl.DataFrame({"run_year": river.run_years})
    years = years.join(counts, on="run_year", how="left").fill_null(0)
    for subject in subjects().values():
        if hasattr(subject, "truth"):
            years = years.join(subject.truth(river), on="run_year", how="left")
    return years.sort("run_year")


def whole_truth(river: River) -> dict[str, Any]:
    return {
        "scenario": asdict(river.scenario),
        "ln_alpha": natural_ln_alpha(river.scenario),
        "beta": ricker_beta(river.scenario),
        "s_msy": s_msy(river.scenario, natural_ln_alpha(river.scenario)),
        "residence_days": RESIDENCE_DAYS,
        "years": yearly_truth(river).to_dicts(),
    }
