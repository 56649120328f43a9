"""Studies whose answers are known."""

import math
from pathlib import Path
from typing import Any

import skerry

ROOT = Path(__file__).resolve().parents[2]


def linear(**changes: Any) -> skerry.Study:
    keys = dict(
        equations="q'' + c*q' + q = F*cos(w*t)",
        frequency="w",
        parameters={"c": 0.2, "F": 1},
        sweep={"parameter": "w", "range": [0.5, 1.5], "at": [1]},
        metric="q",
        uncertainty={"parameters": ["F"], "radius": 0.1},
        steady={"search": False},
    )
    return skerry.Study(**(keys | changes))


def amplitude(w: Any, c: float = 0.2, force: float = 1) -> Any:
    return force / ((1 - w**2) ** 2 + (c * w) ** 2) ** 0.5


def peak(c: float = 0.2, force: float = 1) -> float:
    return force / (c * math.sqrt(1 - c * c / 4))
