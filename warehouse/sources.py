"""From the arguments of `Warehouse.load` to stored records."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from kype.expectations.records import RECORD_TYPES
from kype.warehouse.arguments import PathLike, Source, several
from kype.warehouse.errors import KypeError, UsageError, explain
from kype.warehouse.frames import is_frame, named_frames, refuse_lost_records
from kype.warehouse.loading.load import Request, load
from kype.warehouse.progress import Noting
from kype.warehouse.reading.files import mapping_text
from kype.warehouse.reading.mapping import named
from kype.warehouse.reading.results import ReadOptions
from kype.warehouse.receipt import Receipt


def request_for(
    source: Source,
    record_type: str | None,
    *,
    name: str | None = None,
    mapping: PathLike | None = None,
    population: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    replace: object = None,
    allow_overlap: bool = False,
) -> Request:
    if isinstance(source, Request):
        return source
    options = ReadOptions(
        record_type=None if record_type is None else _known_type(record_type),
        mapping=None if mapping is None else _mapping_text(Path(mapping).expanduser()),
        population=population,
        date_order=dates,
        encoding=encoding,
    )
    superseded = [str(load) for load in several(replace)]
    frames: Mapping[Any, object] | None = source if isinstance(source, Mapping) else None
    if is_frame(source):
        frames = {name or options.record_type: source}
    elif name is not None:
        raise UsageError("`name` is for one data frame. A file is known by its path.")
    if frames is None:
        return Request([_path(it) for it in several(source)], options, superseded, allow_overlap)
    return Request([], options, superseded, allow_overlap, frames=named_frames(frames))


def store(
    working_copy: Path, request: Request, progress: Noting, is_rehearsal: bool = False
) -> Receipt:
    outcome = load(working_copy, request, progress)
    refuse_lost_records(working_copy, request, outcome)
    return Receipt(**vars(outcome), notes=progress.notes, is_stored=not is_rehearsal)


def _path(given: object) -> Path:
    if not isinstance(given, str | os.PathLike):
        raise UsageError(
            f"Kype cannot load this {type(given).__name__}. Give a path or a list of paths, a "
            "data frame, or a dict of data frames by name."
        )
    return Path(given).expanduser()


def _known_type(name: str) -> str:
    spelled = str(name).strip().lower().replace("-", "_")
    if spelled in RECORD_TYPES:
        return spelled
    if Path(str(name)).exists():
        raise UsageError(f'"{name}" is not a record type. Several files go in one list.')
    raise UsageError(f'"{name}" is not a record type. They are {", ".join(sorted(RECORD_TYPES))}.')


def _mapping_text(path: Path) -> str:
    try:
        if not path.is_file() and str(path) in named.NAMES:
            return named.mapping_for(str(path))
        if not path.exists() and not path.suffix:
            known = ", ".join(named.NAMES)
            raise KypeError(f"{path} is no file, nor one of Kype's mappings: {known}.")
        return mapping_text(path)
    except OSError as error:
        raise KypeError(explain(error)) from error
