"""The `templates` command."""

from pathlib import Path
from typing import Annotated

import typer


def templates(
    directory: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write to.")],
) -> None:
    """Write an empty CSV for each record type, and one workbook with them all."""
    from kype.warehouse.reading.problems import counted
    from kype.warehouse.templates import write_templates

    written, kept = write_templates(directory)
    print(f"Wrote {counted(len(written), 'file')} to {directory}. Fill in those that you need.")
    if kept:
        print(f"Already there, and left untouched: {counted(len(kept), 'file')}.")
