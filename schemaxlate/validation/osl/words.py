"""The patterns of a schema in words, under the names that the map gives their topics."""

from collections.abc import Iterable, Sequence

from schemaxlate.common.articles import indefinite
from schemaxlate.common.terms import local_name
from schemaxlate.languages.osl.model import ANY, Reference, ScopePattern, TypePattern
from schemaxlate.reporting.wording import listed
from schemaxlate.topicmaps.model import Scope, Topic
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.validation.naming import label
from schemaxlate.validation.osl.patterns import referred_to


class Words:
    def __init__(self, taxonomy: Taxonomy) -> None:
        self._taxonomy = taxonomy
        self._labels: dict[Topic, str] = {}

    def label(self, topic: Topic) -> str:
        """Remembered, since one topic may have many names and many findings."""
        if topic not in self._labels:
            self._labels[topic] = label(topic)
        return self._labels[topic]

    def reference(self, reference: Reference) -> str:
        topics = referred_to(reference, self._taxonomy.map)
        return self.label(topics[0]) if topics else local_name(reference.href)

    def noun(self, pattern: TypePattern, kind: str) -> str:
        """`Person`, or where the pattern names no type, `topic` or `untyped topic`."""
        if pattern.reference is None:
            return f"untyped {kind}"
        return kind if pattern.reference == ANY else self.reference(pattern.reference)

    def compound(self, pattern: TypePattern, kind: str) -> str:
        """`author role`, `role` or `untyped role`."""
        noun = self.noun(pattern, kind)
        return noun if pattern.reference in (None, ANY) else f"{noun} {kind}"

    def instance(self, pattern: TypePattern) -> str:
        """`a Person`."""
        return indefinite(self.noun(pattern, "topic"))

    def instances(self, patterns: Iterable[TypePattern]) -> str:
        """`a Person or a Company`."""
        return " or ".join(
            self.instance(pattern) + ("" if pattern.subclasses else " (and not of a subclass)")
            for pattern in patterns
        )

    def types(self, types: Sequence[Topic]) -> str:
        """`a Person and an Author`."""
        return " and ".join(indefinite(self.label(type_)) for type_ in types) or "untyped"

    def scope(self, scope: Scope) -> str:
        """What follows "in"."""
        themes = listed(sorted(map(self.label, scope)))
        return f"the scope of {themes}" if scope else "the unconstrained scope"

    def scope_pattern(self, pattern: ScopePattern) -> str:
        """What follows "in"."""
        if not pattern.entries:
            return "any scope" if pattern.match == "subset" else "the unconstrained scope"
        themes = " and ".join(map(self._theme, pattern.entries))
        opening = {"exact": "the scope of", "subset": "a scope with", "superset": "a scope with no more than"}
        return f"{opening[pattern.match]} {themes}"

    def _theme(self, entry: Reference | TypePattern) -> str:
        if isinstance(entry, TypePattern):
            return self.instance(entry)
        return "any one topic" if entry == ANY else self.reference(entry)
