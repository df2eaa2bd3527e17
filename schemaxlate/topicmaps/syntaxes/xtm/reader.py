"""Finds the map in an XTM document, and the version that it is in."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.xml import stream_xml
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument, split_tag
from schemaxlate.topicmaps.syntaxes.xtm.grammar import Grammar
from schemaxlate.topicmaps.syntaxes.xtm.version1 import Version1Reader
from schemaxlate.topicmaps.syntaxes.xtm.version2 import Version2Reader
from schemaxlate.topicmaps.syntaxes.xtm.vocabulary import XLINK, XTM_1, XTM_2

_MAPS = (f"{{{XTM_1}}}topicMap", f"{{{XTM_2}}}topicMap", "topicMap")
# Comments are matched only to be passed over.
_COMMENT_OR_MAP = re.compile(r"<!--.*?(?:-->|\Z)|(<topicMap)(?=[\s>])", re.DOTALL)


def read(source: Source, builder: Builder, loader: Loader) -> None:
    stream = _stream(source)
    mended = None if stream else _with_xlink_declared(source)
    document = XmlDocument(mended or source, loader, stream)
    root = document.root if document.root.tag in _MAPS else _embedded_map(document)
    if mended:
        document.tolerate(root, "does not declare the prefix xlink", "It was read as XLink's.")
    namespace, version = split_tag(root)[0], root.get("version", "").strip()
    # XTM 1.0 files may leave the namespace to their DTD, which is never read.
    if namespace == XTM_1 or not (namespace or version):
        Version1Reader(document, Grammar(document, "1.0", namespace), builder).read(root)
    elif version in ("2.0", "2.1"):
        Version2Reader(document, Grammar(document, version, namespace), builder, version).read(root)
    else:
        problem = f"has the unknown version {version!r}" if version else "has no version"
        remedy = f'Give it version="2.0" or "2.1", or for XTM 1.0 the namespace {XTM_1}.'
        raise document.refusal(root, problem, remedy)


def _stream(source: Source) -> Iterator[Element] | None:
    """For a large document that is a map and nothing else, and needs no mending."""
    content = source.content
    if isinstance(content, str) or ("xmlns:xlink" not in content.head and "xlink:" in content):
        return None
    stream = stream_xml(source.name, content.chunks(), _MAPS)
    root = next(stream, None)
    return chain([root], stream) if root is not None and root.getparent() is None else None


def _with_xlink_declared(source: Source) -> Source | None:
    """XTM 1.0's DTD declares the prefix, and some files rely on that. None if this one does not."""
    text = source.text
    if "xmlns:xlink" in text or not re.search(r"<\w++\s++xlink:(?:href|type)\s*+=", text):
        return None
    end = next((match.end() for match in _COMMENT_OR_MAP.finditer(text) if match[1]), None)
    return replace(source, content=f'{text[:end]} xmlns:xlink="{XLINK}"{text[end:]}') if end else None


def _embedded_map(document: XmlDocument) -> Element:
    """XTM 1.0 lets the map sit inside a document of another kind."""
    maps = list(document.root.iter(*_MAPS))
    if not maps:
        remedy = f"XTM has a <topicMap> element in the namespace {XTM_2} or {XTM_1}."
        raise document.refusal(document.root, "holds no XTM topic map", remedy)
    if len(maps) > 1:
        raise document.refusal(maps[1], "is the second in this document", "Give each map its own file.")
    return maps[0]
