"""Which days belong to one survey, where a pass of the river takes several."""

import numpy as np

from kype.analytics.estimate import Floats, GroupNumbers

LONGEST_SURVEY_DAYS = 7
# Crews that find more than this share of their recaptures among the tags that they have just put
# out are walking the river again.
MOST_FOUND_WITHIN = 0.2


def survey_of_each_day(days: Floats, recoveries: Floats) -> GroupNumbers:
    """A number from 0 for each of the ascending `days`.

    `recoveries` has a row for each day of release, and a column for the day of the next find. The
    days are cut into as few surveys as they can be, at the widest gaps between them.

    The rule is Kype's own.
    """
    found_later = np.triu(recoveries, 1)
    gaps = np.diff(days, prepend=days[0])
    # For the first n days: the cost of the best cuts, and where each of its surveys starts.
    best: list[tuple[tuple[int, float], list[int]]] = [((0, 0.0), [])]
    for end in range(1, len(days) + 1):
        options = []
        for start in range(end - 1, -1, -1):
            within = found_later[start:end, start:end].sum()
            if days[end - 1] - days[start] >= LONGEST_SURVEY_DAYS:
                break
            if within <= MOST_FOUND_WITHIN * found_later[:, start:end].sum():
                (surveys, cost), starts = best[start]
                options.append(((surveys + 1, cost + within / 100 - gaps[start]), [*starts, start]))
        best.append(min(options))
    return np.searchsorted(best[-1][1], np.arange(len(days)), side="right") - 1
