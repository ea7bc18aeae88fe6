"""One method's answer for one year, in the form that the recommendation compares."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from kype.analytics.cautions import Caution, CautionType
from kype.analytics.estimate import Z95, Estimate
from kype.analytics.mark_recapture.bootstrap import Bootstrap
from kype.analytics.mark_recapture.significance import Outcome

MOST_LACKING = 0.05  # the share of fish that may lack what they are stratified by
_UNTESTED = Outcome()


class Counts(NamedTuple):
    marked: float  # at large: net of the marks that left
    inspected: float
    recaptured: float

    @property
    def seen(self) -> float:
        return self.marked + self.inspected - self.recaptured

    @property
    def are_all_marked(self) -> bool:
        """Whether every inspected fish was marked, or every mark was found."""
        return self.recaptured == min(self.marked, self.inspected)


class Totals(NamedTuple):
    """All of a year's adults, whether or not their sex and size are known."""

    counts: Counts
    marks_removed: float = 0
    removed_variance: float = 0


@dataclass(slots=True)
class Candidate:
    method: str
    counts: Counts | None = None
    estimate: float | None = None
    se: float | None = None
    ci_lower: float | None = None
    ci_upper: float | None = None
    reason: str | None = None  # why there is no estimate
    cautions: list[Caution] = field(default_factory=list)
    # Whether it may be recommended, and the two tests on its own strata.
    eligible: bool = False
    recovery_rate: Outcome = _UNTESTED
    marked_share: Outcome = _UNTESTED
    strata: str | None = None  # those used, and how they were merged
    unmerged_estimate: float | None = None
    bootstrap: Bootstrap | None = None
    subsamples: int | None = None
    subsample_se: float | None = None

    def caution(self, kind: CautionType, sentence: str) -> None:
        self.cautions.append(kind(sentence))

    def withhold(self, reason: str) -> None:
        self.estimate = self.se = self.ci_lower = self.ci_upper = self.unmerged_estimate = None
        self.reason, self.cautions, self.eligible, self.strata = reason, [], False, None

    def set_estimate(self, total: Estimate[float], known: float) -> None:
        """Take `total`, with a log-normal interval on the fish beyond the `known` ones."""
        self.estimate, self.se = float(total.value), math.sqrt(max(total.variance, 0))
        unknown = self.estimate - known
        if unknown <= 1e-9:
            self.ci_lower, self.ci_upper = self.estimate, self.estimate + Z95 * self.se
            return
        factor = math.exp(Z95 * math.sqrt(math.log1p((self.se / unknown) ** 2)))
        self.ci_lower, self.ci_upper = known + unknown / factor, known + unknown * factor
