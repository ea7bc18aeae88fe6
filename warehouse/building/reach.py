"""Which models a change to some record types reaches."""

from collections.abc import Collection, Mapping
from graphlib import TopologicalSorter
from typing import NamedTuple

from kype.warehouse.building.dbt import Model


class Reach(NamedTuple):
    models: list[str]  # those that must run
    # Those among them that had no rows. If one gains any, what lies below it must run too.
    taken_to_stay_empty: list[str]


def reach_of(sources: Collection[str], graph: Mapping[str, Model], empty: Collection[str]) -> Reach:
    """Follow the change down from the `sources`, but not past a model that is `empty`.

    A tagging study is read by the models of weirs and surveys too, which without their own records
    give nothing before the change or after it.
    """
    changed, reach = set(sources), Reach([], [])
    parents = {name: model.parents for name, model in graph.items()}
    for name in TopologicalSorter(parents).static_order():
        if name not in graph or changed.isdisjoint(parents[name]):
            continue
        if graph[name].table:  # an ephemeral model has none, and is part of those that read it
            reach.models.append(name)
        if name in empty:
            reach.taken_to_stay_empty.append(name)
        else:
            changed.add(name)
    return reach
