"""The year's carcass-tagging study."""

import re

from kype.warehouse.report import tables
from kype.warehouse.report.blocks import Figure, Section, Table, section
from kype.warehouse.report.formats import counted, day, number
from kype.warehouse.report.marts import Row, Year, column_sum, ordered, where
from kype.warehouse.report.names import capital
from kype.warehouse.report.plots.carcasses import handled_by_survey

_MODELS = {
    "weekly": "Weekly Jolly-Seber",
    "weekly_net": "Weekly, only those present at a survey",
    "weekly_unpooled": "Weekly, no surveys pooled",
    "constant": "Constant Jolly-Seber",
    "constant_by_day": "Constant, persistence by the day",
    "cormack_jolly_seber": "Cormack-Jolly-Seber",
    "schnabel": "Schnabel",
    "schaefer": "Schaefer",
}
_FIGURES = (tables.estimate("Estimate"), tables.interval(), tables.number("SE", "se"))


def carcasses(year: Year) -> Section | None:
    surveys = ordered(year.rows("carcass_periods", carcass_group="all"), "period")
    if not surveys:
        return None
    estimates = year.rows("carcass_estimates")
    overview = (
        f"Crews handled {number(where(estimates, carcass_group='all')[0]['carcasses'])} carcasses "
        f"in {counted(len(surveys), 'survey')}, from {day(surveys[0]['first_date'])} to "
        f"{day(surveys[-1]['last_date'])}, and made "
        f"{counted(column_sum(surveys, 'recaptured') or 0, 'recapture')}. Carcasses arrive and "
        "vanish all season, so the recaptures are used to estimate both how many each survey "
        "missed and how many came and went between surveys."
    )
    figure = Figure(
        "Carcasses in each survey. Recaptures are part of those handled, and those not put back "
        "with a tag were chopped.",
        handled_by_survey(surveys),
    )
    blocks = [overview, _by_group(estimates), _by_model(estimates), figure, _surveys(surveys)]
    return section("Carcass tagging", blocks)


def _by_group(estimates: list[Row]) -> Table | None:
    rows = ordered(
        where(estimates, model="weekly"), "carcass_group", ("all", "adults", "females", "males")
    )
    rows.sort(key=_least_length)
    return tables.table(
        "Each group, by the weekly model. Groups are estimated apart, and need not add up.",
        rows if len(rows) > 1 else [],
        [
            tables.words("Group", _group),
            tables.number("Handled", "carcasses"),
            *_FIGURES,
        ],
        emphasise=lambda row: row["chosen"],
    )


def _least_length(row: Row) -> int:
    """Where a size class begins; 0 for any other group."""
    size = re.fullmatch(r"(\d+)(-\d+|\+)|<\d+", row["carcass_group"])
    return int(size[1] or 1) if size else 0


def _group(row: Row) -> str:
    return capital(row["carcass_group"]) + (" mm" if _least_length(row) else "")


def _by_model(estimates: list[Row]) -> Table | None:
    return tables.table(
        "All carcasses, by each model. The weekly model lets the chances of being found and of "
        "lasting change at every survey; the constant ones do not, so their limits are too narrow "
        "if the river changed.",
        ordered(where(estimates, carcass_group="all"), "model", list(_MODELS)),
        [
            tables.words("Model", lambda row: _MODELS[row["model"]]),
            *_FIGURES,
            tables.percent("Found", "capture_probability"),
            tables.percent("Lasting", "persistence"),
        ],
        emphasise=lambda row: row["chosen"],
    )


def _surveys(surveys: list[Row]) -> Table | None:
    return tables.table(
        "The counts of each survey. Missed carcasses were tagged before it and found after it.",
        [
            row | {"period_start": row["first_date"], "period_end": row["last_date"]}
            for row in surveys
        ],
        [
            tables.period("Survey"),
            tables.number("Handled", "handled"),
            tables.number("Recaptured", "recaptured"),
            tables.number("Put back", "released"),
            tables.number("Seen again", "seen_again"),
            tables.number("Missed", "missed"),
        ],
    )


def _how_made(year: Year, escapement: Row) -> str:
    return (
        "The figure is the season's adult carcasses, from a Jolly-Seber model of the tags that "
        "were put on carcasses and found again."
    )


HOW_MADE = {"jolly_seber": _how_made}
