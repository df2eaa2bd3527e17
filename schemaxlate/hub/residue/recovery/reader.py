"""Reads the sets and filters of a query as class expressions."""

from collections.abc import Sequence
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from schemaxlate.common.namespaces import RDF, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import LANG_STRING, STRING, Literal
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import (
    ANY_LITERAL,
    ANYTHING,
    EVERYTHING,
    TYPED,
    intersection,
    is_data_range,
    just,
    kind,
)
from schemaxlate.hub.residue.paths import COMPARISONS
from schemaxlate.hub.residue.recovery.properties import Properties
from schemaxlate.hub.residue.recovery.trees import (
    Foreign,
    Steps,
    bound_of,
    branches,
    from_topic,
    is_round_trip,
    is_values,
    legs,
    owners_in,
    paths_of,
    steps_from_here,
    type_of,
    way_back,
    without_filters,
)
from schemaxlate.hub.residue.tmql.languages import ANY_LANGUAGE, pattern_for, tag_in
from schemaxlate.hub.residue.tmql.literals import DECIMAL, INTEGER, WHOLE_NUMBER, is_same_kind
from schemaxlate.hub.residue.tmql.owners import needed_properties, ways_back
from schemaxlate.hub.residue.tmql.schema_topics import SCHEMA_TOPICS
from schemaxlate.query.tmql import parse
from schemaxlate.query.tmql import syntax as q

_FACETS = {sign: facet for facet, sign in COMPARISONS.items()}
_TYPED = [q.Path(q.SUBJECT, (q.INSTANCES, q.INSTANCES))]
_HAS_TEXT = (q.CountFilter(q.Group(q.Path(q.CURRENT, (q.Step(">>", "atomify"),))), ">=", 1),)


class _Among(NamedTuple):
    """The instances or values that a set is compared with. Inside it, their paths stand for everything."""

    paths: list[q.Path]
    whole: Term = None
    """`EVERYTHING` if they are all topics, and `ANY_LITERAL` if they are all typed values."""
    prop: Term = None

    @property
    def typed(self) -> list[q.Path]:
        return [path for path in self.paths if _last_axis(path) == "values"]

    @property
    def literal(self) -> list[q.Path]:
        """Those that lead to typed values, or else to names and occurrences."""
        return self.typed or [path for path in self.paths if _last_axis(path) == "characteristics"]


_ANYWHERE = _Among([])


def _last_axis(path: q.Path) -> str:
    return path.steps[-1].axis if path.steps and isinstance(path.steps[-1], q.Step) else ""


def _among_values(prop: Term, paths: list[q.Path]) -> _Among:
    axes = set(map(_last_axis, paths))
    are_topics = bool(axes) and axes <= {"players", "traverse"}
    return _Among(paths, EVERYTHING if are_topics else ANY_LITERAL if axes == {"values"} else None, prop)


def _among_instances(node: q.Expression) -> _Among | None:
    paths = paths_of(node)
    return None if type_of(paths) in (None, EVERYTHING) else _Among(paths, EVERYTHING)


@cache
def _schema_topics() -> q.Expression:
    return parse(SCHEMA_TOPICS.operand).body


def _is_schema_topics(node: q.Expression) -> bool:
    """The first pattern that is parsed loads a large library, so ours waits for a query that has one."""
    paths = paths_of(node)
    return bool(paths) and q.IdentifierFilter in map(type, paths[0].steps) and node == _schema_topics()


def without_schema_topics(body: q.Expression) -> q.Expression:
    if isinstance(body, q.Minus) and _is_schema_topics(body.right):
        return body.left.body if isinstance(body.left, q.Group) else body.left
    return body


class Reader:
    def __init__(self, properties: Properties, is_exact: bool) -> None:
        self._known = properties
        self.is_exact = is_exact

    def violators(self, body: q.Expression) -> Term:
        body = without_schema_topics(body)
        owners = owners_in(body)
        among = _Among(owners, EVERYTHING) if owners else _ANYWHERE
        match body:
            case q.Intersect([q.Group(scope), forbidden]) if isinstance(scope, q.Term):
                # Brackets that change nothing mark a subclass of a complement.
                inner = self._expression(forbidden, _among_instances(scope) or among)
                found = ("minus", self._expression(scope, among), ("not", inner))
            case _:
                found = self._expression(body, among)
        if owners and not self._are_all_among(found, owners):
            raise Foreign
        return found

    def _are_all_among(self, violators: Term, owners: list[q.Path]) -> bool:
        taken = {(self._known.term(iri), axis) for iri, axis in filter(None, map(way_back, owners))}
        needed = ways_back(step for prop in needed_properties(violators) for step in self._known.steps(prop))
        return bool(needed) and taken.issuperset(needed)

    def _expression(self, node: q.Expression, among: _Among) -> Term:
        paths = paths_of(node)
        return self._paths(paths, among) if paths else self._operation(node, among)

    @recursive
    def _operation(self, node: q.Expression, among: _Among) -> Term:
        match node:
            case q.Group(body):
                return self._operation(body, among)
            case q.Minus(left, right) if among.whole and paths_of(left) == among.paths:
                return ("minus", among.whole, self._expression(right, among))
            case q.Minus(left, right):
                inner = _among_instances(left) or among
                return ("minus", self._expression(left, among), self._expression(right, inner))
            case q.Intersect(operands):
                return self._intersection(operands, among)
            case q.Union(operands):
                return self._union(operands, among)
            case q.Datatype(iri):
                return ("datatype", iri)
            case q.TypedLiteral(text, datatype):
                return just(Literal(text, datatype))
            case q.Tagged(text, language):
                return just(Literal(text, LANG_STRING, language.lower()))
        raise Foreign

    def _union(self, operands: Sequence[q.Term], among: _Among) -> Term:
        """A union of groups is one of classes, unless they are the members of a typed enumeration."""
        members = [self._expression(operand, among) for operand in operands]
        inside = [operand.body if isinstance(operand, q.Group) else operand for operand in operands]
        if all(kind(each) == "one-of" and len(each[1]) == 1 for each in members) and any(
            isinstance(each, q.TypedLiteral | q.Tagged) for each in inside
        ):
            return ("one-of", Items(each[1][0] for each in members))
        return ("or", Items(members))

    def _intersection(self, operands: Sequence[q.Term], among: _Among) -> Term:
        first, *rest = operands
        facets = [operand for operand in rest if isinstance(operand, q.Facet)]
        if isinstance(first, q.Datatype) and len(facets) == len(rest):
            return ("restricted", first.iri, Items(map(_facet, facets)))
        if among is _ANYWHERE:
            among = next(filter(None, map(_among_instances, operands)), among)
        return ("and", Items(self._expression(operand, among) for operand in operands))

    def _paths(self, paths: list[q.Path], among: _Among) -> Term:
        bare, filters = without_filters(paths)
        if filters and bare == among.paths and among.whole == EVERYTHING:
            return self._all_of([], filters)
        if filters and bare in (among.paths, among.literal):
            return self._literals(filters, among)
        if bare == among.paths and way_back(bare[0]):
            return EVERYTHING
        if bare == _TYPED:
            return self._all_of([TYPED], filters)
        if iri := type_of(bare):
            scope = self._known.term(iri)
            return self._all_of([] if scope == EVERYTHING and filters else [scope], filters)
        if len(paths) == 1:
            return just(self._member(paths[0], among))
        return self._union_of_paths(paths, among)

    def _union_of_paths(self, paths: list[q.Path], among: _Among) -> Term:
        """An enumeration, unless it was edited. A number in it takes a path for each way to the values."""
        members, start = [], 0
        while start < len(paths):
            end = start + (len(among.literal) if among.literal and paths[start].start == q.CURRENT else 1)
            if end - start == len(paths):
                raise Foreign
            members.append(self._paths(paths[start:end], among))
            start = end
        if all(kind(each) == "one-of" for each in members):
            return ("one-of", Items(value for each in members for value in each[1]))
        return ("or", Items(members))

    def _member(self, path: q.Path, among: _Among) -> Term:
        if isinstance(path.start, q.Text) and not path.steps:
            self.is_exact &= bool(among.typed) or STRING in self._known.datatypes.get(among.prop, ())
            return Literal(path.start.text)
        match from_topic(path):
            case (iri, ()):
                return iri
        raise Foreign

    def _literals(self, filters: Steps, among: _Among) -> Term:
        """Without a pattern that says otherwise, bounds are on the datatype that all the values have."""
        if filters == _HAS_TEXT:
            return ANY_LITERAL
        if isinstance(first := filters[0], q.StatementFilter) and isinstance(first.test, q.Text):
            return just(self._string(first.test.text, filters[1:]))
        filters = tuple(map(_of_value, filters))
        match filters:
            case [q.ValueFilter(">=", least), q.ValueFilter("<=", most)] if least == most:
                return just(least)
        uniform = self._known.datatypes.get(among.prop)
        datatype = uniform[0] if uniform else DECIMAL
        if filters[0] == q.PatternFilter(WHOLE_NUMBER) and filters[1:]:
            datatype, filters = INTEGER, filters[1:]
        facets = []
        for each in filters:
            match each:
                case q.ValueFilter(sign, limit) if is_same_kind(limit, datatype):
                    facets.append(("facet", _FACETS[sign], limit))
                case q.NumberFilter(sign, number):
                    self.is_exact &= bool(uniform)
                    facets.append(("facet", _FACETS[sign], Literal(f"{number:f}", datatype)))
                case _:
                    raise Foreign
        return ("restricted", datatype, Items(facets))

    def _string(self, text: str, filters: Steps) -> Literal:
        """The filters are those that test its language."""
        match filters:
            case [
                q.CountFilter(
                    q.Group(q.Path(q.Current(), [q.Step(">>", "scope"), q.IdentifierFilter(pattern)])),
                    sign,
                    n,
                )
            ]:
                if (pattern, sign, n) == (ANY_LANGUAGE, "<=", 0):
                    return Literal(text)
                if (sign, n) == (">=", 1) and (tag := tag_in(pattern)):
                    self.is_exact &= pattern == pattern_for(tag)
                    return Literal(text, LANG_STRING, tag)
        raise Foreign

    def _all_of(self, classes: list[Term], filters: Steps) -> Term:
        counts = [each for each in filters if isinstance(each, q.CountFilter)]
        if len(counts) < len(filters):
            raise Foreign
        return intersection(classes + self._restrictions(counts))

    @recursive
    def _restrictions(self, filters: list[q.CountFilter]) -> list[Term]:
        match filters:
            case [q.CountFilter(group, ">=", least), q.CountFilter(other, "<=", most)] if (
                least == most >= 0 and group == other
            ):
                among, filler, is_excluded = self._counted(group.body)
                return [
                    ("exactly", least, among.prop, self._complement(among, filler) if is_excluded else filler)
                ]
        return [self._restriction(each) for each in filters]

    def _restriction(self, count: q.CountFilter) -> Term:
        bound, number = bound_of(count)
        if bound == "min" and (comparison := self._comparison(count.group.body, number)):
            return comparison
        among, filler, is_excluded = self._counted(count.group.body)
        prop = among.prop
        if is_excluded:
            if (bound, number) == ("max", 0):
                return ("all", prop, filler)
            filler = self._complement(among, filler)
        elif (count.operator, count.number) == ("<", 1) and among.whole and filler != ANYTHING:
            return ("all", prop, self._complement(among, filler))
        if (count.operator, count.number) == (">=", 1) and filler != ANYTHING:
            is_value = kind(filler) == "one-of" and len(filler[1]) == 1
            return ("value", prop, filler[1][0]) if is_value else ("some", prop, filler)
        return (bound, number, prop, filler)

    def _complement(self, among: _Among, filler: Term) -> Term:
        is_data = among.prop in self._known.datatypes or is_data_range(filler)
        return ("minus", among.whole or (ANY_LITERAL if is_data else EVERYTHING), filler)

    def _comparison(self, body: q.Expression, least: int) -> Term | None:
        """The forms that compare values with the topic itself, with other values, or with another topic's."""
        operands: Sequence[q.Expression] = body.operands if isinstance(body, q.Intersect) else [body]
        if least == 2 and (keys := list(takewhile(is_round_trip, operands))):
            scope = [self._expression(operand, _ANYWHERE) for operand in operands[len(keys) :]] or [
                EVERYTHING
            ]
            if len(scope) > 1:
                raise Foreign
            return ("shares", scope[0], Items(map(self._key, keys)))
        if least == 1 and len(operands) == 2 and is_values(operands[1]):
            if operands[1] == q.Path(q.CURRENT):
                return ("self", self._property(operands[0]))
            return ("common", *map(self._property, operands))
        return None

    def _counted(self, body: q.Expression) -> tuple[_Among, Term, bool]:
        """The values, a filler, and whether those that count are the ones outside the filler."""
        values: q.Expression = body
        tests: Sequence[q.Term] = []
        if isinstance(body, q.Minus):
            values, tests = body.left, [body.right]
        elif isinstance(body, q.Intersect):
            values, *tests = body.operands
        elif (paths := paths_of(body)) and (split := without_filters(paths))[1]:
            among = _among_values(self._property(q.Union(tuple(split[0]))), split[0])
            return among, self._paths(paths, among), False
        among = _among_values(self._property(values), paths_of(values))
        if len(tests) > 1:
            return among, self._intersection(tests, among), False
        return among, self._expression(tests[0], among) if tests else ANYTHING, isinstance(body, q.Minus)

    def _property(self, node: q.Expression) -> Term:
        steps = [self._known.step(steps_from_here(branch)) for branch in branches(node)]
        # Two pairs of brackets mark an inverse that is not to go by its name.
        return self._along(steps, is_unnamed=isinstance(node, q.Group) and isinstance(node.body, q.Group))

    def _key(self, node: q.Expression) -> Term:
        """A key goes out along each step of its property, and comes back along each of the same kind."""
        both = filter(None, map(legs, branches(node)))
        trips = [(self._known.step(there), _reversed(self._known.step(back))) for there, back in both]
        outward = list(dict.fromkeys(there for there, _ in trips))
        every_trip = {(there, back) for there in outward for back in outward if there[0] == back[0]}
        if not every_trip.issuperset(trips):
            raise Foreign
        self.is_exact &= every_trip == set(trips)
        return self._along(outward, is_unnamed=False)

    def _along(self, steps: list[Term], is_unnamed: bool) -> Term:
        prop, is_whole = self._known.along(tuple(steps), is_unnamed)
        self.is_exact &= is_whole
        return prop


def _of_value(test: q.Step | q.Filter) -> q.Step | q.Filter:
    """A test of a statement's value, as one of the value itself."""
    return test.test if isinstance(test, q.StatementFilter) and not isinstance(test.test, q.Text) else test


def _facet(facet: q.Facet) -> Term:
    namespace = RDF if facet.name == "langRange" else XSD
    return ("facet", namespace + facet.name, Literal(facet.text, facet.datatype))


def _reversed(step: Term) -> Term:
    return ("across", step[1], step[3], step[2]) if step[0] == "across" else step
