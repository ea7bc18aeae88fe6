"""Summaries of random draws."""

import numpy as np
import pytest

from kype.analytics.randomness import middle_95


@pytest.mark.parametrize("shape", [(1000,), (512, 7), (2,), (41,)])
def test_the_middle_95_percent_is_numpys(shape):
    draws = np.random.default_rng(1).lognormal(size=shape)
    assert middle_95(draws) == pytest.approx(np.quantile(draws, [0.025, 0.975], axis=0))
