"""The terms that a schema has, each of which a part either keeps or drops."""

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDF, RDFS, SH, TMDM, XSD
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import EVERYTHING
from schemaxlate.hub.language import Facts
from schemaxlate.hub.names import Names

TARGETS_OF_TERMS = {
    SH + name for name in ("targetClass", "targetSubjectsOf", "targetObjectsOf", "targetNode")
}
_NAMING_CLASSES = {SH + "targetClass", SH + "class"}
_NAMING_PROPERTIES = {SH + "targetSubjectsOf", SH + "targetObjectsOf", SH + "path"}
_TYPES = ("name-type", "occurrence-type", "association-type", "role-type")
_ABOUT_THINGS = ("statement", "isa", "map-name", "map-occurrence")


def mentioned(*terms: Term) -> list[str]:
    """The IRIs and blank nodes in the terms, and the datatypes of their literals."""
    found, pending = [], list(terms)
    for term in pending:
        if type(term) is str:
            found.append(term)
        elif type(term) is Literal:
            found.append(term.datatype)
        elif isinstance(term, tuple):
            pending += term if type(term) is Items else term[1:]
    return found


def is_built_in(term: str) -> bool:
    return term.startswith((RDF, RDFS, OWL, XSD))


class Terms:
    def __init__(self, facts: Facts) -> None:
        def in_shapes(parameters: set[str]) -> set[str]:
            values = (value for _, parameter, value in facts["shape-has"] if parameter in parameters)
            return set(filter(is_iri, mentioned(*values)))

        self.classes = ({each for (each,) in facts["topic-type"]} | in_shapes(_NAMING_CLASSES)) - {EVERYTHING}
        self.in_paths = in_shapes({SH + "path"})
        self.properties = {p for p, _, _ in facts["maps-to"]} | in_shapes(_NAMING_PROPERTIES)
        self.shapes = {shape for shape, _, _ in facts["shape-has"]}
        self.vocabulary = (
            self.classes | self.properties | {each for name in _TYPES for (each,) in facts[name]}
        )
        """The classes, the properties and their types, as against the things that the schema describes."""
        self.all = (
            self.vocabulary
            | self.shapes
            | {row[0] for name in _ABOUT_THINGS for row in facts[name]}
            | {term for name in ("same-as", "ako") for row in facts[name] for term in row}
            | {player for row in facts["map-association"] for player in (row[2], row[4])}
        ) - {EVERYTHING}
        """With those things. An individual that axioms only name is not among them: data may use it."""
        in_map = [(topic, name) for topic, of, name, _ in facts["map-name"] if of == TMDM + "topic-name"]
        self.names = Names([*facts["statement"], *((topic, RDFS + "label", name) for topic, name in in_map)])
        self.supertypes = edges(facts["ako"])
        self.subtypes = edges((upper, lower) for lower, upper in facts["ako"])

    def is_thing(self, term: Term) -> bool:
        return term not in self.vocabulary and term not in self.shapes
