"""Axioms and expressions in words, for people who do not read OWL or TMQL."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache

from schemaxlate.common.articles import indefinite
from schemaxlate.common.namespaces import RDF, RDFS, SH, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import LANG_STRING, STRING, Literal, is_blank, is_iri, local_name
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import (
    ANYTHING,
    EVERYTHING,
    TYPED,
    kind,
)
from schemaxlate.hub.residue.meanings import MEANINGS, PATHS

_DATATYPES = {
    RDFS + "Literal": "a literal",
    RDF + "PlainLiteral": "text",
    LANG_STRING: "text with a language",
    XSD + "anyURI": "a URI",
}
_BOUNDS = {
    "minInclusive": "at least {}",
    "minExclusive": "above {}",
    "maxInclusive": "at most {}",
    "maxExclusive": "below {}",
    "minLength": "of length at least {}",
    "maxLength": "of length at most {}",
    "hasValue": "{}",
}
_NODE_KINDS = {"IRI": "an IRI", "BlankNode": "a blank node", "Literal": "a literal"}
_COMPARISONS = {
    "equals": "the same values for {} as for {}",
    "disjoint": "no value for both {} and {}",
    "lessThan": "only values for {} that are below those for {}",
    "lessThanOrEquals": "only values for {} that are at most those for {}",
}
_NIL, _EMPTY_LIST = RDF + "nil", "an empty list"
_LONGEST_LIST = 12
_LONGEST_TEXT = 80


class Wording:
    def __init__(self, name: Callable[[str], str], facets: Mapping[str, Literal]) -> None:
        self._name = name
        self._facets = facets
        self.property = cache(self._quoted)
        self._phrasings = {plural: Phrasing(self, plural) for plural in (False, True)}

    def axiom(self, axiom: Term) -> str:
        """A whole sentence."""
        match axiom:
            case ("subclass", ("one-of", [individual]), condition):
                return f"{self.term(individual)} {self.clause(condition)}."
            case ("subclass", ("datatype", datatype), condition):
                return f"Every value of {self._name(datatype)} {self.clause(condition)}."
            case ("subclass", scope, ("all", prop, filler)) if scope == EVERYTHING:
                return f"Every value for {self.property(prop)} {self.clause(filler)}."
            case ("subclass", scope, condition):
                return f"{self._every(scope)} {self.clause(condition)}."
            case ("empty", scope) if type(scope) is str and scope != EVERYTHING:
                return f"The class {self._name(scope)} has no instances."
            case ("empty", scope):
                return f"Nothing {self.clause(scope)}."
            case ("disjoint-classes", []):
                return "An empty list of classes says nothing."
            case ("disjoint-classes", members) if all(_is_individual(member) for member in members):
                return f"{self.listed(member[1][0] for member in members)} are different things."
            case ("disjoint-classes", [member, condition]) if _is_individual(member):
                return f"It is not so that {self.term(member[1][0])} {self.clause(condition)}."
            case ("disjoint-classes", [one, other]):
                return f"Nothing both {self.inner(one)} and {self.inner(other)}."
            case ("disjoint-classes", members):
                return f"Nothing is more than one of {self.listed(members)}."
            case ("disjoint-properties", members):
                return f"Nothing has the same value for two of {self.joined(map(self.property, members))}."
        _, scope, properties = axiom
        shared = self.joined(map(self.property, properties))
        return f"No two things that {self.clause(scope, plural=True)} share a value for {shared}."

    def term(self, term: Term) -> str:
        """A noun phrase for anything that a statement may hold."""
        if type(term) is str:
            return _EMPTY_LIST if term == _NIL else self._name(term)
        if type(term) is Literal:
            text = " ".join(term.text.split())
            text = text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 3] + "..."
            if term.language:
                return f'"{text}"@{term.language}'
            return f'"{text}"' if term.datatype == STRING else text
        return self._nested_term(term)

    @recursive
    def _nested_term(self, term: Term) -> str:
        if type(term) is Items:
            return self.listed(term) if term else _EMPTY_LIST
        match kind(term):
            case None:
                return str(term)
            case "inverse":
                return f"the inverse of {self.term(term[1])}"
            case "members":
                return self.term(term[1])
            case "assertion":
                return f"{self.term(term[1])} has {self.term(term[3])} for {self.property(term[2])}"
            case "facet":
                return f"{self._facets[term[1]].text} {self.term(term[2])}"
        return f"something that {self.clause(term)}"

    @recursive
    def _quoted(self, term: Term) -> str:
        path = PATHS.get(kind(term) or "")
        return path.words(self, *term[1:]) if path and path.words else f"“{self.term(term)}”"

    def clause(self, term: Term, plural: bool = False) -> str:
        """A verb phrase: `is a Pizza`, `has at most 1 value for “base”`."""
        if type(term) is tuple:
            return self._phrasings[plural].of(term)
        be = "are" if plural else "is"
        if term == EVERYTHING:
            return f"{be} {'resources' if plural else 'a resource'}"
        if term == ANYTHING:
            return f"{be} anything at all"
        if is_blank(term):
            return f"{be} in a class that has no IRI"
        if type(term) is Items:
            return f"{be} in a list that stands where a class should"
        return f"{be} {indefinite(self.term(term))}"

    def _every(self, scope: Term) -> str:
        if scope in (EVERYTHING, TYPED):
            return "Everything" if scope == EVERYTHING else "Everything that has a type"
        if is_iri(scope):
            return f"Every {self._name(scope)}"
        if kind(scope) == "min" and scope[1:] == (1, scope[2], ANYTHING):
            return f"Whatever has a value for {self.property(scope[2])}"
        return f"Whatever {self.inner(scope)}"

    def inner(self, term: Term, plural: bool = False) -> str:
        """Brackets keep it clear where a nested `and` or `or` ends."""
        clause = self.clause(term, plural)
        is_simple = type(term) is not tuple or term[0] not in ("and", "or") or _is_choice_of_nouns(term)
        return clause if is_simple else f"({clause})"

    def listed(self, terms: Iterable[Term], conjunction: str = "and") -> str:
        return self.joined(map(self.term, terms), conjunction)

    @staticmethod
    def joined(phrases: Iterable[str], conjunction: str = "and") -> str:
        parts = list(phrases)
        if len(parts) > _LONGEST_LIST:
            parts[_LONGEST_LIST - 1 :] = [f"{len(parts) - _LONGEST_LIST + 1:,} more"]
        return f" {conjunction} ".join([", ".join(parts[:-1]), parts[-1]] if len(parts) > 1 else parts)


class Phrasing:
    """What the rows of `MEANINGS` are written with, for a subject in the singular or the plural."""

    def __init__(self, wording: Wording, plural: bool) -> None:
        self._wording, self._plural = wording, plural
        self.term, self.property = wording.term, wording.property
        self.be, self.have, self.itself = ("are", "have", "themselves") if plural else ("is", "has", "itself")

    @recursive
    def of(self, compound: Term) -> str:
        name = compound[0]
        words = MEANINGS[name].words if name in MEANINGS else None
        is_list = name not in ("and", "or", "one-of") or type(compound[1]) is Items
        return words(self, *compound[1:]) if words and is_list else f"{self.be} malformed"

    def all_of(self, members: Items) -> str:
        return self._wording.joined(self._wording.inner(member, self._plural) for member in members)

    def any_of(self, members: Items) -> str:
        clauses = [self._wording.inner(member, self._plural) for member in members]
        if clauses and all(map(_is_noun, members)):
            return f"{self.be} {self._wording.joined((each.partition(' ')[2] for each in clauses), 'or')}"
        return self._wording.joined(clauses, "or")

    def choice(self, members: Items) -> str:
        return self._wording.listed(members, "or")

    def noun(self, term: Term) -> str:
        inner = self._wording.inner(term)
        return inner.partition(" ")[2] if _is_noun(term) else f"something that {inner}"

    def restricted(self, prop: Term, filler: Term, plural: bool = False) -> str:
        that = "" if filler in (ANYTHING, EVERYTHING) else f" that {self._wording.inner(filler, plural)}"
        return f"for {self.property(prop)}{that}"

    def only(self, prop: Term, filler: Term) -> str:
        if kind(filler) == "not":
            return f"no value {self.restricted(prop, filler[1])}"
        return f"only values {self.restricted(prop, filler, plural=True)}"

    def counted(self, number: int, prop: Term, filler: Term) -> str:
        return f"{number} value{'s' * (number != 1)} {self.restricted(prop, filler, number != 1)}"

    def passes(self, test: str, argument: Term) -> str:
        match test:
            case "datatype":
                words = self.datatype(argument)
            case "nodeKind":
                words = " or ".join(_NODE_KINDS[each] for each in local_name(argument).split("Or"))
            case "pattern":
                pattern, flags = argument
                words = f"matched by {self.term(pattern)}{f' with the flags {flags.text}' * bool(flags.text)}"
            case "languageIn":
                words = f"in the language {self.choice(argument)}" if argument else "impossible"
            case "in":
                words = self.choice(argument) or "impossible"
            case _:
                words = _BOUNDS[test].format(self.term(argument))
        return f"{self.be} {words}"

    def compares(self, comparison: str, *properties: Term) -> str:
        return f"{self.have} {_COMPARISONS[comparison].format(*map(self.property, properties))}"

    def properties(self, properties: Items) -> str:
        return self._wording.joined(map(self.property, properties))

    @staticmethod
    def datatype(iri: Term) -> str:
        """A malformed restriction may have anything in place of its datatype."""
        return _DATATYPES.get(iri) or indefinite(local_name(iri) if type(iri) is str else "value")


def _is_individual(term: Term) -> bool:
    return kind(term) == "one-of" and len(term[1]) == 1


def _is_noun(term: Term) -> bool:
    is_datatype = kind(term) == "datatype" or (kind(term) == "passes" and term[1] == SH + "datatype")
    return (type(term) is str and not is_blank(term)) or is_datatype


def _is_choice_of_nouns(term: Term) -> bool:
    return kind(term) == "or" and type(term[1]) is Items and all(map(_is_noun, term[1]))
