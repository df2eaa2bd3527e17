"""Writes the tolog twin of a residue query."""

from itertools import combinations, count

from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import Literal, local_name
from schemaxlate.engine.terms import Items, Term
from schemaxlate.schemas.residue.abbreviations import Abbreviations
from schemaxlate.schemas.residue.expressions import ANYTHING, EVERYTHING, TYPED, is_data_range, kind
from schemaxlate.schemas.residue.paths import Paths, View, is_counted

MAX_COUNT = 25
"""tolog cannot count inside a clause, so `at least n` takes n variables and an inequality for each pair."""

Clauses = list[str]


class _TooLarge(Exception):
    pass


def _string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _not(clauses: Clauses) -> Clauses:
    return [f"not({', '.join(clauses)})"]


def _either(branches: list[Clauses], variable: str) -> Clauses:
    if len(branches) < 2:
        return branches[0] if branches else [f"{variable} /= {variable}"]
    return ["{ " + " | ".join(", ".join(branch) for branch in branches) + " }"]


class TologWriter:
    """For one query. Each method is given a variable that is already bound, and makes any others fresh."""

    def __init__(self, paths: Paths, abbreviations: Abbreviations) -> None:
        self._paths = paths
        self._abbreviations = abbreviations
        self._prefixes: dict[str, str] = {}
        self._rules: list[str] = []
        self._numbers = count(1)

    def query(self, violators: Term) -> str:
        """Empty where a cardinality is too great for tolog to say."""
        try:
            clauses = self._test(violators, "$X", View.TYPED)
        except _TooLarge:
            return ""
        leading = violators[1] if kind(violators) in ("minus", "shares") else violators
        if is_data_range(leading):
            clauses[:0] = [self._call("value", self._fresh("O"), "$X")]
        elif type(leading) is not str:
            clauses[:0] = ["topic($X)"]
        using = [f"using {name} for i{_string(iri)}" for name, iri in sorted(self._prefixes.items())]
        return "\n".join([*using, *self._rules, f"select $X from {', '.join(clauses)}?"])

    def _test(self, term: Term, x: str, view: View) -> Clauses:
        if type(term) is str:
            if term in (EVERYTHING, TYPED):
                return [
                    f"topic({x})" if term == EVERYTHING else f"direct-instance-of({x}, {self._fresh('T')})"
                ]
            return [f"instance-of({x}, {self._topic(term)})"]
        match term:
            case ("minus", left, right):
                return self._test(left, x, view) + _not(self._test(right, x, view))
            case ("not", inner):
                return [f"topic({x})", *_not(self._test(inner, x, view))]
            case ("data-not", inner):
                return [f"not(topic({x}))", *_not(self._test(inner, x, view))]
            case ("and", members):
                return [clause for member in members for clause in self._test(member, x, view)]
            case ("or", members):
                return _either([self._test(member, x, view) for member in members], x)
            case ("one-of", members):
                return _either([[self._is(member, x, view)] for member in members], x)
            case ("datatype", iri):
                return [self._call("datatype", x, _string(iri))]
            case ("restricted", iri, facets):
                tests = [(local_name(name), limit.text, limit.datatype) for _, name, limit in facets]
                return self._test(("datatype", iri), x, view) + [
                    self._call("facet", x, *map(_string, test)) for test in tests
                ]
            case ("value", prop, value):
                return self._restriction(("some", prop, ("one-of", Items([value]))), x)
            case ("self", prop):
                y = self._fresh("Y")
                return [*self._values(prop, x, y, View.STATEMENT), f"{x} = {y}"]
            case ("common", one, other):
                y, view = self._fresh("Y"), self._paths.comparing(one, other)
                return self._values(one, x, y, view) + self._values(other, x, y, view)
            case ("shares", scope, properties):
                return self._key(scope, properties, x)
        return self._restriction(term, x)

    def _restriction(self, term: Term, x: str) -> Clauses:
        how, prop, filler = term[0], term[-2], term[-1]
        view = self._paths.testing(prop, filler, is_counted(term))
        view = View.TYPED if view is View.NUMBER else view
        if how == "all":
            y = self._fresh("Y")
            return [f"topic({x})", *_not(self._values(prop, x, y, view) + _not(self._test(filler, y, view)))]
        if how == "some":
            return self._at_least(1, prop, filler, x, view)
        if kind(filler) in ("and", "or", "not", "some", "all", "min", "max", "exactly"):
            filler = self._as_rule(filler, view) if view is View.STATEMENT else filler
        least = self._at_least(term[1] if how != "max" else 0, prop, filler, x, view)
        return least if how == "min" else least + _not(self._at_least(term[1] + 1, prop, filler, x, view))

    def _at_least(self, number: int, prop: Term, filler: Term, x: str, view: View) -> Clauses:
        if number > MAX_COUNT:
            raise _TooLarge
        clauses = []
        values = [self._fresh("Y") for _ in range(number)]
        for y in values:
            clauses += self._values(prop, x, y, view)
            if kind(filler) == "rule":
                clauses.append(f"{filler[1]}({y})")
            elif filler != ANYTHING:
                clauses += self._test(filler, y, view)
        return clauses + [f"{one} /= {other}" for one, other in combinations(values, 2)] or [f"topic({x})"]

    def _as_rule(self, filler: Term, view: View) -> Term:
        """Written out for each value, nested fillers would multiply."""
        name = f"c{next(self._numbers)}"
        self._rules.append(f"{name}($X) :- {', '.join(['topic($X)', *self._test(filler, '$X', view)])}.")
        return ("rule", name)

    def _key(self, scope: Term, properties: Items, x: str) -> Clauses:
        other = self._fresh("Z")
        clauses = self._test(scope, x, View.TYPED)
        for prop in properties:
            y, view = self._fresh("Y"), self._paths.comparing(prop)
            clauses += self._values(prop, x, y, view) + self._values(prop, other, y, view)
        return [*clauses, f"{x} /= {other}", *self._test(scope, other, View.TYPED)]

    def _values(self, prop: Term, x: str, y: str, view: View) -> Clauses:
        return _either([self._along(step, x, y, view) for step in self._paths.steps(prop)], x)

    def _along(self, step: Term, x: str, y: str, view: View) -> Clauses:
        if kind(step) == "across":
            association, near, far = map(self._topic, step[1:])
            # Ontopia can match one role twice when both have the same type.
            return [f"{association}({x} : {near}, {y} : {far})"] + [f"{x} /= {y}"] * (near == far)
        statement = y if view is View.STATEMENT else self._fresh("O")
        predicate = "topic-name" if kind(step) == "names" else "occurrence"
        clauses = [f"{predicate}({x}, {statement})", f"type({statement}, {self._topic(step[1])})"]
        if view is not View.STATEMENT:
            clauses.append(
                f"value({statement}, {y})" if view is View.TEXT else self._call("value", statement, y)
            )
        return clauses

    def _is(self, member: Term, x: str, view: View) -> str:
        if type(member) is not Literal:
            # The schema has no topic for an individual, and to name one that the map lacks is an error.
            return f"subject-identifier({x}, {_string(member)})"
        if view is View.TEXT:
            return f"{x} = {_string(member.text)}"
        function, detail = ("tagged", member.language) if member.language else ("literal", member.datatype)
        return self._call(function, x, _string(member.text), _string(detail))

    def _call(self, predicate: str, *arguments: str) -> str:
        self._prefixes["sx"] = SX
        return f"sx:{predicate}({', '.join(arguments)})"

    def _topic(self, iri: str) -> str:
        return self._abbreviations.qname(iri, self._prefixes) or f"i{_string(iri)}"

    def _fresh(self, letter: str) -> str:
        return f"${letter}{next(self._numbers)}"
