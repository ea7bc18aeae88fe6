"""Totals that look like records: they have a date or a year, and "Total" for a site or a kind."""

from collections.abc import Mapping

import polars as pl

from kype.analytics.totals import TOTAL_LABEL, TOTAL_OF_MANY_DAYS
from kype.expectations.definition import Field, Kind
from kype.warehouse.reading.notation.words import MISSING, SPACES

_PLACING = (Kind.NAME, Kind.CODE, Kind.DATE, Kind.TIME)


class Subtotals:
    """A total is left out only where its parts are there too. Alone, it is the record."""

    def __init__(self, columns: Mapping[str, Field]) -> None:
        self._labelled = [
            name
            for name, field in columns.items()
            if (field.kind == Kind.NAME and field.name != "population") or field.name == "cwt_code"
        ]
        self._placing = [
            name
            for name, field in columns.items()
            if field.kind in _PLACING or field.name in ("run_year", "cwt_code")
        ]
        # A carcass survey's group of all carcasses holds those that are in no other group.
        self._groups = [name for name, field in columns.items() if field.name == "group"]
        self._dates = [name for name, field in columns.items() if field.kind == Kind.DATE]
        self._count = next((name for name, field in columns.items() if field.name == "count"), None)
        self._before: list[pl.DataFrame] = []

    def among(self, cells: pl.DataFrame) -> tuple[list[int], list[int]]:
        """Their positions in the next chunk, and those of the ones that exceed their parts.

        The parts may be in the chunk before.
        """
        is_first = not self._before
        nearby = self._before = [*self._before[-1:], cells.select(self._placing)]
        labels = (cells[name].unique().str.strip_chars(SPACES) for name in self._labelled)
        if not any(texts.str.contains(TOTAL_LABEL).any() for texts in labels):
            return [], []
        rows = pl.concat(nearby).select(pl.all().str.strip_chars(SPACES).str.to_lowercase())
        rows = rows.with_columns(pl.col(self._groups).str.replace("^totals?$", "all"))
        is_total = pl.any_horizontal(
            pl.col(self._labelled).str.contains(TOTAL_LABEL).fill_null(False)
        )
        many_days = pl.any_horizontal(pl.col(self._labelled).str.contains(TOTAL_OF_MANY_DAYS))
        totals = rows.tail(cells.height).with_row_index("position").filter(is_total)
        # A total's parts agree with it wherever it is specific.
        for name in self._placing:
            vague = pl.col(name).is_in([*MISSING, "all"]) | pl.col(name).str.contains(TOTAL_LABEL)
            vague |= many_days.fill_null(False) & (name in self._dates)
            totals = totals.with_columns(pl.when(~vague).then(name).alias(f"stated {name}"))
        totals = totals.select("position", *(pl.col(f"stated {n}").alias(n) for n in self._placing))
        # Only in a table's first chunk is it certain that no part has gone by.
        texts = cells[self._count] if self._count and is_first else pl.Series([None] * rows.height)
        fish = texts.cast(pl.String).str.replace_all(r"[,\s](\d{3})", "$1").cast(int, strict=False)
        parts = rows.with_columns(fish=fish).filter(~is_total)
        found: list[int] = []
        over: list[int] = []
        for blanks, alike in totals.group_by([totals[name].is_null() for name in self._placing]):
            stated = [name for name, blank in zip(self._placing, blanks, strict=True) if not blank]
            summed = alike.join(parts, on=stated, how="semi") if stated else alike
            found += summed["position"].to_list() if parts.height else []
            if fish.count() and parts.height:
                over += _over(alike, parts, stated, fish)
        return sorted(found), sorted(over)


def _over(
    totals: pl.DataFrame, parts: pl.DataFrame, stated: list[str], fish: pl.Series
) -> list[int]:
    """The positions of totals above the sum of their parts, where each part has a number."""
    key = [*stated, "all"]
    added = pl.when(~pl.col("fish").has_nulls()).then(pl.col("fish").sum())
    sums = parts.with_columns(all=True).group_by(key).agg(added=added)
    both = totals.with_columns(all=True).join(sums, on=key)
    return both["position"].filter(fish.gather(both["position"]) > both["added"]).to_list()
