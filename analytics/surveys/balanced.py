"""Totals from a spatially balanced (GRTS) sample of reaches."""

import numpy as np

from kype.analytics.estimate import Estimate, Floats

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
        shares = _neighbourhoods(weight, places)
        variance = float((shares * (expanded - (shares @ expanded)[:, None]) ** 2).sum())
    if variance <= 0:
        variance = float(sites * expanded.var(ddof=1)) if sites > 1 else np.nan
    return Estimate(float(expanded.sum()), variance)


def flattened(latitude: Floats, longitude: Floats) -> Floats:
    """Places on a plane, true enough across one basin to tell which sites are nearest."""
    east = (longitude - longitude[0] + 180) % 360 - 180
    return np.column_stack([east * np.cos(np.radians(latitude.mean())), latitude])


def _neighbourhoods(weight: Floats, places: Floats) -> Floats:
    """Row i weights the neighbours of site i. Every row and every column sums to 1."""
    distance = np.linalg.norm(places[:, None] - places, axis=2)
    np.fill_diagonal(distance, -1)
    is_neighbour = _ranks(distance) < _NEIGHBOURHOOD
    is_neighbour |= is_neighbour.T
    rank = _ranks(np.where(is_neighbour, distance, np.inf))
    size = is_neighbour.sum(axis=1)
    shares = is_neighbour * (1 - rank / size[:, None]) * weight
    shares /= shares.sum(axis=1, keepdims=True)
    # The least change that balances the columns adds a row's term and a column's to each entry.
    equations = np.block([[np.diag(size), is_neighbour], [is_neighbour, np.diag(size)]])
    shortfall = np.concatenate([np.zeros(len(size)), 1 - shares.sum(axis=0)])
    terms = np.linalg.lstsq(equations.astype(float), shortfall, rcond=1e-10)[0]
    by_row, by_column = np.split(terms, 2)
    return np.asarray(shares + is_neighbour * np.add.outer(by_row, by_column))


def _ranks(distance: Floats) -> Floats:
    return distance.argsort(axis=1, kind="stable").argsort(axis=1).astype(float)
