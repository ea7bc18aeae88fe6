"""Running a Python model on a large warehouse: a share of the populations at a time, on each core.

This is sound because a population's rows depend on its own records alone. It also bounds the
memory that a model needs. `macros/materialization.sql` puts every Python model through it.
"""

import multiprocessing
import os
import runpy
import threading
from collections import Counter, defaultdict
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import chain
from types import SimpleNamespace
from typing import Any

import duckdb
import polars as pl
import pyarrow as pa

from kype.warehouse.startup import collect_seldom
from kype.warehouse.storage.connection import Connection, literal, thread_count

# Of all its inputs together. Fewer would lose what the estimators gain by working on many years.
ROWS_IN_A_SHARE = 150_000
POPULATIONS_IN_A_SHARE = 300  # a series of estimates has few rows, and takes much memory for each
_MOST_PROCESSES = 4  # each holds about 300 MB

Model = Callable[[Any, Connection], pl.DataFrame]
Packed = bytes  # a result, compressed while it waits for the others
Inputs = dict[str, duckdb.DuckDBPyRelation]


def results_of(
    model: Model, dbt: Any, session: Connection, inputs: dict[str, str], rows_in_a_share: int | None
) -> list[Packed]:
    """The model's result, whole or for each share. `inputs` names its tables."""
    rows_in_a_share = rows_in_a_share or ROWS_IN_A_SHARE
    counts = "".join(f" + (select count(*) from {table})" for table in inputs.values())
    if session.execute(f"select 0 {counts}").fetchall()[0][0] > rows_in_a_share:
        relations = {name: dbt.ref(name) for name in inputs}
        shares = _shares(relations, rows_in_a_share)
        if len(shares) > 1:
            return _by_shares(model.__code__.co_filename, relations, shares)
    return [packed(model(dbt, session))]


def packed(frame: pl.DataFrame) -> Packed:
    oldest = pl.CompatLevel.oldest()
    return frame.write_ipc_stream(None, compression="lz4", compat_level=oldest).getvalue()


def store(results: list[Packed], table: str, connection: Connection) -> None:
    """In one statement, since each insert would write the table's last rows again."""
    # A share without values may give a column no type, so results can differ in their types.
    alike: dict[pa.Schema, list[pa.RecordBatchReader]] = defaultdict(list)
    for reader in map(pa.ipc.open_stream, results):
        alike[reader.schema].append(reader)
    names = [f"model_result_{number}" for number in range(len(alike))]
    for name, (schema, readers) in zip(names, alike.items(), strict=True):
        connection.register(name, pa.RecordBatchReader.from_batches(schema, chain(*readers)))
    rows = " union all by name ".join(f"from {name}" for name in names)
    connection.execute(f"create or replace table {table} as {rows}")
    for name in names:
        connection.unregister(name)


def _shares(relations: Inputs, rows_in_a_share: int) -> list[list[str]]:
    rows: Counter[str] = Counter()
    for relation in relations.values():
        if "population" in relation.columns:
            rows.update(dict(relation.aggregate("population, count(*)").fetchall()))
    shares: list[list[str]] = []
    room = 0
    for population in sorted(rows):
        if room <= 0 or len(shares[-1]) == POPULATIONS_IN_A_SHARE:
            shares.append([])
            room = rows_in_a_share
        shares[-1].append(population)
        room -= rows[population]
    return shares


def _by_shares(source: str, relations: Inputs, shares: list[list[str]]) -> list[Packed]:
    """Helpers are kept a share ahead, and this process takes one whenever they are.

    The results are in the order of the shares, whoever worked them out.
    """
    processes = min(thread_count(), _MOST_PROCESSES)
    afresh = multiprocessing.get_context("spawn")  # a fork would copy DuckDB's threads and locks
    results: list[Future[Packed] | Packed] = []
    with ProcessPoolExecutor(max(processes - 1, 1), afresh, _prepare_helper) as helpers:
        for share in shares:
            tables, ahead = _cut(relations, share), 1 if share is shares[-1] else 2
            awaited = sum(isinstance(it, Future) and not it.done() for it in results)
            if awaited < ahead * (processes - 1):
                results.append(helpers.submit(_run, source, tables))
            else:
                results.append(_run(source, tables))
        return [it.result() if isinstance(it, Future) else it for it in results]


def _cut(relations: Inputs, populations: list[str]) -> dict[str, Any]:
    """`populations` are neighbours in sorted order, and a range lets DuckDB skip the others."""
    chosen = f"population between {literal(populations[0])} and {literal(populations[-1])}"
    return {
        name: (rows.filter(chosen) if "population" in rows.columns else rows).to_arrow_table()
        for name, rows in relations.items()
    }


def _run(source: str, tables: dict[str, Any]) -> Packed:
    """Run the model in dbt's file `source`, with these tables for the models that it refers to."""
    with duckdb.connect(config={"threads": 1}) as session:
        dbt = SimpleNamespace(
            ref=lambda name: session.from_arrow(tables[name]), config=lambda **_: None
        )
        model: Model = runpy.run_path(source)["model_as_written"]
        return packed(model(dbt, session))


def _prepare_helper() -> None:
    collect_seldom()
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """Or a command that was interrupted would leave its helpers waiting for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
