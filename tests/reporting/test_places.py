"""Each reader says where the input states an element."""

import copy
import pickle

import pytest

import schemaxlate
from schemaxlate.common.diagnostics import Place
from tests.ontologies import turtle
from tests.support import shared

TMCL = """%prefix ex <http://example.org/>
%prefix tmcl <http://psi.topicmaps.org/tmcl/>
%include <http://www.isotopicmaps.org/tmcl/templates.ctm>
ex:born isa tmcl:occurrence-type .
ex:Person isa tmcl:topic-type;
  - "Human";
  has-occurrence(ex:born, 0, 1) .
"""
OSL = """<tm-schema>
  <topic>
    <instanceOf><subjectIndicatorRef href="http://example.org/Person"/></instanceOf>
    <occurrence max="1">
      <instanceOf><subjectIndicatorRef href="http://example.org/born"/></instanceOf>
    </occurrence>
  </topic>
</tm-schema>
"""
MAP = """%prefix ex <http://example.org/>
ex:ann isa ex:Person;
  - "Ann";
  ex:born: 1990-01-01 .
ex:knows(ex:one : ex:ann, ex:other : ex:bob)
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"s.ctm": TMCL, "s.osl": OSL, "map.ctm": MAP}.items():
        (tmp_path / name).write_text(text, "utf-8")
    turtle(tmp_path / "a.ttl", ':A a owl:Class .\n:A rdfs:label "Aa" .')
    turtle(tmp_path / "b.ttl", "\n:A rdfs:subClassOf [\n  owl:onProperty :p ;\n  owl:maxCardinality 1 ] .")


def places(result, words):
    found = (each.place for each in result.report.elements if words in f"{each.construct} {each.text}")
    return {f"{place.file}:{place.line}" for place in found}


@pytest.mark.parametrize(
    ("command", "files", "words", "place"),
    [
        ("translate", ["a.ttl", "b.ttl"], "rdfs:label", "a.ttl:3"),
        ("translate", ["a.ttl", "b.ttl"], "at most 1", "b.ttl:4"),
        ("translate", ["s.ctm"], "topic-occurrence-constraint", "s.ctm:7"),
        ("translate", ["s.ctm"], "tmcl:occurrence-type", "s.ctm:4"),
        ("translate", ["s.ctm"], '"Human"', "s.ctm:6"),
        ("translate", ["s.osl"], "at most 1", "s.osl:4"),
        ("convert", ["a.ttl"], "rdfs:label", "a.ttl:3"),
        ("convert", ["map.ctm"], "occurrence", "map.ctm:4"),
        ("convert", ["map.ctm"], "association", "map.ctm:5"),
    ],
)
def test_an_element_is_on_its_line(command, files, words, place):
    result = getattr(schemaxlate, command)(files, trace=True)
    result.text("turtle" if files[0] == "map.ctm" else None)
    assert places(result, words) == {place}


def test_what_a_syntax_cannot_hold_is_on_its_line():
    result = schemaxlate.convert("map.ctm")
    result.text("ltm")  # It has no datatypes.
    assert places(result, "1990") == {"map.ctm:4"}


def test_a_triple_that_is_no_part_of_a_map_is_on_its_line():
    assert places(schemaxlate.convert("a.ttl", style="graph"), "Aa") == {"a.ttl:3"}


def test_an_inferred_constraint_is_where_its_type_is():
    assert places(schemaxlate.infer("map.ctm", trace=True), "topic-type") == {"map.ctm:2"}


def test_a_field_of_ontopoly_is_on_a_line():
    elements = schemaxlate.translate(
        shared("cases/ontopoly/library.xtm"), to="tmcl", trace=True
    ).report.elements
    fields = [each for each in elements if "field" in each.construct]
    assert fields and all(each.place.line for each in fields)


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_a_copy_of_an_element_has_its_place_and_not_its_reader(copied):
    first, *_ = schemaxlate.translate("a.ttl", trace=True).report.elements
    assert copied(first).origin == first.place == Place("a.ttl", 2)
