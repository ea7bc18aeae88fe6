"""What crews record on the simulated river. Each module here is one subject.

A module gives `records(river, rng)`: a frame for each record type, with that type's columns.
`population` is filled in for it, and frames of one type from several modules are stacked.
It may also give `truth(river)`: a frame by `run_year` of true values that only it knows.
"""

import importlib
import pkgutil
from collections import defaultdict
from types import ModuleType

import numpy as np
import polars as pl

from kype.analytics.randomness import generator_for
from kype.warehouse.simulation.river import River


def subjects() -> dict[str, ModuleType]:
    return {
        module.name: importlib.import_module(f"{__name__}.{module.name}")
        for module in pkgutil.iter_modules(__path__)
    }


def draws(river: River, subject: str) -> np.random.Generator:
    """Each subject has its own, so changing one never moves another, and any can be replayed."""
    return generator_for("fieldwork", subject, river.population, river.scenario.seed)


def field_records(river: River) -> dict[str, pl.DataFrame]:
    frames: dict[str, list[pl.DataFrame]] = defaultdict(list)
    for name, subject in subjects().items():
        for record_type, frame in subject.records(river, draws(river, name)).items():
            frames[record_type].append(frame.with_columns(population=pl.lit(river.population)))
    return {
        record_type: pl.concat(parts, how="diagonal_relaxed").select(
            "population", pl.exclude("population")
        )
        for record_type, parts in sorted(frames.items())
    }
