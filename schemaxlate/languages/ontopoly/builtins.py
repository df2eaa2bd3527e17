"""The built-ins of rules/ontopoly/writing."""

from collections.abc import Callable, Iterable
from functools import cache

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.hub.lineage import Lineage


def either_label(labels: Iterable[Row]) -> Callable[[Items], list[Literal]]:
    texts = {term: label.text for term, label in labels}
    return lambda types: [Literal(" or ".join(sorted(texts[each] for each in types)))]


def field_holder(subtyping: Iterable[Row], offered: Iterable[Row]) -> Callable[[str, Term], set[Term]]:
    """The one type from which a type gets a field: the topmost owner, or a new supertype of all those
    topmost owners that are linked by common subtypes."""
    lineage, above = Lineage(subtyping), edges(subtyping)
    # Only a type with several supertypes can link two owners.
    linking = reachable((kind for kind, uppers in above.items() if uppers[1:]), above)
    below = edges((upper, lower) for lower in linking for upper in above.get(lower, ()))
    owners_of = edges((what, owner) for owner, what in offered)
    tops_of = {what: frozenset(lineage.last(owners)) for what, owners in owners_of.items()}

    @cache
    def holders(tops: frozenset[str]) -> dict[str, Term]:
        heirs = set(reachable(tops, below)) if len(tops) > 1 else tops
        links = {
            heir: [each for each in (*above.get(heir, ()), *below.get(heir, ())) if each in heirs]
            for heir in heirs
        }
        found: dict[str, Term] = {}
        for family in components(links):
            linked = sorted(tops.intersection(family))
            found |= dict.fromkeys(linked, ("or", Items(linked)) if linked[1:] else linked[0])
        return found

    def holder(kind: str, what: Term) -> set[Term]:
        tops = tops_of.get(what, frozenset())
        return {holders(tops)[top] for top in lineage[kind].among(tops)}

    return holder
