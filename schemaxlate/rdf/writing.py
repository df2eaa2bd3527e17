"""Writes a graph out: as text, or as an object of rdflib or owlready2."""

from collections.abc import Iterable, Mapping, Sequence

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.terms import Literal, Node, Triple
from schemaxlate.rdf.blanks import canonical
from schemaxlate.rdf.graph import distinct
from schemaxlate.rdf.iris import escape_illegal, iris_in
from schemaxlate.rdf.libraries import to_owlready, to_rdflib
from schemaxlate.rdf.writers.jsonld import write_jsonld
from schemaxlate.rdf.writers.ntriples import write_ntriples
from schemaxlate.rdf.writers.rdfxml import write_rdfxml
from schemaxlate.rdf.writers.turtle import write_turtle

__all__ = ["WRITERS", "to_owlready", "to_rdflib", "write_graph"]

WRITERS = {
    "turtle": write_turtle,
    "rdfxml": write_rdfxml,
    "ntriples": write_ntriples,
    "jsonld": write_jsonld,
}


def write_graph(triples: Iterable[Triple], prefixes: Mapping[str, str], syntax: str) -> str:
    """The same text for the same graph, whatever the order of triples or the labels of blank nodes."""
    if syntax not in WRITERS:
        raise SchemaxlateError(
            "unknown-syntax", f"RDF cannot be written as {syntax}.", f"Choose one of {', '.join(WRITERS)}."
        )
    legal = _with_legal_iris(distinct(triples))
    return WRITERS[syntax](legal if syntax == "turtle" else canonical(legal), prefixes)


def _with_legal_iris(triples: list[Triple]) -> list[Triple]:
    """Those from our RDF readers are legal already, but the locators of a topic map need not be."""
    mended = {iri: legal for iri in iris_in(triples) if (legal := escape_illegal(iri)) != iri}
    if not mended:
        return triples

    def mend(value: Node) -> Node:
        if isinstance(value, Literal):
            return value._replace(datatype=mended.get(value.datatype, value.datatype))
        return mended.get(value, value)

    return distinct((mended.get(s, s), mended.get(p, p), mend(o)) for s, p, o in triples)


def turtle_excerpt(triples: Sequence[Triple], prefixes: Mapping[str, str]) -> str:
    """Without its prefix declarations."""
    lines = write_graph(triples, prefixes, "turtle").splitlines()
    return "\n".join(line for line in lines if line and not line.startswith("@prefix "))
