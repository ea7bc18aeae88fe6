from scipy.stats import qmc

from kype.analytics.selectivity.sobol import sobol_points


def test_the_points_are_scipys():
    assert (sobol_points(512, 16) == qmc.Sobol(16, scramble=False).random(512)).all()
