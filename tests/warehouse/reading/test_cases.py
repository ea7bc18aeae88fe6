"""Invented inputs of the kinds that programmes keep, from files to their answers on paper."""

from pathlib import Path
from shutil import copytree

import pytest

from tests.support.reading import read_path
from tests.support.warehouses import request_for, write_files

CASES = Path(__file__).with_name("cases")

# The cases that come without a mapping, and the lines that some of them need.
TOGETHER = (
    *("species-in-two-files", "species-synonyms", "letter-o-tag", "transmitter-reused"),
    *("escapement-at-age", "gilbert-rich-ages", "friday-weekend", "count-type-ignored"),
    *("age-error-codes", "hourly-timestamps", "up-down-counts", "redd-resightings"),
)
THEIR_MAPPING = """
records = [
    { files = "gilbert*/fish*", type = "fish_samples", columns.age.unit = "gilbert-rich" },
    { files = "friday*/*seasons*", type = "creel_seasons", columns.weekend_days.value = "Fri-Sun" },
    { files = "count-type*/*counts*", type = "creel_counts", columns.unit = "count_type" },
    { files = "age-error*/asl*", type = "fish_samples", population = "Loon River" },
    { files = "age-error*/weir*", type = "weir_counts", population = "Loon River" },
    { files = "camera.csv", type = "weir_counts", population = "Camera" },
    { files = "video.csv", type = "weir_counts", population = "Netted" },
    { files = "redds.csv", type = "sightings", population = "Vole Creek" },
]
"""
# Each is a population of its own, named in the folder's file.
SEVERAL_SPECIES = {
    "fence counts.csv": """
        population,Date,Chinook,Chinook Jacks,Coho,Total
        Wide,2023-09-01,4,1,0,5
        Wide,2023-09-02,6,0,3,9
    """,
    "2023 weir.csv": """
        population,Timestamp,Species,Direction,Count
        Video,2023-09-01 08:03,CK,up,1
        Video,2023-09-01 08:03,CK,up,1
        Video,2023-09-01 09:41,CK,down,1
        Video,2023-09-02 11:17,coho,up,4
        Video,2023-09-03 00:00,,,0
    """,
    "weir up and down.csv": """
        population,Date,Hour,Up,Down,Total
        Columns,2023-09-01,0,10,1,11
        Columns,2023-09-01,12,20,4,24
        Columns,2023-09-02,0,7,0,7
        Columns,2023-09-02,12,,,
    """,
    "sightings.csv": """
        population,Date,Time,Reach,Species,Type,Count,Redd ID,Jack
        Walk,2023-09-01,09:10,A,Chinook,live,3,,
        Walk,2023-09-01,09:25,A,Chinook,live,2,,
        Walk,2023-09-01,09:26,A,Chinook,live,1,,jack
        Walk,2023-09-01,09:40,A,Chinook,redd,,r1,
        Walk,2023-09-08,09:00,A,Chinook,redd,,r2,
        Walk,2023-09-15,10:00,A,Coho,live,7,,
        Walk,2023-09-22,10:00,A,Chinook,carcass,,,
        Walk,2023-09-22,10:05,A,Chinook,redd,,R1,
        Walk,2023-09-22,10:06,A,Chinook,redd,,r1,
        Walk,2023-09-22,10:15,A,Chinook,redd,,r2,
    """,
    "visits.csv": """
        population,Date,Reach,Usable
        Walk,2023-09-01,A,yes
        Walk,2023-09-08,A,no
        Walk,2023-09-29,A,yes
    """,
    "reaches.csv": "population,reach,miles\nWalk,A,2\n",
    "old ASL.csv": "population,Year,sample,sex,GR Age\n"
    + "Undated,1985,weir,F,42\n" * 3
    + "Undated,1985,weir,M,5_3\nUndated,1985,carcass,M,9\n",
    "removals.csv": "population,run_year,kind,count\nElm Lake,2020,sport,0\n",
    "stocks populations.csv": "population,species\nUndated,sockeye\n",
}


def mapping_of(name, file):
    return (CASES / name / file).read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def built(build_warehouse, tmp_path_factory):
    own = write_files(tmp_path_factory.mktemp("own"), SEVERAL_SPECIES)
    # A path is loaded once, so a second mapping needs a copy of the files.
    visits = CASES / "visits-without-sightings"
    copy = copytree(visits, tmp_path_factory.mktemp("copy") / "visits")
    blank = mapping_of(visits, "blank.toml").replace("Otter Fork", "Blank visits")
    catch = CASES / "wide-catch-unpivot"
    return build_warehouse(
        request_for([own, *(CASES / name for name in TOGETHER)], None, mapping=THEIR_MAPPING),
        request_for(visits, None, mapping=mapping_of(visits, "zeros.toml")),
        request_for(copy, None, mapping=blank),
        request_for(catch, None, mapping=mapping_of(catch, "mapping.toml")),
    )


def days(built, population, columns="count"):
    query = f"select {columns} from core.weir_counts where population = ? order by date"
    return built.frame(query, population).rows()


def test_counts_with_timestamps_add_up_to_days(built):
    name = "hourly-timestamps"
    merged = read_path(CASES / name / "camera.csv", mapping=mapping_of(name, "mapping.toml"))
    assert [count for (count,) in days(built, "Camera")] == merged["count"]
    assert (len(merged.rows), sum(merged["count"])) == (13, 1801)


def test_fish_going_down_are_taken_off(built, check_files):
    assert sum(count for (count,) in days(built, "Netted")) == 902 - 225
    file = CASES / "up-down-counts" / "video.csv"
    for name in ("sign.toml", "two_sites.toml"):
        assert sum(read_path(file, mapping=mapping_of(file.parent, name))["count"]) == 902 - 225
    assert not check_files(file, mapping=mapping_of(file.parent, "two_sites.toml")).errors


def test_up_and_down_in_two_columns_and_a_period_not_watched(built):
    assert days(built, "Columns", "count, share_counted") == [(25, None), (7, 0.5)]


def test_a_column_for_each_species(built):
    assert days(built, "Wide chinook", "count, jacks") == [(4, 1), (6, 0)]
    assert days(built, "Wide coho") == [(0,), (3,)]


def test_a_day_with_other_species_or_with_none_is_a_zero(built):
    assert days(built, "Video chinook") == [(1,), (0,), (0,)]
    assert days(built, "Video coho") == [(0,), (4,), (0,)]
    assert days(built, "Video") == []
    coho = built.row("from marts.dim_population where population = 'Video coho'")
    assert (coho["basin"], coho["species"]) == ("Video", "coho")


def test_sightings_add_up_to_visits(built):
    query = """
        select day(date), live, dead, redds, new_redds from core.surveys
        where population = ? and usable order by date
    """
    assert built.frame(query, "Walk chinook").rows() == [
        (1, 5, 0, 1, 1),
        (15, 0, 0, 0, 0),
        (22, 0, 1, 2, 1),  # r2 was first seen in water too high to count
        (29, 0, 0, 0, 0),
    ]
    assert [row[1:3] for row in built.frame(query, "Walk coho").rows()] == [
        (live, None) for live in (0, 7, 0, 0)
    ]
    assert built.value("select miles from core.reaches where population = 'Walk coho'") == 2


def test_a_redd_is_new_once(built):
    visits = built.frame("from core.surveys where population = 'Vole Creek' order by date")
    assert visits.select("new_redds", "redds").rows() == [(2, 2), (1, 3), (1, 4)]
    assert (
        built.row("from marts.reach_summaries where population = 'Vole Creek'")["total_new_redds"]
        == 4
    )


def test_a_mapping_that_would_count_a_redd_again_is_asked_about(questions_on):
    folder = CASES / "redd-resightings"
    [asked] = questions_on(folder / "redds.csv", mapping=(folder / "per_visit.toml").read_text())
    assert "load the file as sightings" in asked["remedy"]


@pytest.mark.parametrize("population", ["Otter Fork", "Blank visits"])
def test_a_listed_visit_without_sightings_is_a_zero(built, population):
    reach = built.row("from marts.reach_summaries where population = ?", population)
    assert (reach["visits"], reach["live_fish_days"]) == (7, 210)


def test_carcasses_of_another_species_stay_out_of_the_estimate(built):
    estimate = built.value("select estimate from marts.escapement where population = 'Twospecies'")
    assert estimate == pytest.approx(201 * 401 / 41 - 1)


def test_three_names_for_one_species_are_one_total(built):
    total = built.row("from marts.run_totals where stock_aggregate = 'Agg'")
    assert (total["species"], total["members"], total["escapement"]) == ("chinook", 3, 8000)


def test_cells_unpivoted_from_one_row_are_one_party(built):
    harvest = built.row("from marts.creel_harvest where population = 'Plover River'")
    assert (harvest["interviews"], harvest["kept"]) == (6, pytest.approx(20))


def test_a_year_column_of_two_digits():
    folder = CASES / "two-digit-year-column"
    for options in (
        {"mapping": (folder / "mapping.toml").read_text()},
        {"record_type": "weir_counts", "population": "Mink"},
    ):
        result = read_path(folder / "fence.csv", **options)
        assert [day.year for day in result["date"]] == [1998, 1998, 2001]


def test_an_unpivoted_value_may_serve_only_to_choose_rows():
    folder = CASES / "unpivot-value-only-in-where"
    result = read_path(folder / "histories.csv", mapping=(folder / "mapping.toml").read_text())
    assert (result["tag_id"], [day.day for day in result["date"]]) == (["1", "2"], [1, 8])


def test_a_column_of_units_is_asked_about(questions_on):
    found = questions_on(CASES / "count-type-ignored")
    [asked] = [it for it in found if it["record_type"] == "creel_counts"]
    mapping = 'columns.unit = "count_type"'
    assert mapping in asked["remedy"]
    mended = read_path(CASES / "count-type-ignored" / "creel_counts.csv", mapping=mapping)
    assert set(mended["unit"]) == {"trailers"}


@pytest.mark.parametrize(
    ("population", "effort_hours", "kept"),
    [("Heron River", 10_800, 1080), ("Friday plain", 8640, 864)],
)
def test_trailers_and_fridays(built, population, effort_hours, kept):
    harvest = built.row("from marts.creel_harvest where population = ?", population)
    assert (harvest["effort_hours"], harvest["kept"]) == pytest.approx((effort_hours, kept))


def at_age(built, population, column="estimate"):
    query = f"select age, {column} from marts.age_composition where population = ? and sex = 'all'"
    return dict(built.frame(query, population).rows())


def test_gilbert_rich_ages(built):
    assert at_age(built, "Teal Lake") == pytest.approx({4: 600, 5: 400})
    file = CASES / "gilbert-rich-ages" / "fish_samples.csv"
    assert "Gilbert-Rich (total age 4) or a European age" in read_path(file).said
    as_european = read_path(file, mapping=file.with_name("mapping.toml").read_text())
    assert as_european.errors == [("wrong_age_notation", 2)]


def test_error_codes_are_not_ages(built):
    assert at_age(built, "Loon River") == pytest.approx({4: 250, 5: 250})


def test_samples_with_a_year_and_no_date_and_an_age_that_no_sockeye_has(built):
    assert at_age(built, "Undated", "proportion") == {4: 0.75, 5: 0.25}
    sexes = built.rows("from marts.sex_ratios where population = 'Undated' and sample = 'weir'")
    assert [(row["span"], row["n"]) for row in sexes] == [("season", 4)]
    assert warnings(built, "Undated") == ["impossible_age"]


def test_numbers_at_age_that_are_already_expanded(built):
    assert at_age(built, "Elm Lake", "proportion") == pytest.approx({4: 0.6002, 5: 0.3998})
    assert at_age(built, "Elm Lake", "n") == {4: None, 5: None}
    returns = "select brood_year, terminal_returns from marts.brood_returns where population = ?"
    assert at_age(built, "Elm Lake") == pytest.approx({4: 1200.4, 5: 799.6})
    assert {2015, 2016} <= set(built.frame(returns, "Elm Lake")["brood_year"])


def warnings(built, population):
    query = "select check_name from marts.data_warnings where population = ? order by all"
    return built.frame(query, population)["check_name"].to_list()


@pytest.mark.parametrize("population", ["Markoh", "Ohtwice"])
def test_the_letter_o_for_a_zero_is_the_same_tag(built, population):
    estimate = built.value("select estimate from marts.escapement where population = ?", population)
    assert estimate == pytest.approx(101 * 101 / 21 - 1)
    assert warnings(built, population) == ["letter_in_a_tag"]


def test_detections_go_to_the_latest_release_of_a_transmitter(built):
    query = (
        "select habitat, n from marts.spawner_distribution where population = ? and run_year = ?"
    )
    assert dict(built.frame(query, "Radio", 2023).rows()) == {"mainstem": 1, "tributary": 2}
    assert "heard_alive_after_death" not in warnings(built, "Radio")


def test_a_date_that_lost_its_format_in_a_workbook_from_1904():
    assert str(read_path(CASES / "dates-from-1904" / "marks.xlsx")["date"][1]) == "2023-09-11"


def test_formulas_that_were_never_calculated():
    result = read_path(CASES / "uncalculated-formulas" / "marks.xlsx")
    assert result.errors == [("uncalculated_formula", 2)]


@pytest.mark.parametrize(("name", "guess"), [("Effort", "creel_counts"), ("Redds", "sightings")])
def test_starter_guesses(name, guess):
    result = read_path(CASES / "starter-guesses" / f"{name}.csv", population="X")
    assert f'type = "{guess}"' in result.said
    assert 'count = "Count"' not in result.said
