"""Programmes of field work on a simulated river, and the ways in which a last year is spoilt."""

from collections.abc import Callable
from datetime import date, timedelta
from typing import cast

import polars as pl

from kype.warehouse.simulation.fieldwork import draws, subjects
from kype.warehouse.simulation.river import River

Records = dict[str, pl.DataFrame]
Spoiler = Callable[[Records, River], Records]
_DATE = pl.col("date")


def _of(river: River, *names: str) -> Records:
    records: Records = {}
    for name in names:
        records |= subjects()[name].records(river, draws(river, name))
    return {name: frame for name, frame in records.items() if name != "seasons"}


def _rivers(river: River) -> Records:
    tagging = _of(river, "tagging")
    return {name: tagging[name] for name in ("populations", "reaches")}


def tagging(river: River) -> Records:
    return _of(river, "tagging", "run")


def weir(river: River) -> Records:
    """Every spawner is counted at the river's mouth, from August to January."""
    days = [
        pl.date_range(date(year, 8, 1), date(year + 1, 1, 31), eager=True).to_frame("date")
        for year in river.run_years
    ]
    passed = river.spawners.group_by(date="entry_date").len("count")
    counts = pl.concat(days).join(passed, on="date", how="left").fill_null(0).sort("date")
    return {"weir_counts": counts}


def surveys(river: River) -> Records:
    """Each year but the last has an estimate from elsewhere, with a CV of 10%."""
    truth = river.spawners.group_by("run_year").len().sort("run_year").head(-1)
    error = draws(river, "reports").lognormal(0, 0.1, truth.height)
    reported = truth.select("run_year", estimate=(pl.col("len") * error).round(), cv=0.1)
    walks = {"surveys": _of(river, "surveys")["surveys"]}
    return _rivers(river) | walks | {"reported_escapements": reported}


def everything(river: River) -> Records:
    return tagging(river) | _of(river, "surveys", "creel", "telemetry") | weir(river)


def _in_last_year(river: River) -> pl.Expr:
    return date(river.run_years[-1], 4, 1) <= _DATE


def _day(river: River, event: str, share: float = 0.5) -> date:
    """The day by which a share of the last year's spawners had entered, arrived or died."""
    days = river.spawners.filter(run_year=river.run_years[-1])[f"{event}_date"].sort()
    return cast(date, days[int(share * len(days))])


def _around(river: River, event: str, days: int) -> pl.Expr:
    first = _day(river, event) - timedelta(days // 2)
    return _DATE.is_between(first, first + timedelta(days - 1))


def cut(event: str, *names: str, alone: bool = False) -> Spoiler:
    def spoil(records: Records, river: River) -> Records:
        kept = (_day(river, event) >= _DATE) & (_in_last_year(river) | (not alone))
        return records | {name: records[name].filter(kept) for name in names}

    return spoil


def late_start(records: Records, river: River) -> Records:
    return records | {
        name: records[name].filter(~_in_last_year(river) | (_day(river, event, 0.4) <= _DATE))
        for name, event in (("marks", "entry"), ("recoveries", "death"))
    }


def inspected_twice(records: Records, river: River) -> Records:
    found = records["recoveries"].filter(_in_last_year(river), source="spawning")
    again = found.filter(draws(river, "repeats").random(found.height) < 1 / 3)
    again = again.with_columns(_DATE + timedelta(7))
    return records | {"recoveries": pl.concat([records["recoveries"], again])}


def seen_again(with_site: bool) -> Spoiler:
    def spoil(records: Records, river: River) -> Records:
        marks = records["marks"].filter(_in_last_year(river))
        again = marks.filter(draws(river, "seen again").random(marks.height) < 0.05).select(
            _DATE + timedelta(1),
            "tag_id",
            site=pl.when(with_site).then("site"),
            marked=pl.lit("yes"),
        )
        return records | {"recoveries": pl.concat([records["recoveries"], again], how="diagonal")}

    return spoil


def short_lengths(records: Records, river: River) -> Records:
    length = pl.col("length_mm")
    shorter = pl.when(_in_last_year(river)).then((0.72 * length).round()).otherwise(length)
    return records | {
        name: records[name].with_columns(length_mm=shorter) for name in ("marks", "recoveries")
    }


def weir_out(days: int, entered_as: int | None) -> Spoiler:
    def spoil(records: Records, river: River) -> Records:
        count = pl.when(_around(river, "entry", days)).then(entered_as).otherwise("count")
        return records | {"weir_counts": records["weir_counts"].with_columns(count=count)}

    return spoil


def leaky_weir(records: Records, river: River) -> Records:
    """Half of the last year's fish get by, and a report has the truth with a CV of 10%."""
    count = pl.when(_in_last_year(river)).then(pl.col("count") // 2).otherwise("count")
    last = river.run_years[-1]
    fish = river.spawners.filter(run_year=last).height * draws(river, "report").lognormal(0, 0.1)
    return {
        "weir_counts": records["weir_counts"].with_columns(count=count),
        "reported_escapements": pl.DataFrame({"run_year": [last], "estimate": fish, "cv": 0.1}),
    }


def flood(records: Records, river: River) -> Records:
    middle = _day(river, "arrival") + timedelta(6)
    is_flooded = _DATE.is_between(middle - timedelta(10), middle + timedelta(10))
    return records | {
        "surveys": records["surveys"].with_columns(usable=pl.col("usable") & ~is_flooded)
    }


def best_reaches_missed(records: Records, river: River) -> Records:
    visits = records["surveys"]
    fish = visits.group_by("reach_id").agg(pl.col("live").sum()).sort("live", "reach_id")
    best = fish["reach_id"].tail(fish.height // 3).implode()
    kept = ~(_in_last_year(river) & pl.col("reach_id").is_in(best))
    return records | {"surveys": visits.filter(kept)}


def empty_reaches_added(records: Records, river: River) -> Records:
    visits = records["surveys"].filter(_in_last_year(river))
    names = pl.DataFrame({"reach_id": ["New 1", "New 2", "New 3"]})
    walks = names.join(visits.select("date").unique().sort("date").gather_every(5), how="cross")
    zeros = walks.with_columns(live=0, dead=0, redds=0, new_redds=0, usable=True)
    listed = names.with_columns(miles=1.0, run_year=river.run_years[-1])
    return records | {
        "surveys": pl.concat([records["surveys"], zeros], how="diagonal_relaxed"),
        "reaches": pl.concat([records["reaches"], listed], how="diagonal_relaxed"),
    }


# Each kind of damage, the programme that it befalls, and what it does to that programme's records.
DAMAGE: dict[str, tuple[Callable[[River], Records], Spoiler]] = {
    "Tagging: records end at the peak": (tagging, cut("entry", "marks", "recoveries")),
    "Tagging: the same, with no other year": (
        tagging,
        cut("entry", "marks", "recoveries", alone=True),
    ),
    "Tagging: recoveries end at their peak": (tagging, cut("death", "recoveries")),
    "Tagging: the first 40% of both events is missing": (tagging, late_start),
    "Tagging: a third of the carcasses are inspected twice": (tagging, inspected_twice),
    "Tagging: 5% of marks are seen again at the marking site": (tagging, seen_again(True)),
    "Tagging: the same, with no site recorded": (tagging, seen_again(False)),
    "Tagging: lengths are of another type than labelled": (tagging, short_lengths),
    "Weir: counts end at the peak": (weir, cut("entry", "weir_counts")),
    "Weir: ten days at the peak are blank": (weir, weir_out(10, None)),
    "Weir: five days at the peak are zeros": (weir, weir_out(5, 0)),
    "Weir: half of the fish get by, beside a reported estimate": (weir, leaky_weir),
    "Surveys: visits end at the peak": (surveys, cut("arrival", "surveys")),
    "Surveys: three weeks at the peak are unusable": (surveys, flood),
    "Surveys: the best third of the reaches is not walked": (surveys, best_reaches_missed),
    "Surveys: three empty reaches join the list": (surveys, empty_reaches_added),
}
