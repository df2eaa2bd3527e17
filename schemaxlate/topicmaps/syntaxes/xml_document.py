"""What the readers of XTM and TM/XML share: places, `xml:base`, and complaints about an element."""

from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import is_absolute, resolve
from schemaxlate.common.sources import Loader, Source
from schemaxlate.common.terms import ANY_URI, STRING
from schemaxlate.common.xml import parse_xml
from schemaxlate.common.xml_text import XML
from schemaxlate.topicmaps.syntaxes.locating import Located, locate
from schemaxlate.topicmaps.syntaxes.tally import Tally

Element = etree._Element

_XML_BASE = XML + "base"
_XML_LANG = XML + "lang"
_UNKNOWN_LINE = 65535
"""Further down, libxml2 knows the line of an element only by some text in or beside it."""


def split_tag(element: Element) -> tuple[str, str]:
    """The namespace, which may be empty, and the local name."""
    return _split(str(element.tag))


@lru_cache(maxsize=256)
def _split(tag: str) -> tuple[str, str]:
    namespace, _, name = tag.rpartition("}")
    return namespace[1:], name


class XmlDocument:
    def __init__(self, source: Source, loader: Loader, stream: Iterator[Element] | None = None) -> None:
        """A `stream` is of `stream_xml`. Without one, the document is parsed whole."""
        self.source = source
        self.loader = loader
        self.stream = stream
        self.root = next(stream) if stream else parse_xml(source)
        self.tally = Tally(loader)
        self.has_bases = "xml:base" in source.content

    def whole_children(self, parent: Element) -> Iterator[Element]:
        """Of an element that may hold no text. Those of a stream's root are dropped once they are read."""
        for _ in self.stream or ():
            children = self.children(parent)[:-1]
            yield from children
            count = len(children)
            del children  # An element that Python still holds would be copied out, which is slow.
            del parent[:count]
        yield from self.children(parent)

    def place(self, element: Element) -> Place:
        line = element.sourceline
        return Place(self.source.name, None if line == _UNKNOWN_LINE else line)

    def iri(self, element: Element, reference: str) -> str:
        """What `reference` stands for where `element` is."""
        if is_absolute(reference):
            return reference
        base = self.source.iri
        if self.has_bases:
            for ancestor in reversed([element, *element.iterancestors()]):
                base = resolve(base, ancestor.get(_XML_BASE, ""))
        return resolve(base, reference.strip())

    def locate(self, element: Element, reference: str) -> Located:
        """As `iri`, for a reference that may lead into another file."""
        if self.has_bases and any(_XML_BASE in each.attrib for each in (element, *element.iterancestors())):
            reference = self.iri(element, reference)
        return locate(self.source, reference if is_absolute(reference) else reference.strip(), self.loader)

    def refusal(self, element: Element, problem: str, remedy: str) -> SchemaxlateError:
        message = f"<{split_tag(element)[1]}> {problem}."
        return SchemaxlateError("bad-element", message, remedy, self.place(element))

    def tolerate(self, element: Element, problem: str, reading: str) -> None:
        """Warns of a breach of the standard that has one meaning, which `reading` states."""
        message = f"<{split_tag(element)[1]}> {problem}. {reading}"
        remedy = "For other tools, correct it, or convert the map to have it written by the standard."
        self.tally.warn("nonstandard-element", message, remedy, self.place(element))

    def required(self, element: Element, attribute: str) -> str:
        value = element.get(attribute)
        if value is None:
            raise self.refusal(element, f"has no {attribute} attribute", "Add one.")
        return value

    def text(self, element: Element) -> str:
        if len(element):
            raise self.refusal(element, "holds markup where text belongs", "Write each < in it as &lt;.")
        return element.text or ""

    def typed_text(self, element: Element) -> tuple[str, str]:
        """The value and datatype of an element that has text and may have a datatype attribute."""
        stated = element.get("datatype")
        datatype = STRING if stated is None else self.iri(element, stated)
        text = self.text(element)
        return (self.iri(element, text.strip()) if datatype == ANY_URI else text), datatype

    def children(self, element: Element) -> list[Element]:
        """The children of an element that may hold no text."""
        children = list(element)
        text = element.text
        for child in children:
            if text and not text.isspace():
                break
            text = child.tail
        if text and not text.isspace():
            problem = f"holds the text {text.strip()[:40]!r} where only elements belong"
            raise self.refusal(element, problem, "Remove the text, or put it in the element that it is for.")
        return children

    def check_attributes(self, element: Element, known: frozenset[str]) -> None:
        """Attributes in a namespace belong to someone else, and pass. A language would be missed."""
        for attribute in element.keys():  # noqa: SIM118
            if attribute == _XML_LANG:
                message = f"The xml:lang of <{split_tag(element)[1]}> is not read."
                remedy = "Topic Maps give a language as a theme in the scope: add one."
                self.tally.warn("unknown-attribute", message, remedy, self.place(element))
            elif attribute not in known and not attribute.startswith("{"):
                self.tally.warn(
                    "unknown-attribute",
                    f"The attribute {attribute} of <{split_tag(element)[1]}> means nothing, and is not read.",
                    "Correct its name, or remove it.",
                    self.place(element),
                )
