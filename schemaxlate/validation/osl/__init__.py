"""Checks a topic map against an OSL schema. docs/reference/osl.md says where Ontopia differs."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from schemaxlate.common.namespaces import TMCL
from schemaxlate.languages.osl.model import Schema
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.model import Association, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.validation.deprecation import Deprecation, deprecations
from schemaxlate.validation.origins import Origins
from schemaxlate.validation.osl.associations import AssociationChecker
from schemaxlate.validation.osl.categories import Categories
from schemaxlate.validation.osl.characteristics import Playing
from schemaxlate.validation.osl.faults import Fault
from schemaxlate.validation.osl.findings import Findings
from schemaxlate.validation.osl.matching import Matcher
from schemaxlate.validation.osl.topics import TopicChecker
from schemaxlate.validation.osl.words import Words
from schemaxlate.validation.tallying import tally

__all__ = ["check"]


def check(
    schema: Schema, topic_map: TopicMap, origins: Origins | None = None
) -> tuple[list[Finding], list[TypeTally]]:
    """The findings in the order of the map, and the tallies by type. With no `origins`, all is data.

    A topic is tallied under its direct types if it has a class or an error.
    """
    taxonomy = Taxonomy(topic_map, scoped_typings=False)
    matcher, words = Matcher(schema, taxonomy), Words(taxonomy)
    topic_checker = TopicChecker(schema, matcher, words)
    association_checker = AssociationChecker(schema, matcher, words)
    associations = [each for each in topic_map.associations if each not in taxonomy.typing]
    roles = _roles_by_player(associations)

    # Subtyping that the map lacks would leave data unchecked, so it is an error wherever it belongs.
    faults: list[tuple[Fault, bool, Sequence[Topic]]] = [
        (fault, False, ()) for fault in topic_checker.check_superclasses()
    ]
    for topic in topic_map.topics:
        is_schemas_own = origins is not None and not _is_data(topic, origins)
        faults += ((fault, is_schemas_own, ()) for fault in topic_checker.check(topic, roles.get(topic, ())))
    for association in associations:
        is_schemas_own = origins is not None and not _ties_data(association, origins)
        for fault in association_checker.check(association):
            players = [role.player for role in association.roles]
            about = replace(fault, terms=[association.type], statement=association)
            faults.append((about, is_schemas_own, players))

    at_fault = {fault.topic for fault, is_schemas_own, _ in faults if not is_schemas_own}
    faults += ((_deprecated(each), False, ()) for each in deprecations(taxonomy, origins, words.label))
    checked = {
        topic: taxonomy.types(topic)
        for topic in topic_map.topics
        if topic in at_fault or topic_checker.has_class(topic)
    }
    tallies = tally((types, topic not in at_fault, topic in at_fault) for topic, types in checked.items())
    findings = Findings(Categories(matcher, words), checked)
    return [findings.of(*each) for each in faults], tallies


def _deprecated(deprecation: Deprecation) -> Fault:
    topic, statement = deprecation.first_use
    return Fault(
        code="deprecated-term",
        topic=topic,
        place=statement.place if statement else None,
        message=deprecation.message,
        requirement=deprecation.requirement,
        constraint=deprecation.type.place,
        remedy=deprecation.remedy,
        terms=[deprecation.type],
        about=[deprecation.type],
        category="deprecated",
    )


def _is_data(topic: Topic, origins: Origins) -> bool:
    """Whether the data answers for the topic. To use a declared type is not to speak of it."""
    is_declared = any(iri.startswith(TMCL) for kind in topic.types for iri in kind.subject_identifiers)
    return topic in (origins.described if is_declared else origins.mentioned)


def _ties_data(association: Association, origins: Origins) -> bool:
    players = (role.player for role in association.roles)
    return association in origins.statements or any(_is_data(player, origins) for player in players)


def _roles_by_player(associations: list[Association]) -> dict[Topic, list[Playing]]:
    roles: dict[Topic, list[Playing]] = defaultdict(list)
    for association in associations:
        for role in association.roles:
            roles[role.player].append(
                Playing(role.type, association, role.player, place=role.place or association.place)
            )
    return roles
