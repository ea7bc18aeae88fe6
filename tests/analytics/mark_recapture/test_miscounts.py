"""Fish that were entered twice, or left off the sheets."""

import numpy as np
import pytest

from kype.analytics.mark_recapture import season
from kype.analytics.mark_recapture.miscounts import doubled, only_marks
from kype.analytics.seasons.judge import Curve

DAILY = np.array([1, 3, 4, 9, 15, 22, 31, 28, 20, 13, 8, 5, 2, 1], float)


def curve(fish, step=1):
    return Curve(2020, 250 + step * np.arange(len(fish)), np.array(fish, float))


@pytest.mark.parametrize(("times", "told"), [(1, 0), (2, 1), (10, 0)])
def test_tallies_beside_their_fish_make_every_count_even(times, told):
    assert [one.code for one in doubled(times * DAILY, "day")] == ["counts_all_even"] * told


@pytest.mark.parametrize(
    ("recaptured", "unmarked", "told"),
    [
        ([20, 30, 25], [100, 160, 0], 1),
        ([20, 30, 2], [100, 160, 0], 0),
        # Where nearly every fish is marked, a week of them is no surprise.
        ([90, 80, 25], [3, 4, 0], 0),
        ([20, 30], [0, 0], 0),
    ],
)
def test_recaptures_without_unmarked_fish(recaptured, unmarked, told):
    found = only_marks(np.array(recaptured), np.array(unmarked), "weeks")
    assert [one.code for one in found] == ["unmarked_fish_missing"] * told


def test_a_lone_study_is_doubted_only_if_both_events_begin_at_their_peak():
    whole, late = curve(DAILY, 4), curve(DAILY[6:], 4)
    assert season.lesser_doubts(season.Events(late, whole), []) == ()
    (caution,) = season.lesser_doubts(season.Events(late, late), [])
    assert caution.code == "start_may_be_missed"
