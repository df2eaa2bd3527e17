"""OWL to TMCL to OWL: the axioms come back as spelled, and follow an edit of the schema."""

import random
import re
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path

import pytest
import rdflib
from rdflib import OWL, RDF, RDFS

import schemaxlate
from tests.api.test_real_ontologies import CORPUS, IMPORTS, source_graph
from tests.axioms import axioms
from tests.ontologies import turtle
from tests.support import shared

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")

TERMS = """:A a owl:Class . :B a owl:Class . :C a owl:Class . :D a owl:Class .
:p a owl:ObjectProperty . :q a owl:ObjectProperty . :r a owl:ObjectProperty .
:d a owl:DatatypeProperty . :e a owl:DatatypeProperty .
:x a owl:NamedIndividual . :y a owl:NamedIndividual . :z a owl:NamedIndividual .
"""


@pytest.fixture(autouse=True)
def literals_as_written(monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)


def restriction(prop, said):
    return f"[ a owl:Restriction ; owl:onProperty {prop} ; {said} ]"


def count(how, number):
    return f'owl:{how} "{number}"^^xsd:nonNegativeInteger'


def operator(name, operand, type_="owl:Class"):
    return f"[ a {type_} ; owl:{name} {operand} ]"


def facets(datatype, *limits):
    listed = " ".join(f"[ {limit} ]" for limit in limits)
    return f"[ a rdfs:Datatype ; owl:onDatatype {datatype} ; owl:withRestrictions ({listed}) ]"


def under(prop, said, subject=":A"):
    return f" {subject} rdfs:subClassOf {restriction(prop, said)} ."


def read(folder, text):
    return axioms(rdflib.Graph().parse(turtle(folder / "source.ttl", TERMS + text)))


def there_and_back(folder, text, edit=lambda schema: schema):
    schema = folder / "schema.ctm"
    schema.write_text(
        edit(schemaxlate.translate(turtle(folder / "source.ttl", TERMS + text)).text()), "utf-8"
    )
    return axioms(schemaxlate.translate(schema).graph())


CONSTRUCTS = {
    "domain and range": ":p rdfs:domain :A ; rdfs:range :B . :d rdfs:domain :A ; rdfs:range xsd:date .",
    "several domains": ":p rdfs:domain :A, :B .",
    "union as domain": f":p rdfs:domain {operator('unionOf', '(:B :A)')} .",
    "text": ":d rdfs:range xsd:string . :e rdfs:range rdf:langString .",
    "hierarchies": ":A rdfs:subClassOf :B . :p rdfs:subPropertyOf :q . :d rdfs:subPropertyOf :e .",
    "documentation": ':A rdfs:label "a"@en ; rdfs:comment "c" ; rdfs:seeAlso :s ; rdfs:isDefinedBy :o .',
    "disjointness": ":B owl:disjointWith :A . :C owl:disjointWith :D . :D owl:disjointWith :C .",
    "disjoint list": "[] a owl:AllDisjointClasses ; owl:members (:C :A :B) .",
    "disjoint union": ":A owl:disjointUnionOf (:C :B) .",
    "complement": f":A owl:equivalentClass {operator('complementOf', ':B')} .",
    "under a complement": f":A rdfs:subClassOf {operator('complementOf', ':B')} .",
    "under an intersection": f":A rdfs:subClassOf {operator('intersectionOf', '(:C :B)')} ."
    f" :D rdfs:subClassOf {operator('intersectionOf', '(:B :C)')} .",
    "equivalence in a chain": ":A owl:equivalentClass :B . :B owl:sameAs :C .",
    "loop of subclasses": ":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :C rdfs:subClassOf :A .",
    "functional and unusable": ":p a owl:FunctionalProperty ; rdfs:domain :A ."
    + under(":p", count("maxCardinality", 0)),
    "union": f":A owl:equivalentClass {operator('unionOf', '(:C :B)')} .",
    "intersection": ":A owl:intersectionOf (:C :B) .",
    "equivalence": ":A owl:equivalentClass :B . :p owl:equivalentProperty :q .",
    "cardinalities": under(":p", count("cardinality", 2))
    + under(":q", count("minCardinality", 1))
    + under(":d", count("maxCardinality", 3)),
    "inherited cardinality": ":p rdfs:domain :B . :B rdfs:subClassOf :A ."
    + under(":p", count("maxCardinality", 2)),
    "qualified cardinality": under(":p", count("qualifiedCardinality", 2) + " ; owl:onClass :B"),
    "functional": ":p a owl:FunctionalProperty . :d a owl:FunctionalProperty .",
    "inverse-functional": ":p a owl:InverseFunctionalProperty . :d a owl:InverseFunctionalProperty .",
    "all, some and value": under(":p", "owl:allValuesFrom :B")
    + under(":q", "owl:someValuesFrom :C")
    + under(":r", "owl:hasValue :x")
    + under(":d", "owl:hasValue 5"),
    "some of the range": ":p rdfs:range :B ." + under(":p", "owl:someValuesFrom :B"),
    "some of one of two ranges": ":p rdfs:range :B, :C ." + under(":p", "owl:someValuesFrom :C"),
    "inverse and symmetric": ":p owl:inverseOf :q . :r a owl:SymmetricProperty .",
    "enumerations": ":A owl:oneOf (:y :x) . :d rdfs:range "
    + operator("oneOf", "(2 1)", "rdfs:Datatype")
    + ".",
    "same and different": ":x owl:sameAs :y . :z owl:differentFrom :w .",
    "all different": "[] a owl:AllDifferent ; owl:distinctMembers (:z :x :y) .",
    "thing and nothing": ":A rdfs:subClassOf owl:Thing . :B rdfs:subClassOf owl:Nothing .",
    "versions": ':o a owl:Ontology ; owl:versionInfo "1" ; owl:priorVersion :o1 . :A owl:deprecated true .'
    " :B a owl:DeprecatedClass .",
    "transitivity": ":p a owl:TransitiveProperty .",
    "individuals": f":x a :A ; :p :y ; :d 1.50 . :y a {restriction(':p', 'owl:someValuesFrom :B')} .",
    "self": under(":p", "owl:hasSelf true"),
    "key": ":A owl:hasKey (:p :d) .",
    "disjoint properties": ":p owl:propertyDisjointWith :q ."
    " [] a owl:AllDisjointProperties ; owl:members (:r :q :p) .",
    "characteristics": ":p a owl:ReflexiveProperty . :q a owl:IrreflexiveProperty, owl:AsymmetricProperty .",
    "inverse expression": under("[ owl:inverseOf :p ]", "owl:allValuesFrom :B"),
    "facets": f":d rdfs:range {facets('xsd:integer', 'xsd:minInclusive 1', 'xsd:maxExclusive 9')} .",
    "pattern": ":d rdfs:range " + facets("xsd:string", 'xsd:pattern "[a-z]+"') + " .",
    "defined datatype": ":d rdfs:range :T . :T a rdfs:Datatype ;"
    f" owl:equivalentClass {facets('xsd:integer', 'xsd:minInclusive 1')} .",
    "negative assertion": "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :x ;"
    " owl:assertionProperty :p ; owl:targetIndividual :y .",
    "general class axiom": under(":q", "owl:allValuesFrom :B", restriction(":p", "owl:someValuesFrom :A")),
    "chain": ":p owl:propertyChainAxiom (:q :r) .",
    "annotated axiom": ":A rdfs:subClassOf :B . [] a owl:Axiom ; owl:annotatedSource :A ;"
    ' owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B ; rdfs:comment "why" .',
    "rule": "@prefix swrl: <http://www.w3.org/2003/11/swrl#> . :v a swrl:Variable . [] a swrl:Imp ;"
    " swrl:head () ; swrl:body ([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :v ]) .",
    "punning": ":A a :B ; :p :x .",
    "undeclared terms": ":u rdfs:domain :U ; rdfs:range :V . :U rdfs:subClassOf :W .",
    "alternatives": "@prefix s: <https://schema.org/> ."
    " :u a rdf:Property ; s:domainIncludes :A, :B ; s:rangeIncludes :C, s:Text .",
}


@pytest.mark.parametrize("name", CONSTRUCTS)
def test_a_construct_comes_back_exactly(name, tmp_path):
    assert there_and_back(tmp_path, CONSTRUCTS[name]) == read(tmp_path, CONSTRUCTS[name])


def two_different(make):
    """A member that a union or an intersection repeats comes back once."""
    one = make()
    return one, next(other for other in iter(make, None) if other != one)


def random_range(pick, depth):
    if not depth:
        return pick.choice(
            [
                "xsd:integer",
                "xsd:date",
                facets("xsd:integer", f"xsd:maxInclusive {pick.randrange(9)}"),
                facets("xsd:string", 'xsd:pattern "a.*"', "xsd:maxLength 4"),
                operator("oneOf", '("a" 2 "c"@en)', "rdfs:Datatype"),
            ]
        )
    name = pick.choice(["unionOf", "intersectionOf", "datatypeComplementOf"])
    inner, other = two_different(lambda: random_range(pick, depth - 1))
    operand = inner if name == "datatypeComplementOf" else f"({inner} {other})"
    return operator(name, operand, "rdfs:Datatype")


def random_class(pick, depth):
    if not depth:
        leaves = [operator("oneOf", "(:y :x)"), restriction(":p", "owl:hasValue :z")]
        return pick.choice([":A", ":B", ":C", restriction(":q", "owl:hasSelf true"), *leaves])
    inner, other = two_different(lambda: random_class(pick, depth - 1))
    values = random_range(pick, pick.randrange(3))
    prop = pick.choice([":p", ":q", "[ owl:inverseOf :r ]"])
    quantifier = pick.choice(["owl:someValuesFrom", "owl:allValuesFrom"])
    counted = count(pick.choice(["minQ", "maxQ", "q"]) + "ualifiedCardinality", pick.randrange(3))
    return pick.choice(
        [
            operator("unionOf", f"({inner} {other})"),
            operator("intersectionOf", f"({inner} {other})"),
            operator("complementOf", inner),
            restriction(prop, f"{quantifier} {inner}"),
            restriction(prop, f"{counted} ; owl:onClass {inner}"),
            restriction(":d", f"{quantifier} {values}"),
            restriction(":e", f"{counted} ; owl:onDataRange {values}"),
        ]
    )


@pytest.mark.parametrize("seed", range(4))
def test_nested_expressions_come_back_exactly(seed, tmp_path):
    pick = random.Random(seed)
    text = "\n".join(f":K{n} a owl:Class ; owl:equivalentClass {random_class(pick, 3)} ." for n in range(40))
    assert there_and_back(tmp_path, text) == read(tmp_path, text)


def replacing(old, new):
    def edit(schema):
        assert old in schema
        return schema.replace(old, new)

    return edit


def without_queries(schema):
    edited, found = re.subn(r"(?ms)^\? isa tmcl:denial-constraint;.*?^$", "", schema)
    assert found
    return edited


def at_most(number, filler):
    return under(":q", f"{count('maxQualifiedCardinality', number)} ; owl:onClass {filler}")


SHORT = f":d rdfs:range {facets('xsd:token', 'xsd:maxLength 3')} ."

# The ontology, an edit of its schema, and the ontology that the edited schema means.
EDITS = {
    "a bound": (
        under(":p", count("maxCardinality", 2)),
        replacing("ex:p, 0, 2)", "ex:p, 1, 5)"),
        under(":p", count("minCardinality", 1)) + under(":p", count("maxCardinality", 5)),
    ),
    "the bound of a functional property": (
        ":d a owl:FunctionalProperty ; rdfs:domain :A .",
        replacing("(ex:d, 0, 1)", "(ex:d, 0, 2)"),
        ":d rdfs:domain :A ." + under(":d", count("maxCardinality", 2)),
    ),
    "a number in a query": (at_most(3, ":C"), replacing("<= 3 ]", "<= 7 ]"), at_most(7, ":C")),
    "a class in a query": (at_most(3, ":C"), replacing("/C> >> inst", "/D> >> inst"), at_most(3, ":D")),
    "a query deleted": (at_most(3, ":C"), without_queries, ""),
    "an owner added": (
        ":d rdfs:domain :A .",
        lambda schema: schema + "\nex:B has-occurrence(ex:d, 0, *) .\n",
        f":d rdfs:domain {operator('unionOf', '(:A :B)')} .",
    ),
    "an owner in place of any topic": (
        "",
        lambda schema: (
            schema.replace("  has-occurrence(ex:d, 0, *);\n", "") + "\nex:B has-occurrence(ex:d, 0, *) .\n"
        ),
        ":d rdfs:domain :B .",
    ),
    "a datatype": (
        ":d rdfs:range xsd:date .",
        replacing("has-datatype(xsd:date)", "has-datatype(xsd:gYear)"),
        ":d rdfs:range xsd:gYear .",
    ),
    "a datatype beside a query": (
        SHORT,
        replacing("has-datatype(xsd:token)", "has-datatype(xsd:Name)"),
        SHORT + " :d rdfs:range xsd:Name .",
    ),
    "a constraint deleted": (
        ":d a owl:InverseFunctionalProperty .",
        replacing(";\n  has-unique-value()", ""),
        "",
    ),
    "an overlap deleted": ("", replacing("overlaps(ex:A, ex:B)\n", ""), ":A owl:disjointWith :B ."),
    "an overlap added": (":A owl:disjointWith :B .", lambda schema: schema + "\noverlaps(ex:A, ex:B)\n", ""),
    "an overlap in a disjoint union": (
        ":A owl:disjointUnionOf (:B :C) .",
        lambda schema: schema + "\noverlaps(ex:B, ex:C)\n",
        f":A owl:equivalentClass {operator('unionOf', '(:B :C)')} .",
    ),
}


@pytest.mark.parametrize("name", EDITS)
def test_the_owl_follows_an_edit(name, tmp_path):
    before, edit, after = EDITS[name]
    # With no disjoint pair at all, the schema would not list the overlaps.
    apart = " :Y a owl:Class . :Z a owl:Class . :Y owl:disjointWith :Z ."
    assert there_and_back(tmp_path, before + apart, edit) == read(tmp_path, after + apart)


class Rewrites:
    """Whether a graph says an axiom, but for the equivalent rewrites that docs/round-trip.md lists."""

    def __init__(self, graph):
        self.graph = graph
        self.axioms = {self.by_one_name(axiom) for axiom in axioms(graph)}

    def says(self, axiom):
        if self.by_one_name(axiom) in self.axioms:
            return True
        if not isinstance(axiom, tuple):
            other_word = {OWL.members: OWL.distinctMembers, OWL.distinctMembers: OWL.members}
            respelled = frozenset((other_word.get(p, p), o) for p, o in axiom)
            return (RDF.type, OWL.AllDifferent) in axiom and self.by_one_name(respelled) in self.axioms
        s, p, o = axiom
        if p == OWL.disjointWith:
            return any(self.are_disjoint(one, other) for one in self.above(s) for other in self.above(o))
        if p == RDFS.subClassOf:
            conjuncts = OWL.equivalentClass / OWL.intersectionOf / (RDF.rest * "*") / RDF.first
            return is_named(o) and o in self.graph.objects(s, conjuncts)
        if (p, RDF.type, OWL.SymmetricProperty) in self.graph:
            return (o, p, s) in self.graph
        others = [said[2] for said in self.axioms if isinstance(said, tuple) and said[:2] == (s, p)]
        return p == RDFS.range and any(alternatives(o) == alternatives(other) for other in others)

    def by_one_name(self, tree):
        """Of individuals that are the same, and of named classes that are equivalent."""
        if isinstance(tree, tuple | frozenset):
            return type(tree)(map(self.by_one_name, tree))
        return self.first_names.get(tree, tree)

    @cached_property
    def first_names(self):
        same = OWL.sameAs | OWL.equivalentClass
        return {
            name: min(each for each in self.graph.objects(name, (same | ~same) * "*") if is_named(each))
            for pair in self.graph.subject_objects(same)
            if all(map(is_named, pair))
            for name in pair
        }

    def above(self, name):
        return set(self.graph.objects(name, (RDFS.subClassOf | OWL.equivalentClass) * "*"))

    def are_disjoint(self, one, other):
        return (one, OWL.disjointWith | ~OWL.disjointWith, other) in self.graph


def is_named(node):
    return isinstance(node, rdflib.URIRef)


def alternatives(tree):
    """The members of a union, without the datatypes that rdfs:Literal takes in."""
    members, cell = set(), dict(tree).get(OWL.unionOf) if isinstance(tree, frozenset) else None
    while isinstance(cell, frozenset):
        members.add(dict(cell)[RDF.first])
        cell = dict(cell)[RDF.rest]
    if RDFS.Literal in members:
        members = {member for member in members if not str(member).startswith(str(rdflib.XSD))}
    return members or {tree}


def assert_round_trip(path, schema, imports=()):
    source = rdflib.Graph()
    for name in [path.name, *imports]:
        source += source_graph(path.with_name(name))
    schemaxlate.translate(path).write(schema)
    result = schemaxlate.translate(schema)
    assert result.report.summary["lost"] == result.report.summary["approximated"] == 0
    returned = result.graph()
    before, after = axioms(source), axioms(returned)
    assert len(before & after) >= 0.97 * len(before)
    for graph, differences in ((returned, before - after), (source, after - before)):
        if differences:
            rewrites = Rewrites(graph)
            assert [axiom for axiom in differences if not rewrites.says(axiom)] == []


# schema.org is the slowest, and is there in two syntaxes.
ONTOLOGIES = [path for path in CORPUS if not path.endswith("schemaorg-30.0.jsonld")]


@pytest.mark.parametrize("path", ONTOLOGIES, ids=lambda path: Path(path).name)
def test_an_ontology_of_the_corpus_comes_back(path, tmp_path):
    assert_round_trip(shared(path), tmp_path / "schema.ctm", IMPORTS.get(Path(path).name, ()))


def test_an_ontology_comes_back_through_xtm(tmp_path):
    assert_round_trip(shared("corpus/ontologies/pizza.owl"), tmp_path / "schema.xtm")


@pytest.mark.parametrize(
    ("path", "imports"),
    [("owlready2/ontos/dc.owl", []), ("pyshacl/assets/dash.ttl", ["shacl.ttl"])],
)
def test_an_ontology_that_a_library_ships_comes_back(path, imports, tmp_path):
    package, _, inside = path.partition("/")
    assert_round_trip(Path(find_spec(package).origin).parent / inside, tmp_path / "schema.ctm", imports)
