"""Random shapes keep their verdict in TMCL, back in SHACL, and in OWL. The verdict is pySHACL's."""

import os
import re
from io import StringIO
from random import Random

import pyshacl
import pytest
import rdflib
from rdflib.namespace import OWL, RDF, SH

import schemaxlate
from tests.verdicts.random_shapes import CLASSES, LITERALS, PREFIXES, random_data, random_shapes

SEEDS = range(int(os.environ.get("VERDICT_SEEDS", 8)))
AXIOMS = [
    ":q rdfs:subPropertyOf :p .",
    ":r owl:inverseOf :q .",
    ":A owl:equivalentClass :C .",
    ":C rdfs:subClassOf :A .",
    ":p rdfs:domain :A .",
    ":A rdfs:subClassOf [ a owl:Restriction; owl:onProperty :p; owl:maxCardinality 2 ] .",
    ":B rdfs:subClassOf [ a owl:Restriction; owl:onProperty :q; owl:minCardinality 1 ] .",
]
OF_RESOURCES = ["sh:class :A", "sh:nodeKind sh:BlankNodeOrIRI", "sh:in ( :a :b :c )", "sh:hasValue :a"]
OF_LITERALS = ["sh:nodeKind sh:Literal", "sh:datatype xsd:integer", "sh:datatype xsd:string"]
COUNTS = ["sh:minCount 1", "sh:minCount 2", "sh:maxCount 0", "sh:maxCount 1", "sh:minCount 1; sh:maxCount 2"]


def counting_shapes(random):
    """Of the common kind, which bounds can say."""
    pick, paths = random.choice, [":p", ":q", "[ sh:inversePath :p ]"]
    return "".join(
        f"\n[] sh:targetClass {pick(CLASSES)}; sh:property [ sh:path {pick(paths)};"
        f" {pick(COUNTS)}; {pick([*OF_RESOURCES[:2], *OF_LITERALS, ''])} ] ."
        for _ in range(random.randint(1, 3))
    )


def some_shapes(random):
    """Few enough that some data passes."""
    lines = random_shapes(random).removeprefix(PREFIXES).splitlines()
    kept = random.randint(0, 2)
    return PREFIXES + "\n".join(lines[:kept]) + (counting_shapes(random) if kept < 2 else "")


def some_data(random):
    """Four sets, of which the small ones often pass."""
    for share in (1, 1, 0.5, 0.2):
        lines = random_data(random).removeprefix(PREFIXES).splitlines()
        yield PREFIXES + "\n".join([":e a :C .", *(line for line in lines if random.random() < share)])


def graph(text):
    return rdflib.Graph().parse(data=text, format="turtle")


def by_pyshacl(data, shapes):
    """The focus nodes of violations. Blank nodes all count as one."""
    report = pyshacl.validate(graph(data), shacl_graph=graph(shapes))[1]
    results = [
        each
        for each in report.objects(None, SH.result)
        if report.value(each, SH.resultSeverity) == SH.Violation
    ]
    nodes = [report.value(each, SH.focusNode) for each in results]
    return {str(node) if isinstance(node, rdflib.URIRef) else None for node in nodes}


def faulted(validation):
    errors = [each for each in validation.report.findings if each.severity == "error"]
    return {each.topic if (each.topic or "").startswith("http://example.org/") else None for each in errors}


def agree(ours, theirs, shapes):
    """A query faults the outer focus node, the subject of a bad object, and no topic for an absent target."""
    is_elsewhere = re.search(r"targetObjectsOf|targetNode|sh:path.*sh:property", shapes)
    return bool(ours) == bool(theirs) if is_elsewhere else ours == theirs


def losses(*results):
    return {
        each.rule
        for result in results
        for each in result.report.elements
        if each.outcome in ("lost", "approximated")
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_shapes_alone_through_tmcl(seed, tmp_path):
    random = Random(seed)
    shapes = some_shapes(random)
    there = schemaxlate.translate(StringIO(shapes))
    tmcl = there.write(tmp_path / "schema.ctm")
    back = schemaxlate.translate(tmcl, to="shacl")
    validator = schemaxlate.Validator(tmcl)
    assert losses(back) == set()
    assert losses(there) <= {"shape-with-mixed-severities"}
    for data in some_data(random) if not losses(there) else ():
        expected = by_pyshacl(data, shapes)
        assert agree(by_pyshacl(data, back.text()), expected, shapes), shapes + back.text() + data
        converted = schemaxlate.convert(StringIO(data), schema=tmcl)
        assert losses(converted) == set()
        found = faulted(validator.validate(converted.write(tmp_path / "data.xtm"), open=True))
        assert agree(found, expected, shapes), shapes + data


def axioms_of(result):
    """Each triple, but for those of shapes, with its blank nodes as one."""
    whole = graph(result.text())
    shapes = {s for s, p, o in whole if p.startswith(SH) or o.startswith(SH)}
    within = {triple for shape in shapes for triple in whole.cbd(shape)}
    return sorted(
        tuple("" if isinstance(node, rdflib.BNode) else node.n3() for node in triple)
        for triple in set(whole) - within
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_shapes_beside_an_ontology(seed, tmp_path):
    random = Random(seed)
    ontology = f"{PREFIXES} @prefix owl: <{OWL}> . <http://example.org/> a owl:Ontology .\n" + "\n".join(
        [
            *(f"{each} a owl:Class ." for each in CLASSES),
            *(f"{each} a rdf:Property ." for each in (":p", ":q", ":r", ":m", ":n")),
            *random.sample(AXIOMS, 2),
        ]
    )
    both = ontology + some_shapes(random)
    there = schemaxlate.translate(StringIO(both))
    tmcl = there.write(tmp_path / "schema.ctm")
    plain = schemaxlate.translate(StringIO(ontology)).write(tmp_path / "plain.ctm")
    back = schemaxlate.translate(tmcl, to="owl")
    assert axioms_of(back) == axioms_of(schemaxlate.translate(plain, to="owl")), both
    source, translated, again = map(schemaxlate.Validator, (StringIO(both), tmcl, StringIO(back.text())))
    for data in some_data(random) if "shape-with-mixed-severities" not in losses(there) else ():
        expected = faulted(source.validate(StringIO(data)))
        assert agree(faulted(again.validate(StringIO(data))), expected, both), both + data
        converted = schemaxlate.convert(StringIO(data), schema=tmcl)
        if not losses(there, converted):
            found = faulted(translated.validate(converted.write(tmp_path / "data.xtm")))
            assert agree(found, expected, both), both + data


def owl_like_shapes(random):
    """The values of :p and :q are resources, and those of :m are literals."""
    pick = random.choice

    def node(depth):
        if not depth:
            return f"[ {pick(OF_RESOURCES)} ]"
        one, other, path = (
            node(depth - 1),
            node(random.randrange(depth)),
            pick([":p", ":q", "[sh:inversePath :p]"]),
        )
        qualified = f"sh:qualifiedValueShape {one}; sh:qualified{pick(['Min', 'Max'])}Count 1"
        of_resources = pick([*COUNTS, *OF_RESOURCES, f"sh:node {one}", qualified])
        return pick(
            [
                f"[ sh:not {one} ]",
                f"[ sh:{pick(['and', 'or', 'xone'])} ( {one} {other} ) ]",
                f"[ sh:property [ sh:path :m; sh:nodeKind sh:Literal; {pick(COUNTS)} ] ]",
                *[f"[ sh:property [ sh:path {path}; sh:nodeKind sh:BlankNodeOrIRI; {of_resources} ] ]"] * 3,
            ]
        )

    target = pick(["Class :A", "Class :B", "SubjectsOf :q", "ObjectsOf :q", "Node :e"])
    kind = ":T sh:targetClass :C; sh:property [ sh:path :q; sh:nodeKind sh:BlankNodeOrIRI ]"
    return f"{PREFIXES} {kind} . :S sh:target{target}; sh:node {node(pick([1, 2, 3]))} ."


@pytest.mark.parametrize("seed", SEEDS)
def test_shapes_alone_as_owl(seed, tmp_path):
    random = Random(seed)
    shapes = owl_like_shapes(random)
    owl = schemaxlate.translate(StringIO(shapes), to="owl")
    assert losses(owl) <= {"shape-as-subclass"}, shapes
    assert (None, RDF.type, OWL.Ontology) in graph(owl.text())
    assert any(re.match("The output is OWL (2 DL|DL|Lite)", note) for note in owl.report.notes), shapes
    validator = schemaxlate.Validator(owl.write(tmp_path / "ontology.ttl"))
    for mixed in some_data(random) if not losses(owl) else ():
        data = "\n".join(
            line for line in mixed.splitlines() if ":m " in line or line[:-2].split(" ")[-1] not in LITERALS
        )
        found = faulted(validator.validate(StringIO(data), open=True))
        assert agree(found, by_pyshacl(data, shapes), shapes), shapes + owl.text() + data
