"""What a carcass study's own records say against its estimate."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from kype.analytics.carcasses import about
from kype.analytics.carcasses.estimates import Result
from kype.analytics.carcasses.periods import Periods
from kype.analytics.carcasses.studies import ALL, Study
from kype.analytics.cautions import Caution
from kype.analytics.seasons.judge import Curve, usual_share_outside

# A season is cut short if its first or last survey finds this share of the peak's new carcasses.
CUT_SHORT = 0.5
# Or this lesser share, where other years found so many of their carcasses beyond that date.
STILL_COMING, MOST_USUALLY_OUTSIDE = 0.2, 0.15
_SAME_SURVEY_DAYS = 3
MOST_UNTRACED = 0.2
MOST_WITHOUT_TAGS = 0.2
MOST_APART = 0.05  # of the sum of groups from their pooled total
LONG_GAP = 2.5  # times the usual days between surveys
_EXPECTED_TWICE = 5  # so many that none would be a surprise


def curve_of(study: Study, run_year: int) -> Curve:
    """The carcasses handled for the first time in each survey."""
    new_year = date(run_year, 1, 1)
    days = np.array([(first - new_year).days for first, _ in study.dates])
    return Curve(run_year, days, study.groups[ALL].untagged)


def left_out(season: Curve, other_years: Sequence[Curve]) -> str | None:
    """Why the surveys did not see the whole season, or None if they did.

    Each curve holds a year's new carcasses by survey. The thresholds are Kype's own.
    """
    if not season.total:
        return None
    first, last = season.days[[0, -1]].tolist()
    for survey, verb, missing, window in (
        (-1, "ended", "that came later", (-np.inf, last + _SAME_SURVEY_DAYS)),
        (0, "began", "that had already gone", (first - _SAME_SURVEY_DAYS, np.inf)),
    ):
        new, usual = season.fish[survey], usual_share_outside(other_years, *window)
        of_peak = new / season.fish.max()
        is_unusual = usual >= MOST_USUALLY_OUTSIDE and of_peak >= STILL_COMING
        if of_peak >= CUT_SHORT or is_unusual:
            others = (
                f" In other years {usual:.0%} were found beyond that date." if is_unusual else ""
            )
            return (
                f"Carcass surveys {verb} on {season.date_of(season.days[survey])} with {new:,.0f} "
                f"new carcasses, {of_peak:.0%} of the most in any survey, so those {missing} are "
                f"left out.{others}"
            )
    return None


def cautions_on(study: Study, constant: dict[str, Result]) -> list[Caution]:
    """A caution for each assumption that the records put in doubt, by thresholds of Kype's own.

    `constant` is each group's result from the constant model.
    """
    periods = study.groups[ALL]
    found = (
        about.CARCASS_STUDY_AS_TWO_EVENTS(_two_events(study)),
        about.CARCASS_TAGS_UNTRACED(_untraced(study)),
        about.RECAPTURES_NEVER_SEEN_AGAIN(_never_seen_again(study)),
        about.CARCASSES_WITHOUT_TAGS_OUT(_without_tags(periods.trimmed())),
        about.CARCASS_SURVEYS_FAR_APART(_long_gap(study)),
        about.CARCASS_GROUPS_DIFFER(_groups_differ(study, constant)),
    )
    return [caution for caution in found if caution.sentence]


def _two_events(study: Study) -> str:
    if not study.is_two_event:
        return ""
    fate = "put back" if study.recaptures_put_back else "chopped"
    return (
        "The marks and recoveries come from the same surveys, so they are estimated as a "
        f"carcass-tagging study in which unmarked carcasses were chopped and recaptures {fate}. "
        "The lower limit does not assume that any came and went between surveys. Load them as "
        "carcass_handlings to say what was done."
    )


def _untraced(study: Study) -> str:
    recaptures = max(study.groups[ALL].recaptured.sum(), study.untraced)
    if study.untraced <= MOST_UNTRACED * recaptures:
        return ""
    return (
        f"{study.untraced / recaptures:.0%} of the recaptures have no tag or batch mark that tells "
        "when they were put back, so how long carcasses last is partly assumed."
    )


def _never_seen_again(study: Study) -> str:
    periods = study.groups[ALL]
    first_releases = periods.released.sum() - study.recaptures_put_back
    expected = study.recaptures_put_back * periods.seen_again.sum() / max(first_releases, 1)
    if study.found_twice or expected < _EXPECTED_TWICE:
        return ""
    return (
        f"None of the {study.recaptures_put_back:,.0f} recaptures that were put back was found "
        "again. If they were chopped, set removed to yes: the estimate is otherwise too high."
    )


def _without_tags(periods: Periods) -> str:
    share = periods.untagged[1:][periods.recaptured[1:] == 0].sum() / max(periods.untagged.sum(), 1)
    if share <= MOST_WITHOUT_TAGS:
        return ""
    return (
        f"{share:.0%} of the carcasses were found in surveys that recaptured no tag. Those surveys "
        "are pooled with the one before, and the estimate may be too low."
    )


def _long_gap(study: Study) -> str:
    periods = study.groups[ALL]
    gaps, new = np.diff(periods.day), periods.untagged
    if not len(gaps):
        return ""
    in_peak = np.maximum(new[:-1], new[1:]) >= CUT_SHORT * new.max()
    gap = int((gaps * in_peak).argmax())
    if not in_peak[gap] or gaps[gap] < LONG_GAP * np.median(gaps):
        return ""
    return (
        f"There was no survey between {study.dates[gap][1]} and {study.dates[gap + 1][0]}, near "
        "the peak. The carcasses that came and went meanwhile are modelled, not seen."
    )


def _groups_differ(study: Study, constant: dict[str, Result]) -> str:
    whole = constant.get("adults", constant[ALL])
    for names in study.divisions:
        parts = [constant[name].estimate for name in names]
        if not (whole.estimate and whole.se and all(parts)):
            continue
        # Carcasses of no known sex or size are in no part.
        placed = sum(study.groups[name].untagged.sum() for name in names)
        apart = sum(filter(None, parts)) * study.adults.untagged.sum() / placed - whole.estimate
        if apart > max(MOST_APART * whole.estimate, whole.se):
            return (
                f"Estimated apart, the groups ({', '.join(names)}) add up to "
                f"{apart / whole.estimate:.0%} more than they do together. Some are harder to "
                "find than others, and the estimate may be too low."
            )
    return ""
