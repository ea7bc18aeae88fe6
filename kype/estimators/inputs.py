"""A caller's numbers, checked as records would be."""

from collections.abc import Sized
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kype.analytics.estimate import Floats
from kype.expectations.definition import Field
from kype.warehouse.errors import KypeError

# The analytics work on tables of populations and years. A call is one of each.
ONE_YEAR: dict[str, Any] = {"population": "", "run_year": 2001}
_MOST = 1e9
_SHAPES = ("one number", "a list of numbers", "a table of numbers, as a list of equal rows")


def numbers(
    name: str, given: ArrayLike, dimensions: int = 1, least: float = 0, blanks: bool = False
) -> Floats:
    """With `blanks`, None and NaN are allowed, and come back as NaN."""
    try:
        values = np.array(given, dtype=float)
    except (TypeError, ValueError) as error:
        raise KypeError(f"{name} must be {_SHAPES[dimensions]}: {error}") from error
    if values.ndim != dimensions or not values.size:
        raise KypeError(f"{name} must be {_SHAPES[dimensions]}.")
    if np.isnan(values).any() and not blanks:
        raise KypeError(f"{name} has a missing value, where a number is needed.")
    if (wrong := values[(values < least) | (values > _MOST)]).size:
        raise KypeError(f"{name} has {wrong[0]:g}, and must be from {least:,.0f} to {_MOST:,.0f}.")
    return values


def number(name: str, given: float, least: float = 0) -> float:
    return float(numbers(name, given, 0, least))


def setting(field: Field, given: float | None) -> float | None:
    """A number within the bounds that the record's field has, or None."""
    if given is None:
        return None
    value, least = number(field.name, given), field.minimum or 0
    if not least <= value <= (field.maximum or _MOST) or (field.above_minimum and value == least):
        raise KypeError(f"{field.name} is {value:g}, and must be {field.bounds}.")
    return value


def days(name: str, given: Any) -> NDArray[np.datetime64]:
    """Dates, or text such as 2024-10-03."""
    try:
        values = np.atleast_1d(given)
        # numpy would take a number for the days since 1970.
        dates = None if values.dtype.kind in "biuf" else values.astype("datetime64[D]")
    except (TypeError, ValueError):
        dates = None
    if dates is None or dates.ndim != 1 or np.isnat(dates).any():
        raise KypeError(f"{name} must be dates, or text such as 2024-10-03, with none missing.")
    return dates


def as_many(**lists: Sized) -> None:
    if len({len(values) for values in lists.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(values)}" for name, values in lists.items())
        raise KypeError(f"These must have as many values as one another: {lengths}.")


def no_more(**part_and_whole: Floats | float) -> None:
    """Refuse a part, given first, that is more than its whole."""
    (part, parts), (whole, wholes) = part_and_whole.items()
    for some, of_all in zip(np.atleast_1d(parts), np.atleast_1d(wholes), strict=True):
        if some > of_all:
            raise KypeError(f"{part} ({some:g}) is more than {whole} ({of_all:g}). Correct one.")
