"""Whether the types and scopes of a map fit the patterns of a schema."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

from schemaxlate.common.graphs import edges
from schemaxlate.languages.osl.model import (
    ANY,
    OccurrenceConstraint,
    PlayingConstraint,
    Reference,
    RoleConstraint,
    Schema,
    ScopePattern,
    TypePattern,
)
from schemaxlate.topicmaps.model import Scope, Topic
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.validation.osl.patterns import PatternIndex, positions, referred_to

_Typed = TypeVar("_Typed", OccurrenceConstraint, PlayingConstraint, RoleConstraint)


class Matcher:
    def __init__(self, schema: Schema, taxonomy: Taxonomy) -> None:
        self.taxonomy = taxonomy
        patterns = list(dict.fromkeys(_type_patterns(schema)))
        self._positions = {pattern: position for position, pattern in enumerate(patterns)}
        self._index = PatternIndex(patterns, taxonomy)
        self._naming = sum(
            1 << at for each, at in self._positions.items() if each.reference not in (None, ANY)
        )
        self.references = [each.reference for each in patterns if each.reference and each.reference != ANY]
        """To each type that the schema names."""

    def knows(self, type_: Topic) -> bool:
        """Whether the schema names the type, or a supertype."""
        return bool(self._index.matching([type_]) & self._naming)

    def fits_types(self, patterns: Iterable[TypePattern], types: Sequence[Topic]) -> bool:
        """Whether something with these types matches any of the patterns."""
        matching = self._index.matching(types)
        return any(matching >> self._positions[pattern] & 1 for pattern in patterns)

    def fits_type(self, pattern: TypePattern, type_: Topic) -> bool:
        return self.fits_types([pattern], [type_])

    def by_type(self, constraints: Iterable[_Typed]) -> Callable[[Topic], list[_Typed]]:
        """Finds, in their order, the constraints whose pattern a type matches, without trying them all."""
        filed = edges((self._positions[each.type], (order, each)) for order, each in enumerate(constraints))
        patterns = sum(1 << position for position in filed)

        def matching(type_: Topic) -> list[_Typed]:
            found = (filed[position] for position in positions(self._index.matching([type_]) & patterns))
            return [constraint for _, constraint in sorted(chain.from_iterable(found))]

        return matching

    def fits_scope(self, pattern: ScopePattern, scope: Scope) -> bool:
        """Ontopia compares numbers, so an entry admits one theme even if it is an `instanceOf`."""
        entries, themes = len(pattern.entries), len(scope)
        pairs = sum(self._fits_theme(entry, theme) for entry in pattern.entries for theme in scope)
        if pattern.match == "subset":
            return pairs == entries <= themes
        if pattern.match == "superset":
            return pairs == themes <= entries
        return pairs == entries == themes

    def is_subtype(self, type_: Topic, supertype: Reference | None) -> bool:
        """In one step or more. `supertype` is that of a topic class."""
        supertypes = self.taxonomy.supertypes.get(type_)
        return supertypes is not None and self.fits_types([TypePattern(supertype)], supertypes)

    def _fits_theme(self, entry: Reference | TypePattern, theme: Topic) -> bool:
        if isinstance(entry, TypePattern):
            return self.fits_types([entry], self.taxonomy.types(theme))
        return entry == ANY or theme in referred_to(entry, self.taxonomy.map)


def _type_patterns(schema: Schema) -> Iterator[TypePattern]:
    """All that a `Matcher` may be asked about."""
    scopes: list[ScopePattern | None] = []
    for topic_class in schema.topics:
        yield from (topic_class.type, TypePattern(topic_class.type.reference), *topic_class.other_classes)
    for group in (*schema.rulesets, *schema.topics):
        for name in group.names:
            scopes += [name.scope, *(variant.scope for variant in name.variants)]
        for occurrence in group.occurrences:
            yield occurrence.type
            scopes.append(occurrence.scope)
        for playing in group.playing:
            yield from (playing.type, *playing.association_types)
    for association_class in schema.associations:
        yield association_class.type
        scopes.append(association_class.scope)
        for role in association_class.roles:
            yield from (role.type, *role.players)
    for scope in filter(None, scopes):
        yield from (entry for entry in scope.entries if isinstance(entry, TypePattern))
