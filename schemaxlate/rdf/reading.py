"""Reads the RDF inputs of a run, and what they import, into one graph."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import chain, compress, count
from pathlib import Path
from typing import TYPE_CHECKING

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.terms import Triple
from schemaxlate.rdf.blanks import canonical_labels, relabel
from schemaxlate.rdf.documents import Document, Terms
from schemaxlate.rdf.graph import Graph
from schemaxlate.rdf.imports import read_imports
from schemaxlate.rdf.libraries import read_library_object
from schemaxlate.rdf.parsing import parse_document

if TYPE_CHECKING:
    import owlready2
    import rdflib


def read_graph(
    inputs: "Sequence[Source | rdflib.Graph | owlready2.Ontology]",
    loader: Loader,
    *,
    syntax: str | None = None,
    follow_imports: bool = True,
    canonical_blanks: bool = True,
) -> Graph:
    """`syntax` overrides detection for the inputs, but not for what they import."""
    terms = Terms()
    documents: list[Document] = []
    named: set[Path] = set()
    for given in inputs:
        if not isinstance(given, Source):
            documents += read_library_object(given, loader, terms, follow_imports)
        elif not given.path or given.path.resolve() not in named:
            # Read twice, a file would state each of its blank nodes twice.
            named.update([given.path.resolve()] if given.path else [])
            documents.append(parse_document(given, loader, terms, syntax))
    if follow_imports:
        documents += read_imports(documents, loader, terms)

    triples = list(dict.fromkeys(chain.from_iterable(document.triples for document in documents)))
    labels = canonical_labels(triples) if canonical_blanks else {}
    prefixes = dict(chain.from_iterable(document.prefixes.items() for document in reversed(documents)))
    return Graph(
        relabel(triples, labels),
        dict(sorted(prefixes.items())),
        [document.source.name for document in documents],
        _locator(documents, labels),
        partial(_places, documents, labels),
    )


def _locator(documents: list[Document], labels: dict[str, str]) -> Callable[[Triple], Place | None]:
    @cache
    def positions() -> dict[Triple, tuple[Document, int]]:
        first: dict[Triple, tuple[Document, int]] = {}
        for document in documents:
            for index, triple in enumerate(relabel(document.triples, labels)):
                first.setdefault(triple, (document, index))
        return first

    def locate(triple: Triple) -> Place | None:
        if triple not in positions():
            return None
        document, index = positions()[triple]
        return Place(document.source.name, document.line_of(index))

    return locate


def _places(documents: list[Document], labels: dict[str, str], wanted: set[Triple]) -> dict[Triple, Place]:
    places: dict[Triple, Place] = {}
    for document in documents if wanted else ():
        triples = relabel(document.triples, labels) if labels else document.triples
        name, line_of = document.source.name, document.line_of
        found = list(compress(count(), map(wanted.__contains__, triples)))
        # Backwards, so that the first place of a triple is the one that stays.
        places = {triples[index]: Place(name, line_of(index)) for index in reversed(found)} | places
    return places
