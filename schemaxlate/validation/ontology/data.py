"""RDF data and its ontology's individuals, as the closed world that is judged, a property at a time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import chain
from operator import itemgetter

from schemaxlate.common.graphs import components, edges, reachable
from schemaxlate.common.namespaces import RDFS
from schemaxlate.common.terms import Literal, Node, Triple, is_iri
from schemaxlate.hub.expressions import Property
from schemaxlate.validation.ontology.constraints import Constraints, name_of
from schemaxlate.validation.ontology.housekeeping import remove_housekeeping
from schemaxlate.validation.ontology.individuals import SAME_AS, TYPE, Individuals

SUBJECT, VALUE = itemgetter(0), itemgetter(2)
_SUBCLASS_OF = RDFS + "subClassOf"

Columns = dict[str, list[Triple]]


class World:
    def __init__(self, triples: Sequence[Triple], constraints: Constraints, individuals: Individuals) -> None:
        self.constraints, self.individuals, self._triples = constraints, individuals, triples
        self.columns = _by_property(triples)
        self._untyped = remove_housekeeping(self.columns, constraints)
        self._own = self._add_individuals()
        self.written: dict[Triple, Triple] = {}
        """How each triple was written, if owl:sameAs has changed it."""
        self._same = self._merge()
        self._supertypes = self._with_subclasses()
        self.lineage = cache(lambda kind: frozenset(reachable([kind], self._supertypes)))
        self.instances = cache(self._instances)
        self.values = cache(self._values)

    def merged(self, node: Node) -> Node:
        """The node that stands for this one and for all that are owl:sameAs it."""
        return self._same.get(node, node) if type(node) is str else node

    def add_types(self, typings: Iterable[tuple[str, str]]) -> None:
        """Call it before anything is asked, since answers are remembered."""
        stated = set(self.columns.setdefault(TYPE, []))
        self.columns[TYPE] += sorted({(node, TYPE, kind) for node, kind in typings} - stated)

    def is_stated(self, triple: Triple) -> bool:
        """Whether the data states it, and not only the schema."""
        return self.written.get(triple, triple) not in self._own

    def is_mentioned(self, node: str) -> bool:
        """Whether the data speaks of the node. To use a class as a type is not to speak of it."""
        if node not in self.individuals.nodes:
            return True
        return node in (self._described if node in self.individuals.terms else self._mentioned)

    def knows(self, kind: Node) -> bool:
        return not self.constraints.classes.isdisjoint(self.lineage(kind))

    def nodes_at(self, end: Property) -> Iterator[Node]:
        """The subject of each triple of the property, or with its inverse the value."""
        return map(SUBJECT if isinstance(end, str) else VALUE, self.columns.get(name_of(end), ()))

    def pairs(self, ends: Iterable[Property]) -> Iterator[tuple[Node, Node]]:
        """Each resource with each of its values. One that it has along two ends comes twice."""
        for_end = {True: itemgetter(0, 2), False: itemgetter(2, 0)}
        return chain.from_iterable(
            map(for_end[isinstance(end, str)], self.columns.get(name_of(end), ())) for end in ends
        )

    def triples_between(
        self, node: Node, ends: Iterable[Property], value: Node
    ) -> Iterator[tuple[Triple, Property]]:
        for end in sorted(ends, key=repr):
            if value in self.values(frozenset([end])).get(node, ()):
                subject, other = (node, value) if isinstance(end, str) else (value, node)
                yield (str(subject), name_of(end), other), end

    @cached_property
    def by_class(self) -> dict[Node, list[str]]:
        """The resources that are stated to be in each class."""
        return edges(map(itemgetter(2, 0), self.columns.get(TYPE, ())))

    @cached_property
    def typed(self) -> set[Node]:
        return set(self.nodes_at(TYPE))

    @cached_property
    def classes(self) -> dict[Node, list[Node]]:
        """Those that are stated of each resource."""
        return edges(map(itemgetter(0, 2), self.columns.get(TYPE, ())))

    @cached_property
    def everything(self) -> set[Node]:
        """All resources but the schema's terms, and the addresses of which nothing is said."""
        found: set[Node] = set(map(self.merged, self._untyped))
        for prop, triples in self.columns.items():
            found.update(map(SUBJECT, triples))
            if prop != TYPE and not self.constraints.value_rules(prop).is_link:
                found.update(each for each in set(map(VALUE, triples)) if type(each) is not Literal)
        return found - self.individuals.terms

    @cached_property
    def addresses(self) -> set[Node]:
        links = (each for prop, each in self.columns.items() if self.constraints.value_rules(prop).is_link)
        return set(filter(is_iri, map(VALUE, chain.from_iterable(links))))

    def _instances(self, kind: str) -> set[Node]:
        return set(chain.from_iterable(self.by_class[each] for each in self._classes_under.get(kind, ())))

    @cached_property
    def _classes_under(self) -> dict[str, list[Node]]:
        return edges((upper, kind) for kind in self.by_class for upper in self.lineage(kind))

    def _values(self, ends: frozenset[Property]) -> Mapping[Node, list[Node]]:
        """For each resource, the distinct values that it has along any of the ends."""
        used = sorted((end for end in ends if name_of(end) in self.columns), key=repr)
        pairs = self.pairs(used)
        found: dict[Node, list[Node]] = defaultdict(list)
        for node, value in dict.fromkeys(pairs) if len(used) > 1 else pairs:
            found[node].append(value)
        found.default_factory = None  # type: ignore[attr-defined]
        return found

    @cached_property
    def _described(self) -> set[Node]:
        stated = (each for triples in self.columns.values() for each in triples if self.is_stated(each))
        return set(map(SUBJECT, stated))

    @cached_property
    def _mentioned(self) -> set[Node]:
        return set(map(self.merged, self.individuals.nodes.intersection(chain.from_iterable(self._triples))))

    def _add_individuals(self) -> set[Triple]:
        """Returns the triples that only the schema states."""
        own = set()
        for prop, triples in _by_property(self.individuals.triples).items():
            new = set(triples).difference(self.columns.get(prop, ()))
            self.columns.setdefault(prop, []).extend(each for each in triples if each in new)
            own |= new
        return own

    def _merge(self) -> dict[str, str]:
        """Those that are owl:sameAs each other become one: a term of the schema, or else the least IRI."""
        pairs = [(s, o) for s, _, o in self.columns.get(SAME_AS, ()) if type(o) is str]
        if not pairs:
            return {}
        terms = self.individuals.terms
        same: dict[str, str] = {}
        for group in components(edges([*pairs, *((o, s) for s, o in pairs)])):
            chosen = min(group, key=lambda node: (node not in terms, not is_iri(node), node))
            same |= {node: chosen for node in group if node != chosen and node not in terms}
        self._untyped.update(chain.from_iterable(pairs))
        merged: dict[Triple, None] = {}
        for triple in chain.from_iterable(self.columns.values()):
            s, p, o = triple
            if p != SAME_AS or type(o) is not str:
                new = same.get(s, s), same.get(p, p), same.get(o, o) if type(o) is str else o
                if new != triple and new not in merged:
                    self.written[new] = triple
                merged[new] = None
        self.columns = _by_property(merged)
        return same

    def _with_subclasses(self) -> Mapping[str, list[str]]:
        """The data may put classes of its own under the schema's."""
        stated = self.columns.pop(_SUBCLASS_OF, [])
        pairs = [(s, str(o)) for s, _, o in stated if is_iri(s) and is_iri(o)]
        if others := [each for each in stated if not (is_iri(each[0]) and is_iri(each[2]))]:
            self.columns[_SUBCLASS_OF] = others
        if not pairs:
            return self.constraints.supertypes
        return edges([*pairs, *self.constraints.hub.facts["ako"]])


def _by_property(triples: Iterable[Triple]) -> Columns:
    columns: Columns = defaultdict(list)
    for triple in triples:
        columns[triple[1]].append(triple)
    return dict(columns)
