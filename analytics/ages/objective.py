"""Whether shares at age are as precise as the programme set out to make them."""

import polars as pl

from kype.analytics.ages.composition import SAMPLE


def judged(shares: pl.DataFrame, samples: pl.DataFrame) -> pl.DataFrame:
    """Add `meets_precision_objective`: whether half of a share's interval is within its sample's
    `age_precision`. It is null for a share that has no interval."""
    half_width = (pl.col("proportion_ci_upper") - pl.col("proportion_ci_lower")) / 2
    objectives = samples.select(*SAMPLE, "age_precision")
    return shares.join(objectives, on=SAMPLE, how="left", maintain_order="left").select(
        *shares.columns, meets_precision_objective=half_width <= pl.col("age_precision")
    )
