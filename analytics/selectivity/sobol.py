"""The start of Sobol's sequence: points that fill a cube more evenly than random ones do.

They are those of `scipy.stats.qmc.Sobol`, whose import alone would add a second to every build.
"""

import numpy as np

from kype.analytics.estimate import Floats

_BITS = 9
# The direction numbers (Joe and Kuo 2008), a row for each dimension.
_DIRECTIONS = (
    (1, 1, 1, 1, 1, 1, 1, 1, 1),
    (1, 3, 5, 15, 17, 51, 85, 255, 257),
    (1, 3, 3, 9, 29, 23, 71, 197, 209),
    (1, 3, 1, 5, 31, 29, 81, 147, 433),
    (1, 1, 1, 11, 31, 55, 61, 157, 181),
    (1, 1, 3, 3, 25, 9, 43, 251, 449),
    (1, 3, 5, 13, 11, 37, 31, 227, 381),
    (1, 1, 5, 5, 17, 9, 9, 45, 237),
    (1, 1, 5, 5, 5, 53, 53, 113, 113),
    (1, 1, 7, 11, 19, 37, 69, 91, 103),
    (1, 1, 5, 1, 1, 27, 79, 35, 175),
    (1, 1, 1, 3, 11, 43, 75, 43, 425),
    (1, 3, 5, 5, 31, 35, 113, 51, 31),
    (1, 3, 3, 9, 7, 49, 33, 163, 483),
    (1, 1, 1, 15, 21, 21, 77, 157, 61),
    (1, 3, 1, 13, 27, 49, 35, 133, 331),
)


def sobol_points(count: int, dimensions: int) -> Floats:
    """A row for each point, with coordinates from 0 to under 1."""
    if count > 2**_BITS or dimensions > len(_DIRECTIONS):
        raise ValueError("More direction numbers are needed.")
    bits, index = np.arange(_BITS), np.arange(count)
    directions = np.array(_DIRECTIONS[:dimensions]) << (_BITS - 1 - bits)
    gray_code = (index ^ index >> 1)[:, None, None] >> bits & 1
    points: Floats = np.bitwise_xor.reduce(gray_code * directions, axis=-1) / 2**_BITS
    return points
