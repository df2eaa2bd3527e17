"""Which elements and attributes OSL has. As in Ontopia, the order of an element's children is free."""

from typing import NamedTuple

from schemaxlate.languages.osl.model import ROOT
from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument, split_tag


class Shape(NamedTuple):
    children: tuple[str, ...] = ()
    attributes: tuple[str, ...] = ()


_TOPIC_REFERENCES = ("subjectIndicatorRef", "topicRef", "internalTopicRef")
REFERENCES = (*_TOPIC_REFERENCES, "any")
_CONSTRAINTS = ("ruleref", "baseName", "occurrence", "playing")
_BOUNDS = ("min", "max")

_SHAPES = {
    ROOT: Shape(("ruleset", "topic", "association"), ("match",)),
    "ruleset": Shape(_CONSTRAINTS, ("id",)),
    "topic": Shape(("instanceOf", "otherClass", "superclass", *_CONSTRAINTS), ("id", "match")),
    "otherClass": Shape(_TOPIC_REFERENCES, ("subclasses",)),
    "ruleref": Shape((), ("rule",)),
    "superclass": Shape((), ("ref",)),
    "baseName": Shape(("scope", "variant"), _BOUNDS),
    "variant": Shape(("scope",), _BOUNDS),
    "occurrence": Shape(("instanceOf", "scope"), (*_BOUNDS, "internal")),
    "playing": Shape(("instanceOf", "in"), _BOUNDS),
    "in": Shape(("instanceOf",)),
    "association": Shape(("instanceOf", "scope", "role")),
    "role": Shape(("instanceOf", "player"), _BOUNDS),
    "player": Shape(REFERENCES, ("subclasses",)),
    "instanceOf": Shape(REFERENCES, ("subclasses",)),
    "scope": Shape((*REFERENCES, "instanceOf"), ("match",)),
    "any": Shape(),
    **dict.fromkeys(_TOPIC_REFERENCES, Shape((), ("href",))),
}


def name_of(element: Element) -> str:
    return split_tag(element)[1]


def check_grammar(document: XmlDocument) -> None:
    """Refuses an element that is out of place, and warns of what Ontopia passes over in silence."""
    if name_of(document.root) != ROOT:
        raise document.refusal(document.root, "is not the root of an OSL schema", f"Begin with <{ROOT}>.")
    # An old schema may repeat one obsolete attribute on every line, and one warning is enough.
    known = {name: frozenset(shape.attributes) for name, shape in _SHAPES.items()}
    for element in document.root.iter():
        name = name_of(element)
        _check_children(document, element, _SHAPES[name].children)
        document.check_attributes(element, known[name])
        known[name] = known[name].union(element.attrib)


def _check_children(document: XmlDocument, element: Element, allowed: tuple[str, ...]) -> None:
    name = name_of(element)
    for child in element:
        if name_of(child) not in allowed:
            remedy = f"<{name}> may hold only {', '.join(allowed)}." if allowed else f"Leave <{name}> empty."
            raise document.refusal(child, f"does not belong in <{name}>", remedy)
    if text := "".join(filter(None, [element.text, *(child.tail for child in element)])).strip():
        document.loader.warn(
            "osl-stray-text",
            f"The text {text[:40]!r} in <{name}> means nothing, and is not read.",
            "Remove it, or make it a comment.",
            document.place(element),
        )
