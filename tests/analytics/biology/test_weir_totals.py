"""Which weir site, if any, is the total of the others."""

from datetime import date

import polars as pl
import pytest

from kype.analytics.biology.weir_totals import weir_totals

FORKS = {"north": [5, 20, 60, 30, 5], "south": [1, 10, 40, 20, 9]}
DAILY, SHIFTED = [6, 30, 100, 50, 14], [14, 50, 100, 30, 6]


@pytest.mark.parametrize(
    ("sites", "totals"),
    [
        (FORKS, []),
        (FORKS | {"mouth": DAILY}, ["mouth"]),
        (FORKS | {"mouth": SHIFTED}, []),
        (FORKS | {"weir_total": SHIFTED}, ["weir_total"]),
        (FORKS | {None: SHIFTED}, [""]),
        (FORKS | {"Total Creek": [1, 2, 3, 2, 1]}, []),
        (FORKS | {"Both weirs": [1, 2, 3, 2, 1]}, ["Both weirs"]),
        ({"Total": DAILY}, []),
    ],
)
def test_a_total_is_known_by_its_name_or_by_its_days(sites, totals):
    counts = pl.DataFrame(
        {
            "population": "elk",
            "run_year": 2001,
            "site": site,
            "date": date(2001, 9, day),
            "count": n,
        }
        for site, season in sites.items()
        for day, n in enumerate(season, 1)
    )
    assert weir_totals(counts)["name"].to_list() == totals
