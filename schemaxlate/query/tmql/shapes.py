"""Compiles the functions that say what shapes say. Their sets hold the terms of `query.rdf_terms`.

    sx:any-term ( ), sx:any-literal ( ), sx:any-resource ( )    every term of that sort
    sx:one-of ( TERM , ... )                    those terms, whether or not the map has them
    sx:terms ( SET ), sx:links ( SET )          their literals; to the second, an address is a resource
    sx:types ( SET ), sx:supertypes ( SET )     the values of rdf:type and of rdfs:subClassOf
    sx:inverse ( PATH ) and the other `_PATHS`  what SHACL's path leads to from `.`
    sx:passes ( "minLength" , TERM )            the terms that pass that test of SHACL's
    sx:compares ( "lessThan" , PATH , PATH )    the terms whose values compare so
    sx:unique-languages ( PATH )                the terms with no two values in one language
    sx:has-only ( "TYPE-IRI" , ... )            the terms that are the subject of no statement of another type

A PATH is a set that starts from `.`. A TERM is two strings: its text, and then its datatype, or `@` and its
language, or `IRI`.
"""

from collections.abc import Callable
from functools import partial

from schemaxlate.common.namespaces import SH
from schemaxlate.engine.model import Aggregate, Atom, Comparison, Negation, Variable, Walk
from schemaxlate.query.rdf_terms import passing
from schemaxlate.query.tmql.facts import MapRelations
from schemaxlate.query.tmql.navigation import EVERY_TOPIC
from schemaxlate.query.tmql.plan import ITEM, KEY, NOTHING, Plan, Rows
from schemaxlate.query.tmql.recursion import Recursive
from schemaxlate.query.tmql.syntax import Expression, Group, ShapeCall

EVERY_TERM = Rows("any-term", False)

_VIA, _OTHER, _TAG, _COUNT = map(Variable, ("via", "other", "tag", "count"))
_FOLLOWED = {
    "terms": "term",
    "links": "term-or-link",
    "types": "stated-type",
    "supertypes": "stated-supertype",
}
_PATHS = ("inverse", "in-sequence", "any-path", "zero-or-one", "zero-or-more", "one-or-more")
_TESTS = ("any-resource", "any-literal", "passes", "has-only", "compares", "unique-languages")


class ShapeCompiler:
    def __init__(self, facts: MapRelations, plan: Plan, whole: Callable[[Expression, Rows], Recursive[Rows]]):
        self._terms, self._plan, self._whole = facts.rdf_terms, plan, whole

    def whole(self, call: ShapeCall, focus: Rows) -> Recursive[Rows]:
        plan = self._plan
        if call.name in _TESTS:
            return (yield from self._passing(EVERY_TERM, call))
        if call.name in _PATHS:
            return (yield from self._reached(call, focus, is_backward=False))
        if call.name == "one-of":
            return plan.union([*map(plan.constant, self._terms.listed(call.strings))], NOTHING)
        rows: Rows = yield self._whole(call.operands[0], focus)
        return plan.rows(rows.keyed, rows.has(_VIA), Atom(_FOLLOWED[call.name], (_VIA, ITEM)))

    def among(self, rows: Rows, call: ShapeCall, focus: Rows) -> Recursive[Rows]:
        if call.name in _TESTS:
            kept = yield from self._passing(self._plan.items(rows), call)
        else:
            kept = yield from self.whole(call, focus)
        return self._plan.intersection(rows, kept)

    def _passing(self, items: Rows, call: ShapeCall) -> Recursive[Rows]:
        plan = self._plan
        if call.name in ("any-resource", "any-literal"):
            kind = "Literal" if call.name == "any-literal" else "BlankNodeOrIRI"
            return self._tested(items, passing("nodeKind", SH + kind, "IRI"))
        if call.name == "passes":
            return self._tested(items, passing(*call.strings))
        if call.name == "has-only":
            return self._tested(items, partial(self._terms.has_only, types=frozenset(call.strings)))
        values = []
        for operand in call.operands:
            values.append((yield self._reached(operand, items, is_backward=False)))
        failing = self._unlike(call.strings[0], *values) if call.strings else self._sharing_language(*values)
        return plan.difference(items, plan.union(failing, NOTHING), NOTHING)

    def _tested(self, items: Rows, test: Callable[[object], bool]) -> Rows:
        return self._plan.rows(False, items.has(), Atom("passes", (ITEM, test)))

    def _unlike(self, comparison: str, ones: Rows, others: Rows) -> list[Rows]:
        """The keys whose two sets of values do not compare so."""
        plan = self._plan
        if comparison == "equals":
            found = [plan.difference(ones, others, NOTHING), plan.difference(others, ones, NOTHING)]
        elif comparison == "disjoint":
            found = [plan.intersection(ones, others)]
        else:
            in_order = Atom("is-in-order", (ITEM, comparison, _OTHER))
            found = [plan.rows(True, ones.has(), others.has(_OTHER), Negation(in_order))]
        return [plan.rows(False, rows.has(_VIA, key=ITEM)) for rows in found]

    def _sharing_language(self, values: Rows) -> list[Rows]:
        if values == NOTHING:
            return []
        tagged = self._plan.relation((KEY, _TAG, ITEM), (values.has(), Atom("language-of", (ITEM, _TAG))))
        count = Aggregate("COUNT", _COUNT, _VIA, Atom(tagged, (ITEM, _TAG, _VIA)))
        return [self._plan.rows(False, count, Comparison(">", (_COUNT, 1)))]

    def _reached(self, path: Expression, starts: Rows, is_backward: bool) -> Recursive[Rows]:
        """What the path leads to from each of the starts, keyed by them."""
        plan = self._plan
        while isinstance(path, Group):
            path = path.body
        if starts == NOTHING:
            return NOTHING
        if not (isinstance(path, ShapeCall) and path.name in _PATHS):
            return (yield from self._one_step(path, starts, is_backward))
        if path.name == "inverse":
            found: Rows = yield self._reached(path.operands[0], starts, not is_backward)
            return found
        if path.name == "in-sequence":
            found = plan.keyed_by_themselves(starts)
            for operand in reversed(path.operands) if is_backward else path.operands:
                step = yield self._reached(operand, plan.items(found), is_backward)
                found = plan.rows(True, found.has(_VIA), step.has(key=_VIA))
            return found
        ways = []
        for operand in path.operands:
            ways.append((yield self._reached(operand, starts, is_backward)))
        if path.name.endswith("or-more") and ways != [NOTHING]:
            # One step from anywhere is worked out once, so the walk costs only what it finds.
            step = yield self._reached(path.operands[0], EVERY_TERM, is_backward)
            ways = [plan.rows(True, ways[0].has(_VIA), Walk("*", step.has(key=_VIA)))]
        return plan.union(
            [*ways, plan.keyed_by_themselves(starts)] if path.name.startswith("zero") else ways, starts
        )

    def _one_step(self, path: Expression, starts: Rows, is_backward: bool) -> Recursive[Rows]:
        """Only a topic has statements, so a step back is one forward from some topic."""
        origins = EVERY_TOPIC if is_backward else starts
        rows: Rows = yield self._whole(path, origins)
        if not rows.keyed:
            rows = self._plan.rows(True, origins.has(KEY), rows.has())
        return self._plan.rows(True, rows.has(KEY, key=ITEM), starts.has(KEY)) if is_backward else rows
