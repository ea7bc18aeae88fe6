"""One spelling for each name, so that everything downstream can match names exactly."""

import polars as pl

from kype.expectations.definition import Kind, RecordType
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.storage.connection import Connection, identifier


class Spellings:
    """For each column name, the spelling that the warehouse's active rows use."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._known: dict[str, dict[str, str]] = {}

    def respell(self, record_type: RecordType, rows: pl.DataFrame) -> pl.DataFrame:
        for field in record_type.fields:
            if field.kind is not Kind.NAME or rows[field.name].null_count() == rows.height:
                continue
            known = self._spellings(field.name)
            changes = {
                name: known[_key(name)]
                for name in rows[field.name].unique(maintain_order=True).drop_nulls()
                if known.setdefault(_key(name), name) != name
            }
            if changes:
                rows = rows.with_columns(pl.col(field.name).replace(changes))
        return rows

    def _spellings(self, column: str) -> dict[str, str]:
        if column not in self._known:
            query = " union ".join(
                f"""
                select distinct {identifier(column)} from raw.{name}
                where load_id in (select load_id from raw.loads where status = 'active')
                """
                for name, record_type in RECORD_TYPES.items()
                if column in record_type.columns and record_type[column].kind is Kind.NAME
            )
            names = self._connection.execute(query).fetchall()
            self._known[column] = {_key(name): name for (name,) in names if name}
        return self._known[column]


def _key(name: str) -> str:
    return " ".join(name.casefold().split())
