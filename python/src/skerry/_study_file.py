"""Writes Python values as a study file, and leads a fault in that file back to them."""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Mapping
from numbers import Number
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError, refusal
from ._options import absolute, names_file, text

NAME = "study.toml"

_MATRICES = ("model", "matrices")
_TENSORS = ("model", "tensors")
_DIRECTIONS = ("model", "directions")
_XPP = ("model", "xpp")


class StudyFile:
    """The text of a study and of its matrices. It passes on every key, and judges none."""

    def __init__(self, tables: Mapping[str, Any]) -> None:
        self.files: dict[str, bytes] = {}
        self._lines: list[str] = []
        self._matrix_keys: dict[str, str] = {}
        # For each key that holds text: the line and column at which it starts, and the text.
        self._texts: dict[str, tuple[int, int, str]] = {}
        self._table((), tables)
        self.toml = "\n".join(self._lines) + "\n"
        self.files[NAME] = self.toml.encode()

    def _table(self, path: tuple[str, ...], table: Any) -> None:
        if path:
            self._lines += [""] * bool(self._lines) + [f"[{'.'.join(map(_key, path))}]"]
        entries = {str(name): value for name, value in table.items() if value is not None}
        inner = [name for name in entries if _is_table(entries[name])]
        for name, value in entries.items():
            if name not in inner:
                self._entry((*path, name), value)
        for name in inner:
            self._table((*path, name), entries[name])

    def _entry(self, path: tuple[str, ...], value: Any) -> None:
        key, start = ".".join(path), f"{_key(path[-1])} = "
        takes_file = path[:-1] in (_MATRICES, _TENSORS) or path == _XPP or path[-1] == "file"
        if isinstance(value, (str, os.PathLike)):
            # Also if the file is missing, so that the refusal names its real place.
            value = Path(value) if takes_file else value
        elif takes_file or (path[:-1] == _DIRECTIONS and _dimensions(value) > 0):
            value = self._stored(path, value)
        if isinstance(value, str) and "\n" in value:
            lines = value.replace("\r\n", "\n").split("\n")
            self._texts[key] = (len(self._lines) + 2, 1, value)
            self._lines += [start + '"""', *(_string(line)[1:-1] for line in lines)]
            self._lines[-1] += '"""'
            return
        if isinstance(value, str):
            self._texts[key] = (len(self._lines) + 1, len(start) + 2, value)
        self._lines.append(start + _value(key, value))

    def _stored(self, path: tuple[str, ...], array: Any) -> Any:
        """Puts an array into a file, and gives the value that names it."""
        key, name = ".".join(path), f"matrix-{len(self.files) + 1}.mtx"
        if path[:2] != _MATRICES and hasattr(array, "__array__") and _dimensions(array) > 0:
            array = np.asarray(array).reshape(len(array), -1)  # a column, or a tensor unfolded
        self.files[name] = _matrix_market(key, array).encode()
        self._matrix_keys[name] = key
        if path[:-1] == _MATRICES:
            return {"file": name, "symmetric": False}  # whole, even if it is triangular
        return {"file": name} if path[:-1] == _DIRECTIONS else name

    def place_in(self, parent: Path) -> Path:
        """In a folder that is named after the content, so that it replaces nothing else."""
        digest = hashlib.sha256(b"\0".join(self.files.values())).hexdigest()
        return parent / f"study-{digest[:12]}" / NAME

    def write(self, file: Path) -> None:
        file.parent.mkdir(parents=True, exist_ok=True)
        for name, content in self.files.items():
            file.with_name(name).write_bytes(content)

    def relocate(self, fault: InputError, written: Path) -> InputError:
        """The fault at its place in what the user typed, who has never seen the file."""
        if fault.file is None or Path(fault.file).parent != written.parent:
            return fault
        key = self._matrix_keys.get(Path(fault.file).name, fault.key)
        reason = fault.reason.removeprefix(f"{key}: ")
        place, quote, line, column = key or "study", "", 0, 0
        if key in self._texts and key not in self._matrix_keys.values():
            first_line, first_column, typed = self._texts[key]
            lines = typed.replace("\r\n", "\n").split("\n")
            if 0 <= fault.line - first_line < len(lines) and fault.column >= first_column:
                line, column = fault.line - first_line + 1, fault.column - first_column + 1
                place += f", line {line}, column {column}"
                quote = f"\n    {lines[line - 1].expandtabs(1)}\n    {'^':>{column}}"
        hint = f'; did you mean "{fault.suggestion}"?' if fault.suggestion else ""
        return InputError(
            f"{place}: {reason}{hint}{quote}",
            key=key,
            line=line,
            column=column,
            reason=reason,
            suggestion=fault.suggestion,
        )


def _is_table(value: Any) -> bool:
    """A pandas series is one. A data frame and a sparse matrix of keys have items, but are not."""
    return hasattr(value, "items") and _dimensions(value) < 2


def _dimensions(value: Any) -> int:
    return len(getattr(value, "shape", ()))


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _string(name)


def _string(value: str) -> str:
    """Tabs stay as they are, so that columns do."""
    parts = (json.dumps(part, ensure_ascii=False)[1:-1] for part in value.split("\t"))
    return '"' + "\t".join(parts).replace("\x7f", "\\u007f") + '"'


def _value(key: str, value: Any) -> str:
    if _is_table(value):
        entries = (f"{_key(str(k))} = {_value(key, v)}" for k, v in value.items() if v is not None)
        return "{ " + ", ".join(entries) + " }"
    if hasattr(value, "toarray"):
        value = value.toarray()
    if hasattr(value, "__array__"):
        value = np.asarray(value).tolist()
    if key != "title" and names_file(value):
        value = absolute(value)
    if isinstance(value, str):
        return _string(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Number) and not isinstance(value, complex):
        return text(value)
    # A set has no order, and the order of a list can pair it with another.
    if isinstance(value, Iterable) and not isinstance(value, (set, frozenset, bytes)):
        return "[" + ", ".join(_value(key, item) for item in value) + "]"
    raise refusal(key, f"give text, a real number, a list or a dict, not {type(value).__name__}")


def _matrix_market(key: str, matrix: Any) -> str:
    if hasattr(matrix, "tocoo") and len(matrix.shape) == 2:
        sparse = matrix.tocoo()
        shape, rows, columns, values = sparse.shape, sparse.row, sparse.col, sparse.data
    else:
        try:
            dense = np.asarray(matrix)
        except ValueError:
            dense = np.empty(0)  # rows of different lengths
        if dense.ndim != 2 or dense.dtype.kind not in "biufc":
            raise refusal(key, "give a 2-D array of numbers, a sparse matrix or a file's name")
        shape, (rows, columns) = dense.shape, dense.nonzero()
        values = dense[rows, columns]
    field = "complex" if np.iscomplexobj(values) else "real"  # Java says why it is refused
    entries = zip(rows.tolist(), columns.tolist(), values.real.astype(float).tolist())
    return (
        f"%%MatrixMarket matrix coordinate {field} general\n{shape[0]} {shape[1]} {len(values)}\n"
        + "".join(f"{row + 1} {column + 1} {value!r}\n" for row, column, value in entries)
    )
