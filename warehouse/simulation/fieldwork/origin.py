"""The hatchery's books, and samples of heads for the years that have no carcass records."""

import numpy as np
import polars as pl

from kype.warehouse.simulation import hatchery
from kype.warehouse.simulation.fieldwork.tagging import lost_years, tagging_years
from kype.warehouse.simulation.river import AGES, River

SAMPLED_SHARE = 0.15
_SERIES = {
    "pop_id": 0,
    "time_series_id": 0,
    "pop_fit": "Same",
    "run_name": "Fall",
    "estimate_type": "NOSA",
    "protocol_citation": "Simulated by Kype",
    "contact_agency": "Simulated agency",
    "submit_agency": "SIMULATED",
    "contact_first_name": "Simulated",
    "contact_last_name": "Contact",
    "contact_phone": "555-0100",
    "contact_email": "contact@example.org",
}


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    recorded = set(tagging_years(river)) - set(lost_years(river))
    others = river.spawners.filter(~pl.col("run_year").is_in(recorded))
    sampled = others.filter(rng.random(others.height) < SAMPLED_SHARE).select(
        "run_year", **hatchery.seen_in_hand()
    )
    wire, source = pl.col("cwt_detected"), pl.lit("spawning")
    samples = sampled.group_by("run_year").agg(
        inspected=pl.len(),
        heads=(pl.col("adipose_clip") == "yes").sum(),
        heads_processed=wire.is_in(["yes", "no"]).sum(),
        tags_decoded=(wire == "yes").sum(),
    )
    return {
        "clip_rates": pl.DataFrame({"clip_rate": [hatchery.CLIP_RATE]}),
        "hatchery_releases": _releases(river),
        "cwt_samples": samples.sort("run_year").with_columns(source=source),
        "cwt_recoveries": sampled.drop_nulls("cwt_code").select(
            "run_year", "cwt_code", source=source
        ),
        "nosa_series": pl.DataFrame([{**_SERIES, "water_body": river.population}]),
    }


def _releases(river: River) -> pl.DataFrame:
    broods = range(river.run_years[0] - AGES[-1], river.run_years[-1] - AGES[0] + 1)
    groups = pl.DataFrame({"share": hatchery.TAGGED_SHARES}).with_row_index("group")
    return (
        pl.DataFrame({"brood_year": broods})
        .join(groups, how="cross", maintain_order="left_right")
        .select(
            "brood_year",
            cwt_code=hatchery.code_of(pl.col("brood_year"), pl.col("group")),
            released=hatchery.RELEASED,
            tagged=(pl.col("share") * hatchery.RELEASED).round().cast(pl.Int64),
            clipped=round(hatchery.CLIP_RATE * hatchery.RELEASED),
        )
    )


def truth(river: River) -> pl.DataFrame:
    return river.spawners.group_by("run_year").agg(
        hatchery_spawners=pl.col("is_hatchery").sum(),
        natural_spawners=(pl.col("has_spawned") & ~pl.col("is_hatchery")).sum(),
        prespawn_deaths=(~pl.col("has_spawned")).sum(),
    )
