"""What goes in: keys, matrices, files and options, and the refusal of bad ones."""

import json

import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from pytest import approx

import skerry
from studies import ROOT, amplitude, linear, peak

try:
    import tomllib
except ImportError:
    import tomli as tomllib

M = np.array([[2.0, 0], [0, 1]])
K = np.array([[3.0, -1], [-0.5, 2]])  # not symmetric, so that a transposition shows


def structure(**matrices):
    return linear(
        equations=None,
        matrices={"M": M, "K": K} | matrices,
        structure={"mass": "M", "damping": "c*M", "stiffness": "K"},
        forces={"q1": "F*cos(w*t)"},
        metric="q2",
        uncertainty=None,
    )


def test_a_study_file_gives_the_independent_values():
    stored = ROOT / "skerry-cli/src/test/resources/expected/duffing.json"
    expected = json.loads(stored.read_text())["levels"][0]
    level = skerry.load(ROOT / "examples/duffing.toml").run().levels[0]
    assert level.peak.metric == approx(expected["peak"]["metric"], rel=1e-5)
    for probe, known in zip(level.probes, expected["probes"], strict=True):
        assert probe.bands == approx(np.array(known["bands"]), rel=1e-4)


def test_any_key_is_passed_on_with_its_value():
    keys = {
        "title": 'a "b" \\ \t\x01 Ω """',
        "states": {"q'": {"min": 0, "max": "h"}, "θ": {"angle": True}},
        "later": {"text": 'one\n"""two"', "rows": [{"a": 0.1 + 0.2}, {"b": [[1e-300, 2]]}]},
    }
    assert tomllib.loads(repr(skerry.Study(**keys))) == keys | {"model": {}}


def test_numpy_and_pandas_values_are_plain_values():
    study = skerry.Study(
        parameters=pd.Series({"c": 0.5}),
        uncertainty={"radius": np.array([0.1, 0.2]), "correlation": pd.DataFrame(np.eye(2))},
        check={"samples": np.int64(3), "seed": None},
    )
    assert tomllib.loads(repr(study)) == {
        "model": {},
        "parameters": {"c": 0.5},
        "uncertainty": {"radius": [0.1, 0.2], "correlation": [[1, 0], [0, 1]]},
        "check": {"samples": 3},
    }


def test_a_file_is_found_from_the_working_folder_under_any_key(folder):
    (folder / "a.csv").touch()
    keys = tomllib.loads(repr(skerry.Study(title="a.csv", later=["a.csv", "a.csv:x", "b.csv"])))
    assert keys["later"] == [f"{folder}/a.csv", f"{folder}/a.csv:x", "b.csv"]
    assert keys["title"] == "a.csv"


def saved(matrix):
    scipy.io.savemat("my matrices.mat", {"K": scipy.sparse.csc_matrix(matrix)})
    return "my matrices.mat:K"


@pytest.mark.parametrize(
    "form",
    [np.asfortranarray, scipy.sparse.csr_array, scipy.sparse.dok_matrix, pd.DataFrame, saved],
)
def test_matrices(form):
    exact = abs(np.linalg.solve(K - M + 0.2j * M, [1, 0])[1])
    orbit = structure(K=form(K)).run().reference.probes[0].orbits[0]
    assert orbit.metric == approx(exact, rel=1e-5)


def test_a_direction_and_a_triangular_matrix_are_taken_as_given():
    lower, weights = np.array([[3.0, 0], [-0.5, 2]]), np.array([1.0, -2])
    study = linear(
        equations=None,
        matrices={"M": M, "K": lower},
        structure={"mass": "M", "damping": "c*M", "stiffness": "K"},
        directions={"u": weights},
        forces={"u": "F*cos(w*t)"},
        metric="u",
        uncertainty=None,
    )
    exact = abs(weights @ np.linalg.solve(lower - M + 0.2j * M, weights))
    assert study.run().reference.probes[0].orbits[0].metric == approx(exact, rel=1e-5)


def test_a_tensor_is_the_force_that_it_stands_for():
    cubic = np.zeros((2, 2, 2, 2))
    cubic[1, 0, 0, 0] = 0.01  # on the second coordinate, from the first
    common = dict(equations=None, matrices={"M": M, "K": K}, metric="q2", uncertainty=None)
    sums, load = {"mass": "M", "damping": "c*M"}, {"q1": "F*cos(w*t)"}
    studies = (
        linear(
            **common, structure=sums | {"stiffness": "K + T"}, forces=load, tensors={"T": cubic}
        ),
        linear(**common, structure=sums | {"stiffness": "K"}, forces=load | {"q2": "-0.01*q1^3"}),
    )
    as_tensor, as_force = (study.run().reference.peak.metric for study in studies)
    assert as_tensor == approx(as_force, rel=1e-5)


def test_options_reach_the_command_and_files_stay_only_on_request(folder):
    linear().run(reference_only=True)
    assert list(folder.iterdir()) == []
    result = linear().run(set={"F": np.float64(2)}, threads=1, out="my results")
    assert result.reference.peak.metric == approx(peak(force=2), rel=1e-5)
    assert skerry.load_result("my results").raw == result.raw
    assert skerry.load(result.origin.study).run().ok


def test_verify():
    (check,) = linear().verify(samples=4, seed=7).verification
    assert (check.tried, check.escapes) == (4, [])


def test_simulate(result):
    sweep = linear().simulate(epsilon={"F": -0.1}, steps=4).table
    assert sweep["metric"] == approx(amplitude(sweep["at"], force=0.9), rel=1e-3)
    history = linear().simulate(from_=result, periods=2).table
    assert history["signal"].max() == approx(peak(force=1.1), rel=2e-3)


def test_optimise():
    best = linear(design={"vary": {"c": [0.1, 0.4]}}).optimise().optimum
    assert best.parameters == {"c": approx(0.4)} and best.on_bound == ["c"]
    assert best.peak == approx(peak(c=0.4, force=1.1), rel=1e-5)


def test_map():
    """By averaging, the folds of a weak cubic spring meet where F² = 32 c³ / (9 √3 k3)."""
    duffing = linear(
        equations="q'' + c*q' + q + q^3 = F*cos(w*t)",
        parameters={"c": 0.02, "F": 0.01},
        sweep=("w", 0.9, 1.2),
        uncertainty=None,
    )
    found = duffing.map(vary={"F": (0.001, 0.012)})
    folds = found.table["value"][found.table["kind"] == "fold"]
    assert folds.min() == approx((32 * 0.02**3 / (9 * 3**0.5)) ** 0.5, rel=0.05)
    assert found.ok and "<img" in found._repr_html_()
    with pytest.raises(skerry.InputError, match="one parameter"):
        duffing.map(vary={"F": 1})


def test_grid():
    table = linear().grid(designs=pd.DataFrame({"c": [0.2, 0.4]}), vary={"F": np.array([1, 2])})
    frame = table.table.to_pandas()
    assert len(frame) == 4
    for row in frame.itertuples():
        assert row.reference_peak == approx(peak(row.c, row.F), rel=1e-5)
    assert "<img" in table._repr_html_()


def test_a_fault_in_an_equation_has_its_place_in_what_was_typed(folder):
    equations = ["q' = v", "v' = F*cos(w*t) - C*v - q"]
    with pytest.raises(skerry.InputError) as caught:
        linear(equations=equations).run(out="a/b")
    fault = caught.value
    assert (fault.key, fault.line, fault.column) == ("model.equations", 2, 19)
    assert fault.suggestion == "c"
    assert str(fault).startswith('model.equations, line 2, column 19: unknown name "C"')
    assert list(folder.iterdir()) == []


@pytest.mark.parametrize(
    "attempt, words",
    [
        (lambda: linear(uncertanty={"radius": 1}).run(), 'did you mean "uncertainty"'),
        (lambda: linear(sweep=("w", 1)), "^sweep: give"),
        (lambda: linear(parameters={"c": 1j}), "^parameters.c: .*complex"),
        (lambda: linear(parameters={"c": np.nan, "F": 1}).run(), "^parameters.c"),
        (lambda: linear().run(set={"G": 1}), "G"),
        (lambda: linear().run(time_limt=1), "time-limt"),
        (lambda: structure(K=np.ones(2)), "^model.matrices.K: give a 2-D"),
        (lambda: structure(K=K * 1j).run(), "^model.matrices.K: .*complex"),
        (lambda: structure(K=K * np.nan).run(), "^model.matrices.K: "),
        (lambda: structure(K="absent.mtx").run(), "absent.mtx"),
        (lambda: skerry.load("absent.toml"), "absent.toml"),
        (lambda: skerry.load_result("absent"), "absent"),
    ],
)
def test_bad_input_names_its_place_and_no_file_of_ours(attempt, words):
    with pytest.raises(skerry.InputError, match=words) as caught:
        attempt()
    assert "study-" not in str(caught.value)


def test_a_fault_in_a_file_has_its_line(folder):
    (folder / "bad.toml").write_text("[model]\nequation = 1\n")
    with pytest.raises(ValueError) as caught:
        skerry.load("bad.toml")
    assert (caught.value.file, caught.value.line) == (str(folder / "bad.toml"), 2)
