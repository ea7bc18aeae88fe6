"""The site of a year's weir counts that only adds up the other sites."""

import re
from collections.abc import Iterator, Sequence

import polars as pl

from kype.analytics.biology import about
from kype.analytics.columns import YEAR
from kype.analytics.frames import Row
from kype.analytics.seasons.judge import day_of_run
from kype.analytics.totals import THE_WHOLE, is_the_sum, sum_of_the_others


def weir_totals(counts: pl.DataFrame) -> pl.DataFrame:
    """A row for each year that has such a site, with its `name`. A site without one is ''."""
    count = pl.col("count")
    sites = (
        counts.sort("date", "count")
        .group_by(*YEAR, name=pl.col("site").fill_null(""))
        .agg(
            fish=count.sum(),
            days_with_fish=(count != 0).sum(),
            # Two seasons share these sums only if their days are alike.
            by_day=(count * day_of_run()).sum(),
            by_day_squared=(count * day_of_run() ** 2).sum(),
        )
        .filter(pl.col("fish") > 0)
        .sort("name")
    )
    rows = [
        (*year, name)
        for year, own in sites.rows_by_key(YEAR, named=True).items()
        if (name := min(_totals(own), default=None)) is not None
    ]
    return pl.DataFrame(rows, sites.select(*YEAR, "name").schema, orient="row")


def _totals(sites: Sequence[Row]) -> Iterator[str]:
    daily = sum_of_the_others([(it["fish"], it["by_day"], it["by_day_squared"]) for it in sites])
    for position, site in enumerate(sites):
        name, others = site["name"], [it["fish"] for it in sites if it is not site]
        may_be_total = not name or "total" in name.lower()
        if (
            (others and re.search(THE_WHOLE, name))
            or (len(others) > 1 and may_be_total and is_the_sum(site["fish"], sum(others)))
            or (position == daily and site["days_with_fish"] >= about.FEWEST_DAYS_ALIKE)
        ):
            yield name
