"""The clauses that say of one variable that it is in a class or a data range."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, local_name
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import (
    ANYTHING,
    COUNTING,
    EVERYTHING,
    TYPED,
    Expression,
    Facet,
    Property,
    Value,
    kind,
    walk,
)
from schemaxlate.hub.residue.meanings import MEANINGS
from schemaxlate.hub.residue.paths import View
from schemaxlate.hub.residue.tolog import literals
from schemaxlate.hub.residue.tolog.clauses import (
    NEVER,
    Clause,
    Clauses,
    either,
    flattened,
    negated,
    string,
    together,
)

if TYPE_CHECKING:
    from schemaxlate.hub.residue.tolog.writer import TologWriter

MAX_COUNT = 25
"""tolog cannot count inside a clause, so `at least n` takes n variables."""

_FEW = 3
"""So many values are told apart pair by pair. More are put in order, or every order would be tried."""

_OF_TOPICS = frozenset({"some", "all", "value", "self", "shares", "common", *COUNTING})
_OF_LITERALS = frozenset({"datatype", "restricted", "data-not"})


class TooLarge(Exception):
    pass


class Holds(Enum):
    """What a variable holds. Ontopia refuses a query that takes one variable for a topic and for text."""

    TOPIC = auto()
    STATEMENT = auto()
    """A name or an occurrence, whose value does not matter."""
    TEXT = auto()
    """Of a property that has only strings with no language."""
    NORMAL_FORM = auto()
    """See `literals`."""
    TYPED_VALUE = auto()
    """What only our own predicates see."""


Route = tuple[Holds, list[Term]]
"""Those steps of a property that lead to topics, or those that lead to literals."""


@dataclass(slots=True)
class TologScope:
    """What the rows of `MEANINGS` are written with. `x` is bound already, and any other variable is fresh."""

    writer: "TologWriter"
    x: str
    holds: Holds

    def of(self, term: Expression) -> Clauses:
        if not isinstance(term, str):
            return self._of_compound(term)
        if term == ANYTHING:
            return []
        if self.holds is not Holds.TOPIC:
            return [NEVER]
        if term == TYPED:
            return [f"direct-instance-of({self.x}, {self.writer.fresh('T')})"]
        return [] if term == EVERYTHING else [f"instance-of({self.x}, {self.writer.topic(term)})"]

    @recursive
    def _of_compound(self, term: Term) -> Clauses:
        if term[0] in (_OF_LITERALS if self.holds is Holds.TOPIC else _OF_TOPICS):
            return [NEVER]
        return flattened(MEANINGS[term[0]].tolog(self, *term[1:]))

    def negated(self, clauses: Clauses) -> Clauses:
        return negated(clauses, self.x)

    either = staticmethod(either)

    def complement(self, inner: Expression) -> Clauses:
        return self.of(("minus", EVERYTHING, inner))

    def some(self, prop: Property, filler: Expression) -> Clauses:
        return self._with_value(prop, filler, is_inside=True)

    def none_outside(self, prop: Property, filler: Expression) -> Clauses:
        return self.negated(self._with_value(prop, filler, is_inside=False))

    def _with_value(self, prop: Property, filler: Expression, is_inside: bool) -> Clauses:
        branches = []
        for holds, steps in self._routes(prop, self._testing, filler, False):
            value = TologScope(self.writer, self.writer.fresh("Y"), holds)
            reaching, fitting = value._reached(self.x, steps), value.of(filler)
            branches.append(reaching + (fitting if is_inside else value.negated(fitting)))
        return either(branches)

    def between(self, least: int, most: int | None, prop: Property, filler: Expression) -> Clauses:
        if max(least, 0 if most is None else most + 1) > MAX_COUNT:
            raise TooLarge
        are_counted = least > 1 or bool(most)
        routes = self._routes(prop, self._testing, filler, are_counted)
        rule = self._rule_for(filler) if are_counted and routes[0][0] is Holds.TOPIC else ""
        clauses = self._at_least(least, routes, filler, rule)
        if most is not None:
            clauses += self.negated(self._at_least(most + 1, routes, filler, rule))
        return clauses

    def _rule_for(self, filler: Expression) -> str:
        """Written out for each value, counts inside counts would multiply. Any other filler gets no rule,
        since Ontopia is slow to call one with the same topic many times."""
        if type(filler) is str or not any(kind(part) in COUNTING for part, _ in walk(filler)):
            return ""
        fitting = TologScope(self.writer, "$X", Holds.TOPIC).of(filler)
        return self.writer.rule(fitting) if fitting and NEVER not in fitting else ""

    def _at_least(self, number: int, routes: list[Route], filler: Expression, rule: str) -> Clauses:
        writer = self.writer
        is_ordered = number > _FEW and all(holds is not Holds.TYPED_VALUE for holds, _ in routes)
        clauses: Clauses = []
        earlier: list[str] = []
        for _ in range(number):
            y, branches = writer.fresh("Y"), []
            for holds, steps in routes:
                by_id = is_ordered and holds in (Holds.TOPIC, Holds.STATEMENT)
                value = TologScope(writer, writer.fresh("Z") if by_id else y, holds)
                branch = value._reached(self.x, steps)
                branch += [f"{rule}({value.x})"] if rule and holds is Holds.TOPIC else value.of(filler)
                branches.append([*branch, f"object-id({value.x}, {y})"] if by_id else branch)
            clauses += either(branches)
            clauses += (
                [f"{x} < {y}" for x in earlier[-1:]] if is_ordered else [f"{x} /= {y}" for x in earlier]
            )
            earlier.append(y)
        return flattened(clauses)

    def itself_among(self, prop: Property) -> Clauses:
        value = TologScope(self.writer, self.writer.fresh("Y"), Holds.TOPIC)
        steps = dict(self._routes(prop, lambda _: Holds.STATEMENT)).get(Holds.TOPIC, [])
        return [*value._reached(self.x, steps), f"{self.x} = {value.x}"]

    def common_value(self, one: Property, other: Property) -> Clauses:
        others, branches = dict(self._routes(other, self._comparing, one)), []
        for holds, steps in self._routes(one, self._comparing, other):
            value = TologScope(self.writer, self.writer.fresh("Y"), holds)
            branches.append(value._reached(self.x, steps) + value._reached(self.x, others.get(holds, [])))
        return either(branches)

    def sharing_key(self, scope: Expression, properties: Iterable[Property]) -> Clauses:
        other = TologScope(self.writer, self.writer.fresh("Z"), Holds.TOPIC)
        sharing: Clauses = []
        for prop in properties:
            branches = []
            for holds, steps in self._routes(prop, self._comparing):
                value = TologScope(self.writer, self.writer.fresh("Y"), holds)
                reaching = value._reached(self.x, steps)
                branches.append(reaching + value._reached(other.x, steps, is_backward=not sharing))
            sharing += either(branches)
        sharing = sharing or [f"topic({self.x})", f"topic({other.x})"]
        return [*self.of(scope), *sharing, f"{self.x} /= {other.x}", *other.of(scope)]

    def _testing(self, prop: Property, filler: Expression, are_counted: bool) -> Holds:
        """What stands for the property's literals while they are tested against the filler."""
        view = self.writer.paths.testing(prop, filler, are_counted)
        if view is View.STATEMENT:
            return Holds.STATEMENT
        if view is View.TEXT:
            return Holds.TEXT
        if (families := literals.families_in(filler)) is None:
            return Holds.TYPED_VALUE
        if are_counted:
            return self._told_apart(prop)
        self.writer.families |= families
        return Holds.NORMAL_FORM

    def _comparing(self, *properties: Property) -> Holds:
        """What stands for their literals while they are compared with each other."""
        if self.writer.paths.comparing(*properties) is View.TEXT:
            return Holds.TEXT
        return self._told_apart(*properties)

    def _told_apart(self, *properties: Property) -> Holds:
        declared = (datatype for prop in properties for datatype in self.writer.paths.datatypes(prop))
        if not all(map(literals.has_one_form, declared)):
            return Holds.TYPED_VALUE
        self.writer.families |= literals.FAMILIES
        return Holds.NORMAL_FORM

    def _routes(self, prop: Property, choose: Callable[..., Holds], *details: object) -> list[Route]:
        """If the property has literals, `choose` is asked what is to stand for them."""
        steps = self.writer.paths.steps(prop)
        across = [step for step in steps if step[0] == "across"]
        if len(across) == len(steps):
            return [(Holds.TOPIC, steps)]
        others = (choose(prop, *details), [step for step in steps if step[0] != "across"])
        return [(Holds.TOPIC, across), others] if across else [others]

    def _reached(self, owner: str, steps: list[Term], is_backward: bool = False) -> Clauses:
        """`x` is a value of the owner. Going backward, `x` is bound and the owner is not."""
        if len(steps) == 1:
            return self._along(owner, steps[0], is_backward)
        return either([self._along(owner, step, is_backward) for step in steps])

    def _along(self, owner: str, step: Term, is_backward: bool) -> Clauses:
        writer, x = self.writer, self.x
        if step[0] == "across":
            association, near, far = map(writer.topic, step[1:])
            tie = f"{association}({owner} : {near}, {x} : {far})"
            # Ontopia can match one role twice when both have the same type.
            return [tie, f"{owner} /= {x}"] if near == far else [tie]
        statement, type = x if self.holds is Holds.STATEMENT else writer.fresh("S"), writer.topic(step[1])
        clauses: Clauses = [f"{'topic-name' if step[0] == 'names' else 'occurrence'}({owner}, {statement})"]
        if self.holds is Holds.NORMAL_FORM:
            clauses.append(writer.call(literals.RULES[step[0]], statement, type, x))
        else:
            clauses.append(f"type({statement}, {type})")
        if self.holds is Holds.TEXT:
            clauses.append(f"value({statement}, {x})")
        elif self.holds is Holds.TYPED_VALUE:
            clauses.append(writer.call("sx:value", statement, x))
        return clauses[::-1] if is_backward else clauses

    def member(self, member: Value) -> Clause:
        if isinstance(member, Literal) == (self.holds is Holds.TOPIC):
            return NEVER
        if not isinstance(member, Literal):
            # The schema has no topic for an individual, and to name one that the map lacks is an error.
            return f"subject-identifier({self.x}, {string(member)})"
        if self.holds is Holds.TEXT:
            return f"{self.x} = {string(member.text)}"
        if self.holds is Holds.NORMAL_FORM:
            return f"{self.x} = {literals.normal_form(member)}"
        function, detail = ("tagged", member.language) if member.language else ("literal", member.datatype)
        return self.writer.call(f"sx:{function}", self.x, string(member.text), string(detail))

    def datatype(self, iri: str) -> Clause:
        if self.holds is Holds.NORMAL_FORM:
            return together(literals.has_datatype(self.x, iri, self.writer.fresh))
        return self.writer.call("sx:datatype", self.x, string(iri))

    def facet(self, facet: Facet) -> Clause:
        if self.holds is Holds.NORMAL_FORM:
            return together(literals.is_within(self.x, facet, self.writer.fresh))
        _, name, limit = facet
        return self.writer.call(
            "sx:facet", self.x, *map(string, (local_name(name), limit.text, limit.datatype))
        )
