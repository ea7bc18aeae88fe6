"""Deciding, before anything is read, what each file is to the ledger."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path

import polars as pl

from kype.warehouse.reading.columns.joins import joined_files
from kype.warehouse.reading.formats.parquet import open_frame
from kype.warehouse.reading.problems import UnreadableError
from kype.warehouse.reading.results import ReadOptions
from kype.warehouse.storage.ledger import Load, shown_path

_NO_OPTIONS = "{}"
# Stored with a file's options, so that it is read again when a file joined to it changes.
_JOINED = "joined"


@dataclass(frozen=True, eq=False)
class Incoming:
    """A file or data frame that must be read."""

    path: Path  # as the user named it
    resolved: str
    sha256: str
    stored_options: str
    replaces: Load | None
    frame: pl.DataFrame | None

    @property
    def options(self) -> ReadOptions:
        return remembered_options(self.stored_options)


def remembered_options(stored_options: str) -> ReadOptions:
    stored = json.loads(stored_options)
    return ReadOptions(**{name: stored[name] for name in stored if name != _JOINED})


@dataclass
class Plan:
    incoming: list[Incoming] = field(default_factory=list)
    unchanged: list[Load] = field(default_factory=list)
    moved: list[tuple[Load, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def plan_load(
    files: list[Path],
    frames: Mapping[str, pl.DataFrame],
    given: ReadOptions,
    active: list[Load],
    named: list[Load],
    allow_overlap: bool,
    own_options: Mapping[Path, ReadOptions],
) -> Plan:
    """`named` are the loads that the user says these files supersede."""
    plan = Plan()
    active = [load for load in active if load not in named]
    by_path = {load.path: load for load in active}
    digests = {str(path.resolve()): (path, file_digest(path), None) for path in files} | {
        str(Path(name)): (Path(name), _frame_digest(frame), frame) for name, frame in frames.items()
    }
    homeless = [load for load in active if load.path not in digests and is_gone(load.path)]
    for resolved, (path, sha256, frame) in digests.items():
        earlier = by_path.get(resolved)
        if not earlier and frame is None:
            earlier = _take_moved(homeless, sha256, path)
        last = None if path in own_options else earlier or _only_namesake(named, path)
        stated = own_options.get(path, given)
        options = _merged(stated, last.options if last else _NO_OPTIONS, path)
        if earlier and (earlier.sha256, earlier.options) == (sha256, options):
            plan.unchanged.append(earlier)
            if earlier.path != resolved:
                plan.moved.append((earlier, resolved))
                plan.notes.append(f"{path} is load {earlier.load_id}, moved; noted its new place.")
            continue
        if options != _merged(stated, _NO_OPTIONS, path):
            plan.notes.append(f"{path}: read with the mapping and options of its last load.")
        plan.incoming.append(Incoming(path, resolved, sha256, options, earlier, frame))
    for load in named if plan.incoming else ():
        if _is_mapped(load.options) and not any(
            _is_mapped(f.stored_options) for f in plan.incoming
        ):
            plan.notes.append(
                f"Load {load.load_id} was read with a mapping, and these files are read without "
                "one. If it still applies, load again with --map."
            )
    if not allow_overlap:
        _skip_identical_copies(plan, active)
    # A name is shown as it was first spelled, so the user's own list of populations goes first.
    plan.incoming.sort(key=lambda file: "population" not in file.path.name.casefold())
    return plan


def _only_namesake(named: list[Load], path: Path) -> Load | None:
    """The load of a file that was moved and mended. From the same path, --replace starts afresh."""
    namesakes = [load for load in named if Path(load.path).name == path.name]
    moved = len(namesakes) == 1 and namesakes[0].path not in (str(path), str(path.resolve()))
    return namesakes[0] if moved else None


def _is_mapped(options: str) -> bool:
    return "mapping" in json.loads(options)


def _skip_identical_copies(plan: Plan, active: list[Load]) -> None:
    replaced = {file.replaces.load_id for file in plan.incoming if file.replaces}
    seen: dict[tuple[str, str], str] = {}
    for load in active:
        if load.load_id not in replaced:
            seen[load.sha256, load.options] = seen[load.sha256, _NO_OPTIONS] = load.path
    wanted = []
    for file in plan.incoming:
        twin = seen.get((file.sha256, file.stored_options))
        if twin and not file.replaces:
            plan.notes.append(f"Skipped {file.path}: an exact copy of {shown_path(twin)}.")
        else:
            seen[file.sha256, file.stored_options] = file.resolved
            wanted.append(file)
    plan.incoming = wanted


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _frame_digest(frame: pl.DataFrame) -> str:
    """Of its cells as text, which do not depend on how polars holds them."""
    digest = hashlib.sha256(json.dumps(frame.columns).encode())
    try:
        for cells in open_frame(frame.lazy()).rows_below(1):
            digest.update(cells.write_csv().encode())
    except UnreadableError:  # reported when it is read
        return ""
    return digest.hexdigest()


def is_gone(path: str) -> bool:
    try:
        return not Path(path).exists()
    except OSError:  # a colleague's folder, or another system's path
        return True


def _take_moved(homeless: list[Load], sha256: str, path: Path) -> Load | None:
    matches = [load for load in homeless if load.sha256 == sha256]
    if not matches:
        return None
    match = max(matches, key=lambda load: Path(load.path).parent.name == path.parent.name)
    homeless.remove(match)
    return match


def _merged(given: ReadOptions, remembered: str, path: Path) -> str:
    stated = {name: value for name, value in asdict(given).items() if value is not None}
    options = json.loads(remembered) | stated
    options.pop(_JOINED, None)
    if others := joined_files(options.get("mapping"), path):
        options[_JOINED] = [file_digest(other) for other in others if other.is_file()]
    return json.dumps(options, sort_keys=True)
