"""Changes to the constraints that no requirement says, such as those on scope, and to the mapping."""

from collections.abc import Iterator
from typing import NamedTuple

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.terms import Literal
from schemaxlate.comparison.formulas import NEVER, RESOURCE, Formula, both, use_of, within
from schemaxlate.comparison.schema import Schema
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.hub.expressions import EVERYTHING
from schemaxlate.reporting.ledger import Fact

_COLUMN_OF_BOUNDS = {
    **dict.fromkeys(["has-subject-identifier", "has-subject-locator", "has-item-identifier"], 1),
    **dict.fromkeys(["has-scope", "has-role"], 2),
    **dict.fromkeys(["has-variant", "requires-scope"], 3),
}
_COLUMN_OF_STATEMENT = {
    **dict.fromkeys(["has-scope", "must-have-reifier", "may-have-reifier", "role-combination"], 0),
    "has-variant": 1,
}
_MAPPING = ("maps-to", "roles", "unary", "n-ary", "role-property", "name-property")


class ChangedConstraint(NamedTuple):
    """A constraint that comes or goes, or one whose bounds change."""

    before: Fact | None
    now: Fact | None

    @property
    def fact(self) -> Fact:
        fact = self.now or self.before
        assert fact
        return fact


def changed_constraints(old: Schema, new: Schema) -> Iterator[ChangedConstraint]:
    changed = sorted(
        old.other_constraints ^ new.other_constraints, key=lambda fact: (fact[0], order(Items(fact[1])))
    )
    for alike in edges((_without_bounds(fact), fact) for fact in changed).values():
        gone, come = ([each for each in alike if each in side.other_constraints] for side in (old, new))
        if len(gone) == len(come) == 1:
            yield ChangedConstraint(gone[0], come[0])
        else:
            yield from (ChangedConstraint(each, None) for each in gone)
            yield from (ChangedConstraint(None, each) for each in come)


def _without_bounds(fact: Fact) -> Fact:
    relation, row = fact
    column = _COLUMN_OF_BOUNDS.get(relation, len(row))
    return relation, (*row[:column], *row[column + 2 :])


def impact_facts(change: ChangedConstraint, old: Schema, new: Schema) -> Iterator[Fact]:
    """What rules/comparison/impact is told of it. The caller adds the number of the change to each row."""
    relation = change.fact[0]
    for side, fact, schema in ((Literal("old"), change.before, old), (Literal("new"), change.now, new)):
        if fact:
            yield "constraint", (side, Literal(relation))
        if fact and (column := _COLUMN_OF_BOUNDS.get(relation)):
            yield "constraint-bounds", (side, *fact[1][column : column + 2])
        yield from (("beside", (side, Literal(each))) for each in _beside(change.fact, schema))


def _beside(fact: Fact, schema: Schema) -> Iterator[str]:
    """The relations of which the schema has a constraint that could apply where this one does."""
    facts, own = schema.hub.facts, _statement_of(*fact)
    below = reachable([own], edges(row[::-1] for row in facts["ako"]))
    related = {EVERYTHING, *reachable(below, edges(facts["ako"]))}
    for relation in (*_COLUMN_OF_STATEMENT, "must-reify", "may-reify"):
        if any(own == EVERYTHING or _statement_of(relation, row) in related for row in facts[relation]):
            yield relation


def _statement_of(relation: str, row: Row) -> Term:
    return row[_COLUMN_OF_STATEMENT[relation]] if relation in _COLUMN_OF_STATEMENT else EVERYTHING


def uses_of(fact: Fact, schema: Schema) -> Iterator[Formula]:
    """Data that the constraint applies to, in the hope that an example of it breaks the constraint.

    The plainest comes first, since it lacks whatever a constraint could require. A statement is then tried
    with a reifier, and with a theme if the constraint is on scope.
    """
    relation, row = fact
    formula = both(*(_use(each, schema) for each in row[: 1 + (relation == "has-variant")]))
    if formula == NEVER:
        return
    yield formula
    if relation == "has-scope" or relation.endswith("-have-reifier"):
        typed = within(schema.below(row[1]) & schema.classes) if row[1:] else NEVER
        typed = RESOURCE if typed == NEVER else typed
        ways = [(RESOURCE, typed)] if relation == "has-scope" else [(RESOURCE, NEVER), (typed, NEVER)]
        for reifier, theme in ways:
            yield both(formula, ("not", ("opaque", ("described", formula, reifier, theme), ())))


def _use(type_: Term, schema: Schema) -> Formula:
    mapped = [p for p, _, own in schema.hub.facts["maps-to"] if own == type_]
    members = frozenset().union(*map(schema.below, mapped or [type_])) & schema.terms
    return use_of(members, type_ in schema.classes) if members else NEVER


def changed_mappings(old: Schema, new: Schema) -> Iterator[tuple[str, list[Fact], list[Fact]]]:
    """The terms of both that stand for something else in a topic map, each with its mapping on both sides."""
    before, now = _mappings(old), _mappings(new)
    for term in sorted(before.keys() & now.keys()):
        if before[term] != now[term]:
            yield term, before[term], now[term]


def _mappings(schema: Schema) -> dict[str, list[Fact]]:
    """With the supertypes of role types, which are no terms in RDF."""
    facts = schema.hub.facts
    found = [(row[name == "name-property"], (name, row)) for name in _MAPPING for row in facts[name]]
    found += [(role, ("role-type", (role,))) for (role,) in facts["role-type"]]
    found += [(row[0], ("ako", row)) for row in facts["ako"] if row[:1] in facts["role-type"]]
    return edges(sorted(found, key=repr))
