"""What to bear in mind about a number that stands. Each subject declares its own in `about.py`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum, auto
from itertools import groupby
from typing import NamedTuple

import polars as pl

# The type of a `cautions` column, in frames and in the models' tables.
CAUTIONS = pl.List(pl.Struct({"code": pl.String, "sentence": pl.String}))


class Caution(NamedTuple):
    """A stable code for programs, and a sentence for people."""

    code: str
    sentence: str


Cautions = tuple[Caution, ...]


class Kind(StrEnum):
    NOTE = auto()  # says what the method assumes, or how far the figure can be trusted
    QUESTION = auto()  # the figure may be wrong, and only the user can tell
    REASON = auto()  # says why the figure is partial


@dataclass(frozen=True)
class CautionType:
    """One meaning. Call it with a sentence about the year at hand to get a `Caution`."""

    code: str
    kind: Kind
    meaning: str
    remedy: str

    def __call__(self, sentence: str) -> Caution:
        return Caution(self.code, sentence)


def note(code: str, meaning: str, remedy: str = "None needed") -> CautionType:
    return CautionType(code, Kind.NOTE, meaning, remedy)


def question(code: str, meaning: str, remedy: str) -> CautionType:
    return CautionType(code, Kind.QUESTION, meaning, remedy)


def from_cell(cell: Iterable[Mapping[str, str]] | None) -> Cautions:
    return tuple([Caution(one["code"], one["sentence"]) for one in cell]) if cell else ()


def to_cell(cautions: Iterable[Caution]) -> list[dict[str, str]]:
    """A value for a `cautions` column, which says nothing twice."""
    return [{"code": code, "sentence": sentence} for code, sentence in dict.fromkeys(cautions)]


def inherited(sources: Iterable[tuple[str, Cautions]]) -> Cautions:
    """The cautions of a figure built on several others, each given as (its name, its cautions).

    A code is spelt out for the first figure that has it, and the others are named after it.
    """
    sentences: dict[str, dict[str, str]] = {}
    for name, cautions in sources:
        for code, sentence in cautions:
            sentences.setdefault(code, {}).setdefault(name, sentence)
    result = []
    for code, by_name in sorted(sentences.items()):
        first, *others = by_name
        likewise = f" Likewise {_listed(others)}." if others else ""
        result.append(Caution(code, f"{first}: {by_name[first]}{likewise}"))
    return tuple(result)


def _listed(names: list[str]) -> str:
    """A long run of years is given by its ends.

    >>> _listed(["1990", "1991", *map(str, range(1995, 2019))])
    '1990, 1991, 1995 to 2018'
    """
    if not all(name.isdecimal() for name in names):
        return ", ".join(names)
    by_run = groupby(enumerate(names), key=lambda pair: int(pair[1]) - pair[0])
    runs = [[name for _, name in run] for _, run in by_run]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 4 else ", ".join(run) for run in runs)
