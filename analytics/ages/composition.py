"""The age composition of every sample, from its tallies."""

import numpy as np
import polars as pl

from kype.analytics.ages.shares import (
    Cells,
    Indices,
    Shares,
    Strata,
    numbers,
    product_limit,
    share_limits,
    stratified_shares,
)
from kype.analytics.columns import floats
from kype.analytics.estimate import Estimate, Floats

SAMPLE = ["population", "run_year", "sample"]
AGE_CLASS = [*SAMPLE, "sex", "age"]


def age_composition(tallies: pl.DataFrame, samples: pl.DataFrame) -> pl.DataFrame:
    """A row for each sex and age that a sample holds, and for each age over `all` sexes.

    `tallies` has rows of a sample, stratum, sex and age: `fish` (over 0), and the stratum's
    `abundance` (over 0; any scale will do) and `abundance_variance`.

    `samples` has a row for each sample: `is_counted` (false where `fish` are only shares), the
    `spawners` with `spawners_se`, `spawners_lower` and `spawners_upper`, and `from_strata`
    (whether the spawners were estimated from the strata's abundances).
    """
    tallies = tallies.select(*AGE_CLASS, "stratum", "fish", "abundance", "abundance_variance")
    samples = samples.select(*SAMPLE, "is_counted", "from_strata", "^spawners.*$")
    tallies = tallies.join(samples, on=SAMPLE).sort(*SAMPLE, "stratum", "sex", "age", "fish")
    tallies = tallies.with_columns(
        sample_index=_run_index(tallies, SAMPLE),
        stratum_index=_run_index(tallies, [*SAMPLE, "stratum"]),
    )
    strata = _summed(tallies, "stratum_index")
    by_sex, together = (
        tallies.filter(pl.col("sex") != "all"),
        tallies.with_columns(sex=pl.lit("all")),
    )
    return pl.concat([_classes(strata, by_sex), _classes(strata, together)]).sort(AGE_CLASS)


def _classes(strata: pl.DataFrame, members: pl.DataFrame) -> pl.DataFrame:
    """The classes of `members`, which are in order of stratum, as shares of all the fish."""
    class_key = ["sample_index", "sex", "age"]
    members = members.sort(class_key, maintain_order=True)
    members = members.with_columns(class_index=_run_index(members, class_key))
    cell_key = ["class_index", "stratum_index"]
    cells = _summed(members.select(*cell_key, "fish"), *cell_key)
    classes = _summed(members, "class_index")

    stratum = cells["stratum_index"].to_numpy()
    aged = np.where(strata["is_counted"].to_numpy(), floats(strata, "fish"), np.nan)
    shares = stratified_shares(
        Strata(
            strata["sample_index"].to_numpy(),
            aged,
            Estimate(floats(strata, "abundance"), floats(strata, "abundance_variance")),
        ),
        Cells(
            stratum,
            cells["class_index"].to_numpy(),
            np.minimum(floats(cells, "fish") / floats(strata, "fish")[stratum], 1),
        ),
    )
    sample_size = np.bincount(strata["sample_index"], aged)[classes["sample_index"].to_numpy()]
    figures = _figures(classes, shares, sample_size.astype(np.float64))
    return classes.select(*AGE_CLASS, n=pl.when("is_counted").then("fish")).with_columns(
        pl.Series(name, values, pl.Float64, nan_to_null=True) for name, values in figures.items()
    )


def _figures(classes: pl.DataFrame, shares: Shares, sample_size: Floats) -> dict[str, Floats]:
    run = Estimate(floats(classes, "spawners"), floats(classes, "spawners_se") ** 2)
    from_strata = classes["from_strata"].to_numpy()
    share = Estimate(shares.value, shares.variance)
    number = numbers(shares, run, from_strata)
    share_lower, share_upper = share_limits(share, sample_size)
    both_se = share.se * run.se
    correlation = np.divide(
        shares.covariance, both_se, out=np.zeros_like(both_se), where=from_strata & (both_se > 0)
    ).clip(-1, 1)
    # A decision or a removal can leave an estimate just outside its own limits.
    run_lower = np.clip(floats(classes, "spawners_lower"), 0, run.value)
    run_upper = np.maximum(floats(classes, "spawners_upper"), run.value)
    return {
        "proportion": share.value,
        "proportion_se": share.se,
        "proportion_ci_lower": share_lower,
        "proportion_ci_upper": share_upper,
        "estimate": number.value,
        "se": number.se,
        "conditional_se": run.value * np.sqrt(shares.sampling_variance),
        "ci_lower": product_limit(share.value, share_lower, run.value, run_lower, correlation),
        "ci_upper": product_limit(share.value, share_upper, run.value, run_upper, correlation),
    }


def _run_index(frame: pl.DataFrame, key: list[str]) -> Indices:
    """Number the groups of a frame that is sorted by its key, from 0."""
    return frame.select(pl.struct(key).rle_id()).to_series().to_numpy().astype(np.int64)


def _summed(frame: pl.DataFrame, *key: str) -> pl.DataFrame:
    """Each group's first row, with the group's fish. Numpy sums in order; polars may not."""
    group = _run_index(frame, list(key))
    firsts = np.flatnonzero(np.diff(group, prepend=-1))
    fish = np.bincount(group, floats(frame, "fish"))
    return frame[firsts].with_columns(pl.Series("fish", fish, pl.Float64))
