"""`validate` where the data or the schema is RDF."""

import random
import re

import pytest
import rdflib
from click.testing import CliRunner

import schemaxlate
from schemaxlate.cli.validate import command
from tests.validation.tmcl_text import HEAD
from tests.verdicts.random_ontologies import Generator, data_turtle
from tests.verdicts.reading import World

PREFIXES = (
    "@prefix ex: <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . "
    "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . "
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> . "
    "@prefix rdftm: <http://www.w3.org/2006/rdftm#> . "
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix rtm: <http://psi.ontopia.net/rdf2tm/#> .\n"
)
ONTOLOGY = """
ex:Person a owl:Class; owl:disjointWith ex:Firm . ex:Firm a owl:Class .
ex:worksFor a owl:ObjectProperty; rdfs:domain ex:Person; rdfs:range ex:Firm .
ex:employs owl:inverseOf ex:worksFor .
ex:leads rdfs:subPropertyOf ex:worksFor; rdfs:domain ex:Person; rdfs:range ex:Firm .
ex:owner a owl:ObjectProperty, owl:FunctionalProperty; rdfs:domain ex:Firm .
ex:founded a owl:ObjectProperty, owl:InverseFunctionalProperty; rdfs:range ex:Firm .
ex:knows a owl:SymmetricProperty; rdfs:domain ex:Person .
ex:age a owl:DatatypeProperty, owl:FunctionalProperty; rdfs:domain ex:Person; rdfs:range xsd:integer .
ex:nick a owl:DatatypeProperty; rdfs:subPropertyOf rdfs:label; rdfs:range xsd:string .
ex:motto a owl:DatatypeProperty; rdfs:range rdf:langString .
ex:code a owl:DatatypeProperty, owl:InverseFunctionalProperty .
foaf:homepage a owl:ObjectProperty; rdfs:domain ex:Person .
"""
CAST = "ex:ann a ex:Person . ex:bob a ex:Person . ex:acme a ex:Firm .\n"
JARGON = re.compile(r"role|theme|topic|occurrence|association|scope|has-|tmcl|w3id", re.IGNORECASE)


@pytest.fixture(autouse=True)
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        head = {"ttl": PREFIXES, "ctm": HEAD + "\n"}.get(name[-3:], "")
        (tmp_path / name).write_text(head + text, "utf-8")
        return name

    return write


@pytest.fixture
def check(write):
    def check(data, ontology=ONTOLOGY, **options):
        return schemaxlate.validate(write("d.ttl", CAST + data), schema=write("o.ttl", ontology), **options)

    return check


def codes(result):
    return [finding.code for finding in result.report.findings]


FAULTS = [
    ("ex:x a ex:Robot .", "unknown-class", "ex:x is an instance of ex:Robot"),
    ('ex:ann ex:hat "x"@en .', "unknown-property", 'ex:ann has the ex:hat "x"@en'),
    ("ex:ann ex:pet ex:bob .", "unknown-property", "ex:ann has the ex:pet ex:bob"),
    ("ex:x a ex:Person, ex:Firm .", "types-overlap", "both ex:Firm and ex:Person"),
    ("ex:acme ex:age 3 .", "outside-domain", "domain of ex:age (ex:Person)"),
    ("[] ex:age 3 .", "outside-domain", "A blank node has the ex:age"),
    ("ex:acme ex:leads ex:acme .", "outside-domain", "domain of ex:leads (ex:Person)"),
    ("ex:ann ex:leads ex:bob .", "outside-range", "range of ex:leads (ex:Firm)"),
    ("ex:ann ex:worksFor ex:bob .", "outside-range", "range of ex:worksFor (ex:Firm)"),
    ("ex:bob ex:employs ex:ann .", "outside-domain", "domain of ex:employs (ex:Firm)"),
    ("ex:ann ex:knows ex:acme .", "outside-range", "the value is an instance of ex:Firm"),
    ("ex:ann ex:knows [] .", "outside-range", "the value has no class"),
    (
        "ex:ann ex:knows ex:z . ex:z owl:sameAs ex:acme .",
        "outside-range",
        "the value is an instance of ex:Firm",
    ),
    ("ex:acme foaf:homepage [] .", "outside-domain", "has a blank node as the foaf:homepage"),
    ('ex:ann ex:leads "acme" .', "wrong-kind-of-value", "is a resource, not a literal"),
    ('ex:ann foaf:homepage "here" .', "wrong-kind-of-value", "is a resource, not a literal"),
    ("ex:ann ex:age ex:bob .", "wrong-kind-of-value", "a value for ex:age is a literal"),
    ('ex:ann ex:age "old"@en .', "wrong-datatype", "xsd:integer"),
    ("ex:ann ex:nick 3 .", "wrong-datatype", "a value for ex:nick is a string"),
    ('ex:ann ex:nick "A"@en .', "wrong-language", "without a language tag"),
    ('ex:ann ex:motto "Go" .', "wrong-language", "with a language tag"),
    ('ex:ann ex:age "x"^^xsd:integer .', "malformed-value", "not a valid xsd:integer"),
]


@pytest.mark.parametrize(("data", "code", "words"), FAULTS)
def test_one_fault_is_one_finding_in_the_terms_of_rdf(check, data, code, words):
    [finding] = check(data).report.findings
    assert (finding.code, finding.severity, finding.file, finding.line) == (code, "error", "d.ttl", 3)
    assert words in finding.message
    assert not JARGON.search(f"{finding.message} {finding.requirement} {finding.remedy} {finding.constraint}")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("ex:ann ex:age 1, 2 .", "ex:ann has 2 values for ex:age; an instance of ex:Person has at most 1."),
        ("ex:acme ex:owner ex:ann, ex:bob .", "ex:acme has 2 values for ex:owner"),
        (
            "ex:ann ex:founded ex:acme . ex:bob ex:founded ex:acme .",
            "ex:acme has 2 incoming ex:founded links",
        ),
    ],
)
def test_values_are_counted_by_property(check, data, words):
    [finding] = check(data).report.findings
    assert (finding.code, finding.line) == ("value-count", 3)
    assert words in finding.message
    property = re.search(r"ex:(age|owner|founded)", words)[0]
    declared = next(
        n for n, line in enumerate((PREFIXES + ONTOLOGY).splitlines(), 1) if line.startswith(property)
    )
    assert finding.constraint_place == ("o.ttl", declared, None)
    assert finding.remedy.endswith(f"at o.ttl:{declared}.")


@pytest.mark.parametrize(
    "data",
    [
        "ex:ann ex:knows ex:ann .",
        'ex:ann ex:code "a"@en, "a"@de .',
        'ex:ann ex:code "a"@en . ex:bob ex:code "a"@de .',
        'ex:ann ex:nick "a"^^xsd:token .',
        "ex:ann foaf:homepage [] .",
    ],
)
def test_the_ontology_wins_where_its_tmcl_is_stricter(check, data):
    result = check(data)
    assert (result.valid, codes(result), result.report.warnings) == (True, [], [])


def test_a_mapping_that_can_be_read_only_once_still_shapes_the_schema(write):
    files = [write("d.ttl", "ex:ann ex:likes 1 ."), "--schema", write("o.ttl", "ex:likes a rdf:Property .")]
    mapping = PREFIXES + "ex:likes rtm:maps-to rtm:association ."
    assert CliRunner().invoke(command, files).exit_code == 0
    result = CliRunner().invoke(command, [*files, "--mapping", "-"], input=mapping)
    assert (result.exit_code, "wrong-kind-of-value" in result.output) == (1, True)


def test_a_mapping_is_not_ignored_in_silence(write):
    data = write("d.ctm", "ex:Person isa tmcl:topic-type . ex:ann isa ex:Person .")
    result = schemaxlate.validate(data, mapping=write("m.ttl", "ex:p rtm:maps-to rtm:basename ."))
    assert [warning.code for warning in result.report.warnings] == ["option-ignored"]


def test_a_shared_value_in_one_language_is_still_found(check):
    assert set(codes(check('ex:ann ex:code "a"@en . ex:bob ex:code "a"@en .'))) == {"value-not-unique"}


def test_a_rule_that_cannot_see_a_self_tie_does_not_pass_it(check):
    irreflexive = ONTOLOGY + "ex:knows a owl:IrreflexiveProperty ."
    assert codes(check("ex:ann ex:knows ex:ann .", irreflexive)) == ["denied"]
    result = schemaxlate.validate("d.ttl", schema=schemaxlate.translate("o.ttl").write("s.ctm"))
    assert (result.valid, codes(result)) == (None, ["not-checked"])


def test_what_is_not_checked_as_written_is_a_warning(check):
    result = check("", ONTOLOGY + "foaf:homepage rdfs:range foaf:Document .")
    [warning] = result.report.warnings
    assert (result.valid, warning.code) == (True, "schema-not-exact")
    assert "homepage" in warning.message


def test_data_that_the_conversion_approximates_is_a_warning(check):
    assert check("ex:ann foaf:homepage ex:a, ex:b . ex:a owl:sameAs ex:b .").report.warnings == []
    result = schemaxlate.validate("d.ttl", schema=schemaxlate.translate("o.ttl").write("s.ctm"))
    assert [warning.code for warning in result.report.warnings] == ["data-not-exact"]


def test_the_options_change_the_verdict(check, write):
    assert not check("ex:x ex:age 3 .")
    assert check("ex:x ex:age 3 .", infer_types=True)
    assert check("ex:ann ex:hat 3 .", open=True)
    both = ONTOLOGY + "ex:size rdfs:domain ex:Person, ex:Shoe ."
    assert not check("ex:ann ex:size 3 .", both)
    assert check("ex:ann ex:size 3 .", both, domains="any")
    pages = ONTOLOGY + "foaf:homepage rdfs:range foaf:Document ."
    mapping = write("m.ttl", "foaf:homepage rtm:maps-to rtm:association .")
    assert check("ex:ann foaf:homepage ex:bob .", pages)
    assert codes(check("ex:ann foaf:homepage ex:bob .", pages, mapping=mapping)) == ["outside-range"]


def test_a_catalog_finds_an_import(check, write):
    write("core.ttl", ONTOLOGY)
    entry = '<uri name="http://example.org/core" uri="core.ttl"/>'
    catalog = write(
        "c.xml", f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entry}</catalog>'
    )
    result = check("ex:acme ex:age 3 .", "ex:o a owl:Ontology; owl:imports ex:core .", catalog=catalog)
    assert codes(result) == ["outside-domain"]


SCHEMAS = {
    "o.ttl": "ex:Person a owl:Class . "
    "ex:age a owl:DatatypeProperty, owl:FunctionalProperty; rdfs:domain ex:Person .",
    "s.ctm": "ex:age isa tmcl:occurrence-type . "
    "ex:Person isa tmcl:topic-type; has-occurrence(ex:age, 0, 1) .",
    "s.osl": """<tm-schema match="loose"><topic>
        <instanceOf><subjectIndicatorRef href="http://example.org/Person"/></instanceOf>
        <occurrence max="1"><instanceOf><subjectIndicatorRef href="http://example.org/age"/></instanceOf>
        </occurrence></topic></tm-schema>""",
}
DATA = {
    "d.ttl": ("ex:ann a ex:Person; ex:age 1 .", "ex:ann a ex:Person; ex:age 1, 2 ."),
    "d.ctm": ("ex:ann isa ex:Person; ex:age: 1 .", "ex:ann isa ex:Person; ex:age: 1; ex:age: 2 ."),
}


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("data", DATA)
def test_every_pairing(write, data, schema):
    write(schema, SCHEMAS[schema])
    valid, invalid = (schemaxlate.validate(write(data, text), schema=schema) for text in DATA[data])
    [finding] = invalid.report.findings
    assert (valid.valid, invalid.valid) == (True, False)
    assert (finding.topic, finding.file, finding.line) == ("http://example.org/ann", data, 2)


def test_an_n_ary_association_is_a_resource_with_properties(write):
    schema = "ex:sale isa tmcl:association-type . ex:Person isa tmcl:topic-type . "
    for role in ("ex:buyer", "ex:seller", "ex:witness"):
        schema += f"{role} isa tmcl:role-type . has-role(ex:sale, {role}, 1, 1) "
        schema += f"plays-role(ex:Person, {role}, ex:sale, 0, *) "
    data = "ex:ann a ex:Person .\n[] a ex:sale; ex:buyer ex:ann; ex:seller ex:rex ."
    findings = schemaxlate.validate(write("d.ttl", data), schema=write("s.ctm", schema)).report.findings
    assert [(each.code, each.line) for each in findings] == [("outside-range", 3), ("value-count", 3)]
    assert "range of ex:seller (ex:Person)" in findings[0].message
    assert "no values for ex:witness" in findings[1].message


def test_python_objects_are_data_and_schema():
    import owlready2

    data = rdflib.Graph().parse(data=PREFIXES + DATA["d.ttl"][1], format="turtle")
    schema = rdflib.Graph().parse(data=PREFIXES + SCHEMAS["o.ttl"], format="turtle")
    assert codes(schemaxlate.validate(data, schema=schema)) == ["value-count"]

    ontology = owlready2.World().get_ontology("http://example.org/")
    with ontology:
        person = type("Person", (owlready2.Thing,), {})
        type("age", (owlready2.DataProperty, owlready2.FunctionalProperty), {"domain": [person]})
    assert codes(schemaxlate.validate(data, schema=ontology)) == ["value-count"]


def test_an_ontology_among_the_data_is_pointed_out(write):
    with pytest.raises(schemaxlate.SchemaxlateError, match=r"o\.ttl: This holds an ontology.*--schema"):
        schemaxlate.validate([write("d.ttl", CAST), write("o.ttl", ONTOLOGY)])


def test_the_terminal_only_counts_many_faults_of_the_schemas_individuals(write):
    own = " ".join(f"ex:own{number} a ex:Firm; ex:age 3 ." for number in range(5))
    run = CliRunner().invoke(command, [write("d.ttl", CAST), "--schema", write("o.ttl", ONTOLOGY + own)])
    assert run.exit_code == 0
    assert "5 warnings are about the schema itself" in run.stderr
    assert "own0" not in run.stderr


@pytest.mark.parametrize("seed", range(8))
def test_the_verdict_is_that_of_the_closed_world_reading(seed, tmp_path):
    generator = Generator(random.Random(seed))
    axioms = generator.ontology()
    (tmp_path / "o.ttl").write_text(generator.turtle(axioms))
    for data in filter(None, (generator.data(axioms, valid) for valid in (True, False))):
        (tmp_path / "d.ttl").write_text(data_turtle(data))
        result = schemaxlate.validate("d.ttl", schema="o.ttl")
        assert result.valid == (not World(axioms, data).broken())
        assert not [each.message for each in result.report.findings if JARGON.search(each.message)]


def described(subject, property, value, more=""):
    parts = f"rdf:subject {subject}; rdf:predicate {property}; rdf:object {value}"
    return f"{subject} {property} {value} . [] a rdf:Statement; {parts}; {more} ."


@pytest.mark.parametrize(
    "data",
    [
        described("ex:ann", "ex:nick", '"A"', "rdftm:scope ex:school"),
        described("ex:ann", "ex:worksFor", "ex:acme", "rdftm:scope ex:summer"),
        described("ex:ann", "rdfs:label", '"Ann"', 'rdftm:variant "ann"; rdftm:variant-scope ex:sort'),
        "ex:acme a rdftm:InformationResource; rdftm:subjectIdentifier ex:acme-psi .",
    ],
)
def test_an_ontology_has_no_say_in_scopes_variants_and_locators(check, data):
    assert codes(check(data)) == []


def test_a_scope_hides_no_fault_of_its_triple(check):
    [finding] = check(described("ex:acme", "ex:age", "3", "rdftm:scope ex:then")).report.findings
    assert finding.code == "outside-domain"
    assert finding.message.startswith("ex:acme has the ex:age ")
    assert codes(check(described("ex:ann", "ex:nick", '"A"@en', "rdftm:scope ex:then"))) == ["wrong-language"]


def test_an_ontology_may_constrain_information_resources(check):
    ontology = ONTOLOGY + "rdftm:InformationResource a owl:Class; owl:disjointWith ex:Person ."
    assert codes(check("ex:ann a rdftm:InformationResource .", ontology)) == ["types-overlap"]


def test_a_name_and_an_occurrence_of_one_type_are_judged_apart(check):
    ontology = """ex:Person a owl:Class . ex:Firm a owl:Class .
        ex:code a owl:DatatypeProperty, owl:FunctionalProperty; rtm:maps-to rtm:basename .
        ex:number a owl:DatatypeProperty, owl:FunctionalProperty; rdfs:range xsd:integer;
            rtm:type ex:code ."""
    assert check('ex:ann ex:code "A"; ex:number 5 .', ontology)
    assert codes(check('ex:ann ex:code "A", "B"; ex:number "5" .', ontology)) == [
        "value-count",
        "wrong-datatype",
    ]
