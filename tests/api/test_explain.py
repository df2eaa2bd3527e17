import pytest

import schemaxlate
from schemaxlate.languages import LANGUAGES
from tests.ontologies import EX, EXAMPLES, turtle

BAKERY = EXAMPLES / "bakery.ttl"
PRICE = "http://example.org/bakery/price"


def statement(explanation, start):
    [found] = (each for each in explanation.statements if each.text.startswith(start))
    return found


def test_a_statement_has_its_deciding_rule_its_fact_and_its_text():
    bound = statement(schemaxlate.explain("price", BAKERY), "Product has exactly 1")
    assert [rule.name for rule in bound.rules] == ["cardinality"]
    assert "TMCL and OWL, 4.2" in bound.rules[0].sources[0]
    assert (bound.outcome, bound.hub) == ("exact", ["has-occurrence(bake:Product, bake:price, 1, 1)"])
    assert bound.written == "bake:Product has-occurrence(bake:price, 1, 1) ."


@pytest.mark.parametrize(
    ("target", "text"), [("owl", "owl:cardinality"), ("shacl", "sh:minCount 1"), ("osl", 'min="1" max="1"')]
)
def test_the_text_is_that_of_the_target(target, text):
    assert text in statement(schemaxlate.explain("price", BAKERY, to=target), "Product has exactly 1").written


@pytest.mark.parametrize("target", LANGUAGES)
def test_each_outcome_is_the_reports(target):
    report = schemaxlate.translate(BAKERY, to=target, trace=True).report
    outcomes = {(each.text, each.outcome) for each in report.elements}
    explained = schemaxlate.explain("recipe", BAKERY, to=target).statements
    assert len(explained) == 5 and {(each.text, each.outcome) for each in explained} <= outcomes


def test_a_topic_maps_schema_is_explained_too():
    text = schemaxlate.explain("Telescope", EXAMPLES / "observatory.ctm").text()
    assert "declare-class" in text and "a owl:Class" in text


def test_helpers_and_hints_are_shown_only_on_request():
    brief, whole = (schemaxlate.explain("price", BAKERY, helpers=each).text() for each in (False, True))
    assert len(brief.splitlines()) < 40
    assert all(word in whole and word not in brief for word in ("tightest-bound", "sx:spelled"))


@pytest.mark.parametrize("term", [PRICE, f"<{PRICE}>", "bake:price", "price"])
def test_a_term_has_several_names(term):
    assert schemaxlate.explain(term, BAKERY).term == PRICE


def test_many_statements_that_are_alike_are_counted(tmp_path):
    labels = ", ".join(f'"a"@x-{letter}' for letter in "abcdefgh")
    text = schemaxlate.explain(
        EX + "A", turtle(tmp_path / "a.ttl", f":A a owl:Class; rdfs:label {labels} .")
    ).text()
    assert text.count("is called") == 3 and "Not shown: 5 statements" in text


@pytest.mark.parametrize(
    ("term", "words"), [("prize", "Did you mean ex:price"), ("Same", "ex:one, ex:other")]
)
def test_a_term_that_is_unknown_or_ambiguous_is_refused(term, words, tmp_path):
    schema = turtle(
        tmp_path / "a.ttl", ':price a rdf:Property . :one rdfs:label "Same" . :other rdfs:label "Same" .'
    )
    with pytest.raises(schemaxlate.SchemaxlateError, match=words):
        schemaxlate.explain(term, schema)
