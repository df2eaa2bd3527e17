"""Proves that no data which meets a schema has a resource that fits a formula.

This is a tableau that gives up early. So a proof can be trusted, but the lack of one shows nothing.
"""

from collections.abc import Iterable, Iterator
from itertools import islice, product

from schemaxlate.common.recursion import recursive
from schemaxlate.comparison import literals
from schemaxlate.comparison.formulas import (
    ALWAYS,
    NEVER,
    RESOURCE,
    Formula,
    Members,
    both,
    conjuncts_of,
    counted,
    joined,
    negated,
    within,
)
from schemaxlate.comparison.theory import Theory
from schemaxlate.engine.terms import order
from schemaxlate.hub.expressions import inverted

_STEPS = 200
_DEPTH = 2
"""How far from the resource its values are followed."""
_MOST_CASES = 60


def is_impossible(formula: Formula, theory: Theory) -> bool:
    return formula == NEVER or _Proof(theory).refutes([formula], _DEPTH)


class _Node:
    """All that is known of one resource or literal."""

    def __init__(self, before: "_Node | None" = None) -> None:
        self.known: set[Formula] = set(before.known) if before else set()
        self._by_kind: dict[str, tuple[Formula, ...]] = dict(before._by_kind) if before else {}
        self._outside: Members = before._outside if before else frozenset()
        """The types that it does not have."""
        self._forbidden: Members = before._forbidden if before else frozenset()
        """The ends along which it has no value."""
        self._consulted: set[object] = set(before._consulted) if before else set()
        self._views: tuple[list[Members], list[Formula]] | None = None

    def add(self, formula: Formula) -> None:
        self.known.add(formula)
        name = f"not {formula[1][0]}" if formula[0] == "not" else formula[0]
        self._by_kind[name] = (*self.all(name), formula)
        if name == "not in":
            self._outside |= formula[1][1]
        elif name == "max" and (formula[1], formula[3]) == (0, ALWAYS):
            self._forbidden |= formula[2]
        self._views = None if name in ("in", "not in", "min", "max") else self._views

    def is_first_time(self, *question: object) -> bool:
        """Whether the theory has not been asked this for the node yet. Its answers are long."""
        is_first = question not in self._consulted
        self._consulted.add(question)
        return is_first

    def drop_settled_choices(self) -> None:
        self._by_kind["or"] = tuple(each for each in self.all("or") if self.known.isdisjoint(each[1]))

    def all(self, name: str) -> tuple[Formula, ...]:
        return self._by_kind.get(name, ())

    def denied(self, name: str) -> list[Formula]:
        return [each[1] for each in self.all(f"not {name}")]

    def types(self) -> list[Members]:
        """It has one type from each set."""
        return self._viewed()[0]

    def minima(self) -> list[Formula]:
        return self._viewed()[1]

    def _viewed(self) -> tuple[list[Members], list[Formula]]:
        self._views = self._views or (
            [_without(types, self._outside) for _, types in self.all("in")],
            [("min", n, _without(ends, self._forbidden), filler) for _, n, ends, filler in self.all("min")],
        )
        return self._views

    def rules_out(self, formula: Formula) -> bool:
        match formula:
            case "and", members:
                return any(map(self.rules_out, members))
            case "in", types:
                return bool(types <= self._outside)
            case "not", ("in", types):
                return any(own <= types for own in self.types())
            case "max", 0, ends, filler if filler == ALWAYS:
                return any(own <= ends for _, _, own, _ in self.minima())
        return negated(formula) in self.known


def _without(members: Members, others: Members) -> Members:
    """The same object where nothing goes, since a set keeps its hash."""
    return members if members.isdisjoint(others) else members - others


class _Proof:
    def __init__(self, theory: Theory) -> None:
        self._theory, self._steps = theory, _STEPS

    @recursive
    def refutes(self, formulas: list[Formula], depth: int, given: _Node | None = None) -> bool:
        self._steps -= 1
        if self._steps < 0:
            return False
        node = _Node(given)
        if not self._saturate(node, formulas) or _terms_clash(node) or _ties_clash(node):
            return True
        if depth and self._values_clash(node, depth - 1):
            return True
        cases = next(_cases(node), None) if depth or given is None else None
        return cases is not None and all(self.refutes([case], depth, node) for case in cases)

    def _saturate(self, node: _Node, pending: list[Formula]) -> bool:
        """Adds all that follows without a choice. False if the node cannot be."""
        while pending:
            for formula in pending:
                if formula[0] == "and":
                    pending += formula[1]
                elif formula in node.known:
                    continue
                elif node.rules_out(formula) if formula[0] != "or" else not formula[1]:
                    return False
                else:
                    node.add(formula)
            if not all(node.types()) or not all(ends for _, _, ends, _ in node.minima()):
                return False
            # The cheaper kinds of step come first, since most proofs need no others.
            steps = (self._by_types, self._by_values, _forced)
            news = ([each for each in conjuncts_of(*step(node)) if each not in node.known] for step in steps)
            pending = next(filter(None, news), [])
        return True

    def _by_types(self, node: _Node) -> Iterator[Formula]:
        for types in node.types():
            if node.is_first_time("types", types):
                yield from (RESOURCE, *self._theory.of_types(types))

    def _by_values(self, node: _Node) -> Iterator[Formula]:
        minima = node.minima()
        if any(all(type(end) is str for end in ends) for _, _, ends, _ in minima):
            yield RESOURCE
        for tie in (*node.all("self"), *node.all("common")):
            yield from (("min", 1, ends, ALWAYS) for ends in tie[1:])
        yield from (("min", 1, ends, ALWAYS) for tie in node.all("shares") for ends in tie[2])
        if RESOURCE in node.known:
            for _, _, ends, _ in minima:
                yield from self._theory.of_ends(ends) if node.is_first_time("ends", ends) else ()
            yield from self._theory.general if node.is_first_time("general") else ()

    def _values_clash(self, node: _Node, depth: int) -> bool:
        maxima = node.all("max")
        for _, least, ends, filler in node.minima():
            over = [(most, other) for _, most, wider, other in maxima if ends <= wider]
            back = counted("min", 1, frozenset(map(inverted, ends)), ALWAYS)
            value = [filler, back, *(negated(other) for most, other in over if most == 0)]
            value += [RESOURCE] * all(type(end) is not str for end in ends)
            too_many = (other for most, other in over if 0 < most < least)
            asked = [value, *([*value, negated(each)] for each in too_many)]
            if any(self._refutes_value(both(*each), depth) for each in asked):
                return True
        return False

    def _refutes_value(self, formula: Formula, depth: int) -> bool:
        """Many proofs meet the same value, so the answer is kept, unless the steps ran out on the way."""
        known = self._theory.refuted
        if (formula, depth) not in known:
            is_refuted = self.refutes([formula], depth)
            if self._steps < 0:
                return is_refuted
            known[formula, depth] = is_refuted
        return known[formula, depth]


def _forced(node: _Node) -> Iterator[Formula]:
    """The choices of which at most one member is left."""
    node.drop_settled_choices()
    for _, members in node.all("or"):
        left = [*islice((each for each in members if not node.rules_out(each)), 2)]
        if len(left) < 2:
            yield joined("or", left)


def _cases(node: _Node) -> Iterator[list[Formula]]:
    """Choices of which one must hold, and none is known to."""
    for _, members in node.all("or"):
        left = [each for each in members if not node.rules_out(each)]
        if not any(all(part in node.known for part in conjuncts_of(each)) for each in left):
            yield left
    types, minima = node.types(), node.minima()
    for some in types:
        if 1 < len(some) <= _MOST_CASES and not any(len(one) == 1 and one < some for one in types):
            yield [within(frozenset([each])) for each in sorted(some, key=order)]
    for _, _, ends, filler in minima:
        cases = [("min", 1, frozenset([each]), filler) for each in sorted(ends, key=order)]
        if 1 < len(ends) <= _MOST_CASES and not any(each in node.known for each in cases):
            yield cases


def _terms_clash(node: _Node) -> bool:
    tests = [each for name in literals.TESTS for each in node.all(name)]
    denied = [each for name in literals.TESTS for each in node.denied(name)]
    return literals.leaves_none(tests, denied)


def _ties_clash(node: _Node) -> bool:
    """A tie is `self`, `common` or `shares`. One that holds along some ends holds along any wider set."""

    def are_within(ends: Iterable[Members], others: Iterable[Members]) -> bool:
        return all(any(each <= other for each in ends) for other in others)

    for tie, other in product(node.all("self"), node.denied("self")):
        if tie[1] <= other[1]:
            return True
    for tie, other in product(node.all("common"), node.denied("common")):
        if any(tie[1] <= one and tie[2] <= two for one, two in (other[1:], other[:0:-1])):
            return True
    for tie, other in product(node.all("shares"), node.denied("shares")):
        twin = _Node()
        for each in conjuncts_of(tie[1], RESOURCE):
            twin.add(each)
        if are_within(tie[2], other[2]) and all(
            twin.rules_out(negated(each)) for each in conjuncts_of(other[1])
        ):
            return True
    return False
