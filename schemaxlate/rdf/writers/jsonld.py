"""Writes JSON-LD, with its context inline."""

import json
from collections.abc import Mapping, Sequence

from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank, is_iri
from schemaxlate.rdf.iris import iris_in
from schemaxlate.rdf.outline import TYPE, Outline
from schemaxlate.rdf.prefixes import Abbreviator, usable_prefixes


def write_jsonld(triples: Sequence[Triple], prefixes: Mapping[str, str]) -> str:
    schemes = {iri.partition(":")[0] for iri in iris_in(triples) | set(prefixes.values())}
    # A prefix named like a scheme would capture whole IRIs, and only these endings make a term a prefix.
    offered = {
        prefix: namespace
        for prefix, namespace in prefixes.items()
        if prefix and namespace.endswith(("#", "/", ":"))
    }
    usable = {prefix: iri for prefix, iri in usable_prefixes(offered).items() if prefix not in schemes}
    writer = _Writer(Outline(triples), Abbreviator(usable))
    graph = [writer.node(subject) for subject in writer.outline.subjects]
    document = {"@context": dict(sorted(writer.names.used.items())), "@graph": graph}
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


class _Writer:
    def __init__(self, outline: Outline, names: Abbreviator) -> None:
        self.outline = outline
        self.names = names

    def node(self, subject: str) -> dict[str, object]:
        node: dict[str, object] = {} if subject in self.outline.nested else {"@id": self._name(subject)}
        for predicate, values in self.outline.properties(subject):
            written: list[object]
            if predicate == TYPE and all(map(is_iri, values)):
                key, written = "@type", [self._name(str(value)) for value in values]
            else:
                key, written = self._name(predicate), [self._value(value) for value in values]
            node[key] = written if len(written) > 1 else written[0]
        return node

    def _value(self, value: Node) -> object:
        if isinstance(value, Literal):
            if value.language:
                return {"@value": value.text, "@language": value.language}
            if value.datatype == STRING:
                return value.text
            return {"@value": value.text, "@type": self._name(value.datatype)}
        if value in self.outline.nested:
            return self.node(value) or {"@id": value}
        if value in self.outline.lists:
            return {"@list": [self._value(member) for member in self.outline.lists[value]]}
        return {"@id": self._name(value)}

    def _name(self, term: str) -> str:
        return term if is_blank(term) else self.names.shorten(term) or term
