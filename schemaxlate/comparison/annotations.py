"""Compares what two schemas say of their terms without constraining data: documentation and deprecations."""

from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL
from schemaxlate.common.terms import Literal, is_blank, is_iri
from schemaxlate.comparison.schema import Schema
from schemaxlate.comparison.wording import Sentences
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.hub.expressions import EVERYTHING
from schemaxlate.reporting.ledger import Fact

_DEPRECATED_KINDS = (OWL + "DeprecatedClass", OWL + "DeprecatedProperty")
_DEEPEST = 8
"""How far blank nodes are followed. They may form a circle."""

_Values = dict[Term, Row]
"""The values that a term has for one property, each with its statement."""


class Remark(NamedTuple):
    """A cosmetic change."""

    kind: str
    subject: str
    about: Term
    text: str
    brief: str
    before: list[Fact]
    now: list[Fact]


def remarks(old: Schema, new: Schema, say: Sentences, but: Collection[str]) -> Iterator[Remark]:
    """`but` has the terms that came or went, whose documentation is no change of its own."""
    marks: dict[str, set[Term]] = {}
    was, now = _deprecated(old), _deprecated(new)
    before, after = _said(old), _said(new)
    for term in sorted((was.keys() | now.keys()) - set(but)):
        if was.get(term) != now.get(term):
            marks[term] = {*_DEPRECATED_KINDS, *was.get(term, ()), *now.get(term, ())}
            text = say.deprecation(term, was.get(term), now.get(term))
            sides = (_facts(side.get((term, OWL + "deprecated"), {})) for side in (before, after))
            yield Remark("deprecation", term, (), text, "", *sides)
    retagged: Counter[tuple[str, str]] = Counter()
    for key in sorted(before.keys() | after.keys()):
        term, predicate = key
        if term in but or (term in marks and predicate == OWL + "deprecated"):
            continue
        one, other = before.get(key, {}), after.get(key, {})
        gone, come = _only_in(one, other, marks.get(term, ())), _only_in(other, one, marks.get(term, ()))
        retagged.update(_take_retagged(gone, come))
        if gone or come:
            text, brief = say.annotation(term, predicate, list(gone), list(come))
            yield Remark("annotation", term, predicate, text, brief, _facts(gone), _facts(come))
    for tags, number in sorted(retagged.items()):
        text = say.retagged(number, *tags)
        yield Remark("annotation", EVERYTHING, tags, text, text[0].lower() + text[1:-1], [], [])


def _deprecated(schema: Schema) -> dict[str, list[Term]]:
    """Each with its successors."""
    facts = schema.hub.facts
    successors = edges(sorted(facts["replaced-by"], key=lambda row: order(Items(row))))
    return {term: successors.get(term, []) for (term,) in facts["deprecated-term"] if is_iri(term)}


def _said(schema: Schema) -> dict[tuple[str, str], _Values]:
    statements = schema.hub.facts["statement"]
    of_blank = edges((row[0], row) for row in statements if is_blank(row[0]))
    known: dict[tuple[str, int], Term] = {}

    def content(value: Term, depth: int) -> Term:
        """A blank node's label means nothing, so it stands as the list of what is said of it."""
        if type(value) is Items:
            return Items(content(each, depth) for each in value)
        if not is_blank(value):
            return value
        if (value, depth) not in known:
            rows = of_blank.get(value, ()) if depth else ()
            pairs = {Items([predicate, content(each, depth - 1)]) for _, predicate, each in rows}
            known[value, depth] = "described", Items(sorted(pairs, key=order))
        return known[value, depth]

    found: dict[tuple[str, str], _Values] = {}
    for row in statements:
        if is_iri(row[0]) and is_iri(row[1]):
            found.setdefault((row[0], row[1]), {})[content(row[2], _DEEPEST)] = row
    return found


def _only_in(one: _Values, other: _Values, but: Collection[Term]) -> _Values:
    return {each: one[each] for each in sorted(one.keys() - other.keys(), key=order) if each not in but}


def _take_retagged(gone: _Values, come: _Values) -> Iterator[tuple[str, str]]:
    """Removes the texts of which only the language tag changed, and gives both tags of each."""
    texts = {each.text: each for each in gone if type(each) is Literal}
    for value in [each for each in come if type(each) is Literal]:
        if (former := texts.pop(value.text, None)) and former.language != value.language:
            del gone[former], come[value]
            yield former.language, value.language


def _facts(values: _Values) -> list[Fact]:
    return [("statement", row) for row in values.values()]
