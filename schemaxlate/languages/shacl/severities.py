"""Splits a requirement by the severity of its faults, for rules/shacl/writing/severities.rules.

A severity belongs to a shape, but a category belongs to a fault: a value outside a range is `missing` if it
has no class, and a `contradiction` if it has a disjoint one. So a requirement is weakened until only errors
break it. This follows validation/ontology/parts.py and certainty.py, and where it cannot, it weakens more.
"""

from collections.abc import Callable, Collection, Iterable, Iterator

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import SH, SX
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, is_blank
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import ALWAYS, ANY_LITERAL, ANYTHING, EVERYTHING, TYPED, is_data_range, kind
from schemaxlate.reporting.profiles import PROFILES

_VIOLATION, _WARNING = SH + "Violation", SH + "Warning"
_UNCLASSED = SX + "unclassed"
_NOT_BLANK: Term = ("of-kind", SH + "IRIOrLiteral")
_OF_LITERALS = ("derived", "of-datatype", "within", "facet")


def is_error(profile: Literal, category: Literal) -> bool:
    return category.text in PROFILES[profile.text]


def by_severity(subclassing: Collection[Row], disjoint: Collection[Row]) -> Callable[..., Iterator[Row]]:
    contradictions = _Contradictions(subclassing, disjoint)

    def split(profile: Literal, about: Term, requirement: Term) -> Iterator[Row]:
        errors = PROFILES[profile.text]
        if "missing" in errors or requirement[-1] == ALWAYS:
            for_errors = requirement
        elif "mismatch" in errors:
            for_errors = _unless_missing(requirement)
        else:
            for_errors = contradictions.unless_possible(requirement) if _stays_true(about) else ALWAYS
        if for_errors != ALWAYS:
            yield for_errors, _VIOLATION
        if for_errors != requirement:
            yield _rest(requirement, for_errors), _WARNING

    return split


def _rest(requirement: Term, for_errors: Term) -> Term:
    """The test for warnings. It passes what fails the test for errors, so that a fault is reported once."""
    if for_errors == ALWAYS:
        return requirement
    match kind(requirement):
        case "all":
            return "all", requirement[1], _rest(requirement[2], for_errors[2])
        case "exactly" if for_errors == ("max", *requirement[1:]):
            return "min", *requirement[1:]
    if kind(for_errors) == "or" and len(for_errors[1]) == 2 and for_errors[1][0] == requirement:
        for_errors = for_errors[1][1]
    return "or", Items([requirement, ("not", for_errors)])


def _joined(operator: str, members: Iterable[Term]) -> Term:
    listed = list(members)
    if operator == "or":
        return ALWAYS if ALWAYS in listed else ("or", Items(listed))
    return "and", Items(each for each in listed if each != ALWAYS)


def _every_value(end: Term, filler: Term) -> Term:
    return ALWAYS if filler == ALWAYS else ("all", end, filler)


def _is_class(expression: Term) -> bool:
    return type(expression) is str and expression not in (ANYTHING, EVERYTHING, TYPED)


@recursive
def _unless_missing(expression: Term) -> Term:
    """A weaker expression, which is not broken merely because a statement is missing."""
    name = kind(expression)
    if _is_class(expression) or (name == "or" and expression[1] and all(map(_is_class, expression[1]))):
        return "or", Items([expression, _UNCLASSED])
    match name:
        case "some" | "value" | "min" | "self":
            return ALWAYS
        case "exactly":
            return "max", *expression[1:]
        case "all":
            return _every_value(expression[1], _unless_missing(expression[2]))
        case "and" | "or":
            weaker = [*map(_unless_missing, expression[1])]
            return expression if weaker == [*expression[1]] else _joined(name, weaker)
    return expression


@recursive
def _stays_true(expression: Term) -> bool:
    """Whether what is in the class or the scope stays there, whatever statements are added."""
    match kind(expression):
        case "and" | "or":
            return all(map(_stays_true, expression[1]))
        case "some":
            return _stays_true(expression[2])
        case "min":
            return expression[1] == 1 and _stays_true(expression[3])
        case None | "holders" | "any-of" | "one-of" | "value" | "self":
            return True
    return _is_of_literals(expression)


def _is_of_literals(expression: Term) -> bool:
    match kind(expression):
        case "and" | "or":
            return bool(expression[1]) and all(map(_is_of_literals, expression[1]))
        case "not":
            return kind(expression[1]) == "of-datatype"
    return kind(expression) in _OF_LITERALS or is_data_range(expression)


class _Contradictions:
    def __init__(self, subclassing: Collection[Row], disjoint: Collection[Row]) -> None:
        self._above = edges(subclassing)
        self._groups = edges((member, group) for (group,) in disjoint for member in group)

    @recursive
    def unless_possible(self, expression: Term) -> Term:
        """A weaker expression, which only a fault that no further statement could mend will break."""
        if _is_class(expression):
            return _joined("and", self._rivals(expression))
        if _is_of_literals(expression):
            takes_all = expression in (ANY_LITERAL, ("and", Items([ANY_LITERAL])))
            return ALWAYS if takes_all else ("or", Items([expression, EVERYTHING]))
        match expression if kind(expression) else None:
            case (("and" | "or") as operator, members):
                return _joined(operator, map(self.unless_possible, members))
            case "all", end, filler:
                weaker = self.unless_possible(filler)
                is_restriction = kind(weaker) in ("all", "max")  # A literal there is only a mismatch.
                return _every_value(end, ("or", Items([ANY_LITERAL, weaker])) if is_restriction else weaker)
            case (("max" | "exactly"), most, end, filler) if _stays_true(filler):
                # A blank node may be any of the other values.
                named = _NOT_BLANK if filler == ANYTHING else ("and", Items([filler, _NOT_BLANK]))
                return "max", most, end, named if most else filler
            case "not", inner if _stays_true(inner):
                return expression
            case "one-of", members if not any(type(each) is str and is_blank(each) for each in members):
                return "or", Items([expression, ("not", _NOT_BLANK)])
            case "saying", [[predicate, ("shapes", members)]] if predicate == SH + "xone":
                return expression if all(map(_stays_true, members)) else ALWAYS
        return ALWAYS

    def _rivals(self, name: str) -> Iterator[Term]:
        """For each superclass, that a resource is of no class which is disjoint with it."""
        for upper in sorted(reachable([name], self._above)):
            for group in sorted(self._groups.get(upper, ())):
                if len(group) == 2:
                    yield "not", group[group[0] == upper]
                else:
                    yield "or", Items([upper, ("not", ("or", group))])


def sparing_addresses(reaching: Collection[Row], holding: Collection[Row]) -> Callable[..., list[Term]]:
    links = {prop for prop, values in holding if values != SX + "literals"}
    to_addresses = {end for end, lower in reaching if lower in links}
    from_addresses = {end for end, lower in reaching if kind(lower) == "inverse" and lower[1] in links}

    def spared(expression: Term) -> Term:
        untyped = ("and", Items([EVERYTHING, ("not", TYPED)]))
        return expression if expression == ANYTHING else ("or", Items([untyped, expression]))

    def sparing(about: Term, requirement: Term) -> list[Term]:
        if kind(requirement) in ("all", "some", "min") and requirement[-2] in to_addresses:
            return [(*requirement[:-1], spared(requirement[-1]))]
        return [spared(requirement) if kind(about) == "min" and about[2] in from_addresses else requirement]

    return sparing
