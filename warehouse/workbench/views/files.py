"""The first page: dropping files in, and checking and loading those that wait."""

from dataclasses import replace

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from kype.warehouse.errors import KypeError
from kype.warehouse.loading.load import Outcome, Request
from kype.warehouse.project import PUBLISHED, TUTORIAL_WORKBOOK
from kype.warehouse.workbench.bench import current_bench
from kype.warehouse.workbench.faults import early_findings
from kype.warehouse.workbench.jobs import Job
from kype.warehouse.workbench.pointing import Choice, with_choice
from kype.warehouse.workbench.tray import Tray, Waiting
from kype.warehouse.workbench.views.jobs import start_change, to_job

pages = Blueprint("files", __name__)

_FILES_PREVIEWED = 30


def waiting_file(number: int) -> Waiting:
    return next((it for it in current_bench().tray.files if it.number == number), None) or abort(
        404
    )


def _lacks_a_population(file: Waiting) -> bool:
    found = (it for sheet in file.preview.sheets for it in sheet.findings)
    return any((it.check, it.column) == ("missing_column", "population") for it in found)


@pages.get("/")
def home(notes: list[str] | None = None) -> str:
    bench = current_bench()
    files = bench.tray.files
    findings = {file.number: early_findings(file) for file in files[:_FILES_PREVIEWED]}
    return render_template(
        "files.html",
        files=files,
        faults={number: found.filter(severity="error") for number, found in findings.items()},
        lack_a_population=sum(map(_lacks_a_population, files[:_FILES_PREVIEWED])),
        loads=bench.loads(),
        notes=notes or [],
    )


@pages.post("/")
def drop() -> ResponseReturnValue:
    bench = current_bench()
    uploads = [(it.filename, it.stream) for it in request.files.getlist("files") if it.filename]
    if not uploads:
        raise KypeError("No file came. Choose one or more, or a folder that has some.")
    with bench.jobs.idle():
        notes = bench.tray.drop(uploads, bench.loads())
    return home(notes)


@pages.post("/tutorial")
def tutorial() -> ResponseReturnValue:
    bench = current_bench()
    with bench.jobs.idle(), TUTORIAL_WORKBOOK.open("rb") as workbook:
        bench.tray.drop([(TUTORIAL_WORKBOOK.name, workbook)], bench.loads())
    return redirect(url_for(".home"), 303)


@pages.post("/demo")
def demo() -> ResponseReturnValue:
    warehouse = current_bench().warehouse
    return start_change("Load the demo", lambda _: warehouse.run(PUBLISHED))


@pages.post("/files/population")
def name_population() -> ResponseReturnValue:
    bench = current_bench()
    with bench.jobs.idle():
        choice = Choice("population", request.form["population"])
        bench.tray.keep(
            with_choice(file, choice) if _lacks_a_population(file) else file
            for file in bench.tray.files
        )
    return redirect(url_for(".home"), 303)


@pages.post("/files/<int:number>/replaces")
def replaces(number: int) -> ResponseReturnValue:
    bench = current_bench()
    with bench.jobs.idle():
        file = waiting_file(number)
        load = next((it for it in bench.loads() if str(it.load_id) == request.form["value"]), None)
        chosen = bench.tray.superseding(file, load) if load else replace(file, replaces=None)
        bench.tray.update(chosen)
    return home()


@pages.post("/files/remove")
@pages.post("/files/<int:number>/remove")
def remove(number: int | None = None) -> ResponseReturnValue:
    bench = current_bench()
    with bench.jobs.idle():
        files = bench.tray.files if number is None else [waiting_file(number)]
        if files:
            bench.tray.remove(files, bench.loads())
    return redirect(url_for(".home"), 303)


@pages.post("/check")
def check() -> ResponseReturnValue:
    bench = current_bench()

    def work(job: Job) -> Outcome:
        _look_over(bench.tray, asked, job)
        return bench.warehouse.check(asked)

    with bench.jobs.idle():
        asked = bench.tray.request(bench.loads(), "allow_overlap" in request.form)
        return to_job(bench.jobs.start("Check the files", work, stores=False))


@pages.post("/load")
def load() -> ResponseReturnValue:
    bench, agreed = current_bench(), request.form.getlist("without")

    def work(job: Job) -> Outcome | None:
        _look_over(bench.tray, asked, job)
        job.asks = any(sheet.title not in agreed for sheet in job.left_out)
        if job.asks:
            return None
        outcome = bench.warehouse.run(asked)
        bench.tray.keep([])
        return outcome

    with bench.jobs.idle():
        asked = bench.tray.request(bench.loads(), "allow_overlap" in request.form)
        return start_change("Load the files", work)


def _look_over(tray: Tray, asked: Request, job: Job) -> None:
    job.stage = "Looking over the sheets"
    job.files, job.allows_overlap = tray.files, asked.allow_overlap
    job.left_out = [sheet for file in job.files for sheet in file.left_out]
