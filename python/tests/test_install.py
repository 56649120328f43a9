"""The wheel, and the routes to it."""

import os
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

import skerry
from studies import ROOT

PACKAGE = Path(skerry.__file__).parent


def run(*command, **options) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def test_the_package_under_test_is_installed_typed_and_has_the_command():
    assert PACKAGE.is_relative_to(sys.prefix) and (PACKAGE / "py.typed").exists()
    assert Path(shutil.which("skerry")).is_relative_to(sys.prefix)
    assert run("skerry", "--version") == f"skerry {metadata.version('skerry')}\n"


def test_a_platform_wheel_needs_no_java():
    if "-runtime" not in os.environ["SKERRY_ARCHIVE"]:
        pytest.skip("this archive has no runtime; build with -Pruntime")
    assert "none-any" not in metadata.distribution("skerry").read_text("WHEEL")
    os.mkdir("tools")
    os.symlink(shutil.which("dirname"), "tools/dirname")
    bare = os.environ | {"PATH": os.path.abspath("tools"), "JAVA_HOME": "absent"}
    assert run(sys.executable, "-m", "skerry", "--version", env=bare).startswith("skerry ")


def test_a_git_url_installs_it(folder):
    """With the archive that is already built. `CloneIT` lets the installation call Maven."""
    shutil.copytree(ROOT / "python", "origin/python")
    shutil.copy(ROOT / "pom.xml", "origin")
    git = ["git", "-C", "origin", "-c", "user.name=test", "-c", "user.email="]
    for words in (["init", "-q"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Snapshot"]):
        run(*git, *words)
    archive = os.environ["SKERRY_ARCHIVE"].replace("-runtime.zip", ".zip")
    url = f"git+{folder.as_uri()}/origin#subdirectory=python"
    options = ["--no-deps", "--no-build-isolation", "--config-settings", f"archive={archive}"]
    run(sys.executable, "-m", "pip", "install", "--target", "site", *options, url)
    assert list(folder.glob("site/skerry/_java/lib/skerry-core*.jar"))
    assert "py3-none-any" in next(folder.glob("site/*.dist-info/WHEEL")).read_text()
