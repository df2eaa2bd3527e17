"""Validation against shapes: its words, recursion, SHACL-SPARQL, and shapes beside an ontology."""

from io import StringIO

import pytest

import schemaxlate
from tests.ontologies import EX
from tests.validation.shacl_reports import our_results

PREFIXES = (
    "@prefix : <http://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> . "
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . "
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . "
)


def check(shapes, data, **options):
    return schemaxlate.validate(StringIO(PREFIXES + data), schema=StringIO(PREFIXES + shapes), **options)


def on_p(constraint):
    return f":S a sh:NodeShape; sh:targetClass :C; sh:property [ sh:path :p; {constraint} ] ."


def faulted(validation):
    return sorted(each.topic.removeprefix(EX) for each in validation.report.findings if each.result)


@pytest.mark.parametrize(
    ("constraint", "said", "category", "message"),
    [
        ("sh:minCount 1", "", "missing", "no value for :p; an instance of :C has at least 1"),
        ("sh:maxCount 1", ":p 1, 2", "contradiction", "2 values for :p; an instance of :C has at most 1"),
        ("sh:maxCount 1", ":p :b, []", "mismatch", "2 values for :p; an instance of :C has at most 1"),
        ("sh:class :D", ":p :b", "missing", "the :p :b, which is not an instance of :D (it has no class)"),
        (
            "sh:class :D",
            ":p :a",
            "mismatch",
            "the :p :a, which is not an instance of :D (it is an instance of :C)",
        ),
        ("sh:datatype xsd:date", ':p "x"', "contradiction", 'the :p "x", which is not a valid xsd:date'),
        ("sh:nodeKind sh:IRI", ':p "x"', "mismatch", 'the :p "x", which is not an IRI'),
        ("sh:minLength 2", ':p "x"', "contradiction", 'the :p "x", which is not at least 2 characters long'),
        ('sh:pattern "^y"', ':p "x"', "contradiction", 'the :p "x", which does not match "^y"'),
        ("sh:in (:c :d)", ":p :b", "contradiction", "the :p :b, which is not :c or :d"),
        ("sh:lessThan :q", ':p "y"; :q "x"', "contradiction", 'the :p "y", which is not below the :q "x"'),
        ("sh:equals :q", ":q :b", "missing", ":b among its values for :q, but not among its values for :p"),
        (
            "sh:uniqueLang true",
            ':p "x"@en, "y"@en',
            "contradiction",
            "more than 1 value for :p in the language en",
        ),
        (
            "sh:not [ sh:class :C ]",
            ":p :a",
            "contradiction",
            "the :p :a, which is an instance of :C, but that is ruled out",
        ),
        (
            "sh:or ([ sh:class :D ] [ sh:class :E ])",
            ":p :b",
            "missing",
            "the :p :b, which is not an instance of :D or :E (it has no class)",
        ),
        (
            "sh:node [ sh:property [ sh:path :q; sh:minCount 1 ] ]",
            ":p :b",
            "missing",
            "the :p :b, which does not fit its shape (:b has no value for :q, but is to have at least 1)",
        ),
        (
            "sh:or ([ sh:nodeKind sh:Literal ] [ sh:path :q; sh:hasValue :c ])",
            ":p :b",
            "missing",
            "the :p :b, which fits none of the alternatives "
            "(:b lacks :c among its values for :q; :b is not a literal)",
        ),
    ],
)
def test_a_finding_says_what_is_wrong(constraint, said, category, message):
    (finding,) = check(on_p(constraint), f":a a :C; {said} .").report.findings
    assert (finding.category, finding.message) == (category, f":a has {message}.")


def test_the_authors_message_is_filled_and_in_english():
    shapes = on_p('sh:maxLength 1; sh:message "Zu lang"@de, "{?value} of {$this} is over {$maxLength}"@en')
    (finding,) = check(shapes, ':a a :C; :p "xy" .').report.findings
    assert finding.message.endswith('The shape says: "xy of :a is over 1"')


def test_the_lines_of_statement_and_constraint():
    (finding,) = check(on_p("\n\nsh:datatype xsd:string"), ":a a :C;\n:p 1 .").report.findings
    assert (finding.line, finding.constraint_place.line) == (2, 3)


def test_a_warning_is_valid_but_does_not_conform():
    validation = check(on_p("sh:minCount 1; sh:severity sh:Info"), ":a a :C .")
    assert (validation.valid, validation.report.as_dict()["conforms"]) == (True, False)
    assert [each[4] for each in our_results(validation)] == ["<http://www.w3.org/ns/shacl#Info>"]


def test_a_profile_lowers_errors_and_leaves_conforms():
    report = check(on_p("sh:minCount 1"), ":a a :C . :b a :C; :p 1 .", profile="practical").report
    assert (report.valid, report.conforms) == (True, False)
    assert [(each.checked, each.conforming) for each in report.types] == [(2, 2)]


def test_a_fingerprint_outlasts_edits_to_blank_nodes():
    def fingerprints(extra_shape, extra_data):
        shapes = on_p(f"sh:or ([ sh:class :D ] [ sh:class :E; {extra_shape} ])")
        return [each.fingerprint for each in check(shapes, f":a a :C; :p [ {extra_data} ] .").report.findings]

    assert fingerprints("", "") == fingerprints('sh:name "E"', ":q 1") != []


def test_only_what_the_data_mentions_is_a_focus_node():
    shapes = on_p("sh:minCount 1") + ":D rdfs:subClassOf :C . :used a :D . :unused a :D ."
    assert faulted(check(shapes, ":a a :D; :q :used .", constraints="shacl")) == ["a", "used"]


def test_same_as_joins_nothing():
    assert faulted(check(on_p("sh:minCount 1"), ":a a :C; owl:sameAs :b . :b :p 1 .")) == ["a"]


def test_what_is_deactivated_asks_nothing_but_a_closed_shape_still_lists_it():
    shapes = (
        on_p("sh:minCount 2; sh:deactivated true")
        + """:S sh:closed true;
        sh:sparql [ sh:select "SELECT $this {}"; sh:deactivated true ] ."""
    )
    (finding,) = check(shapes, ":a a :C; :p 1 .").report.findings
    assert finding.message == ":a has the rdf:type :C, but the closed shape does not list that property."


def test_the_schemas_terms_have_their_types():
    shapes = on_p("sh:class owl:Class") + ":D a owl:Class ."
    assert faulted(check(shapes, ":a a :C; :p :D . :b a :C; :p :a .")) == ["b"]


def test_a_spin_constraint_is_not_passed_over_in_silence():
    shapes = on_p("sh:minCount 0") + ":C <http://spinrdf.org/spin#constraint> [] ."
    assert check(shapes, ":a a :C .").valid is None


FRIENDS = """:S a sh:NodeShape; sh:targetClass :C;
    sh:property [ sh:path :knows; sh:node :S ], [ sh:path :name; sh:minCount 1 ] ."""


def test_a_cycle_conforms_unless_something_in_it_fails():
    ring = ":a a :C; :name 1; :knows :b . :b :name 2; :knows :a, :c . :c :knows :b"
    assert check(FRIENDS, ring + "; :name 3 .").report.conforms
    assert [each.message for each in check(FRIENDS, ring + " .").report.findings] == [
        ":a has the :knows :b, which does not fit :S (:c has no value for :name, but is to have at least 1)."
    ]


def test_a_long_chain_of_data():
    chain = "".join(f":n{n} :name 1; :knows :n{n + 1} ." for n in range(5000))
    assert faulted(check(FRIENDS, chain + ":n0 a :C .")) == ["n0"]


def test_deep_shapes_that_share_their_parts():
    ladder = "".join(f":S{n} sh:and (:S{n + 1} :S{n + 1}); sh:node :S{n + 1} ." for n in range(300))
    shapes = f":S0 a sh:NodeShape; sh:targetNode :a, :b . {ladder} :S300 sh:class :C ."
    assert set(faulted(check(shapes, ":a a :C ."))) == {"b"}


EVEN = ":S a sh:NodeShape; sh:targetSubjectsOf :next; sh:property [ sh:path :next; sh:not :S ] ."


def test_recursion_through_a_negation():
    assert faulted(check(EVEN, ":a :next :b . :b :next :c . :c :next :d .")) == ["a", "c"]
    assert check(EVEN, ":a :next :a .").valid is None


def select(query, more=""):
    return (
        f':S a sh:NodeShape; sh:targetClass :C; sh:sparql [ sh:select "PREFIX : <{EX}> {query}"; {more} ] .'
    )


def test_a_query_knows_its_focus_node_in_every_group():
    query = "SELECT $this ?value { { FILTER(bound($this)) } { BIND($this AS ?same) ?same :p ?value } }"
    findings = check(
        select(query, 'sh:message "Not {?value}"'), ":a a :C . [] a :C; :p 7 . :b :p 8 ."
    ).report.findings
    assert [(each.code, each.message[-7:]) for each in findings] == [("sparql-constraint", '"Not 7"')]


def test_a_query_with_a_path_and_declared_prefixes():
    shapes = """:S a sh:NodeShape; sh:targetClass :C; sh:property [ sh:path (:p [ sh:inversePath :q ]);
        sh:sparql [ sh:prefixes :O; sh:select "SELECT $this { $this $PATH own:z }" ] ] .
        :O sh:declare [ sh:prefix "own"; sh:namespace "http://example.org/"^^xsd:anyURI ] ."""
    assert faulted(check(shapes, ":a a :C; :p :m . :z :q :m . :b a :C; :p :z .")) == ["a"]


def test_a_component_of_the_users_own():
    shapes = (
        on_p(":step 5")
        + """:Step a sh:ConstraintComponent; sh:parameter [ sh:path :step ];
        sh:validator [ sh:ask "ASK { FILTER(floor($value / $step) * $step = $value) }" ] ."""
    )
    (result,) = our_results(check(shapes, ":a a :C; :p 10, 11 ."))
    assert (result[2][:4], result[3]) == ('"11"', f"<{EX}Step>")


def test_a_query_as_a_target():
    shapes = f':S a sh:NodeShape; sh:class :C; sh:target [ sh:select "SELECT ?this {{ ?this <{EX}p> 1 }}" ] .'
    assert faulted(check(shapes, ":a :p 1 . :b :p 2 .")) == ["a"]


@pytest.mark.parametrize(
    ("shapes", "reason"),
    [
        (select("SELECT $this { SERVICE <urn:example:nowhere> { $this ?p ?o } }"), "SERVICE is not allowed"),
        (select("SELECT $this { $this ?p ?o MINUS { $this :p 1 } }"), "does not allow MINUS"),
        (select("SELECT $this { FILTER(:unknown($this)) }"), "cannot be run"),
        (select("SELECT $this ?failure { BIND(true AS ?failure) }"), "reported a failure"),
        (':S a sh:NodeShape; sh:targetClass :C; sh:js [ sh:jsFunctionName "f" ] .', "not a constraint of"),
        (
            ':S a sh:NodeShape; sh:targetClass :C; sh:not [ sh:js [ sh:jsFunctionName "f" ] ] .',
            "not a constraint of",
        ),
    ],
)
def test_what_cannot_be_run_is_never_a_pass(shapes, reason):
    report = check(shapes, ":a a :C .").report
    assert (report.valid, report.conforms) == (None, None)
    assert [reason in each.message for each in report.findings] == [True]
    assert check(shapes, ":a :p 1 .").valid


def test_a_query_is_stopped_in_time(monkeypatch):
    monkeypatch.setattr("schemaxlate.api.query.DEFAULT_TIMEOUT", 0.2)
    query = "SELECT $this { ?a :p ?b . ?c :p ?d . ?e :p ?f . ?g :p ?h FILTER(?b + ?d + ?f + ?h < 0) }"
    (finding,) = check(select(query), f":a a :C; :p {', '.join(map(str, range(500)))} .").report.findings
    assert "stopped after 0.2 s" in finding.message


BOTH = on_p("sh:maxCount 1; sh:datatype xsd:integer; sh:minInclusive 0") + (
    ":C a owl:Class; owl:disjointWith :D . :p a owl:DatatypeProperty; rdfs:range xsd:integer ."
)


def test_an_ontology_and_its_shapes_both_hold_and_one_fault_is_one_finding():
    report = check(BOTH, ':a a :C, :D . :b a :C; :p -1 . :c a :C; :p "x" . :d a :C .').report
    assert sorted((each.topic[-1], each.code) for each in report.findings) == [
        ("a", "types-overlap"),
        ("b", "value-out-of-bounds"),
        ("c", "value-out-of-bounds"),
        ("c", "wrong-datatype"),
    ]
    assert [(each.checked, each.conforming) for each in report.types if each.iri == EX + "C"] == [(4, 1)]


def test_a_topic_map_is_checked_as_the_rdf_that_it_becomes():
    topics = f"%prefix ex <{EX}>\nex:a isa ex:C; ex:p: 1 .\nex:b isa ex:C; ex:p: 9 .\n"
    schema = StringIO(PREFIXES + on_p("sh:datatype xsd:integer; sh:maxInclusive 5"))
    validation = schemaxlate.validate(StringIO(topics), schema=schema, from_syntax="ctm")
    assert faulted(validation) == ["b"]
