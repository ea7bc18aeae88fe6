"""From files to brood tables and Ricker fits. The scenarios are in conftest.py."""

import pytest

from kype.warehouse.loading.load import Request
from kype.warehouse.project import PROJECT
from kype.warehouse.reading.results import ReadOptions


def brood(warehouse, population, year):
    return warehouse.row(
        "from marts.brood_table where population = ? and brood_year = ?", population, year
    )


def test_recruits_worked_on_paper(accounts):
    # 2001's young: 30% of the 1,000 of 2004, and 60% of the 2,000 of 2005.
    first, second = brood(accounts, "broods", 2001), brood(accounts, "broods", 2002)
    assert (first["spawners"], first["recruits"]) == pytest.approx((500, 300 + 1200))
    assert (second["spawners"], second["recruits"]) == pytest.approx((600, 800 + 200))
    assert first["recruits_per_spawner"] == pytest.approx(3)
    assert (first["complete"], first["recruits_basis"]) == (True, "terminal")
    assert first["reason"] is None
    assert first["caution"] == (
        "2001: No standard error was reported, so this figure has no interval. Likewise 2004, 2005."
    )


@pytest.mark.parametrize(
    ("year", "recruits", "words"),
    [(2000, 700, "missing for 2003."), (2003, 800, "spawners"), (2005, None, "for 2008, 2009.")],
)
def test_an_incomplete_brood_says_what_it_lacks(accounts, year, recruits, words):
    row = brood(accounts, "broods", year)
    assert (row["complete"], row["recruits_per_spawner"]) == (False, None)
    assert row["recruits"] == pytest.approx(recruits)
    assert words in row["reason"]


def test_ocean_harvest_joins_the_recruits_and_a_gap_in_it_is_not_zero(accounts):
    # 100 of age 3 in 2004, and 60% of the 300 unaged of 2005.
    row = brood(accounts, "at_sea", 2001)
    assert (row["recruits"], row["terminal_recruits"]) == pytest.approx((1500 + 100 + 180, 1500))
    assert (row["complete"], row["recruits_basis"]) == (True, "total")
    assert brood(accounts, "at_sea", 2002)["reason"] == "Ocean harvest is missing for 2006."


def test_the_catch_takes_its_own_ages_and_a_rare_age_is_not_awaited(accounts):
    # The catch of 2004 was all of age 4, so age 3 is 30% of its 800 spawners alone.
    row = brood(accounts, "selective_nets", 2001)
    assert (row["recruits"], row["complete"]) == (pytest.approx(240 + 1200), True)


def test_a_brood_aged_from_few_scales_says_so(accounts):
    assert "2004: Only 5 fish were aged." in brood(accounts, "few_scales", 2001)["caution"]


def test_two_broods_are_too_few_for_a_fit(accounts):
    fit = accounts.row("from marts.stock_recruit where population = 'broods'")
    assert (fit["status"], fit["broods"], fit["s_msy"]) == ("not_estimable", 2, None)
    assert "8 complete broods" in fit["reason"]


def test_speel_lake_from_the_agencys_own_file(build_warehouse, reference_data):
    mapping = (PROJECT / "examples" / "mappings" / "speel_sockeye.toml").read_text(encoding="utf-8")
    file = reference_data / "field" / "speel_sockeye_sr" / "Speel_sockeye.csv"
    speel = build_warehouse(
        Request([file], ReadOptions(mapping=mapping)), select="+path:models/marts/broods"
    )

    complete = speel.frame("select brood_year from marts.brood_table where complete order by 1")
    assert complete["brood_year"].to_list() == [1983, 1984, 1991, 1992, *range(1995, 2014)]
    row = brood(speel, "Speel Lake", 2000)
    assert (row["spawners"], row["recruits"]) == pytest.approx((8010.66, 16741.54), abs=0.005)
    fit = speel.row("from marts.stock_recruit")
    assert (fit["broods"], round(fit["ln_alpha"], 3), round(fit["sigma"], 4)) == (23, 1.327, 0.6135)
    assert (round(fit["s_msy"]), round(fit["s_msy_corrected"])) == (4823, 5324)
    # The agency's state-space model gives 5,940.
    assert fit["s_msy_ci_lower"] < 5940 < fit["s_msy_ci_upper"]
