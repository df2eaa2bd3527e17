"""Every command reads the types of a map, and the origin of a schema, in the same way."""

import pytest
from rdflib import RDFS, URIRef

import schemaxlate
from tests.ontologies import EX, ctm, turtle

HEAD = """
%prefix xtm <http://www.topicmaps.org/xtm/1.0/core.xtm#>
%prefix tmcl <http://psi.topicmaps.org/tmcl/>
%prefix tmdm <http://psi.topicmaps.org/iso13250/model/>
%include <http://www.isotopicmaps.org/tmcl/templates.ctm>
"""
TYPES = """
ex:A isa tmcl:topic-type . ex:B isa tmcl:topic-type; has-occurrence(ex:size, 1, 1) .
ex:size isa tmcl:occurrence-type .
"""


@pytest.mark.parametrize(
    ("association", "is_subtyping"),
    [
        ("tmdm:supertype-subtype(tmdm:subtype : ex:A, tmdm:supertype : ex:B)", True),
        ("xtm:superclass-subclass(xtm:subclass : ex:A, xtm:superclass : ex:B)", True),
        ("tmdm:supertype-subtype(xtm:subclass : ex:A, tmdm:supertype : ex:B)", True),
        ("ex:formerly(tmdm:subtype : ex:A, tmdm:supertype : ex:B)", False),
    ],
)
@pytest.mark.parametrize(
    "typing", ["ex:x isa ex:A .", "xtm:class-instance(xtm:instance : ex:x, xtm:class : ex:A)"]
)
def test_all_commands_agree_on_subtyping_and_typing(association, is_subtyping, typing, tmp_path):
    schema = ctm(tmp_path / "schema.ctm", f"{HEAD}{TYPES}{association}")
    data = ctm(tmp_path / "data.ctm", f"{HEAD}{association}\n{typing}")
    triple = (URIRef(EX + "A"), RDFS.subClassOf, URIRef(EX + "B"))
    findings = schemaxlate.validate(data, schema=schema).report.findings
    answers = {
        "translate": triple in schemaxlate.translate(schema).graph(),
        "convert": triple in schemaxlate.convert(data).graph(),
        "infer": triple in schemaxlate.infer(data, to="owl").graph(),
        "validate": any(each.topic == EX + "x" and "size" in each.message for each in findings),
        "tolog": schemaxlate.query(data, tolog=f'instance-of($X, i"{EX}B")?').rows == [[EX + "x"]],
        "tmql": schemaxlate.query(data, tmql=f"%pragma taxonometry tm:transitive\n<{EX}B> >> instances").rows
        == [[EX + "x"]],
    }
    assert answers == dict.fromkeys(answers, is_subtyping)


@pytest.mark.parametrize(
    ("more", "origin"),
    [
        ("", "topic-maps"),
        ("rtm:maps-to isa tmcl:occurrence-type .", "topic-maps"),
        ("ex:size rtm:maps-to: rtm:occurrence .", "rdf"),
        (
            "ex:size rtm:maps-to: rtm:occurrence; sx:spelled: sx:from-topic-maps .",
            "topic-maps",
        ),
    ],
)
def test_only_a_record_of_the_mapping_makes_a_schema_one_from_rdf(more, origin, tmp_path):
    schema = ctm(tmp_path / "schema.ctm", HEAD + TYPES + more)
    assert f"origin(sx:{origin})" in schemaxlate.translate(schema, to="hub").text()


@pytest.mark.parametrize("more", ["", "rtm:maps-to isa tmcl:occurrence-type ."])
def test_a_declaration_does_not_change_how_data_is_read(more, tmp_path):
    """TMCL counts one role where a resource is tied to itself. Only under an ontology is that let pass."""
    constraints = """
        ex:Person isa tmcl:topic-type; plays-role(ex:peer, ex:knows, 0, *) .
        ex:peer isa tmcl:role-type . ex:knows isa tmcl:association-type; has-role(ex:peer, 2, 2) .
    """
    data = turtle(tmp_path / "data.ttl", ":ann a :Person; :knows :ann .")
    assert (
        schemaxlate.validate(data, schema=ctm(tmp_path / "schema.ctm", HEAD + constraints + more)).valid
        is False
    )
