"""The page of a check, load or other long work: its progress, then its faults or its changes."""

from collections.abc import Callable

from flask import Blueprint, abort, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from kype.warehouse.loading.load import Outcome
from kype.warehouse.loading.messages import count_faults
from kype.warehouse.report import changes as wording
from kype.warehouse.workbench.bench import current_bench
from kype.warehouse.workbench.changes import changes_since, last_build, unestimated
from kype.warehouse.workbench.faults import causes, reworded
from kype.warehouse.workbench.jobs import Job

pages = Blueprint("jobs", __name__)


def to_job(job: Job) -> ResponseReturnValue:
    return redirect(url_for("jobs.job_page", number=job.number), 303)


def start_change(title: str, work: Callable[[Job], Outcome | None]) -> ResponseReturnValue:
    bench = current_bench()

    def with_changes(job: Job) -> Outcome | None:
        before = last_build(bench.db)
        outcome = work(job)
        if not job.asks:
            job.changes = changes_since(bench.db, before)
            job.unestimated = unestimated(bench.db, outcome.added) if outcome else []
            job.questions = len(bench.questions())
        return outcome

    return to_job(bench.jobs.start(title, with_changes))


@pages.get("/work/<int:number>")
def job_page(number: int) -> str:
    bench = current_bench()
    job = bench.jobs.by_number.get(number) or abort(404)
    has_ended = job.ended.is_set()
    findings = job.outcome.warnings if job.outcome else job.faults
    return render_template(
        "job.html",
        job=job,
        wording=wording,
        has_ended=has_ended,
        fault_count=None if job.faults is None else count_faults(job.faults),
        causes=[] if findings is None else causes(findings),
        notes=[reworded(bench.tray.plain(note)) for note in job.notes],
        waiting={str(file.path): file for file in bench.tray.files},
    )
