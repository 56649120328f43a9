"""The one JVM, which executes commands. Java's `ServeCommand` describes the exchange."""

import atexit
import contextlib
import io
import json
import os
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _launcher
from ._errors import InputError, SkerryError
from ._progress import Progress

COMPLETE, BAD_INPUT, PARTIAL, LIMIT_EXCEEDED = 0, 2, 3, 4

_SECONDS_BETWEEN_LOOKS = 0.05
_STOPPING = "Stopping. Interrupt again to quit at once."


@dataclass(frozen=True)
class Reply:
    """The exit status of a command that gave an answer, and what it printed."""

    status: int
    printed: str


class _Jvm:
    """A thread keeps what the JVM last said, so an interrupt of the caller loses nothing."""

    def __init__(self) -> None:
        self.progress: Progress | None = None
        self.exit: dict[str, Any] | None = None
        self.gone = False
        self._news = threading.Lock()
        self._log: deque[str] = deque(maxlen=30)
        # Apart from our process group, it does not get the terminal's or the notebook's Ctrl-C.
        apart: dict[str, Any] = {"start_new_session": True}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NO_WINDOW}
        try:
            self.process = subprocess.Popen(
                _launcher.command("serve"),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                bufsize=0,
                env=_launcher.environment(),
                **apart,
            )
        except OSError as error:
            raise SkerryError(f"Java could not be started: {error}") from None
        threading.Thread(target=self._listen, name="skerry", daemon=True).start()

    def _listen(self) -> None:
        complaints = threading.Thread(target=self._read, args=[self.process.stderr], daemon=True)
        complaints.start()
        try:
            self._read(self.process.stdout)
        finally:
            complaints.join()
            self.process.wait()
            self.gone = True
            self._announce()

    def _read(self, pipe: Any) -> None:
        with io.BufferedReader(pipe) as lines:
            for line in lines:
                # The JVM may print too, as with -verbose:gc.
                if not (line.startswith(b'{"event":') and line.endswith(b"\n")):
                    self._log.append(line.decode(errors="replace"))
                    continue
                event = json.loads(line)
                if event.pop("event") == "progress":
                    self.progress = Progress(**event)
                else:
                    self.exit = event
                self._announce()

    def _announce(self) -> None:
        with contextlib.suppress(RuntimeError):
            self._news.release()

    def await_news(self) -> None:
        """Returns soon in any case, as Windows does not interrupt a wait."""
        self._news.acquire(timeout=_SECONDS_BETWEEN_LOOKS)

    def send(self, line: str) -> None:
        assert self.process.stdin is not None
        rest = memoryview(line.encode() + b"\n")
        with contextlib.suppress(OSError, ValueError):  # its death is noticed by the listener
            while rest:
                rest = rest[self.process.stdin.write(rest) :]

    def hang_up(self) -> None:
        """The JVM halts at the end of its input."""
        assert self.process.stdin is not None
        self.process.stdin.close()

    def end(self) -> None:
        self.hang_up()
        if sys.platform != "win32" and self.process.poll() is None:
            with contextlib.suppress(OSError):  # with what a first start is still preparing
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()
        self.process.wait()

    def last_words(self) -> str:
        said = "".join(self._log).strip().removeprefix("skerry: ")
        return f"Java ended with status {self.process.returncode}" + (f": {said}" if said else "")


class _Engine:
    """Starts the JVM on first use and after its death. Calls from several threads take turns."""

    def __init__(self) -> None:
        self.jvm: _Jvm | None = None
        self._turn = threading.RLock()
        self._busy = False

    def execute(self, arguments: Sequence[str], show: Callable[[Progress], object]) -> Reply:
        with self._turn:
            if self._busy:
                raise SkerryError("a progress callback cannot call Skerry")
            try:
                self._busy = True
                if self.jvm is None or self.jvm.process.poll() is not None:
                    self.close()
                    self.jvm = _Jvm()
                event = _converse(self.jvm, arguments, show)
            except BaseException:
                self.close()  # It may still be computing.
                raise
            finally:
                self._busy = False
        return _reply(event)

    def close(self) -> None:
        jvm, self.jvm = self.jvm, None
        if jvm is not None:
            jvm.end()


def _converse(
    jvm: _Jvm, arguments: Sequence[str], show: Callable[[Progress], object]
) -> dict[str, Any]:
    jvm.progress = jvm.exit = None
    jvm.send(json.dumps(list(arguments)))
    stopping = False
    while True:
        try:
            return _await_exit(jvm, show, stopping)
        except KeyboardInterrupt:
            # A command that reports no progress has no partial result to wait for.
            if stopping or jvm.progress is None:
                raise
            stopping = True
            jvm.send("stop")


def _await_exit(jvm: _Jvm, show: Callable[[Progress], object], stopping: bool) -> dict[str, Any]:
    shown = None
    while True:
        gone, latest = jvm.gone, jvm.progress
        if jvm.exit is not None:
            return jvm.exit
        if gone:
            raise SkerryError(jvm.last_words())
        if latest is not None and latest is not shown:
            shown = latest
            show(Progress("stopping", None, latest.seconds, _STOPPING) if stopping else latest)
        jvm.await_news()


def _reply(event: dict[str, Any]) -> Reply:
    if event["status"] in (COMPLETE, PARTIAL, LIMIT_EXCEEDED):
        return Reply(event["status"], event["out"])
    message = event["err"].rstrip().removeprefix("skerry: ")
    if event["status"] == BAD_INPUT:
        raise InputError(message, **event.get("fault", {}))
    raise SkerryError(message)


_engine = _Engine()


def execute(
    arguments: Sequence[str], show: Callable[[Progress], object] = lambda progress: None
) -> Reply:
    """Executes a `skerry` command. Its paths must be absolute: the JVM keeps its first folder."""
    return _engine.execute(arguments, show)


def close() -> None:
    """Ends the JVM and frees its memory. The next call starts another."""
    _engine.close()


def _disown() -> None:
    """A forked child must neither talk to its parent's JVM nor keep it alive."""
    global _engine
    if _engine.jvm is not None:
        _engine.jvm.hang_up()
    _engine = _Engine()


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)
