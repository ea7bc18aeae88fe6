"""The records as they would stand after a load, as views for the checks to read."""

from kype.expectations.definition import RecordType
from kype.expectations.records import RECORD_TYPES
from kype.expectations.records.rivers import DEFAULT_START_MONTH
from kype.warehouse.storage.connection import Connection
from kype.warehouse.storage.ledger import text_list
from kype.warehouse.storage.raw import ORIGIN_COLUMNS, counted_rows, defaulted_columns


def create_views(connection: Connection, populations: list[str]) -> list[RecordType]:
    """Make a view of each type, limited to these populations, and give the types with rows."""
    connection.execute(
        f"""
        create or replace temp table touched as select unnest({text_list(populations)}) population;

        create or replace temp table touched_loads as
        select load_id, record_types from raw.loads
        where status = 'active'
            and (populations = [] or list_has_any(populations, {text_list(populations)}));

        create or replace temp table start_months as
        select population, min(run_year_start_month) as start_month from raw.populations
        where load_id in (select load_id from touched_loads) group by all
        """
    )
    connection.execute(";".join(_view(record_type) for record_type in RECORD_TYPES.values()))
    names = connection.execute("select distinct unnest(record_types) from touched_loads").fetchall()
    present = [record_type for name, record_type in RECORD_TYPES.items() if (name,) in names]
    _tally_days(connection, [record_type for record_type in present if record_type.dated])
    _pair_tags(connection)
    return present


def _view(record_type: RecordType) -> str:
    rows = f"""
        select {", ".join([*ORIGIN_COLUMNS, *defaulted_columns(record_type)])}
        from raw.{record_type.name}
        where load_id in (select load_id from touched_loads)
            and coalesce(population, '') in (from touched union all select '')
            {counted_rows(record_type)}
    """
    if record_type.dated:
        rows = f"""
            select stated.* replace (
                    coalesce(run_year, year(date)
                        - (month(date) < coalesce(start_month, {DEFAULT_START_MONTH}))::int
                    ) as run_year
                ),
                stated.run_year is not null as run_year_stated
            from ({rows}) stated left join start_months using (population)
        """
    return f"create or replace temp view {record_type.name} as {rows}"


def _tally_days(connection: Connection, dated: list[RecordType]) -> None:
    days = " union all ".join(
        f"""
        select '{record_type.name}' as record_type, load_id, population, date, run_year,
            run_year_stated, count(*) as records, min(record_id) as record_id
        from {record_type.name} where date is not null group by all
        """
        for record_type in dated or [RECORD_TYPES["marks"]]
    )
    connection.execute(f"create or replace temp table record_days as {days}")


def _pair_tags(connection: Connection) -> None:
    """Each recovery of a tag beside its marking row, joined once for the checks that need both."""
    connection.execute(
        """
        create or replace temp table tag_pairs as
        with found as materialized (from recoveries where tag_id is not null)
        select found.record_id, population, run_year, tag_id, found.date, found.marked, found.sex,
            found.source, marks.record_id as other_record_id, marks.date as marked_on,
            marks.sex as sex_at_marking
        from found left join marks using (population, run_year, tag_id)
        """
    )
