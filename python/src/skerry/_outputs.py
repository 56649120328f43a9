"""What a command leaves behind, kept in memory so that it does not depend on a folder."""

import base64
import html
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ._engine import COMPLETE, Reply
from ._options import StrPath, absolute
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Output:
    """The files and the exit status of a command."""

    def __init__(self, status: int, lines: list[str], files: dict[str, bytes]) -> None:
        self.exit_status = status
        """As on the command line: 0, 3 if partial, or 4 if complete and over the limit."""
        self.summary = lines
        """The answer in words."""
        self._files = files

    @property
    def ok(self) -> bool:
        """Whether the exit status is 0: complete, and within the limit if the study has one."""
        return self.exit_status == COMPLETE

    def __bool__(self) -> bool:
        """The same as `ok`, so that `if study.run():` cannot pass a failing design."""
        return self.ok

    def save(self, folder: StrPath) -> None:
        """Writes the files into a folder. It replaces none: for that, compute with `out=`."""
        targets = {Path(absolute(folder), name): content for name, content in self._files.items()}
        for target in targets:
            if target.exists():
                raise FileExistsError(f"{target} exists; choose another folder")
        for target, content in targets.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(content)

    def _table(self, name: str) -> Table:
        if f"{name}.csv" not in self._files:
            names = ", ".join(file[:-4] for file in self._files if file.endswith(".csv"))
            raise KeyError(f"no table {name!r}; there are {names or 'none'}")
        return Table(self._files[f"{name}.csv"].decode())

    def __repr__(self) -> str:
        return "\n".join(self.summary)

    def _summary_html(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"

    def _picture_html(self, svg: str, words: str) -> str:
        if svg not in self._files:
            return ""
        source = "data:image/svg+xml;base64," + base64.b64encode(self._files[svg]).decode()
        return f'<img alt="{words}" src="{source}">'


def read(folder: Path, patterns: Iterable[str]) -> dict[str, bytes]:
    files = sorted(file for pattern in patterns for file in folder.glob(pattern))
    return {file.name: file.read_bytes() for file in files if file.is_file()}


def said(reply: Reply, folder: Path) -> list[str]:
    """What a command printed, but not where its files went."""
    return [line for line in reply.printed.splitlines() if str(folder) not in line]


class Simulation(Output):
    """One realisation, integrated in time."""

    FILE = "simulation.csv"

    @property
    def table(self) -> Table:
        """`direction`, `at`, `metric`, `period` and `motion`; or `t`, `signal` and the states."""
        return self._table("simulation")

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the sweep or the time history. Give the axes of `Result.plot` to overlay it."""
        from ._plot import draw_simulation

        return draw_simulation(self.table, ax)

    def _repr_html_(self) -> str:
        return self._summary_html()


class Grid(Output):
    """A study for each of many designs."""

    @property
    def table(self) -> Table:
        """One row for each design."""
        return self._table("grid")

    def _repr_html_(self) -> str:
        picture = self._picture_html("grid-map.svg", "The map of the designs")
        return self._summary_html() + picture + self.table._repr_html_()


class Map(Output):
    """Curves of bifurcations in the swept parameter and one other."""

    @property
    def table(self) -> Table:
        """`curve`, `kind`, `at`, the other parameter's `value`, `metric` and `period`."""
        return self._table("map")

    def _repr_html_(self) -> str:
        return self._summary_html() + self._picture_html("map.svg", "The map of the bifurcations")
