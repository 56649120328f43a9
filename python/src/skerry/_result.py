"""The result of a study."""

import html
import json
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _engine, _outputs
from ._fields import (
    Admissible,
    Backbone,
    Check,
    CriticalPoint,
    Description,
    Gap,
    Level,
    Optimum,
    Probabilities,
    Reference,
)
from ._options import StrPath, absolute, words
from ._record import Record
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_JSON = "result.json"
_REPORT = "report.html"


class Result(_outputs.Output, Record):
    """The fields of `result.json`, with the tables and the report. Printing it gives the answer."""

    status: str
    verdict: str | None
    """`holds`, `exceeded` or `not-established`; None if the study has no limit."""
    limit_exceeded: bool
    notes: list[str]
    gaps: list[Gap]
    study: Description
    reference: Reference
    levels: list[Level]
    critical: list[CriticalPoint]
    admissible: Admissible | None
    verification: list[Check]
    backbones: list[Backbone] | None
    optimum: Optimum | None
    probability: Probabilities | None

    def __init__(self, status: int, files: dict[str, bytes], printed: list[str] | None) -> None:
        Record.__init__(self, json.loads(files[_JSON]))
        _outputs.Output.__init__(self, status, printed or self.raw["summary"], files)

    @property
    def further_metrics(self) -> "list[Result]":
        """The results of the metrics after the first, with their curves but no CSV tables."""
        results = []
        for raw in self.raw.get("further_metrics", []):
            status = _engine.LIMIT_EXCEEDED if raw["limit_exceeded"] else 0
            status = _engine.PARTIAL if raw["status"] == "partial" else status
            results.append(Result(status, {_JSON: json.dumps(raw).encode()}, None))
        return results

    def table(self, name: str) -> Table:
        """One of the CSV tables, such as `reference`, `envelope` or `margins`."""
        return self._table(name)

    @property
    def report(self) -> str:
        """The report page, as HTML."""
        if _REPORT not in self._files:
            with tempfile.TemporaryDirectory(prefix="skerry-") as scratch:
                _engine.execute(["report", str(self._stored_in(Path(scratch)))])
                self._files[_REPORT] = Path(scratch, _REPORT).read_bytes()
        return self._files[_REPORT].decode()

    def plot(
        self, ax: "Axes | None" = None, *, radius: float | None = None, margins: bool = False
    ) -> "Axes":
        """Draws the response, the envelope, the steady edge and the limit with Matplotlib.

        `radius` chooses a level, by default the largest; `margins` adds its margins.
        """
        from ._plot import draw_result

        return draw_result(self, ax, radius, margins)

    def figure(self, out: StrPath, **options: Any) -> None:
        """Writes figures for a paper, with the options of `skerry plot`: `kind="critical"`."""
        with tempfile.TemporaryDirectory(prefix="skerry-") as scratch:
            stored = self._stored_in(Path(scratch))
            _engine.execute(["plot", str(stored), *words({"out": Path(out), **options})])

    def _stored_in(self, folder: Path) -> Path:
        (folder / _JSON).write_bytes(self._files[_JSON])
        return folder / _JSON

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's. The summary
        # stays readable where frames are removed, as from a notebook that is not trusted.
        return (
            f"<details><summary>{html.escape(self.summary[0])}</summary>{self._summary_html()}"
            '</details><iframe title="Skerry report" sandbox="allow-scripts allow-downloads"'
            f' style="width:100%;height:800px;border:0" srcdoc="{html.escape(self.report)}">'
            "</iframe>"
        )


def read(status: int, folder: Path, printed: list[str] | None = None) -> Result:
    return Result(status, _outputs.read(folder, (_JSON, "result.mat", _REPORT, "*.csv")), printed)


def load_result(path: StrPath) -> Result:
    """Reads a stored result: the folder that a run wrote, or its `result.json`."""
    place = Path(absolute(path))
    status = _engine.execute(["read", "--result", str(place)]).status
    if place.is_dir() or place.name == _JSON:
        return read(status, place if place.is_dir() else place.parent)
    return Result(status, {_JSON: place.read_bytes()}, None)  # the tables beside it are another's
