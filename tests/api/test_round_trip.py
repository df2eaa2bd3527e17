"""OWL to TMCL to OWL: the axioms come back as spelled, and follow an edit of the schema."""

import random
import re
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

import pytest
import rdflib
from rdflib import RDF, RDFS, SH

import schemaxlate
from tests.api.test_real_ontologies import CORPUS, IMPORTS, source_graph
from tests.axioms import axioms
from tests.ontologies import SX, turtle
from tests.owl_text import TERMS, count, facets, operator, random_class, restriction, under
from tests.support import shared

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")


@pytest.fixture(autouse=True)
def literals_as_written(monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)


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
    "two definitions": ":A owl:unionOf (:B :C), (:D :C) .",
    "intersection of one": f":A owl:intersectionOf ({restriction(':p', 'owl:someValuesFrom :B')}) .",
    "repeated member": f":A owl:equivalentClass {operator('unionOf', '(:B :B)')} .",
    "some of one individual": under(":p", f"owl:someValuesFrom {operator('oneOf', '(:x)')}"),
    "empty enumeration": f":A rdfs:subClassOf {operator('oneOf', '()')} .",
    "named restriction": ":N a owl:Restriction ; owl:onProperty :p ; owl:allValuesFrom :A .",
    "definition from the right": f"{restriction(':p', 'owl:allValuesFrom :B')} owl:equivalentClass :A .",
    "equivalent expressions": f"{restriction(':p', 'owl:allValuesFrom :B')} owl:equivalentClass"
    f" {restriction(':q', 'owl:hasValue :x')} .",
    "axioms on equivalent classes": ":A owl:equivalentClass :B ; rdfs:subClassOf :C ; owl:disjointWith :D ."
    f" :B rdfs:subClassOf :C . :p rdfs:domain :A . :q rdfs:domain :B ;"
    f" rdfs:range {operator('unionOf', '(:D :B :A)')} ."
    + under(":r", "owl:allValuesFrom :A", ":B")
    + under(":r", count("maxCardinality", 2)),
    "statements on the same individual": ":x owl:sameAs :y ; :p :z ; :d 1 . :y owl:sameAs :w ; :d 1 ; a :A ."
    " :z :q :y .",
    "annotated sameAs": ":x owl:sameAs :y . [] a owl:Axiom ; owl:annotatedSource :x ;"
    ' owl:annotatedProperty owl:sameAs ; owl:annotatedTarget :y ; rdfs:comment "why" .',
    "annotated lists": '[] a owl:AllDisjointClasses ; owl:members (:A :B :C) ; rdfs:comment "why" .'
    ' [] a owl:AllDifferent ; owl:members (:z :y) ; rdfs:comment "so" . :x owl:sameAs :y .',
    "anonymous ontology": '[] a owl:Ontology ; rdfs:comment "no name" .',
    "one-way statements": ":p a owl:SymmetricProperty . :y :p :x ."
    " :q owl:inverseOf :r . :x :q :y . :x :r :z .",
    "disjoint from some": ":A owl:disjointWith :B . :C owl:disjointWith :A . :D rdfs:subClassOf :A ;"
    " owl:disjointWith :B .",
    "a stated supertype that follows": ":A owl:intersectionOf (:B :C) ; rdfs:subClassOf :B .",
    "supertypes and bounds in an intersection": ":A rdfs:subClassOf :D, "
    + operator("intersectionOf", f"({restriction(':p', count('cardinality', 1))} :C)")
    + ".",
    "a looser bound": under(":p", count("minCardinality", 1)) + under(":p", count("minCardinality", 2)),
    "an alternative with bounds": f":p rdfs:domain {operator('unionOf', '(:A :B)')} . :A rdfs:subClassOf :B ."
    + under(":p", count("maxCardinality", 2)),
    "a datatype beside all literals": ":u a rdf:Property ; rdfs:range "
    + operator("unionOf", "(:A rdfs:Literal xsd:anyURI)")
    + ".",
    "a pattern beside a length": ":d rdfs:range "
    + facets("xsd:string", 'xsd:pattern "a.*"', "xsd:maxLength 4")
    + ".",
    "under a named inverse": ":p owl:inverseOf :q . :r rdfs:subPropertyOf [ owl:inverseOf :p ] .",
    "alternatives": "@prefix s: <https://schema.org/> ."
    " :u a rdf:Property ; s:domainIncludes :A, :B ; s:rangeIncludes :C, s:Text .",
}


@pytest.mark.parametrize("name", CONSTRUCTS)
def test_a_construct_comes_back_exactly(name, tmp_path):
    assert there_and_back(tmp_path, CONSTRUCTS[name]) == read(tmp_path, CONSTRUCTS[name])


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


SOME_B = restriction(":p", "owl:someValuesFrom :B")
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
    "a number in a query on an equivalent class": (
        ":A owl:equivalentClass :B ." + under(":p", "owl:hasValue :x", ":B") + at_most(3, ":C"),
        replacing("<= 3 ]", "<= 7 ]"),
        ":A owl:equivalentClass :B ." + under(":p", "owl:hasValue :x", ":B") + at_most(7, ":C"),
    ),
    "a query deleted that had a recipe": (
        f":A owl:equivalentClass {operator('intersectionOf', f'({SOME_B})')} .",
        without_queries,
        "",
    ),
    "an overlap added in an annotated list": (
        '[] a owl:AllDisjointClasses ; owl:members (:A :B) ; rdfs:comment "why" .',
        lambda schema: schema + "\noverlaps(ex:A, ex:B)\n",
        "",
    ),
    "a language in a query": (
        under(":d", 'owl:hasValue "gift"@en'),
        replacing("[eE][nN]", "[nN][oO]"),
        under(":d", 'owl:hasValue "gift"@no'),
    ),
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


@pytest.mark.parametrize(
    "recipe", ["1 2 1", "1 2 <http://example.org/C>", "1 2 99", "1 2", "1.9 2 3", "and/9", "?"]
)
def test_a_recipe_that_would_say_something_else_is_not_followed(recipe, tmp_path):
    def edit(schema):
        edited, found = re.subn(r'(sx:spelled: "[0-9a-f]{8}: )[^"]*', lambda hint: hint[1] + recipe, schema)
        assert found == 1
        return edited

    source = f":A rdfs:subClassOf {operator('intersectionOf', '(:B)')} ."
    assert there_and_back(tmp_path, source, edit) == read(tmp_path, ":A rdfs:subClassOf :B .")


def test_the_format_of_a_recipe_stays(tmp_path):
    """Stored schemas depend on it."""
    digest = sha256(f"http://example.org/A {RDFS.subClassOf}".encode()).hexdigest()[:8]
    hint = f'\nex:A sx:spelled: "{digest}: 1 2 3 3 /2 or/1" @sx:respelled .\n'
    returned = there_and_back(tmp_path, ":A rdfs:subClassOf :B .", lambda schema: schema + hint)
    assert returned == read(tmp_path, f":A rdfs:subClassOf {operator('unionOf', '(:B :B)')} .")


def typed(how, number, datatype):
    return f'owl:{how} "{number}"^^xsd:{datatype}'


USUAL = under(":r", count("maxCardinality", 9), ":D")
BYTE = typed("maxCardinality", 3, "byte")
NUMERALS = {
    "two bounds": under(":p", typed("minCardinality", 2, "int")) + under(":p", BYTE),
    "one bound on two classes": under(":p", BYTE) + under(":p", count("maxCardinality", 3), ":B"),
    "alike but for the number": at_most(4, ":C") + at_most(3, ":C").replace("nonNegativeInteger", "int"),
    "nested": under(":q", "owl:allValuesFrom " + restriction(":p", BYTE)),
    "two in one axiom": ":A owl:equivalentClass "
    + operator("unionOf", f"({restriction(':p', BYTE)} {restriction(':p', count('maxCardinality', 2))})")
    + " .",
    "in a general axiom": under(":q", "owl:minCardinality 1", restriction(":p", BYTE)),
    "on an equivalent class": ":A owl:equivalentClass :B ." + under(":p", BYTE, ":B"),
    "on a restriction with an IRI": f":N a owl:Restriction ; owl:onProperty :p ; {BYTE} .",
    "in a class of an individual": f":x a {restriction(':p', BYTE)} .",
    "as a string": under(":p", 'owl:cardinality "2"'),
}


@pytest.mark.parametrize("usual", [USUAL, USUAL.replace("nonNegativeInteger", "integer")])
@pytest.mark.parametrize("name", NUMERALS)
def test_each_cardinality_keeps_its_datatype(name, usual, tmp_path):
    assert there_and_back(tmp_path, NUMERALS[name] + usual) == read(tmp_path, NUMERALS[name] + usual)


@pytest.mark.parametrize("others", [USUAL, ""], ids=["hint", "habit"])
@pytest.mark.parametrize(("number", "datatype"), [(7, "byte"), (300, "nonNegativeInteger")])
def test_an_edited_bound_keeps_its_datatype_if_it_fits(number, datatype, others, tmp_path):
    returned = there_and_back(tmp_path, under(":d", BYTE) + others, replacing(", 0, 3)", f", 0, {number})"))
    assert returned == read(tmp_path, under(":d", typed("maxCardinality", number, datatype)) + others)


def test_a_species_gets_the_datatype_that_it_demands(tmp_path):
    source = turtle(tmp_path / "source.ttl", TERMS + under(":p", BYTE) + USUAL)
    schemaxlate.translate(source).write(tmp_path / "schema.ctm")
    graph = schemaxlate.translate(tmp_path / "schema.ctm", species="dl").graph()
    assert {n.datatype for n in graph.objects(None, rdflib.OWL.maxCardinality)} == {
        rdflib.XSD.nonNegativeInteger
    }


def test_the_format_of_a_hint_for_a_datatype_stays(tmp_path):
    """Stored schemas depend on it."""
    words = f"/3 http://example.org/A {RDFS.subClassOf} max http://example.org/p {SX}anything"
    outline = sha256(words.encode()).hexdigest()[:8]
    digest = sha256(f"{outline} 0 0".encode()).hexdigest()[:8]
    hint = f'\nex:A sx:spelled: "{digest}: <{rdflib.XSD.byte}>" @sx:numeral .\n'
    source = under(":p", count("maxCardinality", 3))
    assert there_and_back(tmp_path, source, lambda schema: schema + hint) == read(tmp_path, under(":p", BYTE))


def assert_round_trip(path, schema, imports=()):
    source = rdflib.Graph()
    for name in [path.name, *imports]:
        source += source_graph(path.with_name(name))
    schemaxlate.translate(path).write(schema)
    result = schemaxlate.translate(schema)
    assert result.report.summary["lost"] == result.report.summary["approximated"] == 0
    expected, returned = axioms(source), axioms(result.graph())
    if (None, RDF.type, SH.NodeShape) in source:
        expected = {each for each in expected if not is_of_shapes(each)}
        returned = {each for each in returned if not is_of_shapes(each)}
        # What was said of an inner shape comes back on a blank node of its own.
        returned -= {each for each in returned - expected if type(each) is frozenset}
    assert returned == expected


def is_of_shapes(axiom):
    """Shapes come back in meaning, and not as spelled."""
    if type(axiom) is frozenset:
        return any(p.startswith(str(SH)) for p, _ in axiom)
    _, p, o = axiom
    return p.startswith(str(SH)) or p in (RDF.first, RDF.rest) or (p, o) in SHAPE_TYPES


SHAPE_TYPES = [(RDF.type, SH.NodeShape), (RDF.type, SH.PropertyShape)]

# schema.org is the slowest, and is there in two syntaxes.
ONTOLOGIES = [path for path in CORPUS if not path.endswith("schemaorg-30.0.jsonld")]


@pytest.mark.parametrize("path", ONTOLOGIES, ids=lambda path: Path(path).name)
def test_an_ontology_of_the_corpus_comes_back(path, tmp_path):
    assert_round_trip(shared(path), tmp_path / "schema.ctm", IMPORTS.get(Path(path).name, ()))


@pytest.mark.large
@pytest.mark.parametrize(
    "name",
    ["versions/gist-v13.0.0", "versions/gist-v14.0.0", "conformance/brick-1.2", "conformance/brick-1.4"],
)
def test_a_large_ontology_of_the_corpus_comes_back(name, tmp_path):
    assert_round_trip(shared(f"corpus/{name}.ttl"), tmp_path / "schema.ctm")


def test_an_ontology_comes_back_through_xtm(tmp_path):
    assert_round_trip(shared("corpus/ontologies/pizza.owl"), tmp_path / "schema.xtm")


@pytest.mark.parametrize(
    ("path", "imports"),
    [("owlready2/ontos/dc.owl", []), ("pyshacl/assets/dash.ttl", ["shacl.ttl"])],
)
@pytest.mark.large
def test_an_ontology_that_a_library_ships_comes_back(path, imports, tmp_path):
    package, _, inside = path.partition("/")
    assert_round_trip(Path(find_spec(package).origin).parent / inside, tmp_path / "schema.ctm", imports)
