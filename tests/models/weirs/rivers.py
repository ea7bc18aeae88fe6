"""Made-up towers, weirs and redd surveys, each a population, whose answers are known."""

from datetime import date, timedelta

import numpy as np
import polars as pl

# 40 days that peak on the 21st, and pass 6,264 fish.
RUN = np.round(500 * np.exp(-0.5 * ((np.arange(40) - 20) / 5) ** 2))
PLOVER_TOWER = (0, 0, 3, 60, 240, 600, 900, 600, 240, 60, 3, 0, 0)


def weir(population, counts, run_year=2013, **columns):
    days = [date(run_year, 7, 1) + timedelta(day) for day in range(len(counts))]
    counted = pl.Series(np.array(counts, dtype=float), nan_to_null=True)
    return pl.DataFrame({"population": population, "date": days, "count": counted} | columns)


def hide(start, stop, written=np.nan):
    counts = RUN.copy()
    counts[start:stop] = written
    return counts


def history(population, **columns):
    """Three years, whose runs come a little earlier, as usual and a little later."""
    for run_year, lean in ((2009, -0.02), (2010, 0), (2011, 0.02)):
        counts = np.round(RUN * np.exp(lean * (np.arange(40) - 20)))
        yield weir(population, counts, run_year, **columns)


TAUGHT = {
    "washout": hide(22, 27),
    "pulled": hide(25, 40),
    "under way": RUN[:25],
    "over": RUN[:25],
    "unfinished": hide(22, 27),
    "half lost": hide(17, 26),
    "zeros": hide(19, 22, 0),
    "decided": hide(22, 27),
}
WEIRS = [
    *(year for name, counts in TAUGHT.items() for year in (*history(name), weir(name, counts))),
    *history("hearsay", interpolated=[day == 24 for day in range(40)]),
    weir("hearsay", hide(22, 31)),
    weir("short gap", hide(14, 16)),
    weir("hidden peak", hide(18, 23)),
    weir("stated", hide(14, 16), complete=True),
    weir(
        "half day",
        np.where(np.arange(40) == 20, 250, RUN),
        share_counted=np.where(np.arange(40) == 20, 0.5, 1),
    ),
    weir(
        "blank hours",
        (0, 0, 3, 60, 240, 300, 240, 60, 3, 0, 0),
        share_counted=[1.0] * 5 + [0.5] + [1.0] * 5,
    ),
    weir("plover", PLOVER_TOWER, se=np.sqrt(6 * np.array(PLOVER_TOWER))),
    weir("two species", RUN),
    *(weir("samples lost", RUN, run_year) for run_year in (2012, 2013)),
    weir("raw days", 24 * np.round(RUN / 25)),
    weir("early sample", RUN),
    weir("river total", RUN, site="North"),
    weir("river total", RUN[::-1], site="South"),
    weir("river total", RUN + RUN[::-1], site="Elk River"),
    weir("zeros at first", np.where(np.arange(len(RUN)) < RUN.argmax() - 2, 0, RUN)),
    weir("sonar and creek", np.round(RUN / 10), site="Creek"),
]


def tower(population, hours=range(24), days=40, **columns):
    """Each hour's count is a 25th of `RUN`, rounded."""
    rows = [
        {
            "date": date(2013, 7, 1) + timedelta(day),
            "time": f"{hour:02}:00",
            "count": round(fish / 25),
        }
        for day, fish in enumerate(RUN[:days])
        for hour in hours
    ]
    return pl.DataFrame(rows).with_columns(population=pl.lit(population), **columns)


HOURLY = sum(round(fish / 25) for fish in RUN)
day, hour = pl.col("date").dt.ordinal_day() - 182, pl.col("time").str.head(2).cast(int)
TOWERS = [
    tower("tower", minutes=10),
    tower("video", minutes=60),
    tower("murky", minutes=60, usable=~((day == 20) & (hour < 12))).with_columns(
        count=pl.when("usable").then("count").otherwise(999)
    ),
    tower("blind", usable=~day.is_between(17, 22)),
    tower("daytime", hours=range(6, 18)),
    tower("tower under way", days=22),
    tower("banks", bank=pl.lit("left"), minutes=30),
    tower("banks", bank=pl.lit("right"), minutes=20),
    tower("banks", bank=pl.lit("right"), minutes=60, direction=pl.lit("down")),
    tower("sonar and creek", site=pl.lit("Sonar")),
    tower("minutes left out", minutes=pl.when(day < 20).then(10)),
    tower("expanded twice", minutes=10).with_columns(pl.col("count") * 6),
    tower("raw days", minutes=10),
    tower("bank lost", bank=pl.lit("left")),
    *(
        tower("bank lost", bank=pl.lit(bank)).with_columns(pl.col("date").dt.offset_by("-1y"))
        for bank in ("left", "right")
    ),
    # As many fish of each origin pass, but the hatchery fish while every minute is watched.
    tower("timed origins", hours=range(12), origin=pl.lit("hatchery")).with_columns(
        pl.col("count") * 2
    ),
    tower("timed origins", hours=range(12, 24), origin=pl.lit("natural"), minutes=30),
]


def walk(population, reach_id, run_year=2013, every=7, **columns):
    visits = len(next(iter(columns.values())))
    days = [date(run_year, 10, 1) + timedelta(every * week) for week in range(visits)]
    return pl.DataFrame({"population": population, "reach_id": reach_id, "date": days} | columns)


NEW_REDDS, LIVE = [0, 10, 30, 15, 5, 0], [0, 20, 80, 80, 20, 0]
REDD_RIVERS = (
    *("redds", "no factor", "no share", "no error", "sexed", "reach missed", "known"),
    *("redds unfinished", "redds decided"),
)
WALKS = [
    *(walk(name, reach, new_redds=NEW_REDDS) for name in REDD_RIVERS for reach in "AB"),
    walk("redds", "once", redds=[8]),
    *(walk("creek dropped", reach, 2012, new_redds=NEW_REDDS) for reach in "AB"),
    walk("creek dropped", "A", new_redds=NEW_REDDS),
    walk("only counts", "A", live=[0, 20, 80, 30, 0], redds=[0, 5, 20, 30, 30]),
    walk("walks stopped", "A", live=[0, 20, 80, 0, 0, 0]),
    walk("redds unseen", "A", new_redds=[0, 10, 30, 0, 0, 0, 25, 5, 0]),
    walk("no redds", "A", new_redds=[0] * 6),
    walk("redds under way", "A", new_redds=NEW_REDDS[:4]),
    walk("redds over", "A", new_redds=NEW_REDDS[:4]),
    *(walk(name, reach, live=LIVE) for name in ("live", "peaks") for reach in "AB"),
    walk("all dead", "A", live=LIVE, dead=[0, 0, 5, 10, 10, 5]),
    walk(
        "flood", "A", live=[0, 20, 60, 80, 60, 20, 0], usable=[True] * 2 + [False] * 3 + [True] * 2
    ),
    walk("blind walk", "A", live=[0, 20, 80, 0, 80, 20, 0]),
    *(walk("sample", f"R{n}", new_redds=[0, n, 0]) for n in (2, 4, 9)),
    walk("cedar", "Elm", every=14, live=[100, 400]),
    walk("cedar", "Fir", every=14, live=[50, 30]),
    walk("cedar", "Oak", every=14, live=[700, 1500]),
    *(
        walk("indexed", reach, 2001 + year, new_redds=[0, redds, 2 * redds, 0])
        for year, redds in enumerate((10, 40, 20, 50, 30, 25))
        for reach in "AB"
    ),
    walk("streams", "A", live=LIVE),
    walk("streams", "B", live=LIVE),
    walk("streams", "C", live=[0, 0, 5, 10, 5, 0]),
]

RIVERS = {
    "weir_counts.csv": pl.concat(WEIRS, how="diagonal_relaxed"),
    "passage_counts.csv": pl.concat(TOWERS, how="diagonal_relaxed"),
    "surveys.csv": pl.concat(WALKS, how="diagonal_relaxed"),
    "species_samples.csv": """
        population,date,identified,of_population
        two species,2013-07-21,101,25
        samples lost,2012-07-21,101,25
        """,
    "seasons.csv": """
        population,run_year,complete
        over,2013,yes
        unfinished,2013,no
        redds over,2013,yes
        redds unfinished,2013,no
        """,
    "decisions.csv": """
        population,run_year,method,reason
        decided,2013,weir_count,The creek was dry.
        redds decided,2013,redd_expansion,The report was a guess.
        """,
    "reaches.csv": """
        population,reach_id,miles,stream,selection,design_weight
        reach missed,A,,,,
        reach missed,B,,,,
        reach missed,C,,,,
        cedar,Elm,,,,
        cedar,Fir,,,,
        cedar,Oak,,,,
        sample,R2,1,,random,10
        sample,R4,2,,random,10
        sample,R9,1,,random,10
        sample,denied,1,,random,10
        streams,A,1,Yelm,,
        streams,B,3,Yelm,,
        streams,C,0.5,Clear,,
        """,
    "survey_settings.csv": pl.DataFrame(
        [
            {"population": "no factor", "surveyed_share": 1},
            {"population": "no share", "fish_per_redd": 2, "fish_per_redd_se": 0.2},
            {"population": "no error", "fish_per_redd": 2, "surveyed_share": 1},
            {"population": "sexed", "surveyed_share": 1},
            {"population": "sample", "fish_per_redd": 2, "fish_per_redd_se": 0},
            {"population": "redds", "fish_per_redd": 2.5, "fish_per_redd_se": 0.3}
            | {"redd_efficiency": 0.8, "redd_efficiency_se": 0.04, "surveyed_share": 0.5},
            *(
                {
                    "population": name,
                    "fish_per_redd": 2,
                    "fish_per_redd_se": 0.2,
                    "surveyed_share": 1,
                }
                for name in (
                    *REDD_RIVERS[5:],
                    "no redds",
                    "redds unseen",
                    "redds under way",
                    "redds over",
                    "indexed",
                    "creek dropped",
                )
            ),
            *(
                {"population": name, "residence_days": 10, "residence_days_se": 1}
                | {"observer_efficiency": 0.5, "observer_efficiency_se": 0, "surveyed_share": 1}
                for name in ("live", "flood", "blind walk", "walks stopped")
            ),
            {"population": "peaks", "peak_factor": 3, "peak_factor_se": 0.6, "surveyed_share": 1},
            {"population": "all dead", "peak_factor": 2, "surveyed_share": 1}
            | {"peak_basis": "live_and_all_dead"},
        ],
        infer_schema_length=None,
    ),
    "fish_samples.csv": """
        population,date,sample,sex,jack,count,origin
        sexed,2013-09-01,weir,M,no,60,
        sexed,2013-09-01,weir,F,no,40,
        sexed,2013-09-01,weir,M,yes,50,
        sexed,2013-09-01,fishery,M,no,500,
        early sample,2013-07-10,weir,F,no,80,hatchery
        early sample,2013-07-10,weir,F,no,20,natural
        """,
    "reported_escapements.csv": """
        population,run_year,estimate,se
        known,2013,250,20
        redds decided,2013,250,20
        indexed,2001,125,5
        indexed,2002,470,5
        indexed,2003,245,5
        indexed,2004,610,5
        indexed,2005,355,5
        """,
    "landings.csv": """
        population,date,landed,deliveries
        streams,2013-09-17,100,10
        streams,2013-09-18,50,20
        streams,2013-09-19,70,
        streams,2013-09-25,90,3
        """,
}
