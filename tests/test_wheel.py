"""The wheel holds all that the command needs, away from the checkout."""

import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

import schemaxlate
from tests.ontologies import EXAMPLES, run
from tests.support import ROOT


def test_the_wheel_works_outside_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path)
    for folder in ("rules", "reports"):
        installed = tmp_path / "schemaxlate/bundled" / folder
        assert _files(installed) == _files(ROOT / folder) != set()

    # The working folder comes first on the path of `python -c`.
    where = "from schemaxlate.common.bundled import bundled; print(bundled('rules'))"
    assert subprocess.check_output([sys.executable, "-c", where], cwd=tmp_path, text=True).startswith(
        str(tmp_path.resolve())
    )
    bakery = EXAMPLES / "bakery.ttl"
    done = run("translate", bakery, "-o", "bakery.ctm", "--report", "bakery.html", cwd=tmp_path)
    assert done.returncode == 0, done.stderr.decode()
    expected = schemaxlate.translate(bakery)
    assert (tmp_path / "bakery.ctm").read_text("utf-8") == expected.text()
    assert (tmp_path / "bakery.html").read_text("utf-8") == expected.report.text("html")
    assert run("validate", EXAMPLES / "night.ctm", EXAMPLES / "observatory.ctm", cwd=tmp_path).returncode == 0


def _files(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}
