"""Finds the launcher of the Java program, which alone knows how to start Java."""

import os
import subprocess
import sys
from pathlib import Path

from ._errors import SkerryError


def command(*arguments: str) -> list[str] | str:
    """What `subprocess` takes to run `skerry` with these arguments."""
    launcher = _find()
    if os.name == "nt":
        # /s takes off the outer quotes and leaves the others, whatever the path holds.
        words = " ".join(f'"{word}"' for word in (launcher, *arguments))
        return f'"{os.environ.get("COMSPEC", "cmd.exe")}" /d /s /c "{words}"'
    return ["/bin/sh", str(launcher), *arguments]


def environment() -> dict[str, str]:
    """With the name by which a report quotes the command."""
    return {"SKERRY_COMMAND": "skerry", **os.environ}


def _find() -> Path:
    package = Path(__file__).resolve().parent
    places = [package / "_java" / "bin" / ("skerry.cmd" if os.name == "nt" else "skerry")]
    if package.parent.name == "src":
        places.append(package.parent.parent.parent / "skerry")  # imported from a clone
    if chosen := os.environ.get("SKERRY_LAUNCHER"):
        places = [Path(chosen)]
    for place in places:
        if place.is_file():
            return place
    raise SkerryError(f"there is no launcher at {places[0]}")


def main() -> None:
    """The `skerry` command."""
    try:
        words = command(*sys.argv[1:])
    except SkerryError as error:
        sys.exit(f"skerry: {error}")
    if isinstance(words, list):
        os.execve(words[0], words, environment())
    with subprocess.Popen(words, env=environment()) as process:
        while process.poll() is None:
            try:
                process.wait()
            except KeyboardInterrupt:
                continue  # Java has had it too, and is writing its partial result.
    sys.exit(process.returncode)
