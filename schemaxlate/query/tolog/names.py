"""Finds the topic or resource that a query names."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.graphs import edges
from schemaxlate.common.iris import resolve
from schemaxlate.common.namespaces import OWL, RDFS
from schemaxlate.common.terms import is_iri, local_name
from schemaxlate.query.tolog.errors import suggestion
from schemaxlate.query.tolog.relations import Facts
from schemaxlate.query.tolog.syntax import Namespace, Reference
from schemaxlate.topicmaps.model import Topic
from schemaxlate.topicmaps.taxonomy import SUBTYPING, TYPING
from schemaxlate.topicmaps.vocabulary import SUBJECT

# What one family, or one version of Topic Maps, calls by the first name, the data may have by the second.
_SYNONYMS = {older: newer for newer, older in SUBTYPING + TYPING} | {
    OWL + "Thing": SUBJECT,
    RDFS + "Resource": SUBJECT,
}


class Names:
    def __init__(self, facts: Facts, namespaces: Mapping[str, Namespace]) -> None:
        self._facts = facts
        self._models = facts.models
        self._map = facts.models.topic_map
        self._prefixes = {namespace: prefix for prefix, namespace in namespaces.items()}

    def topic(self, reference: Reference) -> str:
        if (found := self.find(reference)) is None:
            raise SchemaxlateError(
                "tolog-unknown-topic",
                f"The data has no topic or resource {self.described(reference)}.",
                self.nearest(reference, "To ask whether there is one, use subject-identifier."),
                reference.place,
            )
        return found

    def find(self, reference: Reference) -> str | None:
        kind, text, known = reference.kind, reference.text, self._map
        if kind == "indicator":
            return self._indicated(text) or (self._indicated(_SYNONYMS[text]) if text in _SYNONYMS else None)
        topic: object = None
        if kind == "address":
            topic = known.by_subject_locator.get(text)
        elif kind != "module":
            topic = known.by_item_identifier.get(resolve(known.base, f"#{text}" if kind == "name" else text))
        if kind == "name" and topic is None and len(holders := set(self._ids.get(text, ()))) == 1:
            topic = holders.pop()
        return self._models.value_of(topic) if isinstance(topic, Topic) else None

    def _indicated(self, iri: str) -> str | None:
        is_known = iri in self._map.by_subject_identifier or iri in self._models.nodes or iri in self._implied
        return self._models.subject(iri) if is_known else None

    @cached_property
    def _ids(self) -> dict[str, list[Topic]]:
        """Those of every file of the map."""
        items = self._map.by_item_identifier.items()
        return edges(
            (iri.partition("#")[2], item) for iri, item in items if "#" in iri and type(item) is Topic
        )

    @cached_property
    def _implied(self) -> set[str]:
        """What the data would name if it were in the other family."""
        facts = self._facts
        terms = {term for triple in facts["rdf"] for term in triple[1:] if type(term) is str}
        terms |= {role.type for each in facts.stated.associations for role in each.roles}
        return set(
            filter(is_iri, terms.union(facts.by_type, (str(name.type) for name in facts.stated.names)))
        )

    def described(self, reference: Reference) -> str:
        is_abbreviated = reference.text not in reference.written
        return f"{reference.written} ({reference.text})" if is_abbreviated else reference.written

    def nearest(self, reference: Reference, otherwise: str, others: Iterable[str] = ()) -> str:
        """Compares the ends of the names, since any two in one namespace are much alike."""
        spellings = edges([*((name, name) for name in others), *self._spellings()])
        wanted = local_name(reference.text)

        def spell(end: str) -> str:
            choices = sorted(spellings[end])
            if reference.written in choices and len(choices) > 1:
                choices.remove(reference.written)
            return " or ".join(dict.fromkeys(choices[:3]))

        return suggestion(wanted, spellings, otherwise, spell)

    def _spellings(self) -> Iterator[tuple[str, str]]:
        for id, topics in self._ids.items():
            if len(set(topics)) == 1:
                yield id, id
            else:
                iris = (iri for topic in topics for iri in topic.item_identifiers if iri.endswith(f"#{id}"))
                yield from ((id, f's"{iri}"') for iri in iris)
        yield from ((local_name(iri), f'a"{iri}"') for iri in self._map.by_subject_locator)
        for iri in {*self._map.by_subject_identifier, *self._models.nodes}:
            yield local_name(iri), self._abbreviated(iri)

    def spelled(self, value: str) -> str:
        """As this query could name it."""
        topic = self._models.topics.get(value)
        ids = (iri.partition("#")[2] for iri in (topic.item_identifiers if topic else ()))
        return min((id for id in ids if self._ids.get(id) == [topic]), default=self._abbreviated(value))

    def _abbreviated(self, iri: str) -> str:
        end = local_name(iri)
        prefix = self._prefixes.get(Namespace("indicator", iri.removesuffix(end)))
        return f"{prefix}:{end}" if prefix else f'i"{iri}"'
