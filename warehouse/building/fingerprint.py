"""A digest of everything but the records that decides what a build gives."""

import hashlib
from functools import cache
from importlib.metadata import version

import duckdb

from kype.warehouse.project import PACKAGE, PROJECT
from kype.warehouse.storage.connection import Connection

_LIBRARIES = ("dbt-core", "dbt-duckdb", "duckdb", "numpy", "polars", "scipy")
_SOURCES = (".sql", ".py", ".yml", ".md", ".csv")


@cache
def code_fingerprint() -> str:
    digest = hashlib.sha256(" ".join(map(version, _LIBRARIES)).encode())
    digest.update((PROJECT / "dbt_project.yml").read_bytes())
    folders = [PROJECT / name for name in ("macros", "models", "seeds/reference", "tests/dbt")]
    for folder in [*folders, PACKAGE.parent / "analytics"]:
        for path in sorted(folder.rglob("*")):
            if path.suffix in _SOURCES:
                digest.update(path.relative_to(folder).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:16]


def fingerprints_of_marts(connection: Connection) -> set[str]:
    """That of the code that built the marts; none if they were never built from any load."""
    try:
        rows = connection.execute("select distinct code_fingerprint from core.loads").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException):
        return set()
    return {fingerprint for (fingerprint,) in rows}
