"""Totals from a spatially balanced (GRTS) sample of reaches."""

import numpy as np

from kype.analytics.estimate import Estimate, Floats, GroupNumbers

_NEIGHBOURHOOD = 4


def balanced_total(density: Floats, weight: Floats, places: Floats) -> Estimate[float]:
    """The sum of weight x density, with the variance of Stevens and Olsen (2003).

    `places` has each site's two coordinates. With under four sites, a site without its place, or
    a local variance that is not positive, the variance is that of a random sample. One site
    gives none.
    """
    expanded = weight * density
    sites = len(expanded)
    variance = 0.0
    if sites >= _NEIGHBOURHOOD and not np.isnan(places).any():
        site, neighbour, rank = _neighbourhoods(places)
        shares = (1 - rank / np.bincount(site)[site]) * weight[neighbour]
        shares = _balanced(shares / np.bincount(site, shares)[site], site, neighbour)
        local_mean = np.bincount(site, shares * expanded[neighbour])
        variance = float((shares * (expanded[neighbour] - local_mean[site]) ** 2).sum())
    if variance <= 0:
        variance = float(sites * expanded.var(ddof=1)) if sites > 1 else np.nan
    return Estimate(float(expanded.sum()), variance)


def flattened(latitude: Floats, longitude: Floats) -> Floats:
    """Places on a plane, true enough across one basin to tell which sites are nearest."""
    east = (longitude - longitude[0] + 180) % 360 - 180
    return np.column_stack([east * np.cos(np.radians(latitude.mean())), latitude])


def _neighbourhoods(places: Floats) -> tuple[GroupNumbers, GroupNumbers, GroupNumbers]:
    """Each pair of a site and a neighbour, with the neighbour's rank by distance.

    A site's neighbours are its four nearest, itself included, and all that have it among theirs.
    """
    from scipy.spatial import KDTree

    tree = KDTree(places)
    # The tree breaks ties in its own way, so take every site that is as near as the fourth.
    radius = tree.query(places, _NEIGHBOURHOOD)[0][:, -1] * (1 + 1e-9)
    near = tree.query_ball_point(places, radius)
    site = np.repeat(np.arange(len(places)), [len(it) for it in near])
    site, neighbour, rank = _ranked(site, np.concatenate(near), places)
    pairs = np.array([site, neighbour])[:, rank < _NEIGHBOURHOOD]
    site, neighbour = np.unique(np.hstack([pairs, pairs[::-1]]), axis=1)
    return _ranked(site, neighbour, places)


def _ranked(
    site: GroupNumbers, other: GroupNumbers, places: Floats
) -> tuple[GroupNumbers, GroupNumbers, GroupNumbers]:
    """Rank each site's others from 0: itself, then by distance, then in the order of the sample."""
    distance = np.linalg.norm(places[site] - places[other], axis=1)
    order = np.lexsort((other, distance, other != site, site))
    site, other = site[order], other[order]
    return site, other, np.arange(len(site)) - np.searchsorted(site, site)


def _balanced(shares: Floats, site: GroupNumbers, neighbour: GroupNumbers) -> Floats:
    """The least change that makes each neighbour's shares sum to 1, as each site's already do.

    It adds to every share a term for its site and a term for its neighbour.
    """
    from scipy import sparse

    size = np.bincount(site).astype(float)
    is_pair = sparse.csr_array((np.ones(len(site)), (site, neighbour)))
    # In a cluster of sites only the sums of two terms are determined, so one term is held at 0.
    _, cluster = sparse.csgraph.connected_components(is_pair)
    is_held = np.bincount(np.unique(cluster, return_index=True)[1], minlength=len(size))
    equations = sparse.block_array(
        [[sparse.diags_array(size), is_pair], [is_pair, sparse.diags_array(size + is_held)]],
        format="csc",
    )
    shortfall = np.concatenate([np.zeros(len(size)), 1 - np.bincount(neighbour, shares)])
    of_site, of_neighbour = np.split(sparse.linalg.spsolve(equations, shortfall), 2)
    return np.asarray(shares + of_site[site] + of_neighbour[neighbour])
