"""What the TMCL and OSL checkers say of a finding, beside its words: category, cause and identity."""

import pytest

from schemaxlate import translate, validate
from tests.validation.test_osl import run as run_osl
from tests.validation.tmcl_text import HEAD, findings_of, query_constraint

SCHEMA = """
ex:Person isa tmcl:topic-type; has-occurrence(ex:born, 0, 1); plays-role(ex:child, ex:mother-of, 0, 1);
  plays-role(ex:mother, ex:mother-of, 0, *) .
ex:Singer isa tmcl:topic-type . overlaps(ex:Person, ex:Singer)
ex:Company isa tmcl:topic-type .
ex:Band isa tmcl:topic-type; has-name(tmdm:topic-name, 1, 1) .
ex:Agent isa tmcl:topic-type; is-abstract() .
ex:born isa tmcl:occurrence-type; has-datatype(xsd:date); has-unique-value() .
ex:mother-of isa tmcl:association-type; has-role(ex:mother, 1, 1); has-role(ex:child, 1, 1) .
ex:mother isa tmcl:role-type . ex:child isa tmcl:role-type .
ex:ann isa ex:Person . ex:eve isa ex:Person . ex:sue isa ex:Person .
"""


def mother(who):
    return f"ex:mother-of(ex:mother: {who}, ex:child: ex:ann)\n"


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("ex:ann isa ex:Company .", "types-overlap contradiction"),
        ("ex:ann ex:born: 1990-01-01; ex:born: 1991-01-01 .", "occurrence-count contradiction"),
        ("ex:ann ex:born: 7 .", "wrong-datatype contradiction"),
        ("ex:ann ex:born: 1990-01-01 . ex:eve ex:born: 1990-01-01 .", "value-not-unique contradiction"),
        ("ex:ann ex:born: 1990-01-01 . ? isa ex:Person; ex:born: 1990-01-01 .", "value-not-unique mismatch"),
        (mother("ex:eve") + mother("ex:sue"), "role-count contradiction"),
        ("?m isa ex:Person . " + mother("ex:eve") + mother("?m"), "role-count mismatch"),
        ("ex:x isa ex:Company; ex:born: 1990-01-01 .", "occurrence-not-allowed contradiction"),
        ("ex:x isa ex:Singer; ex:born: 1990-01-01 .", "occurrence-not-allowed mismatch"),
        ("ex:x ex:born: 1990-01-01 .", "occurrence-not-allowed missing"),
        (
            "ex:x isa ex:Persn; ex:born: 1990-01-01 .",
            "occurrence-not-allowed unknown, undeclared-type unknown",
        ),
        ("ex:x isa ex:born .", "undeclared-type mismatch"),
        ("ex:x isa ex:Band .", "name-count missing"),
        ("ex:x isa ex:Agent .", "abstract-type mismatch"),
        ("ex:ann ex:born: 1990-01-01 @ex:eve .", "theme-not-allowed mismatch"),
        (query_constraint("ex:ann"), "denied mismatch"),
    ],
)
def test_the_category_under_tmcl(data, expected):
    found = {f"{each.code} {each.category}" for each in findings_of(SCHEMA + data)}
    assert ", ".join(sorted(found)) == expected


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("ex:x isa ex:Persn; ex:born: 1990-01-01 .", "topic type Persn; the schema has Person"),
        ("ex:x isa ex:Robot .", "topic type Robot"),
        ("ex:mother-of(ex:mothr: ex:eve, ex:child: ex:ann)", "role type mothr; the schema has mother"),
        (
            "ex:x isa <https://example.org/Person> .",
            "topic type <https://example.org/Person>; the schema has <http://example.org/Person>",
        ),
    ],
)
def test_all_that_follows_from_an_unknown_type_has_it_as_its_cause(data, cause):
    assert {each.cause.text for each in findings_of(SCHEMA + data)} == {f"the unknown {cause}"}


def test_open_keeps_the_cause_and_is_not_suggested_again():
    data = SCHEMA + "ex:x isa ex:Persn; ex:born: 1990-01-01 ."
    assert "--open" in findings_of(data)[0].cause.remedy
    [finding] = findings_of(data, is_open=True)
    assert "Persn; the schema has Person" in finding.cause.text
    assert "--open" not in finding.cause.remedy


def test_an_identity_outlasts_the_order_of_lines_roles_and_wildcards():
    faults = ["? isa ex:Company; ex:born: 1990-01-01 .\n", "? isa ex:Band .\n", "ex:x isa ex:Company .\n"]
    before = findings_of(SCHEMA + "".join(faults) + "ex:mother-of(ex:mother: ex:x, ex:child: ex:ann) @ex:x")
    after = findings_of(
        "ex:mother-of(ex:child: ex:ann, ex:mother: ex:x) @ex:x\n" + "".join(reversed(faults)) + SCHEMA
    )
    identities = sorted((each.code, each.identity) for each in before)
    assert len(set(identities)) == 4
    assert sorted((each.code, each.identity) for each in after) == identities


def test_too_few_and_too_many_are_different_faults():
    [few], [many] = (findings_of(f"{SCHEMA} ex:x isa ex:Band{names} .") for names in ("", '; - "A"; - "B"'))
    assert few.code == many.code and few.identity != many.identity


OSL = """<topic match="strict">[person]<occurrence min="1" max="1" internal="yes">[born]</occurrence></topic>
<topic>[company]<occurrence>[founded]</occurrence></topic>"""


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("ann isa person .", "osl-too-few missing"),
        ("ann isa person; born: 1; born: 2 .", "osl-too-many contradiction"),
        ("ann isa person; born: <http://example.org/> .", "osl-internal contradiction"),
        ("ann isa person; born: 1; founded: 2 .", "osl-unmatched mismatch"),
        ("ann isa person; born: 1; bornn: 2 .", "osl-unmatched unknown"),
        ("ann isa person; isa company; born: 1 .", "osl-other-class mismatch"),
        ("ann isa person; isa robot; born: 1 .", "osl-other-class unknown"),
    ],
)
def test_the_category_under_osl(data, expected):
    [finding], _ = run_osl(OSL, data)
    assert f"{finding.code} {finding.category}" == expected
    assert finding.constraint_place[:2] == ("s.osl", 1)


def test_osl_names_the_nearest_type_and_its_identities_outlast_moved_lines():
    data = "ann isa person; bornn: 2 ."
    findings, _ = run_osl(OSL, data)
    assert [each.cause and each.cause.text for each in findings] == [
        None,
        "the unknown type bornn; the schema has born",
    ]
    assert [each.identity for each in run_osl("\n\n" + OSL, "\n" + data)[0]] == [
        each.identity for each in findings
    ]


PREFIXES = """@prefix ex: <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix schema: <https://schema.org/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
ONTOLOGY = """
ex:A a owl:Class . ex:B a owl:Class . ex:C a owl:Class; owl:disjointWith ex:A .
ex:Old a owl:Class; owl:deprecated true; schema:supersededBy ex:A .
ex:Some rdfs:subClassOf [ a owl:Restriction; owl:onProperty ex:link; owl:someValuesFrom ex:B ] .
ex:Only rdfs:subClassOf [ a owl:Restriction; owl:onProperty ex:link; owl:allValuesFrom ex:B ] .
ex:link a owl:ObjectProperty, owl:IrreflexiveProperty .
ex:owner a owl:ObjectProperty; rdfs:range ex:A .
ex:licence a owl:ObjectProperty; rdfs:range ex:A; schema:rangeIncludes ex:A .
ex:about a owl:ObjectProperty; rdfs:domain ex:A; schema:rangeIncludes ex:A, ex:B .
ex:mainly a owl:ObjectProperty; rdfs:subPropertyOf ex:about; schema:rangeIncludes ex:A .
ex:surely a owl:ObjectProperty; rdfs:subPropertyOf ex:about; rdfs:range ex:A .
ex:size a owl:DatatypeProperty; schema:domainIncludes ex:A; schema:rangeIncludes xsd:integer .
ex:when a owl:DatatypeProperty; schema:rangeIncludes xsd:integer, xsd:date .
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("categories")
    (folder / "schema.ttl").write_text(PREFIXES + ONTOLOGY)
    translate(folder / "schema.ttl", to="tmcl").write(folder / "schema.ctm")
    return folder


def under_tmcl(folder, data, **options):
    (folder / "data.ttl").write_text(PREFIXES + data)
    return validate(folder / "data.ttl", schema=folder / "schema.ctm", **options).report.findings


@pytest.mark.parametrize(
    ("data", "category"),
    [
        ("ex:x a ex:Some .", "missing"),
        ("ex:x a ex:Only; ex:link ex:y . ex:y a ex:A .", "mismatch"),
        ("ex:x ex:link ex:x .", "contradiction"),
        ("ex:x ex:owner ex:y . ex:y a ex:C .", "contradiction"),
        ("ex:x ex:owner ex:y . ex:y a ex:B .", "mismatch"),
        ("ex:x ex:licence ex:y .", "missing"),
        ("ex:x a ex:A; ex:about ex:y . ex:y a ex:Only .", "hint"),
        ("ex:x a ex:B; ex:about ex:y . ex:y a ex:A .", "mismatch"),
        ("ex:x a ex:A; ex:mainly ex:y . ex:y a ex:Only .", "hint"),
        ("ex:x a ex:A; ex:surely ex:y . ex:y a ex:Only .", "mismatch"),
        ("ex:x a ex:C; ex:size 1 .", "hint"),
        ('ex:x a ex:A; ex:size "big" .', "hint"),
        ('ex:x ex:when "soon" .', "hint"),
    ],
)
def test_the_category_under_tmcl_that_was_made_from_an_ontology(folder, data, category):
    assert [each.category for each in under_tmcl(folder, data)] == [category]


def test_alternatives_are_joined_by_or_and_a_flag_that_was_given_is_no_remedy(folder):
    [finding] = under_tmcl(folder, "ex:x ex:about ex:y .", infer_types=True)
    assert "(ex:A or ex:B)" in finding.message
    assert "--infer-types" not in finding.remedy


def test_a_deprecated_type_gets_one_warning(folder):
    [in_rdf] = under_tmcl(folder, "ex:x a ex:Old . ex:y a ex:Old .")
    assert in_rdf.message == "ex:Old is deprecated in favour of ex:A, and is used in 2 statements."
    (folder / "map.ctm").write_text(HEAD + "ex:x isa ex:Old . ex:y isa ex:Old . ex:z isa ex:A .")
    translate(folder / "schema.ttl", to="osl").write(folder / "schema.osl")
    for schema in (["schema.ctm"], ["schema.ttl"], ["schema.osl", "schema.types.xtm"]):
        result = validate(folder / "map.ctm", schema=[folder / each for each in schema])
        [finding] = result.report.findings
        assert (finding.code, finding.severity, finding.category) == (
            "deprecated-term",
            "warning",
            "deprecated",
        )
        assert finding.remedy == "Use A instead."
        assert result.valid
