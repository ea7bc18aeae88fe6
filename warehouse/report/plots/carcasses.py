"""Carcasses handled, survey by survey."""

from markupsafe import Markup

from kype.warehouse.report.formats import day
from kype.warehouse.report.marts import Row
from kype.warehouse.report.plots.canvas import INK, ORANGE, SKY, column, plot


def handled_by_survey(surveys: list[Row]) -> Markup:
    places = list(range(len(surveys)))
    left, right = [x - 0.2 for x in places], [x + 0.2 for x in places]
    with plot("Survey beginning", "Carcasses") as drawing:
        drawing.bars(left, column(surveys, "handled"), 0.4, SKY, "Handled")
        drawing.bars(left, column(surveys, "recaptured"), 0.4, INK, "Recaptured")
        drawing.bars(right, column(surveys, "released"), 0.4, ORANGE, "Put back")
        drawing.name_places(places, [day(row["first_date"]) for row in surveys], 6)
        return drawing.svg("Carcasses handled, recaptured and put back in each survey")
