"""A year's survey summaries, as the counts of each group of carcasses."""

from datetime import date
from functools import reduce
from operator import add

import numpy as np
import polars as pl

from kype.analytics.carcasses.periods import Periods
from kype.analytics.carcasses.studies import ADULTS, ALL, Study

_SAME_WEEK_DAYS = 5


def from_summaries(summaries: pl.DataFrame) -> Study:
    """`summaries` is one year of `carcass_summaries`. A total is never added to its parts."""
    summaries = (
        summaries.with_columns(
            pl.when("is_total")
            .then(pl.lit(ALL))
            .otherwise(pl.col("group").str.to_lowercase().replace("adult", ADULTS))
            .alias("group")
        )
        .sort("date", "group", "record_id")
        .unique(["date", "group"], keep="first", maintain_order=True)
    )
    dates = _shared_surveys(summaries)
    days = np.array([(first.toordinal() + last.toordinal()) / 2 for first, last in dates])
    starts = pl.Series([first for first, _ in dates])
    groups = {}
    for (name,), rows in summaries.sort("group").group_by("group", maintain_order=True):
        counts = np.zeros((len(Periods._fields) - 1, len(dates)))
        surveyed = starts.search_sorted(rows["date"], side="right").to_numpy() - 1
        counts[:, surveyed] = rows.select(Periods._fields[1:]).to_numpy().T
        periods = Periods(days, *counts)
        # A survey without a row found none of the group, and so missed all its tags still out.
        for absent in np.setdiff1d(np.arange(1, len(dates)), surveyed):
            periods.missed[absent] = periods.missed[absent - 1] + periods.seen_again[absent - 1]
        groups[str(name)] = periods
    jacks = summaries.filter("is_jacks")["group"].unique().sort().to_list()
    adults = [name for name in groups if name not in (ALL, ADULTS, *jacks)]
    _add_totals(groups, adults, jacks)
    return Study("summaries", dates, groups, [adults] if len(adults) > 1 else [])


def _add_totals(groups: dict[str, Periods], adults: list[str], jacks: list[str]) -> None:
    """Work out whichever of all carcasses and, where there are jacks, the adults is not given."""
    if ALL not in groups:
        parts = [ADULTS] if ADULTS in groups else adults
        groups[ALL] = reduce(add, (groups[name] for name in parts + jacks))
    if jacks and ADULTS not in groups:
        left = np.array(groups[ALL][1:]) - sum(np.array(groups[name][1:]) for name in jacks)
        groups[ADULTS] = Periods(groups[ALL].day, *left.clip(min=0))


def _shared_surveys(summaries: pl.DataFrame) -> list[tuple[date, date]]:
    """Groups that were walked on different days of one week, as two reaches are, share a survey."""
    surveys: list[tuple[date, date]] = []
    held: set[str] = set()
    for day, groups in summaries.group_by("date").agg("group").sort("date").iter_rows():
        if surveys and held.isdisjoint(groups) and (day - surveys[-1][0]).days < _SAME_WEEK_DAYS:
            surveys[-1] = surveys[-1][0], day
            held.update(groups)
        else:
            surveys.append((day, day))
            held = set(groups)
    return surveys
