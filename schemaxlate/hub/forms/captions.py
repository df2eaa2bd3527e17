"""What forms call classes, fields and values."""

from collections import Counter
from collections.abc import Mapping, Sequence

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDFS, SX
from schemaxlate.common.terms import is_blank, is_iri, local_name
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Term
from schemaxlate.hub.expressions import EVERYTHING, Property
from schemaxlate.hub.forms.wording import as_help, as_label, in_words
from schemaxlate.hub.names import namespace_of


class Captions:
    def __init__(self, facts: Database) -> None:
        self._prefixes = {namespace: name.text for name, namespace in sorted(facts["prefix"], reverse=True)}
        self._namespaces = Counter(
            namespace_of(term) for term, _, _ in facts["caption"] if isinstance(term, str)
        )
        self._told_apart: dict[Property, str] = {}
        self._texts = {(term, use): text.text for term, use, text in facts["caption"] if text.text.strip()}
        self._associations = {kind: each for each, kind in facts["n-ary"]}
        self._roles = {role: kind for role, kind, _ in facts["role-property"]}
        self._told_apart = self.told_apart({each: self.label(each) for (each,) in facts["has-form"]})

    def told_apart(self, labels: Mapping[Property, str]) -> dict[Property, str]:
        """New labels for the terms that share one, but for that of the schema's main vocabulary."""
        found: dict[Property, str] = {}
        for label, terms in edges((label, term) for term, label in labels.items() if is_iri(term)).items():
            _, *others = sorted(terms, key=lambda term: (-self._namespaces[namespace_of(term)], term))
            for term in others:
                is_alone = sum(namespace_of(each) == namespace_of(term) for each in terms) == 1
                prefix = self._prefixes.get(namespace_of(term)) or local_name(namespace_of(term))
                found[term] = f"{label} ({prefix if is_alone else local_name(term)})"
        return found

    def label(self, term: Property) -> str:
        if term in self._told_apart:
            return self._told_apart[term]
        if text := self._texts.get((term, SX + "label")):
            return as_label(text)
        if not isinstance(term, str):
            association = self._associations.get(self._roles.get(term[1]))
            role = self.label(term[1])
            return f"{self.label(association)} (as {role.lower()})" if association else f"{role} of"
        fixed = {RDFS + "label": "Name", EVERYTHING: "Record"}
        return fixed.get(term) or ("Details" if is_blank(term) else in_words(local_name(term)))

    def help(self, term: Term) -> str:
        return as_help(self._texts.get((term, SX + "description"), ""))

    def title(self) -> str:
        return " ".join(self._texts.get((SX + "source", SX + "label"), "").split())

    def of_field(self, owners: Sequence[str], end: Property, use: str) -> str:
        """What the nearest shape says, if any does."""
        found = (self._texts.get((("about-field", owner, end), SX + use)) for owner in owners)
        return " ".join(next(filter(None, found), "").split())
