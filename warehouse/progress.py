"""How long work tells its caller where it stands."""

from typing import Protocol


class Progress(Protocol):
    def step(self, text: str) -> None:
        """A new stage has begun."""

    def detail(self, text: str) -> None:
        """Where the stage stands; may be dropped."""

    def note(self, text: str) -> None:
        """Something that the user must be told."""


class Silent:
    """Progress that nobody watches."""

    def __init__(self) -> None:
        self.notes: list[str] = []

    def step(self, text: str) -> None:
        pass

    def detail(self, text: str) -> None:
        pass

    def note(self, text: str) -> None:
        self.notes.append(text)


class Noting:
    """Progress that is passed on, and whose notes are kept too."""

    def __init__(self, watcher: Progress) -> None:
        self.notes: list[str] = []
        self._watcher = watcher

    def step(self, text: str) -> None:
        self._watcher.step(text)

    def detail(self, text: str) -> None:
        self._watcher.detail(text)

    def note(self, text: str) -> None:
        self.notes.append(text)
        self._watcher.note(text)
