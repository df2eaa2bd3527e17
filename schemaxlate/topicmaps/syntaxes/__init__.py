"""The front door to every Topic Maps syntax. A syntax's module is imported when it is first used.

A reader offers `read(source, builder, loader) -> None`, and a writer `write(topic_map, losses)`, which gives
the text whole or in pieces. Every command comes here to tell what its inputs are, so even the data model
waits until it is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import document_of
from schemaxlate.common.sources import Loader, Source, while_reading
from schemaxlate.topicmaps.syntaxes.detection import detect

if TYPE_CHECKING:
    from schemaxlate.topicmaps.builder import Builder
    from schemaxlate.topicmaps.losses import Loss
    from schemaxlate.topicmaps.model import TopicMap

__all__ = [
    "READERS",
    "WRITERS",
    "PreparedMap",
    "detect",
    "read_all_into",
    "read_into",
    "read_maps",
    "write_in_pieces",
    "write_map",
]

READERS = {
    "ctm": ".ctm.reader",
    "ltm": ".ltm.reader",
    "xtm": ".xtm.reader",
    "jtm": ".jtm.reader",
    "tmxml": ".tmxml",
}
WRITERS = {
    "ctm": ".ctm.writer",
    "ltm": ".ltm.writer",
    "xtm": ".xtm.writer",
    "jtm": ".jtm.writer",
    "jtm-1.0": ".jtm.writer_1_0",
    "cxtm": ".cxtm",
}


@dataclass(frozen=True, kw_only=True)
class PreparedMap(Source):
    """A document in a syntax of a higher layer, which brings its own reader."""

    fill: Callable[[Builder], None]


def read_into(source: Source, builder: Builder, loader: Loader, syntax: str | None = None) -> None:
    """Adds a document to a map. Readers call it for a map to merge in, which is read once, even in a loop."""
    document = (source.key, builder.added_scope)
    if builder.open_documents and (
        source.key in builder.open_documents or document in builder.read_documents
    ):
        return
    if len(builder.open_documents) > limits.MAX_INCLUDE_DEPTH:
        raise SchemaxlateError(
            "merge-depth",
            f"Maps merge each other more than {limits.MAX_INCLUDE_DEPTH} levels deep, which is the limit.",
            "Merge them all from one document.",
            Place(source.name),
        )
    builder.read_documents.add(document)
    builder.topic_map.documents.add(document_of(source.iri))
    builder.open_documents.append(source.key)
    if isinstance(source, PreparedMap):
        source.fill(builder)
    else:
        with while_reading(source):
            _parse_into(source, builder, loader, syntax or detect(source))
    builder.open_documents.pop()


def _parse_into(source: Source, builder: Builder, loader: Loader, syntax: str | None) -> None:
    if syntax not in READERS:
        raise SchemaxlateError(
            "not-a-topic-map",
            "This is not in a Topic Maps syntax that can be read.",
            f"Use one of {', '.join(READERS)}. If it is one, name it with --from.",
            Place(source.name),
        )
    if not source.head or source.head.isspace():
        loader.warn(
            "empty-document", "The file is empty.", "Export or download it again.", Place(source.name)
        )
    import_module(READERS[syntax], __name__).read(source, builder, loader)


def read_maps(sources: Sequence[Source], loader: Loader, syntax: str | None = None) -> TopicMap:
    """The merger of one or more documents. It has the base of the first, and the first reifier."""
    from schemaxlate.topicmaps.builder import Builder

    builder = Builder(sources[0].iri)
    read_all_into(sources, builder, loader, syntax)
    return builder.finish()


def read_all_into(
    sources: Sequence[Source], builder: Builder, loader: Loader, syntax: str | None = None
) -> None:
    """Adds the documents that the user named. The first that reifies its map reifies the result."""
    kept = None
    for source in sources:
        read_into(source, builder, loader, syntax)
        reifier = builder.release_map_reifier()
        if kept and reifier and not builder.same(kept, reifier):
            loader.warn(
                "second-map-reifier",
                "An earlier input reifies the merged map, so this map's reifier becomes a plain topic.",
                "Put this input first to have its reifier stand for the merged map.",
                Place(source.name),
            )
        kept = kept or reifier
    if kept:
        builder.reify_map(kept)


def write_map(topic_map: TopicMap, syntax: str, losses: list[Loss]) -> str:
    """The map in one of `WRITERS`. Whatever that syntax cannot hold is appended to `losses`."""
    return "".join(write_in_pieces(topic_map, syntax, losses))


def write_in_pieces(topic_map: TopicMap, syntax: str, losses: list[Loss]) -> Iterable[str]:
    """The same, for a text that is not to be held whole. `losses` is complete after the last piece."""
    text: str | Iterable[str] = import_module(WRITERS[syntax], __name__).write(topic_map, losses)
    return [text] if isinstance(text, str) else text
