"""What the hatcheries' releases say of a tag that is found, and of those that might have been."""

from kype.analytics.origin.heads import Heads
from kype.analytics.origin.records import Release, Year
from kype.analytics.origin.tags import Found


def with_release(heads: Heads, year: Year) -> Found | None:
    """The tags with their release's tagged share; None without that, or without an expansion."""
    release = year.releases.get(heads.code)
    if release is None or heads.expansion is None:
        return None
    # A tag that was found is not one that cannot be, whatever the release's marks say.
    theta = release.tagged_share(heads.is_visual) or release.tagged_share(is_visual=False)
    if not theta:
        return None
    variance = release.inverse_share_variance
    return Found(heads.tags, heads.expansion, theta, heads.stratum, heads.code, variance)


def of_returning_age(year: Year) -> dict[str, Release]:
    """The tagged releases, by code, whose fish could be among this year's adults."""
    return {
        code: release
        for code, release in year.releases.items()
        if release.tagged and year.run_year - release.brood_year in year.ages
    }


def brood_tagged_share(year: Year, is_visual: bool) -> float | None:
    """Theta over all the tagged releases that are of an age to return."""
    releases = of_returning_age(year).values()
    released = sum(one.released for one in releases)
    findable = sum(one.released * one.tagged_share(is_visual) for one in releases)
    return findable / released if findable else None
