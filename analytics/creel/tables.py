"""The tables of creel surveys and harvest cards, from their tallies."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import polars as pl

from kype.analytics.cautions import CAUTIONS, to_cell
from kype.analytics.columns import YEAR
from kype.analytics.creel import about, card_doubts, doubts
from kype.analytics.creel.cards import calibrate_cards
from kype.analytics.creel.guided import split_by_trip_type
from kype.analytics.creel.open_days import OpenDay, contradictions
from kype.analytics.creel.survey import DAY, STRATUM, Survey
from kype.analytics.creel.totals import estimate_totals
from kype.analytics.creel.unseen import narrow_years, unseen_in_season
from kype.analytics.estimate import Z95_AS_PRINTED
from kype.analytics.frames import Row, several_tables

_VERDICT = pl.Schema({"status": pl.String(), "reason": pl.String(), "cautions": CAUTIONS})
_year_of = itemgetter(*YEAR)


class Tallies(NamedTuple):
    """The frames that models/estimates/creel/est_creel.py reads."""

    years: pl.DataFrame
    open_days: pl.DataFrame
    strata: pl.DataFrame
    counts: pl.DataFrame
    parties: pl.DataFrame
    catches: pl.DataFrame
    summaries: pl.DataFrame
    cards: pl.DataFrame
    seasons: pl.DataFrame


def creel_tables(tallies: Tallies) -> pl.DataFrame:
    survey = split_by_trip_type(tallies.strata, tallies.counts, tallies.parties)
    totals = estimate_totals(survey, tallies.catches)
    open_days = _open_days(tallies.open_days, totals.days)
    unseen = [unseen_in_season(open_days[year]) for year in tallies.years.select(YEAR).rows()]
    years = _with_complete(tallies.years, tallies).with_columns(
        unseen=pl.Series(unseen, dtype=pl.String)
    )

    days = _days(totals.days, survey, years)
    strata = _strata(totals.strata, survey, days)
    narrow = dict(narrow_years(totals.days, tallies.open_days, tallies.strata))

    def of_survey(year: Row) -> Row:
        cautions = contradictions(open_days[_year_of(year)], year["holidays"] or ())
        if _year_of(year) in narrow and not year["complete"]:
            cautions += (narrow[_year_of(year)],)
        return doubts.of_survey(year, cautions)

    harvest = _harvest(_surveys(years, totals.seasons, strata), of_survey, _summaries(tallies))
    calibrated = _calibrated(tallies, harvest)
    cards = _card_harvest(calibrated)
    species = totals.species.join(years.drop("species"), on=YEAR)
    species = _judged(species, map(doubts.of_species, species.iter_rows(named=True)))
    return several_tables(
        days=days.drop("month_start"),
        strata=strata,
        catches=species.select(*YEAR, "species", "origin", "status", "reason", *_catch_columns()),
        harvest=harvest,
        cards=cards,
        calibration=_calibration(calibrated),
        sport_estimates=_sport_estimates(harvest, cards),
    )


def _judged(rows: pl.DataFrame, verdicts: Iterable[Row]) -> pl.DataFrame:
    cells = [{**it, "cautions": to_cell(it.get("cautions", ()))} for it in verdicts]
    return rows.hstack(pl.DataFrame(cells, _VERDICT))


def _with_complete(years: pl.DataFrame, tallies: Tallies) -> pl.DataFrame:
    stated = tallies.seasons.select(*YEAR, "complete")
    return years.join(stated, on=YEAR, how="left", maintain_order="left")


def _open_days(open_days: pl.DataFrame, days: pl.DataFrame) -> dict[tuple[str, int], list[OpenDay]]:
    day = ("population", "area", "date")
    effort = days.group_by(day).agg(pl.when(~pl.col("effort").has_nulls()).then(pl.sum("effort")))
    rows = open_days.join(effort, on=day, how="left").sort(day).select(*YEAR, *OpenDay._fields)
    by_year = defaultdict(list)
    for population, run_year, *values in rows.iter_rows():
        by_year[population, run_year].append(OpenDay(*values))
    return by_year


def _days(days: pl.DataFrame, survey: Survey, years: pl.DataFrame) -> pl.DataFrame:
    filled_in = survey.counts.group_by(DAY).agg(effort_imputed=pl.any("missed_a_site"))
    days = days.join(filled_in, on=DAY).join(years.select(*YEAR, "^species.*$"), on=YEAR).sort(DAY)

    def has_own_rate(fate: str) -> pl.Expr:
        return pl.col(f"{fate}_interviews") >= about.FEWEST_INTERVIEWS

    def is_imputed(fate: str) -> pl.Expr:
        return pl.col(fate).is_not_null() & (pl.col("effort") > 0) & ~has_own_rate(fate)

    design = pl.when("roving").then(pl.lit("roving_roving")).otherwise(pl.lit("roving_access"))
    return _judged(days, map(doubts.of_day, days.iter_rows(named=True))).select(
        *DAY,
        *("status", "reason", "effort_se", "effort_imputed", "^(kept|released)(_se|_per_hour)?$"),
        counts=pl.col("counts").cast(pl.Int64),
        interviews=pl.col("kept_interviews").cast(pl.Int64),
        design=pl.when(has_own_rate("kept")).then(design),
        effort_hours="effort",
        kept_rate_imputed=is_imputed("kept"),
        released_rate_imputed=is_imputed("released"),
    )


def _strata(strata: pl.DataFrame, survey: Survey, days: pl.DataFrame) -> pl.DataFrame:
    cells = survey.cells.group_by(STRATUM).agg(pl.max("days_open"), guided_apart=pl.len() > 1)
    sampled = days.group_by(STRATUM).agg(
        pl.sum("interviews"),
        days_sampled=pl.n_unique("date"),
        days_imputed=pl.col("date").filter("kept_rate_imputed").n_unique(),
        day_reason=pl.min("reason"),
    )
    strata = strata.join(cells, on=STRATUM).join(sampled, on=STRATUM, how="left").sort(STRATUM)
    strata = strata.with_columns(
        pl.col("interviews", "days_sampled", "days_imputed").fill_null(0).cast(pl.Int64),
        variance_borrowed=pl.col("effort_borrowed") + pl.col("kept_borrowed") > 0,
    )
    return _judged(strata, map(doubts.of_stratum, strata.iter_rows(named=True))).select(
        *STRATUM,
        *_VERDICT,
        *("days_open", "days_sampled", "days_imputed", "interviews", "guided_apart"),
        *("variance_borrowed", "kept", "^(effort|kept)_(se|imputed_share)$"),
        pl.when(released_missing=0).then(pl.col("^released(_se|_imputed_share)?$")),
        effort_hours="effort",
        month=pl.col("month_start").dt.month().cast(pl.Int64),
    )


def _surveys(years: pl.DataFrame, seasons: pl.DataFrame, strata: pl.DataFrame) -> pl.DataFrame:
    tallied = strata.group_by(YEAR).agg(
        pl.sum("days_imputed", "interviews"),
        strata=pl.len(),
        without_effort=(pl.col("status") == "not_estimable").sum(),
        without_rate=(pl.col("status") == "partial").sum(),
        strata_borrowing=pl.sum("variance_borrowed"),
    )
    years = years.join(seasons, on=YEAR, how="left").join(tallied, on=YEAR, how="left")
    return years.with_columns(
        pl.col("days_imputed", "interviews", "strata_borrowing").fill_null(0).cast(pl.Int64),
        data_source=pl.lit("field_records"),
    )


def _summaries(tallies: Tallies) -> pl.DataFrame:
    """Seasons that survive only as `kept` and `kept_se`, with normal limits."""
    kept, margin = pl.col("kept"), Z95_AS_PRINTED * pl.col("kept_se")
    summaries = _with_complete(tallies.summaries.select(*YEAR, "kept", "kept_se"), tallies)
    return summaries.with_columns(
        kept_lower=(kept - margin).clip(0),
        kept_upper=kept + margin,
        data_source=pl.lit("summaries"),
    )


def _harvest(
    surveys: pl.DataFrame, of_survey: Callable[[Row], Row], summaries: pl.DataFrame
) -> pl.DataFrame:
    """Each year's survey or summary, whichever is preferred."""
    sources = pl.concat([surveys, summaries], how="diagonal").sort(YEAR).with_row_index()
    judges = {"field_records": of_survey, "summaries": doubts.of_summary}
    judged = ({**it, **judges[it["data_source"]](it)} for it in sources.iter_rows(named=True))
    used = [doubts.preferred(list(rivals)) for _, rivals in groupby(judged, _year_of)]
    return _judged(
        sources.filter(pl.col("index").is_in([it["index"] for it in used])), used
    ).select(
        *YEAR,
        *_VERDICT,
        *("data_source", "species", "interviews", "days_imputed", "strata_borrowing"),
        *("effort_se", "effort_imputed_share"),
        *_catch_columns(),
        effort_hours="effort",
        effort_ci_lower="effort_lower",
        effort_ci_upper="effort_upper",
    )


def _catch_columns() -> list[pl.Expr]:
    """A season's kept fish, and its released fish if they are known in all the same strata."""
    if_known = pl.when(pl.col("released_missing") == pl.col("kept_missing")).then
    return [
        pl.col("kept", "kept_se", "kept_imputed_share"),
        if_known(pl.col("released", "released_se", "released_imputed_share")),
        *(pl.col(f"kept_{side}").alias(f"ci_{side}") for side in ("lower", "upper")),
        *(if_known(f"released_{side}").alias(f"released_ci_{side}") for side in ("lower", "upper")),
    ]


def _calibrated(tallies: Tallies, harvest: pl.DataFrame) -> pl.DataFrame:
    """A partial creel estimate would understate the ratio, so only complete ones are paired."""
    area, codes = pl.col("area").str.to_lowercase(), pl.element().struct["code"]
    cards = tallies.cards.sort("harvest").group_by(YEAR)
    creel = harvest.filter(status="estimated").select(
        *YEAR,
        creel_kept="kept",
        creel_se="kept_se",
        creel_lower="ci_lower",
        creel_upper="ci_upper",
        creel_is_narrow=pl.col("cautions")
        .list.eval(codes)
        .list.contains(about.FISHERY_PART_COVERED.code),
    )
    years = (
        cards.agg(reported_harvest=pl.sum("harvest"), areas=area, harvests="harvest")
        .join(creel, on=YEAR, how="left")
        .join(tallies.strata.group_by(YEAR).agg(surveyed_areas=area.unique()), on=YEAR, how="left")
    )
    return calibrate_cards(_with_complete(years, tallies)).with_columns(
        method=pl.when(pl.col("creel_kept").is_not_null())
        .then(pl.lit("creel"))
        .when(pl.col("corrected").is_not_null())
        .then(pl.lit("mean_ratio"))
    )


def _card_harvest(cards: pl.DataFrame) -> pl.DataFrame:
    populations = groupby(cards.iter_rows(named=True), itemgetter("population"))
    verdicts = (it for _, years in populations for it in card_doubts.of_cards(list(years)))

    def by_method(part: str) -> pl.Expr:
        return pl.when(method="creel").then(f"creel_{part}").otherwise(f"corrected_{part}")

    return _judged(cards, verdicts).select(
        *(*YEAR, *_VERDICT, "method", "reported_harvest", "ratio_se"),
        creel_to_card_ratio="ratio",
        corrected_harvest=pl.coalesce("creel_kept", "corrected"),
        corrected_se=by_method("se"),
        ci_lower=by_method("lower"),
        ci_upper=by_method("upper"),
    )


def _calibration(cards: pl.DataFrame) -> pl.DataFrame:
    fits = cards.unique("population", maintain_order=True)
    return _judged(fits, map(card_doubts.of_calibration, fits.iter_rows(named=True))).select(
        *("population", *_VERDICT, "mean_ratio", "ratio_sd"),
        years=pl.col("calibration_years").cast(pl.Int64),
        se="mean_ratio_se",
        ci_lower="mean_ratio_lower",
        ci_upper="mean_ratio_upper",
    )


def _sport_estimates(harvest: pl.DataFrame, cards: pl.DataFrame) -> pl.DataFrame:
    """What the creel survey and the harvest cards each say of a year's sport catch."""

    def cautions_of(name: str) -> pl.Expr:
        credited = pl.element().struct.with_fields(sentence=f"{name}: " + pl.field("sentence"))
        return pl.col("cautions").list.eval(credited)

    is_partial = pl.col("status") == "partial"
    paired = cards.filter(method="creel").select(*YEAR, of_cards="cautions")
    of_creel = harvest.join(paired, on=YEAR, how="left").select(
        *(*YEAR, "ci_lower", "ci_upper"),
        source=pl.lit("creel"),
        estimate="kept",
        se="kept_se",
        is_partial=is_partial,
        cautions=pl.concat_list(cautions_of("Creel survey"), pl.col("of_cards").fill_null([])),
    )
    # Cards that a creel survey of their own year corrects say nothing more than it does.
    if_corrected = pl.when(method="mean_ratio").then
    of_cards = cards.select(
        *YEAR,
        if_corrected(pl.col("ci_lower", "ci_upper")),
        source=if_corrected(pl.lit("corrected_cards")).otherwise(pl.lit("reported_cards")),
        estimate=if_corrected("corrected_harvest").otherwise("reported_harvest"),
        se=if_corrected("corrected_se"),
        is_partial=is_partial,
        cautions=cautions_of("Harvest cards"),
    )
    return pl.concat([of_creel, of_cards]).sort(*YEAR, "source")
