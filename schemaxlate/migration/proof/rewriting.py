"""Compares the source with what the plan has made of it, before any rule converts that."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF, RDFS
from schemaxlate.common.terms import Triple, is_iri
from schemaxlate.languages.ontopoly.vocabulary import ON
from schemaxlate.migration.plans.maps import Trace
from schemaxlate.migration.plans.topics import Topics, public_identifiers
from schemaxlate.rdf.iris import escape_illegal, iris_in
from schemaxlate.reporting.records import Difference
from schemaxlate.reporting.wording import capitalised
from schemaxlate.topicmaps.losses import in_words, label
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Topic, TopicMap, Variant

JOINED = _TYPES_JOINED, _STATEMENTS_JOINED = "Two types became one", "Two statements became one"
"""A fault may vanish with these, such as that of too many values."""

_FAULT = "The plan does not ask for that.", "Please report it, with this statement."
_ONE_TYPE = "They have one IRI, so their instances can no longer be told apart.", "Give each its own IRI."
_ONE_THING = (
    "They have one IRI, and a new IRI is no reason for two things to become one.",
    "Give each its own IRI. If they are one thing, say so in the source.",
)
_ONE_STATEMENT = (
    "As the plan has them, they do not differ.",
    "Keep their types, themes or values apart in it.",
)
_RENAMED = "A topic that is renamed has no identifier but its new IRI.", "Make one of them its IRI instead."
_LOCATOR = (
    "In RDF a class or a property is no information resource, so its IRI is taken for a subject identifier.",
    "Give the type a subject identifier.",
)

Counterpart = Callable[[Topic], Topic | None]
Statement = Name | Variant | Occurrence | Association


def statements_of(topic_map: TopicMap) -> Iterator[tuple[Statement, Topic | None]]:
    """Each with the topic that has it."""
    for topic in topic_map.topics:
        variants = (variant for name in topic.names for variant in name.variants)
        said: list[Statement] = [*topic.names, *variants, *topic.occurrences]
        yield from ((each, topic) for each in said)
    yield from ((each, None) for each in topic_map.associations)


def difference(status: str, cause: str, about: Topic, text: str, why: tuple[str, str]) -> Difference:
    return Difference(status, cause, about.identifier, capitalised(text), *why)


def about(item: Statement, owner: Topic | None) -> Topic:
    found = item.type if isinstance(item, Association) else owner
    assert found
    return found


class Rewriting:
    """`find` gives the topic of the `result` that a handle of the trace has become."""

    def __init__(
        self, source: TopicMap, result: TopicMap, trace: Trace, find: Callable[[Topic], Topic], topics: Topics
    ) -> None:
        self._source, self._result, self._trace = source, result, trace
        self._find, self._topics = find, topics
        self._counterparts = {topic: find(handle) for topic, handle in trace.topics.items()}

    def differences(self) -> Iterator[Difference]:
        yield from self._of_merged_topics()
        for topic in self._source.topics:
            if topic in self._counterparts:
                yield from self._of_identifiers(topic, self._counterparts[topic])
            elif topic not in self._trace.noted:
                yield difference("unexplained", "It was left out", topic, in_words(topic), _FAULT)
        yield from self._of_typings()
        yield from self._of_statements()

    def _of_merged_topics(self) -> Iterator[Difference]:
        for first, *others in edges((new, old) for old, new in self._counterparts.items()).values():
            if others:
                group = sorted([first, *others], key=lambda topic: topic.identifier)
                are_types = all(self._topics.own(each) in self._topics.types for each in group)
                yield _merger(are_types, group[0].identifier, map(label, group))

    def _of_identifiers(self, topic: Topic, counterpart: Topic) -> Iterator[Difference]:
        kept = {*counterpart.subject_identifiers}
        public = [iri for iri in public_identifiers(topic) if not iri.startswith(ON)]
        term = self._topics.term(topic)
        for iri in public:
            if escape_illegal(iri) not in kept and iri != term:
                text = f"the subject identifier {iri} of {label(topic)}"
                is_renamed = kept.isdisjoint(map(escape_illegal, public))
                status, why = ("lost", _RENAMED) if is_renamed else ("unexplained", _FAULT)
                yield difference(status, "subject identifier", topic, text, why)
        for iri in {*map(escape_illegal, topic.subject_locators)} - {*counterpart.subject_locators}:
            status, why = ("approximated", _LOCATOR) if iri in kept else ("unexplained", _FAULT)
            yield difference(
                status, "subject locator", topic, f"the subject locator {iri} of {label(topic)}", why
            )

    def _of_typings(self) -> Iterator[Difference]:
        for topic, counterpart in self._counterparts.items():
            for kind in topic.types:
                if self._counterparts.get(kind) not in counterpart.types and kind not in self._trace.noted:
                    text = f"the type {label(kind)} of {label(topic)}"
                    yield difference("unexplained", "It was left out", topic, text, _FAULT)

    def _of_statements(self) -> Iterator[Difference]:
        """What no change tells of must be there as it was. What one does must be there as it was made."""
        trace, counterpart = self._trace, self._counterparts.get
        there = {_key(item, owner, self._find): (item, owner) for item, owner in statements_of(self._result)}
        origins: dict[Hashable, tuple[Reifiable, str]] = {}
        for item, owner in statements_of(self._source):
            subject, words = about(item, owner), in_words(item, owner)
            made = {
                _key(each, owner and counterpart(owner), self._find) for each in trace.copies.get(item, ())
            }
            # A variant has the themes of its name, which may have changed.
            is_noted = item in trace.noted or (isinstance(item, Variant) and made)
            wanted = made if is_noted else {_key(item, owner, counterpart)}
            if not wanted <= there.keys() and not self._is_plain_typing(item):
                yield difference("unexplained", "It was changed or left out", subject, words, _FAULT)
            twins = {origins[key][1] for key in made if origins.setdefault(key, (item, words))[0] is not item}
            if twins and (item in trace.noted or not isinstance(item, Variant)):
                text = " and ".join(sorted([words, min(twins)]))
                yield difference("approximated", _STATEMENTS_JOINED, subject, text, _ONE_STATEMENT)
        added = {*trace.added}
        for key in there.keys() - origins.keys():
            if (item := there[key][0]) not in added:
                owner = there[key][1]
                yield difference(
                    "unexplained", "It was added", about(item, owner), in_words(item, owner), _FAULT
                )

    def _is_plain_typing(self, item: Statement) -> bool:
        """A typing whose reifier is left out is an association no longer."""
        if not (isinstance(item, Association) and item in self._topics.taxonomy.typing):
            return False
        topic, kind = map(self._counterparts.get, self._topics.taxonomy.typing[item])
        return topic is not None and kind in topic.types


def _key(item: Reifiable, owner: Topic | None, topic: Counterpart) -> Hashable:
    assert isinstance(item, Statement)
    said: Hashable
    match item:
        case Association():
            said = topic(item.type), frozenset((topic(role.type), topic(role.player)) for role in item.roles)
        case Name():
            said = topic(item.type), item.value
        case Occurrence():
            said = topic(item.type), item.value, item.datatype
        case Variant():
            said = item.value, item.datatype
    return type(item).__name__, owner and topic(owner), said, frozenset(map(topic, item.scope))


def merged_resources(triples: list[Triple], renamed: Mapping[str, str]) -> Iterator[Difference]:
    """Those of a graph to which a plan gives one IRI."""
    hierarchy = (RDFS + "subClassOf", RDFS + "subPropertyOf")
    types = {p for _, p, _ in triples} | {o for _, p, o in triples if p == RDF + "type"}
    types |= {each for s, p, o in triples if p in hierarchy for each in (s, o)}
    for group in edges(
        (renamed.get(iri, iri), iri) for iri in sorted(filter(is_iri, iris_in(triples)))
    ).values():
        if len(group) > 1:
            yield _merger(types.issuperset(group), group[0], group)


def _merger(are_types: bool, subject: str, names: Iterable[str]) -> Difference:
    text = " and ".join(names)
    if are_types:
        return Difference("approximated", _TYPES_JOINED, subject, text, *_ONE_TYPE)
    return Difference("unexplained", "Two things became one", subject, text, *_ONE_THING)
