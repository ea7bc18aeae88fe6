"""A question about how a load was read, as `raw.questions` holds it."""

from typing import NamedTuple

import polars as pl


class Question(NamedTuple):
    load_id: int
    record_type: str
    code: str
    sentence: str
    remedy: str
    population: str | None = None  # None: each population and year of the sheet
    run_year: int | None = None
    estimate_otherwise: float | None = None
    source_sheet: str | None = None
    is_confirmed: bool = False


SCHEMA = pl.Schema(
    dict.fromkeys(Question._fields, pl.String())
    | {"load_id": pl.Int32(), "run_year": pl.Int64(), "estimate_otherwise": pl.Float64()}
    | {"is_confirmed": pl.Boolean()}
)
