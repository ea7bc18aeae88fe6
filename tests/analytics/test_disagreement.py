import pytest

from kype.analytics.disagreement import Tolerance, disagree, far_above
from kype.analytics.figure import Figure


@pytest.mark.parametrize(
    ("tolerance", "other", "within", "beyond"),
    [
        (Tolerance(ratio=1.25), 100, (81, 124), (79, 126)),
        (Tolerance(share=0.25), 100, (76, 124), (74, 126)),
        (Tolerance(ratio=1.1, gap=5), 20, (15, 25), (14, 26)),
        (Tolerance(), Figure.measured(100, 10, (90, 150)), (91, 149), (89, 151)),
        (Tolerance(standard_errors=3), Figure.measured(100, 10), (71, 129), (69, 131)),
        (Tolerance(ratio=1.1), Figure.measured(100, None), (92, 109), (90, 111)),
    ],
)
def test_sources_disagree_only_beyond_the_tolerance_and_chance(tolerance, other, within, beyond):
    assert not any(disagree(one, other, tolerance) for one in (*within, None))
    assert all(disagree(one, other, tolerance) for one in beyond)
    assert [far_above(one, other, tolerance) for one in beyond] == [False, True]


def test_more_comparisons_allow_more_for_chance():
    # The normal deviates for 5% and for 5% / 2 are 1.96 and 2.24.
    figure = Figure.measured(100, 10)
    assert disagree(122, figure, Tolerance())
    assert not disagree(122, figure, Tolerance(), comparisons=2)
    assert disagree(123, figure, Tolerance(), comparisons=2)
