"""Files that only save time. Any may be missing, and none holds a user's records."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from platformdirs import user_cache_path

from kype.warehouse.drafts import drafts_in
from kype.warehouse.project import PROJECT


def cached(name: str) -> Path:
    """Where this install keeps the file of that name."""
    install = hashlib.sha256(bytes(PROJECT)).hexdigest()[:12]
    return user_cache_path("kype", appauthor=False) / install / name


@contextmanager
def draft_of(path: Path) -> Iterator[Path]:
    """Give a place to write the file, so that no other command reads half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with drafts_in(path.parent, "draft-") as folder:
        draft = folder / path.name
        yield draft
        draft.replace(path)
