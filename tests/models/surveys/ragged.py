"""Seeded seasons full of blanks, zeros and part-walks, and their indices by a plain loop."""

import random
from collections import defaultdict
from datetime import date, timedelta
from itertools import pairwise, product
from statistics import mean

import polars as pl

YEARS = range(1961, 2001)
MILES = {"A": 0.5, "B": 1.0, "C": 4.0}
LIFE = {3: 8, 5: 30}
COUNTED = {1: ("live", "dead"), 2: ("live", "dead"), 3: ("live",), 4: ("redds",), 5: ("redds",)}

_draw = random.Random(5)
VISITS = [
    {"population": "ragged", "reach_id": reach, "date": date(year, 10, 1) + timedelta(day)}
    | {name: _draw.choice([None, 0, _draw.randrange(50)]) for name in ("live", "dead", "redds")}
    | {"miles": _draw.choice([None, None, MILES[reach] / 4]), "usable": _draw.random() > 0.2}
    for year, reach in product(YEARS, MILES)
    for day in sorted(_draw.sample(range(40), _draw.randint(1, 6)))
]
FILES = {
    "ragged/surveys.csv": pl.DataFrame(VISITS),
    "ragged/reaches.csv": pl.DataFrame(
        {"population": "ragged", "reach_id": list(MILES), "miles": list(MILES.values())}
    ),
    "ragged/populations.csv": pl.DataFrame(
        {"population": "ragged", "residence_days": LIFE[3], "redd_life_days": LIFE[5]}
    ),
}


def reach_values(year, number):
    curves = defaultdict(list)
    walked = [it for it in VISITS if it["date"].year == year and it["usable"]]
    with_live = {it["reach_id"] for it in walked if it["live"]}
    for visit in walked:
        if number in (1, 2) and visit["live"] is None and visit["reach_id"] in with_live:
            continue  # its carcasses alone are no count of its fish
        counts = [visit[name] for name in COUNTED.get(number, ("dead",)) if visit[name] is not None]
        if counts:
            miles = 1 if number == 6 else visit["miles"] or MILES[visit["reach_id"]]
            curves[visit["reach_id"]].append(
                (visit["date"].timetuple().tm_yday, sum(counts) / miles)
            )
    if number in (2, 9):
        return _in_peak_week(curves)
    if number in LIFE:
        return [_area(curve, LIFE[number]) / LIFE[number] for curve in curves.values()]
    combine = sum if number in (6, 7) else max
    return [combine(count for _, count in curve) for curve in curves.values()]


def _area(curve, life):
    between = sum((end - start) * (a + b) / 2 for (start, a), (end, b) in pairwise(curve))
    return between + (curve[0][1] + curve[-1][1]) * life / 2


def _in_peak_week(curves):
    weeks = defaultdict(dict)
    for reach, curve in curves.items():
        for day, count in curve:
            week = weeks[(day - 1) // 7]
            week[reach] = max(count, week.get(reach, 0))
    return max((list(weeks[week].values()) for week in sorted(weeks)), key=mean, default=[])
