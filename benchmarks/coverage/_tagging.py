"""A simulated tagging study, fish by fish, in the form that the estimators take."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from benchmarks.coverage import Goal, Row, summarise
from kype.analytics.estimate import Floats
from kype.analytics.mark_recapture.assessment import Assessment, Study, assess
from kype.analytics.mark_recapture.by_class import FishClass
from kype.analytics.mark_recapture.candidates import Candidate, Counts, Totals
from kype.analytics.mark_recapture.cross_tallies import NONE, Releases, Sample
from kype.analytics.mark_recapture.pooled import pooled_candidates
from kype.analytics.randomness import generator_for
from kype.analytics.selectivity.fish import LENGTH_BIN_MM, Fish, Handled, merged

AREAS = ("A", "B", "C", "D", "E")
USUAL_BREAKS = (800, 1000)
FIRST_WEEK = 36
Codes = NDArray[np.int64]
Flags = NDArray[np.bool_]
Simulated = tuple[Study, Handled]


@dataclass(frozen=True)
class Run:
    """One entry for each fish. Weeks are counted from the first of the run."""

    entry: Codes
    death: Codes
    area: Codes
    sex: Codes  # 0 for females
    length: Floats

    @classmethod
    def of(cls, n: int, rng: np.random.Generator) -> "Run":
        entry = (rng.beta(3, 3, n) * 10).astype(np.int64)
        death = entry + rng.choice([2, 3, 4], n, p=[0.3, 0.45, 0.25])
        area = np.clip(np.rint(2 + (entry - 4.5) * 0.55 + rng.normal(0, 0.8, n)), 0, 4)
        sex = rng.integers(0, 2, n)
        length = rng.normal(862, 160, n).clip(601, 1300)
        return cls(entry, death, area.astype(np.int64), sex, length)


@dataclass(frozen=True)
class Fieldwork:
    """What became of each fish."""

    marked: Flags
    found: Flags
    keeps_tag: Flags
    removed: Floats  # the marks that it stands for, if it was seen in another river
    stray_sampling: float = 1
    unmeasured: Flags | None = None  # neither length nor sex was taken: a row for each event


def study_of(run: Run, work: Fieldwork, breaks: tuple[int, ...] = USUAL_BREAKS) -> Simulated:
    marked, found, removed, rate = work.marked, work.found, work.removed, work.stray_sampling
    traced, unset = marked & work.keeps_tag, np.full(len(marked), NONE)
    entry, death = run.entry + FIRST_WEEK, run.death + FIRST_WEEK
    releases = Releases(
        *(column[marked] for column in (entry, unset, unset, 1 - removed)),
        removed[marked] * (1 - rate) / rate,
    )
    when_and_where = (death, unset, run.area, unset, np.where(traced, entry, NONE), unset, unset)
    sample = Sample(*(column[found] for column in (*when_and_where, 1.0 * marked, 1.0 * ~marked)))
    events = np.array([marked, found, marked & found, removed], dtype=float)
    released, inspected, recaptured, gone = events.sum(axis=1).tolist()
    counts = Counts(released - gone, inspected, recaptured)
    study = Study(
        Candidate("pooled"),
        Totals(counts, gone, float(releases.removed_variance.sum())),
        _classes(run.sex, run.length, breaks, events) if work.unmeasured is None else {},
        (releases, sample),
        AREAS,
    )
    return study, _handled(run, work)


def _handled(run: Run, work: Fieldwork) -> Handled:
    length, sex = (run.length // LENGTH_BIN_MM + 0.5) * LENGTH_BIN_MM, 1.0 - 2 * run.sex
    entry, traced = run.entry.astype(float), work.marked & work.keeps_tag
    unknown = np.full(len(entry), np.nan)
    alive, dead = np.ones((2, len(entry)))
    if work.unmeasured is not None:
        alive, dead = np.where(work.unmeasured, np.nan, 1)
        dead = np.where(traced, alive, dead)  # a recapture is the fish that it was at marking
    marks = Fish(np.ones(len(entry)), length * alive, sex * alive, entry, unknown, entry, unknown)
    carcasses = marks._replace(
        length_mm=length * dead,
        sex=sex * dead,
        week=run.death.astype(float),
        area=run.area.astype(float),
        marking_week=np.where(traced, entry, np.nan),
    )
    return Handled(
        merged(marks.take(work.marked & (work.removed == 0))),
        merged(carcasses.take(work.found & work.marked)),
        merged(carcasses.take(work.found & ~work.marked)),
    )


def assessed(name: str, simulated: Iterable[Simulated]) -> list[Assessment]:
    studies, handled = zip(*simulated, strict=True)
    generators = [generator_for(name, run) for run in range(len(studies))]
    pooled = pooled_candidates([one.totals for one in studies], generators)
    for one, candidate, fish in zip(studies, pooled, handled, strict=True):
        one.pooled = candidate
        one.fit_selection(fish)
    return assess(studies)


def score(name: str, spawners: int, results: Iterable[Assessment], goal: Goal) -> Row:
    """The escapement: the chosen estimate, with any wider limits that it is given."""
    figures = np.array([(one.chosen.estimate, *one.limits) for one in results], dtype=float)
    return summarise(name, spawners, *figures.T, goal=goal)


def _classes(
    sex: Codes, length: Floats, breaks: tuple[int, ...], events: Floats
) -> dict[str, list[FishClass]]:
    sizes = [(str(low), low, high) for low, high in pairwise((600, *breaks, 1800))]
    cell = sex * len(sizes) + np.searchsorted(breaks, length, side="right")
    tally = np.array([np.bincount(cell, event, 2 * len(sizes)) for event in events])
    tally = tally.T.reshape(2, len(sizes), 4)
    return {
        "by_sex": [FishClass(s, "all", None, None, *tally[i].sum(0)) for i, s in enumerate("FM")],
        "by_size": [FishClass("all", *z, *tally[:, j].sum(0)) for j, z in enumerate(sizes)],
        "by_sex_size": [
            FishClass(s, *z, *tally[i, j]) for i, s in enumerate("FM") for j, z in enumerate(sizes)
        ],
    }
