"""The life of the JVM: one for all calls, interrupts, and its end."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pytest import approx

import skerry
from skerry import _engine
from studies import linear, peak

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")

MANY = 50_000  # samples, which take minutes


def jvm() -> int:
    return _engine._engine.jvm.process.pid


def ends(pid: int) -> bool:
    for _ in range(600):
        try:
            if Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z":
                return True
        except OSError:
            return True
        time.sleep(0.05)
    return False


def test_one_jvm_serves_all_calls_and_threads_and_has_no_port():
    linear().run()
    first = jvm()
    with ThreadPoolExecutor(2) as pool:
        peaks = pool.map(lambda f: linear().run(set={"F": f}).reference.peak.metric, [1, 2])
    assert list(peaks) == approx([peak(), peak(force=2)], rel=1e-5)
    assert jvm() == first
    held = {os.path.basename(os.path.realpath(fd)) for fd in Path(f"/proc/{first}/fd").iterdir()}
    for table in Path(f"/proc/{first}/net").glob("[tu][cd]p*"):
        ports = {f"socket:[{row.split()[9]}]" for row in table.read_text().splitlines()[1:]}
        assert not ports & held


def test_an_interrupt_gives_the_partial_result_and_keeps_the_jvm():
    seen = []

    def interrupt_once(progress):
        seen.append(progress)
        if len(seen) == 1:
            signal.raise_signal(signal.SIGINT)

    linear().run()
    first = jvm()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # a build may ignore it
    try:
        with pytest.warns(skerry.PartialResultWarning):
            result = linear().verify(samples=MANY, progress=interrupt_once)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert (result.status, result.ok) == ("partial", False) and result.gaps
    assert linear().run().ok and jvm() == first


def test_progress_is_drawn_on_request_and_wiped(capsys):
    linear().run()
    assert capsys.readouterr().err == ""
    with pytest.warns(skerry.PartialResultWarning):
        linear().verify(samples=MANY, time_limit=0.5, progress=True)
    drawn = capsys.readouterr().err
    assert drawn.strip() and drawn.endswith(" \r")


def test_a_second_interrupt_quits_and_a_dead_jvm_is_replaced():
    def interrupt(progress):
        pids.add(jvm())
        raise KeyboardInterrupt

    pids = set()
    with pytest.raises(KeyboardInterrupt):
        linear().verify(samples=MANY, progress=interrupt)
    assert ends(*pids)
    with pytest.raises(skerry.SkerryError, match="Java ended with status -9"):
        linear().verify(samples=MANY, progress=lambda _: os.kill(jvm(), signal.SIGKILL))


def test_the_jvm_dies_with_a_parent_that_is_killed_in_a_run():
    program = f"""if True:
        import os, signal, studies
        from skerry import _engine
        def die(progress):
            print(_engine._engine.jvm.process.pid, flush=True)
            os.kill(os.getpid(), signal.SIGKILL)
        studies.linear().verify(samples={MANY}, progress=die, out="out")
    """
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parent)}
    parent = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)
    assert ends(int(parent.stdout))


def test_what_keeps_java_from_starting_is_told(monkeypatch):
    skerry.close()
    monkeypatch.setenv("SKERRY_JAVA_OPTS", "-XX:+NoSuchOption")
    with pytest.raises(skerry.SkerryError, match="NoSuchOption"):
        linear().run()
