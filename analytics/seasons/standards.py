"""The signs that each method is judged by, the most telling first. The thresholds are Kype's."""

from dataclasses import replace
from functools import partial

from kype.analytics.seasons import signs
from kype.analytics.seasons.curve import Gauge, Part


def _over(share: float) -> float:
    """A threshold that must be passed, and not merely reached."""
    return share + 1e-9


_start, _end = partial(signs.OpenEnd, part=Part.START), partial(signs.OpenEnd, part=Part.END)

# A weir's count is a plain sum, so every fish that it misses is lost to the figure.
NEGLIGIBLE = 0.01  # of the season's count
WEIR_ZEROS = (signs.Outage(most_missed=2 * NEGLIGIBLE), signs.AbruptStop())
WEIR = (
    signs.NoFish(),
    signs.TotalAmongDays(fewest_counts=14, fewest_fish=20),
    signs.RunningTotals(fewest_counts=14, fewest_fish=20, fewest_rises=1),
    _end(level=_over(NEGLIGIBLE), gauge=Gauge.TOTAL),
    _start(level=_over(NEGLIGIBLE), gauge=Gauge.TOTAL),
    signs.UncountedFish(most_missed=NEGLIGIBLE, most_interpolated=0.1),
    *WEIR_ZEROS,
    signs.UsualDaysMissed(in_outages=0.05, in_all=0.2),
    signs.ZerosOnUsualDays(usually=0.5, before_a_rush=0.2, fewest_fish=30),
    signs.Outage(trickle=0.02, busy_before=2, fewest_days=3),
)
# A Gaussian curve that is cut at a third of its peak has lost 7% of its fish.
WEIR_OPENING = (signs.AbruptStart(rush=1 / 3, usually_earlier=0.05),)

# Marking and recovery are judged apart, and mark_recapture/season.py sets the two side by side.
TAGGING_TOTALS = (
    signs.RunningTotals(fewest_rises=10),
    signs.TotalAmongDays(fewest_counts=6, fewest_fish=50),
)
TAGGING_NOT_TAILED_OFF = _end(level=0.2, gauge=Gauge.PEAK_WEEK)
TAGGING = (
    replace(TAGGING_NOT_TAILED_OFF, usually_beyond=0.2),
    _start(level=0.2, gauge=Gauge.PEAK_WEEK, usually_beyond=0.2),
    signs.GapAtThePeak(
        fewest_counts=5,
        fewest_days=17,
        times_usual=_over(2),
        higher_side=0.8,
        lower_side=0.2,
        gauge=Gauge.PEAK_WEEK,
    ),
)
TAGGING_UNDER_WAY = replace(TAGGING_NOT_TAILED_OFF, usually_beyond=0.3)
TAGGING_ENDS_HIGH = _end(level=0.5, gauge=Gauge.PEAK_WEEK)
# Level catches show nothing either way, so these must have risen.
TAGGING_ENDS_RISING = replace(TAGGING_ENDS_HIGH, rise=2, fewest_counts=3)
TAGGING_ENDS_RISING_EARLY = replace(TAGGING_ENDS_RISING, usually_beyond=0.2)
TAGGING_STARTS_AT_PEAK = _start(level=0.8, gauge=Gauge.PEAK_WEEK, fewest_counts=4)

# The series is each survey's new carcasses.
CARCASSES = (
    _end(level=0.2, usually_beyond=0.15, slack_days=3),
    _end(level=0.5),
    _start(level=0.2, usually_beyond=0.15, slack_days=3),
    _start(level=0.5),
)
CARCASS_REACH = (_end(level=0.5),)
CARCASS_GAP = (signs.GapAtThePeak(times_usual=2.5, higher_side=0.5),)

# Redds outlast the fish, so a late start loses few; and a peak count needs only the peak.
SURVEYS = {
    "redd_expansion": (_end(level=_over(1 / 3)),),
    "peak_expansion": (_end(level=_over(0.95)), _start(level=_over(0.95))),
    "area_under_curve": (_end(level=_over(0.5)), _start(level=_over(0.5))),
}

RUN_TIMING = (_start(level=_over(0.25)), _end(level=_over(0.25)))

# Asked of every count that is added up over a season, whatever is stated about that season.
RUNNING_TOTALS = signs.RunningTotals(fewest_counts=5, fewest_fish=20, fewest_rises=4)
TOTAL_AMONG_DAYS = signs.TotalAmongDays(fewest_counts=14, fewest_fish=20)
