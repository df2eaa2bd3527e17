"""Brings an OSL schema into the hub, alone or with the map that it is for."""

from collections.abc import Sequence

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Source
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.engine.terms import Term
from schemaxlate.hub.maps import facts as map_facts
from schemaxlate.hub.maps.statements import MapStatements
from schemaxlate.hub.maps.terms import TopicTerms
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub, into_hub
from schemaxlate.languages.osl.facts import STATEMENTS, SchemaFacts
from schemaxlate.languages.osl.files import read_osl
from schemaxlate.languages.osl.model import Reference
from schemaxlate.languages.osl.programs import READING
from schemaxlate.languages.osl.usage import Usage
from schemaxlate.reporting.ledger import Description, Fact
from schemaxlate.topicmaps.model import Topic, TopicMap

_SCOPES = {"exact": "the scope", "subset": "a scope with at least", "superset": "a scope with at most"}


def read_osl_schema(
    schemas: Sequence[Source],
    topic_map: TopicMap | None,
    maps: Sequence[Source],
    run: Run,
    tmr: TopicMap | None = None,
) -> Hub:
    """`tmr` is a mapping that is not merged into the map."""
    source, *others = schemas
    if others:
        raise SchemaxlateError(
            "several-osl-schemas",
            "OSL schemas cannot be merged, since the order of their classes decides what they mean.",
            "Translate one at a time.",
            Place(others[0].name),
        )
    parsed = read_osl(source, run.loader)
    if not (parsed.topics or parsed.associations or topic_map):
        raise SchemaxlateError(
            "empty-schema",
            "This OSL schema has no topic class and no association class.",
            "Name a schema that has some.",
            Place(source.name),
        )
    if topic_map and run.options.get(SX + "target") in ("tmcl", "osl"):
        _keep_item_identifiers(topic_map, run)
    topic_map = topic_map or TopicMap(source.iri)
    terms = TopicTerms(run.loader, lambda topic: True)
    named = _Named(topic_map, terms, Place(source.name))
    schema = SchemaFacts(parsed, named.term)
    usage = Usage(topic_map, terms)
    types = {*named.topics.values(), *usage.types}
    said = map_facts.MapFacts(topic_map, terms, types)
    given = {**said.facts, **usage.facts, **schema.facts}
    if tmr:
        guidance = map_facts.MapFacts(tmr, TopicTerms(run.loader, lambda topic: True), ()).facts
        given |= {name: [*given.get(name, ()), *rows] for name, rows in guidance.items() if name != "origin"}
    facts = run.evaluate(READING, given)

    prefixes = prefixes_for(map(terms, types), topic_map.prefixes)
    relations = (*map_facts.STATEMENTS, *STATEMENTS, "disjoint-by-default")
    statements = _Statements(facts, relations, prefixes, terms.topic, said.places | schema.places)
    run.announce(facts, statements.spelled)
    names = [each.name for each in (source, *maps)]
    return into_hub(facts, statements, names, prefixes, run)


def _keep_item_identifiers(topic_map: TopicMap, run: Run) -> None:
    """A schema for this map must reach its topics. A subject identifier merges with an item identifier."""
    for topic in topic_map.topics:
        if not (topic.subject_identifiers or topic.subject_locators):
            topic.subject_identifiers.append(topic.identifier)
    run.notes.append(
        "A type with no subject identifier is known by its address in the map. If the map may move, give the"
        " same --base here and to `validate`."
    )


class _Named:
    """The topics that a schema refers to. One that the map lacks is made up."""

    def __init__(self, topic_map: TopicMap, terms: TopicTerms, place: Place) -> None:
        self.topics: dict[str, Topic] = {}
        self._map, self._terms, self._place = topic_map, terms, place

    def term(self, reference: Reference) -> str:
        iri = resolve(self._map.base, reference.href)
        if iri not in self.topics:
            found = self._map.by_subject_identifier.get(iri) or self._map.by_item_identifier.get(iri)
            if isinstance(found, Topic):
                self.topics[iri] = found
            elif reference.kind == "subjectIndicatorRef":
                self.topics[iri] = Topic(subject_identifiers=[iri], place=self._place)
            else:
                self.topics[iri] = Topic(item_identifiers=[iri], place=self._place)
        return self._terms(self.topics[iri])


class _Statements(MapStatements):
    def describe(self, fact: Fact) -> Description:
        relation, row = fact
        if relation not in STATEMENTS:
            return super().describe(fact)
        construct, phrase = self._phrases[relation]
        for column, term in enumerate(row):
            if words := self._plain(term):
                phrase = phrase.replace(f"{{{column}}}", words.replace("{", "{{").replace("}", "}}"))
        return self.in_words(construct, phrase, [0 if self._plain(term) else term for term in row])

    def _plain(self, term: Term) -> str:
        """The words for a keyword, an id or a scope."""
        if type(term) is Literal:
            return term.text
        if type(term) is not tuple:
            return ""
        _, match, entries = term
        if not entries:
            return "any scope" if match.text == "subset" else "the unconstrained scope"
        name = self._wording.term
        themes = (name(entry) if is_iri(entry) else f"one {name(entry[1])}" for entry in entries)
        return f"{_SCOPES[match.text]} {' and '.join(themes)}"
