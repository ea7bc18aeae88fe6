"""The model `int_asked`, made by hand."""

import polars as pl

_SCHEMA = {"population": str, "run_year": int, "record_type": str, "code": str, "sentence": str}


def asked(*rows):
    return pl.DataFrame(list(rows), _SCHEMA, orient="row")
