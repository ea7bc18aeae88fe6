"""Forecasts beside what came, and yield profiles."""

from markupsafe import Markup
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from kype.warehouse.report.marts import Row
from kype.warehouse.report.plots.canvas import BLUE, GREEN, INK, SKY, column, plot


def hindcasts_beside_returns(hindcasts: list[Row], forecast: Row) -> Markup:
    with plot("Run year", "Adults") as drawing:
        axes, years = drawing.axes, column(hindcasts, "run_year")
        axes.plot(years, column(hindcasts, "actual"), "o", ms=5, color=INK, label="Actual")
        axes.plot(years, column(hindcasts, "estimate"), color=BLUE, label="Hindcast", zorder=1)
        drawing.whiskers([forecast["run_year"]], [forecast], BLUE)
        axes.plot(forecast["run_year"], forecast["estimate"], "D", color=BLUE, label="Forecast")
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:.0f}"))
        return drawing.svg("Hindcasts beside the adults that came, and the forecast")


def yield_profiles(profile: list[Row]) -> Markup:
    with plot("Adult spawners", "Chance") as drawing:
        spawners = column(profile, "spawners")
        for share, colour, style in ((70, SKY, ":"), (80, GREEN, "--"), (90, BLUE, "-")):
            chances = column(profile, f"chance_{share}")
            drawing.axes.plot(spawners, chances, style, color=colour, label=f"{share}%")
        drawing.axes.set_xlim(0, spawners[-1])
        drawing.axes.set_yticks([0, 0.25, 0.5, 0.75, 1])
        drawing.axes.yaxis.set_major_formatter(PercentFormatter(1))
        drawing.axes.locator_params("x", nbins=5)
        return drawing.svg("The chance of nearly the maximum sustained yield, by spawners")
