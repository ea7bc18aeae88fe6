"""Which files a list of paths stands for."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from kype.warehouse.errors import KypeError
from kype.warehouse.reading.results import Note
from kype.warehouse.reading.suite_files import is_suite

TEXT_SUFFIXES = (".csv", ".tsv", ".tab", ".txt")
BINARY_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".parquet", ".pq", ".mdb", ".accdb")
# Formats that hold tables, so that passing over one may leave records out.
UNREAD_TABLE_SUFFIXES = (".ods", ".xlsb", ".numbers", ".dbf", ".zip", ".gz")
# `kype simulate` writes it beside the records, so there is nothing to say of it.
_SIMULATED_TRUTH = "truth.json"


def find_files(paths: Sequence[Path]) -> tuple[list[Path], list[Note]]:
    """The files named and those in the folders named, each once, and what was passed over."""
    files: dict[Path, Path] = {}
    notes = []
    for given in paths:
        if not given.exists():
            raise KypeError(f"{given} does not exist. Check the spelling and the current folder.")
        for path, real in _walk(given, set()) if given.is_dir() else [(given, given.resolve())]:
            if path.name == _SIMULATED_TRUTH and path is not given:
                continue
            if reason := _reason_to_skip(path, named=path is given):
                notes.append(Note(f"Skipped {path}: {reason}."))
            else:
                files.setdefault(real, path)
    return list(files.values()), notes


def _walk(folder: Path, seen: set[Path]) -> Iterator[tuple[Path, Path]]:
    """Each file, as named and with links resolved."""
    real = folder.resolve()
    if real in seen:  # a link back to a folder above
        return
    seen.add(real)
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: os.fsencode(entry.name))
    except OSError as error:
        raise KypeError(
            f"The folder {folder} cannot be read ({error.strerror}). Check its permissions."
        ) from error
    for entry in entries:
        path = folder / entry.name
        if path.is_dir() and not _hidden(path):
            yield from _walk(path, seen)
        else:
            yield path, Path(os.path.realpath(path)) if entry.is_symlink() else real / entry.name


def _hidden(path: Path) -> bool:
    return path.name.startswith(".") or path.name == "__MACOSX"


def _reason_to_skip(path: Path, named: bool) -> str | None:
    if path.name.startswith(("~$", ".~lock.")):
        return "it is a spreadsheet's lock file"
    if named:
        return None
    if _hidden(path):
        return "it is hidden"
    if is_suite(path):
        return None
    if path.suffix.lower() in UNREAD_TABLE_SUFFIXES:
        return "Kype does not read this format; if it holds records, save them as xlsx or CSV"
    if path.suffix.lower() not in (*TEXT_SUFFIXES, *BINARY_SUFFIXES):
        return "it is not a CSV, text, Excel, Access or Parquet file"
    return None


def mapping_text(path: Path) -> str:
    """In whichever Unicode encoding Notepad or PowerShell saved it."""
    content = path.read_bytes()
    try:
        return content.decode(
            "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        )
    except UnicodeDecodeError as error:
        raise KypeError(f"{path} is not UTF-8 text. Save the mapping as UTF-8.") from error
