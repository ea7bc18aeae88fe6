"""The example mappings, on the agencies' own files, and the table of their lengths."""

import re
from statistics import median

import polars as pl
import pytest

from kype.warehouse.project import PROJECT
from tests.support.reading import read_path

MAPPINGS = {
    path.name: path.read_text(encoding="utf-8")
    for path in (PROJECT / "examples" / "mappings").glob("*.toml")
}


def length(mapping):
    return sum(line.strip()[:1] not in ("", "#") for line in mapping.splitlines())


def test_the_page_gives_the_length_of_every_mapping():
    page = (PROJECT / "docs" / "mappings.md").read_text(encoding="utf-8")
    stated = {name: int(n) for name, n in re.findall(r"\| `(\w+\.toml)` \| (\d+) \|", page)}
    assert stated == {name: length(text) for name, text in MAPPINGS.items()}
    assert f"The median is {median(stated.values()):g} lines" in page


@pytest.fixture
def rows(reference_data):
    def read(pattern, mapping):
        paths = sorted((reference_data / "field").glob(pattern))
        results = [read_path(path, mapping=MAPPINGS[mapping]) for path in paths]
        assert not any(result.errors + result.warnings for result in results)
        return [row for result in results for row in result.rows]

    return read


def total(rows, **where):
    return sum(row["estimate"] or 0 for row in rows if where.items() <= row.items())


def test_grandtab_gives_its_column_sums(rows):
    read = rows("grandtab_fall_chinook/*.csv", "grandtab.toml")
    sums = {"Feather": 3_238_761, "Yuba": 894_164, "American": 2_621_468, "Tuolumne River": 569_910}
    assert {name: total(read, population=name) for name in sums} == sums
    assert total(read, population="Feather", run_year=2011) == 47_289  # written [2011]


def test_ptagis_gives_each_fish_at_the_dam_once(rows):
    read = rows("ptagis_tumwater_chinook_2018/tag_history.csv", "ptagis_tumwater.toml")
    assert len({row["tag_id"] for row in read}) == len(read) == 1406


def test_escapement_at_age_adds_up_to_the_years_that_forecastr_observed(rows):
    read = rows("oregon_chinook_forecasts/2017_*.csv", "oregon_escapement_at_age.toml")
    assert [total(read, population="Nehalem", run_year=year) for year in (2006, 2007)] == [
        4692,
        4304,
    ]


def test_a_year_and_a_day_of_the_year_make_a_date(rows):
    first = rows("pink_gaussian_auc_answers/aerial_counts.csv", "pink_aerial_counts.toml")[0]
    assert (str(first["date"]), first["live"]) == ("1990-07-11", 60)  # day 192


def test_lewis_tells_the_columns_ri_and_ri_apart(rows, reference_data):
    file = "lewis_chinook_carcass/weekly_statistics.csv"
    typed = pl.read_csv(reference_data / "field" / file)
    read = rows(file, "lewis_carcasses.toml")
    assert [(row["released"], row["seen_again"]) for row in read] == typed["Ri", "ri"].rows()


def test_two_plain_tables_of_escapements(rows):
    chilkat = rows("alaska_escapement_goals/chilkat_chinook.csv", "chilkat_escapements.toml")
    assert (len(chilkat), total(chilkat, run_year=1991)) == (13, 5897)
    columbia = rows("wdfw_lower_columbia_pni/indicators.csv", "lower_columbia.toml")
    assert len({(row["population"], row["run_year"]) for row in columbia}) == len(columbia) > 600
