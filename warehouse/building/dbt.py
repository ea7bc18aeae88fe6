"""Running dbt in a process of its own, which gets ready while the files are read."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, NamedTuple

from kype.warehouse.building.fingerprint import code_fingerprint
from kype.warehouse.errors import KypeError
from kype.warehouse.progress import Progress
from kype.warehouse.storage.connection import identifier, memory_limit, thread_count

_COMPLAINTS_SHOWN = 40
_BUILD = [
    *("build", "--no-write-json", "--no-populate-cache"),
    # Unit tests are for those who change the models. The other two run as one: see test_together.
    *("--exclude", "test_type:unit", "test_name:one_row_per", "test_name:sound_numbers"),
]


class Table(NamedTuple):
    schema: str
    name: str

    def __str__(self) -> str:
        return f"{identifier(self.schema)}.{identifier(self.name)}"


@dataclass(frozen=True)
class Dbt:
    """A running `worker`."""

    target: Path  # the folder of dbt's output
    _commands: IO[str]
    _replies: IO[str]

    def build(
        self, working_copy: Path, progress: Progress, select: Sequence[str] = ()
    ) -> list[Table]:
        """Build and test the selected models, or all, and name the tables that were made."""
        selection = ["--select", *select] if select else []
        return self.run(working_copy.parent, [*_BUILD, *selection], progress)

    def run(self, folder: Path, arguments: list[str], progress: Progress) -> list[Table]:
        """Run one command on the file in `folder` that is named as the working copy is."""
        command = json.dumps({"folder": str(folder.resolve()), "arguments": arguments})
        with suppress(OSError):  # a worker that has ended has left the reason among its replies
            print(command, file=self._commands, flush=True)
        complaints = []
        for reply in map(_decoded, self._replies):
            if reply.get("succeeded"):
                return [Table(*table) for table in reply["tables"]]
            if "succeeded" in reply:
                break
            if "detail" in reply:
                progress.detail(reply["detail"])
            else:
                complaints.append(reply["complaint"])
        said = "\n".join(complaints[-_COMPLAINTS_SHOWN:])
        raise KypeError(f"The build failed, and the warehouse is as it was.\n{said}")


@contextmanager
def start_dbt(working_copy: Path) -> Iterator[Dbt]:
    target = working_copy.parent / "target"
    target.mkdir(exist_ok=True)
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", "kype.warehouse.building.worker", target.resolve()],
        env=_environment(working_copy),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    assert process.stdin
    assert process.stdout
    try:
        yield Dbt(target, process.stdin, process.stdout)
    finally:
        process.kill()  # between commands it holds no file, and a polite exit takes a second
        with suppress(OSError):
            process.communicate()


def run_dbt(working_copy: Path, arguments: list[str], progress: Progress) -> Path:
    """Run one dbt command on a working copy, and give the folder of dbt's output."""
    with start_dbt(working_copy) as dbt:
        dbt.run(working_copy.parent, arguments, progress)
    return dbt.target


def _environment(working_copy: Path) -> dict[str, str]:
    # The user's own dbt settings are meant for their own projects.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    return inherited | {
        "DO_NOT_TRACK": "1",
        "PYTHONUTF8": "1",
        # The matrices are tiny, and idle BLAS threads spin on cores that DuckDB needs.
        "OPENBLAS_NUM_THREADS": "1",
        "KYPE_DB": working_copy.name,
        "KYPE_CODE_FINGERPRINT": code_fingerprint(),
        "KYPE_FSYNC_MODE": "none",  # as in `connect_for_writing`
        "KYPE_THREADS": str(thread_count()),
        "KYPE_MEMORY_LIMIT": memory_limit(),
    }


def _decoded(line: str) -> dict[str, Any]:
    """Anything that is not a reply, such as a library's warning, is kept in case of failure."""
    with suppress(ValueError):
        if line.startswith('{"'):
            return dict(json.loads(line))
    return {"complaint": line.rstrip()}
