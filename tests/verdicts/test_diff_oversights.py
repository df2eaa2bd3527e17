"""Changes that a comparison of axioms would overlook. Each comes with data that it breaks."""

from io import StringIO

import pytest

import schemaxlate
from tests.ontologies import EXAMPLES
from tests.rules.lines import PREFIXES

HEAD = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in [*PREFIXES.items(), ("", PREFIXES["ex"])])
OBSERVATORY = EXAMPLES / "observatory.ctm"
CLASSES = ":A a owl:Class . :B a owl:Class . :C a owl:Class . :p a owl:ObjectProperty ."


def turtle(text):
    return StringIO(HEAD + text)


def shape(constraint):
    return f":S a sh:NodeShape ; sh:targetClass :A ; {constraint} ."


def on_p(constraint, path=":p"):
    return shape(f"sh:property [ sh:path {path} ; {constraint} ]")


def query(pattern):
    return shape(f'sh:sparql [ sh:select "SELECT $this WHERE {{ {pattern} }}" ]')


EITHER = f"{CLASSES} :p rdfs:range [ a owl:Class ; owl:unionOf (:B :C) ] ."
NEEDING = f"{CLASSES} :A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:minCardinality 1 ] ."
LISTING = f"{CLASSES} :a a :A . :b a :A . :p rdfs:range [ a owl:Class ; owl:oneOf (:a) ] ."
WITH_P, WITH_Q = (query(f"$this <{PREFIXES['ex']}{name}> ?o") for name in "pq")
ANY = on_p("sh:minCount 0")
DATATYPE = ":d a owl:DatatypeProperty ; rdfs:range :T . :T a rdfs:Datatype ; owl:equivalentClass {} ."
AT_MOST = "[ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:maxInclusive {} ]) ]"

WITH_WITNESS = {
    "two links, of which either would do": (
        f"{EITHER} :A rdfs:subClassOf :B, :C .",
        EITHER,
        ":x :p [ a :A ] .",
    ),
    "a property that becomes a class": (":p a owl:ObjectProperty .", ":p a owl:Class .", ":x :p :y ."),
    "the definition of a datatype": (*(DATATYPE.format(AT_MOST.format(n)) for n in (9, 5)), ":x :d 7 ."),
    "a closed shape": (
        ANY,
        ANY + ":S sh:closed true ; sh:ignoredProperties (rdf:type) .",
        ":x a :A ; :q 1 .",
    ),
    "unique languages": (ANY, on_p("sh:uniqueLang true"), ':x a :A ; :p "a"@en, "b"@en .'),
    "less than": (ANY, on_p("sh:lessThan :q"), ":x a :A ; :p 1 ; :q 1 ."),
    "no more than": (ANY, on_p("sh:lessThanOrEquals :q"), ":x a :A ; :p 2 ; :q 1 ."),
    "equal values": (ANY, on_p("sh:equals :q"), ":x a :A ; :p 2 ."),
    "a class at the end of a sequence": (ANY, on_p("sh:class :A", "(:p :q)"), ":x a :A ; :p [ :q :y ] ."),
    "a count of a sequence": (ANY, on_p("sh:maxCount 1", "(:p :q)"), ":x a :A ; :p [ :q 1, 2 ] ."),
    "a query that faults a bare instance": (ANY, query("$this a ?class"), ":x a :A ."),
}
OTHERS = {
    "a new query": (ANY, WITH_Q, ":x a :A ; :q 1 ."),
    "a changed query": (WITH_P, WITH_Q, ":x a :A ; :q 1 ."),
    "a new subclass under a query": (
        f"{WITH_P} :A a rdfs:Class . :B a rdfs:Class .",
        f"{WITH_P} :A a rdfs:Class . :B a rdfs:Class ; rdfs:subClassOf :A .",
        ":x a :B ; :p 1 .",
    ),
    "a value that an individual loses": (f"{NEEDING} :a a :B ; :p :a .", f"{NEEDING} :a a :B .", ":a a :A ."),
    "two individuals that are no longer one": (f"{LISTING} :a owl:sameAs :b .", LISTING, ":x :p :b ."),
}


@pytest.mark.parametrize("name", [*WITH_WITNESS, *OTHERS])
def test_a_change_that_breaks_data_is_not_called_harmless(name):
    old, new, data = (WITH_WITNESS | OTHERS)[name]
    assert [schemaxlate.validate(turtle(data), schema=turtle(each)).valid for each in (old, new)] == [
        True,
        False,
    ]
    verdict = schemaxlate.diff(turtle(old), turtle(new)).verdict
    assert verdict in (["breaking"] if name in WITH_WITNESS else ["breaking", "undecided"])


def test_a_query_that_goes_is_harmless_and_one_that_moves_is_the_same():
    assert schemaxlate.diff(turtle(WITH_P), turtle(ANY)).verdict == "compatible"
    assert schemaxlate.diff(turtle(WITH_P), turtle(WITH_P.replace(":S ", "[] "))).verdict == "same"


def test_a_class_that_is_also_an_individual_is_removed_once():
    old, new = f"{CLASSES} :D a owl:Class, :A .", CLASSES
    assert [each.text for each in schemaxlate.diff(turtle(old), turtle(new)).report.changes] == [
        "The class D is removed."
    ]


@pytest.mark.parametrize(
    "edits",
    [
        {"has-occurrence(sky:cat": "has-name(sky:cat", "number isa tmcl:occurrence": "number isa tmcl:name"},
        {'- "magnitude";': '- "magnitude"; has-scope(sky:Telescope, 1, 1);'},
        {'- "magnitude";': '- "magnitude"; cannot-have-reifier();'},
        {'- "Star";': '- "Star"; has-variant(tmdm:topic-name, tmdm:sort, 1, 1);'},
        {"sky:aperture, 1, 1": "sky:aperture, 2, 2"},
        {"{1,3}": "{1,2}"},
    ],
    ids=lambda edits: [*edits.values()][-1],
)
def test_the_witness_for_two_topic_maps_schemas_is_a_map_that_only_the_old_one_accepts(edits, tmp_path):
    text, new, witness = OBSERVATORY.read_text("utf-8"), tmp_path / "new.ctm", tmp_path / "witness.ctm"
    for before, now in edits.items():
        text = text.replace(before, now)
    new.write_text(text, "utf-8")
    [change] = schemaxlate.diff(OBSERVATORY, new).report.changes
    witness.write_text(change.witness_ctm, "utf-8")
    assert [schemaxlate.validate(witness, schema=each).valid for each in (OBSERVATORY, new)] == [True, False]


@pytest.mark.parametrize("element", ["tm-schema", "topic"])
def test_an_osl_schema_that_is_no_longer_loose_is_not_called_harmless(element, tmp_path):
    head = '<instanceOf><subjectIndicatorRef href="http://example.org/A"/></instanceOf>'
    text = f"<tm-schema><topic>{head}</topic></tm-schema>"
    for match in ("loose", "strict"):
        (tmp_path / f"{match}.osl").write_text(text.replace(f"<{element}>", f'<{element} match="{match}">'))
    assert schemaxlate.diff(tmp_path / "loose.osl", tmp_path / "strict.osl").verdict in (
        "breaking",
        "undecided",
    )
