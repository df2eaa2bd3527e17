"""The closed-world reading of OWL that docs/reference/translate.md gives, evaluated directly on sets.

It shares no code with the product. A name is a string, a literal is a `Value`, an expression is a tuple, and
data is a set of triples in which "a" is rdf:type.
"""

from itertools import combinations
from typing import NamedTuple


class Value(NamedTuple):
    content: str | int
    language: str = ""


def is_named(expression):
    return isinstance(expression, str)


def flattened(operator, expression):
    if is_named(expression) or expression[0] != operator:
        return [expression]
    return [part for member in expression[1] for part in flattened(operator, member)]


def invert(prop):
    return ("inverse", prop) if is_named(prop) else prop[1]


def closure(start, edges):
    found = set(start)
    while more := {end for begin, end in edges if begin in found} - found:
        found |= more
    return found


class World:
    def __init__(self, axioms, data):
        self.axioms = axioms
        self.data = data
        self.resources = {s for s, _, _ in data} | {o for _, p, o in data if p != "a" and is_named(o)}
        hierarchy = list(self._named_subclasses())
        self.classes = {
            x: closure({o for s, p, o in data if (s, p) == (x, "a")}, hierarchy) for x in self.resources
        }
        self._above = list(self._subproperties())
        self._pairs = {}

    def _named_subclasses(self):
        for kind, *terms in self.axioms:
            if kind in ("subClassOf", "equivalentClass") and is_named(terms[0]):
                name, other = terms
                yield from ((name, part) for part in flattened("and", other) if is_named(part))
                if kind == "equivalentClass":
                    members = [other] if is_named(other) else other[1] if other[0] == "or" else []
                    yield from ((member, name) for member in members if is_named(member))

    def _subproperties(self):
        for axiom in self.axioms:
            match axiom:
                case ("subPropertyOf", one, other):
                    edges = [(one, other)]
                case ("equivalentProperty", one, other):
                    edges = [(one, other), (other, one)]
                case ("inverseOf", one, other):
                    edges = [(one, invert(other)), (invert(other), one)]
                case ("SymmetricProperty", one):
                    edges = [(one, invert(one))]
                case _:
                    edges = []
            yield from edges
            yield from ((invert(lower), invert(upper)) for lower, upper in edges)

    def is_symmetric(self, prop):
        return invert(prop) in closure({prop}, self._above)

    def pairs(self, prop):
        if prop not in self._pairs:
            below = closure({prop}, [(upper, lower) for lower, upper in self._above])
            self._pairs[prop] = {(s, o) for s, p, o in self.data if p in below} | {
                (o, s) for s, p, o in self.data if invert(p) in below
            }
        return self._pairs[prop]

    def values(self, x, prop):
        return {o for s, o in self.pairs(prop) if s == x}

    def fits(self, x, expression):
        is_value = isinstance(x, Value)
        if is_named(expression):
            return not is_value and (expression == "Thing" or expression in self.classes[x])
        match expression:
            case ("and", members):
                return all(self.fits(x, member) for member in members)
            case ("or", members):
                return any(self.fits(x, member) for member in members)
            case ("not", inner):
                return not is_value and not self.fits(x, inner)
            case ("oneOf", members):
                return x in members
            case ("datatype", name):
                return is_value and {
                    "Literal": True,
                    "integer": isinstance(x.content, int),
                    "string": isinstance(x.content, str) and not x.language,
                }.get(name)
            case ("between", least, most):
                return is_value and isinstance(x.content, int) and least <= x.content <= most
            case ("starting", letter):
                return self.fits(x, ("datatype", "string")) and x.content.startswith(letter)
        return not is_value and self._meets(x, *expression)

    def _meets(self, x, kind, prop, *rest):
        values = self.values(x, prop)
        if kind in ("self", "value"):
            return (rest[0] if rest else x) in values
        fitting = sum(rest[-1] is None or self.fits(value, rest[-1]) for value in values)
        if kind in ("some", "all"):
            return fitting > 0 if kind == "some" else fitting == len(values)
        return {"min": fitting >= rest[0], "max": fitting <= rest[0], "exactly": fitting == rest[0]}[kind]

    def members(self, expression):
        return {x for x in self.resources if self.fits(x, expression)}

    def holds(self, axiom):
        match axiom:
            case ("subClassOf", lower, upper):
                classifies = is_named(upper) and not is_named(lower)
                return classifies or self.members(lower) <= self.members(upper)
            case ("equivalentClass", name, ("not", other)) if is_named(other):
                typed = [x for x in self.resources if self.classes[x]]
                return all(self.fits(x, name) != self.fits(x, other) for x in typed)
            case ("equivalentClass", name, definition):
                return self.members(name) <= self.members(definition)
            case ("disjointWith", one, other):
                return not self.members(one) & self.members(other)
            case ("domain", prop, expression):
                return all(self.fits(s, expression) for s, _ in self.pairs(prop))
            case ("range", prop, expression):
                return all(self.fits(o, expression) for _, o in self.pairs(prop))
            case ("FunctionalProperty", prop):
                return len({s for s, _ in self.pairs(prop)}) == len(self.pairs(prop))
            case ("InverseFunctionalProperty", prop):
                return len({o for _, o in self.pairs(prop)}) == len(self.pairs(prop))
            case ("IrreflexiveProperty", prop):
                return all(s != o for s, o in self.pairs(prop))
            case ("AsymmetricProperty", prop):
                return not self.pairs(prop) & self.pairs(invert(prop))
            case ("propertyDisjointWith", one, other):
                return not self.pairs(one) & self.pairs(other)
            case ("hasKey", name, keys):
                return not any(
                    all(self.values(x, key) & self.values(y, key) for key in keys)
                    for x, y in combinations(self.members(name), 2)
                )
        return True

    def broken(self):
        return [axiom for axiom in self.axioms if not self.holds(axiom)]

    def meets_an_exception(self):
        """The two corners in which core TMCL is stricter."""
        if any(s == o and self.is_symmetric(p) for s, p, o in self.data if p != "a"):
            return True
        unique = [axiom[1] for axiom in self.axioms if axiom[0] == "InverseFunctionalProperty"]
        texts = [{o for _, o in self.pairs(prop) if isinstance(o, Value)} for prop in unique]
        return any(len({value.content for value in values}) < len(values) for values in texts)
