"""Progress on the terminal: a live line where there is one, plain lines in a log or notebook."""

import time
from typing import Self

from rich.console import Console
from rich.text import Text

_SECONDS_BETWEEN_LOGGED_DETAILS = 20


def in_a_notebook() -> bool:
    return Console().is_jupyter


class TerminalProgress:
    """Writes to standard error, which leaves standard output to the results."""

    def __init__(self) -> None:
        self._console = Console(stderr=True, markup=False, highlight=False, emoji=False)
        self._status = self._console.status("Starting")
        self._step = ""
        self._last_said = time.monotonic()

    def __enter__(self) -> Self:
        if self._console.is_terminal:
            self._status.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._status.stop()

    def step(self, text: str) -> None:
        self._step = text
        self._status.update(Text(text))
        if not self._console.is_terminal:
            self.note(f"{text}...")

    def detail(self, text: str) -> None:
        if self._console.is_terminal:
            self._status.update(Text(f"{self._step}, {text}"))
        elif time.monotonic() - self._last_said > _SECONDS_BETWEEN_LOGGED_DETAILS:
            self.note(f"  {text}")

    def note(self, text: str) -> None:
        self._last_said = time.monotonic()
        self._console.print(text, soft_wrap=True)
