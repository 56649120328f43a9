"""The programs of the manual, and the example notebook, as they are printed."""

import json
import re
import sys

import nbclient
import nbformat
from jupyter_client.manager import AsyncKernelManager
from pytest import approx

from studies import ROOT

WORST_DUFFING_PEAK = 1.4676522  # from the independent values for examples/duffing.toml


def execute(page: str) -> dict:
    """Runs a page's Python blocks as one program, and gives its variables."""
    variables: dict = {}
    for block in re.findall(r"(?s)```python\n(.*?)```", (ROOT / page).read_text("utf-8")):
        exec(compile(block, page, "exec"), variables)
    return variables


def test_the_page_on_scripting():
    variables = execute("docs/scripting.md")
    assert variables["result"].levels[0].peak.metric == approx(WORST_DUFFING_PEAK, rel=1e-5)
    # The first mode has w = 1.5513 and a squared tip motion of 1.9746; the spring adds under 1 %.
    assert variables["tip"].metric == approx(1.9746 * 0.02 / (0.1 * 1.5513), rel=0.01)


def test_the_notebook(folder, monkeypatch):
    start = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (folder / "kernels/fresh").mkdir(parents=True)
    kernel = {"argv": start, "display_name": "fresh", "language": "python"}
    (folder / "kernels/fresh/kernel.json").write_text(json.dumps(kernel))
    for variable in ("JUPYTER_PATH", "IPYTHONDIR"):
        monkeypatch.setenv(variable, str(folder))
    monkeypatch.delenv("MPLBACKEND")
    notebook = nbformat.read(ROOT / "python/examples/duffing.ipynb", as_version=4)
    manager = AsyncKernelManager(kernel_name="fresh", transport="ipc")

    nbclient.NotebookClient(notebook, km=manager, timeout=300).execute(cleanup_kc=True)

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}) for output in outputs]
    assert any("<iframe" in data.get("text/html", "") for data in shown)
    assert any("image/png" in data for data in shown)
    assert any(f"{WORST_DUFFING_PEAK:.4f}" in output.get("text", "") for output in outputs)
