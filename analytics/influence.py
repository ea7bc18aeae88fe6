"""Finding a year that alone moves a result. The thresholds are Kype's own."""

import numpy as np

from kype.analytics.estimate import Floats

FAR = 4  # a year stands apart if it is this many times beyond the next


def lone_mover(result: float, without: Floats, factor: float) -> int | None:
    """The year without which a result changes by `factor`, and twice as much as without any other.

    `without` has the result with each year left out in turn, or NaN where there is then none.

    >>> lone_mover(9000, np.array([8800, 2100, 9400]), 2)
    1
    """
    moves = np.abs(np.log(np.where(without > 0, without, result) / result))
    runner_up, greatest = np.argsort(moves)[-2:]
    is_alone = moves[greatest] >= max(np.log(factor), 2 * moves[runner_up])
    return int(greatest) if is_alone else None


def standing_apart(spawners: Floats) -> int | None:
    """The year that is far above, or else far below, all the others.

    >>> standing_apart(np.array([900, 1200, 52000, 700]))
    2
    """
    order = np.argsort(spawners)
    least, second, *_ = ranked = np.maximum(spawners[order], 1)
    if ranked[-1] >= FAR * ranked[-2]:
        return int(order[-1])
    return int(order[0]) if second >= FAR * least else None
