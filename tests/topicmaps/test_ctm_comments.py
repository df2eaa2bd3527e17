"""What makes CTM easy to maintain: labels beside opaque identifiers, and associations under their topic."""

import pytest
import rdflib

import schemaxlate
from schemaxlate.topicmaps.syntaxes import write_map
from schemaxlate.topicmaps.syntaxes.ctm.comments import LabelComments
from schemaxlate.topicmaps.syntaxes.ctm.spelling import string
from tests.maps import assert_same_map, read_text

PREFIXES = "%prefix ex <http://example.org/> %prefix lang <http://psi.ontopia.net/rfc-3066/>\n"
TURTLE = "@prefix ex: <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
AWKWARD = ["(open", ")# x .", *(f"a{end}x isa y ." for end in "\n\r\f\x85\u2028"), '"""', "\\", "{0}"]


def lines_of(ctm):
    return write_map(read_text(PREFIXES + ctm, "ctm"), "ctm", []).splitlines()


def schema_with(label):
    graph = rdflib.Graph().parse(data=TURTLE + "ex:C_1 rdfs:subClassOf ex:C_2 .")
    graph.add((rdflib.URIRef("http://example.org/C_2"), rdflib.RDFS.label, rdflib.Literal(label)))
    return schemaxlate.translate(graph).text("ctm")


def test_a_line_ends_in_the_labels_of_its_opaque_identifiers():
    lines = lines_of(
        """ex:P1 - "part of" . ex:Q2 - "hjul" @lang:da; - "wheel" @lang:en; - ex:alias : "disc" @lang:en .
        ex:car - "Automobile"; ex:note : "ex:Q2" . ex:room4 - "Room 4" .
        ex:P1(ex:a : ex:Q2, ex:b : ex:car, ex:c : ex:room4)"""
    )
    assert "ex:P1(ex:a : ex:Q2, ex:b : ex:car, ex:c : ex:room4)  # part of | wheel" in lines
    assert '    ex:note : "ex:Q2" .' in lines


def test_a_string_names_no_topic_and_an_iri_holds_no_string():
    comments, quoted = LabelComments(), '<urn:"a"1>'
    comments.note("ex:P1", "urn:P1", [("part", False, ())])
    assert comments.added_to('ex:P2: "x" .') == 'ex:P2: "x" .'
    comments.note("ex:P2", "urn:P2", [("whole", False, ())])
    comments.note(quoted, quoted[1:-1], [("odd", False, ())])
    labels = {'ex:P2: "x" .': "whole", 'ex:P2: "ex:P1" .': "whole", '- "a" @ex:P1': "part", quoted: "odd"}
    for line, label in labels.items():
        assert comments.added_to(line) == f"{line}  # {label}"


def test_a_schema_has_labels_too():
    assert "  ako ex:C_2 .  # continuant" in schema_with("continuant").splitlines()


@pytest.mark.parametrize("label", AWKWARD)
def test_a_label_stays_in_its_comment(label):
    original = read_text(
        f"{PREFIXES} ex:Q1 - {string('z' + label)} . ex:Q2 - {string(label)}; isa ex:Q1 .", "ctm"
    )
    written = write_map(original, "ctm", [])
    assert "  # " in written
    assert_same_map(read_text(written), original)
    assert len(read_text(schema_with(label)).topics) == len(read_text(schema_with("plain")).topics)


def test_a_long_label_is_not_repeated_whole():
    lines = lines_of(f'ex:Q1 - "{"x" * 5000}" . ex:a isa ex:Q1 .')
    assert f"ex:a isa ex:Q1 .  # {'x' * 60}..." in lines


def test_an_association_stands_under_the_subject_of_its_triple():
    graph = rdflib.Graph().parse(data=TURTLE + "ex:a a ex:T . ex:b a ex:T; ex:p ex:a . ex:c ex:p ex:b .")
    paragraphs = schemaxlate.convert(graph).text("ctm").strip().split("\n\n")[-3:]
    openings = [[line.partition("(")[0] for line in each.splitlines()] for each in paragraphs]
    assert openings == [["ex:a isa ex:T ."], ["ex:b isa ex:T .", "ex:p"], ["ex:p"]]
    assert "ex:c" in paragraphs[2]
