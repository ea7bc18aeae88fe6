"""The loads: seeing and withdrawing them, and building the marts from them."""

import io
import json
from pathlib import Path

from flask import Blueprint, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue

from kype.warehouse.errors import KypeError
from kype.warehouse.report.formats import counted
from kype.warehouse.report.marts import Row, fetch
from kype.warehouse.storage.connection import open_warehouse
from kype.warehouse.workbench.bench import current_bench
from kype.warehouse.workbench.jobs import Job
from kype.warehouse.workbench.views.jobs import start_change

pages = Blueprint("ledger", __name__)


def _every_load() -> list[Row]:
    db = current_bench().db
    if not db.exists():
        return []
    with open_warehouse(db) as connection:
        rows = fetch(connection, "from raw.loads order by load_id desc")
    return [row | {"mapping": json.loads(row["options"]).get("mapping")} for row in rows]


@pages.get("/loads")
def loads() -> str:
    bench = current_bench()
    originals = {load.load_id: bench.tray.original_of(load) for load in bench.loads()}
    return render_template("loads.html", loads=_every_load(), originals=originals)


@pages.get("/loads/<int:number>/mapping")
def mapping(number: int) -> ResponseReturnValue:
    mapped = (it for it in _every_load() if it["load_id"] == number and it["mapping"])
    load = next(mapped, None) or abort(404)
    text = io.BytesIO(load["mapping"].encode())
    return send_file(text, "application/toml", True, f"{Path(load['path']).stem}.toml")


@pages.post("/loads/withdraw")
def withdraw() -> ResponseReturnValue:
    numbers = request.form.getlist("load", type=int)
    if not numbers:
        raise KypeError("Tick the loads to withdraw first.")
    return start_withdrawal(f"Withdraw {counted(len(numbers), 'load')}", numbers)


def start_withdrawal(title: str, numbers: list[int]) -> ResponseReturnValue:
    warehouse = current_bench().warehouse

    def work(job: Job) -> None:
        warehouse.unload(numbers, build=True)
        job.notes.append(f"Withdrew load {', '.join(map(str, numbers))}.")

    return start_change(title, work)


@pages.post("/build")
def build() -> ResponseReturnValue:
    warehouse = current_bench().warehouse
    return start_change("Update the results", lambda _: warehouse.build())
