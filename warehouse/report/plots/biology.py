"""Ages and lengths."""

from itertools import accumulate

from markupsafe import Markup

from kype.warehouse.report.formats import number
from kype.warehouse.report.marts import Row, column_sum, where
from kype.warehouse.report.names import label
from kype.warehouse.report.plots.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    SKY,
    VERMILION,
    column,
    plot,
)

_SEXES = {"F": ORANGE, "M": BLUE, "U": GREY, "all": SKY}
_SAMPLES = {
    "tagging": (ORANGE, "-"),
    "carcass": (BLUE, "--"),
    "recaptured": (INK, ":"),
    "fishery": (GREEN, "-."),
    "weir": (VERMILION, (0, (6, 2))),
    "broodstock": (GREY, (0, (3, 1, 1, 1, 1, 1))),
}


def ages(rows: list[Row]) -> Markup:
    present = {row["sex"] for row in rows}
    sexes = [sex for sex in "FMU" if sex in present] if present & {"F", "M"} else ["all"]
    width = 0.76 / len(sexes)
    with plot("Total age (years)", "Share of all fish (%)") as drawing:
        for position, sex in enumerate(sexes):
            own = where(rows, sex=sex)
            places = [row["age"] + (position - (len(sexes) - 1) / 2) * width for row in own]
            shares = [100 * row["proportion"] for row in own]
            drawing.bars(places, shares, width, _SEXES[sex], None if sex == "all" else label(sex))
            drawing.whiskers(places, [_percent_limits(row) for row in own])
        span = range(min(row["age"] for row in rows), max(row["age"] for row in rows) + 1)
        drawing.name_places(span, [str(age) for age in span], most=12)
        drawing.axes.set_xlim(span[0] - 0.7, span[-1] + 0.7)
        return drawing.svg("Share of the fish at each age")


def _percent_limits(row: Row) -> Row:
    limits = {name: row[f"proportion_{name}"] for name in ("ci_lower", "ci_upper")}
    return {name: limit and 100 * limit for name, limit in limits.items()}


def length_frequencies(rows: list[Row], length_name: str) -> Markup:
    """The first two samples only: more histograms would hide each other."""
    samples = [
        sample for sample in _SAMPLES if sample != "recaptured" and where(rows, sample=sample)
    ]
    edges = _edges(rows)
    with plot(f"{length_name} (mm)", f"Share of sample (% per {edges.step} mm)") as drawing:
        for sample, is_filled in zip(samples, (True, False), strict=False):
            own = where(rows, sample=sample)
            shares = {row["min_length_mm"]: 100 * row["proportion"] for row in own}
            drawing.axes.stairs(
                [shares.get(start, 0) for start in edges[:-1]],
                edges,
                fill=is_filled,
                color=ORANGE if is_filled else BLUE,
                lw=0 if is_filled else 1.6,
                label=f"{label(sample)} ({number(column_sum(own, 'n'))} fish)",
            )
        return drawing.svg(f"{length_name} frequencies")


def cumulative_lengths(rows: list[Row], length_name: str) -> Markup:
    edges = _edges(rows)
    with plot(f"{length_name} (mm)", "Share that is shorter (%)") as drawing:
        for sample, (colour, dashes) in _SAMPLES.items():
            own = where(rows, sample=sample)
            if own:
                shares = {row["max_length_mm"]: 100 * row["cumulative_proportion"] for row in own}
                heights = list(accumulate((shares.get(edge, 0) for edge in edges), max))
                drawing.axes.plot(edges, heights, color=colour, ls=dashes, label=label(sample))
        return drawing.svg(f"{length_name}, cumulative, in each sample")


def _edges(rows: list[Row]) -> range:
    width = rows[0]["max_length_mm"] - rows[0]["min_length_mm"]
    return range(min(column(rows, "min_length_mm")), max(column(rows, "max_length_mm")) + 1, width)
