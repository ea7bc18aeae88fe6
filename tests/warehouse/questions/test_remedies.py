"""Each question's remedy, followed to the letter, closes it and gives the figure worked on paper.

Each invented river is named for its question. `mended` has the files that the remedy changes.
"""

from collections import defaultdict
from datetime import date, timedelta
from typing import NamedTuple

import polars as pl
import pytest

from tests.support.warehouses import opened

RUN = [0, 0, 1, 4, 12, 30, 55, 81, 102, 110, 104, 87, 61, 33, 14, 5, 1, 0, 0]  # 700 fish
TERMINAL_RUN = "run_reconstruction.terminal_run"


def weir(counts=RUN, **more):
    return [
        {"date": date(2021, 7, 1) + timedelta(day), "count": fish, **more}
        for day, fish in enumerate(counts)
    ]


def in_year(*rows):
    return [{"run_year": 2021, **row} for row in rows]


def removed(kind, count, **more):
    return {"run_year": 2021, "kind": kind, "count": count, **more}


def reported(estimate, year=2021, **more):
    return {"run_year": year, "estimate": estimate, **more}


def study(marked, inspected, recaptured, **more):
    counts = {"marked": marked, "inspected": inspected, "recaptured": recaptured}
    return {"run_year": 2021, **counts, **more}


def fish(day, count, **more):
    return {"date": date(2021, 9, 1) + timedelta(day), "count": count, **more}


def walks(reach, **counts):
    return [
        {"reach_id": reach, "date": date(2021, 9, 1) + timedelta(7 * week)}
        | dict(zip(counts, seen, strict=True))
        for week, seen in enumerate(zip(*counts.values(), strict=True))
    ]


def tower(times=1, **more):
    """An hour's fish are a day's of RUN, so that a day has 24 times as many."""
    return [
        row | {"time": f"{hour:02}:00", "count": row["count"] * times, "minutes": 10, **more}
        for row in weir()
        for hour in range(24)
    ]


def is_outage(hour):
    return hour["date"].day in (8, 9, 10, 11) and "08" <= hour["time"] < "16"


def found(places, days_later, **more):
    return [
        mark | {"date": mark["date"] + timedelta(days_later), "marked": "yes", **more}
        for mark in (NUMBERED[place] for place in places)
    ]


class Case(NamedTuple):
    code: str
    files: dict
    mended: dict
    right: float
    of: str = "escapement.estimate"


# Chapman's estimates: 200 * 100 / 20 - 1 from the study, and from the marks and recoveries.
STUDY, TAGGED = [study(199, 99, 19)], 999
MARKS = [fish(day, count) for day, count in enumerate([1, 9, 49, 79, 51, 9, 1])]
UNMARKED = [fish(30 + day, count, marked="no") for day, count in enumerate([1, 9, 31, 29, 9, 1])]
RECAPTURED = [fish(31 + day, count, marked="yes") for day, count in enumerate([2, 8, 7, 2])]
TAGGING = {"marks": MARKS, "recoveries": UNMARKED + RECAPTURED}
NUMBERED = [
    mark | {"count": 1, "tag_id": f"T{day}-{place}"}
    for day, mark in enumerate(MARKS)
    for place in range(mark["count"])
]
FOUND = found(range(5, 195, 10), 30)
OTHER_STUDY = [fish(33, 1, marked="yes", tag_id=f"X{number}") for number in range(20)]
BY_SEX = [study(100, 50, 10, sex="F"), study(99, 49, 9, sex="M")]
STILL_RISING = [
    fish(30 + 7 * week, share * count, marked=marked)
    for week, count in enumerate([1, 3, 8, 12, 15])
    for share, marked in ((1, "yes"), (4, "no"))
] + [fish(30, 4, marked="no")]
HISTORY = [reported(900 + 37 * (year % 7), year) for year in range(2011, 2021)]
BROODSTOCK = [removed("broodstock", 50 + year % 9, run_year=year) for year in range(2011, 2021)]
NEW_REDDS, VISIBLE = [0, 3, 14, 22, 9, 2, 0], [0, 3, 17, 39, 48, 50, 50]
WALKED = {
    "reaches": [{"reach_id": "A", "miles": 2}],
    "survey_settings": [{"fish_per_redd": 2, "fish_per_redd_se": 0.1, "surveyed_share": 1}],
}
BRANCHED = WALKED | {"reaches": [{"reach_id": name, "miles": 2} for name in "ABC"]}
FORKS = walks("A", new_redds=NEW_REDDS) + walks("B", new_redds=[0, 1, 7, 11, 5, 1, 0])
CHINOOK = [{"species": "chinook"}]
SAMPLE = [fish(-52, 20, sample="weir", length_mm=450), fish(-52, 80, sample="weir", length_mm=800)]
CLOSED = [*RUN[:7], None, None, 81 + 102 + 110, *RUN[10:]]

CASES = [
    Case(
        "sources_disagree",
        {"weir_counts": weir(), "mark_recapture_summaries": [study(199, 399, 159)]},
        {"decisions": in_year({"method": "weir_count", "reason": "Tagged fish were sought."})},
        700,
    ),
    Case(
        "decision_not_followed",
        {"weir_counts": weir(), "decisions": in_year({"method": "pooled", "reason": "Usual."})},
        {"decisions": in_year({"method": "weir_count", "reason": "No tags."})},
        700,
    ),
    Case(
        "rival_series",
        {"reported_escapements": [reported(700, series="a"), reported(1900, series="b")]},
        {"reported_escapements": [reported(1900, series="b")]},
        1900,
    ),
    Case(
        "unlike_other_years",
        {"reported_escapements": [*HISTORY, reported(95000)]},
        {"reported_escapements": [*HISTORY, reported(950)]},
        950,
    ),
    Case(
        "replaces_summary",
        TAGGING | {"mark_recapture_summaries": [study(599, 299, 59)]},
        {"marks": [], "recoveries": []},
        600 * 300 / 60 - 1,
    ),
    Case(
        "taken_off_twice",
        TAGGING
        | {
            "recoveries": [
                *TAGGING["recoveries"],
                fish(9, 20, marked="yes", source="broodstock"),
                fish(9, 80, marked="no", source="broodstock"),
            ],
            "removals": [removed("broodstock", 100, in_estimate="yes")],
        },
        {"removals": [removed("broodstock", 100, in_estimate="no")]},
        180 * 100 / 20 - 1,
    ),
    Case(
        "removals_taken_as_above_weir",
        {
            "weir_counts": weir(complete="yes"),
            "mark_recapture_summaries": [study(199, 159, 39)],
            "removals": [removed("subsistence", 99, in_estimate="yes")],
        },
        {"decisions": in_year({"method": "pooled", "reason": "Taken below the weir."})},
        200 * 160 / 40 - 1 - 99,
    ),
    Case(
        "in_estimate_not_applied",
        {
            "reported_escapements": [reported(700)],
            "removals": [removed("broodstock", 120, in_estimate="yes")],
        },
        {"reported_escapements": [reported(580)], "removals": [removed("broodstock", 120)]},
        700,
        TERMINAL_RUN,
    ),
    Case(
        "unknown_catch_above_weir",
        {
            "weir_counts": weir(complete="yes"),
            "mark_recapture_summaries": [study(199, 139, 39)],
            "removals": [removed("illegal", None, in_estimate="yes")],
        },
        {
            "removals": [removed("illegal", 45, in_estimate="yes")],
            "confirmations": [{"code": "removals_taken_as_above_weir"}],
        },
        700 - 45,
    ),
    Case(
        "removals_absent",
        {
            "reported_escapements": [*HISTORY, reported(950)],
            "removals": [*BROODSTOCK, removed("sport", 30)],
        },
        {"removals": [*BROODSTOCK, removed("sport", 30), removed("broodstock", 55)]},
        950 + 30 + 55,
        TERMINAL_RUN,
    ),
    Case(
        "other_stocks_not_applied",
        {"reported_escapements": [reported(700)], "other_stocks": in_year({"count": 60})},
        {"reported_escapements": [reported(640)], "other_stocks": []},
        640,
    ),
    Case(
        "removal_repeated",
        {"weir_counts": weir(), "removals": [removed("commercial", 1237), removed("net", 1237)]},
        {"removals": [removed("commercial", 1237, site="Bay"), removed("net", 1237, site="Bar")]},
        700 + 2 * 1237,
        TERMINAL_RUN,
    ),
    Case(
        "removal_in_doubt",
        {"weir_counts": weir(), "removals": [removed("sport", 30), removed("offshore", 400)]},
        {"removals": [removed("sport", 30), removed("ocean", 400)]},
        730,
        TERMINAL_RUN,
    ),
    Case(
        "jacks_in_removals",
        {
            "populations": CHINOOK,
            "weir_counts": weir(),
            "removals": [removed("sport", 30), removed("sport", 55, site="Jack")],
        },
        {"removals": [removed("sport", 30), removed("sport", 55, site="Jack", jack="no")]},
        785,
        TERMINAL_RUN,
    ),
    Case(
        "few_recaptures",
        {"mark_recapture_summaries": [study(199, 99, 4)]},
        {"mark_recapture_summaries": STUDY},
        TAGGED,
    ),
    Case(
        "no_usable_error",
        {"marks": MARKS, "recoveries": RECAPTURED},
        TAGGING,
        TAGGED,
    ),
    Case(
        "season_may_be_open",
        {"marks": MARKS, "recoveries": STILL_RISING},
        {"seasons": in_year({"complete": "yes"})},
        200 * 200 / 40 - 1,
    ),
    Case(
        "no_sampling_rate",
        TAGGING
        | {"recoveries": [*TAGGING["recoveries"], fish(9, 5, marked="yes", source="fishery")]},
        {"sampling_rates": [{"source": "fishery", "rate": 0.25}]},
        (200 - 5 / 0.25) * 100 / 20 - 1,
    ),
    Case(
        "marked_fish_dead",
        TAGGING | {"marks": [*MARKS, fish(3, 30, condition="dead")]},
        {"marks": MARKS, "removals": [removed("research", 30)]},
        TAGGED + 30,
        TERMINAL_RUN,
    ),
    Case(
        "size_class_missing",
        {
            "mark_recapture_summaries": [
                study(99, 49, 9, size_class="600-700"),
                study(100, 50, 10, size_class="900+"),
            ]
        },
        {
            "mark_recapture_summaries": [
                study(99, 49, 9, size_class="600-700"),
                study(0, 0, 0, size_class="700-900"),
                study(100, 50, 10, size_class="900+"),
            ]
        },
        TAGGED,
    ),
    Case(
        "redds_counted_again",
        WALKED | {"surveys": walks("A", redds=NEW_REDDS, new_redds=NEW_REDDS)},
        {"surveys": walks("A", new_redds=NEW_REDDS)},
        2 * 50,
    ),
    Case(
        "running_totals",
        WALKED | {"surveys": walks("A", new_redds=VISIBLE)},
        {"surveys": walks("A", redds=VISIBLE, new_redds=NEW_REDDS)},
        2 * 50,
    ),
    Case(
        "jacks_in_weir_count",
        {"populations": CHINOOK, "weir_counts": weir([5 * n for n in RUN]), "fish_samples": SAMPLE},
        {
            "weir_counts": [
                day | {"count": 4 * day["count"], "jacks": day["count"]} for day in weir()
            ]
        },
        4 * 700,
    ),
    Case(
        "fish_may_have_waited",
        {"weir_counts": weir(CLOSED)},
        {"weir_counts": weir(CLOSED, complete="yes")},
        700,
    ),
    Case(
        "zeros_in_doubt",
        {"passage_counts": [hour | {"count": 0} if is_outage(hour) else hour for hour in tower()]},
        {
            "passage_counts": [
                hour | {"count": None} if is_outage(hour) else hour for hour in tower()
            ]
        },
        pytest.approx(700 * 24 * 6, rel=0.01),
    ),
    Case(
        "counts_not_added",
        {"passage_counts": tower(site="Tower"), "weir_counts": weir(site="Slough")},
        {
            "passage_counts": [],
            "weir_counts": weir(site="Slough") + weir([144 * n for n in RUN], site="Tower"),
            "confirmations": [{"code": "sites_may_repeat"}],
        },
        700 + 700 * 24 * 6,
    ),
    Case(
        "below_count",
        {"weir_counts": weir(RUN[:10]), "reported_escapements": [reported(360)]},
        {
            "weir_counts": [
                day | {"count": day["count"] // 2, "jacks": day["count"] // 2}
                for day in weir(RUN[:10])
            ]
        },
        360,
    ),
    Case(
        "summary_in_doubt",
        {"mark_recapture_summaries": [*BY_SEX, study(109, 99, 19)]},
        {"mark_recapture_summaries": [*BY_SEX, *STUDY]},
        TAGGED,
    ),
    Case(
        "quick_recaptures",
        {"marks": NUMBERED, "recoveries": UNMARKED + FOUND + found(range(50, 60), 1)},
        {"recoveries": UNMARKED + FOUND + found(range(50, 60), 1, source="marking_site")},
        TAGGED,
    ),
    Case(
        "tags_without_marks",
        {"marks": NUMBERED, "recoveries": UNMARKED + FOUND + OTHER_STUDY},
        {"recoveries": UNMARKED + FOUND + [fish(33, 20, marked="no")]},
        200 * 120 / 20 - 1,
    ),
    Case(
        "possible_total",
        BRANCHED | {"surveys": FORKS + walks("C", new_redds=[0, 4, 21, 33, 14, 3, 0])},
        {"reaches": BRANCHED["reaches"][:2], "surveys": FORKS},
        2 * (50 + 25),
    ),
    Case(
        "counts_look_expanded",
        {"passage_counts": tower(6)},
        {"passage_counts": tower()},
        700 * 24 * 6,
    ),
    Case(
        "daily_counts_look_raw",
        {"passage_counts": tower(), "weir_counts": weir([24 * n for n in RUN], complete="yes")},
        {"weir_counts": []},
        700 * 24 * 6,
    ),
]


def built(path, rivers):
    tables = defaultdict(list)
    for population, files in rivers.items():
        for record_type, rows in files.items():
            tables[record_type] += [{"population": population, **row} for row in rows]
    for record_type, rows in tables.items():
        pl.DataFrame(rows, infer_schema_length=None).write_csv(path / f"{record_type}.csv")
    warehouse = opened(path / "kype.duckdb")
    warehouse.run(list(path.glob("*.csv")))
    return warehouse


@pytest.fixture(scope="module")
def asked(tmp_path_factory):
    return built(tmp_path_factory.mktemp("asked"), {it.code: it.files for it in CASES})


@pytest.fixture(scope="module")
def mended(tmp_path_factory):
    return built(tmp_path_factory.mktemp("mended"), {it.code: it.files | it.mended for it in CASES})


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.code)
def test_the_remedy_gives_the_right_figure(asked, mended, case):
    own = {"population": case.code, "run_year": 2021}
    before = asked.table("questions").filter(**own)["code"]
    assert any(case.code in code for code in before), before.to_list()
    after = mended.table("questions").filter(**own)["code"]
    # The weir's own figure is still in doubt once the tagging estimate has been chosen over it.
    assert set(after) <= {"removals_taken_as_above_weir"}
    mart, column = case.of.split(".")
    year = mended.table(mart).filter(**own).row(0, named=True)
    assert (year["status"], round(year[column])) == ("estimated", case.right)


def test_the_other_reading_is_what_the_remedy_gives(asked):
    other = dict(asked.table("questions")["code", "estimate_otherwise"].rows())
    assert other["in_estimate_not_applied"] == 700 - 120
    assert other["other_stocks_not_applied"] == 700 - 60
    assert other["sources_disagree"] == 200 * 400 / 160 - 1
