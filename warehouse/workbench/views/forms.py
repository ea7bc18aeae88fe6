"""The forms for an analyst's own records: decisions, finished seasons and settings."""

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from kype.expectations.definition import RecordType
from kype.expectations.records import RECORD_TYPES, ROUTED_TYPES
from kype.warehouse.errors import KypeError
from kype.warehouse.report import tables
from kype.warehouse.report.blocks import Table
from kype.warehouse.report.marts import Row, fetch
from kype.warehouse.storage.connection import Connection
from kype.warehouse.workbench import entries
from kype.warehouse.workbench.bench import current_bench
from kype.warehouse.workbench.controls import codes_of
from kype.warehouse.workbench.views.jobs import start_change
from kype.warehouse.workbench.views.ledger import start_withdrawal

pages = Blueprint("forms", __name__)

# The types whose form is a plain list of their fields.
_SETTINGS = {
    "populations": "Settings",
    "survey_settings": "Survey factors",
    "nosa_series": "NOSA details",
}
_ACTIONS = {
    "decisions": "Record the decision",
    "seasons": "Record the season",
    "populations": "Save the settings",
    "survey_settings": "Save the factors",
    "nosa_series": "Save the NOSA details",
}


def _key(connection: Connection, record_type: RecordType) -> Row:
    """The population, and the year if the type has one, that the request is about."""
    name = request.values["population"]
    if not fetch(connection, "from core.populations where population = ?", name):
        raise KypeError(f'There is no population "{name}".')
    if "run_year" not in record_type.key:
        return {"population": name}
    if not (request.values.get("run_year") or record_type["run_year"].required):
        return {"population": name, "run_year": None}  # for every year
    return {"population": name, "run_year": request.values.get("run_year", type=int) or abort(400)}


@pages.get("/year")
def year() -> str:
    with current_bench().marts() as connection:
        key = _key(connection, RECORD_TYPES["decisions"])
        rows = fetch(
            connection,
            "from marts.escapement_candidates where population = ? and run_year = ? "
            "order by chosen desc, recommended desc, method",
            *key.values(),
        )
        decision = entries.stored(connection, RECORD_TYPES["decisions"], key)
        season = entries.stored(connection, RECORD_TYPES["seasons"], key)
    known = RECORD_TYPES["decisions"]["method"].codes
    return render_template(
        "year.html",
        **key,
        candidates=_candidates(rows),
        methods=[row for row in rows if row["method"] in known and row["estimate"] is not None],
        decision=decision,
        season=season,
    )


def _candidates(rows: list[Row]) -> Table | None:
    def use(row: Row) -> str:
        return ", ".join(name for name in ("chosen", "recommended") if row[name]).capitalize()

    columns = [
        *(tables.label("Method", "method"), tables.estimate("Adult spawners")),
        *(tables.interval(), tables.number("SE", "se"), tables.words("Use", use)),
    ]
    return tables.table("", rows, columns, emphasise=lambda row: row["chosen"])


@pages.get("/settings", defaults={"name": "populations"})
@pages.get("/settings/<name>")
def settings(name: str) -> str:
    title, record_type = _SETTINGS.get(name) or abort(404), RECORD_TYPES[name]
    with current_bench().marts() as connection:
        key = _key(connection, record_type)
        earlier = entries.stored(connection, record_type, key)
        rows = fetch(connection, f"from core.{name} where population = ?", key["population"])
    # A species or a run would send the row to another population.
    hidden = {*key, *(("species", "run") if name in ROUTED_TYPES else ())}
    return render_template(
        "settings.html",
        **key,
        name=name,
        title=title,
        action=_ACTIONS[name],
        years=sorted({row["run_year"] for row in (key, *rows) if row.get("run_year")}),
        fields=[field for field in record_type.fields if field.name not in hidden],
        earlier=earlier,
        as_typed=entries.as_typed,
        codes_of=codes_of,
    )


@pages.post("/enter/<name>")
def enter(name: str) -> ResponseReturnValue:
    action, record_type = _ACTIONS.get(name) or abort(404), RECORD_TYPES[name]
    bench, form = current_bench(), request.form
    with bench.jobs.idle():
        with bench.marts() as connection:
            key = _key(connection, record_type)
            earlier = entries.stored(connection, record_type, key)
        if "remove" in form and (not earlier or earlier.is_implied):
            raise KypeError("There is no such record to take back.")
        typed = {column: form[column] for column in record_type.columns if column in form}
        row = None if "remove" in form else (earlier.row if earlier else {}) | typed | key
        title = action if row else "Take the record back"
        asked = entries.request_to_enter(bench.tray, record_type, row, earlier)
        if asked:
            return start_change(title, lambda _: bench.warehouse.run(asked))
        assert earlier
        return start_withdrawal(title, [earlier.load.load_id])
