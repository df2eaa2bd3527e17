"""OSL as the target of a translation, judged by its DTD and by the verdicts that it gives."""

import pytest
from lxml import etree

import schemaxlate
from tests.ontologies import EX, EXAMPLES, ctm, run, translate, turtle
from tests.support import shared

FOAF = "http://xmlns.com/foaf/0.1/"
DATA = """%prefix bake <http://example.org/bakery/>
%prefix subject <https://w3id.org/schemaxlate/subject/http://example.org/bakery/>
%prefix object <https://w3id.org/schemaxlate/object/http://example.org/bakery/>
def product($it)
  $it bake:price: 1.5 .
  rye isa bake:Flour .
  bake:contains(subject:contains : $it, object:contains : rye)
end
"""


def faults(folder, data, closed=False):
    schema, companion = schemaxlate.translate(EXAMPLES / "bakery.ttl", to="osl", closed=closed).write(
        folder / "bakery.osl"
    )
    return [each.code for each in schemaxlate.validate([data, companion], schema=schema).report.findings]


@pytest.mark.parametrize("closed", [False, True])
def test_monday_is_valid_and_friday_lacks_a_price(tmp_path, closed):
    assert faults(tmp_path, EXAMPLES / "monday.ctm", closed) == []
    assert faults(tmp_path, EXAMPLES / "friday.ctm", closed) == ["osl-too-few"]


@pytest.mark.parametrize(
    ("ctm", "valid_when_open", "valid_when_closed"),
    [
        ("x isa bake:Sourdough; isa bake:DairyFree; product() .", True, True),
        ("x isa bake:Sourdough; isa bake:Product; product() .", True, True),
        ("x isa bake:Sourdough; isa bake:Pastry; product() .", False, False),
        ("x isa bake:Baker; isa bake:Ingredient .", False, False),
        ("x isa bake:Sourdough; product(); bake:price: 2.5 .", False, False),
        ("x isa bake:Bread; product(); bake:ovenHeat: http://example.org/hot .", False, False),
        ("x isa bake:Baker . product(x)", False, False),
        ("x isa bake:Baker; bake:price: 1.5 .", True, False),
        ("x isa unknown .", True, False),
    ],
)
def test_verdict(tmp_path, ctm, valid_when_open, valid_when_closed):
    data = tmp_path / "data.ctm"
    data.write_text(DATA + ctm)
    assert [not faults(tmp_path, data, closed) for closed in (False, True)] == [
        valid_when_open,
        valid_when_closed,
    ]


def test_the_foaf_subset_of_the_paper(tmp_path):
    ontology, mapping = tmp_path / "foaf.ttl", tmp_path / "mapping.ttl"
    head = f"""@prefix : <{FOAF}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        @prefix rtm: <http://psi.ontopia.net/rdf2tm/#> ."""
    ontology.write_text(f"""{head}
        :Person a rdfs:Class; rdfs:subClassOf <http://xmlns.com/wordnet/1.6/Person> .
        :geekcode a rdf:Property; rdfs:domain :Person .
        :nick a rdf:Property . :name a rdf:Property; rdfs:range rdfs:Literal .
        :plan a rdf:Property; rdfs:domain :Person; rdfs:range rdfs:Literal .
        :knows a rdf:Property; rdfs:domain :Person; rdfs:range :Person .""")
    mapping.write_text(f"""{head}
        :geekcode rtm:maps-to rtm:occurrence . :plan rtm:maps-to rtm:occurrence .
        :name rtm:maps-to rtm:basename . :nick rtm:maps-to rtm:basename; rtm:in-scope :nick .
        :knows rtm:maps-to rtm:association; rtm:subject-role :Person; rtm:object-role :Person .""")
    root = etree.fromstring(schemaxlate.translate(ontology, to="osl", mapping=mapping).text().encode())

    def of(name):
        return f"[instanceOf/subjectIndicatorRef/@href='{FOAF}{name}']"

    [person] = root.xpath(f"topic{of('Person')}[@match='loose']")
    assert person.xpath(f"occurrence{of('plan')}/@internal") == ["yes"]
    assert person.xpath(f"occurrence{of('geekcode')}/@internal") == ["either"]
    assert person.xpath(f"playing{of('Person')}/in{of('knows')}")
    [role] = root.xpath(f"association{of('knows')}/role")
    assert dict(role.attrib) == {"min": "2", "max": "2"}
    assert role.xpath("*/subjectIndicatorRef/@href") == [FOAF + "Person"] * 2


@pytest.mark.parametrize(
    "source",
    ["ontologies/foaf.rdf", "ontologies/pizza.owl", "ontologies/prov-o.ttl", "tmcl/toytm_schema.xtm"],
)
def test_a_closed_schema_passes_the_dtd_and_accepts_its_companion(source, tmp_path):
    result = schemaxlate.translate(shared(f"corpus/{source}"), to="osl", closed=True)
    schema, companion = result.write(tmp_path / "out.osl")
    etree.DTD(str(shared("corpus/osl/osl.dtd"))).assertValid(etree.parse(schema))
    assert schemaxlate.validate(companion, schema=schema).valid
    assert [each.text for each in result.report.elements if each.rule is None] == []


def told(folder, *arguments):
    return run("translate", *arguments, cwd=folder).stderr.decode()


def test_the_command_tells_of_the_companion(tmp_path):
    assert "out.types.xtm" in told(tmp_path, EXAMPLES / "bakery.ttl", "-o", tmp_path / "out.osl")
    assert (tmp_path / "out.types.xtm").exists()
    assert "companion map is left out" in told(tmp_path, EXAMPLES / "bakery.ttl", "--to", "osl")


def test_the_companion_never_overwrites_an_input(tmp_path):
    source = tmp_path / "out.types.xtm"
    mine = "<http://e.org/Poet> a <http://www.w3.org/2002/07/owl#Class> ."
    source.write_text(mine)
    assert "output-is-input" in told(tmp_path, source, "-o", tmp_path / "out.osl")
    assert source.read_text() == mine


def test_many_unrelated_classes_overlap_without_a_list_of_them_all(tmp_path):
    ontology, data = tmp_path / "flat.ttl", tmp_path / "data.ctm"
    ontology.write_text(
        "".join(f"<http://e.org/c{n}> a <http://www.w3.org/2002/07/owl#Class> .\n" for n in range(50))
    )
    data.write_text("x isa http://e.org/c1 ; isa http://e.org/c2 .")
    schema, companion = schemaxlate.translate(ontology, to="osl").write(tmp_path / "flat.osl")
    assert len(etree.parse(schema).findall(".//otherClass")) == 50
    assert schemaxlate.validate([data, companion], schema=schema).valid


def checker(folder, ontology, **options):
    """The schema's XML, and a function that tells whether some CTM is valid."""
    schema, companion = translate(folder, ontology, to="osl", **options).write(folder / "out.osl")
    return etree.parse(
        schema
    ), lambda data: schemaxlate.validate([ctm(folder / "data.ctm", data), companion], schema=schema).valid


def test_a_supertype_of_disjoint_classes_overlaps_many_unrelated_ones(tmp_path):
    roots = "".join(f":R{n} a owl:Class . " for n in range(25))
    pair = ":A rdfs:subClassOf :R1; owl:disjointWith :B . :B rdfs:subClassOf :R1 ."
    _, is_valid = checker(tmp_path, roots + pair)
    assert is_valid("x isa ex:R1; isa ex:R2 . y isa ex:R1; isa ex:A .")
    assert not is_valid("x isa ex:A; isa ex:B .")


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("place", ["a owl:Class", "rdfs:subClassOf :Top"])
def test_many_siblings_in_disjoint_pairs_do_not_list_each_other(tmp_path, place, closed):
    pairs = (f":A{n} {place}; owl:disjointWith :B{n} . :B{n} {place} ." for n in range(100))
    schema, is_valid = checker(tmp_path, "\n".join(pairs), closed=closed)
    assert len(schema.findall(".//otherClass")) < 200 * 20
    assert is_valid("".join(f"x{n} isa ex:A{n}; isa ex:B{(n * 7 + 1) % 100} . " for n in range(100)))
    assert not is_valid("x isa ex:A42; isa ex:B42 .")


@pytest.mark.large
@pytest.mark.parametrize(
    ("children", "domain", "closed"), [(5, "", False), (1, "rdfs:domain :C{};", True)], ids=["tree", "chain"]
)
def test_bounds_are_not_copied_to_very_many_classes(tmp_path, children, domain, closed):
    """The copies would be 400 * 400 in the tree, and half that in the chain."""
    steps = (
        f":C{n + 1} rdfs:subClassOf :C{n // children} . "
        f":v{n} {domain.format(n)} a owl:DatatypeProperty, owl:FunctionalProperty ."
        for n in range(400)
    )
    required = ":C0 rdfs:subClassOf [ a owl:Restriction; owl:onProperty :v0; owl:minCardinality 1 ] ."
    narrow = ":C399 rdfs:subClassOf [ a owl:Restriction; owl:onProperty :v7; owl:cardinality 1 ] ."
    schema, is_valid = checker(tmp_path, "\n".join([*steps, required, narrow]), closed=closed)
    assert len(schema.findall(".//occurrence")) < 400 * 20
    assert is_valid("x isa ex:C399; isa ex:C398; ex:v0: 1; ex:v7: 1; ex:v300: 1 .")
    assert not is_valid("x isa ex:C399; ex:v7: 1 .")
    assert not is_valid("x isa ex:C399; ex:v0: 1; ex:v7: 1; ex:v7: 2 .")


def test_a_deep_hierarchy_shares_its_rulesets(tmp_path):
    steps = (
        f":C{n + 1} rdfs:subClassOf :C{n} . :v{n} a owl:DatatypeProperty; rdfs:domain :C{n} ."
        for n in range(200)
    )
    schema, is_valid = checker(tmp_path, "\n".join(steps), closed=True)
    etree.DTD(str(shared("corpus/osl/osl.dtd"))).assertValid(schema)
    assert len(schema.findall(".//ruleref")) < 200 * 32
    assert is_valid("x isa ex:C199; " + "; ".join(f"ex:v{n}: 1" for n in range(200)) + " .")
    assert not is_valid("x isa ex:C70; ex:v71: 1 .")


def findings_under_osl(folder, ontology, data, closed):
    pair = schemaxlate.translate(turtle(folder / "o.ttl", ontology), to="osl", closed=closed).write(
        folder / "o.osl"
    )
    report = schemaxlate.validate(data, schema=pair).report
    return [(each.severity, each.topic.removeprefix(EX)) for each in report.findings]


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("guide", ["o.ttl", "o.osl", None])
def test_a_language_and_a_typed_name_fit_however_the_data_is_converted(tmp_path, closed, guide):
    ontology = ":Person a owl:Class . :nick a owl:DatatypeProperty ; rdfs:domain :Person ."
    data = turtle(tmp_path / "data.ttl", ':ann a :Person ; :nick "Anne"@no ; rdfs:label 7 .')
    assert findings_under_osl(tmp_path, ontology, data, closed) == []
    schema = (
        [tmp_path / "o.osl", tmp_path / "o.types.xtm"] if guide == "o.osl" else guide and tmp_path / guide
    )
    [converted] = schemaxlate.convert(data, schema=schema).write(tmp_path / "data.xtm")
    assert findings_under_osl(tmp_path, ontology, converted, closed) == []


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("", {("warning", "example")}),
        ('ex:other isa ex:Wine; ex:colour: "red" .', {("warning", "example")}),
        ("ex:other isa ex:Wine .", {("warning", "example"), ("error", "other")}),
        ('ex:example - "Example" .', {("error", "example")}),
        ('ex:example ex:colour: "red" .', set()),
    ],
)
def test_data_answers_only_for_the_individuals_that_it_mentions(tmp_path, closed, data, expected):
    ontology = """:colour a owl:DatatypeProperty . :example a :Wine .
        :Wine rdfs:subClassOf [ owl:onProperty :colour ; owl:minCardinality 1 ] ."""
    assert set(findings_under_osl(tmp_path, ontology, ctm(tmp_path / "data.ctm", data), closed)) == expected


@pytest.mark.parametrize("closed", [False, True])
def test_types_and_languages_need_not_have_what_every_resource_must(tmp_path, closed):
    ontology = """:Wine a owl:Class . :colour a owl:DatatypeProperty .
        owl:Thing rdfs:subClassOf [ owl:onProperty :colour ; owl:minCardinality 1 ] ."""
    data = turtle(tmp_path / "data.ttl", ':red a :Wine ; :colour "rouge"@fr . :plain a :Wine .')
    findings = findings_under_osl(tmp_path, ontology, data, closed)
    assert [topic for severity, topic in findings if severity == "error"] == ["plain"]
