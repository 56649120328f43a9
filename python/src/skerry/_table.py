"""A CSV table that Skerry wrote."""

import csv
import html
import io
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pandas

_FLAGS = {"true": True, "false": False, "": None}
_MOST_ROWS_SHOWN = 30


class Table:
    """Columns by name, as arrays: `table["metric"]`.

    An empty cell is NaN among numbers, and None among flags and in a column that is all empty.
    """

    def __init__(self, text: str) -> None:
        self.columns, *self._rows = csv.reader(io.StringIO(text, newline=""))

    def __len__(self) -> int:
        return len(self._rows)

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self.columns:
            raise KeyError(f"no column {name!r}; there are {', '.join(self.columns)}")
        index = self.columns.index(name)
        cells = [row[index] for row in self._rows]
        if cells and all(cell in _FLAGS for cell in cells):
            return np.array([_FLAGS[cell] for cell in cells])
        try:
            return np.array([float(cell or "nan") for cell in cells])
        except ValueError:
            return np.array(cells)

    def to_pandas(self) -> "pandas.DataFrame":
        import pandas

        return pandas.DataFrame({name: self[name] for name in self.columns})

    def __repr__(self) -> str:
        return f"Table({len(self)} rows: {', '.join(self.columns)})"

    def _repr_html_(self) -> str:
        def row(tag: str, cells: list[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(c)}</{tag}>" for c in cells) + "</tr>"

        shown = self._rows[:_MOST_ROWS_SHOWN]
        body = row("th", self.columns) + "".join(row("td", cells) for cells in shown)
        return f"<table>{body}</table><p>{len(shown)} of {len(self)} rows</p>"
