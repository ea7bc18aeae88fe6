"""A calibration is provisional while any of the known years that it is fitted to is."""

from collections import defaultdict

import polars as pl

from kype.analytics.cautions import CAUTIONS, Cautions, from_cell, inherited, to_cell
from kype.analytics.columns import YEAR
from kype.analytics.questions.settling import is_open


def open_questions(
    candidates: pl.DataFrame, known: pl.DataFrame, indices: pl.DataFrame
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Those of the escapements of the known years with an index: by year, and by population."""
    used = known.join(indices.drop_nulls("value"), on=YEAR, how="semi")
    methods = used.select(*YEAR, method="escapement_method")
    chosen = candidates.join(methods, on=[*YEAR, "method"]).sort(YEAR)
    by_year = []
    by_population: dict[str, list[tuple[str, Cautions]]] = defaultdict(list)
    for population, year, cell in chosen.select(*YEAR, "cautions").iter_rows():
        if questions := tuple(filter(is_open, from_cell(cell))):
            by_year.append((population, year, to_cell(it.of("Escapement") for it in questions)))
            by_population[population].append((str(year), questions))
    of_all = [(name, to_cell(inherited(years))) for name, years in by_population.items()]
    schema = pl.Schema({"population": pl.String(), "run_year": pl.Int64(), "more": CAUTIONS})
    return (
        pl.DataFrame(by_year, schema, orient="row"),
        pl.DataFrame(of_all, {it: schema[it] for it in ("population", "more")}, orient="row"),
    )


def also_cautioned(table: pl.DataFrame, questions: pl.DataFrame) -> pl.DataFrame:
    if questions.is_empty():
        return table
    joined = table.join(questions, on=questions.columns[:-1], how="left", maintain_order="left")
    both = pl.coalesce(pl.concat_list("cautions", "more"), "cautions", "more")
    return joined.with_columns(cautions=both).drop("more")
