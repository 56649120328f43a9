"""Shows how far a long call has come."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

_SECONDS_BEFORE_SHOWING = 1


@dataclass(frozen=True)
class Progress:
    """What a `progress` callback is given, about five times a second."""

    stage: str
    fraction: float | None
    """Of a grid's designs or a verification's samples; None while the amount of work is unknown."""
    seconds: float
    line: str
    """All of that, as the command line draws it."""


ProgressChoice = bool | Callable[[Progress], object] | None


@contextlib.contextmanager
def showing(choice: ProgressChoice) -> Iterator[Callable[[Progress], object]]:
    """By default a call that lasts draws a line on a terminal or in a notebook, and wipes it."""
    if callable(choice):
        yield choice
        return
    notebook = _in_notebook()
    watched = notebook or (sys.stderr is not None and sys.stderr.isatty())
    visible = watched if choice is None else choice
    line: _NotebookLine | _TerminalLine = _NotebookLine() if notebook else _TerminalLine()

    def show(progress: Progress) -> None:
        if visible and (choice or progress.seconds >= _SECONDS_BEFORE_SHOWING):
            line.draw(progress.line)

    try:
        yield show
    finally:
        line.wipe()


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class _TerminalLine:
    def __init__(self) -> None:
        self._width = 0

    def draw(self, text: str) -> None:
        print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(text)

    def wipe(self) -> None:
        if self._width:
            self.draw("")
            self.draw("")


class _NotebookLine:
    def __init__(self) -> None:
        self._handle: Any = None

    def draw(self, text: str) -> None:
        from IPython.display import display

        if self._handle is None:
            self._handle = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self._handle.update({"text/plain": text}, raw=True)

    def wipe(self) -> None:
        if self._handle is not None:
            self.draw("")
