"""The `docs` command."""

from pathlib import Path
from typing import Annotated

import typer

from kype.warehouse.cli.common import DEFAULT_DB, Db, reading


def docs(
    out: Annotated[Path, typer.Option(metavar="FILE", help="The page to write.")] = Path(
        "kype-docs.html"
    ),
    db: Db = DEFAULT_DB,
) -> None:
    """Write an offline page of dbt's lineage and column docs."""
    if out.suffix.lower() not in (".html", ".htm") or out.is_dir():
        raise typer.BadParameter(f'"{out}" is not a file ending in .html.', param_hint="--out")
    from kype.warehouse.export.lineage import write_lineage
    from kype.warehouse.terminal import TerminalProgress

    with reading(db), TerminalProgress() as progress:
        write_lineage(db, out, progress)
    print(f"Wrote {out}. Open it in a browser.")
