"""The gate on single values: each record type's Great Expectations suite."""

from kype.expectations.definition import Check, RecordType, Severity
from kype.expectations.suite import Rejection, judged_columns, validate
from kype.warehouse.loading.findings import Findings
from kype.warehouse.storage.connection import Connection, identifier, literal


def check_cells(
    connection: Connection, findings: Findings, record_type: RecordType, first_load_id: int
) -> None:
    """Judge the rows of this load, and trace each rejected value to the rows that hold it."""
    new_rows = f"(from raw.{record_type.name} where load_id >= {first_load_id})"
    values = {
        column: [
            value
            for (value,) in connection.execute(
                f"select distinct {identifier(column)} from {new_rows}"
            ).fetchall()
        ]
        for column in judged_columns(record_type)
    }
    for rejection in validate(record_type, values):
        query = _rows_holding(rejection, record_type[rejection.column].sql_type, new_rows)
        check = Check(rejection.check, Severity.ERROR, rejection.column, query, rejection.remedy)
        findings.run(check, across_rows=False)


def _rows_holding(rejection: Rejection, sql_type: str, rows: str) -> str:
    column = identifier(rejection.column)
    if rejection.values == [None]:
        # An unreadable cell is stored as a blank, and has been reported for what it is.
        condition = f"""{column} is null and record_id not in (
            select record_id from findings
            where column_name = {literal(rejection.column)} and severity = 'error'
                and record_id is not null)"""
    else:
        listed = ", ".join(literal(value) for value in rejection.values)
        condition = f"{column} in (select unnest([{listed}]::{sql_type}[]))"
    shown = rf"regexp_replace({column}::varchar, '\.0$', '')"
    return f"""
        select record_id, {shown} as value,
            concat_ws(' ', {literal(rejection.column)}, '"' || {shown} || '"',
                {literal(rejection.complaint)}) as problem
        from {rows} where {condition}
    """
