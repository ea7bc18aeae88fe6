"""Starting the process in which dbt runs. It imports little, so that it can be done first."""

import atexit
import os
import subprocess
import sys

_started_early: list[subprocess.Popen[str]] = []


def start_early() -> None:
    """For a command that will build: importing dbt takes as long as all that comes before that."""
    process = _start()
    atexit.register(process.kill)
    _started_early.append(process)


def worker_process() -> subprocess.Popen[str]:
    return _started_early.pop() if _started_early else _start()


def _start() -> subprocess.Popen[str]:
    # The user's own dbt settings are meant for their own projects.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    # The matrices are tiny, and idle BLAS threads spin on cores that DuckDB needs.
    own = {"DO_NOT_TRACK": "1", "PYTHONUTF8": "1", "OPENBLAS_NUM_THREADS": "1"}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "kype.warehouse.building.worker"],
        env=inherited | own,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
