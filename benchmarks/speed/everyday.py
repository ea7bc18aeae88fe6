"""A programme's daily work on a few thousand rows, against the first release doing the same."""

import io
import subprocess
import sys
import tarfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from benchmarks.speed import coast
from benchmarks.speed.measure import CHECKOUT, Cost, Result, kype, ratio

BASELINE = "b1c4914"  # release 0.1.0
ROUNDS = 5
_FIRST = "First `kype run` of a river's tagging season"
_MENDED = "The same after one file is mended"
_CHECK = "`kype check` of six rows"
_LIMITS = {_FIRST: 0.6, _MENDED: 0.5, _CHECK: 0.7}


def everyday(folder: Path) -> Iterator[Result]:
    baseline = unpack_baseline(folder / "baseline")
    if baseline is None:
        return
    sides = (CHECKOUT, baseline)
    for checkout in sides:  # fills the caches
        kype("build", "--db", folder / f"{checkout.name}.duckdb", checkout=checkout)
    pairs: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for number in range(ROUNDS):
        days = (_days_work(folder / f"day{number}-{side}", it) for side, it in enumerate(sides))
        # The two take turns at each piece of work, so that both meet the machine at one speed.
        for (work, ours), (_, theirs) in zip(*days, strict=True):
            pairs[work].append((ours.seconds, theirs.seconds))
    for work, limit in _LIMITS.items():
        now, then = map(min, zip(*pairs[work], strict=True))
        yield ratio(f"{work} / in 0.1.0", now, then, limit)


def _days_work(folder: Path, checkout: Path) -> Iterator[tuple[str, Cost]]:
    season = coast.write_years(folder / "season", 0, range(2020, 2021), coast.tagging)
    settings = {"population": coast.population_name(0), "species": "chinook"}
    pl.DataFrame([settings]).write_csv(season / "populations.csv")
    pl.read_csv(season / "marks.csv").head(6).write_csv(folder / "marks.csv")
    run = ("run", season, "--db", folder / "kype.duckdb")
    check = ("check", folder / "marks.csv", "--db", folder / "none.duckdb")

    yield _FIRST, kype(*run, checkout=checkout)
    yield _CHECK, kype(*check, checkout=checkout)
    carcasses = pl.read_csv(season / "recoveries.csv")
    carcasses[0, "length_mm"] += 10
    carcasses.write_csv(season / "recoveries.csv")
    yield _MENDED, kype(*run, checkout=checkout)
    yield _CHECK, kype(*check, checkout=checkout)


def unpack_baseline(folder: Path) -> Path | None:
    """Its code, which runs on the libraries that are installed now."""
    try:
        command = ["git", "archive", BASELINE]
        archive = subprocess.run(command, cwd=CHECKOUT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        print(
            f"The rows against 0.1.0 are not timed: they need commit {BASELINE}.", file=sys.stderr
        )
        return None
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder
