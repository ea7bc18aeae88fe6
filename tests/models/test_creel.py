"""Creel surveys from files to marts, through one `kype run`. Sums are done on paper."""

import json
from datetime import date

import pytest

from kype.warehouse.project import PROJECT
from tests.support.creel import (
    FRI,
    MON,
    SAT,
    SUN,
    THU,
    TUE,
    WED,
    counts,
    day,
    files,
    parties,
    record,
    season,
    shift,
)
from tests.support.warehouses import Warehouse, kype, write_files

BOATS, BANK = {"unit": "boats"}, {"angler_type": "bank"}
CHINOOK = record("populations", species="Chinook")
# August has boats, an imputed day and a lone weekend day: each of them borrows something.
AUGUST = [
    *season("2002-08-01", "2002-09-30"),
    *(
        row
        for on, n in ((MON, 4), (TUE, 9), (WED, 6), (SAT, 7))
        for row in counts(on, (n, 5), **BOATS)
    ),
    *parties(MON, (0, 1, 3)),
    *parties(TUE, (2, 0, 0), anglers=3),
    *parties(SAT, (1, 0, 2)),
]
SEPTEMBER = [
    row
    for on, n in (("2002-09-02", 1), ("2002-09-03", 90), ("2002-09-07", 2), ("2002-09-08", 70))
    for row in counts(on, (n, n), **BOATS) + parties(on, (9, 0, 20), anglers=6)
]
TWO_SITES = counts(seen=(4, 6, 8), site="upper") + counts(
    seen=(1, 2, 9), times=("08:20", "12:25", "16:15"), site="lower"
)


def card_year(year, reported, fish=None):
    """A year's cards and, given each party's `fish`, a survey that finds ten times that."""
    on = f"{year}-08-05"
    survey = season(on) + day(on, fish=[fish] * 3) if fish else []
    return survey + record("harvest_cards", run_year=year, harvest=reported)


SURVEYS = {
    "day without interviews": [
        *season(MON, WED), *day(MON), *day(TUE, 20, (3, 3, 3)), *day(WED, 30, ())
    ],
    "two interviews": season(MON, TUE) + day(MON) + day(TUE, fish=(9, 9)),
    "nobody fished": season(MON, TUE) + day(MON) + day(TUE, 0, ()),
    "effort only": season(MON, TUE) + day(MON, fish=()) + day(TUE, fish=(1,)),
    "only empty days known": season(FRI, SAT) + day(FRI, 0, ()) + day(SAT, fish=[1]),
    "only empty days sampled": season(FRI, SAT) + day(FRI, 0, ()),
    "lone day": [
        *season(MON, SUN), *day(MON, 10), *day(TUE, 20), *day(WED, 30), *day(SAT, 40)
    ],
    "nothing to borrow": season(MON, FRI) + day(),
    "bank and boat": season() + day() + day(anglers=30, fish=(2, 2, 2), **BANK),
    "party hours": season() + counts() + parties(anglers=4),
    "clock times": [
        *season(), *counts(), *parties(hours=None, start_time="7:15", end_time="9:45 AM")
    ],
    "catch rows": [
        *CHINOOK,
        *season(),
        *counts(),
        *parties(fish=[1], interview_id="a", species="chinook", origin="H", released=0),
        *parties(fish=[0], interview_id="a", species="chinook", origin="W", released=6),
        *parties(fish=[3], interview_id="a", species="coho"),
        *parties(fish=[1, 1], interview_id="b", species="CHINOOK", origin="H", released=0),
        *parties(fish=[0], interview_id="c", released=0),
    ],
    "whose fish": season() + counts() + parties(species="coho") + parties(species="chum"),
    "misnamed fish": CHINOOK + season() + counts() + parties(species="Tyee"),
    "august alone": AUGUST,
    "both months": AUGUST + SEPTEMBER,
    "closures": [
        *season(MON, TUE), *season(FRI, day_hours=8), *day(MON), *day(FRI),
        *season(MON, FRI, area="river"), *day(MON, area="river"), *day(WED, area="river"),
    ],
    "out of season": [
        *season(), *day(), *day(TUE, 99, (9, 9, 9)), *parties(fish=(9, 9, 9), area="ocean")
    ],
    "unlisted area": season() + day() + day(area="ocean"),
    "no season": day(),
    "never sampled": season(),
    "holiday": [
        *season(THU, SAT), *day(THU), *day(FRI, 30), *day(SAT, 50), *record("holidays", date=FRI)
    ],
    "boats": [
        *season(MON, TUE),
        *(row for on in (MON, TUE) for row in counts(on, **BOATS) + parties(on)),
        *parties(fish=(0, 0), anglers=0, hours=None),
    ],
    "parked cars": [
        *season(),
        *counts(unit="cars", angler_type="all"),
        *parties(anglers=4, units=2),
        *parties(anglers=1, units=1, fish=(0, 0), **BANK),
    ],
    "trailers": [
        *season(), *counts(unit="trailers"), *parties(units=1), *parties(fish=[1], units=0)
    ],
    "boats without interviews": season() + counts(**BOATS),
    "sites": season() + TWO_SITES + parties(),
    "missed site": season() + TWO_SITES[:-1] + parties(),
    "missed empty site": [
        *season(), *counts(site="upper"), *counts(seen=[0], site="lower"), *parties()
    ],
    "shifts": [
        *season(MON, TUE, day_hours=12),
        *shift("AM", "06:00", "14:00", weight=2),
        *shift("PM", "10:00", "18:00", weight=1),
        *counts(MON, (10, 20), ("08:00", "12:00")),
        *counts(TUE, (20, 5), ("12:00", "16:00"), shift="pm"),
    ],
    "guided": [
        *season(), *day(anglers=4, fish=(5, 5, 5), guided="yes"), *day(anglers=16, guided="no")
    ],
    "guides not counted": [
        *season(), *counts(seen=(20, 20)), *parties(fish=(5, 5, 5), guided="yes"), *parties()
    ],
    "new year": [
        *season("2002-12-31", "2003-01-01"), *day("2002-12-31"), *day("2003-01-01")
    ],
    "spring": [
        *season("2003-03-31", "2003-04-01", run_year=2003),
        *day("2003-03-31", run_year=2003),
        *day("2003-04-01", run_year=2003),
    ],
    "cards": [
        *card_year(2000, 10, fish=1),
        *card_year(2001, 25, fish=3),
        *card_year(2002, 1000),
        *season(MON, SAT),
        *day(),
        *card_year(2003, 100),
        *record("creel_summaries", run_year=2003, kept=140),
        *record("harvest_cards", run_year=2004, area="bay", harvest=300),
        *record("harvest_cards", run_year=2004, area="river", harvest=200),
    ],
    "summaries": [
        *card_year(2000, 10, fish=1),
        *season(MON, SAT),
        *day(),
        *record("creel_summaries", run_year=2000, kept=77),
        *record("creel_summaries", run_year=2002, kept=100, kept_se=10),
    ],
}  # fmt: skip


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("creel"), files(SURVEYS))
    db = tmp_path_factory.mktemp("built") / "kype.duckdb"
    result = kype("run", PROJECT / "examples" / "creel", folder, "--db", db)
    assert result.returncode == 0, result.stdout + result.stderr
    return Warehouse(db)


@pytest.fixture
def mart(built):
    def rows(name, population, order="all"):
        return built.rows(f"from marts.{name} where population = ? order by {order}", population)

    return rows


@pytest.fixture
def total(built):
    return lambda population: built.row("from marts.creel_harvest where population = ?", population)


def pick(row, *names):
    return pytest.approx(tuple(row[name] for name in names))


def test_worked_survey(mart, total):
    bay, bay_weekend, river_weekday, river = mart("creel_strata", "example")
    for stratum, expected in (
        (bay, (22, 4686, 934_626, 466.62, 29_286.1895)),
        (river, (9, 697.5, 20_812.5, 108.05625, 1459.7969)),
    ):
        effort, kept = stratum["effort_hours"], stratum["kept"]
        ours = (
            stratum["days_open"],
            effort,
            stratum["effort_se"] ** 2,
            kept,
            stratum["kept_se"] ** 2,
        )
        assert ours == pytest.approx(expected, abs=5e-5)
    for unsampled in (bay_weekend, river_weekday):
        assert pick(unsampled, "status", "effort_hours", "kept") == ("not_estimable", None, None)
    year = total("example")
    assert pick(year, "status", "effort_hours", "kept") == ("partial", 5383.5, 574.67625)
    assert year["kept_se"] ** 2 == pytest.approx(29_286.1895 + 1459.7969)
    assert "2 of 4 open strata" in year["reason"]
    assert year["released"] is None


def test_worked_day(mart):
    days = mart("creel_days", "example")
    first = days[0]
    assert pick(first, "effort_hours", "kept_per_hour", "kept") == (168, 0.1, 16.8)
    assert (first["effort_se"] ** 2, first["kept_se"] ** 2) == pytest.approx((864, 56.46933))
    assert [one["design"] for one in days] == ["roving_access"] * 4 + ["roving_roving"] * 4


@pytest.mark.parametrize(
    ("population", "effort_hours", "kept"),
    [
        ("day without interviews", 600, 10 + 60 + 300 * 0.2),
        ("two interviews", 200, 20),
        ("nobody fished", 100, 10),
        ("bank and boat", 100 + 300, 10 + 60),
        ("party hours", 100, 100 * 3 / 60),
        ("clock times", 100, 100 * 3 / 15),
        ("catch rows", 100, 100 * 3 / 30),
        ("closures", 3 * 90 + 5 * 100, 77),
        ("out of season", 100, 10),
        ("holiday", 100 + 800, 90),
        ("boats", 200 * 12 / 8, 30),
        ("parked cars", 100 * 14 / 8, 175 * 3 / 70),
        ("trailers", 100 * 8 / 3, 80 / 3),
        ("sites", 10 * (5 + 8 + 17) / 3, 10),
        ("missed site", 10 * (6 + 1.5), 7.5),
        ("guided", 200, 40 * 0.5 + 160 * 0.1),
        ("guides not counted", 200, 200 * 0.3),
        ("new year", 200, 20),
        ("spring", 200, 20),
    ],
)
def test_season_total(total, population, effort_hours, kept):
    # One has rows that are left out, and the other all its anglers on a public holiday.
    is_asked = population in ("out of season", "nobody fished")
    expected = ("provisional" if is_asked else "estimated", effort_hours, kept)
    assert pick(total(population), "status", "effort_hours", "kept") == expected


def test_day_without_interviews_is_imputed_in_the_open(mart, total):
    days = mart("creel_days", "day without interviews")
    assert [one["kept_rate_imputed"] for one in days] == [False, False, True]
    year = total("day without interviews")
    assert pick(year, "days_imputed", "kept_imputed_share") == (1, 60 / 130)
    assert "imputed" in year["caution"]
    assert pick(total("nobody fished"), "days_imputed", "kept_imputed_share") == (0, 0)


@pytest.mark.parametrize(
    ("population", "effort_hours", "words"),
    [
        ("effort only", 200, "three usable interviews"),
        ("only empty days known", 100, "three usable interviews"),
        ("only empty days sampled", None, "Nobody fished"),
        ("whose fish", 100, "several species"),
        ("misnamed fish", 100, "Tyee but never Chinook"),
        ("no season", None, "creel_seasons"),
        ("never sampled", None, "No open stratum"),
        ("boats without interviews", None, "No open stratum"),
    ],
)
def test_unknown_catch_is_not_zero(total, population, effort_hours, words):
    year = total(population)
    assert pick(year, "status", "effort_hours", "kept") == ("not_estimable", effort_hours, None)
    assert words in year["reason"]


def test_unknown_catch_is_not_zero_for_any_species(mart):
    [fish] = mart("creel_species", "only empty days known")
    assert (fish["status"], fish["kept"]) == ("not_estimable", None)


def test_lone_day_borrows_a_variance_and_says_so(mart, total):
    weekday, weekend = mart("creel_strata", "lone day")
    # The weekdays' CV is 0.5, so s = 200; D = 2 and d = 1.
    assert weekend["effort_se"] ** 2 == pytest.approx(2 * 200**2)
    assert weekend["kept_se"] ** 2 == pytest.approx(2 * 20**2)
    assert (weekday["variance_borrowed"], weekend["variance_borrowed"]) == (False, True)
    assert "borrowed" in weekend["caution"]
    assert total("lone day")["strata_borrowing"] == 1


def test_lone_day_with_nothing_to_borrow_has_a_wide_variance(mart):
    [stratum] = mart("creel_strata", "nothing to borrow")
    assert stratum["kept_se"] ** 2 == pytest.approx(5 * 4 * 10**2)
    assert "assumed" in stratum["caution"]


def test_september_leaves_august_as_it_was(built):
    august = "select * exclude (population, basin) from marts.creel_strata where month = 8"
    before, after = (
        built.rows(f"{august} and population = ? order by all", population)
        for population in ("august alone", "both months")
    )
    assert before == after
    assert [(one["days_imputed"], one["variance_borrowed"]) for one in after] == [(1, 0), (0, 1)]


def test_closures_differ_by_area(mart):
    strata = mart("creel_strata", "closures")
    assert [(one["area"], one["days_open"]) for one in strata] == [("bay", 3), ("river", 5)]


def test_rows_outside_the_season_or_area_are_reported(mart, total):
    warned = {warning["check_name"] for warning in mart("data_warnings", "out of season")}
    assert {"outside_the_season", "area_without_a_season"} <= warned
    assert "left out (8)" in total("out of season")["caution"]
    assert pick(total("unlisted area"), "status", "kept") == ("partial", 10)
    assert "ocean" in total("unlisted area")["reason"]


def test_holiday_is_a_weekend_day(mart):
    assert [stratum["days_open"] for stratum in mart("creel_strata", "holiday")] == [1, 2]


def test_each_species_and_origin_has_a_total(mart, total):
    caught = {
        (row["species"], row["origin"]): (round(row["kept"], 9), round(row["released"], 9))
        for row in mart("creel_species", "catch rows")
    }
    assert caught == {
        ("Chinook", "all"): (10, 20),
        ("Chinook", "hatchery"): (10, 0),
        ("Chinook", "wild"): (0, 20),
        ("coho", "all"): (10, 0),
    }
    assert pick(total("catch rows"), "interviews", "released") == (3, 20)
    assert [row["kept"] for row in mart("creel_species", "whose fish")] == pytest.approx([5, 5])


def test_error_of_anglers_per_boat_enters_once_for_the_month(total):
    # Six boats of 2 and two of 0: squares of 6 about their mean, over 8 x 7; 200 boat-hours.
    assert total("boats")["effort_se"] ** 2 == pytest.approx(200**2 * 6 / 56)


def test_sites_add_up_before_counts_are_compared(mart):
    [sampled] = mart("creel_days", "sites")
    assert pick(sampled, "counts", "effort_imputed") == (3, False)
    assert sampled["effort_se"] ** 2 == pytest.approx(100 * (3**2 + 9**2) / 12)


def test_missed_site_is_flagged(mart, total):
    for population, number in (("missed site", 3), ("missed empty site", 2)):
        [sampled] = mart("creel_days", population)
        assert pick(sampled, "counts", "effort_imputed") == (number, True)
    assert total("missed site")["effort_imputed_share"] == pytest.approx(1.5 / 22.5)


def test_counts_on_shifts_are_weighted_by_their_chance(mart):
    expected = [8 * (10 / (2 / 3) + 20) / 2, 8 * (20 + 5 / (1 / 3)) / 2]
    assert [one["effort_hours"] for one in mart("creel_days", "shifts")] == pytest.approx(expected)


def test_guided_rates_are_shown_whether_or_not_they_are_split(mart):
    for population, apart in (("guided", True), ("guides not counted", False)):
        guided, private = mart("creel_guided_trips", population)
        assert (guided["kept_per_hour"], private["kept_per_hour"]) == pytest.approx((0.5, 0.1))
        assert mart("creel_strata", population)[0]["guided_apart"] is apart


def test_a_season_keeps_its_run_year_past_new_year(mart, total):
    months = [one["month_start"] for one in mart("creel_strata", "new year", "month_start")]
    assert months == [date(2002, 12, 1), date(2003, 1, 1)]
    assert (total("new year")["run_year"], total("spring")["run_year"]) == (2002, 2003)


def test_few_fish_bring_a_caution(total):
    assert "Fewer than 10" in total("party hours")["caution"]
    assert total("guided")["caution"] is None


def test_cards_are_calibrated_on_complete_creel_years_only(mart):
    [fit] = mart("card_calibration", "cards")
    assert pick(fit, "years", "mean_ratio", "ratio_sd") == (3, 1.2, 0.2)
    # Two degrees of freedom give t = 4.3027.
    assert fit["ci_upper"] == pytest.approx(1.2 + 4.3027 * 0.2 / 3**0.5, abs=1e-4)
    years = mart("card_harvest", "cards")
    columns = ("method", "creel_to_card_ratio", "corrected_harvest")
    assert [pick(year, *columns) for year in years] == [
        ("creel", 1, 10),
        ("creel", 1.2, 30),
        ("mean_ratio", None, 1200),
        ("creel", 1.4, 140),
        ("mean_ratio", None, 600),
    ]
    assert years[-1]["corrected_se"] == pytest.approx(500 * 0.2 * (4 / 3) ** 0.5)


def test_a_creel_total_without_an_error_does_not_take_the_ratios(mart):
    year = mart("card_harvest", "cards")[3]
    assert pick(year, "run_year", "corrected_harvest") == (2003, 140)
    assert pick(year, "corrected_se", "ci_lower", "ci_upper") == (None, None, None)


def test_summary_gives_way_only_to_a_complete_survey(mart):
    complete, partial = mart("creel_harvest", "summaries")
    assert pick(complete, "data_source", "kept") == ("field_records", 10)
    assert pick(partial, "data_source", "kept", "ci_lower") == ("summaries", 100, 80.4)


def test_cards_without_a_creel_survey_are_not_corrected(demo):
    year = demo.row("from marts.card_harvest where population = 'nehalem' and run_year = 2000")
    expected = ("not_estimable", 1979 + 41, None)
    assert pick(year, "status", "reported_harvest", "corrected_harvest") == expected


def test_simulated_fishery_is_recovered(simulated):
    truth = json.loads((simulated.path.parent / "records" / "truth.json").read_text("utf-8"))
    true = {year["run_year"]: year for year in truth["years"]}
    years = simulated.rows("from marts.creel_harvest where data_source = 'field_records'")
    assert [year["status"] for year in years] == ["estimated"] * 6
    for ours, se, theirs in (
        ("kept", "kept_se", "sport"),
        ("released", "released_se", "sport_released"),
        ("effort_hours", "effort_se", "sport_effort_hours"),
    ):
        error = sum(year[ours] - true[year["run_year"]][theirs] for year in years)
        assert abs(error) < 3 * sum(year[se] ** 2 for year in years) ** 0.5
    designs = simulated.frame("select distinct design from marts.creel_days").to_series()
    assert {"roving_access", "roving_roving"} <= set(designs)
