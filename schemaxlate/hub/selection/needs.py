"""What the chosen classes need. docs/reference/translate.md says it for users.

A class is kept *whole*, with all that it demands and every property that it may have, or else *bare*.
"""

import re
from collections.abc import Collection
from functools import cached_property
from typing import NamedTuple

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import OWL, RDF, RDFS, SH, SX
from schemaxlate.common.terms import Literal, is_blank, is_iri, local_name
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import EVERYTHING, kind
from schemaxlate.hub.language import Facts
from schemaxlate.hub.maps.origin import RDF_ORIGIN
from schemaxlate.hub.selection.axioms import fillers
from schemaxlate.hub.selection.closure import Closure, checks_of, members_of
from schemaxlate.hub.selection.terms import TARGETS_OF_TERMS, Terms, is_built_in, mentioned

_OF_WHOLE_CLASSES = ("has-variant", "requires-scope", "must-reify", "may-reify")
"""A whole class in the first column needs all the rest of the row."""

_NEEDED_BY = {
    **dict.fromkeys(("ako", "isa", "has-role", "role-combination", "has-datatype", "has-scope"), (0,)),
    **dict.fromkeys(("must-have-reifier", "may-have-reifier", "subproperty", "link-range"), (0,)),
    **dict.fromkeys(("roles", "in-scope", "name-property", "map-name", "map-occurrence"), (0,)),
    **dict.fromkeys(("same-as", "unary", "n-ary", "role-property"), (0, 1)),
    "maps-to": (0, 2),
}
"""A kept term in one of these columns needs all the rest of the row."""

_ENUMERATIONS = ("https://schema.org/Enumeration", "http://schema.org/Enumeration")
_NOT_NAMING_SHAPES = {SH + "class", SH + "in", SH + "hasValue", SH + "path"}
_QUERIES = {SH + "select", SH + "ask"}


class Part(NamedTuple):
    dropped: set[str]
    """The terms that the part does not have."""
    shapes: set[str]
    """Those whose constraints it has."""


def part_for(chosen: Collection[str], facts: Facts, terms: Terms) -> Part:
    needs = _Needs(chosen, facts, terms)
    needs.settle()
    shapes = {shape for shape in terms.shapes if needs.has(checks_of(shape))}
    return Part(_with_blank_nodes(needs.dropped, facts, terms), shapes)


class _Needs(Closure):
    def __init__(self, chosen: Collection[str], facts: Facts, terms: Terms) -> None:
        super().__init__(terms.all)
        self._facts, self._terms = facts, terms
        self._is_from_rdf = (RDF_ORIGIN,) in facts["origin"]
        self._by_local_name = edges((local_name(term), term) for term in terms.vocabulary)
        below = reachable(self._with_equivalents(chosen), terms.subtypes)
        self._whole = {EVERYTHING, *reachable(below, terms.supertypes)}
        # A shape that targets one of some equivalent classes holds for them all.
        self._whole.update([alias for alias, same in facts["same-class"] if same in self._whole])
        self.need((), [*self._whole, *map(members_of, below)])
        self._add_rows()
        self._add_names_and_occurrences()
        self._add_roles()
        self._add_axioms()
        self._add_members()
        self._add_annotations()
        self._add_shapes()

    def _with_equivalents(self, classes: Collection[str]) -> list[str]:
        """The hub has the subclasses of equivalent classes under one of them, and the others too."""
        aliases = {term for term, how in self._facts["spelled"] if how == SX + "equivalent-to-supertype"}
        return reachable(classes, {each: self._terms.supertypes.get(each, ()) for each in aliases})

    def _add_rows(self) -> None:
        for relation in _OF_WHOLE_CLASSES:
            self.need((), mentioned(*(Items(row) for row in self._facts[relation] if row[0] in self._whole)))
        for relation, columns in _NEEDED_BY.items():
            for row in self._facts[relation]:
                goals = mentioned(*row)
                for column in columns:
                    self.need(mentioned(row[column]), goals)
        for statement_type, theme_type, _, _ in self._facts["has-scope"]:
            self.need([statement_type], [members_of(theme_type)])
        for _, query in self._facts["foreign-query"]:
            self.need((), self._named_in(query))

    def _add_names_and_occurrences(self) -> None:
        rows = [*self._facts["has-name"], *self._facts["has-occurrence"]]
        for statement_type, owners in edges((row[1], row[0]) for row in rows).items():
            self.need_one(statement_type, owners)
        for owner, statement_type, least, _ in rows:
            if self._brings(owner, statement_type, least):
                self.need((), self._permitted_with(statement_type))

    def _add_roles(self) -> None:
        """A class has a property from RDF only as its subject, but an association in any role."""
        facts = self._facts
        from_rdf = {p for p, _, _ in facts["roles"]} - {p for (p,) in facts["from-topic-maps"]}
        steps = [step for p, step in facts["step"] if p in from_rdf and kind(step) == "across"]
        directed, near_ends = {step[1] for step in steps}, {step[1:3] for step in steps}
        players = edges(((tie, role), player) for player, role, tie, _, _ in facts["plays-role"])
        roles = edges(players)

        def need_players(tie: str, role: str) -> None:
            classes = players.get((tie, role), [])
            self.need([tie], [*classes, *map(members_of, classes)])

        for _, tie, _, far in steps:
            need_players(tie, far)
        for (tie, role), classes in players.items():
            self.need([tie], [role])
            self.need_one(tie, classes)
        own = {
            (tie, role)
            for player, role, tie, least, _ in facts["plays-role"]
            if self._brings(player, tie, least) and (least or tie not in directed or (tie, role) in near_ends)
        }
        repeated = {(tie, role) for tie, role, _, most in facts["has-role"] if most > 1}
        for tie, role in own:
            for each in self._permitted_with(tie):
                self.need((), [each])
                for other in roles.get(each, ()):
                    if other != role or (tie, role) in repeated:
                        need_players(each, other)

    def _brings(self, owner: str, statement_type: str, least: int) -> bool:
        """Whether a bound is a reason to keep the type."""
        if owner == EVERYTHING and not least:
            return statement_type not in self._placed_otherwise
        return owner in self._whole

    @cached_property
    def _placed_otherwise(self) -> set[str]:
        """The properties that are not meant for every class, even if they have no domain.

        Shapes tell which classes have theirs. And one that has no label, though its subproperty has, belongs
        to another vocabulary: schema.org is linked to FIBO in that way.
        """
        has_label = self._terms.names.has_label
        pairs = self._facts["subproperty"]
        foreign = {upper for lower, upper in pairs if has_label(lower) and not has_label(upper)}
        placed = foreign | self._terms.in_paths
        types = edges((statement_type, p) for p, _, statement_type in self._facts["maps-to"])
        return {
            statement_type for statement_type, properties in types.items() if placed.issuperset(properties)
        }

    def _permitted_with(self, statement_type: str) -> list[str]:
        """TMCL permits the subtypes too. A subproperty has a domain of its own."""
        return reachable([statement_type], {} if self._is_from_rdf else self._terms.subtypes)

    def _add_axioms(self) -> None:
        groups = [group for (group,) in self._facts["disjoint"]]
        for axiom, _ in self._facts["residue"]:
            subject = axiom[1]
            if axiom[0] == "disjoint-classes" and all(each in self._terms.classes for each in subject):
                groups.append(subject)
            elif axiom[0] == "disjoint-classes" and not self._whole.isdisjoint(subject):
                self.need((), mentioned(axiom))
            elif subject not in self._terms.classes:
                self.need_if_breakable(axiom)
            elif subject in self._whole:
                self.need((), [*mentioned(axiom), *map(members_of, fillers(axiom))])
            elif kind(axiom[-1]) == "one-of":
                self.need([subject], mentioned(axiom))
            elif kind(axiom[-1]) == "or" and all(map(is_iri, axiom[-1][1])):
                self.need_one(subject, axiom[-1][1])
        # In TMCL all types are disjoint unless it is said otherwise, so there it is no reason to keep one.
        for group in groups if self._is_from_rdf else ():
            if not self._whole.isdisjoint(group):
                self.need((), group)
        for (abstract,) in self._facts["is-abstract"]:
            self.need_one(abstract, self._terms.subtypes.get(abstract, ()))

    def _add_members(self) -> None:
        terms = self._terms
        for instance, named_class in self._facts["isa"]:
            if not (is_built_in(named_class) or instance in terms.properties or instance in terms.shapes):
                self.need([members_of(named_class)], [instance])
        for enumeration in set(reachable(_ENUMERATIONS, terms.subtypes)).difference(_ENUMERATIONS):
            lower = terms.subtypes.get(enumeration, [])
            self.need([members_of(enumeration)], [*lower, *map(members_of, lower)])

    def _add_annotations(self) -> None:
        """What is said of a kept term brings in things, but no class or property that is its value."""
        facts, terms = self._facts, self._terms
        ranges = {predicate for predicate, side in facts["limit-predicate"] if side == RDFS + "range"}
        for s, p, o in facts["statement"]:
            if (p, o) == (RDF + "type", OWL + "Ontology"):
                self.need((), [s])
            elif is_blank(s):  # An axiom about kept terms is not to be dropped for a word of RDF or OWL.
                self.need((), [term for term in mentioned(p, o) if is_built_in(term)])
            is_needed = terms.is_thing(o) or p == RDF + "type" or p in ranges
            self.need([s] if is_needed else [s, o], mentioned(p, o))
        for row in facts["map-association"]:
            player, other = row[2], row[4]
            self.need([player] if terms.is_thing(other) else [player, other], mentioned(*row))
        for p, about, how in facts["spelled-with"]:
            if about in (RDFS + "domain", RDFS + "range") and is_iri(how):  # The name of a datatype.
                self.need([p], [how])

    def _add_shapes(self) -> None:
        for shape, parameter, value in self._facts["shape-has"]:
            checks = checks_of(shape)
            self.need([checks], [shape])
            if parameter == SH + "targetClass":
                self.need((), [checks] if value in self._whole else [])
            elif parameter in TARGETS_OF_TERMS:
                self.need(mentioned(value), [checks])
            else:
                named = self._named_in(value) if parameter in _QUERIES else mentioned(value)
                self.need([checks], [parameter, *named])
                if parameter == SH + "class":
                    self.need([checks], map(members_of, named))
                elif parameter not in _NOT_NAMING_SHAPES:
                    self.need([checks], map(checks_of, named))
            if parameter in (SH + "target", SH + "parameter"):  # Either may apply to anything.
                self.need((), [checks])

    def _named_in(self, query: Term) -> list[str]:
        """A query is not parsed, so each of its words stands for all the terms with that local name."""
        words = re.findall(r"[\w-]+(?:\.[\w-]+)*", query.text) if type(query) is Literal else []
        return [term for word in words for term in self._by_local_name.get(word, ())]


def _with_blank_nodes(dropped: set[str], facts: Facts, terms: Terms) -> set[str]:
    """A carried axiom is a tree of blank nodes, which is kept whole or not at all."""
    said = [*facts["statement"], *((s, RDF + "type", o) for s, o in facts["isa"])]
    constraints = [row for name in ("residue", "shape-has") for row in facts[name]]
    nodes = {s for s, _, _ in said if is_blank(s)}.difference(*(mentioned(*row) for row in constraints))
    within = edges((s, term) for s, p, o in said if s in nodes for term in mentioned(p, o))
    around = edges((term, node) for node, inner in within.items() for term in inner)
    named = dropped - nodes
    broken = set(reachable(named, around))
    tops = nodes - {o for _, _, o in said}
    tops |= {o for s, p, o in said if o in nodes and s not in nodes and named.isdisjoint((s, p))}
    return (named | nodes).difference(reachable(tops - broken, within))
