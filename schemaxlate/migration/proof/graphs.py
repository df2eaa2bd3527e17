"""The differences between a graph and the one that its topic map gives back."""

from collections.abc import Hashable, Iterator, Sequence

from schemaxlate.common.graphs import components, edges
from schemaxlate.common.namespaces import OWL, RDF, RDFS
from schemaxlate.common.terms import Literal, Node, Triple
from schemaxlate.migration.proof.round_trip import Side, gained, missing, returned
from schemaxlate.reporting.records import Difference

_SAME_AS = OWL + "sameAs"
_TYPES_OF_ALL = (OWL + "Thing", RDFS + "Resource", OWL + "NamedIndividual")
_MERGED = (
    "Resources that are owl:sameAs each other are one topic, whose statements come back on one of its IRIs."
)
_BOTH_WAYS = (
    "A property and its inverse are one association, and so are the two ends of a symmetric property."
)
_ONE_WAY = "In the plan, write-back = false keeps an inverse from being written."
_EVERYTHING = "owl:Thing and rdfs:Resource are one type in a topic map, and so is having no other."


def graph_differences(source: Side, back: Sequence[Triple]) -> Iterator[Difference]:
    ours: set[Triple] = set(source.facts["triple"])
    theirs = {(returned(s), p, returned(o)) for s, p, o in back}
    one = _merged_resources(source)
    roles = {p: (near, far) for p, near, far in source.facts["roles"]}
    inverses = edges((ends[::-1], p) for p, ends in roles.items())

    def merged(triple: Triple) -> Triple:
        s, p, o = triple
        return one.get(s, s), p, one.get(o, o) if type(o) is str else o

    def turned(triple: Triple) -> set[tuple[Node, str, str]]:
        s, p, o = merged(triple)
        return {(o, q, s) for q in inverses.get(roles.get(p), ())}

    def equivalence(triple: Triple, others: set[Triple]) -> tuple[str, ...] | None:
        s, p, o = merged(triple)
        if (s, p, o) in others or (p == _SAME_AS and s == o):
            return "It is said of an equal resource", _MERGED
        if not turned(triple).isdisjoint(others):
            return "It is said from the other end too, or instead", _BOTH_WAYS, _ONE_WAY
        if p == RDF + "type" and o in _TYPES_OF_ALL and any((s, p, each) in others for each in _TYPES_OF_ALL):
            return "The class of everything has another name", _EVERYTHING
        return None

    ours_merged, theirs_merged = set(map(merged, ours)), set(map(merged, theirs))
    new = theirs - ours
    likenesses = {each for triple in new for each in _likenesses(merged(triple))}
    changed: set[Hashable] = set()
    for triple in ours - theirs:
        if reason := equivalence(triple, theirs_merged):
            yield source.difference(("triple", triple), "equivalent", *reason)
        else:
            changed.update(own := _likenesses(merged(triple)))
            yield missing(source, ("triple", triple), not likenesses.isdisjoint(own))
    for triple in new:
        if reason := equivalence(triple, ours_merged):
            yield source.difference(("triple", triple), "equivalent", *reason)
        elif changed.isdisjoint(_likenesses(merged(triple))):
            yield gained(source, ("triple", triple))


def _merged_resources(source: Side) -> dict[str, str]:
    pairs = [(s, o) for s, p, o in source.facts["triple"] if p == _SAME_AS and type(o) is str]
    groups = components(edges([*pairs, *((o, s) for s, o in pairs)]))
    return {each: min(group) for group in groups for each in group}


def _likenesses(triple: Triple) -> tuple[Hashable, ...]:
    """What a statement still has when it comes back changed: its two ends, or its subject and property."""
    s, p, o = triple
    return frozenset([s, o.text if isinstance(o, Literal) else o]), (s, p)
