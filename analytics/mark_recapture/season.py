"""Whether a tagging study saw the whole run.

Fish that one event misses are still estimated, as long as the other could have met them. Fish
that both events miss are not, and nothing in M, C and R shows it.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from kype.analytics.cautions import Cautions
from kype.analytics.mark_recapture import about
from kype.analytics.mark_recapture.miscounts import totals_as_days
from kype.analytics.seasons.judge import WEEK, Curve, usual_share_outside
from kype.analytics.timing import about as timing_about

# An end is cut if its week still had this share of the peak week's fish, and other years had
# this share of their fish beyond it.
STILL_COMING, USUALLY_BEYOND = 0.2, 0.2
# In the latest year, recoveries that stop this early are probably still being made.
UNDER_WAY = 0.3
NEAR_THE_PEAK, AT_THE_PEAK = 0.5, 0.8
LONGEST_GAP = 16

End = Literal["start", "end"]


class Events(NamedTuple):
    """A year's adults by day."""

    marking: Curve
    recovery: Curve


def doubt_about(year: Events, others: Sequence[Events]) -> str | None:
    """The first sign that the days hold totals, or that neither event met part of the run."""
    return next(_doubts(year, others), None)


def lesser_doubts(year: Events, others: Sequence[Events]) -> Cautions:
    return (*_late_start(year, others), *_early_end(year, others))


def _late_start(year: Events, others: Sequence[Events]) -> Cautions:
    """Without other years, a start at the peak may be only the carcasses that had gathered."""
    if others or not all(map(_starts_at_the_peak, year)):
        return ()
    sentence = (
        f"Marking was at its peak when it began on {year.marking.date_of(year.marking.days[0])}, "
        "and so were recoveries when they began; fish that came before both are left out."
    )
    return (timing_about.TIMING_CUT_SHORT(sentence),)


def _starts_at_the_peak(curve: Curve) -> bool:
    is_long = curve.days[-1] - curve.days[0] >= 3 * WEEK and len(curve.days) >= 4
    return is_long and _level(curve, "start") >= AT_THE_PEAK and _level(curve, "end") < STILL_COMING


def _early_end(year: Events, others: Sequence[Events]) -> Cautions:
    """Recovery that stops at its height biases only a study whose marking was uneven."""
    recovery = year.recovery
    if not _stops_on_the_rise(recovery):
        return ()
    if others and _usually_beyond(recovery, [one.recovery for one in others], "end") < STILL_COMING:
        return ()
    sentence = (
        f"Recoveries were near their peak when they ended on {_last_date(recovery)}; if the "
        "season is still under way, say so in seasons."
    )
    return (about.SEASON_MAY_BE_OPEN(sentence),)


def _doubts(year: Events, others: Sequence[Events]) -> Iterator[str]:
    marking, recovery = year
    yield from filter(None, map(totals_as_days, year, ("marked", "inspected")))
    histories = [one.marking for one in others], [one.recovery for one in others]
    ends: tuple[End, End] = ("end", "start")
    missed = {
        end: [_missed(curve, past, end) for curve, past in zip(year, histories, strict=True)]
        for end in ends
    }
    if min(missed["end"]) >= USUALLY_BEYOND:
        yield (
            f"The season looks unfinished: marking ends on {_last_date(marking)} and recoveries "
            f"on {_last_date(recovery)}, and other years marked {missed['end'][0]:.0%} of their "
            "fish later than that."
        )
    if min(missed["start"]) >= USUALLY_BEYOND:
        yield (
            f"The start of the season is missing: marking begins on "
            f"{marking.date_of(marking.days[0])}, other years marked {missed['start'][0]:.0%} of "
            "their fish earlier than that, and recoveries begin late too."
        )
    is_latest = all(one.marking.run_year < marking.run_year for one in others)
    if is_latest and missed["end"][1] >= UNDER_WAY:
        yield (
            f"The season looks unfinished: recoveries end on {_last_date(recovery)}, and other "
            f"years made {missed['end'][1]:.0%} of theirs later than that."
        )
    stop_together = recovery.days[-1] - marking.days[-1] <= WEEK
    if stop_together and _stops_on_the_rise(marking) and _level(recovery, "end") >= NEAR_THE_PEAK:
        yield (
            f"The season looks unfinished: marking and recoveries were both near their peak when "
            f"the records end on {_last_date(recovery)}."
        )
    if (gap := _gap_at_the_peak(marking)) and _gap_at_the_peak(recovery):
        yield f"Marking stopped for {gap} days at the peak of the run, and so did recovery."


def _level(curve: Curve, end: End) -> float:
    """The first or last week's fish, as a share of the peak week's."""
    return curve.weeks[0 if end == "start" else -1] / max(max(curve.weeks), 1)


def _stops_on_the_rise(curve: Curve) -> bool:
    """A study with level catches, or too few days to have a shape, shows nothing either way."""
    if len(curve.days) < 3 or (last := _level(curve, "end")) < NEAR_THE_PEAK:
        return False
    return _level(curve, "start") < NEAR_THE_PEAK * last


def _usually_beyond(curve: Curve, others: Sequence[Curve], end: End) -> float:
    first, last = (int(curve.days[0]), np.inf) if end == "start" else (-np.inf, int(curve.days[-1]))
    return usual_share_outside(others, first, last)


def _missed(curve: Curve, others: Sequence[Curve], end: End) -> float:
    """The share that other years had beyond this end, unless this year's fish had tapered off."""
    return (
        _usually_beyond(curve, others, end) if others and _level(curve, end) >= STILL_COMING else 0
    )


def _gap_at_the_peak(curve: Curve) -> int:
    """The days of an unusually long gap beside the busiest week, or 0."""
    steps = curve.days[1:] - curve.days[:-1]
    if len(steps) < 4 or steps.max() <= LONGEST_GAP or steps.max() <= 2 * np.median(steps):
        return 0
    before = curve.days[steps.argmax()]
    after = before + steps.max()
    beside = (
        curve.fish[(curve.days > before - WEEK) & (curve.days <= before)].sum(),
        curve.fish[(curve.days >= after) & (curve.days < after + WEEK)].sum(),
    )
    peak = max(curve.weeks)
    is_at_peak = min(beside) >= STILL_COMING * peak and max(beside) >= AT_THE_PEAK * peak
    return int(steps.max()) if is_at_peak else 0


def _last_date(curve: Curve) -> str:
    return str(curve.date_of(curve.days[-1]))
