"""What `Warehouse` takes from its callers."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl

    from kype.warehouse.loading.load import Request

PathLike = str | os.PathLike[str]
Frame: TypeAlias = "pl.DataFrame | pl.LazyFrame | pd.DataFrame"
# A ready Request is for the workbench, whose files each have options of their own.
Source: TypeAlias = "PathLike | Iterable[PathLike] | Frame | Mapping[str, Frame] | Request"


class Options(TypedDict, total=False):
    """As `Warehouse.load` describes them."""

    name: str | None
    mapping: PathLike | None
    population: str | None
    dates: str | None
    encoding: str | None
    replace: int | PathLike | Iterable[int | PathLike] | None
    allow_overlap: bool


def several(given: object) -> tuple[Any, ...]:
    """None, one value or any number of them, as a tuple."""
    if isinstance(given, Iterable) and not isinstance(given, str | bytes):
        return tuple(given)
    return () if given is None else (given,)
