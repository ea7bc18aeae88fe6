"""The sentences that say how a year's escapement was estimated, and why in that way."""

import re

from kype.warehouse.report import names
from kype.warehouse.report.formats import counted, measure, number, percent
from kype.warehouse.report.marts import Row, Year

_ONLY_SOURCE = re.compile(r"^The [^.]* only source\. ?")
_MARK_RECAPTURE = {
    "pooled": "a pooled Petersen mark-recapture estimate in Chapman's form",
    "by_sex": "a Petersen mark-recapture estimate stratified by sex",
    "by_size": "a Petersen mark-recapture estimate stratified by size",
    "by_sex_size": "a Petersen mark-recapture estimate stratified by sex and size",
    "darroch": "Darroch's stratified mark-recapture estimate",
    "darroch_time": "Darroch's mark-recapture estimate, stratified by time",
    "darroch_area": "Darroch's mark-recapture estimate, stratified by area",
    "selectivity_adjusted": "a mark-recapture estimate adjusted for selective sampling",
    "change_in_ratio": "the change in sex ratio across the fishery",
}


def method_and_why(year: Year, escapement: Row) -> str:
    sentences = [_method(year, escapement)]
    # That a lone source is the only one goes without saying.
    sentences.append(_ONLY_SOURCE.sub("", escapement["explanation"]))
    return " ".join(filter(None, sentences))


def _method(year: Year, escapement: Row) -> str:
    match escapement["method"]:
        case "weir_count":
            return "The figure is the count of adults past the weir, less any taken above it."
        case "expanded_count":
            return _expanded(year)
        case "redd_expansion" | "peak_expansion" | "area_under_curve":
            return _from_surveys(year, escapement["method"])
        case "jolly_seber":
            return (
                "The figure is the season's adult carcasses, from a Jolly-Seber model of the tags "
                "that were put on carcasses and found again."
            )
        case "reported":
            return "The figure was estimated elsewhere, and is given as it was reported."
        case "calibrated_index":
            return _calibrated(year)
    chosen = year.row("mark_recapture", method=escapement["method"])
    if chosen is None:
        return f"Method: {names.label(escapement['method'])}."
    recommended = year.row("mark_recapture", recommended=True) or chosen
    sentences = [_basis(chosen), _adjustment(chosen, escapement), recommended["recommendation"]]
    return " ".join(filter(None, sentences))


def _basis(chosen: Row) -> str:
    sentence = f"The figure rests on {_MARK_RECAPTURE[chosen['method']]}"
    if chosen["recaptured"] is None:
        return f"{sentence}."
    marked = "marks at large" if chosen["marks_removed"] else "adults marked"
    source = " (given as summary tables)" if chosen["data_source"] == "summaries" else ""
    return (
        f"{sentence}, from {number(chosen['marked'])} {marked}, "
        f"{number(chosen['inspected'])} inspected and {number(chosen['recaptured'])} recaptured"
        f"{source}."
    )


def _adjustment(chosen: Row, escapement: Row) -> str:
    past_weir = chosen["fish_past_weir"] or 0
    taken_off = chosen["estimate"] + past_weir - escapement["estimate"]
    steps = []
    if past_weir:
        steps.append(f"adds {number(past_weir)} counted past a weir")
    if taken_off >= 0.5:
        steps.append(f"takes off {number(taken_off)} that were removed or of other stocks")
    if not steps:
        return ""
    fish = number(chosen["estimate"])
    return f"That gives {fish} fish; the escapement {' and '.join(steps)}."


def _expanded(year: Year) -> str:
    [row] = year.rows("expanded_counts")
    filled = ""
    if row["filled"] >= 0.5:
        filled = f", of which {percent(row['share_filled'])} is filled in for time with no count"
    return (
        f"The figure is the passage estimated from counts of {number(row['counted'])} adults"
        f"{filled}, less any taken above the site."
    )


def _from_surveys(year: Year, method: str) -> str:
    [row] = year.rows("survey_escapement", method=method)
    unit = names.SURVEY_UNITS[method]
    reaches = counted(row["reaches"], "reach", "reaches")
    expanded = ""
    if number(row["total"]) != number(row["counted"]):
        expanded = f", which come to {number(row['total'])} in all"
    return (
        f"The figure rests on {number(row['counted'])} {unit} in {reaches}{expanded}, at "
        f"{measure(row['factor'])} spawners each."
    )


def _calibrated(year: Year) -> str:
    [row] = year.rows("calibrated_escapement")
    return (
        "The figure is predicted from spawner surveys. "
        f"Their index ({names.index(row['index_number']).lower()}, on "
        f"{names.label(row['stratum']).lower()} reaches) was {measure(row['index_value'])}, and a "
        f"{row['model']} model relates it to escapement in the years that have both."
    )
