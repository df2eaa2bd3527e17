"""What a constraint demands, in words."""

from collections.abc import Sequence
from functools import cache

from schemaxlate.common.namespaces import SH
from schemaxlate.common.terms import LANG_STRING, is_blank
from schemaxlate.engine.terms import Row
from schemaxlate.reporting.wording import counted
from schemaxlate.validation.ontology.wording import Say
from schemaxlate.validation.shapes.model import PROPERTY, Constraint, Path, Query, Shapes
from schemaxlate.validation.shapes.paths import spelled_path

_INSTANCE = "is an instance of "
_KINDS = {
    "IRI": "an IRI",
    "BlankNode": "a blank node",
    "Literal": "a literal",
    "BlankNodeOrIRI": "a resource",
    "BlankNodeOrLiteral": "a blank node or a literal",
    "IRIOrLiteral": "an IRI or a literal",
}
_RANGES = {
    "minExclusive": "above",
    "minInclusive": "at least",
    "maxExclusive": "below",
    "maxInclusive": "at most",
}
_ORDERS = {"lessThan": "below", "lessThanOrEquals": "at most"}
_OWNERS = {
    "targetClass": "an instance of",
    "targetSubjectsOf": "a subject of",
    "targetObjectsOf": "a value for",
}
_DEEPEST = 3
"""How far shapes without a name are spelled out within each other."""


def name_of(constraint: Constraint) -> str:
    return constraint.parameter.removeprefix(SH)


def bound_of(constraint: Constraint) -> str:
    """As in: at least 1."""
    return f"at {'least' if 'min' in name_of(constraint).lower() else 'most'} {int(constraint.value.text):,}"


class Demands:
    def __init__(self, shapes: Shapes, say: Say) -> None:
        self._shapes, self._say = shapes, say
        self.of_focus, self.of_value = cache(self._of_focus), cache(self._of_value)
        self.of_shape = cache(self._of_shape)

    def owner(self, target: Row) -> str:
        """What a target selects: "an instance of ex:Person"."""
        shape, kind, value = target
        if opening := _OWNERS.get(kind.removeprefix(SH)):
            return f"{opening} {self._say.term(value)}"
        return "a target of " + ("the shape" if is_blank(shape) else self._say.term(shape))

    def requirement(self, constraint: Constraint, owner: str) -> str:
        if constraint.path and not self.of_focus(constraint):
            return f"On {owner}, each {self.values(constraint.path, 1)} {self.of_value(constraint)}"
        return f"{owner[0].upper()}{owner[1:]} {self.of_focus(constraint) or self.of_value(constraint)}"

    def values(self, path: Path, number: int = 2) -> str:
        match path:
            case str() | ("inverse", str()):
                return self._say.values(path, number)
        return f"value{'s' * (number != 1)} for {spelled_path(path, self._say.term)}"

    def qualifier(self, constraint: Constraint, depth: int = 0) -> str:
        """What follows the values that a qualified count counts."""
        if not constraint.nested:
            return ""
        own, *siblings = constraint.nested
        return f" where the value {self.of_shape(own, depth + 1)}" + " and fits no sibling shape" * bool(
            siblings
        )

    def _of_focus(self, constraint: Constraint, depth: int = 0) -> str:
        """Empty for a constraint that judges each value alone."""
        say, path, value = self._say, constraint.path, constraint.value
        match name_of(constraint):
            case "minCount" | "maxCount" | "qualifiedMinCount" | "qualifiedMaxCount":
                number = int(value.text)
                bound = "no" if bound_of(constraint) == "at most 0" else bound_of(constraint)
                values = self.values(path, number or 1) if path else "value"
                return f"has {bound} {values}{self.qualifier(constraint, depth)}"
            case "uniqueLang":
                return f"has at most 1 {self.values(path, 1)} in each language"
            case "hasValue" if path:
                return f"has {say.node(value)} among its {self.values(path)}"
            case "equals":
                own = f"the same {self.values(path)} as" if path else "itself as its only value"
                return f"has {own} for {say.term(value)}"
        if isinstance(query := constraint.argument, Query):
            node = query.component if query.bindings else query.node
            given = say.few([f"{name} {say.node(each)}" for name, each in query.bindings], "and")
            named = "a SPARQL constraint" if is_blank(node) else say.term(node)
            if is_blank(node) and not is_blank(constraint.shape):
                named += f" of {say.term(constraint.shape)}"
            return (
                f"meets {named}"
                + f" with {given}" * bool(given)
                + (f" on its {self.values(path)}" if path else "")
            )
        return ""

    def _of_value(self, constraint: Constraint, depth: int = 0) -> str:
        say, value, name = self._say, constraint.value, name_of(constraint)
        nested = [self.of_shape(each, depth + 1) for each in constraint.nested]
        match name:
            case "class":
                return _INSTANCE + say.term(value)
            case "datatype":
                return (
                    "is text with a language tag" if value == LANG_STRING else f"is a valid {say.term(value)}"
                )
            case "nodeKind":
                return f"is {_KINDS[value.removeprefix(SH)]}"
            case _ if name in _RANGES:
                return f"is {_RANGES[name]} {value.text}"
            case "minLength" | "maxLength":
                return f"is {bound_of(constraint)} character{'s' * (int(value.text) != 1)} long"
            case "pattern":
                flags = constraint.argument[1].text
                return f'matches "{value.text}"' + f" with the flags {flags}" * bool(flags)
            case "languageIn":
                return (
                    f"is in the language {say.few([each.text for each in value], 'or') or 'of an empty list'}"
                )
            case "disjoint":
                return f"is different from each value for {say.term(value)}"
            case _ if name in _ORDERS:
                return f"is {_ORDERS[name]} each value for {say.term(value)}"
            case "not":
                return self._negation(value, nested[0])
            case "and" | "node" | "property":
                return self._joined(nested, "and") or "is anything"
            case "or":
                return self._joined(nested, "or") or "is one of no alternatives"
            case "xone":
                return (
                    f"fits exactly one of {counted(len(nested), 'alternative')}"
                    + f" ({say.few(nested, 'or')})" * bool(nested)
                )
            case "closed":
                return "has only the properties that its closed shape lists"
            case "hasValue":
                return f"is {say.node(value)}"
            case "in":
                return f"is {say.few([say.node(each) for each in value], 'or') or 'in an empty list'}"
        return f"meets {say.term(constraint.parameter)}"

    def _of_shape(self, shape: str, depth: int = 0) -> str:
        if not is_blank(shape) and not self._shapes.one(shape, SH + "path"):
            return f"fits {self._say.term(shape)}"
        if depth > _DEEPEST:
            return "fits a further shape"
        clauses = [self._clause(each, depth) for each in self._shapes.constraints(shape)]
        joined = self._say.few(clauses, "and") or "is anything"
        return f"({joined})" if len(clauses) > 1 else joined

    def _clause(self, constraint: Constraint, depth: int) -> str:
        if constraint.parameter == PROPERTY and not constraint.path:
            return self.of_shape(constraint.value, depth + 1)
        if clause := self.of_focus(constraint, depth):
            return clause
        clause = self.of_value(constraint, depth)
        return (
            f"has only {self.values(constraint.path)} where the value {clause}" if constraint.path else clause
        )

    def any_of(self, shapes: Sequence[str]) -> str:
        """One clause, whose verb `negated` can turn."""
        clauses = [self.of_shape(each) for each in shapes]
        joined = self._joined(clauses, "or")
        return joined if len(clauses) == 1 or clauses[1] not in joined else f"is something that {joined}"

    def _negation(self, shape: str, clause: str) -> str:
        is_simple = self.is_simple(shape) or not is_blank(shape)
        return negated(clause) if is_simple else f"is not something that {clause}"

    def is_simple(self, shape: str) -> bool:
        """Whether it has no name, and is one test of the node itself."""
        own = self._shapes.constraints(shape)
        return is_blank(shape) and len(own) == 1 and not (own[0].path or own[0].nested)

    def _joined(self, clauses: Sequence[str], conjunction: str) -> str:
        """An opening that all share is said once."""
        for opening in (_INSTANCE, "is a valid ", "fits "):
            if clauses and all(each.startswith(opening) for each in clauses):
                return opening + self._say.few([each.removeprefix(opening) for each in clauses], conjunction)
        return self._say.few(clauses, conjunction)


_NEGATIONS = {
    "is": "is not",
    "matches": "does not match",
    "fits": "does not fit",
    "meets": "does not meet",
    "has": "does not have",
}


def negated(clause: str) -> str:
    verb, _, rest = clause.partition(" ")
    return f"{_NEGATIONS[verb]} {rest}" if verb in _NEGATIONS else f"is not something that {clause}"
