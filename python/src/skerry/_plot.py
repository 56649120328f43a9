"""Draws with Matplotlib, in the colours and line styles of Skerry's own figures."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ._errors import refusal
from ._fields import Curve, Envelope, Level, Steady
from ._result import Result
from ._table import Table

_BLUE, _PALE_BLUE, _VERMILION, _GREEN, _PURPLE = "#0072B2 #D3E6F4 #D55E00 #009E73 #CC79A7".split()
_PLUM = "#9C3A78"
_DASHES = {"stable": "-", "unstable": "--", "unknown": ":"}
_SYMBOLS = {"fold": "o", "torus": "D", "period-doubling": "v"}


def draw_result(result: Result, ax: Axes | None, radius: float | None, margins: bool) -> Axes:
    level = _level(result.levels, radius)
    ax = _axes(ax)
    if level is not None:
        _draw_level(ax, level, margins)
    for branch in result.reference.branches:
        _draw_branch(ax, branch)
    steady = (level or result.reference).steady
    if steady is not None:
        _draw_steady(ax, steady)
    for point in result.reference.points:
        _mark(ax, point, point.kind, _SYMBOLS.get(point.kind, "s"), "white")
    for critical in result.critical:
        if level is not None and critical.radius <= level.radius:
            _mark(ax, critical, "critical point", "*", "#F0E442", size=10)
    for gap in result.gaps:
        _mark(ax, gap.point, "not computed beyond here", "X", _VERMILION, size=8)
    study = result.study
    if study.limit is not None:
        ax.axhline(study.limit, color=_VERMILION, ls="-.", lw=0.9, label=f"limit {study.limit:g}")
    ax.autoscale_view()
    ax.set_xlim(sorted((study.from_, study.to)))
    ax.set_xlabel(_axis(study.sweep_label or study.sweep, study.sweep_unit))
    metric = study.metric_label or f"{study.measure} of {study.metric}"
    ax.set_ylabel(_axis(metric, study.metric_unit))
    # A partial envelope must not pass for a whole one.
    ax.set_title(_plain(study.title) + (" (partial result)" if result.status == "partial" else ""))
    _legend(ax)
    return ax


def draw_simulation(table: Table, ax: Axes | None) -> Axes:
    ax = _axes(ax)
    if "t" in table:
        ax.plot(table["t"], table["signal"], color="black", lw=0.8)
        ax.set(xlabel="t", ylabel="signal")
        return ax
    for direction, symbol, colour in (("up", ">", _GREEN), ("down", "<", _PURPLE)):
        leg = table["direction"] == direction
        at, metric = table["at"][leg], table["metric"][leg]
        ax.plot(at, metric, symbol, color=colour, ms=3, label=f"sweep {direction}")
    ax.set(xlabel=ax.get_xlabel() or "at", ylabel=ax.get_ylabel() or "metric")
    _legend(ax)
    return ax


def _axes(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(figsize=(8, 4.8), layout="constrained")
    return ax


def _level(levels: Sequence[Level], radius: float | None) -> Level | None:
    if radius is None:
        return levels[-1] if levels else None
    for level in levels:
        if math.isclose(level.radius, radius):
            return level
    raise refusal("radius", f"the result has only {[level.radius for level in levels]}")


def _draw_level(ax: Axes, level: Level, margins: bool) -> None:
    # The outline keeps a band that is thinner than a line in view, and hides the seams.
    shading = PolyCollection(list(_strips(level.envelope)), color=_PALE_BLUE, lw=0.6, zorder=0.5)
    shading.set_label(f"envelope within radius {level.radius:g}")
    ax.add_collection(shading)
    for margin in level.margins if margins else ():
        ax.plot(margin.at, margin.metric, color=_BLUE, lw=0.7, label="margin")
    _mark(ax, level.peak, "worst periodic peak", "^", _VERMILION, size=7)


def _draw_steady(ax: Axes, steady: Steady) -> None:
    edge = steady.upper
    if np.isfinite(edge.high).any():
        ax.plot(edge.at, edge.high, color=_PLUM, lw=1.6, zorder=1.5, label="steady edge")
    for spans, label, colour, hatch in (
        (steady.no_stable_orbit, "no stable orbit", "0.8", "//"),
        (steady.escapes, "escape", _VERMILION, "xx"),
    ):
        for span in spans:
            ax.axvspan(span.from_, span.to, fc="none", ec=colour, hatch=hatch, lw=0.5, label=label)
    if steady.peak is not None:
        _mark(ax, steady.peak, f"highest steady motion, {steady.peak.motion}", "P", _PLUM, size=7)


def _strips(envelope: Envelope) -> Iterator[list[tuple[float, float]]]:
    """Joins each band to those that it meets at the next swept value. Gaps stay open."""
    slices = list(zip(envelope.at, envelope.bands))
    for (x0, left), (x1, right) in zip(slices, slices[1:]):
        for i, (low0, high0) in enumerate(left):
            met = [band for band in right if band[0] <= high0 and low0 <= band[1]]
            if not met and len(left) == len(right):
                met = [right[i]]  # too thin and steep to overlap itself
            x, low1, high1 = (x1, met[0][0], met[-1][1]) if met else (x0, low0, high0)
            yield [(x0, low0), (x, low1), (x, high1), (x0, high0)]


def _draw_branch(ax: Axes, branch: Curve) -> None:
    name, colour, width = ("isola", _VERMILION, 1.8) if branch.isola else ("reference", "k", 1.2)
    stability = np.array(branch.stability)
    for kind, dashes in _DASHES.items():
        chosen = stability == kind
        if chosen.any():
            chosen[1:] |= chosen[:-1].copy()  # as far as the next stretch
            metric = np.where(chosen, branch.metric, np.nan)
            label = f"{name}, {'stability unknown' if kind == 'unknown' else kind}"
            ax.plot(branch.at, metric, dashes, color=colour, lw=width, label=label)


def _mark(ax: Axes, point: Any, label: str, symbol: str, fill: str, size: float = 5) -> None:
    if point is not None:
        style = dict(mfc=fill, mec="black", mew=0.7, ms=size, zorder=3)
        ax.plot(point.at, point.metric, symbol, label=label, **style)


def _legend(ax: Axes) -> None:
    handles, labels = ax.get_legend_handles_labels()
    once = dict(zip(labels, handles))
    if once:
        ax.legend(once.values(), once.keys(), fontsize="small", frameon=False)


def _axis(name: str, unit: str | None) -> str:
    return _plain(f"{name} ({unit})" if unit else name)


def _plain(text: str) -> str:
    """Matplotlib would read what stands between dollar signs as TeX."""
    return text.replace("$", r"\$")
