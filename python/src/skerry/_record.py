"""Objects of `result.json` as Python objects, converted as their annotations say."""

import functools
import keyword
import math
import types
import typing
from collections.abc import Iterator, KeysView
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Complexes = NDArray[np.complex128]

_MOST_SHOWN = 6


class Record:
    """An object of `result.json`.

    Every field is an attribute, also one that this package does not declare. `record["name"]` gives
    the same, and a field named like a Python keyword ends in an underscore: `from_`.
    """

    def __init__(self, raw: dict[str, Any]) -> None:
        self.raw = raw
        """The object as `json` reads it."""

    def keys(self) -> KeysView[str]:
        return self.raw.keys()

    def __iter__(self) -> Iterator[str]:
        return iter(self.raw)

    def __getitem__(self, name: str) -> Any:
        record: type = type(self)
        return _convert(self.raw[name], _hints(record).get(_attribute(name), Any))

    if not TYPE_CHECKING:  # so that a type checker still finds a misspelt field

        def __getattr__(self, attribute):
            name = attribute[:-1] if keyword.iskeyword(attribute[:-1]) else attribute
            if name in vars(self).get("raw", ()):
                return vars(self).setdefault(attribute, self[name])
            if type(None) in typing.get_args(_hints(type(self)).get(attribute)):
                return None  # stored before the field was added
            message = f"{type(self).__name__} has no field {attribute!r}"
            raise AttributeError(message, name=attribute, obj=self)

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *map(_attribute, self.raw)})

    def __repr__(self) -> str:
        fields = (f"{_attribute(name)}={_brief(value)}" for name, value in self.raw.items())
        return f"{type(self).__name__}({', '.join(fields)})"


def _attribute(name: str) -> str:
    return name + "_" if keyword.iskeyword(name) else name


def _brief(value: Any) -> str:
    items = list(value.values()) if isinstance(value, dict) else value
    if isinstance(items, list) and (
        len(items) > _MOST_SHOWN or any(isinstance(item, (dict, list)) for item in items)
    ):
        return "{...}" if isinstance(value, dict) else f"[{len(items)} items]"
    return repr(value)


@functools.cache
def _hints(record: type) -> dict[str, Any]:
    return typing.get_type_hints(record)


def _convert(value: Any, hint: Any) -> Any:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if value is None:
        return math.nan if hint is float else None
    if origin in (types.UnionType, typing.Union):
        return _convert(value, arguments[0])
    if hint == Floats:
        return np.array(value, dtype=float)
    if hint == Flags:
        return np.array([flag is True for flag in value], dtype=bool)
    if hint == Complexes:
        return np.array(value, dtype=float).reshape(-1, 2).view(complex).ravel()
    if isinstance(value, list):
        return [_convert(item, arguments[0] if origin is list else Any) for item in value]
    if origin is dict:
        return {name: _convert(item, arguments[1]) for name, item in value.items()}
    if isinstance(value, dict):
        return Record(value) if hint is Any else hint(value)
    return float(value) if hint is float else value
