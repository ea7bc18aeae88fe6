"""The `plan` command."""

from typing import TYPE_CHECKING, Annotated

import typer

from kype.warehouse.cli.tables import format_table

if TYPE_CHECKING:
    from kype.analytics.planning import Goal

_HEADERS = ("Mark", "Inspect", "Expected recaptures", "Chance of meeting the goal")
# Of the equal samples: fewer marks, for when marking is the dearer event, and more.
_MARKING_EFFORTS = (0.25, 0.5, 1, 2, 4)
_FEW_RECAPTURES = 7


def plan(
    run_size: Annotated[
        int, typer.Option(metavar="FISH", max=10**8, help="The run that you expect, in adults.")
    ],
    precision: Annotated[
        float, typer.Option(metavar="SHARE", help="How far off the estimate may be.")
    ] = 0.25,
    confidence: Annotated[
        float, typer.Option(metavar="SHARE", help="How often it must be that close.")
    ] = 0.95,
    marked: Annotated[
        int | None, typer.Option(metavar="FISH", help="The fish that you can mark.")
    ] = None,
    inspected: Annotated[
        int | None, typer.Option(metavar="FISH", help="The fish that you can inspect.")
    ] = None,
) -> None:
    """Say how many fish to mark and to inspect for a precision goal."""
    from kype.analytics.planning import Goal, chance_of_meeting

    try:
        goal = Goal(run_size, precision, confidence)
        plans = _plans(goal, marked, inspected)
    except ValueError as error:
        raise typer.BadParameter(f"{error}.") from error
    rows = [
        (
            f"{marks:,}",
            f"{inspections:,}",
            f"{marks * inspections / run_size:,.1f}",
            f"{chance_of_meeting(goal, marks, inspections):.1%}",
        )
        for marks, inspections in plans
    ]
    print(
        f"Goal: an estimate within {precision * 100:g}% of a run of {run_size:,}, "
        f"{confidence * 100:g}% of the time.\n"
    )
    print(format_table(_HEADERS, rows, right_aligned=range(len(_HEADERS))))
    print(
        "\nSample sizes follow Robson and Regier's approximation; the chance is exact.\n"
        "Count only marks that stay in the river. A stratified estimate needs more fish."
    )
    if any(marks * inspections < _FEW_RECAPTURES * run_size for marks, inspections in plans):
        print(f"With fewer than {_FEW_RECAPTURES} recaptures an estimate is biased: handle more.")


def _plans(goal: "Goal", marked: int | None, inspected: int | None) -> list[tuple[int, int]]:
    from kype.analytics.planning import check_sample, equal_samples, other_sample

    if marked is not None and inspected is not None:
        return [(check_sample(goal, marked), check_sample(goal, inspected))]
    if marked is not None:
        return [(marked, other_sample(goal, marked))]
    if inspected is not None:
        return [(other_sample(goal, inspected), inspected)]
    equal = equal_samples(goal)
    others = {round(equal * effort) for effort in _MARKING_EFFORTS} - {equal}
    plans = [(marks, other_sample(goal, marks)) for marks in others if 0 < marks < goal.run_size]
    return sorted([(equal, equal), *plans])
