"""Ages weighted by each fish's chances of capture, in place of plain shares or beside them."""

import numpy as np
import polars as pl

from kype.analytics.ages.about import BY_CAPTURE
from kype.analytics.ages.composition import AGE_CLASS, SAMPLE
from kype.analytics.ages.shares import product_limit
from kype.analytics.columns import YEAR
from kype.analytics.estimate import Floats
from kype.analytics.selectivity.adjustment import MATERIAL_SHARE
from kype.analytics.selectivity.ages import WeightedShare

WEIGHTED_COLUMNS = (*YEAR, *WeightedShare._fields)


def with_weights(
    plain: pl.DataFrame, weighted: pl.DataFrame, samples: pl.DataFrame
) -> pl.DataFrame:
    """`plain`, as `age_composition` gives it, with the weighted shares taken into account.

    `weighted` has each year's `WeightedShare` rows. They replace the sample whose `method` in
    `samples` is `selectivity_adjusted`. Where that was not needed and the chosen sample has
    `may_be_selective`, they only widen its limits.
    """
    is_replaced = pl.col("method") == BY_CAPTURE.code
    used = samples.filter(is_replaced | (pl.col("may_be_selective") & pl.col("chosen")))
    used = used.select(*SAMPLE, "^spawners.*$", "is_from_tagging", is_replaced=is_replaced)
    figures = _figures(weighted.join(used, on=YEAR))
    kept = plain.join(used.filter("is_replaced"), on=SAMPLE, how="anti")
    kept = kept.join(figures, on=AGE_CLASS, how="left", suffix="_weighted")
    kept = kept.with_columns(*_widened("ci_"), *_widened("proportion_ci_"))
    replaced = figures.filter("is_replaced")
    return pl.concat(one.select(plain.columns) for one in (kept, replaced)).sort(AGE_CLASS)


def _figures(shares: pl.DataFrame) -> pl.DataFrame:
    def floats(column: str) -> Floats:
        return shares[column].cast(pl.Float64).to_numpy()

    share, share_se, run = floats("share"), np.sqrt(floats("variance")), floats("spawners")
    # A weir count or a survey index does not share the curves' error.
    correlation = floats("correlation") * floats("is_from_tagging")
    by_share, by_run = run * share_se, share * floats("spawners_se")
    run_lower = np.clip(floats("spawners_lower"), 0, run)
    run_upper = np.maximum(floats("spawners_upper"), run)
    lower, upper = number_limits(
        share,
        np.array([floats("lower"), floats("upper")]),
        run,
        np.array([run_lower, run_upper]),
        correlation,
    )
    figures = {
        "n": floats("aged"),
        "proportion": share,
        "proportion_se": share_se,
        "proportion_ci_lower": floats("lower"),
        "proportion_ci_upper": floats("upper"),
        "estimate": share * run,
        "se": np.sqrt(np.maximum(by_share**2 + by_run**2 + 2 * correlation * by_share * by_run, 0)),
        "conditional_se": run * np.sqrt(floats("sampling_variance")),
        "ci_lower": lower,
        "ci_upper": upper,
    }
    return shares.select(*AGE_CLASS, "is_replaced").with_columns(
        pl.Series(name, values, pl.Float64, nan_to_null=True) for name, values in figures.items()
    )


def number_limits(
    share: Floats, share_limits: Floats, run: Floats, run_limits: Floats, correlation: Floats
) -> Floats:
    """The limits of share times run. Limits are a row of lower ones, and a row of upper ones.

    Where a larger run means a smaller share, as when the doubt is about the fish of another age,
    the run's long upper tail is the share's long lower one, and the two cancel. So the share's
    error is split, on the log scale, into a part that follows the run's and an independent rest.
    """
    alike = product_limit(share, share_limits, run, run_limits, correlation)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        of_share, of_run = np.abs(np.log(share_limits / share)), np.abs(np.log(run_limits / run))
        slope = 1 + correlation * of_share.sum(axis=0) / of_run.sum(axis=0)
        with_run = slope * np.where(slope >= 0, of_run, of_run[::-1])
        # The closer the share follows the run, the less of its skew is its own.
        own = of_share + np.abs(correlation) * (of_share.mean(axis=0) - of_share)
        distance = np.hypot(with_run, np.sqrt(1 - correlation**2) * own)
        opposed = share * run * np.exp(distance * [[-1], [1]])
    is_opposed = (correlation < 0) & np.isfinite(distance).all(axis=0)
    return np.where(is_opposed, np.minimum(opposed, run_limits[1]), alike)


def _widened(prefix: str) -> tuple[pl.Expr, pl.Expr]:
    """Each limit, or the weighted one if that reaches materially beyond it."""
    lower, upper = pl.col(f"{prefix}lower"), pl.col(f"{prefix}upper")
    below, above = pl.col(f"{prefix}lower_weighted"), pl.col(f"{prefix}upper_weighted")
    margin = (upper / lower) ** MATERIAL_SHARE
    return (
        pl.when(below < lower / margin).then(below).otherwise(lower).alias(f"{prefix}lower"),
        pl.when(above > upper * margin).then(above).otherwise(upper).alias(f"{prefix}upper"),
    )
