"""Fitted relations across years: escapement on a survey index, and recruits on spawners."""

import numpy as np
from markupsafe import Markup

from kype.warehouse.report.marts import Row, having
from kype.warehouse.report.plots.canvas import BLUE, GREEN, GREY, INK, VERMILION, column, plot

_BAND = "#d3e8f5"


def index_against_escapement(years: list[Row], curve: list[Row], index_name: str) -> Markup:
    with plot(index_name, "Adult spawners") as drawing:
        axes = drawing.axes
        band = having(having(curve, "ci_lower"), "ci_upper")
        limits = column(band, "ci_lower"), column(band, "ci_upper")
        axes.fill_between(
            column(band, "index_value"), *limits, color=_BAND, lw=0, label="95% prediction band"
        )
        axes.plot(column(curve, "index_value"), column(curve, "estimate"), c=BLUE, label="Model")
        known = having(years, "known_escapement")
        predicted = [row for row in having(years, "estimate") if not row["left_out"]]
        for rows, name, marker, colour, legend in (
            (known, "known_escapement", "o", INK, "Known year"),
            (predicted, "estimate", "D", GREEN, "Predicted year"),
        ):
            if rows:
                points = column(rows, "index_value"), column(rows, name)
                axes.plot(*points, marker, ms=5, color=colour, label=legend, clip_on=False)
            for row in rows:
                drawing.ring(row["run_year"], row["index_value"], row[name])
        axes.set_xlim(left=0)
        return drawing.svg("Escapement against the survey index, with the prediction band")


def stock_and_recruits(broods: list[Row], fit: Row | None) -> Markup:
    spawners, recruits = column(broods, "spawners"), column(broods, "recruits")
    s_msy = fit["s_msy"] if fit else None
    widest = 1.08 * max(*spawners, s_msy or 0, 1)
    with plot("Adult spawners", "Recruits (fish)") as drawing:
        axes = drawing.axes
        axes.plot(spawners, recruits, "o", ms=5, color=INK, label="Brood", clip_on=False)
        axes.plot([0, widest], [0, widest], ":", color=GREY, lw=1.2, label="Replacement")
        if fit and fit["beta"] is not None:
            stock = np.linspace(0, widest, 80)
            curve = stock * np.exp(fit["ln_alpha"] - fit["beta"] * stock)
            axes.plot(stock, curve, color=BLUE, label="Ricker curve", zorder=1)
        if s_msy is not None:
            axes.axvline(s_msy, color=VERMILION, ls="--", lw=1.2, label="Smsy", zorder=1)
        axes.set_xlim(0, widest)
        axes.locator_params("x", nbins=5)
        return drawing.svg("Recruits against spawners for each complete brood")
