"""Reads a TMQL query back as the axiom whose violators it finds. `tmql` writes these forms."""

from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile

from schemaxlate.common import limits
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDF, SX, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import LANG_STRING, STRING, Literal
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.hub.expressions import (
    ANY_LITERAL,
    ANYTHING,
    EVERYTHING,
    TYPED,
    is_data_range,
    just,
    kind,
)
from schemaxlate.hub.residue.paths import COMPARISONS
from schemaxlate.hub.residue.violators import axiom_for
from schemaxlate.query.tmql import Unsupported, parse
from schemaxlate.query.tmql import syntax as q

Rows = Iterable[Row]

_FACETS = {sign: facet for facet, sign in COMPARISONS.items()}
_LIST_FORMS = (OWL + "AllD", SX + "disjoint")
_INDICATORS = q.Step("<<", "indicators")
# A level of an expression takes at most two of its query. Reading recurses, so it can follow no more.
_MAX_DEPTH = 2 * limits.MAX_EXPRESSION_DEPTH

_Steps = tuple[q.Step | q.Filter, ...]


class _Foreign(Exception):
    """The query is no class expression."""


def recovered(steps: Rows, paths: Rows, uniform: Rows, terms: Rows) -> Callable[[Literal, str], list[Row]]:
    """From a query and its form to its axiom, and whether that is `sx:exact` or `sx:near`. No row if none."""
    properties = _Properties(steps, paths, uniform, terms)

    def of(text: Literal, form: str) -> list[Row]:
        try:
            query = parse(text.text, _MAX_DEPTH)
            reader = _Reader(properties, is_exact=query.transitive)
            axiom = axiom_for(reader.expression(query.body, None), is_list=form.startswith(_LIST_FORMS))
        except (Unsupported, _Foreign):
            return []
        return [(axiom, SX + ("exact" if reader.is_exact else "near"))] if axiom else []

    return of


class _Properties:
    """The properties of a schema, by the steps of rules/hub/paths.rules that lead to their values."""

    def __init__(self, steps: Rows, paths: Rows, uniform: Rows, terms: Rows) -> None:
        in_order = sorted(steps, key=lambda row: order(row[0]))
        self._by_step = edges((_bare(step), prop) for prop, step in in_order)
        self._paths = {prop: set(map(_bare, found)) for prop, found in edges(paths).items()}
        self._between_peers = edges(
            (step[1], step) for step in self._by_step if step[0] == "across" and step[2] == step[3]
        )
        self._terms: dict[str, str] = dict(terms)
        self._steps: dict[_Steps, Term] = {}
        self.datatypes = edges(uniform)
        """Of the properties whose values all have one."""

    def term(self, iri: str) -> str:
        return self._terms.get(iri, iri)

    def step(self, written: _Steps) -> Term:
        if not all(type(each) is q.Step for each in written):
            raise _Foreign
        if (step := self._steps.get(written)) is None:
            step = self._steps[written] = self._read_step(written)
        return step

    def _read_step(self, written: _Steps) -> Term:
        match written:
            case [q.Step(">>", "characteristics", q.TopicRef(kept_as)), *rest] if rest in (
                [],
                [q.Step(">>", "atomify")],
            ):
                return ("characteristics", self.term(kept_as))
            case [q.Step(">>", "traverse", q.TopicRef(association))]:
                if found := self._between_peers.get(self.term(association)):
                    return found[0]
            case [
                q.Step("<<", "players", q.TopicRef(near)),
                q.Step("<<", "roles", q.TopicRef(association)),
                q.Step(">>", "roles", q.TopicRef(far)),
                q.Step(">>", "players"),
            ] if near != far:
                return ("across", *map(self.term, (association, near, far)))
        raise _Foreign

    def along(self, steps: list[Term], is_unnamed: bool) -> tuple[Term, bool]:
        """The property whose own step is the first and that covers the rest, and whether it has no others."""
        taken = set(steps)
        fitting = [each for each in self._by_step.get(steps[0], ()) if self._paths[each] >= taken]
        if not fitting:
            raise _Foreign
        prop = max(fitting, key=lambda p: (self._paths[p] == taken, (kind(p) == "inverse") == is_unnamed))
        return prop, self._paths[prop] == taken


def _bare(step: Term) -> Term:
    """A query does not tell names from occurrences."""
    return step if step[0] == "across" else ("characteristics", step[1])


class _Reader:
    def __init__(self, properties: _Properties, is_exact: bool) -> None:
        self._known = properties
        self.is_exact = is_exact

    @recursive
    def expression(self, node: q.Expression, prop: Term) -> Term:
        """`prop` is the property whose values are being tested, if any."""
        match node:
            case q.Path():
                return self._path(node, prop)
            case q.Minus():
                return ("minus", self.expression(node.left, prop), self.expression(node.right, prop))
            case q.Group(body):
                return self.expression(body, prop)
            case q.Intersect(operands):
                return self._intersection(operands, prop)
            case q.Union(operands):
                return self._union(operands, prop)
            case q.Datatype(iri):
                return ("datatype", iri)
            case q.TypedLiteral(text, datatype):
                return just(Literal(text, datatype))
            case q.Tagged(text, language):
                return just(Literal(text, LANG_STRING, language.lower()))
        raise _Foreign

    def _union(self, operands: Sequence[q.Term], prop: Term) -> Term:
        """An enumeration is written as a union of paths or literals, and a union of classes with groups."""
        members = [self.expression(operand, prop) for operand in operands]
        if all(kind(each) == "one-of" for each in members) and (
            isinstance(operands[0], q.Path) or all(type(each[1][0]) is Literal for each in members)
        ):
            return ("one-of", Items(value for each in members for value in each[1]))
        return ("or", Items(members))

    def _intersection(self, operands: Sequence[q.Term], prop: Term) -> Term:
        first, *rest = operands
        facets = [operand for operand in rest if isinstance(operand, q.Facet)]
        if isinstance(first, q.Datatype) and len(facets) == len(rest):
            return ("restricted", first.iri, Items(map(_facet, facets)))
        return ("and", Items(self.expression(operand, prop) for operand in operands))

    def _path(self, path: q.Path, prop: Term) -> Term:
        start, steps = path.start, path.steps
        if isinstance(start, q.TopicRef):
            return self._from_topic(start.iri, steps)
        if isinstance(start, q.Text) and not steps:
            self.is_exact &= STRING in self._known.datatypes.get(prop, ())
            return just(Literal(start.text))
        if isinstance(start, q.Text) and steps[0] == _INDICATORS:
            return self._from_topic(start.text, steps[1:])
        raise _Foreign

    def _from_topic(self, iri: str, steps: _Steps) -> Term:
        if not steps:
            return just(iri)
        if steps[0] != q.INSTANCES:
            raise _Foreign
        scope = self._known.term(iri)
        if len(steps) == 1:
            return scope
        filters = [each for each in steps if isinstance(each, q.CountFilter)]
        if len(filters) < len(steps) - 1:
            if iri == EVERYTHING and steps[1:] == (q.INSTANCES,):
                return TYPED
            raise _Foreign
        members = ([] if scope == EVERYTHING else [scope]) + self._restrictions(filters)
        return members[0] if len(members) == 1 else ("and", Items(members))

    def _restrictions(self, filters: list[q.CountFilter]) -> list[Term]:
        match filters:
            case [q.CountFilter(group, ">=", least), q.CountFilter(other, "<=", most)] if (
                least == most >= 0 and group == other
            ):
                prop, filler, is_excluded = self._counted(group.body)
                return [("exactly", least, prop, self._complement(prop, filler) if is_excluded else filler)]
        return [self._restriction(each) for each in filters]

    def _restriction(self, count: q.CountFilter) -> Term:
        is_lower = count.operator in (">", ">=")
        number = count.number + (count.operator == ">") - (count.operator == "<")
        if number < 0:
            raise _Foreign
        if is_lower and (comparison := self._comparison(count.group.body, number)):
            return comparison
        prop, filler, is_excluded = self._counted(count.group.body)
        if is_excluded:
            if not is_lower and number == 0:
                return ("all", prop, filler)
            filler = self._complement(prop, filler)
        if (count.operator, count.number) == (">=", 1) and filler != ANYTHING:
            is_value = kind(filler) == "one-of" and len(filler[1]) == 1
            return ("value", prop, filler[1][0]) if is_value else ("some", prop, filler)
        return ("min" if is_lower else "max", number, prop, filler)

    def _complement(self, prop: Term, filler: Term) -> Term:
        is_data = prop in self._known.datatypes or is_data_range(filler)
        return ("minus", ANY_LITERAL if is_data else EVERYTHING, filler)

    def _comparison(self, body: q.Expression, least: int) -> Term | None:
        """The forms that compare values with the topic itself, with other values, or with another topic's."""
        operands: Sequence[q.Expression] = body.operands if isinstance(body, q.Intersect) else [body]
        if least == 2 and (keys := list(takewhile(_returns, operands))):
            scope = [self.expression(operand, None) for operand in operands[len(keys) :]] or [EVERYTHING]
            if len(scope) > 1:
                raise _Foreign
            return ("shares", scope[0], Items(map(self._key, keys)))
        if least == 1 and len(operands) == 2 and _starts_here(operands[1]):
            if operands[1] == q.Path(q.CURRENT):
                return ("self", self._property(operands[0]))
            return ("common", *map(self._property, operands))
        return None

    def _counted(self, body: q.Expression) -> tuple[Term, Term, bool]:
        """The property, a filler, and whether the values that count are those outside the filler."""
        if isinstance(body, q.Minus):
            values, tests = body.left, [body.right]
        elif isinstance(body, q.Intersect):
            values, *tests = body.operands
        else:
            return self._property(body), ANYTHING, False
        prop = self._property(values)
        if len(tests) > 1:
            filler = self._intersection(tests, prop)
        elif _starts_here(tests[0]):
            filler = self._numbers(prop, values, tests[0])
        else:
            filler = self.expression(tests[0], prop)
        return prop, filler, isinstance(body, q.Minus)

    def _numbers(self, prop: Term, values: q.Term, test: q.Term) -> Term:
        if not (isinstance(values, q.Path) and isinstance(test, q.Path)):
            raise _Foreign
        bounds = [each for each in test.steps[len(values.steps) :] if isinstance(each, q.NumberFilter)]
        if test.steps != (*values.steps, *bounds) or not bounds:
            raise _Foreign
        [datatype, *_] = self._known.datatypes.get(prop) or [XSD + "decimal"]
        self.is_exact &= bool(self._known.datatypes.get(prop))
        facets = (("facet", _FACETS[each.operator], Literal(f"{each.number:f}", datatype)) for each in bounds)
        return ("restricted", datatype, Items(facets))

    def _property(self, node: q.Expression) -> Term:
        steps = [self._known.step(_steps_from_here(branch)) for branch in _branches(node)]
        # Two pairs of brackets mark an inverse that is not to go by its name.
        return self._along(steps, is_unnamed=isinstance(node, q.Group) and isinstance(node.body, q.Group))

    def _key(self, node: q.Expression) -> Term:
        """A key goes out along each step of its property, and comes back along each of the same kind."""
        legs = filter(None, map(_legs, _branches(node)))
        trips = [(self._known.step(there), _reversed(self._known.step(back))) for there, back in legs]
        outward = list(dict.fromkeys(there for there, _ in trips))
        every_trip = {(there, back) for there in outward for back in outward if there[0] == back[0]}
        if not every_trip.issuperset(trips):
            raise _Foreign
        self.is_exact &= every_trip == set(trips)
        return self._along(outward, is_unnamed=False)

    def _along(self, steps: list[Term], is_unnamed: bool) -> Term:
        prop, is_whole = self._known.along(steps, is_unnamed)
        self.is_exact &= is_whole
        return prop


def _facet(facet: q.Facet) -> Term:
    namespace = RDF if facet.name == "langRange" else XSD
    return ("facet", namespace + facet.name, Literal(facet.text, facet.datatype))


def _reversed(step: Term) -> Term:
    return ("across", step[1], step[3], step[2]) if step[0] == "across" else step


@recursive
def _branches(node: q.Expression) -> list[q.Expression]:
    while isinstance(node, q.Group):
        node = node.body
    if isinstance(node, q.Union):
        return [branch for operand in node.operands for branch in _branches(operand)]
    return [node]


def _steps_from_here(node: q.Expression) -> _Steps:
    path = node.statements if isinstance(node, q.Values) else node
    if not (isinstance(path, q.Path) and isinstance(path.start, q.Current)):
        raise _Foreign
    return path.steps


def _starts_here(node: q.Expression) -> bool:
    first = _branches(node)[0]
    return isinstance(first, q.Values) or (isinstance(first, q.Path) and isinstance(first.start, q.Current))


def _returns(node: q.Expression) -> bool:
    return all(map(_legs, _branches(node)))


def _legs(node: q.Expression) -> tuple[_Steps, _Steps] | None:
    """For a branch that goes to this topic's values and on to all who have them, the steps of each leg.

    A leg back to the holders of a name or an occurrence is given as the step to it.
    """
    match node:
        case q.Holders(values, type):
            return _steps_from_here(values), (q.Step(">>", "characteristics", type),)
        case q.Path(
            q.Current(),
            [
                q.Step(">>", "characteristics") as there,
                q.Step(">>", "atomify"),
                q.Step("<<", "atomify"),
                q.TypeFilter(type),
                q.Step("<<", "characteristics"),
            ],
        ):
            return (there,), (q.Step(">>", "characteristics", type),)
        case q.Path(q.Current(), [q.Step(">>", "traverse") as there, *back]) if back:
            return (there,), tuple(back)
        case q.Path(q.Current(), [q.Step("<<", "players"), *_] as steps) if len(steps) > 4:
            return tuple(steps[:4]), tuple(steps[4:])
    return None
