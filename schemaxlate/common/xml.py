"""Parses XML for every reader. External entities and DTDs are never read."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

from lxml import etree

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source

_UNDEFINED_ENTITY = re.compile(r"Entity '(.+)' not defined")
# Leave collect_ids alone: turning it off makes libxml2 load the external DTD.
_OPTIONS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": "internal",
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
    # Lifts the bound on the length of a text. Older versions lift the one on entity expansion with it.
    "huge_tree": etree.LIBXML_VERSION >= (2, 12),
}


def parse_xml(source: Source) -> etree._Element:
    """The root element, without comments and processing instructions."""
    root = _parse(source, recover=False)
    if root is None:
        # Its only fault is a namespace that is not a URI, as one with an accent is not.
        root = _parse(source, recover=True)
    if root is None:
        raise _explain("there is no root element", Place(source.name))
    return root


def stream_xml(name: str, chunks: Iterable[bytes], root_tags: Sequence[str]) -> Iterator[etree._Element]:
    """The root after each chunk. All its children but the last are whole by then, and may be removed.

    It must have one of the tags.
    """
    parser = etree.XMLPullParser(("start",), tag=root_tags, **_OPTIONS)
    root = None
    for chunk in chain(chunks, [b""]):
        try:
            parser.feed(chunk) if chunk else parser.close()
        except etree.XMLSyntaxError as error:
            _raise_faults(parser.feed_error_log, name)
            if chunk or not parser.feed_error_log:  # Harmless faults are raised only at the end.
                raise _explain(error.msg, Place(name, error.lineno or None)) from None
        _raise_faults(parser.feed_error_log, name)
        for _, element in parser.read_events():
            root = element if root is None else root
        if root is not None:
            yield root


def _parse(source: Source, recover: bool) -> etree._Element | None:
    parser = etree.XMLParser(recover=recover, **_OPTIONS)
    root = None
    with suppress(etree.XMLSyntaxError):
        root = etree.fromstring(source.text.encode(), parser)
    _raise_faults(parser.error_log, source.name)
    return root


def _raise_faults(log: Iterable[etree._LogEntry], name: str) -> None:
    for fault in log:
        # lxml ends a namespace at a closing brace, so that is the one character that we cannot let pass.
        harmless = fault.type == etree.ErrorTypes.WAR_NS_URI and "}" not in fault.message
        serious = fault.level >= etree.ErrorLevels.ERROR and not harmless
        if serious or fault.type == etree.ErrorTypes.WAR_UNDECLARED_ENTITY:
            place = Place(name, fault.line or None, fault.column or None)
            raise _explain(fault.message.strip().rstrip("."), place)


def _explain(cause: str, place: Place) -> SchemaxlateError:
    if entity := _UNDEFINED_ENTITY.match(cause):
        return SchemaxlateError(
            "xml-entity",
            f"The text of the entity {entity[1]} is not in this file, and external entities are never read.",
            "Write the text in its place, or declare it with its text in the DOCTYPE.",
            place,
        )
    if "amplification" in cause or "entity nesting" in cause:
        return SchemaxlateError(
            "xml-limit",
            f"The entities expand past the limit of {limits.MAX_ENTITY_GROWTH} times the size of the file.",
            "Write their text in their place.",
            Place(place.file),
        )
    if "Excessive depth" in cause:
        return SchemaxlateError(
            "xml-limit",
            f"Elements nest deeper than the limit of {limits.MAX_XML_DEPTH:,}.",
            "Flatten the document.",
            place,
        )
    return SchemaxlateError("xml-syntax", f"The XML is not well formed: {cause}.", "Correct the XML.", place)
