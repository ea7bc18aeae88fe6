"""Zeros that may be unwatched, and surges that may be fish held back."""

import numpy as np
import pytest

from kype.analytics.seasons.judge import Curve
from kype.analytics.weirs.ambiguities import fish_waited, hours_look_unwatched, sudden_start

DAYS = np.arange(180, 230)
RUN = np.round(480 * np.exp(-0.5 * ((DAYS - 205) / 6) ** 2))
FROM_THE_PEAK = np.where(DAYS < 201, 0, RUN)


@pytest.mark.parametrize(
    ("fish", "others", "is_told"),
    [
        (RUN, [], False),
        (FROM_THE_PEAK, [], True),
        (FROM_THE_PEAK, [RUN], True),
        (FROM_THE_PEAK, [FROM_THE_PEAK], False),
        (np.round(FROM_THE_PEAK / 50), [], False),
    ],
)
def test_zeros_that_give_way_to_a_rush(fish, others, is_told):
    years = [Curve(2000, DAYS, one) for one in others]
    assert any(sudden_start(Curve(2001, DAYS, fish), years)) == is_told


@pytest.mark.parametrize(
    ("days", "hours", "is_told"),
    [
        (slice(0), slice(0), False),
        (slice(22, 27), slice(10), True),
        (slice(22, 27), [21, 22, 23, 0, 1, 2, 3, 4], True),
        (slice(None), slice(8), True),
        (slice(25, 26), slice(6), False),
    ],
)
def test_zeros_for_some_hours(days, hours, is_told):
    counted = np.outer(RUN / 24, np.ones(24)).round()
    counted[days, hours] = 0
    assert hours_look_unwatched(counted[:, :, None]) == is_told


def test_fish_that_slow_down_and_rest_at_night_were_watched():
    by_hour = np.array([0] * 6 + [1, 4, 8, *[10] * 12, 8, 4, 1])
    assert not hours_look_unwatched(np.outer(RUN / 150, by_hour).round()[:, :, None])


@pytest.mark.parametrize("were_held", [True, False])
def test_a_surge_after_a_gap(were_held):
    gap, season = slice(20, 23), RUN.copy()
    season[23] += RUN[gap].sum() * were_held
    filled = season.copy()
    season[gap] = np.nan
    told = [one.code for one in fish_waited(season, [gap], filled)]
    assert told == ["fish_may_have_waited"] * were_held
