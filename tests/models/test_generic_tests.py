"""The two tests that every mart passes, each shown to fail on a bad row."""

import re

import duckdb
import jinja2
import pytest

from kype.warehouse.project import PROJECT

TYPES = {"status": "varchar", "reason": "varchar"}
TYPES |= dict.fromkeys(("estimate", "ci_lower", "ci_upper"), "double")
SOUND = "('estimated', null, 10, 8, 12), ('not_estimable', 'No fish.', null, null, null)"


@pytest.fixture(scope="module")
def macros():
    text = (PROJECT / "macros" / "tests.sql").read_text(encoding="utf-8")
    text = re.sub(r"{% test (\w+)", r"{% macro test_\1", text).replace("endtest", "endmacro")
    return jinja2.Environment(extensions=["jinja2.ext.do"]).from_string(text).module


def failures(query, *rows):
    with duckdb.connect() as connection:
        columns = ", ".join(f"{name} {kind}" for name, kind in TYPES.items())
        connection.execute(f"create table mart ({columns})")
        connection.execute(f"insert into mart values {', '.join([SOUND, *rows])}")
        return len(connection.sql(query).fetchall())


@pytest.mark.parametrize(
    "row",
    [
        "('estimated', null, 'nan', 8, 12)",
        "('estimated', null, 10, 8, 'inf')",
        "('estimated', null, 10, 12, 8)",
        "('estimated', null, null, null, null)",
        "('partial', null, 10, 8, 12)",
        "('not_estimable', 'No fish.', 0, null, null)",
        "('final', 'Signed.', 10, 8, 12)",
    ],
)
def test_sound_numbers(macros, row):
    query = macros.unsound_rows("mart", TYPES)
    assert (failures(query), failures(query, row)) == (0, 1)


def test_one_row_per(macros):
    query = macros.test_one_row_per("mart", ["status"])
    assert (failures(query), failures(query, "('estimated', null, 9, 8, 12)")) == (0, 1)
