"""Inclusion in CTM and LTM: unlike a merged map, an included one shares its includer's identifiers."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import document_of
from schemaxlate.common.sources import Source, while_reading
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes.locating import Located


class Includes:
    """What one document has included so far, itself among them."""

    def __init__(self, outermost: Source) -> None:
        self._named: set[Located] = set()
        self._read = {outermost.key}

    def first(self, document: Located, open: Callable[[], Source]) -> Source | None:
        """The document, unless it was included before under this name or another."""
        if document in self._named:
            return None
        self._named.add(document)
        source = open()
        if source.key in self._read:
            return None
        self._read.add(source.key)
        return source


@contextmanager
def including(source: Source, builder: Builder, place: Place) -> Iterator[None]:
    """Marks a document as open, so that it cannot reify the map and counts towards the limit on depth."""
    if len(builder.open_documents) > limits.MAX_INCLUDE_DEPTH:
        raise SchemaxlateError(
            "include-depth",
            f"Documents include each other more than {limits.MAX_INCLUDE_DEPTH} levels deep, "
            "which is the limit.",
            "Include them all from one document.",
            place,
        )
    builder.topic_map.documents.add(document_of(source.iri))
    builder.open_documents.append(source.key)
    with while_reading(source):
        yield
    builder.open_documents.pop()
