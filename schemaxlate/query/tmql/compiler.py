"""Compiles TMQL to rules, a set at a time.

Inside a filter, `focus` is all the items that it tests, and what depends on `.` is keyed by those items.
An operand that only narrows another is not computed whole: `_among` asks it about the other's items alone.
"""

from itertools import dropwhile

from schemaxlate.common.terms import LANG_STRING, Literal
from schemaxlate.engine.model import Aggregate, Atom, Comparison, Negation, Variable
from schemaxlate.engine.terms import Term
from schemaxlate.query.tmql import syntax
from schemaxlate.query.tmql.builtins import COMPARISONS
from schemaxlate.query.tmql.facts import MapRelations, value_term
from schemaxlate.query.tmql.navigation import EVERY_TOPIC, Navigator
from schemaxlate.query.tmql.plan import ITEM, NOTHING, Plan, Rows
from schemaxlate.query.tmql.recursion import Recursive, unwind
from schemaxlate.query.tmql.round_trips import halves, meet
from schemaxlate.query.tmql.shapes import EVERY_TERM, ShapeCompiler
from schemaxlate.query.tmql.syntax import (
    INSTANCES,
    SUBJECT,
    SUBTYPES,
    Expression,
    Filter,
    Group,
    Path,
    Step,
    TopicRef,
)

_COUNT, _COUNTED, _SPELLING = Variable("count"), Variable("counted"), Variable("spelling")


class Compiler:
    def __init__(self, facts: MapRelations, plan: Plan, transitive: bool) -> None:
        self._plan = plan
        self._transitive = transitive
        self._navigator = Navigator(facts, plan, transitive)
        self._shapes = ShapeCompiler(facts, plan, self._whole)
        self.spellings: dict[Term, Literal] = {}
        """Of the typed values that the queries themselves bring."""

    def compile(self, expression: Expression) -> Rows:
        return unwind(self._whole(expression, NOTHING))

    def _whole(self, expression: Expression, focus: Rows) -> Recursive[Rows]:
        plan = self._plan
        match expression:
            case Group(body):
                rows: Rows = yield self._whole(body, focus)
            case Path():
                rows = yield from self._path(expression, focus)
            case syntax.Minus(left, right):
                rows = yield self._whole(left, focus)
                rows = plan.difference(rows, (yield self._among(rows, right, focus)), focus)
            case syntax.Intersect(operands):
                rows = yield from self._intersection(operands, focus)
            case syntax.Union(operands):
                parts = []
                for operand in self._needed(operands):
                    parts.append((yield self._whole(operand, focus)))
                rows = plan.union(parts, focus)
            case syntax.Values(statements):
                rows = self._navigator.values((yield self._whole(statements, focus)))
            case syntax.Holders(values, type):
                holdings = self._navigator.holdings(type)
                held = yield self._among(plan.items(holdings), values, focus)
                rows = self._navigator.holders(held, holdings)
            case syntax.ShapeCall():
                rows = yield from self._shapes.whole(expression, focus)
            case syntax.TypedLiteral(text, datatype):
                rows = self._literal(Literal(text, datatype))
            case syntax.Tagged(text, language):
                rows = self._literal(Literal(text, LANG_STRING, language.lower()))
            case syntax.Datatype() | syntax.Facet():
                every_value = plan.rows(False, Atom("spelling", (ITEM, _SPELLING)))
                rows = yield self._among(every_value, expression, focus)
        return rows

    def _among(self, rows: Rows, expression: Expression, focus: Rows) -> Recursive[Rows]:
        """Those of the rows that are in the expression."""
        plan = self._plan
        if rows == NOTHING:
            return NOTHING
        match expression:
            case Group(body):
                rows = yield self._among(rows, body, focus)
            case syntax.Minus(left, right):
                rows = yield self._among(rows, left, focus)
                rows = plan.difference(rows, (yield self._among(rows, right, focus)), focus)
            case syntax.Intersect(operands):
                for operand in operands:
                    rows = yield self._among(rows, operand, focus)
            case syntax.Union(operands):
                parts = []
                for operand in self._needed(operands):
                    parts.append((yield self._among(rows, operand, focus)))
                rows = plan.union(parts, focus)
            case Path(TopicRef() as type, (first, *rest)) if first == INSTANCES and _only_filters(rest):
                if type == SUBJECT:
                    rows = plan.intersection(rows, EVERY_TOPIC)
                else:
                    rows = self._narrowed(rows, self._navigator.instances_among(plan.items(rows), type))
                rows = yield from self._along(rows, rest)
            case Path(syntax.AnyTerm(), filters) if _only_filters(list(filters)):
                rows = yield from self._along(rows, list(filters))
            case syntax.ShapeCall():
                rows = yield from self._shapes.among(rows, expression, focus)
            case syntax.Datatype(iri):
                rows = self._spelled(rows, Atom("is-value-of", (ITEM, iri)))
            case syntax.Facet(name, text, datatype):
                rows = self._spelled(rows, Atom("meets", (_SPELLING, name, Literal(text, datatype))))
            case _:
                rows = plan.intersection(rows, (yield self._whole(expression, focus)))
        return rows

    def _needed(self, operands: tuple[syntax.Term, ...]) -> list[syntax.Term]:
        """Of a union. Residue has paths by way of subtypes for tmql4j, which loses some without them."""
        first, *others = operands
        return [first, *(each for each in others if not (self._transitive and _is_detour(each, first)))]

    def _narrowed(self, rows: Rows, kept: Rows) -> Rows:
        """`kept` is some of the rows' items."""
        return self._plan.intersection(rows, kept) if rows.keyed else kept

    def _spelled(self, rows: Rows, test: Atom) -> Rows:
        values = self._plan.items(rows).has()
        return self._narrowed(rows, self._plan.rows(False, values, Atom("spelling", (ITEM, _SPELLING)), test))

    def _literal(self, literal: Literal) -> Rows:
        value = value_term(literal)
        self.spellings.setdefault(value, literal)
        return self._plan.constant(value)

    def _intersection(self, operands: tuple[syntax.Term, ...], focus: Rows) -> Recursive[Rows]:
        trips = [trip for operand in operands if (trip := halves(operand))]
        if len(trips) > 1:
            rows = yield from self._round_trips(trips, focus)
            others = [operand for operand in operands if not halves(operand)]
        else:
            first, *others = sorted(operands, key=_spans_the_map)
            rows = yield self._whole(first, focus)
        for operand in others:
            rows = yield self._among(rows, operand, focus)
        return rows

    def _round_trips(self, trips: list[tuple[Expression, Expression]], focus: Rows) -> Recursive[Rows]:
        legs = []
        for outward, back in trips:
            there = yield self._whole(outward, focus)
            legs.append((there, (yield self._whole(back, self._plan.items(there)))))
        return meet(self._plan, legs)

    def _path(self, path: Path, focus: Rows) -> Recursive[Rows]:
        plan, steps = self._plan, list(path.steps)
        match path.start:
            case syntax.Current():
                rows = plan.keyed_by_themselves(focus)
            case syntax.Text(text):
                rows = plan.constant(text)
            case syntax.AnyTerm():
                rows = EVERY_TERM
            case type if steps and steps[0] == INSTANCES:
                rows = EVERY_TOPIC if type == SUBJECT else self._navigator.instances_of(type)
                del steps[0]
            case reference:
                topic = self._navigator.topic(reference)
                rows = plan.constant(topic) if topic else NOTHING
        return (yield from self._along(rows, steps))

    def _along(self, rows: Rows, steps: list[Step | Filter]) -> Recursive[Rows]:
        waiting = steps[::-1]
        while waiting and rows != NOTHING:
            if (across := self._navigator.across(rows, waiting[:-5:-1])) is not None:
                rows = across
                del waiting[-4:]
                continue
            match step := waiting.pop():
                case Step():
                    rows = self._navigator.step(rows, step)
                case syntax.TypeFilter(type):
                    rows = self._navigator.of_direct_type(rows, type)
                case syntax.NumberFilter(operator, number):
                    rows = self._plan.rows(rows.keyed, rows.has(), Atom("compares", (ITEM, operator, number)))
                case syntax.ValueFilter() | syntax.PatternFilter():
                    rows = self._spelled(rows, _test_of_spelling(step))
                case syntax.StatementFilter(test):
                    stated = self._plan.items(rows).has(), Atom("literal", (ITEM, _SPELLING))
                    rows = self._narrowed(rows, self._plan.rows(False, *stated, _test_of_spelling(test)))
                case syntax.IdentifierFilter(pattern):
                    identified = self._plan.items(rows).has(), Atom("subject-identifier", (_SPELLING, ITEM))
                    matching = self._plan.rows(False, *identified, Atom("matches", (pattern, _SPELLING)))
                    rows = self._narrowed(rows, matching)
                case syntax.CountFilter(group):
                    focus = self._plan.items(rows)
                    counted = yield self._whole(group, focus)
                    rows = self._narrowed(rows, self._counting(focus, counted, step))
        return rows

    def _counting(self, focus: Rows, counted: Rows, test: syntax.CountFilter) -> Rows:
        """An item with nothing to count has no row, so where 0 passes, it is the failures that are found."""
        none_passes = COMPARISONS[test.operator](0, test.number)
        if counted == NOTHING:
            return focus if none_passes else NOTHING
        count = Aggregate("COUNT", _COUNT, _COUNTED, counted.has(_COUNTED, key=ITEM))
        passes = Comparison(test.operator, (_COUNT, test.number))
        unlike_none = self._plan.rows(False, focus.has(), count, Negation(passes) if none_passes else passes)
        return self._plan.difference(focus, unlike_none, NOTHING) if none_passes else unlike_none


def _test_of_spelling(test: syntax.ValueFilter | syntax.PatternFilter | syntax.Text) -> Atom:
    match test:
        case syntax.ValueFilter(operator, limit):
            return Atom("compares-typed", (_SPELLING, operator, limit))
        case syntax.PatternFilter(pattern):
            return Atom("is-spelled", (_SPELLING, pattern))
    return Atom("has-text", (_SPELLING, test.text))


def _is_detour(term: syntax.Term, direct: syntax.Term) -> bool:
    """Whether it is the other path, with steps down to subtypes before its `>> instances`."""
    if not (isinstance(term, Path) and isinstance(direct, Path) and SUBTYPES in term.steps):
        return False
    start = term.steps.index(SUBTYPES)
    rest = tuple(dropwhile(lambda step: step == SUBTYPES, term.steps[start:]))
    return rest[:1] == (INSTANCES,) and direct == Path(term.start, term.steps[:start] + rest)


def _only_filters(steps: list[Step | Filter]) -> bool:
    return not any(isinstance(step, Step) for step in steps)


def _spans_the_map(term: Expression) -> bool:
    while isinstance(term, Group | syntax.Minus):
        term = term.body if isinstance(term, Group) else term.left
    return (
        term.start == SUBJECT if isinstance(term, Path) else isinstance(term, syntax.Datatype | syntax.Facet)
    )
