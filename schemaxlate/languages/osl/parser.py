"""Turns the XML of an OSL schema into the model."""

import re
from collections import Counter
from typing import TypedDict, TypeVar, cast, get_args

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.sources import Loader, Source
from schemaxlate.languages.osl.grammar import REFERENCES, check_grammar, name_of
from schemaxlate.languages.osl.model import (
    ANY,
    AssociationClass,
    Internal,
    NameConstraint,
    OccurrenceConstraint,
    PlayingConstraint,
    Reference,
    ReferenceKind,
    RoleConstraint,
    Ruleset,
    Schema,
    ScopeMatch,
    ScopePattern,
    TopicClass,
    TypePattern,
    VariantConstraint,
)
from schemaxlate.topicmaps.syntaxes.xml_document import Element, XmlDocument

_Word = TypeVar("_Word", bound=str)

_BOUND = re.compile(r"\+?[0-9]{1,18}")


class _Bounds(TypedDict):
    minimum: int
    maximum: int | None
    place: Place


class _Group(TypedDict):
    rulesets: tuple[str, ...]
    names: tuple[NameConstraint, ...]
    occurrences: tuple[OccurrenceConstraint, ...]
    playing: tuple[PlayingConstraint, ...]
    place: Place


def _children(element: Element, *names: str) -> list[Element]:
    return [child for child in element if name_of(child) in names]


class Parser(XmlDocument):
    def __init__(self, source: Source, loader: Loader) -> None:
        super().__init__(source, loader)
        check_grammar(self)
        self._ids = Counter((name_of(child), child.get("id")) for child in self.root)

    def schema(self) -> Schema:
        self._check_rulesets_come_first()
        return Schema(
            rulesets=tuple(map(self._ruleset, _children(self.root, "ruleset"))),
            topics=tuple(map(self._topic_class, _children(self.root, "topic"))),
            associations=tuple(map(self._association_class, _children(self.root, "association"))),
            strict=self._is_strict(self.root),
            place=self.place(self.root),
        )

    def _ruleset(self, element: Element) -> Ruleset:
        return Ruleset(id=self.required(element, "id"), **self._group(element))

    def _topic_class(self, element: Element) -> TopicClass:
        return TopicClass(
            self._type(element),
            id=element.get("id"),
            strict=self._is_strict(element),
            other_classes=self._patterns(element, "otherClass"),
            superclasses=self._targets(_children(element, "superclass"), "ref", "topic"),
            **self._group(element),
        )

    def _group(self, element: Element) -> _Group:
        return _Group(
            rulesets=self._targets(_children(element, "ruleref"), "rule", "ruleset"),
            names=tuple(map(self._name, _children(element, "baseName"))),
            occurrences=tuple(map(self._occurrence, _children(element, "occurrence"))),
            playing=tuple(map(self._playing, _children(element, "playing"))),
            place=self.place(element),
        )

    def _name(self, element: Element) -> NameConstraint:
        variants = tuple(map(self._variant, _children(element, "variant")))
        return NameConstraint(self._required_scope(element), variants, **self._bounds(element))

    def _variant(self, element: Element) -> VariantConstraint:
        return VariantConstraint(self._required_scope(element), **self._bounds(element))

    def _occurrence(self, element: Element) -> OccurrenceConstraint:
        internal: Internal = self._choice(element, "internal", get_args(Internal))
        return OccurrenceConstraint(
            self._type(element), self._scope(element), internal, **self._bounds(element)
        )

    def _playing(self, element: Element) -> PlayingConstraint:
        association_types = tuple(
            pattern for child in _children(element, "in") for pattern in self._patterns(child, "instanceOf")
        )
        if not association_types:
            self.loader.warn(
                "osl-matches-nothing",
                "This <playing> names no association type, so it matches no role.",
                "Add <in> with the types, or <in><instanceOf><any/></instanceOf></in> for all.",
                self.place(element),
            )
        return PlayingConstraint(self._type(element), association_types, **self._bounds(element))

    def _association_class(self, element: Element) -> AssociationClass:
        roles = tuple(map(self._role, _children(element, "role")))
        return AssociationClass(self._type(element), roles, self._scope(element), self.place(element))

    def _role(self, element: Element) -> RoleConstraint:
        return RoleConstraint(self._type(element), self._patterns(element, "player"), **self._bounds(element))

    def _type(self, element: Element) -> TypePattern:
        child = self._single(element, "instanceOf")
        if child is None:
            raise self.refusal(element, "has no <instanceOf>", "Add one that names the type.")
        return self._pattern(child)

    def _patterns(self, element: Element, name: str) -> tuple[TypePattern, ...]:
        return tuple(map(self._pattern, _children(element, name)))

    def _pattern(self, element: Element) -> TypePattern:
        child = self._single(element, *REFERENCES)
        subclasses = self._choice(element, "subclasses", ("yes", "no")) == "yes"
        return TypePattern(None if child is None else self._reference(child), subclasses)

    def _reference(self, element: Element) -> Reference:
        kind = cast(ReferenceKind, name_of(element))
        if kind == "any":
            return ANY
        href = self.required(element, "href").strip()
        return Reference(kind, href if kind == "internalTopicRef" else resolve(self.source.iri, href))

    def _required_scope(self, element: Element) -> ScopePattern:
        scope = self._scope(element)
        if scope is None:
            raise self.refusal(element, "has no <scope>", "Add one. <scope/> is the unconstrained scope.")
        return scope

    def _scope(self, element: Element) -> ScopePattern | None:
        scope = self._single(element, "scope")
        if scope is None:
            return None
        entries = tuple(
            self._pattern(child) if name_of(child) == "instanceOf" else self._reference(child)
            for child in scope
        )
        return ScopePattern(entries, self._choice(scope, "match", get_args(ScopeMatch)))

    def _single(self, element: Element, *names: str) -> Element | None:
        """Where the DTD allows one child and there are several, Ontopia keeps the last."""
        children = _children(element, *names)
        for child in children[:-1]:
            self.loader.warn(
                "osl-overridden-element",
                f"This <{name_of(child)}> is not read: a later one in <{name_of(element)}> takes its place.",
                "Remove one of them.",
                self.place(child),
            )
        return children[-1] if children else None

    def _is_strict(self, element: Element) -> bool:
        return self._choice(element, "match", ("loose", "strict")) == "strict"

    def _choice(self, element: Element, attribute: str, words: tuple[_Word, ...]) -> _Word:
        """The first word is the default."""
        value = element.get(attribute, words[0])
        for word in words:
            if value.strip().lower() == word:
                return word
        raise self._bad_value(element, attribute, f"Use one of {', '.join(words)}.")

    def _bounds(self, element: Element) -> _Bounds:
        minimum = self._number(element, "min") if "min" in element.attrib else 0
        maximum = None if element.get("max", "inf").strip().lower() == "inf" else self._number(element, "max")
        if maximum is not None and minimum > maximum:
            raise self._bad_value(element, "min", f"Make it no greater than max, which is {maximum}.")
        return _Bounds(minimum=minimum, maximum=maximum, place=self.place(element))

    def _number(self, element: Element, attribute: str) -> int:
        value = self.required(element, attribute).strip()
        if not _BOUND.fullmatch(value):
            raise self._bad_value(element, attribute, "Use a whole number from 0 up. Only max may be Inf.")
        return int(value)

    def _bad_value(self, element: Element, attribute: str, remedy: str) -> SchemaxlateError:
        message = f"<{name_of(element)}> cannot have {attribute}={self.required(element, attribute)[:40]!r}."
        return SchemaxlateError("osl-bad-value", message, remedy, self.place(element))

    def _targets(self, elements: list[Element], attribute: str, kind: str) -> tuple[str, ...]:
        """The ids that `elements` refer to, each of which must be that of one element of `kind`."""
        targets = {self.required(element, attribute): element for element in elements}
        for target, element in targets.items():
            if not self._ids[kind, target]:
                raise self._bad_reference(element, f"No <{kind}> has the id {target!r}.", "Correct the id.")
            if self._ids[kind, target] > 1:
                message = f"More than one <{kind}> has the id {target!r}."
                raise self._bad_reference(element, message, "Give each an id of its own.")
        return tuple(targets)

    def _check_rulesets_come_first(self) -> None:
        to_come = {ruleset.get("id") for ruleset in _children(self.root, "ruleset")}
        for element in self.root:
            if name_of(element) == "ruleset":
                to_come.discard(element.get("id"))
            for ruleref in _children(element, "ruleref"):
                if (target := self.required(ruleref, "rule")) in to_come:
                    message = f"The <ruleset> {target!r} is used before it is defined."
                    raise self._bad_reference(ruleref, message, "Move it above this element.")

    def _bad_reference(self, element: Element, message: str, remedy: str) -> SchemaxlateError:
        return SchemaxlateError("osl-bad-reference", message, remedy, self.place(element))
