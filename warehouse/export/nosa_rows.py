"""Each population's years as rows of the Coordinated Assessments NOSA table."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from kype import __version__
from kype.analytics.origin.shares import natural_ages
from kype.analytics.status import WHOLE
from kype.expectations.species import BY_NAME
from kype.warehouse.export.nosa_standard import AGE_FIELDS, OLDEST_AGE, RUNS, SPECIES
from kype.warehouse.storage.connection import Connection

Row = dict[str, Any]
ALPHA = 0.05
WRITER = "Kype"
# The standard's fields that are columns of nosa_series as they stand.
FROM_THE_SERIES = {
    "TimeSeriesID": "time_series_id",
    "PopID": "pop_id",
    "PopFit": "pop_fit",
    "PopFitNotes": "pop_fit_notes",
    "WaterBody": "water_body",
    "ContactAgency": "contact_agency",
    "MethodNumber": "method_number",
    "ProtMethURL": "protocol_url",
    "ProtMethDocumentation": "protocol_citation",
    "DataStatus": "data_status",
    "ContactPersonFirst": "contact_first_name",
    "ContactPersonLast": "contact_last_name",
    "ContactPhone": "contact_phone",
    "ContactEmail": "contact_email",
    "SubmitAgency": "submit_agency",
}
WHERE_COUNTED = {
    "EscapementLong": "longitude",
    "EscapementLat": "latitude",
    "EscapementTiming": "months",
}
_RUN_NAMES = {run.casefold(): run for run in RUNS} | {
    "summer/winter": "Both summer & winter",
    "early/late": "Both early & late",
    "none": "N/A",  # a cell that says N/A is read as a blank
}
_SPECIES_NAMES = {name.casefold().removesuffix(" salmon"): name for name in SPECIES}
_NO_ORIGIN = "The hatchery share of the spawners is not on record."

_YEARS = """
    select population, run_year, {'populations': populations, 'series': series, 'whole': whole,
        'origin': origin} as parts
    from marts.escapement whole
    join core.populations populations using (population)
    left join core.nosa_series series using (population)
    left join marts.origin_composition origin using (population, run_year)
    where list_contains($1, population) order by population, run_year
"""
_AGES = """
    select population, run_year, age, ages.proportion, ages.n, weights.natural_share
    from marts.age_composition ages
    left join (select population, unnest(ages) from estimates.est_origin) weights
        using (population, run_year, age)
    where ages.chosen and ages.sex = 'all' and age >= 2 and ages.proportion is not null
    order by population, run_year, age
"""


def nosa_rows(connection: Connection, populations: Sequence[str]) -> Iterator[Row]:
    """A row for each year that has an escapement, or a reason for having none."""
    ages = defaultdict(list)
    for population, run_year, *at_age in connection.execute(_AGES).fetchall():
        ages[population, run_year].append(at_age)
    for population, run_year, parts in connection.execute(_YEARS, [populations]).fetchall():
        settings, series, whole, origin = (
            defaultdict(lambda: None, parts[name] or {})
            for name in ("populations", "series", "whole", "origin")
        )
        row = _description(settings, series, origin) | _figures(settings, series, whole, origin)
        if row["NullRecord"] == "No":
            row |= _ages(ages[population, run_year], origin["phos"] or 0)
        if "provisional" in (whole["status"], origin["status"]):
            row["DataStatus"] = "Draft"
        yield row | {"CommonPopName": population, "SpawningYear": run_year}


def _description(settings: Row, series: Row, origin: Row) -> Row:
    run = series["run_name"] or settings["run"]
    species = settings["species"]
    # The standard calls a figure NOSA only if the fish that died before spawning are out of it.
    is_measured = origin["prespawn_mortality"] is not None
    kind = "NOSA" if is_measured else series["estimate_type"] or "Escapement"
    return {
        **{field: series[name] for field, name in FROM_THE_SERIES.items()},
        **{field: series[name] for field, name in WHERE_COUNTED.items() if kind == "Escapement"},
        "CommonName": species and _SPECIES_NAMES.get(species.casefold(), species),
        "Run": run and _RUN_NAMES.get(run.casefold(), run),
        "EstimateType": kind,
        "MethodNumber": series["method_number"] if series["population"] else 1,
        "BestValue": {True: "Yes", False: "No", None: "Not specified"}[series["best_value"]],
        "DataStatus": series["data_status"] or "Draft",
        "Publish": "Yes" if series["publish"] else "No",
        "DataEntry": f"{WRITER} {__version__}",
    }


def _figures(settings: Row, series: Row, whole: Row, origin: Row) -> Row:
    """Kype's spawners are adults. Where a species has no jacks, that is all of its fish."""
    species = BY_NAME.get((settings["species"] or "").casefold())
    has_jacks = (species and species.oldest_jack_age) or settings["adult_min_length_mm"]
    jacks = "EJ" if has_jacks else "IJ"
    if whole["status"] not in WHOLE:
        return {"NullRecord": "Yes", "Comments": whole["reason"]}

    total = _triple(origin, "successful_spawners") or _triple(whole, "estimate")
    row = _fields(f"TSA{jacks}", total) | {"ProtMethName": whole["method"].replace("_", " ")}
    natural, phos = _triple(origin, "natural_spawners"), _triple(origin, "phos")
    if series["all_natural"] and not (origin["phos"] or origin["clipped"]):
        natural, phos = total, (0, None, None)
    elif origin["status"] not in WHOLE:
        return row | {"NullRecord": "Yes", "Comments": origin["reason"] or _NO_ORIGIN}
    return row | {
        **_fields(f"NOSA{jacks}", natural),
        **_fields(f"pHOS{jacks.lower()}", phos, places=3),
        "NullRecord": "No",
        "Comments": origin["caution"] or whole["caution"],
        "MetaComments": "Jacks are in none of the figures, nor in the ages." if has_jacks else None,
    }


def _triple(row: Row, name: str) -> Sequence[float | None]:
    prefix = "" if name == "estimate" else f"{name}_"
    limits = row[f"{prefix}ci_lower"], row[f"{prefix}ci_upper"]
    return () if row[name] is None else (row[name], *limits)


def _fields(name: str, figure: Sequence[float | None], places: int = 0, alpha: str = "") -> Row:
    def rounded(value: float | None) -> float | None:
        if value is None:
            return None
        scale: int = 10**places
        whole = math.floor(value * scale + 0.5)  # halves go up, as in a spreadsheet
        return whole / scale if places else whole

    value, lower, upper = map(rounded, figure)
    if lower is None or upper is None:
        return {name: value}
    limits = {f"{name}LowerLimit": lower, f"{name}UpperLimit": upper}
    return {name: value, **limits, alpha or f"{name}Alpha": ALPHA}


def _ages(at_age: Sequence[Sequence[Any]], phos: float) -> Row:
    """The standard's ages are of natural-origin fish, so those of a mixed sample will not do."""
    shares = {age: share for age, _, _, share in at_age if share is not None}
    if not at_age or (phos and not shares):
        return {}
    proportions: dict[int, float] = defaultdict(float)
    for age, proportion, _, _ in at_age:
        proportions[min(age, OLDEST_AGE)] += proportion
    aged = sum(n or 0 for _, _, n, _ in at_age)
    row: Row = {}
    for age, one in natural_ages(proportions, shares, phos, aged).items():
        row |= _fields(AGE_FIELDS[age], (one.value, one.lower, one.upper), 3, "AgePropAlpha")
    return row
