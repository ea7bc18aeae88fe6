"""Sport harvest by month."""

from markupsafe import Markup

from kype.warehouse.report.marts import Row, column_sum, where
from kype.warehouse.report.names import label
from kype.warehouse.report.plots.canvas import BLUE, ORANGE, SKY, plot

_ANGLERS = {"boat": BLUE, "bank": ORANGE, "all": SKY}


def harvest_by_month(strata: list[Row]) -> Markup:
    months = sorted({row["month_start"] for row in strata})
    types = [name for name in _ANGLERS if where(strata, angler_type=name)]
    width = 0.76 / len(types)
    with plot("Month", "Fish kept") as drawing:
        for position, name in enumerate(types):
            kept = [
                column_sum(where(strata, month_start=month, angler_type=name), "kept") or 0
                for month in months
            ]
            places = [x + (position - (len(types) - 1) / 2) * width for x in range(len(months))]
            drawing.bars(places, kept, width, _ANGLERS[name], f"{label(name)} anglers")
        short = {row["month_start"] for row in strata if row["kept"] is None}
        names = [f"{month:%b}{'*' if month in short else ''}" for month in months]
        drawing.name_places(range(len(months)), names, most=12)
        drawing.axes.tick_params("x", labelsize=12 if len(months) < 10 else 10)
        drawing.axes.set_xlim(-0.7, len(months) - 0.3)
        return drawing.svg("Fish kept by anglers in each month")
