"""Taking some populations out to a small warehouse, and putting their built rows back.

This is sound because a population's rows depend on its own records alone.
"""

from pathlib import Path

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.storage.connection import Connection, connect_for_writing, identifier, literal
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
        for table in ("warnings", *RECORD_TYPES):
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
                    bool_or(column_name = 'population') as has_population,
                    list(column_name) filter (is_generated) as blank
                from duckdb_columns() where schema_name in {_BUILT_SCHEMAS} group by all
            )
            select schema_name, table_name, new.shape = old.shape, coalesce(old.blank, [])
            from (from shapes where is_part and has_population) new
            left join (from shapes where not is_part) old using (schema_name, table_name)
            """
        ).fetchall()
        blank_columns = {f"{schema}.{identifier(name)}": blank for schema, name, _, blank in tables}
        if not all(alike for _, _, alike, _ in tables) or _fills_any(connection, blank_columns):
            return False
        connection.begin()
        for table, blank in blank_columns.items():
            stored = f"columns(lambda name: name not in {text_list(blank)})"
            connection.execute(
                f"""
                delete from {table} where population in (select unnest({text_list(populations)}));
                insert into {table} select {stored} from part.{table}
                """
            )
        connection.commit()
    return True


def _fills_any(connection: Connection, blank_columns: dict[str, list[str]]) -> bool:
    """Whether the part has a value in a column that the whole warehouse does not store."""
    return any(
        connection.execute(f"from part.{table} where {column} is not null limit 1").fetchall()
        for table, blank in blank_columns.items()
        for column in map(identifier, blank)
    )
