"""The library leaves the interpreter's settings alone, and needs none of them changed."""

import gc
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import schemaxlate
from schemaxlate.common.limits import MAX_EXPRESSION_DEPTH
from tests.ontologies import turtle

NESTINGS = {
    "some": ("[owl:onProperty :p; owl:someValuesFrom {}]", 1),
    "not": ("[owl:complementOf {}]", 1),
    "or": ("[owl:unionOf (:C {})]", 2),
}


@pytest.fixture(autouse=True)
def settings_are_locked(monkeypatch):
    for module, setter in ((sys, "setrecursionlimit"), (gc, "disable"), (gc, "enable"), (gc, "freeze")):
        monkeypatch.delattr(module, setter)
    assert sys.getrecursionlimit() <= 3000


def deepest(folder, name):
    pattern, levels = NESTINGS[name]
    expression = ":B"
    for _ in range((MAX_EXPRESSION_DEPTH - 1) // levels):
        expression = pattern.format(expression)
    return turtle(folder / "deep.ttl", f":p a owl:ObjectProperty . :A rdfs:subClassOf {expression} .")


@pytest.mark.parametrize("name", NESTINGS)
@pytest.mark.large
def test_the_deepest_expression_goes_to_every_target_in_two_threads(name, tmp_path):
    ontology = deepest(tmp_path, name)

    def translated(target):
        result = schemaxlate.translate(ontology, to=target)
        return bool(result.text() and result.report.text("json"))

    with ThreadPoolExecutor(2) as threads:
        assert all(threads.map(translated, ["tmcl", "owl", "shacl", "osl", "ontopoly", "hub"]))


@pytest.mark.parametrize("name", NESTINGS)
@pytest.mark.large
def test_it_comes_back_and_judges_data(name, tmp_path):
    ontology = deepest(tmp_path, name)
    [schema] = schemaxlate.translate(ontology).write(tmp_path / "deep.ctm")
    back = schemaxlate.translate(schema)
    assert all(map(back.text, ["rdfxml", "jsonld", "turtle"])) and back.report.summary["lost"] == 0
    # An odd number of complements of B holds of a mere A. The other two do not.
    assert schemaxlate.validate(turtle(tmp_path / "data.ttl", ":x a :A ."), schema=ontology).valid is (
        name == "not"
    )
