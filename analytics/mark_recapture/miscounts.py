"""Signs in the tallies by day and week that fish were entered twice, or left off the sheets."""

from collections.abc import Iterator

import numpy as np

from kype.analytics.cautions import Caution
from kype.analytics.estimate import Floats
from kype.analytics.mark_recapture import about


def doubled(counts: Floats, what: str) -> Iterator[Caution]:
    """A tally that is loaded beside its own fish makes every count even. Round numbers do too."""
    whole = counts[counts > 0].astype(np.int64)
    is_varied = len(whole) >= about.FEWEST_EVEN and len(set(whole)) >= about.FEWEST_VALUES
    if is_varied and np.gcd.reduce(whole) == 2:
        yield about.COUNTS_ALL_EVEN(
            f"Every {what} is even, as when tallies are loaded beside the same fish listed singly; "
            "if so, the estimate is twice what it should be.",
        )


def only_marks(recaptured: Floats, unmarked: Floats, where: str) -> Iterator[Caution]:
    """Marked and unmarked fish inspected, by week or by place."""
    is_bare = unmarked == 0
    bare, rest = recaptured[is_bare].sum(), recaptured[~is_bare].sum()
    if not unmarked.any() or not about.RECAPTURED_ALONE.is_met(bare, bare + rest):
        return
    in_a_row = recaptured.max(where=is_bare, initial=0)
    if (rest / (rest + unmarked.sum())) ** in_a_row < about.ALONE_BY_CHANCE:
        yield about.UNMARKED_FISH_MISSING(
            f"{bare:,.0f} of the {bare + rest:,.0f} recaptures are from {where} without one "
            "unmarked fish. If those were not recorded, the estimate is too low.",
        )
