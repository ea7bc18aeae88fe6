"""The `suites` command."""

from pathlib import Path
from typing import Annotated

import typer


def suites(
    directory: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write to.")],
) -> None:
    """Write each record type's Great Expectations suite, to add your own rules to."""
    from kype.expectations.own.suites import starter_suite
    from kype.expectations.records import RECORD_TYPES
    from kype.warehouse.reading.problems import counted

    directory.mkdir(parents=True, exist_ok=True)
    paths = [directory / f"{name}.json" for name in RECORD_TYPES]
    missing = [path for path in paths if not path.exists()]
    for path in missing:
        path.write_text(starter_suite(RECORD_TYPES[path.stem]), encoding="utf-8")
    print(
        f"Wrote {counted(len(missing), 'suite')} to {directory}. Add your rules to one, and give "
        "it to `kype run` as you would a file of records."
    )
    if kept := len(paths) - len(missing):
        print(f"Already there, and left untouched: {counted(kept, 'file')}.")
