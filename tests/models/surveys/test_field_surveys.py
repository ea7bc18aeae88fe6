"""Real agency files, untouched, through the example mappings."""

import pytest

from kype.warehouse.loading.load import Request
from kype.warehouse.project import PROJECT
from kype.warehouse.reading.results import ReadOptions


def mapped(paths, mapping):
    text = (PROJECT / "examples" / "mappings" / mapping).read_text(encoding="utf-8")
    return Request(paths, ReadOptions(mapping=text))


@pytest.fixture(scope="module")
def field(reference_data, build_warehouse):
    counts = reference_data / "field" / "pink_kokanee_counts_vs_weir"
    names = ("SPAWNER_COUNTS.csv", "Added_0s.csv", "Pink_Tb2_Millar.csv")
    workbooks = (reference_data / "field" / "wenatchee_steelhead_redds").glob("*.xlsx")
    return build_warehouse(
        mapped([counts / name for name in names], "irish_and_coldstream.toml"),
        mapped(sorted(workbooks), "wenatchee.toml"),
        select="+reach_summaries +weir_counts",
    )


# The data's authors give these in spwnr_ests.csv.
@pytest.mark.parametrize(
    ("population", "run_year", "fish_days", "peak", "weir"),
    [
        ("Irish Creek", 1990, 495_260, 24_500, 44_900),
        ("Irish Creek", 1991, 397_433, 17_000, 95_033.92906),
        ("Coldstream Creek", 2019, 224_318, 13_150, 38_269),
        ("Coldstream Creek", 2020, 80_894, 3_932, 10_494.5),
        ("Coldstream Creek", 2021, 93_720.5, 4_423, 13_814),
        ("Coldstream Creek", 2022, 65_955, 3_592, 11_117.5),
    ],
)
def test_fish_days_peaks_and_weir_totals(field, population, run_year, fish_days, peak, weir):
    year = ("where population = ? and run_year = ?", population, run_year)
    reach = field.row(f"from marts.reach_summaries {year[0]}", *year[1:])
    assert (reach["live_fish_days"], reach["peak_count"]) == (fish_days, peak)
    passed = field.value(f"select sum(count) from core.weir_counts {year[0]}", *year[1:])
    assert passed == pytest.approx(weir)


def test_irish_creek_spawners_allow_for_stream_life_and_fish_unseen(field):
    spawners = field.value("select auc_spawners from marts.reach_summaries where run_year = 1990")
    assert spawners == pytest.approx(495_260 / (18.1 * 0.499))


def test_wenatchee_redds_stay_in_the_year_of_their_spring(field):
    redds = field.frame(
        """
        select run_year, sum(total_new_redds), sum(total_new_redds) filter (reach_id like 'W%')
        from marts.reach_summaries where population = 'Wenatchee' group by all order by all
        """
    ).rows()
    assert [(year, total) for year, total, _ in redds] == [(2019, 53), (2021, 101), (2022, 15)]
    assert redds[1][2] == 100


def test_wenatchee_reaches_match_the_report_for_2021(field):
    redds = field.frame(
        """
        select reach_id, total_new_redds from marts.reach_summaries
        where run_year = 2021 and reach_id like 'W%' and total_new_redds > 0
        """
    )
    assert dict(redds.rows()) == {"W10-Y": 58, "W10-N": 3, "W9-Y": 35, "W9-N": 2, "W6-Y": 2}
