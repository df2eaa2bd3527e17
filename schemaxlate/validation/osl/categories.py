"""What kind of fault each is, and which follow from a type that the schema never mentions."""

from collections.abc import Iterable
from functools import cache, cached_property

from schemaxlate.reporting.records import Cause
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation.osl.faults import Fault
from schemaxlate.validation.osl.matching import Matcher
from schemaxlate.validation.osl.words import Words
from schemaxlate.validation.unknown_types import UnknownTypes


class Categories:
    def __init__(self, matcher: Matcher, words: Words) -> None:
        self._matcher, self._words = matcher, words
        self._cause = cache(self._find_cause)

    def of(self, fault: Fault) -> tuple[str, Cause | None]:
        if type_ := self._first_unknown(fault.unfit):
            return "unknown", self._cause(type_)
        return fault.category, None

    def _first_unknown(self, types: Iterable[Topic]) -> Topic | None:
        unknown = (each for each in types if not self._matcher.knows(each))
        return min(unknown, key=lambda each: each.identifier, default=None)

    def _find_cause(self, type_: Topic) -> Cause:
        return self._unknown_types.cause(type_, self._words.label(type_))

    @cached_property
    def _unknown_types(self) -> UnknownTypes:
        return UnknownTypes(
            "type", {each.href: self._words.reference(each) for each in self._matcher.references}
        )
