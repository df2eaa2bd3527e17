"""Finds the map in an XTM document, and the version that it is in."""

from schemaxlate.common.sources import Loader, Source
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument, split_tag
from schemaxlate.topicmaps.syntaxes.xtm.grammar import Grammar
from schemaxlate.topicmaps.syntaxes.xtm.version1 import Version1Reader
from schemaxlate.topicmaps.syntaxes.xtm.version2 import Version2Reader
from schemaxlate.topicmaps.syntaxes.xtm.vocabulary import XTM_1, XTM_2


def read(source: Source, builder: Builder, loader: Loader) -> None:
    document = XmlDocument(source, loader)
    root = _topic_map(document)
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


def _topic_map(document: XmlDocument) -> Element:
    """XTM 1.0 lets the map sit inside a document of another kind."""
    maps = list(document.root.iter(f"{{{XTM_1}}}topicMap", f"{{{XTM_2}}}topicMap", "topicMap"))
    if not maps:
        remedy = f"XTM has a <topicMap> element in the namespace {XTM_2} or {XTM_1}."
        raise document.refusal(document.root, "holds no XTM topic map", remedy)
    if len(maps) > 1:
        raise document.refusal(maps[1], "is the second in this document", "Give each map its own file.")
    return maps[0]
