"""Proves that no data which meets a schema has a resource that fits a formula.

This is a tableau that gives up early. What it proves is so; what it does not prove may be so too.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations, product

from schemaxlate.common.recursion import recursive
from schemaxlate.comparison import literals
from schemaxlate.comparison.formulas import (
    ALWAYS,
    RESOURCE,
    Formula,
    Members,
    both,
    counted,
    inverse,
    joined,
    negated,
    within,
)
from schemaxlate.comparison.theory import Theory
from schemaxlate.engine.terms import order

_STEPS = 400
_DEPTH = 3
"""How far from the resource its values are followed."""
_MOST_CASES = 60


def is_impossible(formula: Formula, theory: Theory) -> bool:
    return _Proof(theory).refutes([formula], _DEPTH)


class _Node:
    """All that is known of one resource or literal, by kind of formula."""

    def __init__(self, known: Iterable[Formula] = ()) -> None:
        self.known = dict.fromkeys(known)

    def all(self, name: str) -> list[Formula]:
        return [each for each in self.known if each[0] == name]

    def denied(self, name: str) -> list[Formula]:
        return [each[1] for each in self.known if each[0] == "not" and each[1][0] == name]

    def types(self) -> list[Members]:
        """It has one type from each set."""
        outside = frozenset().union(*(each[1] for each in self.denied("in")))
        return [each[1] - outside for each in self.all("in")]

    def minima(self) -> list[Formula]:
        """Without the ends along which it can have no value."""
        shut = frozenset().union(
            *(ends for _, n, ends, filler in self.all("max") if (n, filler) == (0, ALWAYS))
        )
        return [("min", n, ends - shut, filler) for _, n, ends, filler in self.all("min")]

    def rules_out(self, formula: Formula) -> bool:
        match formula:
            case "and", members:
                return any(map(self.rules_out, members))
            case "in", types:
                return bool(types <= frozenset().union(*(each[1] for each in self.denied("in"))))
            case "not", ("in", types):
                return any(own <= types for own in self.types())
            case "max", 0, ends, filler if filler == ALWAYS:
                return any(own <= ends for _, _, own, _ in self.minima())
        return negated(formula) in self.known


class _Proof:
    def __init__(self, theory: Theory) -> None:
        self._theory, self._steps = theory, _STEPS

    @recursive
    def refutes(self, formulas: list[Formula], depth: int, given: Iterable[Formula] = ()) -> bool:
        self._steps -= 1
        if self._steps < 0:
            return False
        node = _Node(given)
        if not self._saturate(node, formulas, depth) or _terms_clash(node) or _ties_clash(node):
            return True
        if depth and self._values_clash(node, depth - 1):
            return True
        cases = next(_cases(node), None)
        return cases is not None and all(self.refutes([case], depth, node.known) for case in cases)

    def _saturate(self, node: _Node, pending: list[Formula], depth: int) -> bool:
        """Adds all that follows without a choice. False if the node cannot be."""
        while pending:
            for formula in pending:
                if formula[0] == "and":
                    pending += formula[1]
                elif node.rules_out(formula) if formula[0] != "or" else not formula[1]:
                    return False
                else:
                    node.known[formula] = None
            types, minima = node.types(), node.minima()
            if not all(types) or not all(ends for _, _, ends, _ in minima):
                return False
            found = [each for some in types for each in (RESOURCE, *self._theory.of_types(some))]
            for _, _, ends, _ in minima:
                found += [RESOURCE] * all(type(end) is str for end in ends)
            for tie in (*node.all("self"), *node.all("common")):
                found += [("min", 1, ends, ALWAYS) for ends in tie[1:]]
            found += [("min", 1, ends, ALWAYS) for tie in node.all("shares") for ends in tie[2]]
            if RESOURCE in node.known:
                found += [each for _, _, ends, _ in minima for each in self._theory.of_ends(ends)]
                found += self._theory.general
            for _, members in node.all("or"):
                left = [each for each in members if not node.rules_out(each)]
                found += [joined("or", left)] * (len(left) < 2)
            pending = [each for each in _flat(found) if each not in node.known]
        return True

    def _values_clash(self, node: _Node, depth: int) -> bool:
        maxima = node.all("max")
        for _, least, ends, filler in node.minima():
            over = [(most, other) for _, most, wider, other in maxima if ends <= wider]
            back = counted("min", 1, frozenset(map(inverse, ends)), ALWAYS)
            value = [filler, back, *(negated(other) for most, other in over if most == 0)]
            value += [RESOURCE] * all(type(end) is not str for end in ends)
            too_many = (other for most, other in over if 0 < most < least)
            if self.refutes([*value], depth) or any(
                self.refutes([*value, negated(each)], depth) for each in too_many
            ):
                return True
        return False


def _flat(formulas: Iterable[Formula]) -> Iterator[Formula]:
    return (each for formula in formulas for each in (formula[1] if formula[0] == "and" else [formula]))


def _cases(node: _Node) -> Iterator[list[Formula]]:
    """Choices of which one must hold, and none is known to."""
    for _, members in node.all("or"):
        left = [each for each in members if not node.rules_out(each)]
        if not any(all(part in node.known for part in _flat([each])) for each in left):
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
    for members in filter(lambda found: found is not None, map(literals.listed, tests)):
        usable = [(test, wanted) for group, wanted in ((tests, True), (denied, False)) for test in group]
        if not any(
            all(literals.tester(test)(each) == wanted for test, wanted in usable) for each in members or ()
        ):
            return True
    return any(literals.implies(*pair) for pair in product(tests, denied)) or any(
        literals.exclude_each_other(*pair) for pair in combinations(tests, 2)
    )


def _ties_clash(node: _Node) -> bool:
    """A tie along some ends is one along any that take them in."""

    def are_within(ends: Iterable[Members], others: Iterable[Members]) -> bool:
        return all(any(each <= other for each in ends) for other in others)

    for tie, other in product(node.all("self"), node.denied("self")):
        if tie[1] <= other[1]:
            return True
    for tie, other in product(node.all("common"), node.denied("common")):
        if any(tie[1] <= one and tie[2] <= two for one, two in (other[1:], other[:0:-1])):
            return True
    return any(
        are_within(tie[2], other[2]) and _Node(_flat([both(tie[1], RESOURCE)])).rules_out(negated(other[1]))
        for tie, other in product(node.all("shares"), node.denied("shares"))
    )
