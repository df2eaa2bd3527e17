"""Removes equal statements from a map whose topics are merged (ISO/IEC 13250-2, clauses 6.3 to 6.7)."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from itertools import compress, pairwise
from operator import attrgetter
from typing import TypeVar

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.topicmaps.losses import in_words
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Occurrence,
    Reifiable,
    Scope,
    Topic,
    TopicMap,
    Variant,
)

_Item = TypeVar("_Item", bound=Reifiable)
_Survivors = dict[Reifiable, Reifiable]

_NAME_KEY = attrgetter("type", "value", "scope")
_VARIANT_KEY = attrgetter("value", "datatype", "scope")
_OCCURRENCE_KEY = attrgetter("type", "value", "datatype", "scope")
_ROLE_KEY = attrgetter("type", "player")


def remove_duplicates(topic_map: TopicMap) -> _Survivors:
    """Keeps the first of equal items. Returns, for each item removed, the one that stands for it."""
    survivors: _Survivors = {}
    for topic in topic_map.topics:
        if len(topic.occurrences) > 1:
            topic.occurrences = _distinct_occurrences(topic.occurrences, survivors)
        if len(topic.names) > 1:
            topic.names = _distinct_names(topic.names, survivors)
        for name in topic.names:
            if name.variants:
                name.variants = tuple(_distinct(name.variants, _VARIANT_KEY, survivors))
                _check_variants(topic, name)
    topic_map.associations = _distinct_associations(topic_map.associations, survivors)
    return survivors


def _distinct(items: Iterable[_Item], key: Callable[[_Item], Hashable], survivors: _Survivors) -> list[_Item]:
    firsts: dict[Hashable, _Item] = {}
    for item in items:
        first = firsts.setdefault(key(item), item)
        if first is not item:
            survivors[item] = first
    return list(firsts.values())


def _distinct_occurrences(occurrences: list[Occurrence], survivors: _Survivors) -> list[Occurrence]:
    kept = _distinct(occurrences, _OCCURRENCE_KEY, survivors)
    if len(kept) < len(occurrences):
        typed = {survivors.get(each, each) for each in occurrences if not each.is_untyped}
        for occurrence in kept:
            occurrence.is_untyped = occurrence not in typed
    return kept


def _distinct_names(names: list[Name], survivors: _Survivors) -> list[Name]:
    kept = _distinct(names, _NAME_KEY, survivors)
    if len(kept) < len(names):
        variants: defaultdict[Reifiable, list[Variant]] = defaultdict(list)
        for name in names:
            variants[survivors.get(name, name)] += name.variants
        for name in kept:
            name.variants = tuple(variants[name])
    return kept


def _distinct_associations(associations: list[Association], survivors: _Survivors) -> list[Association]:
    """A key is larger than its association, so only its hash is kept. Most maps have no hash twice."""
    hashes = array("q")
    for association in associations:
        key = _association_key(association)
        hashes.append(hash(key))
        if len(key[2]) < len(association.roles):
            association.roles = tuple(_distinct(association.roles, _ROLE_KEY, survivors))
    repeated = {one for one, following in pairwise(sorted(hashes)) if one == following}
    firsts: dict[Hashable, Association] = {}
    for association in compress(associations, map(repeated.__contains__, hashes)):
        first = firsts.setdefault(_association_key(association), association)
        if first is not association:
            survivors[association] = first
            _distinct(first.roles + association.roles, _ROLE_KEY, survivors)
    for removed, kept in survivors.items():  # A role may have given way to one that then gave way too.
        survivors[removed] = survivors.get(kept, kept)
    return [each for each in associations if each not in survivors]


def _association_key(association: Association) -> tuple[Topic, Scope, frozenset[Hashable]]:
    return association.type, association.scope, frozenset(map(_ROLE_KEY, association.roles))


def _check_variants(topic: Topic, name: Name) -> None:
    for variant in name.variants:
        if variant.scope == name.scope:
            raise SchemaxlateError(
                "variant-scope",
                f"The scope of {in_words(variant, topic)} adds nothing to the scope of its name.",
                "Give the variant a theme that the name does not have.",
                variant.place or name.place,
            )
