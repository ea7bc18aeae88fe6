"""The line that turns another measure of length into fork length."""

from collections import defaultdict
from decimal import Decimal
from itertools import product
from typing import NamedTuple

import polars as pl

from kype.analytics.frames import from_tuples

# A line is fitted only to this many recaptures, and used only if it explains this much.
FEWEST_RECAPTURES, LEAST_R_SQUARED = 5, 0.5
_SCHEMA = {
    **dict.fromkeys(("population", "length_type", "sex", "line_sex", "origin"), pl.String),
    **dict.fromkeys(("run_year", "line_run_year", "recaptures"), pl.Int64),
    **dict.fromkeys(("slope", "intercept_mm", "r_squared"), pl.Float64),
}
_SCOPE = ("population", "length_type", "run_year", "sex")
Scope = tuple[str, str, int | None, str]  # no year stands for every year, and "all" for any sex


class Line(NamedTuple):
    slope: float
    intercept_mm: float
    origin: str
    recaptures: int | None = None
    r_squared: float | None = None


def fitted_line(n: int, *sums: Decimal | int) -> Line | None:
    """Least squares on `n` fish that were measured both ways, from the sums of x, y, x², y² and xy.

    y is the fork length. There is no line if the fish are too few, or too alike, to trust it.
    """
    mean_x, mean_y, mean_xx, mean_yy, mean_xy = (float(total) / n for total in sums)
    var_x, var_y = mean_xx - mean_x * mean_x, mean_yy - mean_y * mean_y
    covariance = mean_xy - mean_x * mean_y
    if n < FEWEST_RECAPTURES or var_x <= 1 or var_y <= 0 or covariance <= 0:
        return None
    slope, r_squared = covariance / var_x, covariance**2 / (var_x * var_y)
    line = Line(slope, mean_y - slope * mean_x, "fitted", n, r_squared)
    return line if r_squared >= LEAST_R_SQUARED else None


def fork_length_lines(pairs: pl.DataFrame, conversions: pl.DataFrame) -> pl.DataFrame:
    """A line for each year and length type in `pairs`, and each sex.

    A given line goes before a fitted one. Failing both, unsexed fish take the mean of the lines
    given for the two sexes.
    """
    given = {
        row[:4]: Line(row[4], row[5], "given")
        for row in conversions.select(*_SCOPE, "slope", "intercept_mm").rows()
    }
    in_order = given, _fitted(pairs), _means_of_the_sexes(given)
    rows = []
    for year, sex in product(sorted(set(pairs.select(_SCOPE[:3]).rows())), "FMU"):
        for lines, scope in product(in_order, _scopes((*year, sex))):
            if scope in lines:
                rows.append((*year, sex, *scope[2:], *lines[scope]))
                break
    return from_tuples(rows, (*_SCOPE, "line_run_year", "line_sex", *Line._fields), _SCHEMA)


def _scopes(fish: Scope) -> list[Scope]:
    """Those that a fish belongs to, narrowest first."""
    population, length_type, run_year, sex = fish
    return list(product([population], [length_type], [run_year, None], [sex, "all"]))


def _fitted(pairs: pl.DataFrame) -> dict[Scope, Line]:
    tallies = defaultdict(list)
    for row in pairs.drop_nulls().select(*_SCOPE, "n", "x", "y", "xx", "yy", "xy").rows():
        for scope in _scopes(row[:4]):
            tallies[scope].append(row[4:])
    return {
        scope: line
        for scope, rows in tallies.items()
        if scope[3] != "U" and (line := fitted_line(*map(sum, zip(*rows, strict=True))))
    }


def _means_of_the_sexes(given: dict[Scope, Line]) -> dict[Scope, Line]:
    return {
        (*scope[:3], "U"): Line(
            (female.slope + male.slope) / 2,
            (female.intercept_mm + male.intercept_mm) / 2,
            "mean_of_given",
        )
        for scope, female in given.items()
        if scope[3] == "F" and (male := given.get((*scope[:3], "M")))
    }
