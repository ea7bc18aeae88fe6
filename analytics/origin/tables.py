"""Origin and coded-wire tags as the frames that the marts are made from."""

import polars as pl

from kype.analytics.cautions import CAUTIONS, to_cell
from kype.analytics.figure import columns
from kype.analytics.frames import Row, in_parts, stack
from kype.analytics.origin.composition import Composition, composition
from kype.analytics.origin.contributions import Contribution, contributions, sampled_sources
from kype.analytics.origin.inputs import Tables, stratum_of, years_of
from kype.analytics.status import status_of

_TEXT = ("population", "status", "reason", "method", "sample", "source", "level", "cwt_code")
_COUNTS = ("run_year", "brood_year", "age", "examined", "clipped", "females_examined", "tags")
_FIGURES = (
    *("estimate", "phos", "phos_from_tags", "prespawn_mortality", "successful_spawners"),
    *("natural_spawners", "pnob", "pni"),
)
_NUMBERS = ("clipped_share", "clip_rate", "tagged_share", "tagged_fish", "variance")
_FOR_BROODS = ("natural_run", "natural_among_unclipped", "natural_share")
SCHEMA = {
    **dict.fromkeys(_TEXT, pl.String),
    **dict.fromkeys(_COUNTS, pl.Int64),
    **dict.fromkeys(("cautions", "run_cautions"), CAUTIONS),
    **{column: pl.Float64 for name in _FIGURES for column in columns(None, name)},
    **dict.fromkeys((*_NUMBERS, *_FOR_BROODS), pl.Float64),
}


def origin_table(tables: Tables) -> pl.DataFrame:
    """A row for each `year`, each `age` whose natural share is its own, and each `contribution`."""
    parts: dict[str, list[Row]] = {"year": [], "age": [], "contribution": []}
    for (population, run_year), year in years_of(tables).items():
        key = {"population": population, "run_year": run_year}
        sources = sampled_sources(year)
        if found := composition(year, sources.get("spawning")):
            parts["year"].append({**key, **_year(found), "clip_rate": year.clip_rate})
            parts["age"] += [
                {**key, "age": age, "natural_share": share}
                for age, share in found.natural_at_age.items()
            ]
        parts["contribution"] += [
            {**key, "source": source, **_contribution(one)}
            for source, sampled in sources.items()
            for one in contributions(year, sampled)
        ]
    return in_parts(parts, SCHEMA)


def _year(found: Composition) -> Row:
    verdict, tags = found.verdict, found.tags
    natural = columns(found.natural_spawners, "natural_spawners")
    if found.natural_spawners_at_most is not None:
        natural["natural_spawners_ci_upper"] = found.natural_spawners_at_most
    return {
        "status": status_of(verdict.phos is not None, found.reason),
        "reason": found.reason,
        "cautions": to_cell(found.cautions),
        "method": verdict.method,
        "sample": found.sample,
        "examined": round(verdict.examined) or None,
        "clipped": None if verdict.clipped is None else round(verdict.clipped),
        "clipped_share": verdict.clipped_share and verdict.clipped_share.value,
        **columns(verdict.phos, "phos"),
        "tagged_share": tags and tags.tagged,
        **columns(tags.phos if tags else None, "phos_from_tags"),
        "females_examined": round(found.females.examined) or None,
        **columns(found.prespawn_mortality, "prespawn_mortality"),
        **columns(found.successful_spawners, "successful_spawners"),
        **natural,
        **columns(found.pnob, "pnob"),
        **columns(found.pni, "pni"),
        "natural_run": found.natural_run,
        "natural_among_unclipped": found.natural_among_unclipped,
        "natural_share": 1 - verdict.phos.value if verdict.phos and verdict.is_whole else None,
        "run_cautions": to_cell(found.run_cautions),
    }


def _contribution(one: Contribution) -> Row:
    se = one.fish and one.fish.se
    return {
        "status": status_of(one.fish is not None, one.reason),
        "reason": one.reason,
        "cautions": to_cell(one.cautions),
        "level": one.level,
        "brood_year": one.brood_year,
        "cwt_code": one.cwt_code,
        "tags": round(one.tags),
        "tagged_fish": one.tagged_fish,
        **columns(one.fish),
        "variance": None if se is None else se**2,
    }


def stratum_table(strata: pl.DataFrame) -> pl.DataFrame:
    """Each of `cwt_samples`, with the tagged fish that one decoded tag stands for."""
    each = [stratum_of(row) for row in strata.iter_rows(named=True)]
    added = {
        "computed_expansion": pl.Float64,
        "expansion": pl.Float64,
        "status": pl.String,
        "reason": pl.String,
    }
    rows = [
        (
            one.computed_expansion,
            one.expansion,
            "not_estimable" if one.expansion is None else "estimated",
            one.why_not_expanded,
        )
        for one in each
    ]
    worked_out = pl.DataFrame(rows, added, orient="row")
    return stack([strata.drop("expansion").hstack(worked_out)], {**strata.schema, **added})
