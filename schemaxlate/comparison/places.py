"""Where in a schema's files the matter of a change is stated."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.graphs import edges
from schemaxlate.common.terms import local_name
from schemaxlate.comparison.differences import Difference
from schemaxlate.comparison.schema import DOMAIN, RANGE, Requirement, Schema, names_in, names_in_statement
from schemaxlate.engine.provenance import Backward
from schemaxlate.reporting.ledger import Fact


class Places:
    def __init__(self, schema: Schema, is_new: bool) -> None:
        self._schema, self._hub, self._is_new = schema, schema.hub, is_new
        self._required = Backward(schema.facts)
        self._stages = [(stage, Backward(stage.database)) for stage in schema.hub.stages]

    def of(self, change: Difference) -> Place | None:
        """If this schema does not state the matter, it is the term's own line. None if it lacks the term."""
        stated = change.now if self._is_new else change.before
        own = self._mentions.get(change.subject, [])
        if change.kind == "hierarchy" and change.about in self._schema.links:
            terms = names_in(change.about)
            found = [fact for fact in own if terms <= names_in(fact[1])]
        elif stated:
            terms = names_in_statement(stated[0])
            found = self._origins(stated[0], terms) or own
            # A count and a domain may both lead to one fact of the hub.
            form = stated[0].form if isinstance(stated[0], Requirement) else ""
            found = _best(found, [_is_of_form(fact, form) for fact in found])
            found = _best(found, [len(terms & names_in(fact[1])) for fact in found])
            found = _best(found, [fact[1][0] == change.subject for fact in found])
        else:
            found = []
        return self._first(found) or self._first(f for f in own if f[1][0] == change.subject)

    def _origins(self, stated: Requirement | Fact, terms: set[str]) -> list[Fact]:
        """The facts of the input that it rests on, and that name one of the terms."""
        if not isinstance(stated, Requirement):
            facts = [stated]
        elif stated in self._schema.requirements:
            facts = self._required.origins([self._schema.requirements[stated]], self._hub.facts)
        else:
            facts = [fact for group, fact in self._schema.disjoint.items() if terms <= names_in(group)]
        for stage, backward in reversed(self._stages[1:]):
            given = backward.origins(facts, {*stage.renamed, *stage.outputs} - {*stage.renamed.values()})
            facts = [(stage.renamed.get(relation, relation), row) for relation, row in given]
        facts = self._stages[0][1].origins(facts, self._hub.input.relations)
        return [fact for fact in facts if terms & names_in(fact[1])]

    def _first(self, facts: Iterable[Fact]) -> Place | None:
        places = (Place(each.file, each.line) for each in map(self._hub.input.place, facts) if each)
        return min(places, key=lambda place: (place.file, place.line or 0), default=None)

    @cached_property
    def _mentions(self) -> dict[str, list[Fact]]:
        read = self._hub.stages[0].database
        facts = ((relation, row) for relation in self._hub.input.relations for row in read[relation])
        return edges((name, fact) for fact in facts for name in names_in(fact[1]))


def _is_of_form(fact: Fact, form: str) -> bool:
    if fact[0] != "triple":
        return True
    limit = local_name(fact[1][1]).removesuffix("Includes")
    return limit == local_name(form) if form in (DOMAIN, RANGE) else limit not in ("domain", "range")


def _best(facts: Sequence[Fact], scores: Sequence[int]) -> list[Fact]:
    top = max(scores, default=0)
    return [fact for fact, score in zip(facts, scores, strict=True) if score == top]
