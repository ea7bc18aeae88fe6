"""The account's tables, cut into a `Year` for each population and run year."""

import math
from collections import defaultdict
from dataclasses import dataclass

import polars as pl

from kype.analytics.account.records import Candidate, Decision, MarkSamples, Removal, Year
from kype.analytics.cautions import from_cell
from kype.analytics.estimate import Z95_AS_PRINTED
from kype.analytics.figure import Figure
from kype.analytics.frames import Row
from kype.analytics.removals.tables import OTHER_STOCKS

Years = dict[str, dict[int, Year]]  # by population, then run year


@dataclass(frozen=True)
class Tables:
    """Frames with a population and run_year in every row. `years` has a row for each year."""

    years: pl.DataFrame
    candidates: pl.DataFrame
    removals: pl.DataFrame
    sport_estimates: pl.DataFrame


def years_of(tables: Tables) -> Years:
    wanted = pl.col("population").is_in(tables.years["population"].unique().implode())
    candidates = _by_year(tables.candidates.filter(wanted), "method")
    removals = _by_year(tables.removals.filter(wanted, pl.col("kind") != "ocean"), "position")
    sport = _by_year(tables.sport_estimates.filter(wanted), "source")
    years: Years = defaultdict(dict)
    for row in tables.years.sort("population", "run_year").iter_rows(named=True):
        key = row["population"], row["run_year"]
        taken = [_recorded_removal(one) for one in removals[key]]
        years[row["population"]][row["run_year"]] = Year(
            candidates=tuple(map(candidate_of, candidates[key])),
            removals=tuple(one for one in taken if one.kind != OTHER_STOCKS),
            other_stocks=tuple(one for one in taken if one.kind == OTHER_STOCKS),
            sport_estimates=tuple(map(_sport_estimate, sport[key])),
            creel_areas=frozenset(row["creel_areas"] or ()),
            samples=MarkSamples(
                row["from_catch"], row["from_broodstock"], frozenset(row["marks_left_by"] or ())
            ),
            landed=row["landed"],
            seen_on_surveys=row["seen_on_surveys"],
            complete=row["complete"],
            decision=row["decided_method"] and Decision(row["decided_method"], row["decision"]),
            goal=row["goal"],
        )
    return years


def candidate_of(row: Row) -> Candidate:
    """A row has method, estimate, se, ci_lower, ci_upper, reason and cautions; it may have any
    other field that a method gives a `Candidate`."""
    optional = ("is_preferred", "is_census", "from_index", "fish_beside", "fish_seen", "study")
    return Candidate(
        row["method"],
        _as_reported(row) if row["method"] == "reported" else _figure(row),
        row["reason"],
        from_cell(row["cautions"]),
        **{name: row[name] for name in optional if row.get(name) is not None},
    )


def _by_year(frame: pl.DataFrame, order: str) -> dict[tuple[str, int], list[Row]]:
    rows: dict[tuple[str, int], list[Row]] = defaultdict(list)
    for row in frame.sort(order).iter_rows(named=True):
        rows[row["population"], row["run_year"]].append(row)
    return rows


def _figure(row: Row) -> Figure | None:
    if row["estimate"] is None:
        return None
    return Figure.measured(row["estimate"], row["se"], (row["ci_lower"], row["ci_upper"]))


def _as_reported(row: Row) -> Figure | None:
    """A report may give a standard error, limits, both or neither."""
    estimate, se, lower, upper = (row[name] for name in ("estimate", "se", "ci_lower", "ci_upper"))
    if estimate is None:
        return None
    if se is None and lower is not None:
        se = (upper - lower) / (2 * Z95_AS_PRINTED)
    elif se is not None and lower is None and estimate > 0:
        # Lognormal limits stay above zero however large the error.
        factor = math.exp(Z95_AS_PRINTED * math.sqrt(math.log1p((se / estimate) ** 2)))
        lower, upper = estimate / factor, estimate * factor
    return Figure.measured(estimate, se, (lower, upper))


def _recorded_removal(row: Row) -> Removal:
    count, se = row["count"], row["se"]
    fish = None if count is None else Figure.measured(count, se) if se else Figure(count)
    return Removal(
        row["kind"], fish, row["in_estimate"], row["site"], cautions=from_cell(row["cautions"])
    )


def _sport_estimate(row: Row) -> Removal:
    return Removal(
        "sport",
        _figure(row),
        source=row["source"],
        is_partial=row["is_partial"],
        cautions=from_cell(row["cautions"]),
    )
