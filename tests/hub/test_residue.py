"""An axiom that became a query passes the data that fits it, and finds just the topics that do not."""

import re
from itertools import pairwise

import pytest

import schemaxlate
from schemaxlate.query import tmql
from tests.engines.test_tmql4j import queries
from tests.maps import read_file
from tests.ontologies import EX, ctm, tie, translate
from tests.owl_text import restriction, under

TERMS = """
:A a owl:Class . :B a owl:Class . :C a owl:Class . :D a owl:Class .
:p a owl:ObjectProperty . :q a owl:ObjectProperty . :v a owl:DatatypeProperty . :w a owl:DatatypeProperty .
"""
X = "ex:x isa ex:A . "
XY, XZ, YX = tie("x", "p", "y"), tie("x", "p", "z"), tie("y", "p", "x")
Y_IS_B, Z_IS_B = "ex:y isa ex:B . ", "ex:z isa ex:B . "


def limited(datatype, facet, limit):
    facets = f"owl:withRestrictions ( [ {facet} {limit} ] )"
    return under(":v", f"owl:allValuesFrom [ a rdfs:Datatype ; owl:onDatatype {datatype} ; {facets} ]")


def valued(*values, topic="x", prop="ex:v"):
    return f"ex:{topic} isa ex:A" + "".join(f"; {prop}: {value}" for value in values) + " . "


def violators(folder, ontology, *maps):
    """For each map, the topics that a query finds. Nothing else may be wrong with it."""
    translate(folder, TERMS + ontology).write(folder / "schema.ctm")
    found = []
    for data in maps:
        report = schemaxlate.validate(ctm(folder / "data.ctm", data), schema=folder / "schema.ctm").report
        errors = [finding for finding in report.findings if finding.severity != "warning"]
        assert [finding.message for finding in errors if finding.code != "denied"] == []
        assert report.valid is (not errors)
        found.append("".join(sorted({finding.topic.removeprefix(EX) for finding in errors})))
    return found


# The axiom, data that fits it, and data in which x alone breaks it.
AXIOMS = {
    "some": (under(":p", "owl:someValuesFrom :B"), X + Y_IS_B + XY + XZ, X + Y_IS_B + XZ + YX),
    "all": (under(":p", "owl:allValuesFrom :B"), X + Y_IS_B + XY, X + Y_IS_B + XY + XZ),
    "all of none": (under(":p", "owl:allValuesFrom :B"), X, X + XY),
    "value": (under(":p", "owl:hasValue :y"), X + XY + XZ, X + XZ),
    "self": (under(":p", "owl:hasSelf true"), X + tie("x", "p", "x"), X + XY + YX),
    "at least": (
        under(":p", "owl:minQualifiedCardinality 2 ; owl:onClass :B"),
        X + Y_IS_B + Z_IS_B + XY + XZ,
        X + Y_IS_B + XY + XZ,
    ),
    "at most": (
        under(":p", "owl:maxQualifiedCardinality 1 ; owl:onClass :B"),
        X + Y_IS_B + XY + XZ,
        X + Y_IS_B + Z_IS_B + XY + XZ,
    ),
    "exactly, too few": (
        under(":p", "owl:qualifiedCardinality 1 ; owl:onClass :B"),
        X + Y_IS_B + XY,
        X + XY,
    ),
    "exactly, too many": (
        under(":p", "owl:qualifiedCardinality 1 ; owl:onClass :B"),
        X + Y_IS_B + XY + XZ,
        X + Y_IS_B + Z_IS_B + XY + XZ,
    ),
    "inverse": (under("[ owl:inverseOf :p ]", "owl:someValuesFrom :B"), X + Y_IS_B + YX, X + Y_IS_B + XY),
    "subproperty": (
        under(":p", "owl:someValuesFrom :B") + ":q rdfs:subPropertyOf :p .",
        X + Y_IS_B + tie("x", "q", "y"),
        X + tie("x", "q", "y"),
    ),
    "subclass": (
        under(":p", "owl:someValuesFrom :B") + ":C rdfs:subClassOf :A . :D rdfs:subClassOf :B .",
        "ex:x isa ex:C . ex:y isa ex:D . " + XY,
        "ex:x isa ex:C . " + XY,
    ),
    "union": (":A rdfs:subClassOf [ owl:unionOf ( :B :C ) ] .", X + "ex:x isa ex:C .", X + "ex:x isa ex:D ."),
    "disjoint union": (":A owl:disjointUnionOf ( :B :C ) .", "ex:x isa ex:B .", X),
    "complement": (
        under(":p", "owl:allValuesFrom [ owl:complementOf :B ]"),
        X + Y_IS_B + XZ,
        X + Y_IS_B + XY,
    ),
    "intersection": (
        under(":p", "owl:someValuesFrom [ owl:intersectionOf ( :B :C ) ]"),
        X + Y_IS_B + "ex:y isa ex:C . " + XY,
        X + Y_IS_B + "ex:z isa ex:C . " + XY + XZ,
    ),
    "enumeration": (":A owl:oneOf ( :y :z ) .", "ex:y isa ex:A .", X),
    "nothing": (":A rdfs:subClassOf owl:Nothing .", Y_IS_B, X),
    "general axiom": (
        under(":q", "owl:someValuesFrom :B", subject=restriction(":p", "owl:someValuesFrom :B")),
        Y_IS_B + XY + tie("x", "q", "y"),
        Y_IS_B + XY,
    ),
    "disjoint expression": (
        f":A owl:disjointWith {restriction(':p', 'owl:someValuesFrom :B')} .",
        X + XY,
        X + Y_IS_B + XY,
    ),
    "two domains": (":p rdfs:domain :A , :B .", X + "ex:x isa ex:B . " + XY, X + XY),
    "irreflexive": (":p a owl:IrreflexiveProperty .", XY + YX, tie("x", "p", "x")),
    "reflexive": (":p a owl:ReflexiveProperty .", X + tie("x", "p", "x"), X),
    "disjoint properties": (
        ":p owl:propertyDisjointWith :q .",
        XY + tie("x", "q", "z"),
        XY + tie("x", "q", "y"),
    ),
    "negative assertion": (
        "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :x ; owl:assertionProperty :p ;"
        " owl:targetIndividual :y .",
        XZ + YX,
        XY,
    ),
    "number": (
        under(":v", "owl:hasValue 40"),
        valued('"040"^^xsd:int'),
        valued('"40"', '"40"^^xsd:double'),
    ),
    "truth": (under(":v", "owl:hasValue true"), valued('"1"^^xsd:boolean'), valued('"true"', 1)),
    "text": (under(":v", 'owl:hasValue "40"'), valued('"40"'), valued(40, '"40" @lang:no')),
    "disjoint values": (
        ":v owl:propertyDisjointWith :w .",
        valued(1) + valued('"1"', prop="ex:w"),
        valued(1) + valued('"01"^^xsd:int', prop="ex:w"),
    ),
    "minInclusive": (limited("xsd:integer", "xsd:minInclusive", 18), valued(18), valued(17, 18)),
    "minExclusive": (limited("xsd:decimal", "xsd:minExclusive", 0), valued(0.5), valued(0.0)),
    "maxInclusive": (limited("xsd:integer", "xsd:maxInclusive", 9), valued(9), valued(10)),
    "bound on a fraction": (limited("xsd:integer", "xsd:maxInclusive", 9), valued(8.0), valued(8.5)),
    "bound on text": (limited("xsd:integer", "xsd:maxInclusive", 9), valued(8), valued('"8"')),
    "text in a language": (
        under(":v", 'owl:hasValue "hei"@no'),
        valued('"hei" @lang:NO'),
        valued('"hei" @lang:fi', '"hei"', '"hi" @lang:no'),
    ),
    "text in no language": (
        under(":v", 'owl:hasValue "40"'),
        valued('"40"^^xsd:token'),
        valued('"40" @lang:no', 40),
    ),
    "any literal": (
        f":A rdfs:subClassOf [ owl:unionOf ( :B {restriction(':v', 'owl:someValuesFrom rdfs:Literal')} ) ] .",
        valued(40),
        X,
    ),
}

# The same for values, after the function of ours that the query needs.
VALUES = {
    "literal": (
        "literal",
        under(":v", 'owl:hasValue "2000-01-01"^^xsd:date'),
        valued("2000-01-01"),
        valued('"2000-01-01"'),
    ),
    "tagged": (
        "tagged",
        under(":v", 'owl:hasValue "2^3"@no'),
        valued('"2^3" @lang:no'),
        valued('"2^3" @lang:fi', '"2^3"'),
    ),
    "datatype": ("datatype", under(":v", "owl:someValuesFrom xsd:byte"), valued(40), valued(400, '"40"')),
    "bound on a byte": ("facet", limited("xsd:byte", "xsd:minInclusive", 18), valued(18), valued(180)),
    "date": (
        "facet",
        limited("xsd:date", "xsd:maxExclusive", '"2000-01-01"^^xsd:date'),
        valued("1999-12-31"),
        valued("2000-01-01"),
    ),
    "length": ("facet", limited("xsd:string", "xsd:length", 2), valued('"æø"'), valued('"abc"')),
    "minLength": ("facet", limited("xsd:string", "xsd:minLength", 2), valued('"ab"'), valued('"a"')),
    "maxLength": ("facet", limited("xsd:string", "xsd:maxLength", 2), valued('"ab"'), valued('"abc"')),
    "pattern": ("facet", limited("xsd:string", "xsd:pattern", r'"\\d+"'), valued('"12"'), valued('"12a"')),
    "langRange": (
        "facet",
        limited("rdf:PlainLiteral", "rdf:langRange", '"en"'),
        valued('"hi" @lang:en-gb'),
        valued('"hei" @lang:no'),
    ),
    "urn": (
        "topic",
        "<urn:x:p> a owl:ObjectProperty . " + under("<urn:x:p>", "owl:someValuesFrom <urn:x:B>"),
        X + "ex:y isa <urn:x:B> . " + tie("x", "urn:x:p", "y"),
        X + Y_IS_B + tie("x", "urn:x:p", "y"),
    ),
}


@pytest.mark.parametrize(("axiom", "fits", "breaks"), AXIOMS.values(), ids=AXIOMS)
def test_an_axiom_in_the_plain_subset(axiom, fits, breaks, tmp_path):
    assert violators(tmp_path, axiom, fits, breaks) == ["", "x"]
    assert not re.search(r"sx:\w+ \(", (tmp_path / "schema.ctm").read_text())


@pytest.mark.parametrize(("function", "axiom", "fits", "breaks"), VALUES.values(), ids=VALUES)
def test_an_axiom_that_needs_our_functions(function, axiom, fits, breaks, tmp_path):
    assert violators(tmp_path, axiom, fits, breaks) == ["", "x"]
    assert f"sx:{function} (" in (tmp_path / "schema.ctm").read_text()


def test_the_report_says_that_our_functions_need_our_validator(tmp_path):
    def says_so(axiom):
        return "schemaxlate validate" in translate(tmp_path, TERMS + axiom).report.text("json")

    assert [
        says_so(under(":v", "owl:someValuesFrom xsd:byte")),
        says_so(under(":p", "owl:hasValue :y")),
    ] == [
        True,
        False,
    ]


def tower(levels):
    """A hierarchy under :A that branches at each level."""
    names = [":A", *(f":L{level}" for level in range(levels))]
    return " ".join(
        f"{lower} rdfs:subClassOf {upper} . {lower}x rdfs:subClassOf {upper} ."
        for upper, lower in pairwise(names)
    )


@pytest.mark.parametrize(
    ("ontology", "in_tmql4j"),
    [
        (under(":v", "owl:hasValue 40"), True),
        (under(":v", "owl:someValuesFrom xsd:byte"), False),
        (under(":v", r'owl:hasValue "say \"no\""'), False),
        (under(":p", "owl:hasValue :y") + tower(20), True),
        (under(":p", "owl:hasValue :y") + tower(21), False),
    ],
    ids=["number", "datatype", "quote", "deep", "too deep"],
)
def test_the_report_names_the_engines(ontology, in_tmql4j, tmp_path):
    report = translate(tmp_path, TERMS + ontology).report
    [element] = [each for each in report.as_dict()["elements"] if each["outcome"] == "residue"]
    assert ("tmql4j" in element["engines"]["tmql"]) is in_tmql4j
    assert ("The TMQL runs in schemaxlate and tmql4j." in report.text("md")) is in_tmql4j


def test_a_query_passes_over_a_class_that_is_an_instance(tmp_path):
    schema = tmp_path / "schema.ctm"
    translate(tmp_path, TERMS + under(":p", "owl:hasValue :y") + ":B a :A . :x a :A .").write(schema)
    topic_map = read_file(schema)
    [found] = tmql.Evaluator(topic_map).run(map(tmql.parse, queries(topic_map)))
    assert [topic.identifier for topic in found] == [EX + "x"]


def test_bounds_on_a_number_of_one_datatype_need_no_function(tmp_path):
    axiom = ":v rdfs:range xsd:integer . " + limited("xsd:integer", "xsd:minInclusive", -5)
    assert violators(tmp_path, axiom, valued(-5, 100), valued(-6)) == ["", "x"]
    assert "sx:facet (" not in (tmp_path / "schema.ctm").read_text()


def test_asymmetry_finds_both_ends(tmp_path):
    assert violators(tmp_path, ":p a owl:AsymmetricProperty .", XY + XZ, XY + YX) == ["", "xy"]


def test_a_key_is_shared_only_by_instances_that_agree_on_every_part(tmp_path):
    x, y = valued(1) + XZ, valued('"01"^^xsd:int', topic="y")
    outsider = "ex:y isa ex:B; ex:v: 1 . "
    yz = tie("y", "p", "z")
    found = violators(tmp_path, ":A owl:hasKey ( :v :p ) .", x + y + YX, x + outsider + yz, x + y + yz)
    assert found == ["", "", "xy"]
    assert "sx:holders (" in (tmp_path / "schema.ctm").read_text()


def test_different_individuals_may_not_merge(tmp_path):
    assert violators(tmp_path, ":x owl:differentFrom :y .", X + Y_IS_B, "ex:x ex:y .") == ["", "x"]


def test_nesting_200_deep(tmp_path):
    expression = ":B"
    for _ in range(200):
        expression = restriction(":p", f"owl:someValuesFrom {expression}")
    nodes = ["x", *(f"n{number}" for number in range(200))]
    chain = X + "".join(tie(nodes[number], "p", nodes[number + 1]) for number in range(200))
    ends = [chain + f"ex:{node} isa ex:B ." for node in ("n199", "n198")]
    assert violators(tmp_path, f":A rdfs:subClassOf {expression} .", *ends) == ["", "x"]


@pytest.mark.parametrize("has_range", [True, False])
@pytest.mark.parametrize(
    "text",
    ["", r"\"", r"a \"\"\" b", r"back\\slash\\", r"two\nlines", r"cr\r\ttab", "# ] ) MINUS %prefix", "ø 🥐"],
)
def test_awkward_text_stays_text(text, has_range, tmp_path):
    axiom = under(":v", f'owl:hasValue "{text}"') + f':A rdfs:label "{text}" .'
    axiom += ":v rdfs:range xsd:string ." * has_range
    assert violators(tmp_path, axiom, valued(f'"{text}"'), valued(f'"{text}!"')) == ["", "x"]


@pytest.mark.parametrize(
    "iri", ["urn:x:B", f"{EX}b.c", f"{EX}æ(1)", f"{EX}b?c=d&e#f", "mailto:b@example.org"]
)
def test_awkward_iris_stay_themselves(iri, tmp_path):
    axiom = under(":p", f"owl:someValuesFrom <{iri}>")
    assert violators(tmp_path, axiom, X + XY + f"ex:y isa <{iri}> .", X + XY + Y_IS_B) == ["", "x"]
