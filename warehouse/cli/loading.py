"""The commands that take files in and build the marts."""

from collections.abc import Callable
from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kype.warehouse.cli.common import DEFAULT_DB, Db
from kype.warehouse.errors import KypeError

if TYPE_CHECKING:
    from kype.warehouse.loading.load import Request


class DateOrder(StrEnum):
    MONTH_FIRST = "month-first"
    DAY_FIRST = "day-first"
    YEAR_FIRST = "year-first"


Paths = Annotated[
    list[Path], typer.Argument(metavar="PATH...", help="Files, or folders to search through.")
]
AsType = Annotated[
    str | None,
    typer.Option("--as", metavar="TYPE", help="The record type, if name and header do not tell."),
]
MapFile = Annotated[
    Path | None,
    typer.Option(
        "--map",
        metavar="FILE",
        help="A TOML mapping, or the name of one that comes with Kype. It is remembered.",
    ),
]
Population = Annotated[
    str | None, typer.Option(metavar="NAME", help="The population, for files that name none.")
]
Dates = Annotated[DateOrder | None, typer.Option(help="How to read a date such as 6/9/2020.")]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The text encoding, such as cp1252.")
]
Replace = Annotated[
    list[str] | None,
    typer.Option(metavar="LOAD", help="A load that these files supersede. May be repeated."),
]
AllowOverlap = Annotated[
    bool, typer.Option("--allow-overlap", help="Accept a file that looks like a copy of another.")
]
AllFindings = Annotated[
    bool, typer.Option("--all-findings", help="List every fault and warning, however many.")
]

_HELP = {
    "run": "Load files, build the marts and print the escapement table.",
    "load": "Validate files and store them, all or nothing.",
    "check": "Validate files against the warehouse, and store nothing.",
}


def _command(name: str) -> Callable[..., None]:
    """`run`, `load` and `check` take the same options, and differ in how far they go."""

    def command(
        paths: Paths,
        db: Db = DEFAULT_DB,
        as_type: AsType = None,
        map_file: MapFile = None,
        population: Population = None,
        dates: Dates = None,
        encoding: Encoding = None,
        replace: Replace = None,
        allow_overlap: AllowOverlap = False,
        all_findings: AllFindings = False,
    ) -> None:
        record_type = _known_type(as_type)
        from kype.warehouse.loading.load import Request
        from kype.warehouse.reading.results import ReadOptions

        options = ReadOptions(
            record_type=record_type,
            mapping=_mapping_text(map_file),
            population=population,
            date_order=dates.value if dates else None,
            encoding=encoding,
        )
        _carry_out(name, db, Request(paths, options, replace or (), allow_overlap), all_findings)

    command.__name__, command.__doc__ = name, _HELP[name]
    return command


run, load, check = _command("run"), _command("load"), _command("check")


def demo(
    db: Db = DEFAULT_DB,
    simulated: Annotated[
        bool, typer.Option("--simulated", help="Add a simulated river with every kind of record.")
    ] = False,
) -> None:
    """Run on the observations of five published agency reports."""
    from kype.warehouse.cli.escapement import year_from_its_index
    from kype.warehouse.loading.load import Request
    from kype.warehouse.project import PUBLISHED

    paths = [PUBLISHED]
    if simulated:
        from kype.warehouse.simulation import write_simulation

        paths.append(db.with_name(f"{db.name}.simulated"))
        write_simulation(paths[-1])
    _carry_out("run", db, Request(paths), all_findings=False)
    if filled := year_from_its_index(db, "salmon_river"):
        print(f"\n{filled}")


def build(
    db: Db = DEFAULT_DB,
    full: Annotated[
        bool, typer.Option("--full", help="Rebuild every population, not only those that changed.")
    ] = False,
) -> None:
    """Rebuild the marts from the stored records, and test them."""
    from kype.warehouse import operations
    from kype.warehouse.cli.terminal import TerminalProgress

    began = datetime.now(UTC)
    with TerminalProgress() as progress:
        operations.build(db, progress, full=full)
    print(f"Built the marts in {db}.")
    _say_what_moved(db, began)


def _say_what_moved(db: Path, began: datetime) -> None:
    from kype.warehouse.cli.changes_output import after_a_build

    if moved := after_a_build(db, since=began.replace(tzinfo=None)):
        print(f"\n{moved}")


def _known_type(name: str | None) -> str | None:
    from kype.expectations.records import RECORD_TYPES

    spelled = name.strip().lower().replace("-", "_") if name is not None else None
    if spelled is not None and spelled not in RECORD_TYPES:
        known = ", ".join(sorted(RECORD_TYPES))
        raise typer.BadParameter(f'"{name}" is not one of {known}.', param_hint="--as")
    return spelled


def _mapping_text(path: Path | None) -> str | None:
    if path is None:
        return None
    from kype.warehouse.reading.files import mapping_text
    from kype.warehouse.reading.mapping import named

    if not path.is_file() and str(path) in named.NAMES:
        return named.mapping_for(str(path))
    if not path.exists() and not path.suffix:
        raise KypeError(f"{path} is no file, nor one of Kype's mappings: {', '.join(named.NAMES)}.")
    return mapping_text(path)


def _carry_out(name: str, db: Path, request: "Request", all_findings: bool) -> None:
    from kype.warehouse import operations
    from kype.warehouse.cli.escapement import escapement_table
    from kype.warehouse.cli.outcome import outcome_text
    from kype.warehouse.cli.terminal import TerminalProgress
    from kype.warehouse.loading.load import RefusalError

    began = datetime.now(UTC)
    try:
        with TerminalProgress() as progress:
            outcome = getattr(operations, name)(db, request, progress)
    except RefusalError as refusal:
        if all_findings:
            raise KypeError(refusal.message(most=None)) from refusal
        raise
    print(outcome_text(outcome, stored=name != "check", all_findings=all_findings))
    if name == "run":
        loaded = {population for load in outcome.added for population in load.populations}
        print(f"\n{escapement_table(db, loaded)}")
        _say_what_moved(db, began)
    elif name == "load" and outcome.changed_ledger:
        print("Run `kype build` to update the marts.")
