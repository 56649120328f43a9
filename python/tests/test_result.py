"""What comes out: fields, tables, figures and the notebook's view."""

import copy
import html
import json
import pickle
import typing

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

import skerry
from studies import amplitude, linear, peak


def edited(result, change):
    """The result as Skerry would have written it after this change to its JSON."""
    raw = copy.deepcopy(result.raw)
    change(raw)
    return skerry.Result(result.exit_status, {"result.json": json.dumps(raw).encode()}, None)


def drawn(result, **options):
    ax = Figure().subplots()
    assert result.plot(ax=ax, **options) is ax
    ax.figure.savefig("figure.svg")
    return ax, dict(zip(*reversed(ax.get_legend_handles_labels())))


def test_fields_are_typed_and_curves_are_arrays(result):
    level, (branch,) = result.levels[0], result.reference.branches
    assert isinstance(level.peak, skerry.Point)
    assert level.peak.metric == approx(peak(force=1.1), rel=1e-5)
    assert level.peak.epsilon == approx({"F": 0.1})
    assert abs(level.peak.orbit.multipliers) == approx(np.exp(-0.1 * level.peak.period), rel=1e-4)
    assert branch.metric == approx(amplitude(branch.at), rel=1e-3)
    assert branch.stable.all() and branch.from_ == 0.5
    assert list(branch.to_pandas()["metric"]) == list(branch.metric)
    assert result.table("envelope")["high"].max() == approx(peak(force=1.1), rel=1e-3)


def test_every_declared_field_is_one_that_java_writes(result):
    def visit(value):
        if isinstance(value, list):
            for item in value:
                visit(item)
        elif isinstance(value, skerry.Record):
            for name, hint in typing.get_type_hints(type(value)).items():
                assert name.rstrip("_") in value or type(None) in typing.get_args(hint), name
                visit(getattr(value, name))

    visit(result)


def test_labels_and_units_reach_the_axes():
    sweep = {"parameter": "w", "range": [0.5, 1.5], "label": "Speed", "unit": "rad/s"}
    ax = linear(sweep=sweep, metric={"expression": "q", "unit": "$m$"}).run().plot()
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Speed (rad/s)", r"max of q (\$m\$)")


def test_further_metrics_have_their_own_results():
    both = linear(metric=[{"expression": "q", "limit": 6}, {"expression": "q'", "limit": 5}]).run()
    (velocity,) = both.further_metrics
    assert (both.verdict, both.ok, velocity.exit_status) == ("exceeded", False, 4)
    assert both.levels[0].peak.metric == approx(peak(force=1.1), rel=1e-5)
    assert velocity.levels[0].peak.metric == approx(1.1 / 0.2, rel=1e-5)
    with pytest.raises(skerry.InputError, match='metric.2.expression.*unknown name "v"'):
        linear(metric=[{"expression": "q"}, {"expression": "2*v"}]).run()


def test_a_backbone_is_typed():
    (backbone,) = linear(backbone={"at": [1]}, uncertainty=None).run().backbones
    assert backbone.probes[0].damping_ratio == approx(0.1, rel=1e-5)
    assert backbone.branches[0].frequency == approx(1, rel=1e-5)


def test_a_design_over_its_limit_is_not_ok(result):
    assert (result.exit_status, result.limit_exceeded) == (4, True)
    assert not result.ok and not result
    assert result.admissible.radius == approx(5.3 / peak() - 1, rel=1e-3)


def test_fields_of_a_later_version_can_be_reached(result):
    later = edited(result, lambda raw: raw.update(plot=1, news=[{"from": 2, "by": {"q'": 3}}]))
    assert (later["plot"], later.news[0].from_, later.news[0].by["q'"]) == (1, 2, 3)
    assert "news" in dir(later)
    with pytest.raises(AttributeError, match="levles"):
        later.levles


def test_a_result_outlives_its_files(result, folder):
    again = pickle.loads(pickle.dumps(result))
    again.save("kept")
    assert skerry.load_result("kept/result.json").exit_status == 4
    with pytest.raises(FileExistsError):
        again.save("kept")
    again.figure("response.png")
    assert (folder / "response.png").read_bytes().startswith(b"\x89PNG")


def test_plot(result):
    ax, artists = drawn(result, margins=True)
    at, metric = artists["reference, stable"].get_data()
    assert metric == approx(amplitude(at), rel=1e-3)
    corners = np.vstack(
        [path.vertices for path in artists["envelope within radius 0.1"].get_paths()]
    )
    assert abs(corners[:, 1] / amplitude(corners[:, 0]) - 1) == approx(0.1, rel=2e-2)
    assert artists["limit 5.3"].get_ydata()[0] == 5.3
    assert "margin" in artists
    assert linear().simulate(steps=2).plot(ax) is ax
    with pytest.raises(skerry.InputError, match="only .0.1."):
        result.plot(radius=0.3)


def test_steady_motions_are_drawn_with_their_holes(result):
    steady = {
        "peak": {"at": 1, "metric": 9, "motion": "chaotic"},
        "upper": {"at": [0.5, 1, 1.5], "high": [2, 9, None]},
        "no_stable_orbit": [{"from": 0.9, "to": 1.1}],
        "escapes": [{"from": 1.4, "to": 1.5}],
    }
    ax, artists = drawn(edited(result, lambda raw: raw["levels"][0].update(steady=steady)))
    assert artists["steady edge"].get_ydata() == approx([2, 9, np.nan], nan_ok=True)
    assert {"highest steady motion, chaotic", "no stable orbit", "escape"} <= set(artists)
    assert ax.get_ylim()[1] > 9


def test_without_the_search_there_is_no_steady_field():
    assert linear().run().levels[0].steady is None


def test_a_notebook_shows_the_report_and_text_stays_text(result):
    shown = result._repr_html_()
    assert html.escape(result.report) in shown
    assert "<script" not in shown and "<script>alert" not in result.report
