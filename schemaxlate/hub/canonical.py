"""Says the hub's constraints in one way, where the normal form keeps the source's way for the writers."""

from collections.abc import Collection, Iterator

from schemaxlate.common.abbreviation import Namespaces
from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import is_iri
from schemaxlate.engine.terms import UNBOUNDED, Items, Row, parts
from schemaxlate.hub.disjointness import regrouped
from schemaxlate.hub.expressions import EVERYTHING, inverted
from schemaxlate.hub.language import Facts


def canonical(facts: Facts) -> dict[str, Collection[Row]]:
    """Each axiom's form moves to the spelling, bounds are merged, and disjoint types are grouped anew."""
    by_query = [row for row in facts["residue"] if row[1] == SX + "disjoint"]
    residue = set(facts["residue"]).difference(by_query)
    disjoint = [*facts["disjoint"], *((axiom[1],) for axiom, _ in by_query)]
    return {
        **facts,
        **{name: list(_tightest(facts[name])) for name in ("has-name", "has-occurrence", "plays-role")},
        "ako": [row for row in facts["ako"] if row[1] != EVERYTHING],
        "disjoint": [(types,) for types in regrouped(facts["topic-type"], facts["ako"], disjoint)],
        "residue": {(axiom,) for axiom, _ in residue},
        "spelled": [*facts["spelled"], *residue],
        "subproperty": list(_closed(facts["subproperty"])),
        "same-as": {tuple(sorted(row)) for row in facts["same-as"]},
        "prefix": _used_prefixes(facts),
    }


def iris_in(facts: Facts) -> set[str]:
    return {part for rows in facts.values() for row in rows for part in parts(Items(row)) if is_iri(part)}


def _used_prefixes(facts: Facts) -> list[Row]:
    namespaces = Namespaces(namespace for _, namespace in facts["prefix"])
    used = {namespace for iri in iris_in({**facts, "prefix": ()}) for namespace in namespaces.of(iri)}
    return [row for row in facts["prefix"] if row[1] in used]


def _tightest(rows: Collection[Row]) -> Iterator[Row]:
    for counted, bounds in edges((row[:-2], row[-2:]) for row in rows).items():
        least, most = max(least for least, _ in bounds), min(most for _, most in bounds)
        yield from (
            [(*counted, least, most)]
            if least <= most
            else [(*counted, least, UNBOUNDED), (*counted, 0, most)]
        )


def _closed(subproperties: Collection[Row]) -> Iterator[Row]:
    """Each named property with all that it is under. What holds of the inverses follows from that."""
    above = edges([*subproperties, *((inverted(lower), inverted(upper)) for lower, upper in subproperties)])
    for lower in above:
        if type(lower) is str:
            yield from ((lower, upper) for upper in reachable([lower], above)[1:])
