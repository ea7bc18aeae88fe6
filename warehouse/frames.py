"""Data frames as loads. A frame replaces the last one of its name, but only if it is that mended.

A file is saved over on purpose, where a loop gives many frames one name by accident.
"""

import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import polars as pl

from kype.expectations.definition import RecordType
from kype.expectations.records import RECORD_TYPES
from kype.warehouse.errors import KypeError, UsageError
from kype.warehouse.loading.load import Outcome, Request
from kype.warehouse.reading.problems import listed
from kype.warehouse.storage.connection import Connection, connect_for_writing, identifier

# A number would be taken for a load's, and a path for a file's.
_NAME = re.compile(r"(?!\d+$)\w[^/\\:]*")
_YEARS = {"run_year": "run_year", "date": "year(date)", "brood_year": "brood_year"}


def is_frame(given: object) -> bool:
    pandas = sys.modules.get("pandas")  # it is imported already, if this is one of its frames
    return isinstance(given, pl.DataFrame | pl.LazyFrame) or bool(
        pandas and isinstance(given, pandas.DataFrame)
    )


def named_frames(frames: Mapping[Any, object]) -> dict[str, pl.DataFrame]:
    for name, frame in frames.items():
        if name is None:
            raise UsageError('Give the data frame\'s record type, as in run(frame, "marks").')
        if not (isinstance(name, str) and _NAME.fullmatch(name)):
            raise UsageError(
                f'{name!r} cannot name a data frame. Use words, as in "marks 2024", with no slash '
                "or colon."
            )
        if not is_frame(frame):
            raise UsageError(f'"{name}" is a {type(frame).__name__}, and must be a data frame.')
    return {name: _as_polars(name, frame) for name, frame in frames.items()}


def _as_polars(name: str, frame: Any) -> pl.DataFrame:
    if isinstance(frame, pl.DataFrame | pl.LazyFrame):
        return frame.lazy().collect()
    try:
        # An index with a name holds data, such as the dates.
        apart = [it for it in frame.index.names if it is not None and it not in frame.columns]
        frame = frame.reset_index(apart).rename(columns=str)
        # A column of objects may mix numbers and text, as a file's does.
        mixed = [column for column, kind in frame.dtypes.items() if kind == "object"]
        return pl.from_pandas(frame.astype(dict.fromkeys(mixed, "string")))
    except (TypeError, ValueError, NotImplementedError, pl.exceptions.PolarsError) as error:
        raise KypeError(f'The data frame "{name}" cannot be read: {error}') from error


def refuse_lost_records(working_copy: Path, request: Request, outcome: Outcome) -> None:
    successors = {load.path: load.load_id for load in outcome.added if load.path in request.frames}
    for earlier in outcome.replaced:
        name, is_meant = earlier.path, {earlier.path, str(earlier.load_id)} & set(request.replace)
        if is_meant or name not in successors:
            continue
        with connect_for_writing(working_copy) as connection:
            for record_type in earlier.record_types:
                loads = earlier.load_id, successors[name]
                if lost := _lost(connection, RECORD_TYPES[record_type], name, *loads):
                    raise KypeError(
                        f'This data frame would replace "{name}" (load {earlier.load_id}), but '
                        f"lacks {lost}. Nothing was loaded. To keep both, give this one a name of "
                        f'its own, such as name="{name} 2". To drop the earlier rows, add '
                        f'replace="{name}".'
                    )


def _lost(connection: Connection, record_type: RecordType, name: str, old: int, new: int) -> str:
    """What the old load has and the new one lacks, in words, if it is more than a mend takes."""
    years = ", ".join(sql for column, sql in _YEARS.items() if column in record_type.columns)
    season = f"concat_ws(' ', population, coalesce({years or 'null'}))"
    rows = f"from raw.{record_type.name} where load_id ="
    query = f"select {season} {rows} {old} except select {season} {rows} {new} order by all"
    if seasons := [season for (season,) in connection.execute(query).fetchall()]:
        return f"its {record_type.name} of {listed(seasons)}"
    # Without a name of its own, it may be another week or site of the same season.
    if name in RECORD_TYPES:
        key = ", ".join(map(identifier, record_type.key or record_type.columns))
        gone = f"select {key} {rows} {old} except all select {key} {rows} {new}"
        query = f"select (select count(*) from ({gone})), count(*) {rows} {old}"
        [(missing, total)] = connection.execute(query).fetchall()
        if missing > total / 2:
            return f"{missing:,} of its {total:,} rows"
    return ""
