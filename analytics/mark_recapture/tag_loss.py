"""The share of tags that were lost, from recaptures that also bore a second mark."""

import polars as pl

from kype.analytics.frames import Row
from kype.analytics.proportions import sample_share, wilson_limits


def tag_losses(years: pl.DataFrame) -> list[Row]:
    """Add the loss rate, as estimate, se and limits, to each year's `recaptured` (those known to
    have had both marks) and the tags `lost`."""
    years = years.sort("population", "run_year")
    lost, both = (years[name].cast(pl.Float64).to_numpy() for name in ("lost", "recaptured"))
    rate = sample_share(lost, both)
    lower, upper = wilson_limits(rate.value, both)
    rates = years.with_columns(estimate=rate.value, se=rate.se, ci_lower=lower, ci_upper=upper)
    return [*rates.to_dicts()]
