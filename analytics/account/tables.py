"""Every year's account as one frame, whose `part` says what a row is."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from kype.analytics.account.account import Account, account_for
from kype.analytics.account.inputs import Tables, years_of
from kype.analytics.account.records import Candidate, Removal
from kype.analytics.cautions import CAUTIONS, to_cell
from kype.analytics.figure import columns, total
from kype.analytics.frames import Row, in_parts
from kype.analytics.precision import precision_of
from kype.analytics.seasons.judge import DECLARED_UNFINISHED

_TEXT = ("population", "method", "status", "reason", "explanation", "objection", "kind", "source")
_FLAGS = ("recommended", "chosen", "meets_precision_standard", "meets_cv_standard", "goal_met")
_FIGURES = ("estimate", "terminal_run", "removed", "exploitation_rate")
_NUMBERS = ("cv", "relative_precision", "escapement_goal", "whole_run", "caught")
SCHEMA = {
    **dict.fromkeys(_TEXT, pl.String),
    "run_year": pl.Int64,
    "cautions": CAUTIONS,
    **dict.fromkeys(_FLAGS, pl.Boolean),
    **{column: pl.Float64 for name in _FIGURES for column in columns(None, name)},
    **dict.fromkeys(_NUMBERS, pl.Float64),
}


def account_table(tables: Tables, index_years: pl.DataFrame) -> pl.DataFrame:
    """A row for each `candidate`, each year's `escapement` and `run`, and each kind of `removal`.

    `index_years` are the candidates that calibration gives. A `run` row has the escapement in
    method, estimate and se.
    """
    shared = [name for name in tables.candidates.columns if name in index_years.columns]
    candidates = pl.concat([tables.candidates, index_years.select(shared)], how="diagonal_relaxed")
    parts: dict[str, list[Row]] = {"candidate": [], "escapement": [], "run": [], "removal": []}
    for population, years in years_of(replace(tables, candidates=candidates)).items():
        for run_year, account in account_for(years).items():
            for part, row in _rows(account):
                parts[part].append({"population": population, "run_year": run_year, **row})
    return in_parts(parts, SCHEMA)


def _rows(account: Account) -> Iterator[tuple[str, Row]]:
    if account.choice is None and not account.removals:
        return
    if choice := account.choice:
        for one in account.candidates:
            is_recommended = one.method == choice.recommended.method
            marks = {"recommended": is_recommended, "chosen": one is choice.chosen}
            yield "candidate", {**_candidate(one), **marks, "objection": one.objection}
        precision = precision_of(choice.chosen.fish, choice.chosen.is_whole)
        yield (
            "escapement",
            {
                **_candidate(choice.chosen),
                **precision._asdict(),
                "explanation": f"{choice.explanation} {precision.remark or ''}".strip(),
                "escapement_goal": account.year.goal,
            },
        )
    yield "run", _run(account)
    for kind in sorted({one.kind for one in account.removals}):
        of_kind = [one for one in account.removals if one.kind == kind]
        yield "removal", _removal(of_kind, account.year.complete)


def _candidate(one: Candidate) -> Row:
    return {
        "method": one.method,
        "status": one.status,
        "reason": one.reason,
        "cautions": to_cell(one.cautions if one.fish else ()),
        **columns(one.fish),
    }


def _run(account: Account) -> Row:
    run, best = account.run, account.escapement
    spawners = best.fish if best else None
    status = "partial" if run.reason else "estimated"
    return {
        "method": best and best.method,
        "status": status if spawners or run.terminal_run else "not_estimable",
        "reason": run.reason,
        "cautions": to_cell(run.cautions),
        **columns(spawners),
        **columns(run.terminal_run, "terminal_run"),
        **columns(run.removed, "removed"),
        **columns(run.exploitation_rate, "exploitation_rate"),
        "escapement_goal": account.year.goal if best else None,
        "goal_met": account.goal_met,
        "whole_run": run.terminal_run.value if run.terminal_run and run.is_whole else None,
        "caught": run.caught,
    }


def _removal(of_kind: Sequence[Removal], complete: bool | None) -> Row:
    fish, source = total(one.fish for one in of_kind), of_kind[0].source
    reason = None
    if fish is None and source == "creel":
        reason = "The creel survey gave no estimate, and nothing else gives the sport catch."
    elif fish is None:
        reason = "A removal of this kind is recorded without a count."
    elif complete is False:
        reason = DECLARED_UNFINISHED
    elif any(one.is_partial for one in of_kind):
        reason = "This covers only part of the season or of the river."
    return {
        "kind": of_kind[0].kind,
        "source": source,
        "status": "not_estimable" if fish is None else "partial" if reason else "estimated",
        "reason": reason,
        "cautions": to_cell(caution for one in of_kind for caution in one.cautions),
        # A count that is taken as exact has no known error.
        **(columns(fish, "removed") if fish and fish.se else {"removed": fish and fish.value}),
    }
