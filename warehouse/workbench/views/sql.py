"""Read-only SQL, with the cookbook and the list of marts at hand."""

import csv
import io
import re

from flask import Blueprint, render_template, request, send_file
from flask.typing import ResponseReturnValue

from kype.warehouse.errors import KypeError
from kype.warehouse.export.folder import FORMULA
from kype.warehouse.queries import is_number, readable
from kype.warehouse.report.marts import fetch
from kype.warehouse.workbench import queries
from kype.warehouse.workbench.bench import current_bench

pages = Blueprint("sql", __name__)

ROWS_SHOWN, ROWS_DOWNLOADED = 1000, 100_000
_MARTS = """
    select table_name as name, any_value(tables.comment) as description,
        string_agg(column_name, ', ' order by column_index) as columns
    from duckdb_tables() tables join duckdb_columns() using (table_oid, table_name, schema_name)
    where schema_name = 'marts' group by all order by all
"""


pages.add_app_template_filter(readable)


@pages.route("/sql", methods=["GET", "POST"])
def sql() -> ResponseReturnValue:
    bench = current_bench()
    with bench.marts() as connection:
        marts = fetch(connection, _MARTS)
    text = request.form.get("recipe") or request.form.get("sql", "")
    answer, failure = None, None
    try:
        if "download" in request.form:
            return _as_csv(queries.ask(bench.db, text, ROWS_DOWNLOADED))
        answer = queries.ask(bench.db, text, ROWS_SHOWN) if text.strip() else None
    except KypeError as error:
        failure = str(error)
    return render_template(
        "sql.html",
        text=text,
        answer=answer,
        failure=failure,
        marts=marts,
        cookbook=queries.cookbook(),
        seconds=queries.MOST_SECONDS,
        is_number=is_number,
    )


def _as_csv(answer: queries.Answer) -> ResponseReturnValue:
    if answer.has_more:
        raise KypeError(
            f"The answer is too large to download whole: the limit is {ROWS_DOWNLOADED:,} rows. "
            "Ask for less, or download an export."
        )
    text = io.StringIO()
    csv.writer(text).writerows(
        [_for_a_spreadsheet(it) for it in row] for row in [answer.names, *answer.rows]
    )
    return send_file(io.BytesIO(text.getvalue().encode("utf-8-sig")), "text/csv", True, "query.csv")


def _for_a_spreadsheet(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and re.match(FORMULA, value) else value
