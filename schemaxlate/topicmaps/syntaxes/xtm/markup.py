"""Values that XTM embeds as markup, and the data model holds as canonical XML."""

from copy import deepcopy

from lxml import etree

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import ANY_URI
from schemaxlate.common.xml import parse_xml
from schemaxlate.common.xml_text import escape_text
from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument, split_tag
from schemaxlate.topicmaps.syntaxes.xtm.vocabulary import ANY_TYPE, XTM_2

_ID = frozenset({"id"})
_ID_AND_DATATYPE = _ID | {"datatype"}


def name_value(document: XmlDocument, element: Element) -> str:
    document.check_attributes(element, _ID)
    if not len(element):
        return element.text or ""
    document.tolerate(element, "holds markup where text belongs", "The tags were kept as part of the name.")
    return _stray_markup(document, element)


def data_value(document: XmlDocument, element: Element) -> tuple[str, str]:
    """The value and datatype of a resourceData element."""
    document.check_attributes(element, _ID_AND_DATATYPE)
    declared = element.get("datatype")
    if declared == ANY_TYPE:
        return _required_content(document, element, element), ANY_TYPE
    if not len(element) or declared == ANY_URI:
        return document.typed_text(element)
    reading = "The tags were kept as part of the value." if declared else "It was read as xsd:anyType."
    document.tolerate(element, "holds markup where text belongs", reading)
    return _stray_markup(document, element), document.iri(element, declared or ANY_TYPE)


def _stray_markup(document: XmlDocument, element: Element) -> str:
    """A bare <b> falls into XTM's namespace, which its author did not mean, so it is taken out again."""
    copy = deepcopy(element)
    for inner in list(copy.iter(f"{{{split_tag(element)[0]}}}*")):
        inner.tag = split_tag(inner)[1]
    etree.cleanup_namespaces(copy)
    return _required_content(document, element, copy)


def _required_content(document: XmlDocument, element: Element, holder: Element) -> str:
    markup = _canonical_content(holder)
    if markup is None:
        problem = "holds markup that has no canonical form"
        raise document.refusal(element, problem, "Make its namespaces absolute IRIs.")
    return markup


def _canonical_content(element: Element) -> str | None:
    """None if the markup has no canonical form, as when a namespace is a relative IRI."""
    pieces = [escape_text(element.text or "")]
    for child in element:
        try:
            pieces.append(etree.tostring(child, method="c14n", exclusive=True).decode())
        except etree.C14NError:
            return None
        pieces.append(escape_text(child.tail or ""))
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
    fits = _canonical_content(element) == value and element.find(f".//{{{XTM_2}}}*") is None
    return text if fits else None
