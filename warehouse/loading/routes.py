"""Which population the rows of each species and run belong to."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from kype.expectations.species import (
    BY_NAME,
    UNIDENTIFIED,
    is_of_run,
    may_be_known_species,
    place_and_species,
)


class Fish(NamedTuple):
    """What some rows say that they are of."""

    named: str  # the population in the file
    species: str | None
    run: str | None


class Declared(NamedTuple):
    """A row of `populations`."""

    species: str | None = None
    run: str | None = None
    basin: str | None = None


def choose_populations(
    fish: Collection[Fish],
    declared: Mapping[str, Declared],
    earlier: Mapping[Fish, str],
    names_in_use: Iterable[str] = (),
) -> dict[Fish, str]:
    """A population for each kind of fish, such that none holds two species or two runs.

    Fish stay in the population that they name if it is of their species and run. Others go to one
    that is declared for that place, or to a new one, such as "Elk River coho". A population that
    declares no species keeps the one that it had `earlier`; given several at once, it keeps none.
    """
    chooser = _Chooser(declared, earlier, names_in_use)
    by_species: dict[Fish, str] = {}
    for named, together in _grouped(fish, {one: one.named for one in fish}).items():
        by_species |= chooser.by_species(named, together)
    chosen: dict[Fish, str] = {}
    for population, together in _grouped(fish, by_species).items():
        chosen |= chooser.by_run(population, together)
    return chosen


def _grouped(fish: Iterable[Fish], names: Mapping[Fish, str]) -> dict[str, list[Fish]]:
    groups = defaultdict(list)
    for one in fish:
        groups[names[one]].append(one)
    return groups


def _the_one(values: Iterable[str | None]) -> str | None:
    distinct = set(values) - {None}
    return distinct.pop() if len(distinct) == 1 else None


class _Chooser:
    def __init__(
        self, declared: Mapping[str, Declared], earlier: Mapping[Fish, str], in_use: Iterable[str]
    ) -> None:
        self.earlier = earlier
        self.spellings = {name.casefold(): name for name in (*earlier.values(), *in_use)}
        self.declared = {name: self._stated(name, declared) for name in declared}
        self.at_place = defaultdict(set)
        basins = defaultdict(list)
        for name, own in self.declared.items():
            if own.species:
                self.at_place[place_and_species(name)[0].casefold()].add(name)
                basins[(own.basin or name).casefold()].append(name)
        for basin, names in basins.items():
            # A basin stands for one place only if species and run tell its populations apart.
            if len({self.declared[name][:2] for name in names}) == len(names) > 1:
                self.at_place[basin].update(names)

    @staticmethod
    def _stated(name: str, declared: Mapping[str, Declared]) -> Declared:
        """What `populations` says of it, or else its name."""
        own = declared.get(name, Declared())
        _, species, run = place_and_species(name)
        return Declared(own.species or species, own.run or run, own.basin)

    def by_species(self, named: str, fish: list[Fish]) -> dict[Fish, str]:
        stated = self._stated(named, self.declared).species
        only = _the_one(one.species for one in fish if one.species != UNIDENTIFIED)
        if only and may_be_known_species(only):  # one unknown code is taken for the population's
            stated = only
        own = (
            stated
            or _the_one(one.species for one in fish if self.earlier.get(one) == named)
            or only
        )
        chosen = {}
        for one in fish:
            if one.species is None or one.species == stated:
                chosen[one] = named
            else:
                usual = named if one.species == own else self._name(named, None, one.species)
                chosen[one] = self._declared_for(named, one.species, one.run) or usual
        return chosen

    def by_run(self, population: str, fish: list[Fish]) -> dict[Fish, str]:
        stated = self._stated(population, self.declared)
        species = stated.species or _the_one(o.species for o in fish if o.species in BY_NAME)
        own = (
            stated.run
            or _the_one(one.run for one in fish if self.earlier.get(one) == population)
            or _the_one(one.run for one in fish)
        )
        return {
            one: population
            if one.run is None or (own and is_of_run(one.run, own))
            else self._declared_for(population, species, one.run, exactly=True)
            or self._name(population, one.run, species)
            for one in fish
        }

    def _declared_for(
        self, named: str, species: str | None, run: str | None, exactly: bool = False
    ) -> str | None:
        return _the_one(
            name
            for name in self.at_place[place_and_species(named)[0].casefold()]
            if self.declared[name].species == species
            and is_of_run(run, self.declared[name].run)
            and (self.declared[name].run or not exactly)
        )

    def _name(self, named: str, run: str | None, species: str | None) -> str:
        name = " ".join(filter(None, (place_and_species(named)[0], run, species)))
        return self.spellings.setdefault(name.casefold(), name)
