"""What is measured. Each study works in an empty folder."""

import json
import os
import statistics
import sys
import timeit
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.speed import coast
from benchmarks.speed.everyday import everyday
from benchmarks.speed.measure import Cost, Result, fastest, kype, python, ratio
from benchmarks.speed.pages import pages
from kype.analytics.mark_recapture.darroch import darroch
from kype.analytics.mark_recapture.strata import Table

POPULATIONS = 250

_COPY = """
import duckdb, os, sys
os.chdir(sys.argv[1])
with duckdb.connect("../copy.duckdb") as connection:
    for name in ("marks", "recoveries"):
        connection.execute(f"create table {name} as from read_csv('*/{name}.csv')")
"""


def tagging(folder: Path) -> Iterator[Result]:
    tenth, whole = _coasts(folder, coast.tagging)
    small, db = _run(tenth), whole.with_suffix(".duckdb")
    # Shared cores change speed within a minute, so the copy is timed on both sides of the run.
    before, large, after = _copies(whole), _run(whole), _copies(whole)
    copy = statistics.median([*before, *after])
    yield ratio("`kype run` on 10 million fish / DuckDB copying the CSVs", large.seconds, copy, 12)
    size = f"the warehouse file is {db.stat().st_size / 1e9:.2f} GB"
    yield Result("Its peak memory", large.peak_gb, "GB", 1.8, size)
    yield ratio("Its time / that on 1 million", large.seconds, small.seconds, 10)

    year = coast.write_years(folder / "next", 0, range(2021, 2022), coast.tagging)
    added = kype("run", year, "--db", db)
    yield ratio("Adding one population-year / the first run", added.seconds, large.seconds, 0.5)

    bare = fastest("-c", "import duckdb")
    sql = "select basin, sum(estimate) from marts.escapement group by all"
    for name, arguments in {"query": ["query", sql, "--db", db], "--help": ["--help"]}.items():
        seconds = fastest("-m", "kype", *arguments)
        yield ratio(f"`kype {name}` / importing duckdb", seconds, bare, 4)


def _copies(files: Path) -> list[float]:
    seconds = []
    for _ in range(3):
        files.with_name("copy.duckdb").unlink(missing_ok=True)
        seconds.append(python("-c", _COPY, files).seconds)
    return seconds


def growth(rows: str, maker: coast.Maker, folder: Path) -> Iterator[Result]:
    small, large = map(_run, _coasts(folder, maker))
    yield ratio(f"Time on {rows} / that on a tenth", large.seconds, small.seconds, 10)
    yield ratio("Its peak memory / that on a tenth", large.peak_gb, small.peak_gb, 10, "GB")


def darroch_fit(_: Path) -> Iterator[Result]:
    reference = os.environ.get("KYPE_REFERENCE_DATA")
    if not reference:
        print("The Darroch fit is not timed: KYPE_REFERENCE_DATA is not set.", file=sys.stderr)
        return
    cases = json.loads(Path(reference, "reference", "mark_recapture.json").read_bytes())
    tables = [
        Table(*(np.array(case[part], float) for part in ("released", "recaptured", "unmarked")))
        for case in cases["stratified"]
        if case["use"] == "match"
    ]
    times = [1000 * min(timeit.repeat(partial(darroch, it), number=10)) / 10 for it in tables]
    basis = f"mean of {len(tables)} published tables; the slowest takes {max(times):.2g} ms"
    yield Result("A Darroch fit with its SE", float(np.mean(times)), "ms", 3, basis)


def _coasts(folder: Path, maker: coast.Maker) -> tuple[Path, Path]:
    """The files of a tenth of the coast, and of the whole."""
    kype("build", "--db", folder / "empty.duckdb")  # so that neither pays for dbt's first parse
    return (
        coast.write_coast(folder / "tenth", POPULATIONS // 10, maker),
        coast.write_coast(folder / "whole", POPULATIONS, maker),
    )


def _run(files: Path) -> Cost:
    return kype("run", files, "--db", files.with_suffix(".duckdb"))


STUDIES = {
    "everyday": everyday,
    "tagging": tagging,
    "darroch": darroch_fit,
    "pages": pages,
    "surveys": partial(growth, "500,000 survey visits", coast.surveys),
    "creel": partial(growth, "a million interviews", coast.creel),
}
