"""Timing a command, and watching the memory of everything that it starts."""

import os
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass

import psutil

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


def ratio(measure: str, top: float, bottom: float, limit: float) -> Result:
    return Result(measure, top / bottom, "times", limit, f"{top:.3g} s / {bottom:.3g} s")


def python(*arguments: object, **environment: str) -> Cost:
    """Run Python once. The peak is the resident memory of it and its children, added together."""
    with tempfile.TemporaryFile() as output:
        began, peak = time.perf_counter(), 0
        process = psutil.Popen(
            [sys.executable, *map(str, arguments)],
            # An installed Kype does not compile its modules anew for each command.
            env={**os.environ, **environment, "PYTHONDONTWRITEBYTECODE": ""},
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


def kype(*arguments: object) -> Cost:
    return python("-m", "kype", *arguments)
