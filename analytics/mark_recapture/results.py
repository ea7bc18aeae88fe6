"""Every year's estimates, strata and tests, as one frame whose `part` says what a row is."""

from collections.abc import Iterator
from typing import Any

import polars as pl

from kype.analytics.carcasses import about as carcasses_about
from kype.analytics.cautions import CAUTIONS, to_cell
from kype.analytics.figure import Figure
from kype.analytics.frames import Row, from_tuples, in_parts
from kype.analytics.mark_recapture import about
from kype.analytics.mark_recapture.assessment import Assessment, assess
from kype.analytics.mark_recapture.by_class import ClassResult, FishClass
from kype.analytics.mark_recapture.candidates import Candidate
from kype.analytics.mark_recapture.darroch_results import DarrochStratum
from kype.analytics.mark_recapture.doubts import distinct_inspected, verdicts
from kype.analytics.mark_recapture.selection import Selection
from kype.analytics.mark_recapture.significance import Outcome, equal_shares
from kype.analytics.mark_recapture.studies import LIKE_CARCASSES, YEAR, Tallies, Year, studies_of
from kype.analytics.mark_recapture.tag_loss import tag_losses
from kype.analytics.precision import precision_of
from kype.analytics.seasons.judge import DECLARED_UNFINISHED, Verdict
from kype.analytics.selectivity.ages import WeightedShare
from kype.analytics.selectivity.curves import Point

_TEXT = (
    *("population", "method", "status", "reason", "caution", "strata", "recommendation"),
    *("sex", "size_class", "event", "label", "test", "data_source", "attribute", "sample"),
)
_NUMBERS = (
    *("marked", "inspected", "recaptured", "marks_removed", "fish_past_weir", "fish_seen"),
    *("estimate", "se", "ci_lower", "ci_upper", "cv", "relative_precision", "mean", "sd"),
    *("recovery_rate_p", "marked_share_p", "unmerged_estimate", "subsample_se"),
    *("min_length_mm", "max_length_mm", "handled", "probability", "statistic", "p_value"),
    *("escapement_lower", "escapement_upper"),
    *Point._fields[1:],
    *WeightedShare._fields[2:],
)
_FLAGS = (
    *("eligible", "recommended", "chosen", "is_preferred"),
    *("as_recorded", "used", "is_adult", "is_recovery_even"),
)
SCHEMA = {
    **dict.fromkeys(_TEXT, pl.String),
    "cautions": CAUTIONS,
    **dict.fromkeys(("run_year", "subsamples", "stratum", "df", "tags_lost", "age"), pl.Int64),
    **dict.fromkeys(_NUMBERS, pl.Float64),
    **dict.fromkeys(_FLAGS, pl.Boolean),
}
# The columns, after the year's, of the parts that have many rows.
_DETAILS = {
    "bootstrap": ("estimate", "mean", "sd", "ci_lower", "ci_upper"),
    "class": ("method", *FishClass._fields, *ClassResult._fields[1:]),
    "darroch_stratum": ("method", *DarrochStratum._fields),
    "test": ("test", "data_source", *Outcome._fields),
    "chance": Point._fields,
    "age": ("sample", "is_recovery_even", *WeightedShare._fields),
}
Cells = tuple[Any, ...]
_TABLE_TESTS = ("release_stratum", "recovery_stratum", "darroch_fit")
_NO_ERROR = about.NO_USABLE_ERROR(
    "Every inspected fish was marked, or every mark was found, so the SE means nothing and is "
    "not given; check that the records hold all fish.",
)


def estimate_years(tallies: Tallies) -> pl.DataFrame:
    studies = studies_of(tallies)
    records = {(row["population"], row["run_year"]): row for row in tallies.years.to_dicts()}
    doubts = verdicts(tallies.years, tallies.days, tallies.samples)
    estimates: list[Row] = []
    details: dict[str, list[Cells]] = {part: [] for part in _DETAILS}
    for year, assessment in zip(studies, assess(list(studies.values())), strict=True):
        estimates += _estimates(assessment, records[year], doubts[year])
        _add_details(details, year, assessment, records[year])
        if selection := studies[year].selection:
            _add_selection(details, year, selection)
    details["test"] += _share_tests(tallies.shares)
    frames = {
        part: from_tuples(details[part], (*YEAR, *names), SCHEMA)
        for part, names in _DETAILS.items()
    }
    losses = tag_losses(tallies.double_marks)
    return in_parts({"estimate": estimates, **frames, "tag_loss": losses}, SCHEMA)


def _estimates(assessment: Assessment, records: Row, verdict: Verdict) -> Iterator[Row]:
    for one in assessment.candidates:
        is_recommended = one is assessment.recommended
        choice: dict[str, object] = {
            "population": records["population"],
            "run_year": records["run_year"],
            "recommended": is_recommended,
            "recommendation": assessment.recommendation if is_recommended else None,
            "chosen": one is assessment.chosen,
            "is_preferred": is_recommended and not records["is_like_carcasses"],
        }
        if is_recommended and assessment.wider_limits:
            choice["escapement_lower"], choice["escapement_upper"] = assessment.wider_limits
        yield {**_estimate(one, records, verdict), **_fish(one, records), **choice}


def _add_details(
    rows: dict[str, list[Cells]], year: Year, assessment: Assessment, records: Row
) -> None:
    pooled = assessment.candidates[0]
    if drawn := pooled.bootstrap:
        spread = (drawn.mean, drawn.sd, drawn.lower, drawn.upper)
        rows["bootstrap"].append((*year, pooled.estimate, *spread))
    for method, classes in assessment.classes.items():
        rows["class"] += [(*year, method, *result.fish, *result[1:]) for result in classes]
    for method, strata in assessment.strata.items():
        rows["darroch_stratum"] += [(*year, method, *stratum) for stratum in strata]
    for test, outcome in assessment.tests.items():
        from_fish = records["has_both_events"] and not test.endswith(_TABLE_TESTS)
        rows["test"].append((*year, test, "field_records" if from_fish else "summaries", *outcome))


def _add_selection(rows: dict[str, list[Cells]], year: Year, selection: Selection) -> None:
    rows["chance"] += [year + point for point in selection.curves]
    sample = (*year, selection.aged_sample, selection.is_recovery_even)
    rows["age"] += [sample + share for share in selection.ages]


def _estimate(one: Candidate, records: Row, verdict: Verdict) -> Row:
    """The figure, with what the year's records show to be wrong with it."""
    lacks, cautions = verdict.reason, [*one.cautions]
    if one.method == "change_in_ratio":  # it rests on other records
        lacks = DECLARED_UNFINISHED if records["complete"] is False else None
    elif one.estimate is not None:
        cautions += verdict.cautions
        if records["is_like_carcasses"]:
            cautions.append(carcasses_about.CARCASS_STUDY_AS_TWO_EVENTS(LIKE_CARCASSES))
    se, limits = one.se, (one.ci_lower, one.ci_upper)
    if se is not None and (se < 1e-3 or (one.counts and one.counts.are_all_marked)):
        # Only the pooled interval is not worked from the standard error.
        se, limits = None, limits if one.method == "pooled" else (None, None)
        cautions.append(_NO_ERROR)
    figure = None if one.estimate is None else Figure.measured(one.estimate, se, limits)
    precision = precision_of(figure)
    return {
        "method": one.method,
        "status": "not_estimable" if figure is None else "partial" if lacks else "estimated",
        "reason": one.reason if figure is None else lacks,
        "cautions": to_cell(cautions),
        "estimate": one.estimate,
        "se": se,
        "ci_lower": limits[0],
        "ci_upper": limits[1],
        "cv": precision.cv,
        "relative_precision": precision.relative_precision,
        "eligible": one.eligible,
        "recovery_rate_p": one.recovery_rate.p_value,
        "marked_share_p": one.marked_share.p_value,
        "strata": one.strata,
        "unmerged_estimate": one.unmerged_estimate,
        "subsamples": one.subsamples,
        "subsample_se": one.subsample_se,
    }


def _fish(one: Candidate, records: Row) -> Row:
    """The fish behind an estimate. Two methods have records of their own."""
    past_weir = 0 if one.method == "change_in_ratio" else records["fish_past_weir"]
    seen = {"fish_past_weir": past_weir, "fish_seen": distinct_inspected(records) + past_weir}
    if one.method in ("darroch", "change_in_ratio"):
        return {**(one.counts._asdict() if one.counts else {}), "marks_removed": 0, **seen}
    released = records["released"]
    return {
        "marked": None if released is None else released - records["marks_removed"],
        **{name: records[name] for name in ("inspected", "recaptured", "marks_removed")},
        **seen,
    }


def _share_tests(shares: pl.DataFrame) -> Iterator[Cells]:
    table = (*YEAR, "test", "data_source", "merging")
    ordered = shares.sort(*table, "position", "group_name")
    groups = ordered.group_by(table, maintain_order=True).agg("hits", "total")
    for *name, merging, hits, totals in groups.rows():
        yield (*name, *equal_shares(hits, totals, merging))
