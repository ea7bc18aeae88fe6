"""The two-sample estimate and its interval."""

import numpy as np
from numpy.typing import ArrayLike

from kype.analytics.estimate import Estimate, Floats, Value

_TAIL = 0.025


def chapman(marked: ArrayLike, inspected: ArrayLike, recaptured: ArrayLike) -> Estimate[Floats]:
    """Abundance from two samples (Chapman 1951), with Seber's (1970) variance."""
    m, c, r = (np.asarray(count, dtype=float) for count in (marked, inspected, recaptured))
    return Estimate(*chapman_terms(m, c, r))


def chapman_terms(m: Value, c: Value, r: Value) -> tuple[Value, Value]:
    variance = (m + 1) * (c + 1) * (m - r) * (c - r) / ((r + 1) ** 2 * (r + 2))
    return chapman_abundance(m, c, r), variance


def chapman_abundance(m: Value, c: Value, r: Value) -> Value:
    return (m + 1) * (c + 1) / (r + 1) - 1


def mid_p_interval(
    marked: ArrayLike, inspected: ArrayLike, recaptured: ArrayLike
) -> tuple[Floats, Floats]:
    """The abundances that a hypergeometric mid-p test of R does not reject at 5%.

    Needs 1 <= R <= min(M, C). The lower limit is never below the M + C - R fish that were seen.
    """
    counts = (np.round(np.asarray(n, dtype=float)) for n in (marked, inspected, recaptured))
    m, c, r = np.broadcast_arrays(*counts)
    lower, upper = np.empty(m.shape), np.empty(m.shape)
    # R's distribution is summed over a window that depends on R alone, so that a year's interval
    # does not depend on which other years share the call.
    half_widths = 32 * np.ceil((9 * np.sqrt(r) + 20) / 32)
    for half_width in np.unique(half_widths):
        alike = half_widths == half_width
        lower[alike], upper[alike] = _limits(m[alike], c[alike], r[alike], int(half_width))
    return lower, upper


def _limits(m: Floats, c: Floats, r: Floats, half_width: int) -> tuple[Floats, Floats]:
    seen = m + c - r
    steps = np.arange(half_width)
    above, below = r[:, None] + steps, r[:, None] - steps
    # P(k + 1) / P(k) = (M - k)(C - k) / ((k + 1)(N - M - C + k + 1)), walked outwards from R.
    rising = np.clip(m[:, None] - above, 0, None) * np.clip(c[:, None] - above, 0, None)
    rising /= above + 1
    falling = np.clip(below, 0, None) / ((m[:, None] - below + 1) * (c[:, None] - below + 1))

    def share_below(abundance: Floats) -> Floats:
        unseen = (abundance - seen)[:, None]
        with np.errstate(over="ignore", invalid="ignore"):
            more = np.nansum(np.cumprod(rising / (unseen + steps + 1), axis=1), axis=1)
            fewer = np.nansum(
                np.cumprod(falling * np.clip(unseen - steps, 0, None), axis=1), axis=1
            )
            share: Floats = 1 / (1 + (more + 0.5) / (fewer + 0.5))
        return share

    def first_above(share: float, low: Floats, high: Floats) -> Floats:
        while (open_ := low < high).any():
            middle = np.floor((low + high) / 2)
            passed = share_below(middle) > share
            high = np.where(open_ & passed, middle, high)
            low = np.where(open_ & ~passed, middle + 1, low)
        return low

    centre, spread = np.maximum(m * c / r, seen), np.exp(5 / np.sqrt(r))
    lower = first_above(_TAIL, np.maximum(seen, np.floor(centre / spread)), np.ceil(centre))
    upper = first_above(1 - _TAIL, np.floor(centre), np.ceil(centre * spread) + 10) - 1
    return lower, np.maximum(upper, lower)
