"""What a map says of a schema's topics, as the facts of rules/hub/from-map."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import cache

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RTM, SX, TMCL, TMDM, XTM
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.maps.origin import RDF_ORIGIN, origin_of
from schemaxlate.reporting.ledger import Fact
from schemaxlate.topicmaps.languages import language_of
from schemaxlate.topicmaps.losses import in_words
from schemaxlate.topicmaps.model import Association, Reifiable, Scope, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy

TMR = "http://psi.ontopia.net/tm2rdf/#"

STATEMENTS = ("typing", "subtyping", "name", "occurrence", "binary", "identifier", "other-item")
"""The relations whose facts the ledger accounts for."""

_RECORDS = (RTM, SX + "spelled", SX + "holds")
_REMARKS = {TMCL + "comment", TMCL + "see-also"}
_DOCUMENTATION = {*_REMARKS, TMCL + "description"}
_GUIDANCE = {
    (TMR + "preferred-role", TMR + "association-type", TMR + "role-type"): "preferred-role",
    (TMR + "name-property", TMR + "property", TMR + "type"): "tmr-name-property",
}


class MapFacts:
    """`topics` are those of the schema. `constraints` are accounted for elsewhere, with what makes them."""

    def __init__(
        self,
        topic_map: TopicMap,
        terms: Callable[[Topic], str],
        topics: Collection[Topic],
        constraints: Collection[Topic] = (),
        origin: str | None = None,
    ) -> None:
        self.facts: dict[str, list[Row]] = defaultdict(list)
        self.places: dict[Fact, Place | None] = {}
        self._term = terms
        self._topics = topics
        self._constraints = constraints
        self._origin = origin or origin_of(topic_map)
        self.facts["origin"] = [(self._origin,)]
        self._taxonomy = Taxonomy(topic_map)
        self._is_remark = cache(_is_remark)
        self._scope = scope_lister(terms, self.facts["language-theme"])
        for topic in topic_map.topics:
            if topic in constraints:
                self._add_constraint(topic)
            elif topic in topics:
                self._add_topic(topic)
        for association in topic_map.associations:
            self._add_association(association)

    def _add(self, relation: str, item: Reifiable, *row: Term) -> None:
        self.facts[relation].append(row)
        self.places[relation, row] = item.place

    def _add_topic(self, topic: Topic) -> None:
        facts, term = self.facts, self._term
        subject = term(topic)
        kinds = map(term, self._taxonomy.types(topic))
        facts["typing"] += [(subject, kind) for kind in kinds if not _declares(kind)]
        for name in topic.names:
            self._add("name", name, subject, term(name.type), Literal(name.value), self._scope(name.scope))
            self._add_others(topic, "variant", name.variants)
        for occurrence in topic.occurrences:
            kind, scope = term(occurrence.type), self._scope(occurrence.scope)
            value = Literal(occurrence.value, occurrence.datatype)
            if kind.startswith(_RECORDS):
                facts["record"].append(
                    (subject, kind, value.text if value.datatype == ANY_URI else value, scope)
                )
            else:
                self._add("occurrence", occurrence, subject, kind, value, scope)
        self._add_others(
            topic, "reifier", (each for each in (*topic.names, *topic.occurrences) if each.reifier)
        )
        if not subject.startswith((TMDM, XTM)):
            identifiers = {*topic.subject_identifiers, *topic.subject_locators} - {subject}
            facts["identifier"] += [(subject, other) for other in identifiers]

    def _add_constraint(self, topic: Topic) -> None:
        said = edges((self._term(each.type), each) for each in topic.occurrences)
        self.facts["severity-of"] += [
            (self._term(topic), each.value) for each in said.get(SX + "severity", ())
        ]
        documenting = _DOCUMENTATION
        if forms := said.get(SX + "spelled"):
            self.facts["query-form"].append((self._term(topic), forms[-1].value))
            documenting = _REMARKS  # We wrote its description, which says no more than its query.
        self._add_others(topic, "documentation of a constraint", topic.names)
        for kind, occurrences in said.items():
            if kind in documenting or not kind.startswith((TMCL, SX)):
                self._add_others(topic, "documentation of a constraint", occurrences)

    def _add_association(self, association: Association) -> None:
        term = self._term
        players = [role.player for role in association.roles]
        if constraint := next(filter(self._constraints.__contains__, players), None):
            if self._is_remark(association.type):
                self._add_others(constraint, "documentation of a constraint", [association])
            return
        if not (all(map(self._topics.__contains__, players)) or is_tmr(association)):
            return
        kind = term(association.type)
        roles = sorted((term(role.type), term(role.player)) for role in association.roles)
        # From RDF, one role is what is left of a symmetric statement about oneself.
        if len(roles) > 2 or (len(roles) == 1 and self._origin != RDF_ORIGIN):
            self._add_others(players[0], "association", [association])
            return
        (role, player), (other_role, other) = roles[0], roles[-1]
        if relation := _GUIDANCE.get((kind, role, other_role)):
            self.facts[relation].append((player, other) if relation == "preferred-role" else (other, player))
        elif pair := self._taxonomy.subtyping.get(association):
            self._add("subtyping", association, *map(term, pair))
        elif association not in self._taxonomy.typing:
            self._add(
                "binary", association, kind, role, player, other_role, other, self._scope(association.scope)
            )
        self._add_others(
            players[0], "reifier", (each for each in (association, *association.roles) if each.reifier)
        )
        if association.scope and (
            association in self._taxonomy.subtyping or association in self._taxonomy.typing
        ):
            self._add_others(players[0], "scope", [association])

    def _add_others(self, topic: Topic, construct: str, items: Iterable[Reifiable]) -> None:
        for item in items:
            words = in_words(item, None if isinstance(item, Association) else topic)
            words = f"the {construct} of {words}" if construct in ("reifier", "scope") else words
            self._add("other-item", item, self._term(topic), Literal(construct), Literal(words))


def is_tmr(association: Association) -> bool:
    return any(iri.startswith(TMR) for iri in association.type.subject_identifiers)


def scope_lister(term: Callable[[Topic], str], languages: list[Row]) -> Callable[[Scope], Items]:
    """A function that lists the terms of a scope, and adds the scope's `language_facts` to `languages`."""

    @cache
    def listed(scope: Scope) -> Items:
        themes = Items(sorted(map(term, scope)))
        languages.extend(language_facts(scope, term))
        return themes

    return listed


def language_facts(themes: Iterable[Topic], term: Callable[[Topic], str]) -> list[Row]:
    """Each of the themes that is a language, with its tag."""
    return sorted(
        (term(theme), Literal(tag)) for theme in themes if (tag := language_of(theme.subject_identifiers))
    )


def _is_remark(association_type: Topic) -> bool:
    """Whether such an association only says something of a constraint, and is no part of it."""
    iris = association_type.subject_identifiers
    return TMCL + "belongs-to-schema" in iris or not any(iri.startswith((TMCL, TMDM, XTM)) for iri in iris)


def _declares(kind: str) -> bool:
    """Declarations are read with the constraints, in every dialect."""
    return kind.startswith(TMCL) and kind != TMCL + "schema"
