"""Lets plain `dbt build` start from no warehouse, or from one that an older release wrote."""

from dbt.adapters.duckdb.plugins import BasePlugin

from kype.warehouse.storage.connection import Connection, write_quickly
from kype.warehouse.storage.raw import prepare_raw


class Plugin(BasePlugin):
    def configure_connection(self, conn: Connection) -> None:
        write_quickly(conn)
        prepare_raw(conn)
