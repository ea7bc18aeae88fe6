"""Sites whose counts are added, though they may be of the same fish."""

from collections.abc import Iterator, Mapping

from kype.analytics.cautions import Caution
from kype.analytics.weirs import about


def added_sites(fish_by_site: Mapping[str, float]) -> Iterator[Caution]:
    """No record can tell two forks from two weirs in series, so the user is asked."""
    counted = {site: fish for site, fish in sorted(fish_by_site.items()) if fish > 0}
    if len(counted) > 1:
        named = [f"{site or 'no named site'} ({fish:,.0f})" for site, fish in counted.items()]
        yield about.SITES_MAY_REPEAT(
            f"The counts at {', '.join(named[:-1])} and {named[-1]} are added, as if no fish "
            "passed more than one of them.",
            otherwise=max(counted.values()),
        )
