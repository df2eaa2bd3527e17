"""Our files against what Ontopia 5.1.0 made of them. ontopia_files/README.md describes the recordings."""

from pathlib import Path

import pytest
import rdflib
from rdflib.compare import isomorphic

import schemaxlate
from schemaxlate.topicmaps.syntaxes import write_map
from tests.maps import assert_same_map, read_text

FILES = Path(__file__).with_name("ontopia_files")
SAVED = FILES / "saved"
EXTENSIONS = {"ctm": "ctm", "xtm": "xtm", "ltm": "ltm", "jtm-1.0": "jtm"}
KNOWS = "http://example.org/knows"


def text_of(path):
    return (FILES / path).read_text(encoding="utf-8")


def example(name):
    if name == "tokens":
        return read_text(text_of("tokens.ctm"), "ctm")
    return read_text(schemaxlate.convert(FILES / "roles.ttl", schema=FILES / "schema.ttl").text("jtm"), "jtm")


def graph_of(result):
    return rdflib.Graph().parse(data=result.text("turtle"))


@pytest.mark.parametrize("syntax", EXTENSIONS)
@pytest.mark.parametrize("name", ["tokens", "roles"])
def test_we_write_what_was_tried_and_ontopia_held_the_same_map(name, syntax):
    file, original, losses = f"{name}.{EXTENSIONS[syntax]}", example(name), []
    written = write_map(original, syntax, losses)
    assert written == text_of(f"tried/{file}")
    assert not losses or (name == "tokens" and syntax in ("xtm", "ltm"))
    expected = read_text(written) if losses else original
    assert_same_map(read_text(text_of(f"held/{file}.json"), "jtm"), expected, "ignored")


@pytest.mark.parametrize("name", ["roles", "schema"])
def test_ontopia_collapsed_our_roles(name):
    saved = text_of(f"saved/{name}.xtm")
    assert "/object/http:/example.org/knows" in saved
    assert f"/object/{KNOWS}" not in saved


@pytest.mark.parametrize("schema", [FILES / "schema.ttl", SAVED / "schema.xtm"], ids=["ours", "saved"])
def test_a_verdict_does_not_depend_on_what_ontopia_saved(schema, tmp_path):
    for data in (FILES / "tried/roles.ctm", SAVED / "roles.xtm"):
        assert schemaxlate.validate(data, schema=schema).valid
    loop = tmp_path / "loop.ctm"
    loop.write_text(
        """%prefix ex <http://example.org/>
        ex:ann isa ex:Person .
        ex:knows(<https://w3id.org/schemaxlate/subject/http:/example.org/knows> : ex:ann,
                 <https://w3id.org/schemaxlate/object/http:/example.org/knows> : ex:ann)"""
    )
    [finding] = schemaxlate.validate(loop, schema=schema).report.findings
    assert finding.topic == "http://example.org/ann"


def test_saved_data_gives_its_triples_back():
    assert isomorphic(
        graph_of(schemaxlate.convert(SAVED / "roles.xtm")), rdflib.Graph().parse(FILES / "roles.ttl")
    )


def test_a_role_follows_a_property_that_ontopia_respelled():
    properties = set(map(str, graph_of(schemaxlate.convert(SAVED / "paths.xtm")).predicates()))
    assert properties == {"file:/terms/meets", "http://example.org/deep/sees"}


def test_a_saved_schema_gives_its_axioms_back():
    returned = graph_of(schemaxlate.translate(SAVED / "schema.xtm", to="owl"))
    assert set(rdflib.Graph().parse(FILES / "schema.ttl")) == {
        triple for triple in returned if triple[2] != rdflib.OWL.Ontology
    }


@pytest.mark.parametrize("embedded", [KNOWS, "http:/example.org/knows"])
def test_a_query_may_spell_a_saved_role_either_way(embedded):
    subject, object = (f"https://w3id.org/schemaxlate/{end}/{embedded}" for end in ("subject", "object"))
    tolog = f'select $X from i"{KNOWS}"($X : i"{subject}", $Y : i"{object}")?'
    tmql = (
        f"<http://example.org/bob> << players <{object}> << roles <{KNOWS}> >> roles <{subject}> >> players"
    )
    for query in ({"tolog": tolog}, {"tmql": tmql}):
        [[found]] = schemaxlate.query(SAVED / "roles.xtm", **query).rows
        assert str(found) == "http://example.org/ann"


def test_a_backslash_is_never_written_in_three_quotes(tmp_path):
    """Ontopia reads no escape there, so it would keep both backslashes."""
    schema = tmp_path / "schema.ctm"
    schema.write_text(
        r"""%prefix tmcl <http://psi.topicmaps.org/tmcl/>
        ? isa tmcl:denial-constraint; tmcl:validation-expression: "first\nsecond \\d" ."""
    )
    assert r'"first\nsecond \\d"' in schemaxlate.translate(schema, to="tmcl").text("ctm")
