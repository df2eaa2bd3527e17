"""Arranges a graph as a person would write it: a block a subject, with blank nodes and lists in place."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from schemaxlate.common.namespaces import OWL, RDF, RDFS
from schemaxlate.common.terms import Literal, Node, Triple, is_blank

TYPE, FIRST, REST, NIL = RDF + "type", RDF + "first", RDF + "rest", RDF + "nil"

_MAX_DEPTH = 24
"""A blank node any deeper starts a block of its own, which spares the call stack of writer and reader."""

_SECTIONS = [
    [OWL + "Ontology"],
    [OWL + "Class", RDFS + "Class", RDFS + "Datatype"],
    [OWL + "ObjectProperty"],
    [OWL + "DatatypeProperty"],
    [OWL + "AnnotationProperty", RDF + "Property"],
]
_SECTION_OF: dict[Node, int] = {kind: section for section, kinds in enumerate(_SECTIONS) for kind in kinds}
_LEADING_PREDICATES = [
    TYPE,
    RDFS + "label",
    RDFS + "comment",
    OWL + "onProperty",
    OWL + "onDatatype",
    OWL + "annotatedSource",
    OWL + "annotatedProperty",
    OWL + "annotatedTarget",
    RDFS + "subClassOf",
    RDFS + "subPropertyOf",
    RDFS + "domain",
    RDFS + "range",
]
_RANK_OF = {predicate: rank for rank, predicate in enumerate(_LEADING_PREDICATES)}


class Outline:
    """Of distinct triples. Its order depends on the labels of their blank nodes."""

    def __init__(
        self, triples: Sequence[Triple], *, any_members: bool = True, lists: Mapping[Node, list[Node]] = {}
    ) -> None:
        """Without `any_members`, a list of literals or lists is left as cells, as RDF/XML needs.

        `lists` are of IRIs, and have no cells among the triples. The key of each is the value of one triple.
        """
        self._any_members = any_members
        self._about: dict[str, list[Triple]] = {}
        self._not_lists: set[str] = set()
        self.references: Counter[Node] = Counter()
        """How often each blank node is a value."""
        self.nested: set[str] = set()
        """Blank nodes to describe where they are used."""
        self.lists: dict[Node, list[Node]] = dict(lists)
        """The members of each list that is to be written as one, by its first cell."""
        for subject, together in groupby(triples, itemgetter(0)):
            self._about.setdefault(subject, []).extend(together)
        if blanks := set(filter(is_blank, set(map(itemgetter(2), triples)))):
            self.references.update(filter(blanks.__contains__, map(itemgetter(2), triples)))
        self._blocks = {subject: None for subject in self._about if self.references.get(subject) != 1}
        if blanks:
            self._nest()
        self.subjects = sorted(self._blocks, key=self._subject_order)

    @property
    def nests_all(self) -> bool:
        """Whether each blank node is written inside what refers to it, with no label."""
        return self.references.total() == len(self.references) and not any(map(is_blank, self.subjects))

    def properties(self, subject: str) -> list[tuple[str, list[Node]]]:
        description: dict[str, list[Node]] = {}
        for _, predicate, value in self._about.get(subject, ()):
            description.setdefault(predicate, []).append(value)
        predicates = sorted(description, key=_predicate_order)
        for values in description.values():
            if len(values) > 1:
                values.sort(key=_value_order)
        return [(predicate, description[predicate]) for predicate in predicates]

    def _subject_order(self, subject: str) -> tuple[int, bool, str]:
        section = len(_SECTIONS)
        for _, predicate, kind in self._about[subject]:
            if predicate == TYPE:
                section = min(section, _SECTION_OF.get(kind, section))
        blank = is_blank(subject)
        return (len(_SECTIONS) if blank and section else section, blank, subject)

    def _nest(self) -> None:
        placed = self._nest_under(list(self._blocks))
        # What no block leads to hangs from a cycle, which a label must open.
        for subject in sorted(self._about.keys() - placed):
            if subject not in placed:
                self._blocks[subject] = None
                placed |= self._nest_under([subject])

    def _nest_under(self, blocks: list[str]) -> set[str]:
        placed: set[str] = set()
        waiting = [(block, 0) for block in blocks]
        for node, depth in waiting:
            placed.add(node)
            if 0 < depth <= _MAX_DEPTH and (cells := self._cells(node)):
                placed.update(cells)
                below = self.lists[node] = list(cells.values())
            else:
                if depth > _MAX_DEPTH and node in self._about:
                    self._blocks[node] = None
                    depth = 0
                elif depth:
                    self.nested.add(node)
                below = [value for _, _, value in self._about.get(node, ())]
            waiting += [
                (str(value), depth + 1)
                for value in below
                if self.references.get(value) == 1 and value not in self._blocks and value not in self.lists
            ]
        return placed

    def _cells(self, head: str) -> dict[str, Node]:
        """The cells of a list that the list syntax can say without loss, each with its member, or none."""
        cells = {}
        node: Node = head
        while isinstance(node, str) and (cell := self._plain_cell(node)):
            cells[node], node = cell[FIRST], cell[REST]
        if node == NIL:
            return cells
        self._not_lists.update(cells)
        return {}

    def _plain_cell(self, node: str) -> dict[str, Node] | None:
        triples = self._about.get(node, ())
        if len(triples) != 2 or self.references.get(node) != 1:
            return None
        cell = {predicate: value for _, predicate, value in triples}
        is_plain = (
            cell.keys() == {FIRST, REST}
            and (self._any_members or self._is_plain_resource(cell[FIRST]))
            and node not in self._blocks
            and node not in self._not_lists
        )
        return cell if is_plain else None

    def _is_plain_resource(self, member: Node) -> bool:
        return isinstance(member, str) and FIRST not in map(itemgetter(1), self._about.get(member, ()))


@lru_cache(maxsize=4096)
def _predicate_order(predicate: str) -> tuple[int, str]:
    return _RANK_OF.get(predicate, len(_RANK_OF)), predicate


def _value_order(value: Node) -> tuple[int, str, str, str]:
    if isinstance(value, Literal):
        return (1, value.language, value.text, value.datatype)
    return (2 if is_blank(value) else 0, value, "", "")
