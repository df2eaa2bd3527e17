"""Parses XML for every reader. External entities and DTDs are never read."""

import re

from lxml import etree

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source

_POSITION = re.compile(r"\s*, line \d+, column \d+$")
_UNDEFINED_ENTITY = re.compile(r"Entity '(.+)' not defined")


def parse_xml(source: Source) -> etree._Element:
    """The root element, without comments and processing instructions."""
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities="internal",
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
        # Lifts the bound on the length of a text. Older versions lift the one on entity expansion with it.
        huge_tree=etree.LIBXML_VERSION >= (2, 12),
    )
    try:
        return etree.fromstring(source.text.encode(), parser)
    except etree.XMLSyntaxError as error:
        raise _explain(error, source) from None


def _explain(error: etree.XMLSyntaxError, source: Source) -> SchemaxlateError:
    line, column = error.position
    place = Place(source.name, line or None, column or None)
    cause = _POSITION.sub("", error.msg).strip().rstrip(".")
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
            "The entities expand past the limit of five times the size of the file.",
            "Write their text in their place.",
            Place(source.name),
        )
    if "Excessive depth" in cause:
        return SchemaxlateError(
            "xml-limit", "Elements nest deeper than the limit of 2,048.", "Flatten the document.", place
        )
    return SchemaxlateError("xml-syntax", f"The XML is not well formed: {cause}.", "Correct the XML.", place)
