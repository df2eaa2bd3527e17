"""Canonical labels for blank nodes: the same graph gets the same labels, however it was written.

Blank nodes that touch each other form a component, which is labelled from its own content alone, so an
edit elsewhere renames nothing. A component that is a tree, as nearly all of OWL's are, is hashed from
the leaves up. Any other goes to `refinement`.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from hashlib import blake2b
from operator import itemgetter

from schemaxlate.common.terms import Node, Triple
from schemaxlate.rdf.refinement import Links, canonical_order

_LABEL_DIGITS = 10


def canonical_labels(triples: Iterable[Triple]) -> dict[str, str]:
    """A new label for each blank node of these distinct triples."""
    return _Labeller(triples).label_all()


def canonical(triples: Sequence[Triple]) -> list[Triple]:
    return relabel(triples, canonical_labels(triples))


def relabel(triples: Iterable[Triple], labels: Mapping[str, str]) -> list[Triple]:
    if not labels:
        return list(triples)
    renamed: dict[Node, str] = dict(labels.items())
    new = renamed.get
    return [
        (new(triple[0], triple[0]), triple[1], new(triple[2], triple[2]))
        if triple[0] in renamed or triple[2] in renamed
        else triple
        for triple in triples
    ]


def _digest(text: str) -> str:
    return blake2b(text.encode("utf-8", "surrogatepass"), digest_size=16).hexdigest()


class _Labeller:
    def __init__(self, triples: Iterable[Triple]) -> None:
        self.facts: dict[str, list[str]] = defaultdict(list)
        """What ties each blank node to IRIs and literals."""
        self.children: Links = defaultdict(list)
        self.parents: Links = defaultdict(list)
        self.labels: dict[str, str] = {}
        self.taken: set[str] = set()
        facts = self.facts
        for subject, predicate, value in triples:
            if subject[:2] != "_:":
                if value[:2] == "_:":
                    facts[str(value)].append(f"<{predicate} {subject}")
            elif not isinstance(value, str):
                facts[subject].append(
                    f"={predicate} {value.datatype} {value.language} {len(value.text)} {value.text}"
                )
            elif value[:2] == "_:":
                self.children[subject].append((predicate, value))
                self.parents[value].append((predicate, subject))
            else:
                facts[subject].append(f">{predicate} {value}")

    def label_all(self) -> dict[str, str]:
        components: list[tuple[str, list[str]]] = []
        placed: set[str] = set()
        nodes = list({**self.facts, **self.children, **self.parents})
        for node in nodes:
            if node not in self.parents and (tree := self._tree(node)):
                components.append(tree)
                placed.update(tree[1])
        for node in nodes:
            if node not in placed:
                components.append(self._component(node))
                placed.update(components[-1][1])
        # Components with one digest are interchangeable, so it does not matter which is the first copy.
        copies: dict[str, int] = {}
        for digest, members in sorted(components, key=itemgetter(0)):
            copy = copies[digest] = copies.get(digest, 0) + 1
            for position, member in enumerate(members):
                self._label(
                    member, _digest(f"{digest} {copy} {position}") if position or copy > 1 else digest
                )
        return self.labels

    def _label(self, node: str, digest: str) -> None:
        while (label := "_:b" + digest[:_LABEL_DIGITS]) in self.taken:
            digest = _digest(digest)
        self.taken.add(label)
        self.labels[node] = label

    def _colour(self, node: str, more: Iterable[str] = ()) -> str:
        return _digest("\n".join(sorted([*self.facts.get(node, ()), *more])))

    def _tree(self, root: str) -> tuple[str, list[str]] | None:
        """The digest of the tree under `root` and its nodes in canonical order, unless a node is shared."""
        children = self.children
        if root not in children:
            return self._colour(root), [root]
        nodes = [root]
        for node in nodes:
            for _, child in children.get(node, ()):
                if len(self.parents[child]) > 1:
                    return None
                nodes.append(child)
        digests: dict[str, str] = {}
        branches: dict[str, list[tuple[str, str]]] = {}
        for node in reversed(nodes):
            branches[node] = sorted(
                [(f"+{p} {digests[child]}", child) for p, child in children.get(node, ())]
            )
            digests[node] = self._colour(node, [branch for branch, _ in branches[node]])
        ordered = [root]
        for node in ordered:
            ordered += [child for _, child in branches[node]]
        return digests[root], ordered

    def _component(self, start: str) -> tuple[str, list[str]]:
        """The same for the component around `start`, whatever its shape."""
        nodes, colours = [start], {start: self._colour(start)}
        links: Links = {}
        for node in nodes:
            links[node] = [(">" + predicate, child) for predicate, child in self.children.get(node, ())]
            links[node] += [("<" + predicate, parent) for predicate, parent in self.parents.get(node, ())]
            for _, other in links[node]:
                if other not in colours:
                    colours[other] = self._colour(other)
                    nodes.append(other)
        ordered = canonical_order(colours, links)
        position = {node: index for index, node in enumerate(ordered)}
        shape = [
            (colours[node], sorted((kind, position[other]) for kind, other in links[node]))
            for node in ordered
        ]
        return _digest(ascii(shape)), ordered
