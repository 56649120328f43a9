"""Keyword arguments as options of a command. Java alone knows which there are."""

import os
import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from numbers import Integral, Real
from typing import Any

import numpy as np

StrPath = str | os.PathLike[str]


def absolute(path: StrPath) -> str:
    """As the JVM needs it, whose working directory does not follow ours."""
    return os.path.join(os.getcwd(), os.path.expanduser(path))


def names_file(value: Any) -> bool:
    """Whether this is a path, or text such as `a.csv` or `a.mat:K` whose file exists.

    So a key or option that takes a file needs no mention here.
    """
    if isinstance(value, str):
        named = re.fullmatch(r"(.+\.[A-Za-z]\w*)(:[^:/\\]+)?", value)
        return named is not None and os.path.isfile(absolute(named[1]))
    return isinstance(value, os.PathLike)


def words(options: Mapping[str, Any]) -> list[str]:
    """`time_limit=5` is `--time-limit=5`, True is a flag, and a mapping repeats `NAME=VALUE`."""
    found = []
    for name, value in options.items():
        option = "--" + name.rstrip("_").replace("_", "-")
        if value is None or isinstance(value, (bool, np.bool_)):
            found += [option] if value else []
        elif hasattr(value, "items"):
            found += [f"{option}={key}={text(entry)}" for key, entry in value.items()]
        else:
            items = value if isinstance(value, (list, tuple)) else [value]
            if all(map(names_file, items)):
                found += [f"{option}={absolute(item)}" for item in items]
            else:
                found.append(f"{option}={text(value)}")
    return found


def text(value: Any) -> str:
    """A number with every digit, or several with commas between."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f}"
    if isinstance(value, Real) and not isinstance(value, Integral):
        return repr(float(value))
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(text, value))
    return str(value)
