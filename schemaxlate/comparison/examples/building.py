"""Builds data around one resource that fits a formula, and adds what the schema then requires.

It makes its choices by a seeded chance. The first try takes the plainest choice each time.
"""

from collections import defaultdict
from collections.abc import Collection, Container, Iterator, Sequence
from contextlib import suppress
from random import Random
from typing import NamedTuple, TypeVar

from schemaxlate.common.namespaces import RDF, RDFS, RDFTM, SH, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, Node, Triple
from schemaxlate.comparison.examples.samples import samples
from schemaxlate.comparison.examples.world import TYPE, World
from schemaxlate.comparison.formulas import (
    ALWAYS,
    LITERAL,
    NEVER,
    RESOURCE,
    Formula,
    Members,
    both,
    conjuncts_of,
    negated,
    within,
)
from schemaxlate.comparison.theory import Theory
from schemaxlate.engine.terms import Items, Term, order
from schemaxlate.hub.expressions import kind

T = TypeVar("T")
FRESH = "urn:example:"
"""The start of the IRI of each resource that is made up."""
_MOST_TRIPLES = 60
_ROUNDS = 6
_ORDERED = both(LITERAL, ("or", tuple(("datatype", XSD + each) for each in ("decimal", "date", "dateTime"))))
_IN_ENGLISH = both(LITERAL, ("passes", SH + "languageIn", Items([Literal("en")])))


class Example(NamedTuple):
    triples: list[Triple]
    resource: str
    """It fits the formula, and breaks no requirement of the schema."""
    is_valid: bool
    """Whether no other resource of the example breaks one either."""


class _Stuck(Exception):
    """The choices of this try lead to no example."""


def examples(formula: Formula, theory: Theory, avoided: Container[Term], tries: int) -> Iterator[Example]:
    """In the first tries, the `avoided` classes and properties are used only where no others will do."""
    for seed in range(tries):
        with suppress(_Stuck):
            chance = Random(seed) if seed else None
            yield _Builder(theory, avoided if seed < tries // 2 else (), chance).example(formula)


class _Builder:
    def __init__(self, theory: Theory, avoided: Container[Term], chance: Random | None) -> None:
        self._theory, self._avoided, self._chance = theory, avoided, chance
        self._world, self._made = World(), 0
        self._is_guess = False
        """Whether it should break something that only a validator can judge."""
        self._limits: dict[Node, list[Formula]] = defaultdict(list)
        """What must stay true of a node, and could be spoiled by adding to it."""

    def example(self, formula: Formula) -> Example:
        world = self._world
        resource = self._new(both(formula, RESOURCE))
        assert isinstance(resource, str)
        if not any(resource in (triple[0], triple[2]) for triple in world.triples):
            world.add(resource, RDFS + "label", Literal("an example"))
        self._complete([resource])
        if self._unmet(resource) or not world.fits(resource, formula):
            raise _Stuck
        partial = list(world.triples)
        with suppress(_Stuck):
            self._complete(world.types)
            if world.fits(resource, formula) and not any(map(self._unmet, list(world.types))):
                return Example(self._shrunk(resource, formula), resource, True)
        return Example(partial, resource, False)

    def _shrunk(self, resource: str, formula: Formula) -> list[Triple]:
        """Without the triples that a valid example does not need."""
        triples = list(self._world.triples)
        for triple in () if self._is_guess or len(triples) < 3 else triples[::-1]:
            self._world = World(each for each in triples if each != triple)
            nodes = dict.fromkeys([triple[0], triple[2], *self._world.types])
            if (
                resource in self._world.types
                and self._world.fits(resource, formula)
                and not any(self._unmet(node) for node in nodes if node in self._world.types)
            ):
                triples.remove(triple)
        return triples

    def _complete(self, nodes: Collection[Node]) -> None:
        for _ in range(_ROUNDS):
            unmet = [(node, formula) for node in list(nodes) for formula in self._unmet(node)]
            if not unmet:
                return
            for node, formula in unmet:
                self._make(node, formula)

    def _required(self, node: Node) -> list[Formula]:
        if type(node) is Literal:
            return []
        theory, world = self._theory, self._world
        types = sorted(world.types_of(node), key=order)
        found = [each for one in types for each in theory.of_types(frozenset([one]))]
        return [
            *found,
            *(each for end in world.values[node] for each in theory.of_ends(frozenset([end]))),
            *theory.general,
        ]

    def _unmet(self, node: Node) -> list[Formula]:
        """What the schema says of its own individuals is not at hand, so they are taken to be complete."""
        is_only_a_value = all(type(end) is not str for end in self._world.values[node])
        if node in self._theory.schema.individuals and is_only_a_value:
            return []
        return [each for each in self._required(node) if not self._world.fits(node, each)]

    def _choose(self, options: Sequence[T]) -> T:
        if not options:
            raise _Stuck
        if self._chance is None or self._chance.random() < 0.4:
            return options[0]
        return self._chance.choice(options)

    def _name(self, names: Members) -> Term:
        """The most general first. An inverse is a last resort: it could add to a schema's individual."""
        names = frozenset(name for name in names if type(name) is str) or names
        above = self._theory.schema.above
        ranked = sorted(names, key=lambda name: (len(above(name) & names), order(name)))
        return self._choose([name for name in ranked if name not in self._avoided] or ranked)

    def _new(self, formula: Formula, taken: Sequence[Node] = ()) -> Node:
        """A node that fits, and is none of those `taken`."""
        world, formula = self._world, self._decided(formula)
        parts = conjuncts_of(formula)
        needs_resource = RESOURCE in parts or any(
            each[0] in ("in", "self", "shares", "common") for each in parts
        )
        if LITERAL in parts or not (needs_resource or any(each[0] == "min" for each in parts)):
            fitting = [each for each in samples(formula) if each not in taken and world.fits(each, formula)]
            if LITERAL in parts or (fitting and self._choose([True, False])):
                return self._choose(fitting[:8])
        named = [
            each[1] for each in parts if each[0] == "in" and not any(type(one) is str for one in each[1])
        ]
        if named:
            node: Node = self._choose(
                sorted(one[1][0] for one in frozenset.intersection(*named) if one[1][0] not in taken)
            )
        else:
            self._made += 1
            node = f"{FRESH}{self._made}"
        world.types_of(node)
        self._make(node, formula)
        return node

    def _decided(self, formula: Formula) -> Formula:
        """With one member chosen of each choice, and none that contradicts the rest outright."""
        parts = conjuncts_of(formula)
        while choice := next((each for each in parts if each[0] == "or"), None):
            parts.remove(choice)
            possible = [each for each in choice[1] if not _contradicts(each, parts)]
            are_types = possible and all(each[0] == "in" for each in possible)
            chosen = (
                within(frozenset().union(*(each[1] for each in possible)))
                if are_types
                else self._choose(possible)
            )
            parts += conjuncts_of(chosen)
        return both(*parts)

    @recursive
    def _make(self, node: Node, formula: Formula) -> None:
        world = self._world
        if len(world.triples) > _MOST_TRIPLES or self._made > _MOST_TRIPLES:
            raise _Stuck
        if formula[0] == "and":
            for each in sorted(_with_common_types(formula[1]), key=_urgency):
                self._make(node, each)
            return
        if formula[0] == "not" and formula[1][0] == "opaque" and isinstance(node, str):
            self._is_guess = True
            self._break(node, formula[1][1])
            return
        if formula[0] in ("not", "max"):
            self._limits[node].append(formula)
        if world.fits(node, formula):
            return
        if not isinstance(node, str):
            raise _Stuck
        match formula:
            case "or", members:
                possible = [each for each in members if self._could_fit(node, each)]
                self._make(node, self._choose(possible))
            case "in", types:
                world.add(node, TYPE, self._name(self._classes_for(node, types)))
            case "min", number, ends, filler:
                self._add_values(node, number, ends, filler)
            case "max", 0, ends, filler:
                for value in world.along(node, ends):
                    self._make(value, negated(filler))
            case "self", ends:
                self._link(node, self._name(ends), node)
            case "common", ends, other_ends:
                end, other = self._name(ends), self._name(other_ends)
                self._link(node, other, self._add_value(node, end, ALWAYS, other))
            case "shares", scope, keys:
                twin = self._new(both(scope, RESOURCE), [node])
                for end in map(self._name, keys):
                    known = world.along(node, frozenset([end]))
                    self._link(twin, end, known[0] if known else self._add_value(node, end, ALWAYS))
            case _:
                raise _Stuck

    def _break(self, node: str, expression: Term) -> None:
        """Adds what is likely to break an expression that has no formula."""
        match expression:
            case "unique-languages", str(end):
                self._make(node, ("min", 2, frozenset([end]), _IN_ENGLISH))
            case "described", ("min", _, ends, _), reifier, theme:
                self._describe(node, ends, reifier, theme)
            case "has-only", allowed:
                self._add_value(node, self._name(self._usable_properties(node).difference(allowed)), ALWAYS)
            case "compares", parameter, str(end), _ if parameter == SH + "equals":
                self._add_value(node, end, ALWAYS)
            case "compares", parameter, str(end), other if parameter == SH + "lessThanOrEquals":
                above = ("facet", "minExclusive", self._add_value(node, other, _ORDERED))
                self._add_value(node, end, both(LITERAL, above))
            case "compares", _, str(end), other:
                self._make(node, ("common", frozenset([end]), frozenset([other])))
            case "max", number, ("in-sequence", steps), _ if all(
                kind(each) in (None, "inverse") for each in steps
            ):
                formula: Formula = ("min", number + 1, frozenset(steps[-1:]), ALWAYS)
                for step in steps[-2::-1]:
                    formula = ("min", 1, frozenset([step]), formula)
                self._make(node, formula)

    def _describe(self, node: str, ends: Members, reifier: Formula, theme: Formula) -> None:
        """In a topic map, the description of a triple reifies its statement, and gives its scope."""
        world, statement = self._world, self._new(reifier)
        triple = self._choose([each for each in world.triples if each[0] == node and each[1] in ends])
        self._link(statement, TYPE, RDF + "Statement")
        for place, term in zip(("subject", "predicate", "object"), triple, strict=True):
            self._link(statement, RDF + place, term)
        if theme != NEVER:
            self._link(statement, RDFTM + "scope", self._new(theme))

    def _usable_properties(self, node: str) -> Members:
        """As far as closed shapes go."""
        usable: Members = frozenset([*self._theory.schema.properties, RDFS + "label"])
        lists = (each[1] for each in conjuncts_of(*self._required(node)) if each[0] == "opaque")
        return usable.intersection(*(each[1] for each in lists if kind(each) == "has-only"))

    def _could_fit(self, node: Node, formula: Formula) -> bool:
        match formula[0]:
            case "and":
                return all(self._could_fit(node, each) for each in formula[1])
            case "in":
                return self._world.fits(node, formula) or bool(self._classes_for(node, formula[1]))
            case "not":
                return self._world.fits(node, formula)
            case "max":
                return self._world.fits(node, formula) or (formula[1] == 0 and formula[3] != ALWAYS)
        return True

    def _classes_for(self, node: Node, types: Members) -> Members:
        limits = [*self._limits[node], *self._required(node)]
        parts = conjuncts_of(*limits)
        outside = [each[1][1] for each in parts if each[0] == "not" and each[1][0] == "in"]
        return frozenset(each for each in types.difference(*outside) if type(each) is str)

    def _add_values(self, node: str, number: int, ends: Members, filler: Formula) -> None:
        world = self._world
        forbidden = [
            each[2] for each in self._limits[node] if each[0] == "max" and (each[1], each[3]) == (0, ALWAYS)
        ]
        for _ in range(number):
            values = world.along(node, ends)
            if sum(world.fits(each, filler) for each in values) >= number:
                return
            others = [each for each in world.types if isinstance(each, str) and each.startswith(FRESH)]
            unfit = [each for each in values if each in others and not world.fits(each, filler)]
            fit = [each for each in others if each not in values and world.fits(each, filler)]
            if unfit and self._chance and self._chance.random() < 0.5:
                self._make(self._choose(unfit), filler)
            elif (
                fit
                and (self._made > 6 or (self._chance and self._chance.random() < 0.3))
                and filler != ALWAYS
            ):
                self._link(node, self._name(ends.difference(*forbidden)), self._choose(fit[::-1]))
            else:
                self._add_value(node, self._name(ends.difference(*forbidden)), filler)

    def _add_value(self, node: str, end: Term, filler: Formula, also: Term = None) -> Node:
        """The value is made to meet what is known to be asked of it, since a literal cannot be mended."""
        ends = frozenset(filter(None, [end, also]))
        limits = [*self._limits[node], *self._required(node), *self._theory.of_ends(ends)]
        parts = conjuncts_of(*limits)
        asked = [
            negated(each[3]) for each in parts if each[:2] == ("max", 0) and not ends.isdisjoint(each[2])
        ]
        is_subject = any(type(each) is not str for each in ends)
        value = self._new(both(filler, *asked, *[RESOURCE] * is_subject), self._world.along(node, ends))
        self._link(node, end, value)
        return value

    def _link(self, node: Node, end: Term, value: Node) -> None:
        subject, predicate, other = (node, end, value) if type(end) is str else (value, end[1], node)
        if not isinstance(subject, str):
            raise _Stuck
        self._world.add(subject, predicate, other)


def _with_common_types(formulas: Sequence[Formula]) -> list[Formula]:
    """One type that does for all is better than several, which may be disjoint."""
    sets = [each[1] for each in formulas if each[0] == "in"]
    common = frozenset.intersection(*sets) if len(sets) > 1 else None
    return [within(common), *formulas] if common else list(formulas)


def _urgency(formula: Formula) -> int:
    """Limits come first, then types, which tell what values must be, and guesses last."""
    if formula[0] == "not" and formula[1][0] == "opaque":
        return 3
    return {"not": 0, "max": 0, "in": 1}.get(formula[0], 2)


def _contradicts(formula: Formula, others: Sequence[Formula]) -> bool:
    parts = conjuncts_of(formula)
    is_resource = [RESOURCE] * any(each[0] == "in" for each in others)
    return any(negated(each) in (*others, *is_resource) for each in parts) or (
        LITERAL in others and any(each[0] == "in" for each in parts)
    )
