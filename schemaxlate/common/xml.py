"""Parses XML for every reader. External entities and DTDs are never read."""

from lxml import etree

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Source


def parse_xml(source: Source) -> etree._Element:
    """The root element, without comments and processing instructions."""
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities="internal", no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(source.text.encode(), parser)
    except etree.XMLSyntaxError as error:
        place = Place(source.name, *error.position)
        raise SchemaxlateError("xml-syntax", f"{error.msg}.", "Correct the XML.", place) from None
