"""A study, and the commands that take one."""

import contextlib
import csv
import os
import shutil
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _engine, _outputs, _result
from ._errors import InputError, PartialResultWarning, refusal
from ._options import StrPath, absolute, text, words
from ._outputs import Grid, Map, Simulation
from ._progress import ProgressChoice, showing
from ._result import Result
from ._study_file import StudyFile

Values = Mapping[str, float | str]


class Study:
    """What to compute. It takes a copy of its arguments, and is checked when it is run.

    Each table or top-level key of a study file is an argument of the same name, as in
    `uncertainty={"parameters": ["c", "F"], "radius": 0.1}`. The keys of `[model]` may stand alone.
    None leaves a key out. Also:

    - `equations` may be a list of lines;
    - `matrices`, `directions` and `tensors` may hold NumPy arrays and SciPy sparse matrices;
    - `sweep=("w", 0.5, 2)` gives the parameter and its range, and `metric="q"` the expression;
    - `metric` may be a list of dicts, each with its own limit.

    Its methods take the options of the commands of their names: `time_limit=60` is
    `--time-limit 60`, and `set={"F": 0.2}` is `--set F=0.2`. They leave files only if `out` is
    given. `progress` is True, False, or a function that is given a `Progress`.
    """

    def __init__(
        self,
        *,
        equations: str | Sequence[str] | None = None,
        xpp: StrPath | None = None,
        matrices: Mapping[str, Any] | None = None,
        structure: Mapping[str, str] | None = None,
        forces: Values | None = None,
        directions: Mapping[str, Any] | None = None,
        tensors: Mapping[str, Any] | None = None,
        frequency: str | float | None = None,
        periods: int | None = None,
        doublings: bool | None = None,
        method: str | None = None,
        model: Mapping[str, Any] | None = None,
        parameters: Values | None = None,
        sweep: tuple[str, float, float] | Mapping[str, Any] | None = None,
        metric: str | Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None,
        uncertainty: Mapping[str, Any] | None = None,
        **tables: Any,
    ) -> None:
        alone = dict(
            equations=equations,
            xpp=xpp,
            matrices=matrices,
            structure=structure,
            forces=forces,
            directions=directions,
            tensors=tensors,
            frequency=frequency,
            periods=periods,
            doublings=doublings,
            method=method,
        )
        self._source: StudyFile | Path = StudyFile(
            {
                "model": _model({} if model is None else model, alone),
                "parameters": parameters,
                "sweep": _sweep(sweep),
                "metric": {"expression": metric} if isinstance(metric, str) else metric,
                "uncertainty": uncertainty,
                **tables,
            }
        )

    def run(
        self,
        *,
        set: Values | None = None,
        out: StrPath | None = None,
        progress: ProgressChoice = None,
        **options: Any,
    ) -> Result:
        """Computes the study. An interrupt returns the partial result; a second one quits."""
        return self._compute("run", out, progress, {"set": set, **options})

    def verify(
        self,
        *,
        samples: int | None = None,
        set: Values | None = None,
        out: StrPath | None = None,
        progress: ProgressChoice = None,
        **options: Any,
    ) -> Result:
        """Computes the study, and tests its envelope against sampled realisations."""
        return self._compute("verify", out, progress, {"samples": samples, "set": set, **options})

    def optimise(
        self,
        *,
        set: Values | None = None,
        out: StrPath | None = None,
        progress: ProgressChoice = None,
        **options: Any,
    ) -> Result:
        """Finds the values of `design.vary` with the least worst case, and runs that design."""
        return self._compute("optimise", out, progress, {"set": set, **options})

    def map(
        self,
        *,
        vary: Mapping[str, Sequence[float]],
        set: Values | None = None,
        out: StrPath | None = None,
        progress: ProgressChoice = None,
        **options: Any,
    ) -> Map:
        """Follows bifurcations in the swept parameter and one other: `vary={"F": (0.1, 0.3)}`."""
        try:
            ((name, (low, high)),) = vary.items()
        except (AttributeError, TypeError, ValueError):
            raise refusal("vary", 'give one parameter and its ends, as in {"F": (0, 1)}') from None
        with _scratch() as scratch:
            folder = scratch if out is None else Path(absolute(out))
            options |= {"vary": {name: f"{text(low)}:{text(high)}"}, "set": set, "out": folder}
            reply = self._execute("map", folder, progress, {"format": "svg", **options})
            files = _outputs.read(folder, ("map.*",))
        found = Map(reply.status, _outputs.said(reply, folder), files)
        _warn_if_partial(found, depth=1)
        return found

    def simulate(
        self,
        *,
        epsilon: Mapping[str, float] | None = None,
        from_: Result | StrPath | None = None,
        set: Values | None = None,
        out: StrPath | None = None,
        progress: ProgressChoice = None,
        **options: Any,
    ) -> Simulation:
        """Integrates one realisation in time: a slow sweep, or from an orbit of a result."""
        with _scratch() as scratch:
            table = scratch / Simulation.FILE if out is None else Path(absolute(out))
            if isinstance(from_, Result):
                from_ = from_._stored_in(scratch)
            start = None if from_ is None else Path(from_)
            options |= {"epsilon": epsilon, "from": start, "set": set, "out": table}
            reply = self._execute("simulate", scratch, progress, options)
            files = {Simulation.FILE: table.read_bytes()}
        return Simulation(reply.status, _outputs.said(reply, table), files)

    def grid(
        self,
        *,
        vary: Mapping[str, Any] | None = None,
        designs: Any = None,
        set: Values | None = None,
        out: StrPath | None = None,
        progress: ProgressChoice = None,
        **options: Any,
    ) -> Grid:
        """Computes the study for many designs. With `out`, a grid that was stopped goes on.

        `vary` gives each parameter its values, and every combination is a design. `designs` lists
        them instead: a data frame, a dict of columns, or a CSV file.
        """
        with _scratch() as scratch:
            folder = scratch if out is None else Path(absolute(out))
            table = _designs(designs, scratch)
            options |= {"vary": vary, "designs": table, "set": set, "out": folder}
            reply = self._execute("grid", folder, progress, options)
            files = _outputs.read(folder, ("grid.*", "grid-map.*"))
        grid = Grid(reply.status, _outputs.said(reply, folder / "grid.csv"), files)
        _warn_if_partial(grid, depth=1)
        return grid

    def _compute(
        self, command: str, out: StrPath | None, progress: ProgressChoice, options: dict[str, Any]
    ) -> Result:
        """Any command that writes a folder of results."""
        with _scratch() as scratch:
            folder = scratch if out is None else Path(absolute(out))
            reply = self._execute(command, folder, progress, {**options, "out": folder})
            result = _result.read(reply.status, folder, _outputs.said(reply, folder))
        if isinstance(self._source, StudyFile):
            result._files |= {f"study/{name}": file for name, file in self._source.files.items()}
        _warn_if_partial(result, depth=2)
        return result

    def _execute(
        self, command: str, folder: Path, progress: ProgressChoice, options: Mapping[str, Any]
    ) -> _engine.Reply:
        with self._as_file(folder) as file, showing(progress) as show:
            return _engine.execute([command, str(file), *words(options)], show)

    @contextlib.contextmanager
    def _as_file(self, folder: Path) -> Iterator[Path]:
        """The file stays beside the results, whose report quotes commands that run it again."""
        source = self._source
        if isinstance(source, Path):
            yield source
            return
        file = source.place_in(folder)
        made = [parent for parent in file.parents if not parent.exists()]
        try:
            source.write(file)
        except OSError as error:
            raise refusal("out", f"cannot write into {folder}: {error.strerror}") from None
        try:
            yield file
        except InputError as fault:
            # Bad input leaves nothing behind.
            if made:
                shutil.rmtree(file.parent, ignore_errors=True)
            for parent in made[1:]:
                with contextlib.suppress(OSError):
                    parent.rmdir()
            raise source.relocate(fault, file) from None

    def __repr__(self) -> str:
        source = self._source
        return f"skerry.load({str(source)!r})" if isinstance(source, Path) else source.toml


def load(path: StrPath) -> Study:
    """The study in a file, which is checked now and read again by each run."""
    file = Path(absolute(path))
    _engine.execute(["read", str(file)])
    study = Study.__new__(Study)
    study._source = file
    return study


def _model(table: Mapping[str, Any], alone: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(table, Mapping):
        raise refusal("model", "give a dict; for the text of a model, use equations=")
    model = dict(table)
    for key, value in alone.items():
        if value is not None and model.setdefault(key, value) is not value:
            raise refusal(f"model.{key}", "it is given twice, alone and in model")
    equations = model.get("equations")
    if isinstance(equations, (list, tuple)) and all(isinstance(line, str) for line in equations):
        model["equations"] = "\n".join(equations)
    return model


def _sweep(sweep: Any) -> Any:
    if not isinstance(sweep, (tuple, list)):
        return sweep
    if len(sweep) != 3:
        raise refusal("sweep", 'give the parameter and the ends of its range, as in ("w", 0.5, 2)')
    return {"parameter": sweep[0], "range": sweep[1:]}


def _designs(designs: Any, scratch: Path) -> Path | None:
    if designs is None or isinstance(designs, (str, os.PathLike)):
        return None if designs is None else Path(designs)
    try:
        columns = ([str(name), *map(text, values)] for name, values in designs.items())
        rows = list(zip(*columns, strict=True))
    except (AttributeError, TypeError, ValueError):
        reason = "give a data frame, a dict of columns of one length, or a file's name"
        raise refusal("designs", reason) from None
    with open(scratch / "designs.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return Path(file.name)


@contextlib.contextmanager
def _scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="skerry-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


def _warn_if_partial(output: _outputs.Output, depth: int) -> None:
    if output.exit_status == _engine.PARTIAL:
        warnings.warn(f"the result is partial:\n{output}", PartialResultWarning, depth + 2)
