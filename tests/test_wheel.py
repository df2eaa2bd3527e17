"""The wheel holds all that the command needs, away from the checkout."""

import os
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import distributions

import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement

import schemaxlate
from tests.ontologies import EXAMPLES, run
from tests.support import ROOT

USE = """import schemaxlate
from schemaxlate import query

result = schemaxlate.translate("bakery.ttl", to="owl")
reveal_type(result.text())
reveal_type(schemaxlate.validate("monday.ttl").valid)
reveal_type(schemaxlate.query("monday.ttl", tolog="").rows)  # Also the name of a package.
reveal_type(query("monday.ttl", tolog="").text("csv"))
schemaxlate.translate("bakery.ttl", too="owl")
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The folder that the wheel is unpacked in."""
    folder = tmp_path_factory.mktemp("installed")
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder)
    return folder


def test_the_wheel_works_outside_the_checkout(installed):
    for folder in ("rules", "reports"):
        assert _files(installed / "schemaxlate/bundled" / folder) == _files(ROOT / folder) != set()

    # The working folder comes first on the path of `python -c`.
    where = "from schemaxlate.common.bundled import bundled; print(bundled('rules'))"
    assert subprocess.check_output([sys.executable, "-c", where], cwd=installed, text=True).startswith(
        str(installed.resolve())
    )
    bakery = EXAMPLES / "bakery.ttl"
    done = run("translate", bakery, "-o", "bakery.ctm", "--report", "bakery.html", cwd=installed)
    assert done.returncode == 0, done.stderr.decode()
    expected = schemaxlate.translate(bakery)
    assert (installed / "bakery.ctm").read_text("utf-8") == expected.text()
    assert (installed / "bakery.html").read_text("utf-8") == expected.report.text("html")
    assert (
        run("validate", EXAMPLES / "night.ctm", EXAMPLES / "observatory.ctm", cwd=installed).returncode == 0
    )


def test_the_command_has_the_version_of_the_wheel(installed):
    (distribution,) = distributions(path=[str(installed)])
    assert distribution.entry_points["schemaxlate"].value == "schemaxlate.cli.process:run"
    assert run("--version", cwd=installed).stdout.decode().split()[-1] == distribution.version


@pytest.mark.large
def test_a_users_mypy_sees_our_types(installed, tmp_path):
    assert (installed / "schemaxlate/py.typed").exists()
    (tmp_path / "use.py").write_text(USE)
    checked = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "use.py"],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(installed)},
        capture_output=True,
        text=True,
    )
    told = checked.stdout.replace("builtins.", "")
    assert re.findall(r'Revealed type is "(.*)"', told) == [
        "str",
        "bool | None",
        "list[list[str | None]]",
        "str",
    ], told
    assert re.findall(r"(\S+) error: .* \[(.*)\]", told) == [("use.py:9:", "call-arg")]


@pytest.mark.parametrize(
    ("library", "unfit", "why"),
    [
        ("pyoxigraph", "0.5.4", "it refuses JSON-LD 1.1"),
        ("lxml", "6.1.2", "it reads local files through parameter entities"),
        ("elementpath", "4.6", "`diff` crashes with it"),
    ],
)
def test_an_unfit_version_of_a_library_is_ruled_out(library, unfit, why):
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    [requirement] = [each for each in map(Requirement, declared) if each.name == library]
    assert unfit not in requirement.specifier, why


def _files(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}
