"""Builds the wheel (PEP 517): the Python sources, and the Java program from Skerry's archive.

Maven does the real building, and what is left is to pack a zip file. So this needs no build tool
from the network. `--config-settings runtime=true` adds a Java runtime, which ties the wheel to this
platform. `--config-settings archive=ZIP` takes an archive that is already built.
"""

import base64
import csv
import hashlib
import io
import platform
import re
import shutil
import stat
import subprocess
import sys
import sysconfig
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PROJECT = Path(__file__).resolve().parent.parent
ROOT = PROJECT.parent
JAVA = "skerry/_java/"
SHIPPED = ("bin/", "lib/", "licenses/", "runtime/", "LICENSE")

Entry = tuple[str, bytes, bool]
"""A file's name in the wheel, its content, and whether it is executable."""


class UnsupportedOperation(Exception):
    """Tells a front end to build the wheel directly."""


def build_sdist(sdist_directory: str, config_settings: dict[str, Any] | None = None) -> str:
    raise UnsupportedOperation("the source of this package is the whole repository")


def build_wheel(
    wheel_directory: str,
    config_settings: dict[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    version = _version()
    settings = config_settings or {}
    archive = settings.get("archive") or _build_archive(version, settings.get("runtime") == "true")
    entries = [*_python(), *_java(Path(archive))]
    pure = not any(name.startswith(JAVA + "runtime/") for name, _, _ in entries)
    tag = "py3-none-" + ("any" if pure else _platform())
    info = f"skerry-{version}.dist-info/"
    entries += [(info + name, text.encode(), False) for name, text in _metadata(version, tag, pure)]
    entries.append((info + "RECORD", _record(entries, info + "RECORD"), False))
    wheel = Path(wheel_directory, f"skerry-{version}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w") as packed:
        for name, content, executable in entries:
            member = zipfile.ZipInfo(name)  # undated, so that a rebuild gives the same bytes
            member.external_attr = (stat.S_IFREG | (0o755 if executable else 0o644)) << 16
            packed.writestr(member, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def _version() -> str:
    if not (ROOT / "pom.xml").is_file():
        sys.exit("skerry: this folder must be installed from within a clone of the whole project")
    return str(ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"))


def _build_archive(version: str, runtime: bool) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("skerry: building needs Maven (mvn) and a JDK, 17 or newer; a wheel needs neither")
    command = [maven, "-B", "-q", "-pl", "skerry-cli", "-am", "package"]
    command += ["-Dmaven.test.skip", "-Dskerry.application"]  # no tests, sources or Javadoc
    command += ["-Pruntime"] if runtime else []
    if subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL).returncode != 0:
        sys.exit("skerry: Maven could not build the Java program")
    return ROOT / "skerry-cli" / "target" / f"skerry-{version}{'-runtime' * runtime}.zip"


def _python() -> Iterator[Entry]:
    for file in sorted((PROJECT / "src" / "skerry").iterdir()):
        if file.suffix in (".py", ".typed"):
            yield f"skerry/{file.name}", file.read_bytes(), False


def _java(archive: Path) -> Iterator[Entry]:
    with zipfile.ZipFile(archive) as packed:
        for member in packed.infolist():
            name = member.filename.partition("/")[2]
            if name.startswith(SHIPPED) and not member.is_dir():
                executable = bool(member.external_attr >> 16 & stat.S_IXUSR)
                yield JAVA + name, packed.read(member), executable


def _platform() -> str:
    if sys.platform == "darwin":  # Python may be for both processors there, but Java is for one
        return f"macosx_11_0_{platform.machine()}"
    return re.sub(r"\W", "_", sysconfig.get_platform())


def _metadata(version: str, tag: str, pure: bool) -> Iterator[tuple[str, str]]:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))["project"]
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        f"License: {project['license']['text']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {needed}" for needed in project["dependencies"]),
    ]
    for extra, needs in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += [f'Requires-Dist: {needed}; extra == "{extra}"' for needed in needs]
    yield "METADATA", "\n".join(lines) + "\n"
    root = f"Root-Is-Purelib: {str(pure).lower()}"
    yield "WHEEL", f"Wheel-Version: 1.0\nGenerator: skerry\n{root}\nTag: {tag}\n"
    scripts = "".join(f"{name} = {target}\n" for name, target in project["scripts"].items())
    yield "entry_points.txt", "[console_scripts]\n" + scripts


def _record(entries: list[Entry], own_name: str) -> bytes:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    for name, content, _ in entries:
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
        table.writerow([name, f"sha256={digest.decode()}", len(content)])
    table.writerow([own_name, "", ""])
    return text.getvalue().encode()
