"""The share of tags that were lost, from recaptures that also bore a second mark."""

import polars as pl

from kype.analytics.proportions import sample_share, wilson_limits

_UNKNOWN = (
    "No recapture is known to have had both a tag and a second mark. If tags were lost unnoticed, "
    "the year's estimates are too high."
)


def tag_losses(years: pl.DataFrame) -> pl.DataFrame:
    """Add the loss rate, as estimate, se and limits, to each year's `recaptured` (those known to
    have had both marks) and the tags `lost`."""
    years = years.sort("population", "run_year")
    lost, both = (years[name].cast(pl.Float64).to_numpy() for name in ("lost", "recaptured"))
    rate = sample_share(lost, both)
    lower, upper = wilson_limits(rate.value, both)
    reason = pl.when(pl.col("recaptured") == 0).then(pl.lit(_UNKNOWN))
    return years.with_columns(
        estimate=rate.value, se=rate.se, ci_lower=lower, ci_upper=upper, reason=reason
    ).fill_nan(None)
