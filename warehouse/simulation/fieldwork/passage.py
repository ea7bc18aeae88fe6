"""A sonar below the spawning grounds for one season, which cannot tell Chinook from coho."""

from datetime import date

import numpy as np
import polars as pl
from numpy.typing import NDArray

from kype.warehouse.simulation.river import River

_DAYS, _MINUTES_COUNTED = 168, 20
_BANKS = {"left": 0.7, "right": 0.3}
_COHO_PER_CHINOOK, _COHO_DELAY_DAYS = 0.4, 10
_NETTED, _UNUSABLE = 0.1, 0.02
_FLOOD_DAYS = (50, 51)
# Most fish move at dusk.
_BY_HOUR = np.exp(np.cos((np.arange(24) - 19) * np.pi / 12))


def records(river: River, rng: np.random.Generator) -> dict[str, pl.DataFrame]:
    run_year = river.run_years[min(1, len(river.run_years) - 1)]
    opening = np.datetime64(date(run_year, 8, 15))
    entered = river.spawners.filter(run_year=run_year)["entry_date"].to_numpy()
    chinook = np.bincount((entered - opening).astype(np.int64), minlength=_DAYS)
    coho = rng.poisson(np.roll(chinook, _COHO_DELAY_DAYS) * _COHO_PER_CHINOOK)
    days = opening + np.arange(_DAYS)
    netted, others = rng.binomial([chinook, coho], _NETTED)
    samples = pl.DataFrame({"date": days, "identified": netted + others, "of_population": netted})
    return {
        "passage_counts": _counts(days, chinook + coho, rng),
        "species_samples": samples.filter(pl.col("identified") > 0),
    }


def _counts(
    days: NDArray[np.datetime64], fish: NDArray[np.int64], rng: np.random.Generator
) -> pl.DataFrame:
    shares = np.outer(_BY_HOUR / _BY_HOUR.sum(), list(_BANKS.values())).ravel()
    passed = rng.multinomial(fish, shares).ravel()
    unusable = np.where(np.isin(np.arange(_DAYS), _FLOOD_DAYS), 1, _UNUSABLE)
    return pl.DataFrame(
        {
            "date": np.repeat(days, len(shares)),
            "time": np.tile(np.repeat(np.arange(24), len(_BANKS)), _DAYS),
            "bank": list(_BANKS) * 24 * _DAYS,
            "count": rng.binomial(passed, _MINUTES_COUNTED / 60),
            "minutes": _MINUTES_COUNTED,
            "site": "Sonar",
            "usable": rng.random(len(passed)) > np.repeat(unusable, len(shares)),
        }
    ).with_columns(time=pl.time("time"))
