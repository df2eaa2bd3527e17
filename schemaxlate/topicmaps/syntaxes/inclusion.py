"""Inclusion in CTM and LTM: unlike a merged map, an included one shares its includer's identifiers."""

from collections.abc import Iterator
from contextlib import contextmanager

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.topicmaps.builder import Builder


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
    builder.open_documents.append(source.iri)
    yield
    builder.open_documents.pop()
