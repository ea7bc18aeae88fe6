"""The files that were dropped in and wait to be loaded, with what the user has said of each.

They are kept beside the warehouse, in a numbered folder for each load, and a loaded file is never
written over. So the ledger's paths stay true, and stopping the workbench loses nothing.
"""

import json
import re
import shutil
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import IO

from kype.warehouse.drafts import drafts_in, put_in_place
from kype.warehouse.errors import KypeError
from kype.warehouse.loading.load import Request
from kype.warehouse.loading.plan import remembered_options
from kype.warehouse.reading import find_files
from kype.warehouse.reading.files import is_suite, mapping_text
from kype.warehouse.reading.mapping.language import read_mapping
from kype.warehouse.reading.preview import Preview, preview_file
from kype.warehouse.reading.problems import UnreadableError
from kype.warehouse.reading.results import ReadOptions
from kype.warehouse.storage.ledger import Load

_FORBIDDEN = re.compile(r'[\x00-\x1f\x7f<>:"|?*]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(\..*)?", re.IGNORECASE)
_DEEPEST, _LONGEST_NAME_BYTES = 6, 150
_MOST_MAPPING_BYTES = 400_000
# No dropped file is kept under a hidden name.
_ORIGINAL = ".original.json"


@dataclass(frozen=True)
class Waiting:
    number: int
    name: str  # as it was dropped, with its folders
    path: Path
    options: ReadOptions = field(default_factory=ReadOptions)
    replaces: int | None = None
    # Tells a file from the mended one that took its place.
    saved_at: int = 0

    @property
    def preview(self) -> Preview:
        return Preview() if is_suite(self.path) else preview_file(self.path, self.options)

    @property
    def left_out(self) -> list["LeftOut"]:
        return [LeftOut(self, sheet.name) for sheet in self.preview.sheets if sheet.is_left_out]


@dataclass(frozen=True)
class LeftOut:
    """A sheet with rows, which a load would pass over."""

    file: Waiting
    sheet: str | None

    @property
    def title(self) -> str:
        return self.file.name + f', sheet "{self.sheet}"' * bool(self.sheet)


@dataclass(frozen=True)
class Original:
    """The file that a load stands for: its own, or the one whose rows a form copied."""

    path: str
    options: str  # as the ledger stores them
    changes: dict[str, str] = field(default_factory=dict)  # made in forms: the cell, and its value

    def note_beside(self, copy: Path) -> None:
        copy.with_name(_ORIGINAL).write_text(json.dumps(asdict(self)), encoding="utf-8")


def safe_name(given: str) -> str:
    """A relative path that stays in its folder on every system.

    It keeps all that it can, since the reader and mappings go by a file's name.
    """
    parts = []
    for typed in re.split(r"[/\\]", unicodedata.normalize("NFC", given)):
        part = _FORBIDDEN.sub("_", typed).rstrip(". ").lstrip()
        part = part.encode(errors="replace")[-_LONGEST_NAME_BYTES:].decode(errors="ignore")
        if part:
            parts.append(f"_{part}" if _DEVICE.fullmatch(part) else part)
    return "/".join(parts[-_DEEPEST:]) or "unnamed"


def checked_mapping(text: str) -> str:
    try:
        read_mapping(text)
    except UnreadableError as error:
        raise KypeError(f"The mapping was not taken: {error.problem}. {error.remedy}") from error
    return text


class Tray:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._list = folder / "waiting.json"

    @property
    def files(self) -> list[Waiting]:
        try:
            entries = json.loads(self._list.read_text(encoding="utf-8"))
        except FileNotFoundError:
            return []
        files = []
        for number, name, place, options, replaces in entries:
            with suppress(FileNotFoundError):
                path = self.folder / place
                saved_at = path.stat().st_mtime_ns
                files.append(
                    Waiting(number, name, path, ReadOptions(**options), replaces, saved_at)
                )
        return files

    def keep(self, files: Iterable[Waiting]) -> None:
        entries = [
            (it.number, it.name, self._place(it.path), asdict(it.options), it.replaces)
            for it in files
        ]
        with drafts_in(self.folder, ".list-") as drafts:
            (drafts / self._list.name).write_text(json.dumps(entries), encoding="utf-8")
            put_in_place(drafts / self._list.name, self._list)

    def update(self, file: Waiting) -> None:
        self.keep(file if it.number == file.number else it for it in self.files)

    def remove(self, files: Sequence[Waiting], loads: list[Load]) -> None:
        self.keep(it for it in self.files if it not in files)
        for path in {it.path for it in files} - {Path(load.path) for load in loads}:
            path.unlink(missing_ok=True)

    def new_folder(self) -> Path:
        self.folder.mkdir(parents=True, exist_ok=True)
        taken = [int(path.name) for path in self.folder.iterdir() if path.name.isdecimal()]
        folder = self.folder / str(max(taken, default=0) + 1)
        folder.mkdir()
        return folder

    def _place(self, path: Path) -> str:
        return path.relative_to(self.folder).as_posix()

    def name_of(self, path: str | Path) -> str:
        """A file's name as it was dropped, or the last of its path if it came another way."""
        if Path(path).is_relative_to(self.folder):
            return self._place(Path(path)).partition("/")[2]
        return Path(path).name

    def original_of(self, load: Load) -> Original:
        note = Path(load.path).with_name(_ORIGINAL)
        if note.is_relative_to(self.folder) and note.exists():
            return Original(**json.loads(note.read_text(encoding="utf-8")))
        return Original(load.path, load.options)

    def changes_undone(self, loads: list[Load]) -> list[str]:
        """What forms changed in the loads that the waiting files are to replace."""
        replaced = {file.replaces for file in self.files}
        originals = (self.original_of(load) for load in loads if load.load_id in replaced)
        return [f"{cell}: {value}" for it in originals for cell, value in it.changes.items()]

    def superseding(self, file: Waiting, load: Load) -> Waiting:
        """The file, read as that load's was unless the user has already said how."""
        last = remembered_options(self.original_of(load).options)
        options = last if file.options == ReadOptions() else file.options
        return replace(file, options=options, replaces=load.load_id)

    def plain(self, text: str) -> str:
        """A message, without the folders in which files are kept."""
        return re.sub(rf"{re.escape(str(self.folder))}[/\\](?:\d+|\.drop-\w+)[/\\]", "", text)

    def drop(self, uploads: Iterable[tuple[str, IO[bytes]]], loads: list[Load]) -> list[str]:
        """Take files in, and give a note on each that was passed over or is a mapping."""
        self.folder.mkdir(parents=True, exist_ok=True)
        with drafts_in(self.folder, ".drop-") as drafts:
            for given, content in uploads:
                path = drafts / safe_name(given)
                if path.exists():
                    raise KypeError(f"Two files are both called {safe_name(given)}. Rename one.")
                path.parent.mkdir(parents=True, exist_ok=True)
                with path.open("wb") as file:
                    shutil.copyfileobj(content, file)
            mapping, notes = _take_mapping(drafts)
            found, skipped = find_files([drafts])
            dropped = self._put_in(drafts, found, loads) if found else self.files
        if mapping is not None and not dropped:
            raise KypeError("A mapping needs its files. Drop them in first, or with it.")
        if mapping is not None:
            paths = {it.path for it in dropped}
            self.keep(
                replace(it, options=ReadOptions(mapping=mapping)) if it.path in paths else it
                for it in self.files
            )
        return [*notes, *(self.plain(note.text) for note in skipped)]

    def _put_in(self, drafts: Path, found: list[Path], loads: list[Load]) -> list[Waiting]:
        """A file with a waiting one's name takes its place, and keeps its mapping."""
        waiting = {file.name.casefold(): file for file in self.files}
        folders = {self.folder / self._place(it.path).partition("/")[0] for it in waiting.values()}
        folder = folders.pop() if folders else self.new_folder()
        dropped = []
        for draft in found:
            name = draft.relative_to(drafts).as_posix()
            number = max((file.number for file in waiting.values()), default=0) + 1
            known = waiting.get(name.casefold()) or _only_one_called(name, waiting.values())
            file = known or Waiting(number, name, folder / name)
            file.path.parent.mkdir(parents=True, exist_ok=True)
            put_in_place(draft, file.path)
            if not known:
                spoken_for = {it.replaces for it in waiting.values()}
                file = self._as_successor(
                    file, [it for it in loads if it.load_id not in spoken_for]
                )
            waiting[file.name.casefold()] = file
            dropped.append(file)
        self.keep(waiting.values())
        return dropped

    def _as_successor(self, file: Waiting, loads: list[Load]) -> Waiting:
        """It replaces the one load of its name, unless it is plainly of other populations."""
        parts = PurePosixPath(file.name.casefold()).parts
        paths = ((it, Path(self.original_of(it).path.casefold())) for it in loads)
        namesakes = [load for load, path in paths if path.parts[-len(parts) :] == parts]
        if len(namesakes) != 1:
            return file
        successor = self.superseding(file, namesakes[0])
        batches = (batch for sheet in successor.preview.sheets for batch in sheet.batches)
        named = {n.casefold() for it in batches for n in it.rows["population"].unique() if n}
        earlier = {name.casefold() for name in namesakes[0].populations}
        # A load may have divided a population by species, which lengthens its name.
        is_other = named and not any(old.startswith(new) for old in earlier for new in named)
        return file if is_other else successor

    def request(self, loads: list[Load], allow_overlap: bool) -> Request:
        files = self.files
        if not files:
            raise KypeError("No file is waiting. Drop some in first.")
        replaced = {file.replaces for file in files} & {load.load_id for load in loads}
        return Request(
            [file.path for file in files],
            replace=[str(number) for number in replaced],
            allow_overlap=allow_overlap,
            own_options={file.path: file.options for file in files},
        )


def _only_one_called(name: str, waiting: Iterable[Waiting]) -> Waiting | None:
    """A mended file comes back alone, without the folder in which it first came."""
    namesakes = [file for file in waiting if file.path.name.casefold() == name.casefold()]
    return namesakes[0] if len(namesakes) == 1 else None


def _take_mapping(drafts: Path) -> tuple[str | None, list[str]]:
    found = [path for path in drafts.rglob("[!.]*.toml") if path.is_file()]
    if len(found) != 1:
        return None, []
    [path] = found
    if path.stat().st_size > _MOST_MAPPING_BYTES:
        raise KypeError(f"{path.name} is too large to be a mapping. Nothing was kept.")
    text = checked_mapping(mapping_text(path))
    path.unlink()
    return text, [f"{path.name} is used as the mapping."]
