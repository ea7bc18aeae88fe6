"""Signs in the tallies by day and week that fish were entered twice, or left off the sheets."""

from collections.abc import Iterator

import numpy as np

from kype.analytics.account import about as account_about
from kype.analytics.cautions import Caution
from kype.analytics.estimate import Floats
from kype.analytics.mark_recapture import about
from kype.analytics.seasons.judge import Curve

# Counts are all even by chance one time in 2 ** this.
FEWEST_EVEN = 9
FEWEST_RISES, FEWEST_PARTS = 10, 5
# Marked fish in a row must be this unlikely at the share marked elsewhere, this much of R, and
# this many.
BY_CHANCE, OF_THE_RECAPTURES, FEWEST_ALONE = 1e-4, 0.05, 5


def totals_as_days(curve: Curve, fish: str) -> str | None:
    """Why the days' counts of these `fish` cannot be added, if they hold totals."""
    # A season that is cut at its peak never falls either, but is still climbing near its end.
    levels_off = curve.fish[len(curve.fish) * 4 // 5] >= 0.93 * curve.fish[-1]
    if levels_off and _only_rises(curve.fish):
        return f"The daily counts of fish {fish} never fall, so they look like running totals."
    for end in (0, -1):
        if len(curve.fish) > FEWEST_PARTS and 2 * curve.fish[end] == curve.total >= 100:
            return (
                f"The {curve.fish[end]:,.0f} fish {fish} on {curve.date_of(curve.days[end])} equal "
                "the sum of all other days, so they look like the season's total."
            )
    return None


def _only_rises(counts: Floats) -> bool:
    steps = np.diff(counts)
    return bool((steps > 0).sum() >= FEWEST_RISES and steps.min() >= 0)


def doubled(counts: Floats, what: str) -> Iterator[Caution]:
    """A tally that is loaded beside its own fish makes every count even. Round numbers do too."""
    whole = counts[counts > 0].astype(np.int64)
    if len(whole) >= FEWEST_EVEN and np.gcd.reduce(whole) == 2 and len(set(whole)) > 5:
        yield account_about.POSSIBLE_TOTAL(
            f"Every {what} is even, as when tallies are loaded beside the same fish listed singly; "
            "if so, the estimate is twice what it should be.",
        )


def only_marks(recaptured: Floats, unmarked: Floats, where: str) -> Iterator[Caution]:
    """Marked and unmarked fish inspected, by week or by place."""
    is_bare = unmarked == 0
    bare, rest = recaptured[is_bare].sum(), recaptured[~is_bare].sum()
    if not unmarked.any() or bare < max(FEWEST_ALONE, OF_THE_RECAPTURES * (bare + rest)):
        return
    if (rest / (rest + unmarked.sum())) ** recaptured.max(where=is_bare, initial=0) < BY_CHANCE:
        yield about.UNMARKED_FISH_MISSING(
            f"{bare:,.0f} of the {bare + rest:,.0f} recaptures are from {where} without one "
            "unmarked fish. If those were not recorded, the estimate is too low.",
        )
