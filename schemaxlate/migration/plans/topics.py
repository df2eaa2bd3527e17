"""The term by which a plan knows each topic of a map, and the IRI that it gives it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from urllib.parse import unquote

from schemaxlate.common.graphs import edges
from schemaxlate.common.iris import document_of
from schemaxlate.common.namespaces import RDFS, TMCL, TMDM, XTM
from schemaxlate.common.terms import local_name
from schemaxlate.data.to_graph.resources import UNNAMED, predicates_of
from schemaxlate.hub.maps.terms import namespace_for
from schemaxlate.languages.ontopoly.vocabulary import KINDS, ON
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.rdf.iris import escape_illegal
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

_STANDARD = (TMCL, TMDM, XTM)
_DECLARATIONS = (*KINDS, *(kind.replace(ON, TMCL) for kind in KINDS))
_LONGEST_NAME = 60


def public_identifiers(topic: Topic) -> list[str]:
    """The address of a file on someone's disk identifies nothing to others."""
    return [iri for iri in topic.subject_identifiers if not iri.startswith("file:")]


def id_of(topic: Topic) -> str:
    """What its file calls a topic. A wildcard's comes last, and then the longer ones."""
    ids = [local_name(iri) for iri in topic.item_identifiers or topic.subject_identifiers]
    return min(ids, key=lambda name: (name.startswith(UNNAMED), is_opaque(name), name), default="")


def is_opaque(name: str) -> bool:
    """As an editor makes them up: `id1033`, or a UUID."""
    return bool(re.fullmatch(r"[A-Za-z]{0,5}[-_.]*\d[\d_.-]*|.*[0-9a-fA-F]{8}.*\d.*", name))


def words_in(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"['’]", "", unicodedata.normalize("NFKC", name)))


class Topics:
    """Another reading of some of the same files may be asked about too."""

    def __init__(self, topic_map: TopicMap, plan: Plan) -> None:
        self._map, self._plan = topic_map, plan
        self._namespace = namespace_for(plan.base)
        self.taxonomy = Taxonomy(topic_map)
        self._given: dict[str, Topic | None] = {}
        self._by_id = edges(
            (f"{file}#{local_name(iri)}", topic)
            for topic in topic_map.topics
            for iri in (*topic.item_identifiers, *topic.subject_identifiers)
            if iri.startswith("file:") or iri in topic.item_identifiers
            for file in ("", local_name(document_of(iri)))
        )

    def find(self, term: str) -> Topic | None:
        known = self._map
        found = known.by_subject_identifier.get(term) or known.by_subject_locator.get(term)
        return found or next(iter(self._by_id.get(term, ())), None)

    def term(self, topic: Topic) -> str:
        """One that the plan has, if it has one. An id that two files use goes with its file's name."""
        topic = self.own(topic)
        if topic in self._mentioned:
            return self._mentioned[topic]
        if identifiers := public_identifiers(topic) or self._own_locators(topic):
            return min(identifiers, key=self._preference)
        if not id_of(topic):
            return topic.identifier
        if {*self._by_id[term := "#" + id_of(topic)]} == {topic}:
            return term
        iris = topic.item_identifiers or topic.subject_identifiers
        return local_name(document_of(min(iri for iri in iris if iri.endswith(term[1:])))) + term

    def iri(self, topic: Topic) -> str | None:
        """None for a topic that stays a blank node, or is no type and goes by its subject locator."""
        return self._iris.get(self.own(topic))

    def iri_or_identifier(self, topic: Topic) -> str:
        return self.iri(topic) or topic.identifier

    def iri_of_identifier(self, identifier: str) -> str:
        known = self._map
        topic = known.by_subject_identifier.get(identifier) or known.by_item_identifier.get(identifier)
        topic = topic or known.by_subject_locator.get(identifier)
        return (isinstance(topic, Topic) and self._iris.get(topic)) or escape_illegal(identifier)

    @property
    def has_made_up_iris(self) -> bool:
        return any(
            iri.startswith(self._namespace) and not (public_identifiers(topic) or topic.subject_locators)
            for topic, iri in self._iris.items()
        )

    def with_iri(self, iri: object) -> Topic | None:
        return self._by_iri.get(iri)

    def free_iri(self, end: str, topic: Topic | None) -> str:
        """One under the base that no other topic has, and that this has not given before."""
        stem = iri = self._namespace + escape_illegal(end)
        number = 1
        while self._by_iri.get(iri, topic) is not topic or self._given.setdefault(iri, topic) is not topic:
            number += 1
            iri = f"{stem}{number}"
        return iri

    def iri_of_term(self, term: str) -> str:
        topic = self.find(term)
        return (topic and self.iri(topic)) or iri_without_map(term, self._plan)

    def own(self, topic: Topic) -> Topic:
        known, iri = self._map, topic.identifier
        if topic.subject_locators and not topic.subject_identifiers:
            return known.by_subject_locator[iri]
        found = known.by_subject_identifier.get(iri) or known.by_item_identifier.get(iri)
        return found if isinstance(found, Topic) else topic

    @cached_property
    def types(self) -> set[Topic]:
        """Those that are used as a type of anything, or are declared to be one."""
        taxonomy = self.taxonomy
        declarations = taxonomy.known_as(_DECLARATIONS)
        found = predicates_of(self._map) | {each for pair in taxonomy.subtyping.values() for each in pair}
        for topic, kind in taxonomy.typings():
            found.update([kind, topic] if kind in declarations else [kind])
        return found

    @cached_property
    def _mentioned(self) -> dict[Topic, str]:
        return {topic: term for _, term in self._plan.terms() if (topic := self.find(term))}

    @cached_property
    def _by_iri(self) -> dict[object, Topic]:
        return {iri: topic for topic, iri in self._iris.items()}

    @cached_property
    def _iris(self) -> dict[Topic, str]:
        renamed = {topic: iri for term, iri in self._plan.renamed.items() if (topic := self.find(term))}
        iris = {topic: TOPIC_NAME if iri == RDFS + "label" else iri for topic, iri in renamed.items()}
        unidentified = []
        for topic in self._map.topics:
            identifiers = public_identifiers(topic)
            if topic in iris or (topic.subject_locators and not identifiers and topic not in self.types):
                continue
            if identifiers := identifiers or self._own_locators(topic):
                iris[topic] = escape_illegal(min(identifiers, key=self._preference))
            elif topic in self.types or not id_of(topic).startswith(UNNAMED) or self._has_name(topic):
                unidentified.append(topic)
        return iris | self._made_up(unidentified, iris)

    def _own_locators(self, topic: Topic) -> list[str]:
        """Those that are not the subject identifier of another topic."""
        return [each for each in topic.subject_locators if self.find(each) is topic]

    def _has_name(self, topic: Topic) -> bool:
        return "{name}" in self._plan.pattern and bool(topic.names)

    def _preference(self, iri: str) -> tuple[bool, int, bool, str]:
        prefer = self._plan.prefer
        rank = next((rank for rank, start in enumerate(prefer) if iri.startswith(start)), len(prefer))
        return not iri.startswith(_STANDARD), rank, iri.startswith(ON), iri

    def _made_up(self, topics: Iterable[Topic], given: dict[Topic, str]) -> dict[Topic, str]:
        """Topics that the pattern cannot tell apart get their ids too, so no IRI depends on their order."""
        wanted = {topic: self._namespace + escape_illegal(self._by_pattern(topic)) for topic in topics}
        numbers = Counter(wanted.values())
        known = self._map
        holders = {**known.by_item_identifier, **known.by_subject_locator, **known.by_subject_identifier}
        holders |= {iri: topic for topic, iri in given.items()}
        made = {}
        for topic in sorted(wanted, key=lambda topic: (topic not in self.types, topic.identifier)):
            iri = stem = wanted[topic]
            is_contested = numbers[iri] > 1 or holders.get(iri, topic) is not topic
            if is_contested and not iri.endswith(own := _plain_id(topic)):
                iri = stem = f"{iri}-{own}"
            number = 1
            while holders.setdefault(iri, topic) is not topic:
                number += 1
                iri = f"{stem}-{number}"
            made[topic] = iri
        return made

    def _by_pattern(self, topic: Topic) -> str:
        """A schema in a file of its own must reach the same IRI for a type, so that goes by its id."""
        if topic in self.types:
            return _plain_id(topic)
        parts = {
            "id": _plain_id(topic),
            "name": _plain_name(topic),
            "type": min(map(_plain_name, topic.types), default="topic").lower(),
        }
        return re.sub(r"\{(\w+)\}", lambda match: parts[match[1]], self._plan.pattern)


def iri_without_map(term: str, plan: Plan) -> str:
    """What a term is in RDF, where the map is not at hand."""
    is_id = ":" not in term.partition("#")[0]
    return plan.renamed.get(term) or (namespace_for(plan.base) + term.partition("#")[2] if is_id else term)


def _plain_id(topic: Topic) -> str:
    return escape_illegal(re.sub(r"^\$_*", "topic-", unquote(id_of(topic))).replace("%", "%25"))


def _plain_name(topic: Topic) -> str:
    name = "_".join(words_in(topic.plainest_name or ""))[:_LONGEST_NAME]
    return name or _plain_id(topic) or local_name(topic.identifier)
