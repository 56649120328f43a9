"""The programs of the manual, and the example notebook, as they are printed."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
from jupyter_client.manager import AsyncKernelManager
from pytest import approx

import skerry
from studies import ROOT

WORST_DUFFING_PEAK = 1.4676522  # from the independent values for examples/duffing.toml


def read(page: str) -> str:
    return (ROOT / page).read_text("utf-8")


def blocks(page: str, language: str) -> list[str]:
    return re.findall(rf"(?s)```{language}\n(.*?)```", read(page))


def execute(page: str) -> dict:
    """Runs a page's Python blocks as one program, and gives its variables."""
    variables: dict = {}
    for block in blocks(page, "python"):
        exec(compile(block, page, "exec"), variables)
    return variables


def shell(line: str) -> str:
    """Runs a command, whose exit status is 0 unless its comment gives another."""
    run = subprocess.run(line, shell=True, capture_output=True, encoding="utf-8")
    stated = re.search(r"# exit status (\d)", line)
    assert run.returncode == (int(stated[1]) if stated else 0), run.stdout + run.stderr
    return run.stdout


def test_the_readme(folder):
    """Its other command runs these tests, and `CloneIT` runs its `pip install`."""
    commands = "".join(blocks("README.md", "sh")).splitlines()
    commands.remove("mvn -B -Pchecks verify")
    shutil.copytree(ROOT / "examples", "examples")
    (folder / "skerry").symlink_to(shutil.which("skerry"))
    assert "An isola detaches at radius 0.07145" in "".join(map(shell, commands))

    result = execute("README.md")["result"]
    assert result.verdict == "holds" and (folder / "duffing.png").exists()
    assert result.levels[0].peak.metric == approx(WORST_DUFFING_PEAK, rel=1e-5)

    (program,) = blocks("README.md", "java")
    (folder / "Duffing.java").write_text(program)
    jars = Path(skerry.__file__).parent / "_java/lib/*"
    printed = shell(f"java -XX:TieredStopAtLevel=1 -cp '{jars}' Duffing.java")
    assert float(printed) == approx(WORST_DUFFING_PEAK, rel=1e-5)


def test_the_tutorial(folder):
    parts = re.findall(r"(?s)`(\w+\.toml)`|```(\w+)\n(.*?)```", read("docs/tutorial.md"))
    study, printed = "", ""
    for name, language, block in parts:
        study = name or study
        if language == "toml":
            with open(study, "a", encoding="utf-8") as file:
                file.write(block)
        elif language == "sh":
            printed = "".join(map(shell, block.splitlines()))
        else:
            assert [line for line in block.splitlines() if line not in printed] == [], printed
    assert "isola, stable" in (folder / "isola.svg").read_text("utf-8")
    assert (folder / "mount.pdf").read_bytes().startswith(b"%PDF")
    assert (folder / "absorber-results/report.html").stat().st_size < 3_000_000


def test_every_link_of_the_manual_leads_somewhere():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name}: {file}"
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
                anchors = [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
                assert anchor in anchors, f"{page.name}: {file}#{anchor}"


def test_the_page_on_scripting():
    variables = execute("docs/scripting.md")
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
