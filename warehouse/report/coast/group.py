"""The page of a basin or stock aggregate: each species' total, and the populations in it."""

from dataclasses import dataclass

from kype.warehouse.report import tables
from kype.warehouse.report.blocks import Block, Figure, Table
from kype.warehouse.report.coast.overview import Overview, Panel, status_table
from kype.warehouse.report.coast.population import YEAR_COLUMNS
from kype.warehouse.report.coast.standing import standing
from kype.warehouse.report.coast.stocks import Stock
from kype.warehouse.report.lead import Lead
from kype.warehouse.report.marts import having, where
from kype.warehouse.report.plots.account import escapement_by_year
from kype.warehouse.report.plots.canvas import NARROW, WIDE


@dataclass(frozen=True)
class Part:
    """One species of a group."""

    stock: Stock
    lead: Lead
    overview: Overview
    blocks: list[Block]
    years: Table | None


def part_of(group: Stock) -> Part:
    members = status_table("The status of each population.", group.members)
    years = tables.table(
        "The sum in each year. It is partial unless every population is known in full.",
        list(reversed(group.years.values())),
        [tables.text("Year", "run_year"), *YEAR_COLUMNS],
    )
    blocks: list[Block | None] = [_figure(group), members]
    overview = Overview([Panel("", "", group.members)])
    return Part(group, standing(group), overview, list(filter(None, blocks)), years)


def _figure(group: Stock) -> Figure | None:
    rows = [{**row, "method": "sum"} for row in group.years.values()]
    # With one population, its own small plot shows the same.
    if len(group.members) < 2 or len(having(rows, "estimate")) < 2:
        return None
    caption = "Adult spawners of all the populations, with 95% intervals where each has one."
    if where(rows, status="partial"):
        caption += " Open symbols leave out a population, or a part of one."
    return Figure(caption, escapement_by_year(rows, WIDE), escapement_by_year(rows, NARROW))
