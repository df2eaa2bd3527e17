"""The triples of entities, expressions and rule atoms, by table 1 of OWL 2's Mapping to RDF Graphs."""

from collections import deque
from collections.abc import Sequence

from schemaxlate.common.namespaces import OWL, RDF, RDFS, XSD
from schemaxlate.common.terms import Literal, Node
from schemaxlate.rdf.documents import Document
from schemaxlate.rdf.syntaxes.owl.grammar import ENTITIES
from schemaxlate.rdf.syntaxes.owl.tree import Form

SWRL = "http://www.w3.org/2003/11/swrl#"
TYPE = RDF + "type"
_FIRST, _REST, _NIL = RDF + "first", RDF + "rest", RDF + "nil"

_OPERATORS = {
    "IntersectionOf": OWL + "intersectionOf",
    "UnionOf": OWL + "unionOf",
    "OneOf": OWL + "oneOf",
}
_VALUE_RESTRICTIONS = {
    "SomeValuesFrom": OWL + "someValuesFrom",
    "AllValuesFrom": OWL + "allValuesFrom",
    "HasValue": OWL + "hasValue",
}
_CARDINALITIES = {
    "MinCardinality": (OWL + "minCardinality", OWL + "minQualifiedCardinality"),
    "MaxCardinality": (OWL + "maxCardinality", OWL + "maxQualifiedCardinality"),
    "ExactCardinality": (OWL + "cardinality", OWL + "qualifiedCardinality"),
}
_ATOMS = {
    "ClassAtom": ("ClassAtom", "classPredicate", "argument1"),
    "DataRangeAtom": ("DataRangeAtom", "dataRange", "argument1"),
    "ObjectPropertyAtom": ("IndividualPropertyAtom", "propertyPredicate", "argument1", "argument2"),
    "DataPropertyAtom": ("DatavaluedPropertyAtom", "propertyPredicate", "argument1", "argument2"),
    "SameIndividualAtom": ("SameIndividualAtom", "argument1", "argument2"),
    "DifferentIndividualsAtom": ("DifferentIndividualsAtom", "argument1", "argument2"),
}
"""The SWRL class of each atom, then the property for each of its parts."""


class Expressions:
    def __init__(self, document: Document) -> None:
        self._document = document
        # Expressions wait here rather than on the call stack.
        self._waiting: deque[tuple[str, Form]] = deque()

    def add(self, subject: str, predicate: str, value: Node) -> None:
        self._document.triples.append((subject, self._document.terms.shared(predicate), value))

    def new_node(self, type_: str) -> str:
        node = self._document.new_blank()
        self.add(node, TYPE, type_)
        return node

    def node(self, form: Form) -> Node:
        """An expression gets a new blank node each time, which `finish` describes."""
        if form.term is not None:
            return form.term
        if form.name in ENTITIES:
            return self.node(form.parts[0])
        if form.name == "Variable":
            variable = self.resource(form.parts[0])
            self.add(variable, TYPE, SWRL + "Variable")
            return variable
        node = self._document.new_blank()
        self._waiting.append((node, form))
        return node

    def resource(self, form: Form) -> str:
        node = self.node(form)
        assert isinstance(node, str), "the grammar allows no literal here"
        return node

    def sequence(self, members: Sequence[Form], cell_type: str | None = None) -> str:
        rest = _NIL
        for member in reversed(members):
            cell = self.new_node(cell_type) if cell_type else self._document.new_blank()
            self.add(cell, _FIRST, self.node(member))
            self.add(cell, _REST, rest)
            rest = cell
        return rest

    def finish(self) -> None:
        while self._waiting:
            node, form = self._waiting.popleft()
            for predicate, value in self._description(form):
                self.add(node, predicate, value)

    def _description(self, form: Form) -> list[tuple[str, Node]]:
        first, *others = form.parts
        match form.name:
            case "ObjectInverseOf":
                return [(OWL + "inverseOf", self.node(first))]
            case "ObjectComplementOf":
                return [(TYPE, OWL + "Class"), (OWL + "complementOf", self.node(first))]
            case "DataComplementOf":
                return [(TYPE, RDFS + "Datatype"), (OWL + "datatypeComplementOf", self.node(first))]
            case "DatatypeRestriction":
                return [
                    (TYPE, RDFS + "Datatype"),
                    (OWL + "onDatatype", self.node(first)),
                    (OWL + "withRestrictions", self.sequence(others)),
                ]
            case "FacetRestriction":
                return [(self.resource(first), self.node(others[0]))]
            case "BuiltInAtom":
                return [
                    (TYPE, SWRL + "BuiltinAtom"),
                    (SWRL + "builtin", self.node(first)),
                    (SWRL + "arguments", self.sequence(others)),
                ]
            case atom if atom in _ATOMS:
                type_, *roles = _ATOMS[atom]
                said = [(SWRL + role, self.node(part)) for role, part in zip(roles, form.parts, strict=True)]
                return [(TYPE, SWRL + type_), *said]
        of_objects = form.name.startswith("Object")
        kind = form.name.removeprefix("Object" if of_objects else "Data")
        if kind in _OPERATORS:
            type_ = OWL + "Class" if of_objects else RDFS + "Datatype"
            return [(TYPE, type_), (_OPERATORS[kind], self.sequence(form.parts))]
        return [(TYPE, OWL + "Restriction"), *self._restriction(kind, form.parts, of_objects)]

    def _restriction(self, kind: str, parts: Sequence[Form], of_objects: bool) -> list[tuple[str, Node]]:
        if kind == "HasSelf":
            return [self._on(parts), (OWL + "hasSelf", Literal("true", XSD + "boolean"))]
        if kind in _VALUE_RESTRICTIONS:
            return [self._on(parts[:-1]), (_VALUE_RESTRICTIONS[kind], self.node(parts[-1]))]
        count, restricted, *qualifier = parts
        plain, qualified = _CARDINALITIES[kind]
        said = [self._on([restricted]), (qualified if qualifier else plain, self.node(count))]
        if qualifier:
            said.append((OWL + ("onClass" if of_objects else "onDataRange"), self.node(qualifier[0])))
        return said

    def _on(self, properties: Sequence[Form]) -> tuple[str, Node]:
        if len(properties) > 1:
            return OWL + "onProperties", self.sequence(properties)
        return OWL + "onProperty", self.node(properties[0])
