"""The hatchery share of a year's spawners, by their coded-wire tags."""

from dataclasses import replace
from typing import NamedTuple

from kype.analytics.cautions import Cautions
from kype.analytics.figure import Figure
from kype.analytics.origin import about
from kype.analytics.origin.heads import Sampled
from kype.analytics.origin.records import Year
from kype.analytics.origin.releases import brood_tagged_share, with_release
from kype.analytics.origin.tags import Found, share_of_strata, share_when_none_found


class TagShares(NamedTuple):
    """Of the spawners: those with wire, and the hatchery fish that these stand for."""

    tagged: float
    phos: Figure | None
    is_by_code: bool  # and not by the tagged share of whole broods
    cautions: Cautions = ()


def tag_shares(year: Year, sampled: Sampled) -> TagShares | None:
    """The shares of the spawners that have wire, and that are hatchery fish by their tags.

    Both are over the spawning strata that can be expanded, and None if there is none. Heads from
    elsewhere are no part of them. A decoded tag whose code is in no record takes the tagged share
    of all broods of an age to return.
    """
    # A share needs no total where there is only one stratum.
    if len(sampled.strata) == 1 and (only := sampled.strata[0]).total is None:
        whole = replace(only, total=only.inspected, stated_expansion=None)
        heads = [h._replace(stratum=whole) for h in sampled.heads if h.stratum is only]
        sampled = Sampled([whole], [h._replace(expansion=whole.expansion) for h in heads])
    strata = [one for one in sampled.strata if one.total and one.expansion]
    if not strata:
        return None
    heads = [one for one in sampled.heads if one.stratum in strata]
    found = [with_release(one, year) for one in heads]
    tagged = sum(one.tags * (one.expansion or 0) for one in heads)
    is_by_code = bool(year.releases)
    for stratum in strata:
        if unlisted := sampled.unlisted(stratum):
            expansion, theta = stratum.expansion or 0, brood_tagged_share(year, stratum.is_visual)
            found.append(Found(unlisted, expansion, theta, stratum) if theta else None)
            tagged, is_by_code = tagged + unlisted * expansion, False
    known = [one for one in found if one]
    with_wire = min(tagged / sum(one.total or 0 for one in strata), 1)
    phos = None
    if known and len(known) == len(found):
        phos = share_of_strata(known, strata)
    elif not found and (theta := brood_tagged_share(year, strata[0].is_visual)):
        phos = share_when_none_found(strata, theta)
    if phos and (phos.lower or 0) > 1:
        sentence = (
            f"Coded-wire tags expand to {phos.value:.0%} of the spawners, so they give no hatchery "
            "share; check released and tagged in hatchery_releases."
        )
        return TagShares(with_wire, None, False, (about.TAGS_EXCEED_TOTAL(sentence),))
    return TagShares(with_wire, phos and phos.within(0, 1), is_by_code)
