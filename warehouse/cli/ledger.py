"""The commands that list and withdraw loads."""

from typing import Annotated

import typer

from kype.warehouse.cli.common import DEFAULT_DB, Db, opened


def loads(db: Db = DEFAULT_DB) -> None:
    """List every load, with those that were replaced or withdrawn."""
    from kype.warehouse.cli.tables import format_table
    from kype.warehouse.storage.ledger import holding, shown_path

    with opened(db) as warehouse:
        entries = warehouse.loads().drop("populations").rows()
    rows = [
        [str(number), status, f"{at:%Y-%m-%d %H:%M}", f"{count:,}", holding(kinds), shown_path(p)]
        for number, status, at, count, kinds, p in entries
    ]
    headers = ("Load", "Status", "Loaded (UTC)", "Rows", "Records", "File")
    print(format_table(headers, rows, right_aligned=(0, 3)) if rows else "Nothing is loaded.")


def unload(
    names: Annotated[
        list[str], typer.Argument(metavar="LOAD...", help="A load's number, its file, or a folder.")
    ],
    db: Db = DEFAULT_DB,
) -> None:
    """Withdraw a load. Its rows stop counting, and stay in raw as history."""
    from kype.warehouse.storage.ledger import shown_path

    with opened(db) as warehouse:
        withdrawn = warehouse.unload(names)
    for load in withdrawn:
        print(f"Withdrew load {load.load_id}: {shown_path(load.path)}")
    print("Run `kype build` to update the marts.")
