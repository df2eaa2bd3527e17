"""Inputs that are easily mistaken for something else."""

import pytest

import schemaxlate
from tests.validation.tmcl_text import findings_of

TERM = '<<( <urn:a> <urn:b> "c" )>>'


@pytest.mark.parametrize("number", [".5", "-.5", "+.5e1"])
def test_turtle_may_begin_with_a_bare_fraction(tmp_path, number):
    (tmp_path / "data").write_text(f"<s> <p> {number} .")
    assert schemaxlate.query(tmp_path / "data", sparql="SELECT ?p { ?s ?p ?o }").rows == [
        [(tmp_path / "p").as_uri()]
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"<urn:s> <urn:p> {TERM} <urn:g> .",
        f"<urn:s> <urn:p> <<(_:a <urn:b> {TERM})>> _:g .",
        f"<urn:s> <urn:p> {TERM} .\n<urn:s> <urn:q> <urn:o> <urn:g> .",
    ],
)
def test_n_quads_may_have_a_triple_term(tmp_path, text):
    (tmp_path / "data").write_text(text)
    assert schemaxlate.query(tmp_path / "data", sparql="ASK { <urn:s> <urn:p> ?o }").rows == [["true"]]


@pytest.mark.parametrize("name", ["empty.ctm", "empty.ttl"])
def test_an_empty_file_is_warned_of(tmp_path, name):
    (tmp_path / name).write_text("")
    assert [each.code for each in schemaxlate.convert(tmp_path / name).report.warnings] == ["empty-document"]


@pytest.mark.parametrize(
    ("pattern", "is_hinted"), [("^B[0-9]+$", True), ("^B.*", True), ("B1$", True), ("B[$]", False)]
)
def test_a_pattern_with_anchors_gets_a_hint(pattern, is_hinted):
    [finding] = findings_of(f"""code isa tmcl:occurrence-type; matches-regexp("{pattern}") .
        thing isa tmcl:topic-type; has-occurrence(code, 0, *) . it isa thing; code: "B1" .""")
    assert ("Remove the ^ and $" in finding.remedy) == is_hinted


def test_so_does_one_for_identifiers():
    [finding] = findings_of("""thing isa tmcl:topic-type; has-subject-identifier(1, 1, "^http.*$") .
        ex:it isa thing .""")
    assert "Remove the ^ and $" in finding.remedy
