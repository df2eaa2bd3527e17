"""The cause of all that follows from a type which a Topic Maps schema lacks."""

from collections.abc import Mapping

from schemaxlate.common.suggestions import nearest
from schemaxlate.common.terms import local_name
from schemaxlate.reporting.records import Cause
from schemaxlate.topicmaps.model import Topic

_ALIKE = 0.75
_MOST_SEARCHES = 200
"""Each looks at every known name. Data with more unknown types than this is not suffering from typos."""


class UnknownTypes:
    def __init__(self, noun: str, known: Mapping[str, str]) -> None:
        """`known` has the identifiers of the schema's types of one kind, each with its name."""
        self._noun, self._known = noun, known
        self._by_local_name = {local_name(iri): iri for iri in sorted(known)}
        self._searches = 0

    def cause(self, type: Topic, name: str, other_way: str = "") -> Cause:
        own, unknown = local_name(type.identifier), f"the unknown {self._noun}"
        if namesake := self._by_local_name.get(own):
            text = f"{unknown} <{type.identifier}>; the schema has <{namesake}>"
            return Cause(text, "Use one identifier in both.")
        self._searches += 1
        if self._searches <= _MOST_SEARCHES and (near := nearest(own, self._by_local_name, _ALIKE)):
            text = f"{unknown} {name}; the schema has {self._known[self._by_local_name[near]]}"
            return Cause(text, f"Correct it, or add it to the schema{other_way}.")
        return Cause(f"{unknown} {name}", f"Add it to the schema{other_way}.")
