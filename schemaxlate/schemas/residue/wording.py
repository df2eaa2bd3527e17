"""Axioms and expressions in words, for people who do not read OWL or TMQL."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache

from schemaxlate.common.namespaces import RDF, RDFS, XSD
from schemaxlate.common.terms import LANG_STRING, STRING, Literal, is_blank, local_name
from schemaxlate.engine.terms import Items, Term
from schemaxlate.schemas.residue.expressions import ANYTHING, EVERYTHING, TYPED, kind

_COUNTS = {"min": "at least", "max": "at most", "exactly": "exactly"}
_DATATYPES = {
    RDFS + "Literal": "a literal",
    RDF + "PlainLiteral": "text",
    LANG_STRING: "text with a language",
    XSD + "anyURI": "a URI",
}
_EMPTY_LISTS = (RDF + "nil", Items())
_VOWELS = frozenset("aeio")
_LONGEST_LIST = 12
_LONGEST_TEXT = 80


class Wording:
    def __init__(self, name: Callable[[str], str], facets: Mapping[str, Literal]) -> None:
        self._name = name
        self._facets = facets
        self.property = cache(self._quoted)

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
                return f"{self._listed(member[1][0] for member in members)} are different things."
            case ("disjoint-classes", [member, condition]) if _is_individual(member):
                return f"It is not so that {self.term(member[1][0])} {self.clause(condition)}."
            case ("disjoint-classes", [one, other]):
                return f"Nothing both {self._inner(one)} and {self._inner(other)}."
            case ("disjoint-classes", members):
                return f"Nothing is more than one of {self._listed(members)}."
            case ("disjoint-properties", members):
                return f"Nothing has the same value for two of {self._joined(map(self.property, members))}."
        _, scope, properties = axiom
        shared = self._joined(map(self.property, properties))
        return f"No two things that {self.clause(scope, plural=True)} share a value for {shared}."

    def term(self, term: Term) -> str:
        """A noun phrase for anything that a statement may hold."""
        if term in _EMPTY_LISTS:
            return "an empty list"
        if type(term) is str:
            return self._name(term)
        if type(term) is Literal:
            text = " ".join(term.text.split())
            text = text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 3] + "..."
            if term.language:
                return f'"{text}"@{term.language}'
            return f'"{text}"' if term.datatype == STRING else text
        if type(term) is Items:
            return self._listed(term)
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

    def _quoted(self, term: Term) -> str:
        return (
            f"the inverse of {self.property(term[1])}" if kind(term) == "inverse" else f"“{self.term(term)}”"
        )

    def clause(self, term: Term, plural: bool = False) -> str:
        """A verb phrase: `is a Pizza`, `has at most 1 value for “base”`."""
        be, have = ("are", "have") if plural else ("is", "has")
        match kind(term):
            case None if term == EVERYTHING:
                return f"{be} {'resources' if plural else 'a resource'}"
            case None if is_blank(term):
                return f"{be} in a class that has no IRI"
            case None if type(term) is Items:
                return f"{be} in a list that stands where a class should"
            case None:
                return f"{be} {_indefinite(self.term(term))}"
            case "and" | "or" if type(term[1]) is Items and term[1]:
                parts = [self._inner(member, plural) for member in term[1]]
                if _is_choice_of_nouns(term):
                    return f"{be} {self._joined((part.partition(' ')[2] for part in parts), 'or')}"
                return self._joined(parts, term[0])
            case "and" if type(term[1]) is Items:
                return f"{be} anything at all"
            case "or" if type(term[1]) is Items:
                return f"{be} impossible"
            case "not" | "data-not" if _is_noun(term[1]):
                return f"{be} not {self.clause(term[1]).partition(' ')[2]}"
            case "not" | "data-not":
                return f"{be} not something that {self._inner(term[1])}"
            case "one-of" if type(term[1]) is Items:
                return f"{be} {self._listed(term[1], 'or') or 'impossible'}"
            case "value":
                return f"{have} {self.term(term[2])} for {self.property(term[1])}"
            case "self":
                return f"{have} {'themselves' if plural else 'itself'} for {self.property(term[1])}"
            case "some":
                return f"{have} a value for {self.property(term[1])}{self._that(term[2], False)}"
            case "all" if kind(term[2]) == "not":
                return f"{have} no value for {self.property(term[1])}{self._that(term[2][1], False)}"
            case "all":
                return f"{have} only values for {self.property(term[1])}{self._that(term[2], True)}"
            case "min" | "max" | "exactly":
                how, number, prop, filler = term
                values = f"{_COUNTS[how]} {number} value{'s' * (number != 1)}"
                return f"{have} {values} for {self.property(prop)}{self._that(filler, number != 1)}"
            case "datatype":
                return f"{be} {_datatype(term[1])}"
            case "restricted":
                return f"{be} {_datatype(term[1])} ({self.term(term[2])})"
        return f"{be} malformed"

    def _every(self, scope: Term) -> str:
        if scope in (EVERYTHING, TYPED):
            return "Everything" if scope == EVERYTHING else "Everything that has a type"
        if kind(scope) == "min" and scope[1:] == (1, scope[2], ANYTHING):
            return f"Whatever has a value for {self.property(scope[2])}"
        is_named = type(scope) is str and not is_blank(scope)
        return f"Every {self._name(scope)}" if is_named else f"Whatever {self._inner(scope)}"

    def _that(self, filler: Term, plural: bool) -> str:
        return "" if filler in (ANYTHING, EVERYTHING) else f" that {self._inner(filler, plural)}"

    def _inner(self, term: Term, plural: bool = False) -> str:
        """Brackets keep it clear where a nested `and` or `or` ends."""
        clause = self.clause(term, plural)
        is_simple = kind(term) not in ("and", "or") or _is_choice_of_nouns(term)
        return clause if is_simple else f"({clause})"

    def _listed(self, terms: Iterable[Term], conjunction: str = "and") -> str:
        return self._joined(map(self.term, terms), conjunction)

    @staticmethod
    def _joined(phrases: Iterable[str], conjunction: str = "and") -> str:
        parts = list(phrases)
        if len(parts) > _LONGEST_LIST:
            parts[_LONGEST_LIST - 1 :] = [f"{len(parts) - _LONGEST_LIST + 1:,} more"]
        return f" {conjunction} ".join([", ".join(parts[:-1]), parts[-1]] if len(parts) > 1 else parts)


def _is_individual(term: Term) -> bool:
    return kind(term) == "one-of" and len(term[1]) == 1


def _is_noun(term: Term) -> bool:
    return (type(term) is str and not is_blank(term)) or kind(term) == "datatype"


def _is_choice_of_nouns(term: Term) -> bool:
    return kind(term) == "or" and type(term[1]) is Items and all(map(_is_noun, term[1]))


def _datatype(iri: Term) -> str:
    """A malformed restriction may have anything in place of its datatype."""
    return _DATATYPES.get(iri) or _indefinite(local_name(iri) if type(iri) is str else "value")


def _indefinite(noun: str) -> str:
    return f"{'an' if noun[:1].lower() in _VOWELS else 'a'} {noun}"
