"""Running dbt in a process of its own, which starts early and frees its memory when it ends."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, NamedTuple

from kype.warehouse.building.fingerprint import code_fingerprint
from kype.warehouse.building.launch import worker_process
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


class Model(NamedTuple):
    parents: list[str]  # models, seeds, and sources as `source:raw.marks`
    table: Table | None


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
        _send(self._commands, folder=str(folder), arguments=arguments)
        return [Table(*table) for table in self._outcome(progress)["tables"]]

    def models(self, progress: Progress) -> dict[str, Model]:
        _send(self._commands)
        return {
            name: Model(parents, table and Table(*table))
            for name, (parents, table) in self._outcome(progress)["models"].items()
        }

    def _outcome(self, progress: Progress) -> dict[str, Any]:
        complaints = []
        for reply in map(_decoded, self._replies):
            if reply.get("succeeded"):
                return reply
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
    process = worker_process()
    assert process.stdin
    assert process.stdout
    try:
        _send(process.stdin, target=str(target), environment=_environment(working_copy))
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
    return {
        "KYPE_DB": working_copy.name,
        "KYPE_CODE_FINGERPRINT": code_fingerprint(),
        "KYPE_FSYNC_MODE": "none",  # as in `connect_for_writing`
        "KYPE_THREADS": str(thread_count()),
        "KYPE_MEMORY_LIMIT": memory_limit(),
    }


def _send(commands: IO[str], **message: object) -> None:
    with suppress(OSError):  # a worker that has ended has left the reason among its replies
        print(json.dumps(message), file=commands, flush=True)


def _decoded(line: str) -> dict[str, Any]:
    """Anything that is not a reply, such as a library's warning, is kept in case of failure."""
    with suppress(ValueError):
        if line.startswith('{"'):
            return dict(json.loads(line))
    return {"complaint": line.rstrip()}
