"""The natural style, from RDF."""

import pytest

import schemaxlate
from tests.data.to_map_examples import assert_converts, write
from tests.ontologies import EXAMPLES
from tests.support import shared, shared_files

SALES = """%include <http://www.isotopicmaps.org/tmcl/templates.ctm>
ex:Person isa tmcl:topic-type; has-name(tmdm:topic-name, 1, 1); plays-role(ex:retiree, ex:retired, 0, 1);
  plays-role(ex:buyer, ex:sale, 0, *); plays-role(ex:seller, ex:sale, 0, *);
  plays-role(ex:agent, ex:sale, 0, *).
ex:retired isa tmcl:association-type; has-role(ex:retiree, 1, 1).
ex:sale isa tmcl:association-type;
  has-role(ex:buyer, 1, 1); has-role(ex:seller, 1, 1); has-role(ex:agent, 1, 1).
ex:retiree isa tmcl:role-type. ex:buyer isa tmcl:role-type.
ex:seller isa tmcl:role-type. ex:agent isa tmcl:role-type.
tmr:name-property(tmr:type : ex:Person, tmr:property : foaf:name)
"""


def assert_comes_back(path, folder):
    there = schemaxlate.convert(path)
    there.write(folder / "there.xtm")
    assert there.report.summary["exact"] == there.report.summary["statements"]
    assert schemaxlate.convert(folder / "there.xtm").text("ntriples") == there.text("ntriples")


def test_the_values_decide(tmp_path):
    assert_converts(
        tmp_path,
        ':ann rdfs:label "Ann"@en ; foaf:homepage :page ; :likes :rye, "tea", "07"^^xsd:int .',
        """ex:ann - "Ann" @lang:en; foaf:homepage: ex:page; ex:likes: "tea"; ex:likes: "07"^^xsd:int .
           lang:en isa sx:language . ex:likes(sub:likes : ex:ann, obj:likes : ex:rye)""",
    )


def test_inverses_fold_only_by_a_schema(tmp_path):
    data = ":eve :child :ann . :ann :parent :eve ."
    child = "ex:child(sub:child : ex:eve, obj:child : ex:ann) "
    assert_converts(tmp_path, data, child + "ex:parent(sub:parent : ex:ann, obj:parent : ex:eve)")
    assert_converts(tmp_path, data, child, schema=write(tmp_path, "s.ttl", ":child owl:inverseOf :parent ."))


def test_a_topic_maps_schema_gives_back_its_own_forms(tmp_path):
    assert_converts(
        tmp_path,
        """:ann foaf:name "Ann" ; :retired true .
           [] a :sale ; :buyer :ann ; :seller :bob ; :agent :eve ; rdftm:scope :monday .
           [] a rdf:Statement ; rdf:subject :ann ; rdf:predicate foaf:name ; rdf:object "Ann" ;
              rdftm:variant "ann" ; rdftm:variant-scope tmdm:sort .""",
        """ex:ann - "Ann" ("ann" @tmdm:sort) . ex:retired(ex:retiree : ex:ann)
           ex:sale(ex:buyer : ex:ann, ex:seller : ex:bob, ex:agent : ex:eve) @ex:monday""",
        schema=write(tmp_path, "schema.ctm", SALES),
    )


@pytest.mark.parametrize(
    "turtle",
    [
        ':a :p "http://x/"^^xsd:anyURI, :b .',
        ':a foaf:homepage "http://x/"^^xsd:anyURI, <http://x/>, [], "text" .',
        ':a foaf:homepage "http://x/"^^xsd:anyURI .',
        ':a :p "cv.pdf"^^xsd:anyURI, ""^^xsd:anyURI, "cv.pdf" ; rdfs:label "cv.pdf"^^xsd:anyURI .',
        ':a rdfs:label :b, 7, "7", "7"@en-gb ; rdfs:comment :c ; rdfs:isDefinedBy :d, "e" ; foaf:knows "f" .',
        ':a owl:sameAs :b ; a owl:Thing, [], "class" ; rdfs:subClassOf :a, :c, [] .',
        ":a :p :b . :b :q :a . :p owl:inverseOf :q ; a owl:SymmetricProperty .",
        ":a :p (1 (2) :a), :a .",
        "<#_b0> :p [ :q <#_> ] .",
        ":n a rdf:Statement ; rdf:subject :a ; rdf:predicate :p ; rdf:object :b .",
        ':a :p :b . [] a rdf:Statement ; rdf:subject :a ; rdf:predicate :p ; rdf:object :b ; :by "me" .',
        """:a :p 1 . :m a rdf:Statement ; rdf:subject :a ; rdf:predicate :p ; rdf:object 1 .
                     :n a rdf:Statement ; rdf:subject :a ; rdf:predicate :p ; rdf:object 1 .""",
    ],
)
def test_the_same_graph_comes_back(turtle, tmp_path):
    assert_comes_back(write(tmp_path, "data.ttl", turtle), tmp_path)


@pytest.mark.parametrize("case", shared_files("corpus/data/*"))
def test_real_data_comes_back(case, tmp_path):
    assert_comes_back(shared(case), tmp_path)


@pytest.mark.parametrize(("day", "valid"), [("monday", True), ("friday", False)])
def test_an_ontology_and_its_translation_give_one_map(day, valid, tmp_path):
    ontology, schema, data = EXAMPLES / "bakery.ttl", tmp_path / "bakery.ctm", EXAMPLES / f"{day}.ttl"
    schemaxlate.translate(ontology).write(schema)
    for infer_types in (False, True):
        one, other = (
            schemaxlate.convert(data, schema=s, infer_types=infer_types) for s in (ontology, schema)
        )
        assert one.text("cxtm") == other.text("cxtm")
    schemaxlate.convert(data, schema=schema).write(tmp_path / "data.ctm")
    assert schemaxlate.validate(tmp_path / "data.ctm", schema=schema).valid is valid


def test_the_order_of_triples_does_not_matter(tmp_path):
    triples = [':b :p "2" .', ':a :p "1" .', ":a :q _:x .", "_:x a :C .", ':a :p "0" .']
    texts = {
        schemaxlate.convert(write(tmp_path, "data.ttl", " ".join(order))).text("xtm")
        for order in (triples, triples[::-1])
    }
    assert len(texts) == 1


def test_what_a_syntax_cannot_hold_is_charged_to_its_triple(tmp_path):
    result = schemaxlate.convert(write(tmp_path, "data.ttl", r':a :p "bell\u0007", "plain" .'))
    result.text("xtm")
    [element] = result.report.elements
    assert (element.subject, element.rule, element.statements) == ("http://example.org/a", "xtm-writer", 1)
    assert result.report.summary["exact"] == 1


def test_imports_of_data_are_not_followed(tmp_path):
    write(tmp_path, "other.ttl", ":x :y :z .")
    result = schemaxlate.convert(write(tmp_path, "data.ttl", "<> owl:imports <other.ttl> ."))
    assert result.report.summary["statements"] == 1
