"""A fish falls in the same subsample under every release of DuckDB."""

import hashlib
import re

import duckdb
import jinja2

from kype.warehouse.project import PROJECT


def test_a_subsample_follows_from_the_tags_md5_and_needs_a_tag():
    macros = jinja2.Template((PROJECT / "macros" / "mark_recapture.sql").read_text("utf-8")).module
    tags = [f"{number:04}" for number in range(200)] + ["Ä-7"]
    query = f"select {macros.subsample('tag')} from unnest(?) as _ (tag)"
    found = [group for (group,) in duckdb.connect().execute(query, [[*tags, None]]).fetchall()]
    expected = [int(hashlib.md5(tag.encode()).hexdigest()[0], 16) % 8 for tag in tags]
    assert found == [*expected, None]
    assert set(expected) == set(range(8))


def test_no_result_rests_on_a_librarys_own_hash_or_draws():
    unstable = re.compile(r"\b(hash|hash_rows|random|uuid|approx_\w+)\(|using sample|tablesample")
    sources = [
        path
        for folder in ("macros", "models")
        for path in (PROJECT / folder).rglob("*")
        if path.suffix in (".sql", ".py")
    ]
    assert [path.name for path in sources if unstable.search(path.read_text("utf-8"))] == []
