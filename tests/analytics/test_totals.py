import re
from pathlib import Path

import duckdb
import polars as pl
import pytest
from jinja2 import Template

from kype.analytics import totals

MACROS = Template((Path(__file__).parents[2] / "macros/totals.sql").read_text("utf-8")).module


@pytest.mark.parametrize(
    ("pattern", "totals_names", "other_names"),
    [
        (totals.THE_WHOLE, ["All areas", "BOTH", "Grand total"], ["Total Creek", "Subtotal"]),
        (totals.A_SUM, ["Zones 1-5 subtotal", "1 and 2 combined"], ["All Saints", "Totality"]),
        (totals.MAYBE_A_TOTAL, ["Whole river", "Total Creek"], ["Fall Creek", "Summer"]),
        (totals.TOTAL_LABEL, ["Sub-total:", "2019 Totals"], ["All", "Total Creek"]),
        (totals.TOTAL_OF_MANY_DAYS, ["Weekly total"], ["Daily total", "Total"]),
    ],
)
def test_a_name_reads_alike_in_python_polars_and_sql(pattern, totals_names, other_names):
    for name in (*totals_names, *other_names):
        in_sql = duckdb.execute(f"select regexp_matches(?, '{pattern}')", [name]).fetchall()[0][0]
        in_polars = pl.Series([name]).str.contains(pattern).item()
        assert bool(re.search(pattern, name)) == in_sql == in_polars == (name in totals_names)


def test_the_models_know_the_whole_by_the_same_names():
    assert "".join(re.findall("'(.*)'", MACROS.names_the_whole("site"))) == totals.THE_WHOLE


@pytest.mark.parametrize(
    ("rows", "position"),
    [
        ([(30, 10), (75, 15), (45, 5)], 1),
        ([(30, 10), (75, 16), (45, 5)], None),  # only the first column adds up
        ([(30, 10), (30, 10), (0, 0)], None),  # a copy has one part
        ([(3, 1), (7, 2), (4, 1)], None),  # too few fish to tell
    ],
)
def test_a_row_is_the_sum_of_the_others_alike_in_python_and_sql(rows, position):
    assert totals.sum_of_the_others(rows) == position
    values = ", ".join(str((at, *row)) for at, row in enumerate(rows))
    found = duckdb.sql(
        f"select place from (values {values}) as t(place, fish, tags) window parts as () "
        f"qualify {totals.sum_of_the_others_sql(['fish', 'tags'], 'parts')}"
    )
    assert found.fetchall() == ([] if position is None else [(position,)])
