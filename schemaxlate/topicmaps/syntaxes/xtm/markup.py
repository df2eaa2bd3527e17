"""Values of datatype xsd:anyType, which XTM 2 embeds as markup and the data model holds as canonical XML."""

from lxml import etree

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.common.xml import parse_xml
from schemaxlate.common.xml_text import TEXT_ESCAPES
from schemaxlate.topicmaps.syntaxes.xml_document import Element
from schemaxlate.topicmaps.syntaxes.xtm.vocabulary import ANY_TYPE, XTM_2


def canonical_content(element: Element) -> str | None:
    """None if the markup has no canonical form, as when a namespace is a relative IRI."""
    pieces = [(element.text or "").translate(TEXT_ESCAPES)]
    for child in element:
        try:
            pieces.append(etree.tostring(child, method="c14n", exclusive=True).decode())
        except etree.C14NError:
            return None
        pieces.append((child.tail or "").translate(TEXT_ESCAPES))
    return "".join(pieces)


def embedded(value: str) -> str | None:
    """The resourceData element for a value, or None if the value would not be read back from it."""
    # The prefix frees the default namespace, which the value's own elements must not fall into.
    start = f'<xtm:resourceData xmlns:xtm="{XTM_2}" xmlns="" datatype="{ANY_TYPE}">'
    text = f"{start}{value}</xtm:resourceData>"
    try:
        element = parse_xml(Source("", text, ""))
    except SchemaxlateError:
        return None
    fits = canonical_content(element) == value and element.find(f".//{{{XTM_2}}}*") is None
    return text if fits else None
