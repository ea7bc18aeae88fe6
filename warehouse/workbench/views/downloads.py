"""Downloads: the summaries, the marts and a NOSA submission."""

import io
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from flask import Blueprint, abort, render_template, send_file
from flask.typing import ResponseReturnValue

from kype.warehouse.errors import KypeError
from kype.warehouse.export.catalog import data_dictionary, marts
from kype.warehouse.export.folder import write_folder
from kype.warehouse.export.formats import Format
from kype.warehouse.export.nosa import export_nosa
from kype.warehouse.export.workbook import write_workbook
from kype.warehouse.progress import Silent
from kype.warehouse.report.folder import write_summaries
from kype.warehouse.report.marts import fetch
from kype.warehouse.report.selection import Selection
from kype.warehouse.storage.connection import Connection
from kype.warehouse.workbench.bench import current_bench
from kype.warehouse.workbench.views.results import DRAWING

pages = Blueprint("downloads", __name__)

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


def _summaries(connection: Connection, path: Path) -> None:
    with DRAWING:
        write_summaries(connection, path, Selection(), Silent())


def _export(file_format: Format | None) -> Callable[[Connection, Path], None]:
    def write(connection: Connection, path: Path) -> None:
        found = marts(connection)
        if file_format:
            write_folder([*found, data_dictionary(found)], path, file_format)
        else:
            write_workbook([*found, data_dictionary(found)], path)

    return write


# What is written as a folder is sent as a zip file.
_DOWNLOADS: dict[str, Callable[[Connection, Path], object]] = {
    "summaries.zip": _summaries,
    "marts.xlsx": _export(None),
    "marts-csv.zip": _export(Format.CSV),
    "marts-parquet.zip": _export(Format.PARQUET),
    "nosa.csv": export_nosa,
    "nosa.xlsx": export_nosa,
}


@pages.get("/downloads/<name>")
def download(name: str) -> ResponseReturnValue:
    write = _DOWNLOADS.get(name) or abort(404)
    with tempfile.TemporaryDirectory(prefix="kype-") as folder:
        path = Path(folder, name.removesuffix(".zip"))
        with current_bench().marts() as connection:
            write(connection, path)
        if path.is_dir():
            path = Path(shutil.make_archive(str(path), "zip", path))
        return send_file(io.BytesIO(path.read_bytes()), as_attachment=True, download_name=name)
