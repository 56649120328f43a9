"""The tests use the installed package, as `python/check` sets it up."""

import os

import pytest

import skerry
from studies import linear

# For runs this short, the start-up cache and the optimising compiler cost more than they save.
os.environ.update(SKERRY_CACHE="off", SKERRY_JAVA_OPTS="-XX:TieredStopAtLevel=1", MPLBACKEND="Agg")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test works in a folder of its own, which the JVM did not start in."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture(scope="session")
def result() -> skerry.Result:
    """The linear oscillator, with a limit that its tolerance breaks."""
    title = "<script>alert(1)</script> $a$ Ω"
    return linear(title=title, metric={"expression": "q", "limit": 5.3}, steady=None).run()
