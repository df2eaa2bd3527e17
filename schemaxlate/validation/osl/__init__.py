"""Checks a topic map against an OSL schema. docs/osl.md says where the verdict departs from Ontopia's."""

from collections import defaultdict

from schemaxlate.languages.osl.model import Schema
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.model import Association, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.validation.osl.associations import AssociationChecker
from schemaxlate.validation.osl.characteristics import Playing
from schemaxlate.validation.osl.matching import Matcher
from schemaxlate.validation.osl.topics import TopicChecker
from schemaxlate.validation.osl.words import Words
from schemaxlate.validation.tallying import tally

__all__ = ["check"]


def check(schema: Schema, topic_map: TopicMap) -> tuple[list[Finding], list[TypeTally]]:
    """The findings, all of them errors, in the order of the map, and the tallies by type.

    A topic is tallied under its direct types if it has a class or a finding.
    """
    taxonomy = Taxonomy(topic_map, scoped_typings=False)
    matcher, words = Matcher(schema, taxonomy), Words(taxonomy)
    topic_checker = TopicChecker(schema, matcher, words)
    association_checker = AssociationChecker(schema, matcher, words)
    associations = [each for each in topic_map.associations if each not in taxonomy.typing]
    roles = _roles_by_player(associations)

    faults = list(topic_checker.check_superclasses())
    for topic in topic_map.topics:
        faults += topic_checker.check(topic, roles.get(topic, ()))
    for association in associations:
        faults += association_checker.check(association)

    at_fault = {fault.topic for fault in faults}
    checked = (topic for topic in topic_map.topics if topic in at_fault or topic_checker.has_class(topic))
    tallies = tally((taxonomy.types(topic), topic not in at_fault, topic in at_fault) for topic in checked)
    return [fault.finding() for fault in faults], tallies


def _roles_by_player(associations: list[Association]) -> dict[Topic, list[Playing]]:
    roles: dict[Topic, list[Playing]] = defaultdict(list)
    for association in associations:
        for role in association.roles:
            roles[role.player].append(
                Playing(role.type, association.type, place=role.place or association.place)
            )
    return roles
