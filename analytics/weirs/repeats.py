"""Sites whose counts are added, though they may be of the same fish."""

from collections.abc import Iterator, Mapping
from itertools import combinations

import numpy as np

from kype.analytics.cautions import Caution
from kype.analytics.disagreement import disagree
from kype.analytics.seasons.judge import Curve
from kype.analytics.weirs import about

_FEWEST_FISH, _FEWEST_DAYS = 100, 7


def repeated_sites(sites: Mapping[str, Curve]) -> Iterator[Caution]:
    """A tower beside a sonar, two weirs in series, and one weir under two names all look alike."""
    for (name, one), (other_name, other) in combinations(sorted(sites.items()), 2):
        smaller, larger = sorted((one.total, other.total))
        _, mine, theirs = np.intersect1d(one.days, other.days, return_indices=True)
        shared = np.minimum(one.fish[mine], other.fish[theirs])
        if smaller < _FEWEST_FISH or (shared > 0).sum() < _FEWEST_DAYS:
            continue
        overlap = shared.sum() / (smaller + larger - shared.sum())
        if overlap >= about.LEAST_OVERLAP and not disagree(smaller, larger, about.SITES_ALIKE):
            yield about.SITES_MAY_REPEAT(
                f"The counts at {name or 'no named site'} ({one.total:,.0f}) and {other_name} "
                f"({other.total:,.0f}) are alike day by day, and are added; if they are the same "
                "fish, load only one.",
            )
