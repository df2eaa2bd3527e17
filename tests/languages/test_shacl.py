"""pySHACL judges the shapes, and data against them."""

import random
import re

import pyoxigraph as ox
import pyshacl
import pytest
from rdflib import RDF, SH, Graph, URIRef

import schemaxlate
from schemaxlate.common.datatypes import compile_regexp
from schemaxlate.common.datatypes.anchoring import anchored
from schemaxlate.common.terms import Literal
from schemaxlate.engine.bundle import prefixes
from schemaxlate.hub import lineage
from tests.ontologies import EXAMPLES
from tests.support import shared

PREFIXES = {**prefixes(), "ex": "http://example.org/"}
TURTLE = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in {**PREFIXES, "": PREFIXES["ex"]}.items())
CTM = "".join(f"%prefix {name} <{iri}>\n" for name, iri in PREFIXES.items())
CTM += """%include <http://www.isotopicmaps.org/tmcl/templates.ctm>
ex:A isa tmcl:topic-type . ex:B isa tmcl:topic-type . ex:Sub isa tmcl:topic-type; ako ex:A .
ex:v isa tmcl:occurrence-type . ex:r isa tmcl:role-type . ex:s isa tmcl:role-type .
"""
VALUE = "ex:A has-occurrence(ex:v, 0, *) . ex:v "
LINK = """ex:part isa tmcl:role-type .
ex:part-of isa tmcl:association-type; has-role(ex:part, 1, 1); has-role(ex:s, 1, 1) .
ex:A plays-role(ex:part, ex:part-of, 0, *) . ex:B plays-role(ex:s, ex:part-of, 0, 1) .
"""

# The schema, data that fits it, and data that does not.
FROM_TMCL = {
    "minimum, on a subclass": ("ex:A has-occurrence(ex:v, 1, 2) .", ":x a :Sub; :v 1 .", ":x a :Sub ."),
    "maximum, with a subtype": (
        "ex:A has-occurrence(ex:v, 0, 1) . ex:w isa tmcl:occurrence-type; ako ex:v .",
        ":x a :A; :w 1 .",
        ":x a :A; :v 1; :w 2 .",
    ),
    "permission": ("ex:A has-occurrence(ex:v, 0, *) .", ":x a :Sub; :v 1 .", ":x a :B; :v 1 ."),
    "no permission": ("", ":x :v 1 .", ":x a :A; :v 1 ."),
    "name of every topic": (
        "tmdm:subject has-name(tmdm:topic-name, 1, 1) .",
        ':x a :B; rdfs:label "x" .',
        ":x a :B .",
    ),
    "disjoint by default": ("", ":x a :A, :Sub .", ":x a :B, :Sub ."),
    "disjoint list": ("ex:C isa tmcl:topic-type .", ":x a :C . :y a :Sub .", ":x a :C, :Sub ."),
    "abstract": ("ex:A is-abstract() .", ":x a :Sub .", ":x a :A ."),
    "derived datatype": (VALUE + "has-datatype(xsd:decimal) .", ":x a :A; :v 1 .", ':x a :A; :v "1" .'),
    "datatype, not value": (
        VALUE + "has-datatype(xsd:byte) .",
        ':x a :A; :v "1"^^xsd:byte .',
        ":x a :A; :v 1 .",
    ),
    "link": (VALUE + "has-datatype(xsd:anyURI) .", ":x a :A; :v :y .", ':x a :A; :v "y" .'),
    "regexp": (VALUE + 'matches-regexp("a|b") .', ':x a :A; :v "b" .', ':x a :A; :v "ab" .'),
    "two regexps": (
        VALUE + 'matches-regexp("a.*"); matches-regexp(".*b") .',
        ':x a :A; :v "ab" .',
        ':x a :A; :v "aa" .',
    ),
    "unique": (
        VALUE + "has-unique-value() .",
        ":x a :A; :v 1 . :y a :A; :v 2 .",
        ":x a :A; :v 1 . :y a :A; :v 1 .",
    ),
    "no language": (VALUE + "has-datatype(xsd:string) .", ':x a :A; :v "a" .', ':x a :A; :v "a"@en .'),
    "some language": (VALUE + "has-scope(sx:language, 1, 1) .", ':x a :A; :v "a"@en .', ':x a :A; :v "a" .'),
    "one language": (
        VALUE + "has-scope(sx:language, 0, 1) . ex:A requires-scope(ex:v, lang:en, 1, 1) .",
        ':x a :A; :v "a"@en, "b"@no .',
        ':x a :A; :v "b"@no .',
    ),
    "identifier": ('ex:A has-subject-identifier(1, 1, "urn:.*") .', "<urn:x> a :A .", ":x a :A ."),
    "player": (LINK, ":x a :A; :part-of :y . :y a :B .", ":x a :A; :part-of :y . :y a :A ."),
    "any player, where some types are said to be subjects": (
        LINK
        + """tmdm:subject plays-role(ex:s, ex:part-of, 0, *) .
        ex:C isa tmcl:topic-type; ako tmdm:subject . ex:D isa tmcl:topic-type; ako tmdm:subject .""",
        ":x a :A; :part-of :y . :y a :B .",
        ':x a :A; :part-of "y" .',
    ),
    "inverse bound": (
        LINK,
        ":x a :A; :part-of :y, :z . :y a :B . :z a :B .",
        ":x a :A; :part-of :y . :z a :A; :part-of :y . :y a :B .",
    ),
    "role combination": (
        LINK + "ex:part-of role-combination(ex:part, ex:Sub, ex:s, ex:B) .",
        ":x a :Sub; :part-of :y . :y a :B .",
        ":x a :A; :part-of :y . :y a :B .",
    ),
    "symmetric": (
        "ex:p isa tmcl:association-type; has-role(ex:r, 2, 2) . ex:A plays-role(ex:r, ex:p, 1, 1) .",
        ":x a :A; :p :y . :y a :A .",
        ":x a :A; :p :y . :y a :A . :z a :A; :p :y .",
    ),
    "unary": (
        "ex:p isa tmcl:association-type; has-role(ex:r, 1, 1) . ex:A plays-role(ex:r, ex:p, 0, 1) .",
        ":x a :A; :p true .",
        ":x a :A; :p false .",
    ),
    "n-ary": (
        """ex:p isa tmcl:association-type; has-role(ex:r, 1, 1); has-role(ex:s, 2, 3) .
        ex:A plays-role(ex:r, ex:p, 0, *) . ex:B plays-role(ex:s, ex:p, 0, *) .""",
        "[] a :p; :r :x; :s :y, :z . :x a :A . :y a :B . :z a :B .",
        "[] a :p; :r :x; :s :y . :x a :A . :y a :B .",
    ),
}


def facet(datatype, restriction):
    return f":v rdfs:range [ owl:onDatatype xsd:{datatype}; owl:withRestrictions ([ {restriction} ]) ] ."


FROM_OWL = {
    "integer by value": (":v rdfs:range xsd:byte .", ":x :v 127 .", ":x :v 128 ."),
    "range facet": (facet("integer", "xsd:minExclusive 3"), ":x :v 4 .", ":x :v 3 ."),
    "length": (facet("string", "xsd:length 2"), ':x :v "ab" .', ':x :v "abc" .'),
    "digits": (facet("decimal", "xsd:totalDigits 2"), ":x :v 1.500, 0.05, 99 .", ":x :v 100.0 ."),
    "decimals": (facet("decimal", "xsd:fractionDigits 1"), ":x :v 1.50 .", ":x :v 1.55 ."),
    "numbers": (":v rdfs:range [ owl:oneOf (1 2) ] .", ':x :v "2"^^xsd:int .', ":x :v 3 ."),
    "text or resource": (
        ":p schema:rangeIncludes schema:Text, :A .",
        ':x :p "a", :y . :y a :A .',
        ':x :p "a", :y .',
    ),
    "typed by schema.org": (
        ":p schema:rangeIncludes schema:Date .",
        ':x :p "2017-06-10"^^schema:Date, "2017-06-10"^^xsd:date; rdf:value 1, :y .',
        ':x :p "2017-06-10"^^schema:Time .',
    ),
    "domain of a superproperty": (
        ":q rdfs:subPropertyOf :p; rdfs:domain :B . :p a owl:ObjectProperty; rdfs:domain :A .",
        ":x a :A, :B; :q :y .",
        ":x a :B; :q :y .",
    ),
    "functional inverse": (
        ":p a owl:FunctionalProperty; owl:inverseOf :q .",
        ":x :p :y . :y :q :x .",
        ":x :p :y . :z :q :x .",
    ),
    "nested": (
        """:A rdfs:subClassOf [ owl:onProperty :p; owl:someValuesFrom
           [ owl:onProperty :p; owl:allValuesFrom [ owl:complementOf :B ] ] ] . :C rdfs:subClassOf :B .""",
        ":x a :A; :p [ :p :y ] .",
        ":x a :A; :p [ :p :y ] . :y a :C .",
    ),
    "general axiom": (
        "[ owl:onProperty :p; owl:hasValue :y ] rdfs:subClassOf [ owl:unionOf (:A :B) ] .",
        ":x :p :y; a :B . :z :p :x .",
        ":x :p :y .",
    ),
    "individual of the schema": (":p rdfs:range :A . :a a :A .", ":x :p :a .", ":x :p :b ."),
    "irreflexive": (":p a owl:IrreflexiveProperty .", ":x :p :y .", ":x :p :x ."),
    "asymmetric": (":p a owl:AsymmetricProperty .", ":x :p :y .", ":x :p :y . :y :p :x ."),
    "disjoint properties": (":p owl:propertyDisjointWith :q .", ":x :p :y; :q :z .", ":x :p :y; :q :y ."),
    "key": (":A owl:hasKey (:p) .", ":x a :A; :p 1 . :y :p 1 .", ":x a :A; :p 1 . :y a :A; :p 1 ."),
    "compound key": (
        ":A owl:hasKey (:p :q) . :B rdfs:subClassOf :A .",
        ":x a :A; :p 1; :q 1 . :y a :B; :p 1; :q 2 .",
        ":x a :A; :p 1; :q 1 . :y a :B; :p 1; :q 1 .",
    ),
}


def shapes_of(schema, **choices):
    text = schemaxlate.translate(schema, to="shacl", **choices).text("turtle")
    return Graph().parse(data=text, format="turtle")


def judge(data, shapes, **choices):
    graph = Graph().parse(data=TURTLE + data, format="turtle")
    conforms, results, _ = pyshacl.validate(graph, shacl_graph=shapes, inference="none", **choices)
    assert isinstance(results, Graph), results
    return conforms, results


@pytest.mark.parametrize("kind", [*FROM_TMCL, *FROM_OWL])
def test_each_kind_of_constraint_passes_one_sample_and_fails_another(kind, tmp_path):
    name, head = ("schema.ctm", CTM) if kind in FROM_TMCL else ("schema.ttl", TURTLE)
    schema, valid, invalid = (FROM_TMCL | FROM_OWL)[kind]
    (tmp_path / name).write_text(head + schema)
    shapes = shapes_of(tmp_path / name)
    assert judge(valid, shapes, meta_shacl=True)[0]
    assert not judge(invalid, shapes)[0]


def chain(path, depth):
    """Each class is under the last, and bounds one more property. Only instances of C1 may be linked to."""
    axioms = (
        f":C{n + 1} rdfs:subClassOf :C{n}, [ owl:onProperty :v{n + 1}; owl:maxCardinality 1 ] ."
        f" :v{n + 1} a owl:DatatypeProperty ."
        for n in range(depth)
    )
    path.write_text(TURTLE + "\n".join([":link rdfs:range :C1 . :own a :C70 .", *axioms]))
    return path


def test_a_deep_hierarchy_keeps_its_verdicts(tmp_path):
    shapes = shapes_of(chain(tmp_path / "chain.ttl", 70))
    assert judge(":x :link :y, :z, :own . :y a :C69; :v70 1, 2 . :z a :C20; :v21 1, 2 .", shapes)[0]
    for invalid in [":x :link :y . :y a :C0 .", ":y a :C70; :v1 1, 2 .", ":y a :C30; :v5 1, 2 ."]:
        assert not judge(invalid, shapes)[0], invalid


def test_a_wide_hierarchy_keeps_its_verdicts(tmp_path, monkeypatch):
    monkeypatch.setattr(lineage, "MANY_TYPES", 3)
    source = tmp_path / "wide.ttl"
    tree = "".join(f":C{n} rdfs:subClassOf :C{(n - 1) // 3} . " for n in range(1, 40))
    axioms = ":link rdfs:range :C1 . :C0 rdfs:subClassOf [ owl:onProperty :v ; owl:maxCardinality 1 ] ."
    source.write_text(TURTLE + tree + axioms)
    shapes = shapes_of(source)
    assert any("stretch" in shape for shape in shapes.subjects())
    assert judge(":x :link :y . :y a :C13; :v 1 . :z :v 1, 2 .", shapes)[0]
    for invalid in [":x :link :y . :y a :C39 .", ":y a :C39; :v 1, 2 .", ":y a :C0; :v 1, 2 ."]:
        assert not judge(invalid, shapes)[0], invalid


@pytest.mark.parametrize("depth", [1, 12], ids=["shallow", "too deep to nest"])
def test_turtle_has_the_same_graph_as_other_syntaxes_whatever_the_order(tmp_path, monkeypatch, depth):
    """A stretch shares blank nodes with its classes, and the shape for three disjoint classes is blank."""
    monkeypatch.setattr(lineage, "MANY_TYPES", 3)
    nested = "[ owl:onProperty :link ; owl:someValuesFrom " * depth + ":C1" + " ]" * depth
    axioms = [f":C{n} rdfs:subClassOf :C{(n - 1) // 3} ." for n in range(1, 16)]
    axioms += [f":C{n} rdfs:subClassOf {nested} ." for n in range(2)]
    axioms += [":link a owl:ObjectProperty .", "[] a owl:AllDisjointClasses ; owl:members (:C1 :C2 :C3) ."]
    results = []
    for name, lines in ("there", axioms), ("back", axioms[::-1]):
        (source := tmp_path / f"{name}.ttl").write_text(TURTLE + "\n".join(lines))
        results.append(schemaxlate.translate(source, to="shacl"))
    there, back = (each.text("turtle") for each in results)
    assert there == back and "\n_:" in there
    graphs = [
        ox.Dataset(ox.parse(there, ox.RdfFormat.TURTLE)),
        ox.Dataset(ox.parse(results[0].text("ntriples"), ox.RdfFormat.N_TRIPLES)),
    ]
    for graph in graphs:
        graph.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
    assert set(graphs[0]) == set(graphs[1])


def test_a_stretch_keeps_the_message_and_the_severity(tmp_path):
    source = chain(tmp_path / "chain.ttl", 70)
    source.write_text(
        source.read_text() + ":C1 rdfs:subClassOf [ owl:onProperty :v1; owl:minCardinality 1 ] ."
    )
    _, results = judge(":y a :C70 .", shapes_of(source, profile="practical"))
    assert told(results) == [(SH.Warning, "An instance of ex:C1 has exactly 1 value for ex:v1.")]


def told(results):
    return sorted(
        (
            results.value(each, SH.resultSeverity),
            str(results.value(each, SH.resultMessage)).replace(" :", " ex:"),
        )
        for each in results.objects(None, SH.result)
    )


def test_the_checks_of_a_class_with_many_subclasses_are_details_of_one_result(tmp_path):
    source = tmp_path / "many.ttl"
    axioms = ":A rdfs:subClassOf [ owl:unionOf (:B :C) ], [ owl:unionOf (:D :E) ] ."
    source.write_text(TURTLE + axioms + "".join(f":S{n} rdfs:subClassOf :A ." for n in range(20)))
    shapes = shapes_of(source)
    assert len(set(shapes.subjects(SH.targetClass, URIRef(PREFIXES["ex"] + "S7")))) == 1
    _, results = judge(":x a :S7, :B .", shapes)
    [detail] = results.objects(None, SH.detail)
    assert re.fullmatch(r"Every \w*:A is an? \w*:D or an? \w*:E\.", results.value(detail, SH.resultMessage))


@pytest.mark.parametrize(
    ("data", "severities"),
    [
        (":loaf bake:recipe :page .", []),
        (":loaf bake:recipe [] .", []),
        (":loaf bake:recipe :page . :page a bake:Recipe .", []),
        (":loaf bake:recipe :page . :page a bake:Baker .", ["warning"]),
        (':loaf bake:recipe "page" .', ["error"]),
    ],
)
def test_an_address_is_judged_as_validate_judges_it(data, severities, tmp_path):
    bakery = EXAMPLES / "bakery.ttl"
    data = f"""@prefix bake: <http://example.org/bakery/> . {data}
        :loaf a bake:Bread; bake:price 2; bake:contains :rye . :rye a bake:Flour ."""
    (tmp_path / "data.ttl").write_text(TURTLE + data)
    findings = schemaxlate.validate(tmp_path / "data.ttl", schema=bakery).report.findings
    assert [finding.severity for finding in findings] == severities
    levels = {SH.Warning: "warning", SH.Violation: "error"}
    assert [levels[severity] for severity, _ in told(judge(data, shapes_of(bakery))[1])] == severities


def unions(size):
    union = f"[ owl:unionOf ({' '.join(f':C{n}' for n in range(size))}) ]"
    return f":p a owl:ObjectProperty, owl:FunctionalProperty; rdfs:domain {union}; rdfs:range {union} ."


def lattice(size):
    """Labelled classes with three parents each."""
    pick = random.Random(1)
    parents = ((n, pick.randrange(n // 8, n // 2)) for n in range(4, size) for _ in range(3))
    return "".join(f':C{n} rdfs:subClassOf :C{parent}; rdfs:label "class {n}" .' for n, parent in parents)


def bounded_lattice(size):
    bound = "rdfs:subClassOf [ owl:onProperty :p; owl:maxCardinality 1 ]"
    return lattice(size) + "".join(f":C{n} {bound} ." for n in range(size))


@pytest.mark.parametrize(("axioms", "lean"), [(unions, False), (lattice, False), (bounded_lattice, True)])
def test_the_output_grows_in_step_with_the_input(axioms, lean, tmp_path):
    sizes = []
    for size in (60, 600):
        (tmp_path / "input.ttl").write_text(TURTLE + axioms(size))
        sizes.append(len(schemaxlate.translate(tmp_path / "input.ttl", to="shacl", lean=lean).text("turtle")))
    assert sizes[1] < 12 * sizes[0]


@pytest.mark.parametrize(
    ("options", "code"),
    [({"to": "owl", "lean": True}, "option-needs-shacl"), ({"to": "shacl", "profile": "lax"}, "bad-option")],
)
def test_an_option_that_cannot_be_followed_is_refused(options, code):
    with pytest.raises(schemaxlate.SchemaxlateError) as raised:
        schemaxlate.translate(EXAMPLES / "bakery.ttl", **options)
    assert raised.value.diagnostic.code == code


@pytest.mark.parametrize("options", [{}, {"lean": True, "closed": True}, {"profile": "owl"}], ids=str)
def test_the_shapes_of_foaf_fit_the_shapes_for_shapes(options):
    shapes = shapes_of(shared("corpus/ontologies/foaf.rdf"), **options)
    for_shapes = Graph().parse(shared("corpus/shacl/core/complex/shacl-shacl-data-shapes.ttl"))
    conforms, _, text = pyshacl.validate(shapes, shacl_graph=for_shapes)
    assert conforms, text


@pytest.mark.parametrize("stranger", [":x a bake:Baker; :hat 1 .", ":x a :Hat ."])
def test_only_closed_shapes_reject_unknown_terms(stranger):
    data = "@prefix bake: <http://example.org/bakery/> ." + stranger
    assert judge(data, shapes_of(EXAMPLES / "bakery.ttl"))[0]
    assert not judge(data, shapes_of(EXAMPLES / "bakery.ttl", closed=True))[0]


def test_closed_shapes_accept_what_convert_writes_for_scope_variants_reifiers_and_locators(tmp_path):
    schema, data = tmp_path / "schema.ctm", tmp_path / "data.ctm"
    schema.write_text(
        CTM
        + """ex:A has-occurrence(ex:v, 1, 1); has-name(tmdm:topic-name, 0, 1);
          has-variant(tmdm:topic-name, ex:t, 0, 1); has-subject-identifier(1, 1, "http.*") .
        ex:v has-scope(ex:B, 0, 1); may-have-reifier(ex:B) ."""
    )
    data.write_text(
        """%prefix ex <http://example.org/>
        ex:x isa ex:A; = ex:page; - "X" ("x" @ex:t); ex:v: "1" @ex:t ~ ex:why .
        ex:t isa ex:B . ex:why isa ex:B ."""
    )
    converted = schemaxlate.convert(data, schema=schema).text("turtle")
    assert "rdf:Statement" in converted
    assert judge(converted, shapes_of(schema, closed=True))[0]


def test_the_bakery_passes_on_monday_and_has_four_slips_on_friday():
    shapes = shapes_of(EXAMPLES / "bakery.ttl", closed=True)
    assert judge((EXAMPLES / "monday.ttl").read_text(), shapes, meta_shacl=True)[0]
    _, results = judge((EXAMPLES / "friday.ttl").read_text(), shapes)
    slips = [
        tuple(results.value(result, part).rpartition("/")[2] for part in (SH.focusNode, SH.resultPath))
        for result in results.objects(None, SH.result)
    ]
    assert sorted(slips) == [
        ("baguette", "contains"),
        ("baguette", "tillCode"),
        ("croissant", "price"),
        ("ryeLoaf", "contains"),
    ]


@pytest.mark.parametrize("path", ["ontologies/skos.rdf", "tmcl/toytm_schema.xtm", "tmcl/onotoa-roles.xtm"])
@pytest.mark.large
def test_shapes_of_real_schemas_are_well_formed(path):
    shapes = shapes_of(shared("corpus/" + path), closed=True)
    assert (None, RDF.type, SH.NodeShape) in shapes
    assert judge("", shapes, meta_shacl=True)[0]


@pytest.mark.parametrize("regexp", ["^a$", "a|b", "", ".", r"\p{Lu}+", "[a-z-[aeiou]]", r"[^\S\n]", "[a&&b]"])
def test_an_anchored_pattern_matches_what_xml_schema_does(regexp):
    [pattern] = anchored(Literal(regexp))
    for text in ["", "a", "b", "ab", "^a$", "É", "\r", " ", "\xa0", "&"]:
        assert bool(re.search(pattern.text, text)) == bool(compile_regexp(regexp).match(text)), text
