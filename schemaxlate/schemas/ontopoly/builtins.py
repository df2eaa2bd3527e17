"""The built-ins of rules/hub-to-ontopoly."""

from collections.abc import Callable, Iterable
from functools import cache

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.common.terms import Literal
from schemaxlate.engine.terms import Items, Row, Term


def language_rank(tag: str, wanted: str) -> int:
    """The language asked for is best, then a kindred one, then none, then English."""
    tag, wanted = tag.lower(), wanted.lower()
    language = tag.partition("-")[0]
    return [tag == wanted, language == wanted.partition("-")[0], not tag, language == "en", True].index(True)


def either_label(labels: Iterable[Row]) -> Callable[[Items], list[Literal]]:
    texts = {term: label.text for term, label in labels}
    return lambda types: [Literal(" or ".join(sorted(texts[each] for each in types)))]


def field_holder(subtyping: Iterable[Row], offered: Iterable[Row]) -> Callable[[str, Term], list[Term]]:
    """The one type from which an owner gets a field: the topmost owner, or a new supertype of all those
    topmost owners that are linked by common subtypes."""
    above, below = edges(subtyping), edges((upper, lower) for lower, upper in subtyping)
    owners_of = {what: frozenset(owners) for what, owners in edges((w, o) for o, w in offered).items()}

    @cache
    def holders(owners: frozenset[str]) -> dict[str, Term]:
        if len(owners) == 1:
            return {owner: owner for owner in owners}
        heirs = set(reachable(owners, below))
        links = {
            heir: [each for each in (*above.get(heir, ()), *below.get(heir, ())) if each in heirs]
            for heir in heirs
        }
        found: dict[str, Term] = {}
        for family in components(links):
            tops = sorted(each for each in family if heirs.isdisjoint(above.get(each, ())))
            holder = ("or", Items(tops)) if tops[1:] else tops[0]
            found |= dict.fromkeys(owners.intersection(family), holder)
        return found

    return lambda owner, what: [holders(owners_of[what])[owner]]
