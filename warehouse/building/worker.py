"""The process in which dbt runs: a JSON line in for each command, JSON lines out as it goes.

The first line says where it is to work. It then parses the project, while its parent is still
reading files. An empty command asks for the graph of the models.
"""

import json
import os
import shutil
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any, TextIO

from kype.warehouse.building.cache import cached, draft_of
from kype.warehouse.building.python314 import adapt_dbt
from kype.warehouse.building.shortcuts import take_shortcuts
from kype.warehouse.project import PROJECT
from kype.warehouse.startup import collect_seldom, collector_paused

_PARSE_CACHE = "partial_parse.msgpack"
# Imported while there is nothing else to do, and not in the middle of the build.
_USED_BY_MODELS = ("polars", "pyarrow", "scipy.special")


class _Worker:
    def __init__(self, replies: TextIO) -> None:
        adapt_dbt()
        from dbt.cli.main import dbtRunner

        take_shortcuts()
        self._target = Path()
        self._replies = replies
        self._runner = dbtRunner(callbacks=[self._relay])

    def parse(self, target: str, environment: dict[str, str]) -> bool:
        self._target = Path(target)
        os.chdir(self._target.parent)
        os.environ.update(environment)
        cache, parse = cached(_PARSE_CACHE), self._target / _PARSE_CACHE
        with suppress(OSError):  # dbt checks the cached parse against the project
            shutil.copyfile(cache, parse)
        parsed = self._invoke(["parse", "--no-write-json"])
        if parsed.success:
            self._runner.manifest = parsed.result
            with suppress(OSError), draft_of(cache) as draft:
                shutil.copyfile(parse, draft)
        return bool(parsed.success)

    def run(self, folder: str, arguments: list[str]) -> None:
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager

        os.chdir(folder)
        outcome = self._invoke(arguments)
        # Otherwise the file stays locked.
        DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]
        nodes = [result.node for result in getattr(outcome.result, "results", ())]
        tables = [(it.schema, it.alias) for it in nodes if it.resource_type in ("model", "seed")]
        self._reply(succeeded=outcome.success, tables=tables)
        self._forget_compiled()

    def describe_models(self) -> None:
        assert self._runner.manifest
        models = {
            node.name: (
                [_name_of(parent) for parent in node.depends_on_nodes],
                None if node.is_ephemeral_model else (node.schema, node.alias),
            )
            for node in self._runner.manifest.nodes.values()
            if node.unique_id.startswith("model.")
        }
        self._reply(succeeded=True, models=models)

    def _forget_compiled(self) -> None:
        """Or a model that runs a second time is left without the ephemeral models that it reads."""
        assert self._runner.manifest
        for node in self._runner.manifest.nodes.values():
            if getattr(node, "compiled", False):
                vars(node).update(compiled=False, extra_ctes=[], extra_ctes_injected=False)

    def _invoke(self, arguments: list[str]) -> Any:
        result = self._runner.invoke(
            [
                *arguments,
                *("--project-dir", str(PROJECT), "--profiles-dir", str(PROJECT)),
                *("--target-path", str(self._target), "--log-path", str(self._target)),
                *("--log-level", "none", "--log-level-file", "none", "--no-use-colors"),
            ]
        )
        if result.exception:
            self._reply(complaint=str(result.exception))
        return result

    def _relay(self, event: Any) -> None:
        if event.info.name == "LogStartLine":
            node = event.data
            self._reply(detail=f"{node.index} of {node.total}: {node.node_info.node_name}")
        # A line for each model that a failure held up would bury the failure.
        elif event.info.level == "error" and event.info.name != "LogSkipBecauseError":
            self._reply(complaint=event.info.msg)

    def _reply(self, **message: object) -> None:
        try:
            self._replies.write(json.dumps(message) + "\n")
            self._replies.flush()
        except OSError:  # the parent was killed, so nobody wants the work
            os._exit(1)


def _name_of(unique_id: str) -> str:
    """As a selector names it: `marks` for the model, and `source:raw.marks` for its source."""
    kind, _project, name = unique_id.split(".", 2)
    return f"source:{name}" if kind == "source" else name


def main() -> None:
    collect_seldom()
    with collector_paused():
        worker = _Worker(sys.stdout)
        setting = sys.stdin.readline()
        if not (setting and worker.parse(**json.loads(setting))):
            sys.exit(1)
        for library in _USED_BY_MODELS:
            import_module(library)
    for line in sys.stdin:
        if command := json.loads(line):
            worker.run(**command)
        else:
            worker.describe_models()


if __name__ == "__main__":
    main()
