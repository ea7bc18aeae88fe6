"""The process in which dbt runs: a JSON line in for each command, JSON lines out as it goes.

It parses the project before each command, while its parent is still reading files. A parse serves
one command only, because dbt leaves out a model's ephemeral inputs when it compiles it twice.
"""

import json
import os
import shutil
import sys
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any

from kype.warehouse.building.cache import cached, draft_of
from kype.warehouse.building.python314 import adapt_dbt
from kype.warehouse.project import PROJECT
from kype.warehouse.startup import collect_seldom

_PARSE = "partial_parse.msgpack"


def main(target: Path) -> None:
    collect_seldom()
    adapt_dbt()
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    with suppress(OSError):  # dbt checks the cached parse against the project
        shutil.copyfile(cached(_PARSE), target / _PARSE)
    manifest = _parse(target)
    with suppress(OSError), draft_of(cached(_PARSE)) as draft:
        shutil.copyfile(target / _PARSE, draft)
    for command in map(json.loads, sys.stdin):
        # The file is named by its folder, since another path in profiles.yml needs a new parse.
        with chdir(command["folder"]):
            outcome = _invoke(command["arguments"], target, manifest)
            # Otherwise the file stays locked.
            DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]
        nodes = [result.node for result in getattr(outcome.result, "results", ())]
        tables = [(it.schema, it.alias) for it in nodes if it.resource_type in ("model", "seed")]
        _reply(succeeded=outcome.success, tables=tables)
        manifest = _parse(target)


def _parse(target: Path) -> Any:
    return _invoke(["parse", "--no-write-json"], target).result or sys.exit(1)


def _invoke(arguments: list[str], target: Path, manifest: Any = None) -> Any:
    from dbt.cli.main import dbtRunner

    outcome = dbtRunner(manifest, callbacks=[_relay]).invoke(
        [
            *arguments,
            *("--project-dir", str(PROJECT), "--profiles-dir", str(PROJECT)),
            *("--target-path", str(target), "--log-path", str(target)),
            *("--log-level", "none", "--log-level-file", "none", "--no-use-colors"),
        ]
    )
    if outcome.exception:
        _reply(complaint=str(outcome.exception))
    return outcome


def _relay(event: Any) -> None:
    if event.info.name == "LogStartLine":
        node = event.data
        _reply(detail=f"{node.index} of {node.total}: {node.node_info.node_name}")
    # A line for each model that a failure held up would bury the failure.
    elif event.info.level == "error" and event.info.name != "LogSkipBecauseError":
        _reply(complaint=event.info.msg)


def _reply(**message: object) -> None:
    try:
        sys.stdout.write(json.dumps(message) + "\n")
        sys.stdout.flush()
    except OSError:  # the parent was killed, so nobody wants the work
        os._exit(1)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
