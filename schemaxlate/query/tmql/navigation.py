"""Turns each way of getting from one set to the next into rules over the facts of a map."""

from collections.abc import Sequence

from schemaxlate.common.terms import STRING
from schemaxlate.engine.model import Atom, Comparison, Condition, Variable, Walk
from schemaxlate.query.tmql.facts import MapRelations
from schemaxlate.query.tmql.plan import ITEM, KEY, NOTHING, Plan, Rows
from schemaxlate.query.tmql.syntax import INSTANCES, SUBTYPES, Filter, Step, TopicRef
from schemaxlate.topicmaps.model import Topic

_FROM, _VIA = Variable("from"), Variable("via")
_ANY, _OTHER = Variable("_any"), Variable("_other")
_TYPE = Variable("type")

EVERY_TOPIC = Rows("topic", False)

# Where a step names a type, that topic takes the place of _TYPE.
_STEPS = {
    ("<<", "players"): Atom("role", (ITEM, _TYPE, _ANY, _FROM)),
    (">>", "players"): Atom("role", (_FROM, _OTHER, _ANY, ITEM)),
    (">>", "roles"): Atom("role", (ITEM, _TYPE, _FROM, _ANY)),
    (">>", "characteristics"): Atom("characteristic", (ITEM, _TYPE, _FROM)),
    ("<<", "characteristics"): Atom("characteristic", (_FROM, _ANY, ITEM)),
    (">>", "atomify"): Atom("text", (_FROM, ITEM, _ANY)),
    ("<<", "atomify"): Atom("text", (ITEM, _FROM, STRING)),
    (">>", "scope"): Atom("theme", (_FROM, ITEM)),
    ("<<", "indicators"): Atom("subject-identifier", (_FROM, ITEM)),
}
_OF_TYPE = [
    Atom("role", (ITEM, _FROM, _OTHER, _ANY)),
    Atom("characteristic", (ITEM, _FROM, _ANY)),
    Atom("association", (ITEM, _FROM)),
]
_ROLE_TO_ASSOCIATION = Atom("role", (_FROM, _OTHER, ITEM, _ANY))
_PLAYER_TO_ASSOCIATION = Atom("role", (_OTHER, _ANY, ITEM, _FROM))


class Navigator:
    """Each rule joins a set with one relation, so its cost follows the size of the set in any order."""

    def __init__(self, facts: MapRelations, plan: Plan, transitive: bool) -> None:
        self._facts = facts
        self._plan = plan
        self._transitive = transitive

    def topic(self, reference: TopicRef) -> Topic | None:
        return self._facts.topic_map.by_subject_identifier.get(reference.iri)

    def step(self, rows: Rows, step: Step) -> Rows:
        if rows == NOTHING:
            return NOTHING
        if step == INSTANCES:
            return self._instances(rows)
        if step == SUBTYPES:
            below = Atom("subtype", (ITEM, _FROM))
            direct = self._follow(rows, below)
            return self._follow(direct, Walk("*", below)) if self._transitive else direct
        if step.axis == "typed":
            return self._plan.union([self._follow(rows, atom) for atom in _OF_TYPE], rows)
        if step.axis == "values":
            return self.values(self.step(rows, Step(">>", "characteristics", step.type)))
        type = self.topic(step.type) if step.type else None
        if step.axis == "traverse":
            return self._traverse(rows, type)
        if (step.direction, step.axis) == ("<<", "roles"):
            return self._associations(rows, _ROLE_TO_ASSOCIATION, type)
        atom = _STEPS[step.direction, step.axis]
        if step.type:
            if not self._is_used(atom.relation, type):
                return NOTHING
            atom = Atom(atom.relation, tuple(type if part is _TYPE else part for part in atom.arguments))
        return self._follow(rows, atom)

    def across(self, rows: Rows, steps: Sequence[Step | Filter]) -> Rows | None:
        """The four steps that stand for an RDF property, in one join. None for any others."""
        match steps:
            case (
                Step("<<", "players", TopicRef() as near),
                Step("<<", "roles", TopicRef() as kind),
                Step(">>", "roles", TopicRef() as far),
                Step(">>", "players", None),
            ):
                start, type, end = map(self.topic, (near, kind, far))
                if not (start and end and self._is_used("association", type)):
                    return NOTHING
                return self._plan.rows(
                    rows.keyed,
                    rows.has(_FROM),
                    Atom("role", (_ANY, start, _VIA, _FROM)),
                    Atom("association", (_VIA, type)),
                    Atom("role", (_OTHER, end, _VIA, ITEM)),
                )
        return None

    def _follow(self, rows: Rows, condition: Condition) -> Rows:
        return self._plan.rows(rows.keyed, rows.has(_FROM), condition)

    def _is_used(self, relation: str, type: Topic | None) -> bool:
        return type in self._facts[relation].index((1,))

    def _associations(self, rows: Rows, way: Atom, type: Topic | None) -> Rows:
        if not self._is_used("association", type):
            return NOTHING
        found = self._follow(rows, way)
        return self._plan.rows(rows.keyed, found.has(), Atom("association", (ITEM, type)))

    def _traverse(self, rows: Rows, type: Topic | None) -> Rows:
        plan = self._plan
        starts = plan.keyed_by_themselves(plan.items(rows))
        others = plan.rows(
            True,
            self._associations(starts, _PLAYER_TO_ASSOCIATION, type).has(_VIA),
            Atom("role", (_OTHER, _ANY, _VIA, ITEM)),
            Comparison("!=", (KEY, ITEM)),
        )
        return self._follow(rows, others.has(key=_FROM))

    def values(self, statements: Rows) -> Rows:
        return self._follow(statements, Atom("value", (_FROM, ITEM)))

    def holdings(self, reference: TopicRef) -> Rows:
        """The typed values of the names and occurrences of a type, keyed by their topics."""
        type = self.topic(reference)
        if not self._is_used("characteristic", type):
            return NOTHING
        return self.values(self._plan.rows(True, Atom("characteristic", (ITEM, type, KEY))))

    def holders(self, values: Rows, holdings: Rows) -> Rows:
        return self._follow(values, holdings.has(_FROM, key=ITEM))

    def of_direct_type(self, rows: Rows, reference: TopicRef) -> Rows:
        type = self.topic(reference)
        return self._plan.rows(rows.keyed, rows.has(), Atom("type", (ITEM, type))) if type else NOTHING

    def instances_of(self, reference: TopicRef) -> Rows:
        return self._follow(self._types_under(reference), Atom("instance", (ITEM, _FROM)))

    def instances_among(self, items: Rows, reference: TopicRef) -> Rows:
        """Starts from the items, since the type may have far more instances."""
        if (types := self._types_under(reference)) == NOTHING:
            return NOTHING
        typed = self._plan.rows(True, items.has(), Atom("instance", (ITEM, KEY)))
        return self._plan.rows(False, typed.has(), types.has(KEY))

    def _types_under(self, reference: TopicRef) -> Rows:
        type = self.topic(reference)
        return self._subtypes(self._plan.constant(type)) if type in self._facts.populated else NOTHING

    def _subtypes(self, types: Rows) -> Rows:
        if not self._transitive:
            return types
        return self._follow(types, Walk("*", Atom("populated-subtype", (ITEM, _FROM))))

    def _instances(self, types: Rows) -> Rows:
        if types == EVERY_TOPIC:
            return self._plan.rows(False, Atom("instance", (ITEM, _ANY)))
        return self._follow(self._subtypes(types), Atom("instance", (ITEM, _FROM)))
