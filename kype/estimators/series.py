"""What a series of years says of a stock."""

from collections import defaultdict

import numpy as np
import polars as pl
from numpy.typing import ArrayLike

from kype.analytics.broods.stock_recruit import stock_recruit_fits
from kype.analytics.cautions import from_cell
from kype.analytics.outlook.status import stock_status
from kype.estimators.inputs import as_many, numbers
from kype.estimators.result import Result, result_of
from kype.warehouse.errors import KypeError


def ricker(spawners: ArrayLike, recruits: ArrayLike, *, population: str = "") -> Result:
    """S_msy, the escapement of maximum sustained yield, from a Ricker (1954) curve.

    ln(recruits / spawners) is regressed on spawners, and S_msy solved for exactly (Scheuerell
    2016). The interval is from a bootstrap of the residuals, so there is no standard error. A fit
    needs 8 broods with spawners and recruits, and clear density dependence.

    Args:
        spawners: Each brood's spawners, in order of year.
        recruits: Its recruits, or None while the brood is not complete.
        population: Seeds the bootstrap. A warehouse's own name gives its very interval.

    >>> result = kype.ricker(
    ...     spawners=[1000, 9000, 4000, 12000, 2000, 7000, 10000, 3000],
    ...     recruits=[4950, 14800, 8900, 17900, 6000, 21000, 13500, 11000],
    ... )
    >>> round(result.estimate, -2)
    5900.0
    """
    parents = numbers("spawners", spawners, blanks=True)
    offspring = numbers("recruits", recruits, blanks=True)
    as_many(spawners=parents, recruits=offspring)
    broods = {
        "population": population,
        "brood_year": np.arange(len(parents)) + 1,  # as a question numbers them
        "spawners": parents,
        "recruits": offspring,
        "complete": ~np.isnan(parents + offspring),
        "recruits_basis": "total",
        "recruits_origin": "all",
        "is_mixed": False,
        "sources": None,
    }
    fit = stock_recruit_fits(pl.DataFrame(broods)).row(0, named=True)
    limits = fit["s_msy_ci_lower"], fit["s_msy_ci_upper"]
    return result_of(fit["s_msy"], None, *limits, fit["reason"], from_cell(fit["cautions"]))


def trend(years: ArrayLike, spawners: ArrayLike) -> Result:
    """The yearly rate of change over the last 15 years: -0.05 is a fall of 5% a year.

    It is the least-squares slope of ln(spawners), in which a year without fish counts as one fish.
    The interval, Kype's own, allows for runs of good and bad years, and has no standard error. A
    trend needs 5 years.

    Args:
        years: The run years, which may have gaps.
        spawners: Each year's spawners, or None where they are not known in full.

    >>> result = kype.trend(range(2019, 2025), [1000, 870, 840, 700, 690, 580])
    >>> round(result.estimate, 3)
    -0.098
    """
    when, fish = numbers("years", years), numbers("spawners", spawners, blanks=True)
    as_many(years=when, spawners=fish)
    if len(set(when.astype(int))) < len(when):
        raise KypeError("years has a year twice. Give each year one figure.")
    # Whatever else a warehouse knows of a year, such as its goal, is blank.
    rows = [
        defaultdict(
            lambda: None, run_year=int(year), estimate=count, status="estimated", method=None
        )
        for year, count in sorted(zip(when.tolist(), fish.tolist(), strict=True))
        if not np.isnan(count)
    ]
    status = stock_status(rows)
    limits = status.get("trend_ci_lower"), status.get("trend_ci_upper")
    return result_of(
        status.get("trend"),
        None,
        *limits,
        status.get("trend_reason"),
        from_cell(status.get("cautions")),
    )
