"""The triples of an ontology, its axioms and their annotations, by section 2 of the Mapping to RDF Graphs."""

from collections.abc import Sequence
from itertools import pairwise, takewhile

from schemaxlate.common.namespaces import OWL, RDFS
from schemaxlate.common.terms import Triple
from schemaxlate.rdf.documents import Document
from schemaxlate.rdf.syntaxes.owl.expressions import SWRL, TYPE, Expressions
from schemaxlate.rdf.syntaxes.owl.tree import Form

_DECLARED_TYPES = {
    "Class": OWL + "Class",
    "Datatype": RDFS + "Datatype",
    "ObjectProperty": OWL + "ObjectProperty",
    "DataProperty": OWL + "DatatypeProperty",
    "AnnotationProperty": OWL + "AnnotationProperty",
    "NamedIndividual": OWL + "NamedIndividual",
}
_CHARACTERISTICS = {
    "FunctionalDataProperty": OWL + "FunctionalProperty",
    "FunctionalObjectProperty": OWL + "FunctionalProperty",
    "InverseFunctionalObjectProperty": OWL + "InverseFunctionalProperty",
    "ReflexiveObjectProperty": OWL + "ReflexiveProperty",
    "IrreflexiveObjectProperty": OWL + "IrreflexiveProperty",
    "SymmetricObjectProperty": OWL + "SymmetricProperty",
    "AsymmetricObjectProperty": OWL + "AsymmetricProperty",
    "TransitiveObjectProperty": OWL + "TransitiveProperty",
}
_LINKS = {
    "SubClassOf": RDFS + "subClassOf",
    "SubObjectPropertyOf": RDFS + "subPropertyOf",
    "SubDataPropertyOf": RDFS + "subPropertyOf",
    "SubAnnotationPropertyOf": RDFS + "subPropertyOf",
    "ObjectPropertyDomain": RDFS + "domain",
    "DataPropertyDomain": RDFS + "domain",
    "AnnotationPropertyDomain": RDFS + "domain",
    "ObjectPropertyRange": RDFS + "range",
    "DataPropertyRange": RDFS + "range",
    "AnnotationPropertyRange": RDFS + "range",
    "InverseObjectProperties": OWL + "inverseOf",
    "DatatypeDefinition": OWL + "equivalentClass",
    "EquivalentClasses": OWL + "equivalentClass",
    "EquivalentObjectProperties": OWL + "equivalentProperty",
    "EquivalentDataProperties": OWL + "equivalentProperty",
    "SameIndividual": OWL + "sameAs",
    "DisjointClasses": OWL + "disjointWith",
    "DisjointObjectProperties": OWL + "propertyDisjointWith",
    "DisjointDataProperties": OWL + "propertyDisjointWith",
    "DifferentIndividuals": OWL + "differentFrom",
}
"""Axioms that link each of their parts to the next."""
_GROUPS = {
    "DisjointClasses": OWL + "AllDisjointClasses",
    "DisjointObjectProperties": OWL + "AllDisjointProperties",
    "DisjointDataProperties": OWL + "AllDisjointProperties",
    "DifferentIndividuals": OWL + "AllDifferent",
}
"""Those of them that become a node with members, unless they have just two."""
_LISTS = {"DisjointUnion": OWL + "disjointUnionOf", "HasKey": OWL + "hasKey"}
_NEGATIVE_TARGETS = {
    "NegativeObjectPropertyAssertion": OWL + "targetIndividual",
    "NegativeDataPropertyAssertion": OWL + "targetValue",
}


def map_ontology(ontology: Form, document: Document) -> None:
    mapping = _Mapping(document)
    names, content = _split(ontology.parts, "IRI")
    subject = mapping.header(names)
    lines = [ontology.position[0]] * len(document.triples)
    for form in content:
        mapping.content(subject, form)
        lines += [form.position[0]] * (len(document.triples) - len(lines))
    document.line_of = lines.__getitem__


def _split(parts: Sequence[Form], name: str) -> tuple[Sequence[Form], Sequence[Form]]:
    """The leading parts with this name, and the rest."""
    leading = list(takewhile(lambda part: part.name == name, parts))
    return leading, parts[len(leading) :]


class _Mapping(Expressions):
    def header(self, names: Sequence[Form]) -> str:
        if not names:
            return self.new_node(OWL + "Ontology")
        ontology = self.resource(names[0])
        self.add(ontology, TYPE, OWL + "Ontology")
        for version in names[1:]:
            self.add(ontology, OWL + "versionIRI", self.node(version))
        return ontology

    def content(self, ontology: str, form: Form) -> None:
        if form.name == "Import":
            self.add(ontology, OWL + "imports", self.node(form.parts[0]))
        elif form.name == "Annotation":
            self._annotate(ontology, [form])
        else:
            self._axiom(form.name, *_split(form.parts, "Annotation"))
        self.finish()

    def _axiom(self, name: str, annotations: Sequence[Form], parts: Sequence[Form]) -> None:
        if node := self._own_node(name, parts):
            self._annotate(node, annotations)
            return
        for triple in self._main_triples(name, parts):
            self.add(*triple)
            if annotations:
                self._annotate(self._reify(triple, OWL + "Axiom"), annotations)

    def _own_node(self, name: str, parts: Sequence[Form]) -> str | None:
        """The blank node of an axiom that is one, and so needs no other to bear its annotations."""
        if name in _GROUPS and len(parts) != 2:
            node = self.new_node(_GROUPS[name])
            self.add(node, OWL + "members", self.sequence(parts))
        elif name in _NEGATIVE_TARGETS:
            node = self.new_node(OWL + "NegativePropertyAssertion")
            roles = (OWL + "assertionProperty", OWL + "sourceIndividual", _NEGATIVE_TARGETS[name])
            for role, part in zip(roles, parts, strict=True):
                self.add(node, role, self.node(part))
        elif name == "DLSafeRule":
            node = self.new_node(SWRL + "Imp")
            for role, atoms in zip(("body", "head"), parts, strict=True):
                self.add(node, SWRL + role, self.sequence(atoms.parts, SWRL + "AtomList"))
        else:
            return None
        return node

    def _main_triples(self, name: str, parts: Sequence[Form]) -> list[Triple]:
        first, *others = parts
        if name == "Declaration":
            return [(self.resource(first), TYPE, _DECLARED_TYPES[first.name])]
        if name in _CHARACTERISTICS:
            return [(self.resource(first), TYPE, _CHARACTERISTICS[name])]
        if first.name == "ObjectPropertyChain":
            return [(self.resource(others[0]), OWL + "propertyChainAxiom", self.sequence(first.parts))]
        if name in _LINKS:
            return [(self.resource(one), _LINKS[name], self.node(other)) for one, other in pairwise(parts)]
        if name in _LISTS:
            return [(self.resource(first), _LISTS[name], self.sequence(others))]
        if name == "ClassAssertion":
            return [(self.resource(others[0]), TYPE, self.node(first))]
        # What is left asserts a value of an object, data or annotation property.
        subject, value = others
        if first.name == "ObjectInverseOf":
            first, subject, value = first.parts[0], value, subject
        return [(self.resource(subject), self.resource(first), self.node(value))]

    def _annotate(self, node: str, annotations: Sequence[Form]) -> None:
        waiting = [(node, annotation) for annotation in annotations]
        for subject, annotation in waiting:
            *nested, predicate, value = annotation.parts
            triple = (subject, self.resource(predicate), self.node(value))
            self.add(*triple)
            if nested:
                reified = self._reify(triple, OWL + "Annotation")
                waiting += [(reified, inner) for inner in nested]

    def _reify(self, triple: Triple, type_: str) -> str:
        node = self.new_node(type_)
        for role, term in zip(("Source", "Property", "Target"), triple, strict=True):
            self.add(node, f"{OWL}annotated{role}", term)
        return node
