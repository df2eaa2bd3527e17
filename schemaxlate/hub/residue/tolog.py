"""Writes the tolog twin of a residue query."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations, count

from schemaxlate.common.namespaces import SX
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
    is_data_range,
    kind,
)
from schemaxlate.hub.residue.abbreviations import Abbreviations
from schemaxlate.hub.residue.meanings import MEANINGS
from schemaxlate.hub.residue.paths import Paths, View

MAX_COUNT = 25
"""tolog cannot count inside a clause, so `at least n` takes n variables and an inequality for each pair."""

Clauses = list[str]


class _TooLarge(Exception):
    pass


def _string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _either(branches: list[Clauses], variable: str) -> Clauses:
    if len(branches) < 2:
        return branches[0] if branches else [f"{variable} /= {variable}"]
    return ["{ " + " | ".join(", ".join(branch) for branch in branches) + " }"]


class TologWriter:
    """For one query."""

    def __init__(self, paths: Paths, abbreviations: Abbreviations) -> None:
        self.paths = paths
        self._abbreviations = abbreviations
        self._prefixes: dict[str, str] = {}
        self._rules: list[str] = []
        self._numbers = count(1)

    def query(self, violators: Term) -> str:
        """Empty where a cardinality is too great for tolog to say."""
        try:
            clauses = TologScope(self, "$X", View.TYPED).of(violators)
        except _TooLarge:
            return ""
        leading = violators[1] if kind(violators) in ("minus", "shares") else violators
        if is_data_range(leading):
            clauses[:0] = [self.call("value", self.fresh("O"), "$X")]
        elif type(leading) is not str:
            clauses[:0] = ["topic($X)"]
        using = [f"using {name} for i{_string(iri)}" for name, iri in sorted(self._prefixes.items())]
        return "\n".join([*using, *self._rules, f"select $X from {', '.join(clauses)}?"])

    def rule(self, filler: Expression) -> str:
        """The name of a new rule that holds of the filler's instances."""
        name = f"c{next(self._numbers)}"
        clauses = TologScope(self, "$X", View.STATEMENT).of(filler)
        self._rules.append(f"{name}($X) :- {', '.join(['topic($X)', *clauses])}.")
        return name

    def values(self, prop: Property, x: str, y: str, view: View) -> Clauses:
        return _either([self._along(step, x, y, view) for step in self.paths.steps(prop)], x)

    def _along(self, step: Term, x: str, y: str, view: View) -> Clauses:
        if kind(step) == "across":
            association, near, far = map(self.topic, step[1:])
            # Ontopia can match one role twice when both have the same type.
            return [f"{association}({x} : {near}, {y} : {far})"] + [f"{x} /= {y}"] * (near == far)
        statement = y if view is View.STATEMENT else self.fresh("O")
        predicate = "topic-name" if kind(step) == "names" else "occurrence"
        clauses = [f"{predicate}({x}, {statement})", f"type({statement}, {self.topic(step[1])})"]
        if view is not View.STATEMENT:
            clauses.append(
                f"value({statement}, {y})" if view is View.TEXT else self.call("value", statement, y)
            )
        return clauses

    def call(self, predicate: str, *arguments: str) -> str:
        self._prefixes["sx"] = SX
        return f"sx:{predicate}({', '.join(arguments)})"

    def topic(self, iri: str) -> str:
        return self._abbreviations.qname(iri, self._prefixes) or f"i{_string(iri)}"

    def fresh(self, letter: str) -> str:
        return f"${letter}{next(self._numbers)}"


@dataclass(slots=True)
class TologScope:
    """What the rows of `MEANINGS` are written with. `x` is bound already, and any other variable is fresh."""

    writer: TologWriter
    x: str
    view: View

    @recursive
    def of(self, term: Expression) -> Clauses:
        if not isinstance(term, str):
            return MEANINGS[term[0]].tolog(self, *term[1:])
        if term == TYPED:
            return [f"direct-instance-of({self.x}, {self.writer.fresh('T')})"]
        return [
            f"topic({self.x})" if term == EVERYTHING else f"instance-of({self.x}, {self.writer.topic(term)})"
        ]

    @staticmethod
    def negated(clauses: Clauses) -> Clauses:
        return [f"not({', '.join(clauses)})"]

    def either(self, branches: list[Clauses]) -> Clauses:
        return _either(branches, self.x)

    def some(self, prop: Property, filler: Expression) -> Clauses:
        return self._at_least(1, prop, filler, self._view_for(prop, filler, are_counted=False))

    def none_outside(self, prop: Property, filler: Expression) -> Clauses:
        value = TologScope(
            self.writer, self.writer.fresh("Y"), self._view_for(prop, filler, are_counted=False)
        )
        outside = self.writer.values(prop, self.x, value.x, value.view) + self.negated(value.of(filler))
        return self.of(EVERYTHING) + self.negated(outside)

    def between(self, least: int, most: int | None, prop: Property, filler: Expression) -> Clauses:
        view = self._view_for(prop, filler, are_counted=least > 1 or bool(most))
        # Written out for each value, nested fillers would multiply.
        is_nested = view is View.STATEMENT and kind(filler) in ("and", "or", "not", "some", "all", *COUNTING)
        rule = self.writer.rule(filler) if is_nested else ""
        clauses = self._at_least(least, prop, filler, view, rule)
        if most is not None:
            clauses += self.negated(self._at_least(most + 1, prop, filler, view, rule))
        return clauses

    def _view_for(self, prop: Property, filler: Expression, are_counted: bool) -> View:
        view = self.writer.paths.testing(prop, filler, are_counted)
        return View.TYPED if view is View.NUMBER else view

    def _at_least(
        self, number: int, prop: Property, filler: Expression, view: View, rule: str = ""
    ) -> Clauses:
        if number > MAX_COUNT:
            raise _TooLarge
        clauses = []
        values = [self.writer.fresh("Y") for _ in range(number)]
        for y in values:
            clauses += self.writer.values(prop, self.x, y, view)
            if filler != ANYTHING:
                clauses += [f"{rule}({y})"] if rule else TologScope(self.writer, y, view).of(filler)
        return clauses + [f"{one} /= {other}" for one, other in combinations(values, 2)] or self.of(
            EVERYTHING
        )

    def itself_among(self, prop: Property) -> Clauses:
        y = self.writer.fresh("Y")
        return [*self.writer.values(prop, self.x, y, View.STATEMENT), f"{self.x} = {y}"]

    def common_value(self, one: Property, other: Property) -> Clauses:
        y, view = self.writer.fresh("Y"), self.writer.paths.comparing(one, other)
        return self.writer.values(one, self.x, y, view) + self.writer.values(other, self.x, y, view)

    def sharing_key(self, scope: Expression, properties: Iterable[Property]) -> Clauses:
        writer, other = self.writer, self.writer.fresh("Z")
        clauses = TologScope(writer, self.x, View.TYPED).of(scope)
        for prop in properties:
            y, view = writer.fresh("Y"), writer.paths.comparing(prop)
            clauses += writer.values(prop, self.x, y, view) + writer.values(prop, other, y, view)
        return [*clauses, f"{self.x} /= {other}", *TologScope(writer, other, View.TYPED).of(scope)]

    def member(self, member: Value) -> str:
        if not isinstance(member, Literal):
            # The schema has no topic for an individual, and to name one that the map lacks is an error.
            return f"subject-identifier({self.x}, {_string(member)})"
        if self.view is View.TEXT:
            return f"{self.x} = {_string(member.text)}"
        function, detail = ("tagged", member.language) if member.language else ("literal", member.datatype)
        return self.writer.call(function, self.x, _string(member.text), _string(detail))

    def datatype(self, iri: str) -> str:
        return self.writer.call("datatype", self.x, _string(iri))

    def facet(self, facet: Facet) -> str:
        _, name, limit = facet
        return self.writer.call(
            "facet", self.x, *map(_string, (local_name(name), limit.text, limit.datatype))
        )
