"""Timestamps in UTC, whose day and hour are not the river's."""

import re
from datetime import UTC, datetime
from functools import partial
from zoneinfo import ZoneInfo

import polars as pl

from kype.expectations.definition import Kind
from kype.warehouse.reading.columns.sources import Plan
from kype.warehouse.reading.formats.sheet import ROW
from kype.warehouse.reading.notation.words import each_distinct
from kype.warehouse.reading.problems import UnreadableError

_IN_UTC = r"(?i)^\s*(.*\d:\d\d(?:[.,]\d+)?)\s*(?:z|utc|gmt|[+-]00(?::?00)?)\s*$"
_MIDNIGHT = r"[Tt ]00:00(:00)?([.,]0+)?\s*[^\d:.,]"


def in_local_time(
    cells: pl.DataFrame, plan: Plan, zone: str | None
) -> tuple[pl.DataFrame, list[UnreadableError]]:
    """The cells with such timestamps turned into those of `zone` or, without one, a warning."""
    of_clocks = (it for it in plan.sources.values() if it.field.kind in (Kind.DATE, Kind.TIME))
    for name, source in {it.columns[0]: it for it in of_clocks if not it.in_date}.items():
        distinct = cells[name].unique().drop_nulls()
        in_utc = distinct.filter(distinct.str.contains(_IN_UTC))
        # Programs write a plain date as its midnight in UTC.
        if in_utc.str.contains(_MIDNIGHT).all():
            continue
        if zone:
            local = each_distinct(cells[name], partial(_local, zone=ZoneInfo(zone)), pl.String())
            cells = cells.with_columns(local.alias(name))
        left = cells.filter(pl.col(name).str.contains(_IN_UTC)).select(name, ROW).head(1).rows()
        for text, row in left:
            problem = f'times such as "{text}" are in UTC, and are taken for the local time'
            remedy = (
                "Name the river's zone in a mapping (--map), as in time_zone = "
                '"America/Los_Angeles", and write each time with its date, as 2022-08-02T15:00Z.'
            )
            return cells, [UnreadableError("times_in_utc", problem, remedy, row, source.field.name)]
    return cells, []


def _local(text: str, zone: ZoneInfo) -> str:
    if not (in_utc := re.match(_IN_UTC, text)):
        return text
    try:
        moment = datetime.fromisoformat(in_utc[1].upper()).replace(tzinfo=UTC)
    except ValueError:
        return text
    return f"{moment.astimezone(zone):%Y-%m-%d %H:%M:%S}"
