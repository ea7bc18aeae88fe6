"""Each habitat's spawners, with their status and cautions."""

from collections.abc import Iterator

import polars as pl

from kype.analytics.account import about as account_about
from kype.analytics.cautions import Caution, from_cell
from kype.analytics.columns import YEAR
from kype.analytics.distribution import about
from kype.analytics.distribution.shares import spawner_distribution
from kype.analytics.frames import Row
from kype.analytics.verdicts import cautions_by_row, status_column

_NONE_TRACKED = "No fish was tracked to spawning in a known habitat."
_SHARES_ONLY = "The year has no complete escapement, so only shares are given."


def distribution_table(tallies: pl.DataFrame) -> pl.DataFrame:
    """`tallies` are as `spawner_distribution` takes them, with the spawners that are `unplaced`,
    the `escapement_cautions` and a data_source."""
    tallies = tallies.sort(*YEAR, "habitat")
    is_tracked = pl.col("tracked") > 0
    return (
        spawner_distribution(tallies)
        .hstack(tallies.select("n", "tracked", "data_source"))
        .with_columns(
            reason=pl.when(~is_tracked)
            .then(pl.lit(_NONE_TRACKED))
            .when(pl.col("estimate").is_null())
            .then(pl.lit(_SHARES_ONLY)),
            cautions=cautions_by_row(tallies, _cautions),
        )
        .with_columns(status_column(is_tracked))
    )


def _cautions(row: Row) -> Iterator[Caution]:
    tracked, unplaced = row["tracked"], row["unplaced"]
    if 0 < tracked < about.FEWEST_TRACKED:
        yield about.FEW_TRACKED(f"Fewer than {about.FEWEST_TRACKED} spawners were tracked.")
    if unplaced:
        yield about.SPAWNERS_UNPLACED(
            f"The habitat of {unplaced} of {unplaced + tracked} spawners is unknown."
        )
    if tracked and row["estimate"] is not None and row["se"] is None:
        yield account_about.NO_STATED_ERROR(
            "The escapement has no standard error, so this number has none."
        )
    yield from (it.of("Escapement") for it in from_cell(row["escapement_cautions"]))
