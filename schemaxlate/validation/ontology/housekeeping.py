"""The triples that editors and `convert` write around data, and that an ontology has no say in.

rules/data/to-map/natural passes over the same ones, so that a converted map gets the same verdict.
"""

from collections.abc import Callable

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL, RDF, RDFS, RDFTM
from schemaxlate.common.terms import Node, Triple
from schemaxlate.validation.ontology.constraints import Constraints
from schemaxlate.validation.ontology.individuals import TYPE

_OF_ANYTHING = {OWL + "Thing", RDFS + "Resource", OWL + "NamedIndividual", RDFTM + "InformationResource"}
_OF_CLASSES = {OWL + "Class", RDFS + "Class"}
_OF_PROPERTIES = {
    RDF + "Property",
    *(f"{OWL}{kind}Property" for kind in ("Object", "Datatype", "Annotation")),
}
_HEADER, _STATEMENT = OWL + "Ontology", RDF + "Statement"
_PARTS = (RDF + "subject", RDF + "predicate", RDF + "object")
_ABOUT_STATEMENTS = (*_PARTS, RDFTM + "scope", RDFTM + "variant", RDFTM + "variant-scope")


def remove_housekeeping(columns: dict[str, list[Triple]], constraints: Constraints) -> set[str]:
    """Returns the resources that still exist, although they may now be in no triple."""
    if RDFTM + "InformationResource" not in constraints.classes:
        columns.pop(RDFTM + "subjectIdentifier", None)
    used = {kind for _, _, kind in columns.get(TYPE, ())} - constraints.classes
    if used.isdisjoint({*_OF_ANYTHING, *_OF_CLASSES, *_OF_PROPERTIES, _HEADER, _STATEMENT}):
        return set()
    typed = edges((kind, node) for node, _, kind in columns[TYPE] if kind in used)
    headers = set(typed.get(_HEADER, ()))
    nodes = (
        set()
        if _PARTS[0] in constraints.properties
        else _beside_their_triples(typed.get(_STATEMENT, []), columns)
    )

    def remove(prop: str, is_housekeeping: Callable[[str, Node], bool]) -> None:
        if kept := [each for each in columns.pop(prop, ()) if not is_housekeeping(each[0], each[2])]:
            columns[prop] = kept

    def says_nothing(node: str, kind: Node) -> bool:
        return kind in used and (
            kind in _OF_ANYTHING
            or kind == _HEADER
            or (kind in _OF_CLASSES and node in constraints.classes)
            or (kind in _OF_PROPERTIES and node in constraints.properties)
            or (kind == _STATEMENT and node in nodes)
        )

    remove(TYPE, says_nothing)
    for prop in (OWL + "imports", OWL + "versionIRI"):
        remove(prop, lambda node, _: node in headers)
    for prop in _ABOUT_STATEMENTS:
        remove(prop, lambda node, _: node in nodes)
    return {node for kind in _OF_ANYTHING for node in typed.get(kind, ())}


def _beside_their_triples(nodes: list[str], columns: dict[str, list[Triple]]) -> set[str]:
    """An rdf:Statement that describes a triple of the data adds only a scope, a variant or a reifier."""
    parts = [edges((s, o) for s, _, o in columns.get(part, ())) for part in _PARTS]
    described = {
        node: tuple(part[node][0] for part in parts)
        for node in nodes
        if all(len(part.get(node, ())) == 1 for part in parts)
    }
    stated = {each for prop in {p for _, p, _ in described.values()} for each in columns.get(prop, ())}
    return {node for node, triple in described.items() if triple in stated}
