"""Reads a TMQL query back as the axiom whose violators it finds. `tmql` writes these forms."""

from collections.abc import Callable, Iterable, Sequence

from schemaxlate.common import limits
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDF, SX, XSD
from schemaxlate.common.terms import LANG_STRING, STRING, Literal
from schemaxlate.engine.terms import Items, Row, Term, order
from schemaxlate.query.tmql import Unsupported, parse
from schemaxlate.query.tmql import syntax as q
from schemaxlate.schemas.residue.expressions import ANY_LITERAL, ANYTHING, EVERYTHING, TYPED, kind
from schemaxlate.schemas.residue.paths import COMPARISONS
from schemaxlate.schemas.residue.violators import axiom_for

Rows = Iterable[Row]

_FACETS = {sign: facet for facet, sign in COMPARISONS.items()}
_ATOMIFY = q.Step(">>", "atomify")


class _Foreign(Exception):
    """The query is no class expression."""


def recovered(steps: Rows, paths: Rows, uniform: Rows, terms: Rows) -> Callable[[Literal, str], list[Row]]:
    properties = _Properties(steps, paths, uniform, terms)

    def of(text: Literal, form: str) -> list[Row]:
        if (
            text.text.count("(") > limits.MAX_EXPRESSION_DEPTH
            and _depth(text.text) > 4 * limits.MAX_EXPRESSION_DEPTH
        ):
            return []
        try:
            query = parse(text.text)
            reader = _Reader(properties, is_exact=query.transitive)
            axiom = axiom_for(reader.expression(query.body, None), is_list=form.startswith(_LIST_FORMS))
        except (Unsupported, _Foreign):
            return []
        return [(axiom, SX + ("exact" if reader.is_exact else "near"))] if axiom else []

    return of


_LIST_FORMS = (OWL + "AllD", SX + "disjoint")


def _depth(text: str) -> int:
    depth = deepest = 0
    for character in text:
        depth += (character == "(") - (character == ")")
        deepest = max(deepest, depth)
    return deepest


def _bare(step: Term) -> Term:
    """A query does not tell names from occurrences."""
    return step if step[0] == "across" else ("characteristics", step[1])


class _Properties:
    def __init__(self, steps: Rows, paths: Rows, uniform: Rows, terms: Rows) -> None:
        self.by_step = edges(
            (_bare(step), prop) for prop, step in sorted(steps, key=lambda row: order(row[0]))
        )
        self.paths = {
            prop: set(found) for prop, found in edges((prop, _bare(step)) for prop, step in paths).items()
        }
        self.datatypes = edges(uniform)
        self.terms: dict[str, str] = dict(terms)


class _Reader:
    def __init__(self, properties: _Properties, is_exact: bool) -> None:
        self._known = properties
        self.is_exact = is_exact

    def expression(self, node: q.Expression, prop: Term) -> Term:
        """`prop` is the property whose values are being tested, if any."""
        match node:
            case q.Group(body):
                return self.expression(body, prop)
            case q.Minus(left, right):
                whole, part = self.expression(left, prop), self.expression(right, prop)
                return ("minus", whole, part)
            case q.Intersect(operands):
                return self._intersection(operands, prop)
            case q.Union(operands):
                members = [self.expression(operand, prop) for operand in operands]
                if all(kind(each) == "one-of" for each in members) and (
                    isinstance(operands[0], q.Path) or all(type(each[1][0]) is Literal for each in members)
                ):
                    return ("one-of", Items(value for each in members for value in each[1]))
                return ("or", Items(members))
            case q.Datatype(iri):
                return ("datatype", iri)
            case q.TypedLiteral(text, datatype):
                return _just(Literal(text, datatype))
            case q.Tagged(text, language):
                return _just(Literal(text, LANG_STRING, language.lower()))
            case q.Path(start, steps):
                return self._path(start, steps, prop)
        raise _Foreign

    def _intersection(self, operands: Sequence[q.Term], prop: Term) -> Term:
        first, *rest = operands
        facets = [operand for operand in rest if isinstance(operand, q.Facet)]
        if isinstance(first, q.Datatype) and len(facets) == len(rest):
            return ("restricted", first.iri, Items(map(_facet, facets)))
        return ("and", Items(self.expression(operand, prop) for operand in operands))

    def _path(
        self, start: q.TopicRef | q.Text | q.Current, steps: Sequence[q.Step | q.Filter], prop: Term
    ) -> Term:
        match start, list(steps):
            case q.Text(text), []:
                self.is_exact &= STRING in self._known.datatypes.get(prop, ())
                return _just(Literal(text))
            case (q.TopicRef(iri), rest) | (q.Text(iri), [q.Step("<<", "indicators"), *rest]):
                pass
            case _:
                raise _Foreign
        if not rest:
            return _just(iri)
        if iri == EVERYTHING and rest == [q.INSTANCES, q.INSTANCES]:
            return TYPED
        filters = [each for each in rest[1:] if isinstance(each, q.CountFilter)]
        if rest[0] != q.INSTANCES or len(filters) < len(rest) - 1:
            raise _Foreign
        scope = self._term(iri)
        members = [] if scope == EVERYTHING else [scope]
        members += self._restrictions(filters)
        return EVERYTHING if not members else members[0] if len(members) == 1 else ("and", Items(members))

    def _restrictions(self, filters: list[q.CountFilter]) -> list[Term]:
        match filters:
            case [q.CountFilter(group, ">=", least), q.CountFilter(other, "<=", most)] if (
                least == most and group == other
            ):
                how, prop, filler = self._counted(group.body)
                return [("exactly", least, prop, ("not", filler) if how == "minus" else filler)]
        return [self._restriction(each) for each in filters]

    def _restriction(self, count: q.CountFilter) -> Term:
        is_lower = count.operator in (">", ">=")
        number = count.number + (count.operator == ">") - (count.operator == "<")
        if special := self._comparison(count.group.body, is_lower, number):
            return special
        how, prop, filler = self._counted(count.group.body)
        if number < 0:
            raise _Foreign
        if how == "minus":
            if (is_lower, number) == (False, 0):
                return ("all", prop, filler)
            filler = ("minus", ANY_LITERAL if self._known.datatypes.get(prop) else EVERYTHING, filler)
        if (count.operator, count.number) == (">=", 1) and filler != ANYTHING:
            is_value = kind(filler) == "one-of" and len(filler[1]) == 1
            return ("value", prop, filler[1][0]) if is_value else ("some", prop, filler)
        return ("min" if is_lower else "max", number, prop, filler)

    def _comparison(self, body: q.Expression, is_lower: bool, number: int) -> Term:
        """The forms that compare values with the topic itself, with other values, or with another topic's."""
        operands: list[q.Expression] = [*body.operands] if isinstance(body, q.Intersect) else [body]
        if (is_lower, number) == (True, 2) and _returns(operands[0]):
            keys = [operand for operand in operands if _returns(operand)]
            scope = [self.expression(operand, None) for operand in operands[len(keys) :]] or [EVERYTHING]
            if len(scope) > 1:
                raise _Foreign
            return ("shares", scope[0], Items(map(self._key, keys)))
        if (is_lower, number, len(operands)) == (True, 1, 2) and _starts_here(operands[1]):
            if operands[1] == q.Path(q.Current()):
                return ("self", self._property(operands[0]))
            return ("common", *map(self._property, operands))
        return None

    def _counted(self, body: q.Expression) -> tuple[str, Term, Term]:
        match body:
            case q.Minus(values, test) | q.Intersect((values, test)):
                prop = self._property(values)
                filler = (
                    self._numbers(prop, values, test) if _starts_here(test) else self.expression(test, prop)
                )
                return "minus" if isinstance(body, q.Minus) else "and", prop, filler
            case q.Intersect((values, *tests)):
                prop = self._property(values)
                return "and", prop, self._intersection(tests, prop)
        return "and", self._property(body), ANYTHING

    def _numbers(self, prop: Term, values: q.Term, test: q.Term) -> Term:
        if not (isinstance(values, q.Path) and isinstance(test, q.Path)):
            raise _Foreign
        bounds = [each for each in test.steps[len(values.steps) :] if isinstance(each, q.NumberFilter)]
        if test.steps != (*values.steps, *bounds) or not bounds:
            raise _Foreign
        [datatype, *_] = self._known.datatypes.get(prop) or [XSD + "decimal"]
        self.is_exact &= bool(self._known.datatypes.get(prop))
        limits = (("facet", _FACETS[each.operator], Literal(f"{each.number:f}", datatype)) for each in bounds)
        return ("restricted", datatype, Items(limits))

    def _property(self, node: q.Expression) -> Term:
        steps = [self._step(branch) for branch in _branches(node)]
        return self._named(steps, is_unnamed=isinstance(node, q.Group) and isinstance(node.body, q.Group))

    def _key(self, node: q.Expression) -> Term:
        """Each branch goes out along one path and back along another."""
        outward = []
        for branch in _branches(node):
            there = branch.values if isinstance(branch, q.Holders) else branch
            if isinstance(there, q.Path):
                length = 4 if isinstance(there.steps[0], q.Step) and there.steps[0].axis == "players" else 1
                there = q.Path(there.start, there.steps[:length])
            outward.append(self._step(there))
        return self._named(outward, is_unnamed=False)

    def _named(self, steps: list[Term], is_unnamed: bool) -> Term:
        candidates = self._known.by_step.get(steps[0], [])
        fitting = [each for each in candidates if self._known.paths[each].issuperset(steps)]
        if not fitting:
            raise _Foreign
        prop = max(
            fitting,
            key=lambda each: (self._known.paths[each] == set(steps), (kind(each) == "inverse") == is_unnamed),
        )
        self.is_exact &= self._known.paths[prop] == set(steps)
        return prop

    def _step(self, node: q.Expression) -> Term:
        node = node.statements if isinstance(node, q.Values) else node
        if not (isinstance(node, q.Path) and isinstance(node.start, q.Current)):
            raise _Foreign
        match [step for step in node.steps if step != _ATOMIFY]:
            case [q.Step(">>", "characteristics", q.TopicRef(kept_as))]:
                return ("characteristics", self._term(kept_as))
            case [q.Step(">>", "traverse", q.TopicRef(association))]:
                peers = (step for step in self._known.by_step if step[1] == self._term(association))
                return next((step for step in peers if step[0] == "across" and step[2] == step[3]), None)
            case [
                q.Step("<<", "players", q.TopicRef(near)),
                q.Step("<<", "roles", q.TopicRef(association)),
                q.Step(">>", "roles", q.TopicRef(far)),
                q.Step(">>", "players"),
            ] if near != far:
                return ("across", *map(self._term, (association, near, far)))
        raise _Foreign

    def _term(self, iri: str) -> str:
        return self._known.terms.get(iri, iri)


def _just(member: Term) -> Term:
    return ("one-of", Items([member]))


def _facet(facet: q.Facet) -> Term:
    return (
        "facet",
        (RDF if facet.name == "langRange" else XSD) + facet.name,
        Literal(facet.text, facet.datatype),
    )


def _branches(node: q.Expression) -> list[q.Expression]:
    match node:
        case q.Group(body):
            return _branches(body)
        case q.Union(operands):
            return [branch for operand in operands for branch in _branches(operand)]
    return [node]


def _starts_here(node: q.Expression) -> bool:
    first = _branches(node)[0]
    return isinstance(first, q.Values) or (isinstance(first, q.Path) and isinstance(first.start, q.Current))


def _returns(node: q.Expression) -> bool:
    """Whether each branch goes to this topic's values, and from them to all who have them."""
    return all(map(_is_round_trip, _branches(node)))


def _is_round_trip(node: q.Expression) -> bool:
    if not (isinstance(node, q.Path) and isinstance(node.start, q.Current)):
        return isinstance(node, q.Holders)
    axes = [step.axis if isinstance(step, q.Step) else "^" for step in node.steps]
    if axes == ["characteristics", "atomify", "atomify", "^", "characteristics"]:
        return True
    legs = (["players", "roles", "roles", "players"], ["traverse"])
    return any(axes == [*there, *back] for there in legs for back in legs)
