"""Downloads: the summaries, the marts and a NOSA submission."""

import io
import shutil
import tempfile
from pathlib import Path

from flask import Blueprint, abort, render_template, send_file
from flask.typing import ResponseReturnValue

from kype.front_door import Warehouse
from kype.warehouse.errors import KypeError
from kype.warehouse.export.nosa import export_nosa
from kype.warehouse.progress import Silent
from kype.warehouse.report.marts import fetch
from kype.warehouse.workbench.bench import current_bench
from kype.warehouse.workbench.views.results import DRAWING

pages = Blueprint("downloads", __name__)

# What is written as a folder is sent as a zip file.
_SUMMARIES = "summaries.zip"
_FORMATS = {
    "marts.xlsx": None,
    "marts-csv.zip": "csv",
    "marts-parquet.zip": "parquet",
    "nosa.csv": "nosa",
    "nosa.xlsx": "nosa",
}
_ESTIMATED = """
    select distinct population, population in (select population from core.nosa_series) as described
    from marts.escapement order by population
"""


@pages.get("/downloads")
def downloads() -> str:
    with current_bench().marts():
        return render_template("downloads.html")


@pages.get("/nosa")
def nosa() -> str:
    """The export is tried first, since what it says of gaps would be lost with a download."""
    with tempfile.TemporaryDirectory(prefix="kype-") as folder, current_bench().marts() as found:
        path = Path(folder, "nosa.csv")
        try:
            said = export_nosa(found, path).replace(f" to {path}", "")
        except KypeError as refusal:
            said = str(refusal).partition("\nLoad a nosa_series file")[0]
        return render_template(
            "nosa.html", said=said, is_ready=path.exists(), populations=fetch(found, _ESTIMATED)
        )


@pages.get("/downloads/<name>")
def download(name: str) -> ResponseReturnValue:
    if name not in (_SUMMARIES, *_FORMATS):
        abort(404)
    bench = current_bench()
    warehouse = Warehouse(bench.db, progress=Silent())  # the bench's own would tell a running job
    with tempfile.TemporaryDirectory(prefix="kype-") as folder, bench.marts():
        path = Path(folder, name.removesuffix(".zip"))
        if name == _SUMMARIES:
            with DRAWING:
                warehouse.report(path)
        else:
            warehouse.export(path, format=_FORMATS[name])
        if path.is_dir():
            path = Path(shutil.make_archive(str(path), "zip", path))
        return send_file(io.BytesIO(path.read_bytes()), as_attachment=True, download_name=name)
