"""What may stand where, by the OWL 2 Structural Specification, with the OWL API's forms for SWRL rules.

A signature lists the kinds of a form's parts. A kind may end in ?, * or +, as in a regular expression.
Sets of one member, which the specification forbids and editors write, pass wherever RDF can state them.
"""

from typing import NamedTuple

ENTITIES = ("Class", "Datatype", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual")

_CLASS_EXPRESSIONS = {
    "ObjectIntersectionOf": "class+",
    "ObjectUnionOf": "class+",
    "ObjectComplementOf": "class",
    "ObjectOneOf": "individual+",
    "ObjectSomeValuesFrom": "object-property class",
    "ObjectAllValuesFrom": "object-property class",
    "ObjectHasValue": "object-property individual",
    "ObjectHasSelf": "object-property",
    "ObjectMinCardinality": "number object-property class?",
    "ObjectMaxCardinality": "number object-property class?",
    "ObjectExactCardinality": "number object-property class?",
    "DataSomeValuesFrom": "data-property+ range",
    "DataAllValuesFrom": "data-property+ range",
    "DataHasValue": "data-property literal",
    "DataMinCardinality": "number data-property range?",
    "DataMaxCardinality": "number data-property range?",
    "DataExactCardinality": "number data-property range?",
}
_DATA_RANGES = {
    "DataIntersectionOf": "range+",
    "DataUnionOf": "range+",
    "DataComplementOf": "range",
    "DataOneOf": "literal+",
    "DatatypeRestriction": "datatype facet+",
}
_ATOMS = {
    "ClassAtom": "class individual-argument",
    "DataRangeAtom": "range data-argument",
    "ObjectPropertyAtom": "object-property individual-argument individual-argument",
    "DataPropertyAtom": "data-property individual-argument data-argument",
    "BuiltInAtom": "iri data-argument*",
    "SameIndividualAtom": "individual-argument individual-argument",
    "DifferentIndividualsAtom": "individual-argument individual-argument",
}
_AXIOMS = {
    "Declaration": "entity",
    "SubClassOf": "class class",
    "EquivalentClasses": "class class+",
    "DisjointClasses": "class+",
    "DisjointUnion": "named-class class+",
    "SubObjectPropertyOf": "subproperty object-property",
    "EquivalentObjectProperties": "object-property object-property+",
    "DisjointObjectProperties": "object-property+",
    "InverseObjectProperties": "object-property object-property",
    "ObjectPropertyDomain": "object-property class",
    "ObjectPropertyRange": "object-property class",
    "FunctionalObjectProperty": "object-property",
    "InverseFunctionalObjectProperty": "object-property",
    "ReflexiveObjectProperty": "object-property",
    "IrreflexiveObjectProperty": "object-property",
    "SymmetricObjectProperty": "object-property",
    "AsymmetricObjectProperty": "object-property",
    "TransitiveObjectProperty": "object-property",
    "SubDataPropertyOf": "data-property data-property",
    "EquivalentDataProperties": "data-property data-property+",
    "DisjointDataProperties": "data-property+",
    "DataPropertyDomain": "data-property class",
    "DataPropertyRange": "data-property range",
    "FunctionalDataProperty": "data-property",
    "DatatypeDefinition": "datatype range",
    "HasKey": "class key*",
    "SameIndividual": "individual individual+",
    "DifferentIndividuals": "individual+",
    "ClassAssertion": "class individual",
    "ObjectPropertyAssertion": "object-property individual individual",
    "NegativeObjectPropertyAssertion": "object-property individual individual",
    "DataPropertyAssertion": "data-property individual literal",
    "NegativeDataPropertyAssertion": "data-property individual literal",
    "AnnotationAssertion": "annotation-property subject value",
    "SubAnnotationPropertyOf": "annotation-property annotation-property",
    "AnnotationPropertyDomain": "annotation-property iri",
    "AnnotationPropertyRange": "annotation-property iri",
    "DLSafeRule": "body head",
}
_SIGNATURES = {
    "Ontology": "iri? iri? content*",
    "Import": "iri",
    "Annotation": "annotation* annotation-property value",
    "ObjectInverseOf": "named-property",
    "ObjectPropertyChain": "object-property+",
    "FacetRestriction": "iri literal",
    "Body": "atom*",
    "Head": "atom*",
    "Variable": "iri",
    **dict.fromkeys(ENTITIES, "iri"),
    **_CLASS_EXPRESSIONS,
    **_DATA_RANGES,
    **_ATOMS,
    **{name: "annotation* " + signature for name, signature in _AXIOMS.items()},
}

# Functional syntax names an entity by a bare IRI, where OWL/XML says what it is.
_OBJECT_PROPERTIES = {"IRI", "ObjectProperty", "ObjectInverseOf"}
_INDIVIDUALS = {"IRI", "NamedIndividual", "AnonymousIndividual"}
_KINDS = {
    "iri": ("an IRI", {"IRI"}),
    "literal": ("a literal", {"Literal"}),
    "number": ("a whole number", {"Number"}),
    "content": ("an axiom, annotation or import", {*_AXIOMS, "Annotation", "Import"}),
    "entity": ("an entity with its kind", set(ENTITIES)),
    "named-class": ("a named class", {"IRI", "Class"}),
    "class": ("a class expression", {"IRI", "Class", *_CLASS_EXPRESSIONS}),
    "datatype": ("a datatype", {"IRI", "Datatype"}),
    "range": ("a data range", {"IRI", "Datatype", *_DATA_RANGES}),
    "facet": ("a facet with its value", {"FacetRestriction"}),
    "named-property": ("a named object property", {"IRI", "ObjectProperty"}),
    "object-property": ("an object property", _OBJECT_PROPERTIES),
    "subproperty": ("an object property or a chain", {*_OBJECT_PROPERTIES, "ObjectPropertyChain"}),
    "data-property": ("a data property", {"IRI", "DataProperty"}),
    "key": ("a property", {*_OBJECT_PROPERTIES, "DataProperty"}),
    "individual": ("an individual", _INDIVIDUALS),
    "annotation": ("an annotation", {"Annotation"}),
    "annotation-property": ("an annotation property", {"IRI", "AnnotationProperty"}),
    "subject": ("an IRI or anonymous individual", {"IRI", "AnonymousIndividual"}),
    "value": ("an IRI, literal or anonymous individual", {"IRI", "AnonymousIndividual", "Literal"}),
    "body": ("a Body", {"Body"}),
    "head": ("a Head", {"Head"}),
    "atom": ("an atom", set(_ATOMS)),
    "individual-argument": ("a variable or individual", {*_INDIVIDUALS, "Variable"}),
    "data-argument": ("a variable or literal", {"Literal", "Variable"}),
}


class Slot(NamedTuple):
    wanted: str
    """In words, for messages."""
    names: set[str]
    required: bool
    repeats: bool


def _slot(kind: str) -> Slot:
    wanted, names = _KINDS[kind.rstrip("?*+")]
    return Slot(wanted, names, required=kind[-1] not in "?*", repeats=kind[-1] in "*+")


SLOTS = {name: [_slot(kind) for kind in signature.split()] for name, signature in _SIGNATURES.items()}
