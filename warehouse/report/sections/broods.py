"""Spawners and their offspring, across the population's years."""

from kype.warehouse.report import tables
from kype.warehouse.report.blocks import Block, Figure, Section, section
from kype.warehouse.report.formats import counted, in_brackets, measure, number, percent
from kype.warehouse.report.marts import Population, Row, Year, first, ordered, where
from kype.warehouse.report.plots.relations import stock_and_recruits

_BROODS_IN_TABLE = 10


def broods(year: Year) -> Section | None:
    if not year.rows("escapement"):
        return None
    return section("Stock and recruits", year.population.once(blocks_of))


def blocks_of(population: Population) -> list[Block | None]:
    complete = ordered(where(population.rows("brood_table"), complete=True), "brood_year")
    if not complete:
        return []
    fit = first(population.rows("stock_recruit"))
    recruits = "Recruits include ocean harvest."
    if complete[0]["recruits_basis"] == "terminal":
        recruits = "Recruits are returns to the river, without ocean harvest."
    if complete[0]["recruits_origin"] == "natural":
        recruits += " They are of natural origin only; spawners are of both."
    figure = Figure(
        f"Recruits against spawners, for every complete brood on record. {recruits}",
        stock_and_recruits(complete, fit),
    )
    table = tables.table(
        "The latest complete broods.",
        # Broods share years, so a footnote for each sentence repeats less than one for each brood.
        [
            {**row, "caution": None, "notes": population.cautions("brood_table", row["brood_year"])}
            for row in complete[-_BROODS_IN_TABLE:]
        ],
        [
            tables.text("Brood year", "brood_year"),
            tables.number("Spawners", "spawners"),
            tables.number("Recruits", "recruits"),
            tables.number("Recruits per spawner", "recruits_per_spawner", 2),
        ],
    )
    return [_fit(fit) if fit else None, population.cautions("stock_recruit"), figure, table]


def _fit(fit: Row) -> str:
    if fit["s_msy"] is None:
        return f"No Ricker curve is fitted. {fit['reason']}"
    return (
        f"A Ricker curve on {counted(fit['broods'], 'brood')} (ln \N{GREEK SMALL LETTER ALPHA} "
        f"{measure(fit['ln_alpha'])}, β {measure(fit['beta'])}) puts the escapement of maximum "
        f"sustained yield (Smsy) at {_spawners(fit, 's_msy')}, with a harvest rate of "
        f"{percent(fit['u_msy'], 0)}. On the mean curve instead of the median, it is "
        f"{_spawners(fit, 's_msy_corrected')}."
    )


def _spawners(fit: Row, name: str) -> str:
    return number(fit[name]) + in_brackets(fit, f"{name}_")
