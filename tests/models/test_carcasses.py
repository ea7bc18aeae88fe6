"""Carcass tagging, from files to the escapement."""

import os
from datetime import date, timedelta
from pathlib import Path

import polars as pl
import pytest

from tests.support.warehouses import request_for

MAPPINGS = Path(__file__).parents[2] / "examples" / "mappings"
SURVEYS = [date(2018, 10, 4) + timedelta(7 * week) for week in range(5)]

# A simulated study of 1,000 carcasses, none of which vanished before it had met a survey.
HISTORIES = {
    "00010": 51, "00012": 9, "00100": 63, "00102": 6, "00120": 13, "01000": 36,
    "01002": 2, "01200": 14, "10000": 23, "10002": 1, "10020": 1, "12000": 3,
}  # fmt: skip
CHOPS = [15, 57, 87, 68, 73]
COUNTS = [
    (43, 0, 28, 5, 0),
    (112, 3, 52, 16, 2),
    (183, 14, 82, 19, 4),
    (142, 14, 60, 9, 9),
    (91, 18, 0, 0, 0),
]
COLUMNS = ("handled", "recaptured", "released", "seen_again", "missed")
CARCASSES = [history for history, count in HISTORIES.items() for _ in range(count)]

TAGGED = pl.DataFrame(
    [
        (
            SURVEYS[survey],
            "tagged" if code == "1" else "recaptured",
            str(tag),
            f"W{history.index('1')}",
        )
        for tag, history in enumerate(CARCASSES)
        for survey, code in enumerate(history)
        if code != "0"
    ],
    ["date", "event", "tag_id", "batch_mark"],
    orient="row",
).with_columns(removed=pl.col("event") == "recaptured")
CHOPPED = pl.DataFrame({"date": SURVEYS, "event": "chopped", "count": CHOPS})
STUDY = pl.concat([TAGGED, CHOPPED], how="diagonal")
SUMMARY = pl.DataFrame(COUNTS, COLUMNS, orient="row").with_columns(date=pl.Series(SURVEYS))
IS_RECAPTURE = pl.col("event") == "recaptured"

ON_PAPER = """
date,event,tag_id,removed,count,sex,length_mm
2020-10-01,tagged,A,,,F,800
2020-10-01,tagged,B,,,M,450
2020-10-01,tagged,C,,,F,820
2020-10-01,chopped,C,,,,
2020-10-08,recaptured,A,,,,
2020-10-08,tagged,D,,,M,900
2020-10-08,chopped,,,3,F,700
2020-10-15,recaptured,A,yes,,,
2020-10-15,chopped,B,,,,
2020-10-15,recaptured,,yes,,,
2020-10-22,recaptured,A,,,,
"""


def stacked(**populations):
    named = [frame.with_columns(population=pl.lit(name)) for name, frame in populations.items()]
    return pl.concat(named, how="diagonal_relaxed")


def two_events(study, lag_days=0):
    found = study.filter(pl.col("event") != "tagged").select(
        "tag_id",
        "count",
        date=pl.col("date") + pl.duration(days=lag_days),
        marked=IS_RECAPTURE.cast(pl.Int8),
    )
    return study.filter(event="tagged").select("date", "tag_id"), found


def files():
    second_day = pl.col("date") + pl.duration(days=2 * (pl.int_range(pl.len()) % 2))
    measured = pl.when(pl.col("event") == "tagged").then(
        pl.when(pl.col("tag_id").cast(int) % 6 == 0).then(500).otherwise(800)
    )
    cut_short = STUDY.filter(pl.col("date") < SURVEYS[4])
    marks, recoveries = two_events(STUDY)
    # Live fish, which reach the second event two weeks after they pass the first.
    live_marks, live_recoveries = two_events(STUDY, lag_days=14)
    return {
        "carcass_handlings.csv": stacked(
            numbered=STUDY.drop("batch_mark"),
            coloured=STUDY.drop("tag_id"),
            two_days=STUDY.with_columns(date=second_day),
            removed_forgotten=STUDY.drop("removed"),
            partly_measured=STUDY.with_columns(length_mm=measured),
            under_way=cut_short,
            declared_over=cut_short,
            declared_open=STUDY,
            no_recaptures=STUDY.filter(~IS_RECAPTURE),
            paper=pl.read_csv(ON_PAPER.strip().encode(), try_parse_dates=True).with_columns(
                pl.col("removed") == "yes"
            ),
        ),
        "carcass_summaries.csv": stacked(
            summarised=SUMMARY,
            with_total=pl.concat(
                [
                    SUMMARY.with_columns(group=pl.lit("Female")),
                    SUMMARY.with_columns(group=pl.lit("Jack")),
                    SUMMARY.with_columns(pl.col(COLUMNS) * 2, group=pl.lit("Total")),
                ]
            ),
        ),
        "marks.csv": stacked(as_two_events=marks, overruled=marks, live=live_marks),
        "recoveries.csv": stacked(
            as_two_events=recoveries, overruled=recoveries, live=live_recoveries
        ),
        "populations.csv": "population,species\npaper,chinook\npartly_measured,chinook\n",
        "seasons.csv": """
            population,run_year,complete
            declared_over,2018,yes
            declared_open,2018,no
            """,
        "decisions.csv": "population,run_year,method,reason\noverruled,2018,pooled,Alive.",
    }


@pytest.fixture(scope="module")
def built(build_warehouse, tmp_path_factory):
    histories = {
        "study_CH.csv": "Disc,1,2,3,4,5\n"
        + "".join(f"{tag},{','.join(history)}\n" for tag, history in enumerate(CARCASSES)),
        "study_Chops.csv": f"Survey,1,2,3,4,5\n1,{','.join(map(str, CHOPS))}\n",
    }
    sources = [(histories, "carcass_histories")]
    if outside := os.environ.get("KYPE_REFERENCE_DATA"):
        database = Path(outside, "field/feather_carcasses_2011/feather_2011.accdb")
        sources.append((database, "feather_carcasses"))
    folder = tmp_path_factory.mktemp("histories")
    mapped = [
        request_for(source, folder, mapping=(MAPPINGS / f"{name}.toml").read_text(encoding="utf-8"))
        for source, name in sources
    ]
    select = "+carcass_estimates +carcass_periods +escapement +escapement_candidates"
    return build_warehouse(files(), *mapped, select=select)


def counts(built, population, group="all"):
    query = "from marts.carcass_periods where population = ? and carcass_group = ? order by period"
    return built.frame(query, population, group).select(COLUMNS).rows()


def chosen(built, population):
    return built.row("from marts.carcass_estimates where population = ? and chosen", population)


def escapement(built, population):
    return built.row("from marts.escapement where population = ?", population)


def codes(built, population):
    query = "select escapements.cautions from estimates.est_account where population = ? "
    query += "and escapements is not null"
    return {caution["code"] for caution in built.value(query, population)}


@pytest.mark.parametrize(
    "population", ["numbered", "coloured", "two_days", "Heron River", "summarised", "as_two_events"]
)
def test_every_form_of_the_records_gives_the_same_study(built, population):
    assert counts(built, population) == COUNTS
    row = escapement(built, population)
    # One has a column that is not used, and the other was not loaded as a carcass study.
    status = "provisional" if population in ("Heron River", "as_two_events") else "estimated"
    assert (row["method"], row["status"]) == ("jolly_seber", status)
    assert row["estimate"] == pytest.approx(chosen(built, "summarised")["estimate"], rel=0.03)
    assert codes(built, population) <= {
        "carcass_study_as_two_events",
        "unused_columns:carcass_handlings:survey=1",
    }


def test_handlings_are_counted_as_on_paper(built):
    """C is chopped on the day of its tagging, A turns up after its chop, and one tag is unread."""
    expected = [(3, 0, 2, 2.5, 0), (5, 1, 2, 1.5, 1.5), (3, 3, 0, 0, 0)]
    found = counts(built, "paper")
    assert [row[:2] for row in found] == [row[:2] for row in expected]
    assert [x for row in found for x in row[3:]] == pytest.approx(
        [2.5, 0, 1.5, 1.5, 0, 0], abs=1e-4
    )
    assert counts(built, "paper", "jacks") == [(1, 0, 1, 1, 0), (0, 0, 0, 0, 1), (1, 1, 0, 0, 0)]


def test_a_total_is_not_added_to_its_parts_and_jacks_are_no_spawners(built):
    assert counts(built, "with_total") == [tuple(2 * n for n in row) for row in COUNTS]
    assert chosen(built, "with_total")["carcass_group"] == "adults"
    assert counts(built, "with_total", "adults") == COUNTS


def test_unmeasured_chops_hold_jacks_too(built):
    everything = built.value(
        "select estimate from marts.carcass_estimates "
        "where population = 'partly_measured' and carcass_group = 'all' and model = 'weekly'"
    )
    assert escapement(built, "partly_measured")["estimate"] == pytest.approx(everything * 5 / 6)
    assert codes(built, "partly_measured") == {"jacks_from_measured_carcasses"}


def test_recaptures_that_never_come_back_are_questioned(built):
    assert "recaptures_never_seen_again" in codes(built, "removed_forgotten")


def test_a_season_under_way_is_partial_unless_seasons_says_otherwise(built):
    assert escapement(built, "under_way")["status"] == "partial"
    assert "last carcass survey, 2018-10-25" in escapement(built, "under_way")["reason"]
    assert escapement(built, "declared_open")["status"] == "partial"
    assert escapement(built, "declared_over")["status"] == "estimated"
    assert codes(built, "declared_over") == {"season_declared_complete"}


def test_no_recapture_gives_a_reason(built):
    row = escapement(built, "no_recaptures")
    assert row["status"] == "not_estimable"
    assert "no upper bound" in row["reason"]


def test_two_event_records_of_carcasses_are_named_and_not_taken_as_closed(built):
    assert codes(built, "as_two_events") == {"carcass_study_as_two_events"}
    row = escapement(built, "as_two_events")
    assert row["ci_lower"] < 1000 < row["ci_upper"]
    closed = built.rows(
        "from marts.escapement_candidates where population = 'as_two_events' and method = 'pooled'"
    )
    assert [row["status"] for row in closed] == ["not_estimable"]


def test_live_fish_and_a_decision_keep_the_closed_estimate(built):
    for population in ("live", "overruled"):
        query = "from marts.escapement_candidates where population = ? and method = 'pooled'"
        assert built.row(query, population)["estimate"] == pytest.approx(223 * 350 / 50 - 1)
    assert escapement(built, "overruled")["method"] == "pooled"
    assert {"analyst_decision", "carcass_study_as_two_events"} <= codes(built, "overruled")
    assert built.rows("from marts.carcass_estimates where population = 'live'") == []


def test_the_net_total_holds_carcasses_that_all_met_a_survey(built):
    net = built.row(
        "from marts.carcass_estimates where population = 'numbered' and model = 'weekly_net'"
    )
    assert net["ci_lower"] < 1000 < net["ci_upper"]


def test_the_feather_river_database_gets_an_estimate(built, reference_data):
    surveys = counts(built, "Feather River")
    # Its tables have 3,345 dated taggings, 3,106 dated untagged chops and 21,637 counted ones.
    assert (len(surveys), sum(n - m for n, m, *_ in surveys)) == (16, 28_088)
    row = escapement(built, "Feather River")
    assert (row["method"], row["status"]) == ("jolly_seber", "estimated")
    assert 28_088 < row["ci_lower"] < row["ci_upper"] < 2 * 28_088
    assert codes(built, "Feather River") == {"jacks_from_measured_carcasses"}
