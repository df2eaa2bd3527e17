"""An axiom gets the same queries among many of its like as it gets alone."""

from itertools import product

import pytest

from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Literal
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING
from schemaxlate.hub.residue.queries import queries
from schemaxlate.hub.residue.tolog import TologWriter

EX, OTHER, SELECT, ODD = (f"http://example.org/{name}#" for name in ("ex", "ot", "select", "odd"))
PREFIXES = {"ex": EX, "ot": OTHER, "select": SELECT, "o_d": ODD, "sx": SX}
CLASSES = [
    *(
        EX + name
        for name in ("Aa", "Bb", "Cc", "Top", "Tip", "Own", "Aaa", "A" * 30, "B" * 30, "near", "fear")
    ),
    *(namespace + name for namespace in (OTHER, SELECT, ODD) for name in ("Aa", "Bb")),
    *("urn:x:Aa", EVERYTHING, ANYTHING),
]
STEPS = [
    (EX + "link", ("across", EX + "link", EX + "near", EX + "far")),
    (EX + "odd", ("across", "urn:ex:Aa", EX + "near", EX + "far")),
    (EX + "text", ("occurrences", EX + "Bb")),
]
DEEP = [(EX + lower, EX + upper) for lower, upper in ["xy", "yz", ("z", "Top"), ("w", "Top")]]


def new_writer():
    prefixes = [(Literal(name), namespace) for name, namespace in PREFIXES.items()]
    return queries(STEPS, STEPS, [], prefixes, [], [], DEEP, [(EX + "Own",)])


@pytest.mark.parametrize("start", [("some",), ("min", 0), ("exactly", 2)], ids=str)
@pytest.mark.parametrize("prop", dict(STEPS))
def test_a_stencil_changes_no_query(start, prop):
    shared = new_writer()
    for scope, filler in product(CLASSES, CLASSES):
        axiom = ("subclass", scope, (*start, prop, filler))
        assert shared(axiom) == new_writer()(axiom)


def test_like_axioms_are_written_once(monkeypatch):
    asked, query = [], TologWriter.query
    monkeypatch.setattr(TologWriter, "query", lambda *given: asked.append(given) or query(*given))
    write = new_writer()
    for number in range(10, 20):
        write(("subclass", f"{EX}A{number}", ("some", EX + "link", f"{EX}B{number}")))
    assert len(asked) == 1
