"""The constraints of shapes that no axiom says in full, such as queries. The hub keeps them as statements."""

import re
from collections.abc import Iterator
from functools import cached_property
from hashlib import blake2b
from typing import NamedTuple

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import RDF, SH
from schemaxlate.common.terms import Literal, Triple, is_blank, is_iri
from schemaxlate.engine.terms import Items, Term
from schemaxlate.hub.expressions import ANYTHING, just
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.blanks import canonical

_TARGETS = {SH + "target" + kind for kind in ("Class", "SubjectsOf", "ObjectsOf", "Node", "")}
_NO_DEMANDS = {*_TARGETS, RDF + "type", SH + "message", SH + "prefixes", SH + "severity", SH + "rule"}
_QUERIES = {SH + "select", SH + "ask"}
_OF_COMPONENTS = {SH + name for name in ("parameter", "validator", "nodeValidator", "propertyValidator")}
_NAME = re.compile(r"<([^<>\s]*)>|([\w.-]*):([\w-]+)")


class Unlowered(NamedTuple):
    scope: Term
    condition: Term
    """`unlowered(parameter, path, digest, terms)`, with the terms that it names. The path may be empty."""
    is_error: bool
    statement: Triple


def unlowered(hub: Hub) -> Iterator[Unlowered]:
    shapes = _ShapeStatements(hub)
    for row in sorted((row for row in hub.facts["statement"] if row[1] in _TARGETS), key=repr):
        shape = row[0]
        is_active = not any(map(_is_true, shapes.values(shape, SH + "deactivated")))
        if is_blank(shape) and is_active and shapes.parameters(shape):
            severities = shapes.values(shape, SH + "severity")
            is_error = not severities or SH + "Violation" in severities
            yield Unlowered(shapes.scope(row), shapes.condition(shape), is_error, row)


class _ShapeStatements:
    def __init__(self, hub: Hub) -> None:
        self._hub = hub

    @cached_property
    def _about(self) -> dict[Term, list[Triple]]:
        return edges((row[0], row) for row in self._hub.facts["statement"])

    def values(self, node: Term, predicate: str) -> list[Term]:
        return [o for _, p, o in self._about.get(node, ()) if p == predicate]

    def parameters(self, shape: Term) -> set[str]:
        """Those that demand something. A SHACL rule does not."""
        return {p for _, p, _ in self._about.get(shape, ())} - _NO_DEMANDS - {SH + "path"}

    def scope(self, target: Triple) -> Term:
        _, kind, value = target
        match kind.removeprefix(SH + "target"):
            case "Class":
                return value
            case "Node":
                return just(value)
            case "SubjectsOf":
                return "min", 1, value, ANYTHING
            case "ObjectsOf":
                return "min", 1, ("inverse", value), ANYTHING
        return self.condition(value)

    def condition(self, shape: Term) -> Term:
        triples = self._all_of(shape)
        names = {each for triple in triples for each in triple[1:] if is_iri(each)}
        texts = (o.text for _, p, o in triples if p in _QUERIES and isinstance(o, Literal))
        names.update(name for text in texts for name in self._names_in(text))
        whole = sorted(map(repr, [*canonical(triples), *names]))
        digest = blake2b(repr(whole).encode(), digest_size=12).hexdigest()
        own = self.parameters(shape)
        path = Items(filter(is_iri, self.values(shape, SH + "path")))
        return "unlowered", Literal(min(own, default="")), path, Literal(digest), Items(sorted(names))

    def _all_of(self, shape: Term) -> list[Triple]:
        """With the shapes inside it, and the constraint components that any of them uses."""
        nodes, seen, triples = [shape], {shape}, []
        for node in nodes:
            for triple in self._about.get(node, ()):
                _, predicate, value = triple
                if predicate not in _NO_DEMANDS:
                    triples.append(triple)
                    inner = [value] if is_blank(value) or predicate in _OF_COMPONENTS else []
                    new = {*inner, *self._components.get(predicate, ())} - seen
                    nodes += new
                    seen |= new
        return triples

    @cached_property
    def _components(self) -> dict[Term, list[Term]]:
        """By each of their parameters."""
        rows = (row for row in self._hub.facts["statement"] if row[1] == SH + "parameter")
        pairs = ((path, s) for s, _, o in rows for path in self.values(o, SH + "path"))
        return edges(pair for pair in pairs if not str(pair[0]).startswith(SH))

    def _names_in(self, query: str) -> Iterator[str]:
        for iri, prefix, local in _NAME.findall(query):
            yield from [iri] if iri else (each + local for each in self._namespaces.get(prefix, ()))

    @cached_property
    def _namespaces(self) -> dict[str, list[str]]:
        declared = edges(
            (o.text, namespace.text)
            for s, p, o in self._hub.facts["statement"]
            if p == SH + "prefix" and isinstance(o, Literal)
            for namespace in self.values(s, SH + "namespace")
            if isinstance(namespace, Literal)
        )
        return {name: [iri] for name, iri in self._hub.prefixes.items()} | declared


def _is_true(value: Term) -> bool:
    return isinstance(value, Literal) and value.text == "true"
