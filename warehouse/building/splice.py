"""Taking some populations out to a small warehouse, and putting their built rows back.

This is sound because a population's rows depend on its own records alone.
"""

from pathlib import Path

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.building.dbt import Table
from kype.warehouse.storage.connection import connect_for_writing, literal
from kype.warehouse.storage.ledger import text_list
from kype.warehouse.storage.raw import prepare_raw

_BUILT_SCHEMAS = "('core', 'intermediate', 'estimates', 'marts')"


def extract(whole: Path, part: Path, populations: list[str]) -> None:
    names = text_list(populations)
    with connect_for_writing(part) as connection:
        prepare_raw(connection)
        connection.execute(
            f"""
            attach {literal(whole)} as whole (read_only);
            insert into raw.loads by name
            select * replace (list_intersect(populations, {names}) as populations)
            from whole.raw.loads where status = 'active' and list_has_any(populations, {names});
            insert into raw.routes by name
            from whole.raw.routes where population in (select unnest({names}))
            """
        )
        for table in ("warnings", "questions", *RECORD_TYPES):
            connection.execute(
                f"""
                insert into raw.{table} by name from whole.raw.{table}
                where load_id in (select load_id from raw.loads)
                    and (population is null or population in (select unnest({names})))
                """
            )


def put_back(whole: Path, part: Path, populations: list[str]) -> bool:
    """Replace the populations' rows in every built table. False if the tables are not alike.

    The tables that span populations are left wrong, for the caller to build again.
    """
    with connect_for_writing(whole) as connection:
        connection.execute(f"attach {literal(part)} as part (read_only)")
        connection.execute("reset max_vacuum_tasks")  # or the deleted rows would keep their space
        tables = connection.execute(
            f"""
            with shapes as (
                select database_name = 'part' as is_part, schema_name, table_name,
                    list((column_name, data_type) order by column_index) as shape,
                    bool_or(column_name = 'population') as has_population
                from duckdb_columns() where schema_name in {_BUILT_SCHEMAS} group by all
            )
            select schema_name, table_name, new.shape = old.shape
            from (from shapes where is_part and has_population) new
            left join (from shapes where not is_part) old using (schema_name, table_name)
            """
        ).fetchall()
        if not all(alike for _, _, alike in tables):
            return False
        connection.begin()
        for schema, name, _ in tables:
            table = Table(schema, name)
            connection.execute(
                f"""
                delete from {table} where population in (select unnest({text_list(populations)}));
                insert into {table} from part.{table}
                """
            )
        connection.commit()
    return True
