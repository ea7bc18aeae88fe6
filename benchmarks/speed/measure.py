"""Timing a command, and watching the memory of everything that it starts."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

CHECKOUT = Path(__file__).resolve().parents[2]
_SAMPLE_SECONDS = 0.05


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_gb: float


@dataclass(frozen=True)
class Result:
    measure: str
    value: float
    unit: str
    limit: float
    basis: str


def ratio(measure: str, top: float, bottom: float, limit: float, unit: str = "s") -> Result:
    return Result(measure, top / bottom, "times", limit, f"{top:.3g} {unit} / {bottom:.3g} {unit}")


def python(*arguments: object, checkout: Path = CHECKOUT) -> Cost:
    """Run Python once. The peak is the resident memory of it and its children, added together."""
    with tempfile.TemporaryFile() as output:
        began, peak = time.perf_counter(), 0
        process = psutil.Popen(
            [sys.executable, "-P", *map(str, arguments)],
            # An installed Kype does not compile its modules anew for each command.
            env={**os.environ, "PYTHONPATH": str(checkout), "PYTHONDONTWRITEBYTECODE": ""},
            stdout=output,
            stderr=output,
        )
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(_SAMPLE_SECONDS)
        seconds = time.perf_counter() - began
        if process.returncode:
            output.seek(0)
            sys.exit(output.read().decode(errors="replace"))
    return Cost(seconds, peak / 1e9)


def kype(*arguments: object, checkout: Path = CHECKOUT) -> Cost:
    return python("-m", "kype", *arguments, checkout=checkout)


def fastest(*arguments: object, runs: int = 10) -> float:
    """The best of several runs of a short Python command, in seconds."""
    times = []
    for _ in range(runs):
        began = time.perf_counter()
        subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, check=True)
        times.append(time.perf_counter() - began)
    return min(times)
