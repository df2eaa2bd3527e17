"""Which command writes which format of report."""

import pytest

import schemaxlate
from schemaxlate.common.diagnostics import SchemaxlateError
from tests.ontologies import EXAMPLES, run

BAKERY, FRIDAY = EXAMPLES / "bakery.ttl", EXAMPLES / "friday.ttl"


def test_validate_writes_each_format_for_invalid_data_whatever_the_hash_seed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = schemaxlate.validate(FRIDAY, schema=BAKERY).report
    formats = ("sarif", "xml", "ttl")
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        done = run(
            "validate", FRIDAY, "--schema", BAKERY, *(f"--report=r.{each}" for each in formats), cwd=tmp_path
        )
        assert done.returncode == 1, done.stderr
        for format in formats:
            assert (tmp_path / f"r.{format}").read_text("utf-8") == report.text(format)


@pytest.mark.parametrize(("command", "file"), [("translate", BAKERY), ("convert", FRIDAY), ("infer", FRIDAY)])
def test_the_other_commands_write_sarif(tmp_path, command, file):
    assert run(command, file, "-o", "out.ctm", "--report", "r.sarif", cwd=tmp_path).returncode == 0
    assert '"version": "2.1.0"' in (tmp_path / "r.sarif").read_text("utf-8")


@pytest.mark.parametrize(
    ("command", "report"), [("translate", "r.xml"), ("convert", "r.ttl"), ("infer", "r.XML")]
)
def test_a_format_for_findings_is_refused_before_any_input_is_opened(tmp_path, command, report):
    done = run(command, "absent.ttl", "-o", "out.ctm", "--report", report, cwd=tmp_path)
    assert done.returncode == 2
    assert done.stderr.decode().endswith("End it in .html, .md, .json or .sarif. [unknown-report-format]\n")


def test_python_refuses_it_too_and_writes_nothing(tmp_path):
    report = schemaxlate.translate(BAKERY).report
    with pytest.raises(SchemaxlateError, match=r"cannot be written as \.ttl"):
        report.write(tmp_path / "r.ttl")
    with pytest.raises(SchemaxlateError, match="Use html, md, json or sarif"):
        report.text("xml")
    assert list(tmp_path.iterdir()) == []
