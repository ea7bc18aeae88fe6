"""A warehouse of simulated records, loaded and built as a user's would be."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import polars as pl

from kype import Warehouse
from kype.warehouse.storage.connection import Connection, open_warehouse


@contextmanager
def built(files: Mapping[str, Sequence[pl.DataFrame]]) -> Iterator[Connection]:
    """`files` has the frames of each record type."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{record_type}.csv") for record_type in files]
        for path, frames in zip(paths, files.values(), strict=True):
            pl.concat(frames, how="diagonal_relaxed").write_csv(path, time_format="%H:%M")
        db = Path(folder, "kype.duckdb")
        with Warehouse(db) as warehouse:
            warehouse.run(paths)
        with open_warehouse(db) as connection:
            yield connection
