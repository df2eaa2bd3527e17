"""Brings what RDF 1.2 adds down to RDF 1.1, in the same way for every syntax."""

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import RDF
from schemaxlate.common.terms import LANG_STRING, Node, Triple
from schemaxlate.rdf.documents import Document

TAGGED_DATATYPES = {LANG_STRING, RDF + "dirLangString"}
"""Those of a literal with a language tag."""


class TripleTerms:
    """Gives each triple term one blank node, which is described once the document's own triples are read."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.nodes: dict[Triple, str] = {}

    def node(self, subject: str, predicate: str, value: Node) -> str:
        triple = (subject, predicate, value)
        if triple not in self.nodes:
            self.nodes[triple] = self.document.new_blank()
        return self.nodes[triple]

    def describe(self, first_place: Place) -> None:
        for triple, node in self.nodes.items():
            self.document.describe_statement(node, *triple)
        self.document.loader.warn(
            "triple-term",
            f"RDF 1.2 triple terms ({len(self.nodes)}) were read as rdf:Statement descriptions.",
            "To annotate an axiom, use owl:Axiom.",
            first_place,
        )


def warn_of_direction(document: Document, first_place: Place) -> None:
    document.loader.warn(
        "text-direction",
        "The base direction of strings (ltr, rtl) was dropped; their text and language are kept.",
        "Where the direction matters, put a Unicode direction mark in the text.",
        first_place,
    )
