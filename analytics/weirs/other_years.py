"""Days without a count, filled from the same site's other years.

A season is an array by day, NaN where there is no count. `others` holds the other years, one to a
row, on the same days of the year, with only the days that were really counted.
"""

from dataclasses import replace

import numpy as np

from kype.analytics.estimate import Flags, Floats
from kype.analytics.intervals import t95
from kype.analytics.weirs.gaps import Fill

LEAST_OTHER_YEARS = 3
# Another year must have counted the days that hold this share of our reference fish.
_LEAST_OVERLAP = 0.8
_WIDEST_FACTOR = 5


def from_other_years(
    season: Floats, others: Floats, missing: Flags, reference: Flags
) -> Fill | None:
    """This year's fish on the reference days, times other years' ratio of missing to reference.

    None where under three years counted all the missing days and had fish on the reference days.

    `missing` and `reference` pick days of the season. The method is Kype's own, and is tested by
    hiding days that were counted.
    """
    reference = reference & ~np.isnan(season)
    others = others[~np.isnan(others[:, missing]).any(axis=1)]
    shared = reference & ~np.isnan(others)
    ours, theirs = (np.where(shared, it, 0).sum(axis=1) for it in (season, others))
    used = (ours >= _LEAST_OVERLAP * season[reference].sum()) & (ours > 0) & (theirs > 0)
    if used.sum() < LEAST_OTHER_YEARS:
        return None
    predicted = others[used][:, missing] * (ours[used] / theirs[used])[:, None]
    fish, lower, upper = _prediction(np.maximum(predicted.sum(axis=1), 0))
    shape = np.maximum(predicted, 0).sum(axis=0)
    by_day = np.zeros(len(season))
    by_day[missing] = fish * shape / max(shape.sum(), 1e-9)
    return Fill(missing, by_day, lower, upper, int(used.sum()))


def _prediction(predicted: Floats) -> tuple[float, float, float]:
    """One figure from each other year's prediction, with Student's 95% prediction limits.

    They are taken on logarithms. Where some years had few or no fish on those days, logarithms
    would put the upper limit in the millions, so cube roots are used, which suit a gamma
    distribution (Wilson and Hilferty 1931).
    """
    years = len(predicted)
    multiple = t95(years - 1) * np.sqrt(1 + 1 / years)
    if predicted.all():
        logs = np.log(predicted)
        fish, factor = np.exp(logs.mean()), np.exp(multiple * logs.std(ddof=1))
        if factor <= _WIDEST_FACTOR:
            return float(fish), float(fish / factor), float(fish * factor)
    roots = np.cbrt(predicted)
    margin = multiple * roots.std(ddof=1)
    lower, upper = max(roots.mean() - margin, 0) ** 3, (roots.mean() + margin) ** 3
    return float(predicted.mean()), float(lower), float(max(upper, predicted.mean()))


def gap_from_other_years(season: Floats, others: Floats, gap: slice) -> Fill | None:
    """The reference is as many days on each side as the gap is long, and at least three."""
    day = np.arange(len(season))
    missing = (day >= gap.start) & (day < gap.stop)
    days_beside = max(gap.stop - gap.start, 3)
    beside = (day >= gap.start - days_beside) & (day < gap.stop + days_beside)
    near = from_other_years(season, others, missing, beside)
    return near or from_other_years(season, others, missing, ~missing)


def tail_from_other_years(season: Floats, others: Floats) -> Fill | None:
    """The days after the last count, up to the median last day of the years that went on.

    A third of the other years must have reached that day: the few that ran on longest were
    usually kept going because they were late.
    """
    day = np.arange(len(season))
    last = day[~np.isnan(season)][-1]
    ends = np.where(np.isnan(others), -1, day).max(axis=1, initial=-1)
    later = np.sort(ends[ends > last])[::-1]
    needed = max(LEAST_OTHER_YEARS, len(others) // 3)
    if len(later) < needed:
        return None
    horizon = later[max((len(later) - 1) // 2, needed - 1)]
    return from_other_years(season, others, (day > last) & (day <= horizon), day <= last)


def start_from_other_years(season: Floats, others: Floats) -> Fill | None:
    """The same for the days before the first count."""
    fill = tail_from_other_years(season[::-1], others[:, ::-1])
    return fill and replace(fill, days=fill.days[::-1], by_day=fill.by_day[::-1])
