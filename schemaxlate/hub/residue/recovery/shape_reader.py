"""Reads a query that has our functions for shapes as an axiom of the form sx:shape."""

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDFS, SH
from schemaxlate.common.recursion import recursive
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import ANY_LITERAL, ANYTHING, EVERYTHING, intersection
from schemaxlate.hub.residue.meanings import PATHS
from schemaxlate.hub.residue.recovery.properties import Properties
from schemaxlate.hub.residue.recovery.reader import without_schema_topics
from schemaxlate.hub.residue.recovery.trees import (
    Foreign,
    bound_of,
    branches,
    paths_of,
    steps_from_here,
    type_of,
    unbracketed,
)
from schemaxlate.hub.residue.stated import BUILT_IN_STEPS, Stated
from schemaxlate.query.rdf_terms import LIST_TESTS, argument_in, from_strings
from schemaxlate.query.tmql import syntax as q
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME


class ShapeReader:
    def __init__(self, properties: Properties, stated: Stated) -> None:
        self._known = properties
        self._by_steps = edges((frozenset(stated.steps(prop)), prop) for prop in stated.properties())
        self._by_type = edges((type, prop) for prop in stated.properties() for type in stated.types(prop))

    def axiom(self, body: q.Expression) -> Term:
        match unbracketed(without_schema_topics(body)):
            case q.Minus(focus, condition):
                is_all = type_of(paths_of(focus)) == EVERYTHING
                return ("subclass", EVERYTHING if is_all else self._class(focus), self._class(condition))
        raise Foreign

    @recursive
    def _class(self, node: q.Expression) -> Term:
        match unbracketed(node):
            case q.Minus(left, right):
                whole, outside = self._class(left), ("not", self._class(right))
                return outside if whole == ANYTHING else ("and", Items([whole, outside]))
            case q.Intersect(operands):
                return ("and", Items(map(self._class, operands)))
            case q.Union(operands):
                return ("or", Items(map(self._class, operands)))
            case q.Path(q.AnyTerm(), filters):
                return intersection([*map(self._restriction, filters)] or [ANYTHING])
            case q.Path() as path if (iri := type_of([path])) and iri != EVERYTHING:
                return self._known.term(iri)
            case q.ShapeCall() as call:
                return self._test(call)
        raise Foreign

    def _test(self, call: q.ShapeCall) -> Term:
        match call.name, call.strings:
            case "any-resource", _:
                return EVERYTHING
            case "any-literal", _:
                return ANY_LITERAL
            case "one-of", strings:
                return ("one-of", Items(from_strings(strings)))
            case "passes", (name, *strings):
                argument: Term = argument_in(name, strings)
                return ("passes", SH + name, Items(argument) if name in LIST_TESTS else argument)
            case "compares", (name,):
                return ("compares", SH + name, *map(self._path, call.operands))
            case "unique-languages", _:
                return ("unique-languages", self._path(call.operands[0]))
            case "has-only", types:
                return ("has-only", Items(dict.fromkeys(map(self._of_type, types))))
        raise Foreign

    def _of_type(self, type: str) -> str:
        properties = self._by_type.get(type) or [RDFS + "label" if type == TOPIC_NAME else type]
        return type if type in properties else str(properties[0])

    def _restriction(self, count: q.Step | q.Filter) -> Term:
        if not isinstance(count, q.CountFilter):
            raise Foreign
        bound, number = bound_of(count)
        match unbracketed(count.group):
            case q.Minus(values, filler) if (bound, number) == ("max", 0):
                return ("all", self._path(values), self._class(filler))
            case q.Minus(values, filler):
                return (bound, number, self._path(values), ("not", self._class(filler)))
            case q.Intersect([values, q.Path(q.Current(), [])]) if (bound, number) == ("min", 1):
                return ("self", self._path(values))
            case q.Intersect([values, filler]):
                return (bound, number, self._path(values), self._class(filler))
        return (bound, number, self._path(count.group), ANYTHING)

    @recursive
    def _path(self, node: q.Expression) -> Term:
        if isinstance(call := unbracketed(node), q.ShapeCall) and call.name in PATHS:
            paths = Items(map(self._path, call.operands))
            return (call.name, paths if call.name in ("in-sequence", "any-path") else paths[0])
        steps = [*map(self._step, branches(node))]
        if not (properties := self._by_steps.get(frozenset(steps))):
            raise Foreign
        return steps[0][1] if steps[0][1] in properties else properties[0]

    def _step(self, node: q.Expression) -> Term:
        match node:
            case q.ShapeCall("terms" | "links" as name, _, [q.Path(q.Current(), [q.Step() as step])]):
                if (step.direction, step.axis) == (">>", "characteristics"):
                    return (name, self._known.step((step,))[1])
            case q.ShapeCall("types" | "supertypes" as name, _, [q.Path(q.Current(), [])]):
                return next(step for step in BUILT_IN_STEPS.values() if step[0] == name)
            case q.Path():
                return self._known.step(steps_from_here(node))
        raise Foreign
