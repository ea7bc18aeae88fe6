"""The shortcuts that Kype's builds take through dbt."""

import re
from types import SimpleNamespace

import pytest

from kype.warehouse.building.python314 import adapt_dbt
from kype.warehouse.building.shortcuts import replacements, with_ctes

adapt_dbt()

CTES = [SimpleNamespace(sql=f" {name} as (\nselect 1\n)") for name in ("first", "second")]


def test_dbt_still_has_what_they_replace():
    assert [name for owner, name, _ in replacements() if not hasattr(owner, name)] == []


@pytest.mark.parametrize(
    "sql",
    [
        "select * from first",
        "from first",
        "\n-- Marks, with their lengths.\n-- with more\nwith fish as (select 1) from fish",
        "-- Marks with\nselect 'with' from (with inner as (from first) from inner)",
        "/* with\n*/ WITH RECURSIVE days as (select 1) from days",
        "select within from first",
        "with recursive_sums as (select 1) from recursive_sums",
    ],
)
def test_ephemeral_models_go_where_dbt_puts_them(sql):
    from dbt.compilation import inject_ctes_into_sql

    def words(query):
        return re.sub("--.*", "", query).replace(",", " , ").split()

    assert words(with_ctes(sql, CTES)) == words(inject_ctes_into_sql(sql, CTES))
    assert with_ctes(sql, []) == sql


def test_staged_records_are_scanned_and_never_copied():
    ctes = [
        SimpleNamespace(sql=f" __dbt__cte__{name} as (\nselect 1\n)") for name in ("stg_a", "b")
    ]
    assert re.findall(r"cte__(\w+ as.*)\(", with_ctes("select 2", ctes)) == [
        "stg_a as not materialized ",
        "b as ",
    ]
