"""What a year's tagging records show to be wrong with every estimate made from them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from statistics import median

import numpy as np
import polars as pl

from kype.analytics.cautions import Caution, Cautions, from_cell
from kype.analytics.columns import arrays_by
from kype.analytics.frames import Row
from kype.analytics.mark_recapture import about, miscounts, season
from kype.analytics.mark_recapture.chapman import chapman_terms
from kype.analytics.mark_recapture.season import Events
from kype.analytics.mark_recapture.studies import Year
from kype.analytics.seasons.judge import Curve, Verdict, day_of_run, settle

# How far repeated inspections must move the estimate to be told, and to make it partial.
NOTABLE_SHIFT, GRAVE_SHIFT = 0.03, 0.1
FEWEST_REPEATS = 3
# Jacks' share of the fish: most of them, far over the usual, or far apart in the two events.
MOSTLY, OVER_THE_USUAL, BETWEEN_EVENTS = 0.5, 0.25, 0.3
# Any rise in jacks is doubted if the year's large fish are only this share of their usual length.
SHRUNK = 0.85
FEWEST_TO_COMPARE = 30


def verdicts(years: pl.DataFrame, days: pl.DataFrame, samples: pl.DataFrame) -> dict[Year, Verdict]:
    """`years` are the pooled tallies. `days` has population, run_year, sample (tagging or
    carcass), date and fish. `samples` has the recaptured and unmarked by week, sub_basin and site.
    """
    events, misrecorded = _events(days), _misrecorded(samples)
    result = {}
    ordered = years.sort("population", "run_year").to_dicts()
    for population, of_population in groupby(ordered, itemgetter("population")):
        rows = list(of_population)
        dated = {
            row["run_year"]: events[population, row["run_year"]]
            for row in rows
            if row["has_both_events"] and (population, row["run_year"]) in events
        }
        for row, jacks in zip(rows, _many_jacks(rows), strict=True):
            own = dated.get(row["run_year"])
            others = [one for one in dated.values() if one is not own]
            doubt = season.doubt_about(own, others) if own else None
            unseen, cautions = settle(doubt, row["complete"])
            if own and not doubt and row["complete"] is None:
                cautions += season.lesser_doubts(own, others)
            if own:
                cautions += (
                    *miscounts.doubled(own.marking.fish, "day's count of fish marked"),
                    *misrecorded[population, row["run_year"]],
                )
            twice = inspected_twice(row)
            cautions += (*twice.cautions, *from_cell(row["cautions"]), *jacks)
            reason = " ".join(filter(None, [row["left_out"], unseen, twice.reason]))
            result[population, row["run_year"]] = Verdict(reason or None, cautions)
    return result


def _misrecorded(samples: pl.DataFrame) -> dict[Year, list[Caution]]:
    found: dict[Year, list[Caution]] = defaultdict(list)
    year, fish = ("population", "run_year"), ("recaptured", "unmarked")
    # Few years have either sign, and the rest need not be looked at one by one.
    marks_alone = pl.col("recaptured").filter(pl.col("unmarked") == 0).sum()
    may_show_it = (marks_alone >= miscounts.FEWEST_ALONE) | (pl.col("unmarked") % 2 == 0).all()
    for by, where in (("week", "weeks"), ("sub_basin", "sub-basins"), ("site", "sites")):
        cells = samples.group_by(*year, by).agg(pl.col(fish).sum())
        cells = cells.filter(may_show_it.over(year)).group_by(year).agg(*fish)
        for population, run_year, *counts in cells.rows():
            recaptured, unmarked = map(np.array, counts)
            told = found[population, run_year]
            if not told:
                told += miscounts.only_marks(recaptured, unmarked, where)
            if by == "week":
                told += miscounts.doubled(unmarked, "week's count of unmarked fish")
    return found


def distinct_inspected(row: Row) -> float:
    """Repeats of a tag are dropped, but those of unmarked carcasses cannot be told apart. They are
    taken to have been inspected again as often as the tagged ones were."""
    inspected, recaptured = row["inspected"] or 0, row["recaptured"] or 0
    once = row["tags_found"] / (row["tags_found"] + row["repeats"]) if row["repeats"] else 1
    return float(recaptured + (inspected - recaptured) * once)


def inspected_twice(row: Row) -> Verdict:
    if row["repeats"] < 2 or not row["released"]:
        return Verdict()
    marked, recaptured = row["released"] - row["marks_removed"], row["recaptured"]
    as_recorded, _ = chapman_terms(marked, row["inspected"], recaptured)
    mended, _ = chapman_terms(marked, distinct_inspected(row), recaptured)
    sentence = (
        f"{row['tags_found']} tags were found {row['tags_found'] + row['repeats']} times, so some "
        "carcasses were inspected twice. If unmarked ones were as often, the estimate is too high, "
        f"and the pooled one would be {mended:,.0f}."
    )
    if as_recorded > (1 + GRAVE_SHIFT) * mended and row["repeats"] >= FEWEST_REPEATS:
        return Verdict(sentence)
    if as_recorded > (1 + NOTABLE_SHIFT) * mended:
        return Verdict(cautions=(about.INSPECTED_TWICE(sentence),))
    return Verdict()


def _jack_share(row: Row, *events: str) -> float | None:
    adults = {"marked": row["released"], "inspected": row["inspected"]}
    jacks = sum(row[f"jacks_{event}"] for event in events)
    fish = jacks + sum(adults[event] or 0 for event in events)
    return jacks / fish if fish >= FEWEST_TO_COMPARE else None


def _many_jacks(years: Sequence[Row]) -> Iterator[Cautions]:
    """For each of a population's years."""
    shares = [_jack_share(row, "marked", "inspected") for row in years]
    lengths = [row["long_mm"] or None for row in years]
    for index, (row, share) in enumerate(zip(years, shares, strict=True)):
        if share:
            yield tuple(_jacks(row, share, _usual(shares, index), _usual(lengths, index)))
        else:
            yield ()


def _usual(values: list[float | None], but: int) -> float | None:
    known = [value for value in values[:but] + values[but + 1 :] if value is not None]
    return median(known) if known else None


def _jacks(
    row: Row, share: float, usual: float | None, usual_mm: float | None
) -> Iterator[Caution]:
    """Lengths of another type or unit than they are labelled turn adults into jacks."""
    marked, inspected = _jack_share(row, "marked"), _jack_share(row, "inspected")
    have_shrunk = usual_mm and row["long_mm"] and row["long_mm"] <= SHRUNK * usual_mm
    margin = 0 if have_shrunk else OVER_THE_USUAL
    if share > MOSTLY or (usual is not None and share > usual + margin):
        beside = "" if usual is None else f", against {usual:.0%} in other years"
        found = f"{share:.0%} of the fish were set aside as jacks{beside}"
    elif marked is not None and inspected is not None and abs(marked - inspected) > BETWEEN_EVENTS:
        found = (
            f"Jacks were {marked:.0%} of the fish marked, but {inspected:.0%} of those inspected"
        )
    else:
        return
    yield about.MANY_JACKS(f"{found}; check length_type and adult_min_length_mm.")


def _events(days: pl.DataFrame) -> dict[Year, Events]:
    curves: dict[Year, dict[str, Curve]] = defaultdict(dict)
    days = days.with_columns(day_of_run(), pl.col("fish").cast(pl.Float64))
    key = ("population", "run_year", "sample")
    for (population, run_year, sample), (day, fish) in arrays_by(days, key, ["day"], ["fish"]):
        curves[population, run_year][sample] = Curve(run_year, day, fish)
    return {
        year: Events(both["tagging"], both["carcass"])
        for year, both in curves.items()
        if {"tagging", "carcass"} <= set(both)
    }
