"""The words for a schema's terms and axioms, in findings about RDF and in the messages of shapes."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, cached_property

from schemaxlate.common.namespaces import XSD
from schemaxlate.common.terms import is_blank, local_name
from schemaxlate.hub.expressions import Expression, Property, alternatives
from schemaxlate.hub.names import Names
from schemaxlate.hub.residue.wording import Wording
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.prefixes import speller

_OPAQUE = re.compile(r"[A-Za-z]*[_-]?\d{4,}")
_LISTED = 4


class SchemaWords:
    """Terms are spelled as in Turtle, by the given prefixes before those of the schema."""

    def __init__(self, hub: Hub, prefixes: Mapping[str, str]) -> None:
        self._hub = hub
        others = {name: iri for name, iri in {"xsd": XSD, **hub.prefixes}.items() if name not in prefixes}
        self.iri = speller(
            {**{name: iri for name, iri in others.items() if iri not in prefixes.values()}, **prefixes}
        )
        self.term = cache(self._term)
        self.wording: Wording = _Wording(self.term, dict(hub.facts["facet-words"]))

    def _term(self, iri: str) -> str:
        """A class or a property. One whose IRI says nothing goes with its label."""
        if is_blank(iri):
            return "a blank node"
        spelled = self.iri(iri)
        label = self._names(iri) if _OPAQUE.fullmatch(local_name(iri)) else ""
        return spelled if label in ("", local_name(iri)) else f"{spelled} ({label})"

    @cached_property
    def _names(self) -> Names:
        return Names(self._hub.facts["statement"])

    def few(self, names: Sequence[str], conjunction: str) -> str:
        shown = names if len(names) <= _LISTED + 1 else [*names[:_LISTED], f"{len(names) - _LISTED:,} more"]
        return Wording.joined(shown, conjunction)

    def extent(self, expression: Expression) -> str:
        """A domain or a range."""
        members = list(alternatives(expression))
        if all(isinstance(each, str) for each in members):
            return self.few(sorted(map(self.term, members)), "or") or "which nothing is in"
        return "whatever " + self.wording.clause(expression)

    def values(self, end: Property, number: int = 2) -> str:
        ending = "s" * (number != 1)
        return (
            f"value{ending} for {self.term(end)}"
            if isinstance(end, str)
            else f"incoming {self.term(end[1])} link{ending}"
        )


class _Wording(Wording):
    def _quoted(self, term: Property) -> str:
        """A prefixed name needs no quotes."""
        return self.term(term)
