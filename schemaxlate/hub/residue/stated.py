"""How a shape sees a property: with just the values that the data states, and none of its subproperties'.

The queries for an axiom of the form sx:shape must see it so too.
"""

from collections.abc import Callable

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF, RDFS, SX
from schemaxlate.common.recursion import recursive
from schemaxlate.engine.terms import Rows, Term, order
from schemaxlate.hub.expressions import ANYTHING, PROPERTY, arguments, kind, walk
from schemaxlate.topicmaps.vocabulary import SUPERTYPE_SUBTYPE, TOPIC_NAME, TYPE_INSTANCE

BUILT_IN_STEPS = {
    RDF + "type": ("types", TYPE_INSTANCE),
    RDFS + "subClassOf": ("supertypes", SUPERTYPE_SUBTYPE),
}
"""What `convert` makes of these, whatever the mapping says. As in any step, the second is the type."""


class Stated:
    """Where the statements of each property are."""

    def __init__(self, steps: Rows, paths: Rows, holds: Rows) -> None:
        self._steps = edges(sorted(steps, key=lambda row: order(row[1])))
        self._paths = edges(paths)
        self._linking = {prop for prop, values in holds if values != SX + "literals"}

    def properties(self) -> list[str]:
        return sorted({*BUILT_IN_STEPS, *(prop for prop in self._steps if type(prop) is str)})

    def steps(self, prop: str) -> list[Term]:
        """Its own. A step to names or occurrences is `terms`, or `links` if they may be resources."""
        to_values = "links" if prop in self._linking else "terms"
        own = [each if each[0] == "across" else (to_values, each[1]) for each in self._steps.get(prop, ())]
        return list(dict.fromkeys([BUILT_IN_STEPS[prop], *own] if prop in BUILT_IN_STEPS else own))

    def types(self, prop: str) -> list[str]:
        """Those of its statements. `convert` makes a property that nothing maps its own type."""
        unmapped = TOPIC_NAME if prop == RDFS + "label" else prop
        return list(dict.fromkeys(step[1] for step in self.steps(prop))) or [unmapped]

    def has_steps(self, axiom: Term) -> bool:
        """For each property whose values the axiom needs."""
        parts = (part for part, _ in walk(axiom) if kind(part) not in (None, "has-only"))
        needed = (each for part in parts for each, sort in arguments(part) if sort == PROPERTY)
        return all(self.steps(each) for each in needed if type(each) is str)

    def reads_alike(self, axiom: Term) -> bool:
        """Whether it means the same in any other form, so that the portable queries can say it."""
        if kind(axiom) != "subclass" or not (self._is_alike(axiom[1]) and self._is_alike(axiom[2])):
            return False
        # A portable query cannot find a literal, nor a target that has no topic or is one of the schema's.
        return kind(axiom[1]) != "one-of" and self._of_literal(axiom[1]) is False

    @recursive
    def _is_alike(self, term: Term) -> bool:
        """As far as topics go."""
        match kind(term):
            case None:
                return type(term) is str
            case "and" | "or":
                return len(term[1]) > 1 and all(map(self._is_alike, term[1]))
            case "not":
                return term[1] != ANYTHING and self._is_alike(term[1])
            case "one-of":
                return bool(term[1]) and all(type(member) is str for member in term[1])
            case "all" | "min" | "max":
                return self._has_alike_values(*term[-2:]) and term[::2] != ("all", ANYTHING)
        return False

    def _has_alike_values(self, prop: Term, filler: Term) -> bool:
        named = prop[1] if kind(prop) == "inverse" else prop
        if type(named) is not str or named in BUILT_IN_STEPS or named in self._linking:
            return False
        steps = self._steps.get(prop, [])
        if not steps or set(steps) != set(self._paths.get(prop, ())):
            return False
        has_literals = any(step[0] != "across" for step in steps)
        if filler == ANYTHING:
            return sum(step[0] != "across" for step in steps) < 2
        return self._is_alike(filler) and not (has_literals and self._of_literal(filler) is not False)

    @recursive
    def _of_literal(self, term: Term) -> bool | None:
        """Whether every literal meets it, or none. None if it depends on the literal."""
        if type(term) is str or term[0] == "one-of":
            return bool(term == ANYTHING)
        if term[0] in ("and", "or", "not"):
            each = {*map(self._of_literal, [term[1]] if term[0] == "not" else term[1])}
            if None in each:
                return None
            return {"and": all(each), "or": any(each), "not": not any(each)}[term[0]]
        prop = term[-2]
        if kind(prop) == "inverse" and any(step[0] != "across" for step in self.steps(prop[1])):
            return None
        return bool(term[0] != "min" or term[1] == 0)


def reads_alike(steps: Rows, paths: Rows, holds: Rows) -> Callable[[Term], bool]:
    return Stated(steps, paths, holds).reads_alike
