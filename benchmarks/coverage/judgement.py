"""How often the account's checks doubt a sound year, and how often they catch a spoilt one."""

from collections import defaultdict

import polars as pl

from benchmarks.coverage import _damage
from benchmarks.coverage._building import built
from kype.analytics.status import WHOLE
from kype.warehouse.simulation.river import simulate_river
from kype.warehouse.simulation.scenario import Scenario

RIVERS, YEARS = 20, 9
LEAST_ESTIMATED, MOST_CAUTIONED = 0.97, 0.1
CLOSE = 0.05
SOUND = {
    "Tagging": _damage.tagging,
    "A weir": _damage.weir,
    "Surveys, calibrated on reported estimates": _damage.surveys,
    "Tagging, a weir, surveys, telemetry and a creel survey together": _damage.everything,
}

TITLE = "Judgement of the year"
MOST_PROVISIONAL = 0.05
METHOD = (
    f"{RIVERS} simulated rivers of {YEARS} years are loaded as field records and built, first as "
    "they are and then with each kind of damage done to their last year. The sound surveys miss "
    "one visit in ten, and the runs' timing varies from year to year. A caution is particular to "
    "a year if some of the population's other years of the same method lack it. A spoilt year is "
    f"mended if its escapement is whole and within {CLOSE:.0%} of the sound one's, and otherwise "
    "is partial or provisional, has a caution that the sound one lacks, or is missed."
)

_YEARS = """
    select population, run_year, method, status, estimate,
        coalesce(list(code) filter (code is not null), []) as codes
    from marts.escapement
    left join (from marts.cautions where subject = 'escapement') using (population, run_year)
    group by all order by all
"""


def tables() -> tuple[str, bool]:
    years = _build()
    sound = years.filter(pl.col("case").is_in(list(SOUND)))
    lines = [
        "| Sound records | Years | Estimated | Provisional | With a particular caution |",
        "|---|--:|--:|--:|--:|",
    ]
    passed = True
    for case in SOUND:
        of_case = sound.filter(case=case)
        estimated = (of_case["status"] == "estimated").sum() / of_case.height
        provisional = (of_case["status"] == "provisional").sum() / of_case.height
        cautioned = (
            _particular(of_case).select("population", "run_year").n_unique() / of_case.height
        )
        passed &= estimated + provisional >= LEAST_ESTIMATED and cautioned < MOST_CAUTIONED
        passed &= provisional < MOST_PROVISIONAL
        shares = " | ".join(f"{it:.1%}" for it in (estimated, provisional, cautioned))
        lines.append(f"| {case} | {of_case.height} | {shares} |")
    lines += [
        "",
        f"The goals are {LEAST_ESTIMATED:.0%} or more whole, under {MOST_PROVISIONAL:.0%} "
        f"provisional, and under {MOST_CAUTIONED:.0%} with a particular caution.",
        "",
        "| Damage | Years | Mended | Partial | Provisional | Cautioned | Missed "
        "| Median error if missed |",
        "|---|--:|--:|--:|--:|--:|--:|--:|",
    ]
    names = {programme: name for name, programme in SOUND.items()}
    for case, (programme, _) in _damage.DAMAGE.items():
        lines.append(
            _damage_row(case, years.filter(case=case), sound.filter(case=names[programme]))
        )
    return "\n".join(lines), passed


def _particular(years: pl.DataFrame) -> pl.DataFrame:
    """A row for each caution that the population's other years do not all have."""
    counted = years.with_columns(years=pl.len().over("population", "method")).explode("codes")
    times = pl.len().over("population", "method", "codes")
    # A method that only one year has gives nothing to compare with, so its cautions all count.
    return counted.drop_nulls("codes").filter((times < pl.col("years")) | (pl.col("years") == 1))


def _damage_row(case: str, spoilt: pl.DataFrame, sound: pl.DataFrame) -> str:
    last = spoilt.filter(pl.col("run_year") == pl.col("run_year").max())
    pairs = last.join(sound, on=["river", "run_year"], suffix="_sound")
    error = pl.col("estimate") / pl.col("estimate_sound") - 1
    outcomes = pairs.select(
        error=error,
        outcome=pl.when(~pl.col("status").is_in(WHOLE))
        .then(pl.lit("partial"))
        .when(error.abs() <= CLOSE)
        .then(pl.lit("mended"))
        .when(pl.col("status") == "provisional")
        .then(pl.lit("provisional"))
        .when(pl.col("codes").list.set_difference("codes_sound").list.len() > 0)
        .then(pl.lit("cautioned"))
        .otherwise(pl.lit("missed")),
    )
    shares = [
        f"{outcomes.filter(outcome=name).height / outcomes.height:.0%}"
        for name in ("mended", "partial", "provisional", "cautioned", "missed")
    ]
    missed = outcomes.filter(outcome="missed").select(pl.col("error").median()).item()
    typical = "" if missed is None else f"{missed:+.0%}"
    return f"| {case} | {outcomes.height} | {' | '.join(shares)} | {typical} |"


def _build() -> pl.DataFrame:
    files: dict[str, list[pl.DataFrame]] = defaultdict(list)
    cases = []
    for number in range(RIVERS):
        river = simulate_river(Scenario(population=f"river {number}", years=YEARS, run_size=4000))
        sound = {programme: programme(river) for programme in SOUND.values()}
        versions = {case: sound[programme] for case, programme in SOUND.items()}
        for case, (programme, spoil) in _damage.DAMAGE.items():
            versions[case] = spoil(sound[programme], river)
        for version, (case, records) in enumerate(versions.items()):
            population = f"river {number} version {version}"
            cases.append({"population": population, "case": case, "river": number})
            for name, frame in records.items():
                files[name].append(frame.with_columns(population=pl.lit(population)))
    with built(files) as connection:
        return connection.sql(_YEARS).pl().join(pl.DataFrame(cases), on="population")
