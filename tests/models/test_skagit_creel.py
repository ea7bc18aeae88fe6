"""The Washington Department of Fish and Wildlife's 2019 Skagit creel files, as they came."""

import polars as pl
import pytest

from kype.warehouse.loading.load import Request
from kype.warehouse.project import PROJECT
from kype.warehouse.reading.results import ReadOptions

MAPPING = PROJECT / "examples" / "mappings" / "skagit_creel.toml"
STRATUM = ("area", "month", "weekend")
CALENDAR = {"month": pl.col("date").dt.month(), "weekend": pl.col("date").dt.weekday() > 5}


@pytest.fixture(scope="module")
def folder(reference_data):
    return reference_data / "field" / "skagit_steelhead_2019"


@pytest.fixture(scope="module")
def skagit(build_warehouse, folder):
    paths = [folder / "effort.csv", folder / "interviews.csv"]
    request = Request(paths, ReadOptions(mapping=MAPPING.read_text(encoding="utf-8")))
    return build_warehouse(request, select="+creel_harvest +creel_species +creel_days")


def read(folder, name):
    """A file with its area from the agency's own list of sections, and not from the mapping."""
    sections = pl.read_csv(folder / "sections.csv").select(
        SectionName="Section.Field", area="Section.Name"
    )
    rows = pl.read_csv(folder / name, infer_schema_length=None).join(sections, on="SectionName")
    return rows.with_columns(date=pl.col("Survey_Date").str.to_date("%m/%d/%Y")).with_columns(
        **CALENDAR
    )


@pytest.fixture(scope="module")
def parties(folder):
    hours, minutes = (
        pl.col("Fishing_time_corrected").str.split(":").list.get(i).cast(int) for i in (0, 1)
    )
    wild = (pl.col("Species") == "SH") & (pl.col("Origin") == "W") & (pl.col("Fate") == "R")
    return (
        read(folder, "interviews.csv")
        .group_by(*STRATUM, "date", "Page #", "Row", hours=hours + minutes / 60)
        .agg(
            anglers=(pl.col("NumAnglers") * (pl.col("TargetSpecies") != "Not fishing")).first(),
            cars=pl.col("Num_Cars").first(),
            roving=pl.col("CompleteTrip").ne_missing("Yes").any(),
            fish=pl.col("Qty").filter(wild).sum(),
        )
    )


@pytest.fixture(scope="module")
def site_counts(folder, parties):
    per_car = parties.group_by("area", "month").agg(
        per_car=pl.col("anglers").sum() / pl.col("cars").sum()
    )
    counted = read(folder, "effort.csv").drop_nulls("Car_Count").join(per_car, on=["area", "month"])
    return counted.with_columns(anglers=pl.col("Car_Count") * pl.col("per_car"))


def test_totals_agree_with_a_direct_calculation(skagit, parties, site_counts):
    angler_hours = pl.col("anglers") * pl.col("hours")
    rates = (
        parties.filter(angler_hours > 0)
        .with_columns(pl.col("roving").any().over("area", "date"))
        .filter(~pl.col("roving") | (pl.col("hours") >= 0.5))
        .group_by("area", "date")
        .agg(
            n=pl.len(),
            rate=pl.when(pl.col("roving").any())
            .then((pl.col("fish") / angler_hours).mean())
            .otherwise(pl.col("fish").sum() / angler_hours.sum()),
        )
        .filter(pl.col("n") >= 3)
    )
    anglers = (
        site_counts.group_by("area", "date", "SectionName")
        .agg(pl.col("anglers").mean())
        .group_by("area", "date")
        .agg(pl.col("anglers").sum())
    )
    effort = pl.col("anglers") * pl.col("day_hours")
    days = (
        skagit.frame("select area, date, day_hours from core.creel_open_days")
        .with_columns(**CALENDAR)
        .join(anglers, on=["area", "date"], how="left")
        .join(rates, on=["area", "date"], how="left")
    )
    strata = days.group_by(STRATUM).agg(
        effort=pl.len() * effort.mean(),
        released=pl.len() * (effort * pl.col("rate").fill_null(pl.col("rate").mean())).mean(),
    )
    year = skagit.row("from marts.creel_harvest")
    wild = skagit.row("from marts.creel_species where species = 'steelhead' and origin = 'wild'")
    assert days.height == 2 * 89
    assert year["status"] == wild["status"] == "estimated"
    assert year["effort_hours"] == pytest.approx(strata["effort"].sum())
    assert wild["released"] == pytest.approx(strata["released"].sum())
    # The figures in docs/methods/creel.md, and the agency's.
    assert (round(year["effort_hours"]), round(wild["released"])) == (43_307, 1122)
    assert year["effort_ci_lower"] < 40_190 < year["effort_ci_upper"]
    assert wild["released_ci_lower"] < 1106 < wild["released_ci_upper"]


def test_cars_account_for_the_anglers_of_the_tie_in_counts(folder, site_counts):
    tie_ins = read(folder, "effort.csv").filter(pl.col("Survey.Type") == "TieIn")
    seen = tie_ins.select(pl.sum_horizontal("^(Shore|Boat)_.*$")).sum().item()
    paired = site_counts.join(tie_ins, on=["area", "date", "CountNum"], how="semi")
    assert (seen, round(paired["anglers"].sum())) == (688, 678)


def test_every_row_is_loaded_and_the_quirks_are_flagged(skagit):
    assert skagit.value("select count(*) from core.creel_interviews") == 1945
    assert skagit.value("select count(*) from core.creel_counts") == 3702 - 22 - 2
    filled = skagit.row(
        "select area, date::varchar as day from marts.creel_days where effort_imputed"
    )
    assert filled == {"area": "Sauk", "day": "2019-02-23"}
