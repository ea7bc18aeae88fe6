"""Columns that may change the answer, as they are read or by not being read.

Each is a `Doubt` in one of three tables, and `checked_chunks` puts them all to a table's columns.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

import polars as pl

from kype.warehouse.reading.columns.by_values import is_of_remarks
from kype.warehouse.reading.columns.doubts import misread, unused_refused, unused_warned
from kype.warehouse.reading.columns.doubts.doubt import Column, Doubt
from kype.warehouse.reading.columns.planning import Planning
from kype.warehouse.reading.problems import UnreadableError


def checked_chunks(
    chunks: Iterable[pl.DataFrame],
    planning: Planning,
    unused: Collection[str],
    warnings: list[UnreadableError],
) -> Iterator[pl.DataFrame]:
    """Raises the first refusal, and adds to `warnings` one of each kind for each column.

    `unused` are the headers that no block of the mapping reads.
    """
    free = {name: header for name, header in planning.kept.items() if header in unused}
    remembered: dict[str, dict[str, tuple[str, int]]] = defaultdict(dict)
    for number, cells in enumerate(chunks):
        for doubts, name, header, field in _to_ask(planning, free, is_first_chunk=not number):
            column = Column(name, header, cells, planning, free, remembered[name], field)
            for doubt in doubts:
                if not (fault := doubt.about(column)):
                    continue
                if doubt.refuses:
                    raise fault
                if all((it.check, it.column) != (fault.check, header) for it in warnings):
                    warnings.append(fault)
        yield cells


def _to_ask(
    planning: Planning, unused: dict[str, str], is_first_chunk: bool
) -> Iterator[tuple[Iterable[Doubt], str, str, str]]:
    """The doubts that each column may raise, with its name, its header and any field."""
    for field, source in planning.plan.sources.items() if is_first_chunk else ():
        doubts = [doubt for doubt in misread.DOUBTS if field in doubt.fields]
        yield doubts, source.columns[0], source.header, field
    for name, header in planning.kept.items():
        if header in planning.unknown:
            yield unused_refused.EVEN_IF_ANOTHER_BLOCK_READS_IT, name, header, ""
    for name, header in unused.items():
        if not is_of_remarks(header):
            yield (*unused_refused.DOUBTS, *unused_warned.DOUBTS), name, header, ""
