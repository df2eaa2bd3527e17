"""What the tolog column of `MEANINGS` is written with, for a shape that needs our predicates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from schemaxlate.common.namespaces import SH
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import local_name
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import ANYTHING, EVERYTHING, Expression, Path, Value
from schemaxlate.hub.residue.meanings import MEANINGS, PATHS
from schemaxlate.hub.residue.stated import Stated
from schemaxlate.hub.residue.tolog.clauses import NEVER, Clauses, either, flattened, negated, string
from schemaxlate.hub.residue.tolog.scope import MAX_COUNT, TooLarge
from schemaxlate.query.rdf_terms import as_strings

if TYPE_CHECKING:
    from schemaxlate.hub.residue.tolog.writer import TologWriter

_GIVEN = "$X = $X"
"""Without it, a rule that tests its parameter in one branch and looks it up in another is not passed it."""


@dataclass(slots=True)
class TologShapeScope:
    """`x` is bound already, to an RDF term of any sort."""

    writer: "TologWriter"
    stated: Stated
    x: str
    is_backward: bool = False
    """Whether a path is being followed from its values."""

    either = staticmethod(either)

    def _at(self, x: str) -> "TologShapeScope":
        return replace(self, x=x)

    def _call(self, predicate: str, *strings: str) -> str:
        return self.writer.call(f"sx:{predicate}", self.x, *map(string, strings))

    def violators(self, term: Term) -> Clauses:
        _, focus, condition = term
        if focus == EVERYTHING:
            found: Clauses = [f"topic({self.x})"]
        elif type(focus) is str or focus[0] == "one-of":
            found = self.of(focus)
        else:
            found = [self._call("any-term"), *self.of(focus)]
        return flattened(found + self.complement(condition))

    @recursive
    def of(self, term: Term) -> Clauses:
        if type(term) is not str:
            return flattened(MEANINGS[term[0]].tolog(self, *term[1:]))
        if term == EVERYTHING:
            return self.negated([self._call("any-literal")])
        return [] if term == ANYTHING else [f"instance-of({self.x}, {self.writer.topic(term)})"]

    def negated(self, clauses: Clauses) -> Clauses:
        return negated(flattened(clauses), self.x)

    def complement(self, inner: Expression) -> Clauses:
        return self.negated(self.of(inner))

    def member(self, member: Value) -> str:
        return self._call("one-of", *as_strings([member]))

    def datatype(self, _: str) -> str:
        return self._call("any-literal")

    def some(self, prop: Path, filler: Expression) -> Clauses:
        return self.between(1, None, prop, filler)

    def itself_among(self, prop: Path) -> Clauses:
        y = self.writer.fresh("Y")
        return [*self.path(prop, y), f"{self.x} = {y}"]

    def none_outside(self, prop: Path, filler: Expression) -> Clauses:
        y = self.writer.fresh("Y")
        return self.negated(self.path(prop, y) + self._at(y).complement(filler))

    def between(self, least: int, most: int | None, prop: Path, filler: Expression) -> Clauses:
        if max(least, 0 if most is None else most + 1) > MAX_COUNT:
            raise TooLarge
        fitting = self._at("$X").of(filler)
        # One rule for all the values, or counts inside counts would multiply.
        rule = self.writer.rule([_GIVEN, *fitting]) if fitting and NEVER not in fitting else ""

        def at_least(number: int) -> Clauses:
            clauses: Clauses = []
            earlier = ""
            for _ in range(number):
                y, rank = self.writer.fresh("Y"), self.writer.fresh("N")
                clauses += self.path(prop, y) + ([f"{rule}({y})"] if rule else fitting)
                clauses += [f"object-id({y}, {rank})"] * (number > 1) + [f"{earlier} < {rank}"] * bool(
                    earlier
                )
                earlier = rank
            return clauses

        return at_least(least) + ([] if most is None else self.negated(at_least(most + 1)))

    def passes(self, parameter: str, argument: Term) -> Clauses:
        terms = argument if type(argument) is Items else [argument]
        return [self._call("passes", local_name(parameter), *as_strings(terms))]

    def has_only(self, properties: Iterable[str]) -> Clauses:
        return [self._call("has-only", *(type for prop in properties for type in self.stated.types(prop)))]

    def compares(self, parameter: str, one: Path, other: Path) -> Clauses:
        clauses: Clauses = []
        for first, second in [(one, other), (other, one)][: 1 + (parameter == SH + "equals")]:
            y, z = self.writer.fresh("Y"), self.writer.fresh("Z")
            fault = [*self.path(second, z), f"{y} = {z}"]
            if parameter == SH + "equals":
                fault = self._at(y).negated(fault)
            elif parameter != SH + "disjoint":
                in_order = self.writer.call("sx:in-order", y, string(local_name(parameter)), z)
                fault[-1:] = self._at(z).negated([in_order])
            clauses += self.negated(self.path(first, y) + fault)
        return clauses

    def unique_languages(self, prop: Path) -> Clauses:
        y, z, tag = map(self.writer.fresh, "YZL")
        tagged = [[*self.path(prop, each), self.writer.call("sx:tag", each, tag)] for each in (y, z)]
        return self.negated([*tagged[0], *tagged[1], f"{y} /= {z}"])

    @recursive
    def path(self, prop: Path, y: str) -> Clauses:
        """`y` is one of the values."""
        if not isinstance(prop, str):
            return flattened(PATHS[prop[0]].tolog(self, y, *prop[1:]))
        subject, value = (y, self.x) if self.is_backward else (self.x, y)
        return either([self._along(subject, step, value) for step in self.stated.steps(prop)])

    def _along(self, subject: str, step: Term, value: str) -> Clauses:
        writer = self.writer
        if step[0] == "across":
            association, near, far = map(writer.topic, step[1:])
            return [f"{association}({subject} : {near}, {value} : {far})"]
        if step[0] in ("types", "supertypes"):
            return [writer.call(f"sx:{step[0]}", subject, value)]
        return [writer.call(f"sx:{step[0]}", subject, writer.topic(step[1]), value)]

    def backward(self, prop: Path, y: str) -> Clauses:
        return replace(self, is_backward=not self.is_backward).path(prop, y)

    def in_sequence(self, properties: Sequence[Path], y: str) -> Clauses:
        stops = [self.x, *(self.writer.fresh("Z") for _ in properties[1:]), y]
        in_turn = enumerate(reversed(properties) if self.is_backward else properties)
        return [clause for n, prop in in_turn for clause in self._at(stops[n]).path(prop, stops[n + 1])]

    def repeated(self, prop: Path, y: str) -> Clauses:
        step = self.writer.rule(self._at("$X").path(prop, "$Y"), "$X, $Y")
        walk = self.writer.fresh("walk-")[1:]
        further: Clauses = [f"{walk}($X, $Z)", f"{step}($Z, $Y)"]
        self.writer.rule(either([[f"{step}($X, $Y)"], further]), "$X, $Y", walk)
        return [f"{walk}({self.x}, {y})"]
