"""What each element of XTM may hold, and the departures from that which have one meaning."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from io import StringIO

from lxml import etree

from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument, split_tag

# As in a DTD, with @ for an attribute. An element that is not a key holds text.
_ANY_REFERENCE_1 = "topicRef|subjectIndicatorRef|resourceRef"
_VERSION_1 = {
    "topicMap": "@id @version topic|association|mergeMap*",
    "topic": "@id instanceOf* subjectIdentity? baseName* occurrence*",
    "instanceOf": f"@id {_ANY_REFERENCE_1}",
    "subjectIdentity": f"@id {_ANY_REFERENCE_1}*",
    "baseName": "@id instanceOf? scope? baseNameString variant*",
    "variant": "@id parameters variantName? variant*",
    "variantName": "@id resourceRef|resourceData",
    "parameters": f"@id {_ANY_REFERENCE_1}+",
    "occurrence": "@id instanceOf? scope? resourceRef|resourceData",
    "association": "@id instanceOf? scope? member+",
    "member": f"@id roleSpec? {_ANY_REFERENCE_1}*",
    "roleSpec": f"@id {_ANY_REFERENCE_1}",
    "scope": f"@id {_ANY_REFERENCE_1}+",
    "mergeMap": f"@id @href {_ANY_REFERENCE_1}*",
    **dict.fromkeys(_ANY_REFERENCE_1.split("|"), "@id @href"),
}


def _version_2(reference: str, reifier: str) -> dict[str, str]:
    reifiable = f"@reifier {reifier} itemIdentity*"
    identities = ["itemIdentity", "subjectIdentifier", "subjectLocator"]
    return {
        "topicMap": f"@version {reifiable} topic|association|mergeMap*",
        "topic": f"@id {'|'.join(identities)}* instanceOf? name* occurrence*",
        "name": f"{reifiable} type? scope? value variant*",
        "variant": f"{reifiable} scope resourceRef|resourceData",
        "occurrence": f"{reifiable} type scope? resourceRef|resourceData",
        "association": f"{reifiable} type scope? role+",
        "role": f"{reifiable} type {reference}",
        **dict.fromkeys(["type", "reifier"], reference),
        **dict.fromkeys(["scope", "instanceOf"], f"{reference}+"),
        **dict.fromkeys([*identities, *reference.split("|"), "resourceRef", "mergeMap"], "@href"),
    }


_VERSIONS = {
    "1.0": _VERSION_1,
    "2.0": _version_2("topicRef", ""),
    "2.1": _version_2("topicRef|subjectIdentifierRef|subjectLocatorRef", "reifier?"),
}

# Most of a large map is no more than this, which can be read without a look at each element.
_PLAIN = {
    "topic": "@id subjectIdentifier* instanceOf? name* occurrence*",
    "instanceOf": "topicRef+",
    "name": "value",
    "occurrence": "type resourceData",
    "association": "type role+",
    "role": "type topicRef",
    "type": "topicRef",
    "topicRef": "@href",
    "subjectIdentifier": "@href",
}

# By parent and child: what it means when the child is there more often, or less, than the standard allows.
_MAY_REPEAT = {
    ("topic", "instanceOf"): "Each gives types.",
    ("topic", "subjectIdentity"): "Each identifies the topic.",
    ("instanceOf", "topicRef"): "Each is a type.",
}
_MAY_LACK = {
    ("scope", "topicRef"): "It adds no theme.",
    ("instanceOf", "topicRef"): "It gives no type.",
    ("roleSpec", "topicRef"): "It gives no type.",
}

Parts = dict[str, list[Element]]
"""An element's children by name. Alternatives go under the name of the first."""


class _Content:
    def __init__(self, model: str, prefix: str) -> None:
        terms = model.split()
        self.attributes = frozenset(term[1:] for term in terms if term.startswith("@"))
        self.slots: dict[object, str] = {}
        self.positions: dict[str, int] = {}
        self.required: dict[str, str] = {}
        self.single: dict[str, str] = {}
        for term in terms:
            if not term.startswith("@"):
                names = term.rstrip("?*+").split("|")
                self.slots |= {prefix + name: names[0] for name in names}
                self.positions[names[0]] = len(self.positions)
                words = " or ".join(f"<{name}>" for name in names)
                if term[-1] not in "?*":
                    self.required[names[0]] = words
                if term[-1] not in "*+":
                    self.single[names[0]] = words


@cache
def _dtd(version: str | None) -> etree.DTD:
    """Lets libxml2 pass what follows the standard to the letter, far sooner than we could."""
    declarations = [f"<!ELEMENT {name} (#PCDATA)>" for name in ("baseNameString", "value", "resourceData")]
    declarations.append("<!ATTLIST resourceData datatype CDATA #IMPLIED>")
    for name, model in (_VERSIONS[version] if version else _PLAIN).items():
        terms = model.split()
        children = [re.sub(r"[\w|]+", r"(\g<0>)", term) for term in terms if term[0] != "@"]
        attributes = [term[1:] for term in terms if term[0] == "@"]
        attributes += ["xlink:href"] * ("href" in attributes)
        # lxml repeats the document's namespaces on the element that it is asked about.
        attributes += ["xmlns", "xmlns:xlink", "xmlns:xsi"] * (name in ("topic", "association"))
        declarations.append(f"<!ELEMENT {name} {'(' + ','.join(children) + ')' if children else 'EMPTY'}>")
        declarations += [f"<!ATTLIST {name} {each} CDATA #IMPLIED>" for each in attributes]
    return etree.DTD(StringIO("".join(declarations)))


class Grammar:
    """One version of XTM, as it applies to one document."""

    def __init__(self, document: XmlDocument, version: str, namespace: str) -> None:
        self._document = document
        self._version = version
        prefix = f"{{{namespace}}}" if namespace else ""
        self._contents: dict[object, _Content] = {
            prefix + name: _Content(model, prefix) for name, model in _VERSIONS[version].items()
        }
        self._is_regular = _dtd(version).validate
        self._is_plain = _dtd(None).validate if version != "1.0" else lambda element: False

    def parts(self, element: Element) -> Parts:
        """The children of an element that `top_level` has checked."""
        slots = self._contents[element.tag].slots
        parts: Parts = {}
        for child in element[:]:
            if (slot := slots[child.tag]) in parts:
                parts[slot].append(child)
            else:
                parts[slot] = [child]
        return parts

    def top_level(self, root: Element) -> Iterator[tuple[str, Element]]:
        """Each child of the map, with its name, such as "topic" or "plain topic".

        It is refused unless all in it has one meaning.
        """
        for child in self._checked(root, self._document.whole_children(root)):
            if self._is_plain(child):
                yield "plain " + split_tag(child)[1], child
                continue
            pending = [] if self._is_regular(child) else [child]
            while pending:
                if (element := pending.pop()).tag in self._contents:
                    pending += reversed(list(self._checked(element, self._document.children(element))))
            yield split_tag(child)[1], child

    def _checked(self, element: Element, children: Iterable[Element]) -> Iterator[Element]:
        document, content = self._document, self._contents[element.tag]
        document.check_attributes(element, content.attributes)
        counts: dict[str, int] = {}
        position, in_order = 0, True
        for child in children:
            slot = content.slots.get(child.tag)
            if slot is None:
                allowed = ", ".join(f"<{str(tag).rpartition('}')[2]}>" for tag in content.slots)
                problem = f"cannot be inside <{split_tag(element)[1]}> in XTM {self._version}"
                raise document.refusal(child, problem, f"That may hold {allowed or 'nothing'}.")
            in_order &= position <= content.positions[slot]
            position = content.positions[slot]
            counts[slot] = counts.get(slot, 0) + 1
            if counts[slot] == 2 and slot in content.single:
                problem = f"has more than one {content.single[slot]}"
                self._depart(element, _MAY_REPEAT, slot, problem, "Keep one.")
            yield child
        for slot, words in content.required.items():
            if slot not in counts:
                self._depart(element, _MAY_LACK, slot, f"has no {words}", "Add one.")
        if not in_order:
            problem = f"has its children in an order that XTM {self._version} does not allow"
            document.tolerate(element, problem, "All were read.")

    def _depart(
        self, element: Element, readings: dict[tuple[str, str], str], slot: str, problem: str, remedy: str
    ) -> None:
        reading = readings.get((split_tag(element)[1], slot))
        if reading is None:
            raise self._document.refusal(element, problem, remedy)
        self._document.tolerate(element, problem, reading)
