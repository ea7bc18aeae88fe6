"""Merging strata that hold too few fish."""

from collections.abc import Sequence
from math import inf

from kype.analytics.mark_recapture.strata import Groups


def singletons(count: int) -> Groups:
    return [[index] for index in range(count)]


def merge_smallest(groups: Groups, sizes: list[float], ordered: bool = True) -> None:
    """Join the smallest group to its smaller neighbour, in place.

    Groups without an order, such as places, are all neighbours of one another.
    """
    least = sizes.index(min(sizes))
    if not ordered:
        others = [*sizes[:least], inf, *sizes[least + 1 :]]
        other = others.index(min(others))
    elif least == 0 or (least + 1 < len(sizes) and sizes[least + 1] < sizes[least - 1]):
        other = least + 1
    else:
        other = least - 1
    kept, gone = (least, other) if least < other else (other, least)
    groups[kept] = sorted(groups[kept] + groups.pop(gone))
    sizes[kept] += sizes.pop(gone)


def merge_until(
    sizes: Sequence[float], minimum: float, ordered: bool = True, most: int | None = None
) -> Groups:
    """Groups of indices, at `most` so many, that each hold `minimum`; or else one group of all."""
    groups, held = singletons(len(sizes)), list(sizes)
    most = len(sizes) if most is None else most
    while len(groups) > 1 and (min(held) < minimum - 1e-9 or len(groups) > most):
        merge_smallest(groups, held, ordered)
    return groups


def group_sums(values: Sequence[float], groups: Groups) -> list[float]:
    return [sum(map(values.__getitem__, group)) for group in groups]
