import json
import os
import subprocess
import sys

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.reporting.reports import format_of
from tests.reporting.samples import (
    AWKWARD,
    CONTROLS,
    EX,
    cast,
    element,
    finding,
    opera,
    saying,
    translation,
    validation,
)
from tests.support import ROOT


def python(code, **environment):
    command = [sys.executable, "-c", f"from tests.reporting.samples import *\n{code}"]
    return subprocess.run(command, cwd=ROOT, env=os.environ | environment, capture_output=True, check=True)


def test_a_translation_as_json():
    document = opera().as_dict()
    assert list(document.items())[:4] == [
        ("format", 1),
        ("kind", "translation"),
        ("target", "tmcl"),
        ("species", None),
    ]
    assert document["summary"] == {
        "statements": 100,
        "exact": 91,
        "residue": 4,
        "carried": 1,
        "approximated": 2,
        "lost": 2,
    }
    assert document["elements"][0] == {
        "subject": EX + "partOf",
        "construct": "owl:TransitiveProperty",
        "text": "partOf is transitive",
        "outcome": "carried",
        "statements": 1,
        "rule": "transitiveproperty-rule",
        "reason": "It has no counterpart.",
        "remedy": "",
    }
    assert [(each["file"], each["line"], each["column"]) for each in document["warnings"]] == [
        ("opera.ttl", 4, 2)
    ]
    assert "classes" not in document


def test_a_validation_as_json_has_every_finding_on_a_line_of_its_own():
    text = cast().text("json")
    document = json.loads(text)
    assert (document["format"], document["kind"], document["valid"]) == (1, "validation", False)
    assert document["types"][0] == {"iri": EX + "Opera", "label": "Opera", "checked": 30, "conforming": 30}
    lines = [line for line in text.splitlines() if '"topic"' in line]
    assert len(lines) == 10_002
    assert json.loads(lines[7].rstrip(",")) == {
        "code": "too-many",
        "severity": "error",
        "topic": EX + "p7",
        "message": "Person 7 has 2 birth dates",
        "constraint": EX + "c1",
        "file": "cast.ctm",
        "line": 7,
        "requirement": "A Person has at most 1 birth date",
        "remedy": "Remove one.",
        "category": "mismatch",
        "cause": None,
        "constraint_file": None,
        "constraint_line": None,
        "fingerprint": "",
        "baselined": False,
    }


@pytest.mark.parametrize("text", [*AWKWARD, CONTROLS], ids=ascii)
def test_json_holds_any_text_unchanged(text):
    for report in saying(text):
        assert json.loads(report.text("json").encode()) == report.as_dict()
        assert report.text("json").replace("\n", "").isprintable()


@pytest.mark.parametrize(
    ("report", "verdict"),
    [
        (translation(), "The input has no statements."),
        (translation(exact=1200), "1,200 statements reached TMCL, with nothing lost or approximated."),
        (translation(exact=1, target="owl", species="dl"), "1 statement reached OWL DL"),
        (
            translation([element("a", "x:y", "a", "approximated")], exact=2, target="turtle"),
            "Of 3 statements, 1 was approximated on the way to Turtle.",
        ),
        (validation(valid=True), "Valid: no errors."),
        (validation([finding(1, "warning")], valid=True), "Valid: no errors and 1 warning."),
        (validation([finding(1), finding(2)]), "Invalid: 2 errors."),
        (validation([finding(1, "unchecked")], valid=None), "Not fully checked: no errors and 1 constraint"),
        (validation([finding(1, "unchecked")], valid=True), "Valid as far as it was checked"),
    ],
)
def test_the_verdict(report, verdict):
    assert verdict in report.text("md")
    assert verdict in report.text("html")


@pytest.mark.parametrize(("name", "format"), [("r.json", "json"), ("r.md", "md"), ("R.HTML", "html")])
def test_the_extension_chooses_the_format(tmp_path, name, format):
    report = saying("東京" + CONTROLS)[0]
    report.write(tmp_path / name)
    assert (tmp_path / name).read_text("utf-8") == report.text(format)


@pytest.mark.parametrize("name", ["report.txt", "html", "-"])
def test_an_unknown_extension_is_refused(name):
    with pytest.raises(SchemaxlateError, match=r"\.html, \.md, \.json, \.sarif, \.xml or \.ttl") as raised:
        format_of(name)
    assert raised.value.diagnostic.code == "unknown-report-format"
    assert raised.value.diagnostic.place.file == name


def test_an_unknown_format_is_refused():
    with pytest.raises(SchemaxlateError, match="'pdf' is not a report format"):
        opera().text("pdf")


def test_json_and_the_terminal_load_no_heavy_library():
    code = """
import sys
from schemaxlate.reporting.terminal import show
opera().text("json"), show(opera())
print(sorted({"jinja2", "rich"} & set(sys.modules)))
"""
    assert python(code).stdout.strip() == b"[]"


def test_the_bytes_depend_on_neither_the_hash_seed_nor_the_locale():
    code = """
import sys
for report in opera(), *saying("東京"):
    for format in "json", "md", "html":
        sys.stdout.buffer.write(report.text(format).encode())
""".replace("東京", r"\u6771\u4eac")
    ascii_locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    assert python(code, PYTHONHASHSEED="1").stdout == python(code, PYTHONHASHSEED="2", **ascii_locale).stdout
