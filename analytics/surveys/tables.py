"""The tables of the spawner surveys, from their visits."""

import polars as pl

from kype.analytics.frames import several_tables
from kype.analytics.surveys.curves import CURVE, counts_of, curves_of
from kype.analytics.surveys.escapement import survey_escapement
from kype.analytics.surveys.expansion_table import survey_expansions
from kype.analytics.surveys.index_doubts import judged_indices
from kype.analytics.surveys.indices import reach_indices, stratum_indices
from kype.analytics.surveys.missed import missed_parts
from kype.analytics.surveys.reach_counts import REACH, reach_counts
from kype.analytics.surveys.reach_summaries import reach_summaries
from kype.analytics.surveys.settings import with_samples

_CANDIDATE = ("method", "reason", "cautions", "estimate", "se", "ci_lower", "ci_upper")


def survey_tables(
    visits: pl.DataFrame,
    reaches: pl.DataFrame,
    settings: pl.DataFrame,
    residence: pl.DataFrame,
    summaries: pl.DataFrame,
    seasons: pl.DataFrame,
    definitions: pl.DataFrame,
) -> pl.DataFrame:
    """models/estimates/surveys/est_surveys.py names the source of each frame."""
    visits, settings = visits.sort(*REACH, "date"), with_samples(settings, residence)
    counts = counts_of(visits)
    unseen = missed_parts(counts)
    curves = curves_of(counts).join(unseen, on=CURVE)
    of_reaches = reach_indices(curves, reaches, settings, definitions)
    of_strata = stratum_indices(of_reaches, counts, reaches, definitions)
    indices = judged_indices(of_strata, summaries, settings, seasons, definitions)
    by_method = reach_counts(visits, settings)
    listed = reaches.drop("strata", "visits").with_columns(
        is_standard=reaches["strata"].list.contains("standard")
    )
    escapement = survey_escapement(by_method, listed, settings, unseen)
    is_offered = pl.col("estimate").is_not_null() | pl.col("is_set_up")
    return several_tables(
        reaches=reach_summaries(reaches, visits, curves, by_method, of_reaches).sort(REACH),
        reach_indices=of_reaches.select(*REACH, "index_number", "value", "strata"),
        indices=indices,
        expansions=survey_expansions(of_reaches, indices, settings),
        escapement=escapement,
        candidates=escapement.filter(is_offered).select("population", "run_year", *_CANDIDATE),
    )
