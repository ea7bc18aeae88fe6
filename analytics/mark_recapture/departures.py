"""Taking the marks that left the study off the strata in which they were released."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from kype.analytics.estimate import Floats
from kype.analytics.mark_recapture.cross_tallies import NONE, Codes, Releases


def summed_releases(releases: pl.DataFrame, key: Sequence[str]) -> pl.DataFrame:
    """The sums of `int_release_tallies` by `key`, with the variance of the marks removed.

    x marks found at sampling rate p stand for x / p, with variance x (1 - p) / p².
    """
    rate = pl.col("sampling_rate").fill_null(1).replace(0, 1)
    tallies = pl.col("marked", "untraceable", "marks_removed", "removed_variance")
    return (
        releases.with_columns(removed_variance=pl.col("marks_removed") * (1 / rate - 1))
        .with_columns(tallies.cast(pl.Decimal(38, 10)))  # which add exactly, in any order
        .group_by(key)
        .agg(tallies.sum())
        .with_columns(tallies.cast(pl.Float64))
    )


def at_large(
    week: Codes, stratum: Codes, subsample: Codes, marked: Floats, removed: Floats, variance: Floats
) -> Releases:
    """The releases net of `removed`, with departures of unknown origin shared out.

    One traced only by its batch mark is shared among that week's subsamples. Those with no week
    are shared as the traced ones are, if these are the majority, and otherwise as the releases are.
    """
    placed = (marked > 0) & (week != NONE)
    own = np.array([removed, variance]) * placed
    for row in np.flatnonzero(~placed & (week != NONE)):
        alike = marked * (week == week[row]) * (stratum == stratum[row])
        own += np.outer([removed[row], variance[row]], alike / max(alike.sum(), 1e-12))
    if untraced := removed[week == NONE].sum():
        alike = own[0] if own[0].sum() >= untraced else marked
        own += np.outer([untraced, variance[week == NONE].sum()], alike / alike.sum())
    gone, spread = own[:, placed]
    return Releases(week[placed], stratum[placed], subsample[placed], marked[placed] - gone, spread)
