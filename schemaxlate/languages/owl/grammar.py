"""Parses folded statements by OWL's grammar. What each finding means for the species is in the rules."""

from collections.abc import Iterable, Iterator

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDF, RDFS, XSD
from schemaxlate.common.recursion import recursive
from schemaxlate.common.terms import Literal, is_blank, is_iri
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.expressions import ANYTHING, kind
from schemaxlate.rdf.outline import TYPE

CLASS, DATATYPE, INDIVIDUAL = OWL + "Class", RDFS + "Datatype", OWL + "NamedIndividual"
OBJECT, DATA, ANNOTATION = OWL + "ObjectProperty", OWL + "DatatypeProperty", OWL + "AnnotationProperty"
PROPERTY, LITERAL = RDF + "Property", RDFS + "Literal"
PROPERTIES = (DATA, OBJECT, ANNOTATION)
RESTRICTIONS = ("some", "all", "value", "self", "min", "max", "exactly")
RESERVED = (RDF, RDFS, OWL, XSD)


class Grammar:
    """Gives each term of a statement its role, which is named by the type that would declare it.

    A role that the `kinds` do not settle is rdf:Property. `forms` is the table axiom-form.
    """

    def __init__(self, kinds: Iterable[Row], forms: Iterable[Row]) -> None:
        self.kinds = edges(kinds)
        self._forms = {word: (_place(subject), _place(value)) for word, subject, value in forms}

    def uses(self, s: Term, p: str, o: Term) -> list[tuple[Term, str]]:
        """The named terms of an axiom, with their roles."""
        return [mention for mention in self.mentions(s, p, o) if is_iri(mention[0])]

    def mentions(self, s: Term, p: str, o: Term) -> list[tuple[Term, str]]:
        """Every term and expression, outermost first."""
        found = self._parts_of_statement(s, p, o)
        for term, role in found:
            if type(term) is tuple:
                found += self._parts_of_expression(term, role)
        return found

    def is_form(self, word: Term) -> bool:
        return word in self._forms

    def property_kind(self, *properties: Term) -> str:
        """That of the first which has one."""
        for prop in properties:
            if kind(prop) == "inverse":
                return OBJECT
            for known in PROPERTIES:
                if known in self.kinds.get(prop, ()):
                    return known
        return PROPERTY

    def _parts_of_statement(self, s: Term, p: str, o: Term) -> list[tuple[Term, str]]:
        word = o if p == TYPE else p
        if word not in self._forms:
            return [(s, INDIVIDUAL), (o, CLASS)] if p == TYPE else self._parts_of_assertion(s, p, o)
        if kind(s) == "assertion":
            _, source, prop, target = s
            return self._parts_of_assertion(
                source, prop, target, self._logical(prop, type(target) is Literal)
            )
        s = s[1] if kind(s) == "members" else s
        of_subject, of_value = self._forms[word]
        if of_value == "values":
            role = self.property_kind(s)
            is_data = role == DATA or (role != OBJECT and self._is_data(o))
            guess = DATA if is_data else PROPERTY if o == RDFS + "Resource" else OBJECT
            return [(s, guess if role == PROPERTY else role), (o, DATATYPE if is_data else CLASS)]
        return [*self._in_place(s, of_subject, s, o), *self._in_place(o, of_value, s, o)]

    def _in_place(self, term: Term, place: str, s: Term, o: Term) -> list[tuple[Term, str]]:
        members = list(term) if type(term) is Items else [term]
        match place:
            case "nothing":
                return []
            case "class-or-datatype":
                role = DATATYPE if self._is_data(s) or self._is_data(o) else CLASS
            case "property":
                role = self.property_kind(s, o)
            case "logical-property":
                role = self.property_kind(*(s if type(s) is Items else [s, o]))
                role = PROPERTY if role == ANNOTATION else role
            case "key":
                return [(member, self._logical(member, is_data=True)) for member in members]
            case _:
                role = place
        return [(member, role) for member in members]

    def _parts_of_assertion(self, s: Term, p: Term, o: Term, role: str = "") -> list[tuple[Term, str]]:
        role = role or self.property_kind(p)
        if role in (OBJECT, DATA):
            return [(p, role), (s, INDIVIDUAL), (o, LITERAL if role == DATA else INDIVIDUAL)]
        return [(p, ANNOTATION), (o, LITERAL)] if type(o) is Literal else [(p, ANNOTATION)]

    def _parts_of_expression(self, term: Term, role: str) -> Iterator[tuple[Term, str]]:
        match term:
            case ("and" | "or" | "one-of" as name, Items() as members):
                inner = role if name != "one-of" else LITERAL if role == DATATYPE else INDIVIDUAL
                yield from ((member, inner) for member in members)
            case ("not" | "data-not", inner):
                yield inner, role
            case ("restricted", datatype, _):
                yield datatype, DATATYPE
            case ("inverse" | "self", prop):
                yield prop, OBJECT
            case ("value", prop, value):
                yield prop, (of_property := self._logical(prop, type(value) is Literal))
                yield value, LITERAL if of_property == DATA else INDIVIDUAL
            case (name, *_, prop, filler) if name in RESTRICTIONS:
                if filler == ANYTHING:
                    of_property = self.property_kind(prop)
                    yield prop, PROPERTY if of_property == ANNOTATION else of_property
                else:
                    yield prop, (of_property := self._logical(prop, self._is_data(filler)))
                    yield filler, DATATYPE if of_property == DATA else CLASS

    def _logical(self, prop: Term, is_data: bool) -> str:
        """The role of a property where no annotation property may stand."""
        known = self.property_kind(prop)
        return known if known in (OBJECT, DATA) else DATA if is_data else OBJECT

    @recursive
    def _is_data(self, term: Term) -> bool:
        if kind(term) in ("and", "or", "one-of"):
            return type(term[1]) is Items and any(map(self._is_data, term[1]))
        if type(term) is str:
            return term.startswith(XSD) or DATATYPE in self.kinds.get(term, ())
        return type(term) is Literal or kind(term) in ("restricted", "data-not")


def _place(term: Term) -> str:
    return str(term.text if type(term) is Literal else term)


def may_stand_as(term: Term, role: str) -> bool:
    """Whether anything but a name has the right shape for its role."""
    if type(term) is Literal:
        return role == LITERAL
    if is_blank(term):
        return role == INDIVIDUAL
    match kind(term):
        case "and" | "or" | "one-of":
            return role in (CLASS, DATATYPE) and type(term[1]) is Items
        case "restricted" | "data-not":
            return role == DATATYPE
        case "inverse":
            return role == OBJECT
    return role == CLASS and kind(term) in ("not", *RESTRICTIONS)


def halves(classes: Term) -> Iterator[tuple[Items, Items]]:
    """Pairs of lists, such that any two of the classes are on the two sides of exactly one pair."""
    pending = [classes] if type(classes) is Items else []
    while pending:
        if middle := len(members := pending.pop()) // 2:
            pair = Items(members[:middle]), Items(members[middle:])
            pending += pair
            yield pair
