"""Only a basin that some population names is added up, and has a page."""

import pytest

from tests.support.summaries import Page, write_report


@pytest.fixture(scope="module")
def coast(build_warehouse):
    """Elk names no basin, but its fork names it. Rogue names its own, and the others none."""
    files = {
        "populations.csv": """
            population,basin,stock_aggregate
            Elk fork,Elk,
            Rogue,Rogue,
            Sixes,,South
            """,
        "reported_escapements.csv": """
            population,run_year,estimate
            Elk,2020,1000
            Elk fork,2020,230
            Rogue,2020,410
            Sixes,2020,570
            Pistol,2020,90
            """,
    }
    return build_warehouse(files)


def test_a_population_that_names_no_basin_is_in_no_sum_of_its_own(coast):
    sums = "select level, coalesce(basin, stock_aggregate), escapement from marts.run_totals"
    assert coast.frame(f"{sums} order by all").rows() == [
        ("basin", "Elk", 1000 + 230),
        ("basin", "Rogue", 410),
        ("stock_aggregate", "South", 570),
    ]
    judged = "select basin from marts.stock_status where level = 'basin' order by all"
    assert coast.frame(judged)["basin"].to_list() == ["Elk", "Rogue"]


def test_its_name_still_fills_the_basin_column(coast):
    assert coast.value("select basin from marts.escapement where population = 'Pistol'") == "Pistol"


def test_it_has_no_basin_page_and_is_still_in_the_index(coast, tmp_path):
    write_report(coast, tmp_path)
    pages = {path.name for path in tmp_path.glob("*-basin.html")}
    assert pages == {"elk-basin.html", "rogue-basin.html"}
    assert "elk-all-years.html" in Page(tmp_path / "elk-basin.html").links
    assert "pistol-all-years.html" in Page(tmp_path / "index.html").links
    for name in ("pistol-all-years.html", "pistol-2020.html"):
        assert "Pistol basin" not in Page(tmp_path / name).text
    assert "Elk basin" in Page(tmp_path / "elk-2020.html").text


def test_an_index_without_groups_has_no_heading_for_them(coast, tmp_path):
    write_report(coast, tmp_path, "--population", "Pistol")
    assert "Basins and stock aggregates" not in Page(tmp_path / "index.html").text
