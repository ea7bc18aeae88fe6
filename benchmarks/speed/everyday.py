"""A programme's daily work on a few thousand rows, against the first release doing the same."""

import io
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from benchmarks.speed import coast
from benchmarks.speed.measure import CHECKOUT, Cost, Result, kype, ratio

BASELINE = "b1c4914"  # release 0.1.0
ROUNDS = 5
_LIMITS = {
    "First `kype run` of a river's tagging season": 0.6,
    "The same after one file is mended": 0.5,
    "`kype check` of six rows": 0.7,
}


def everyday(folder: Path) -> Iterator[Result]:
    baseline = unpack_baseline(folder / "baseline")
    if baseline is None:
        return
    rounds: dict[Path, list[list[Cost]]] = {CHECKOUT: [], baseline: []}
    for checkout in rounds:  # fills the caches
        kype("build", "--db", folder / f"{checkout.name}.duckdb", checkout=checkout)
    for number in range(ROUNDS):
        for side, (checkout, costs) in enumerate(rounds.items()):
            costs.append(_days_work(folder / f"day{number}-{side}", checkout))
    ours, theirs = (
        [min(cost.seconds for cost in tries) for tries in zip(*costs, strict=True)]
        for costs in rounds.values()
    )
    for (work, limit), now, then in zip(_LIMITS.items(), ours, theirs, strict=True):
        yield ratio(f"{work} / in 0.1.0", now, then, limit)


def _days_work(folder: Path, checkout: Path) -> list[Cost]:
    """One cost for each of `_LIMITS`."""
    season = coast.write_years(folder / "season", 0, range(2020, 2021), coast.tagging)
    settings = {"population": coast.population_name(0), "species": "chinook"}
    pl.DataFrame([settings]).write_csv(season / "populations.csv")
    pl.read_csv(season / "marks.csv").head(6).write_csv(folder / "marks.csv")
    run = ("run", season, "--db", folder / "kype.duckdb")

    first = kype(*run, checkout=checkout)
    carcasses = pl.read_csv(season / "recoveries.csv")
    carcasses[0, "length_mm"] += 10
    carcasses.write_csv(season / "recoveries.csv")
    mended = kype(*run, checkout=checkout)
    check = kype("check", folder / "marks.csv", "--db", folder / "none.duckdb", checkout=checkout)
    return [first, mended, check]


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
