"""What a query finds, whatever its language."""

from collections.abc import Iterable
from typing import Literal as OneOf
from typing import NamedTuple

from schemaxlate.common.datatypes.derivation import derived_from
from schemaxlate.common.namespaces import LANGUAGE, RDFS, XSD
from schemaxlate.common.terms import STRING, Literal, Node, Triple
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Reifiable, Role, Topic, Variant
from schemaxlate.topicmaps.vocabulary import TOPIC_NAME

Kind = OneOf["resource", "literal", "number", "item"]

NAMING_PROPERTIES = (
    RDFS + "label",
    "http://www.w3.org/2004/02/skos/core#prefLabel",
    TOPIC_NAME,
    "http://xmlns.com/foaf/0.1/name",
    "http://schema.org/name",
    "https://schema.org/name",
    "http://purl.org/dc/terms/title",
    "http://purl.org/dc/elements/1.1/title",
)
"""The best first."""

NUMERIC_DATATYPES = frozenset({*derived_from(XSD + "decimal"), XSD + "float", XSD + "double"})


class Cell(NamedTuple):
    text: str
    """A resource's identifier, a value as it is written, or what an item says."""
    label: str = ""
    """The name to show people, where there is one."""
    kind: Kind = "literal"
    datatype: str = ""
    language: str = ""


class Answer(NamedTuple):
    columns: list[str]
    rows: list[tuple[Cell | None, ...]]
    """None is a variable that is not bound."""


def cell_of(value: Topic | Reifiable | Literal | str | int, label: str = "") -> Cell:
    """Of a Topic Maps item or a plain value. A `str` is a string here: for an IRI, use `node_cell`."""
    match value:
        case Topic():
            return Cell(value.identifier, name_of(value) or label, "resource")
        case Literal(text, datatype, language):
            return Cell(
                text, "", "number" if datatype in NUMERIC_DATATYPES else "literal", datatype, language
            )
        case str():
            return Cell(value, "", "literal", STRING)
        case int():
            return Cell(str(value), "", "number", XSD + "integer")
        case _:
            return Cell(_describe(value, named=False), _describe(value, named=True), "item")


def node_cell(node: Node, label: str = "") -> Cell:
    """Of an RDF term."""
    return cell_of(node) if isinstance(node, Literal) else Cell(node, label, "resource")


def name_of(topic: Topic) -> str:
    """Its plainest name: one with no scope, else an English one. Empty if it has none."""

    def plainness(name: Name) -> tuple[bool, int, bool, str]:
        is_foreign = any(LANGUAGE + "en" not in theme.subject_identifiers for theme in name.scope)
        return is_foreign, len(name.scope), TOPIC_NAME not in name.type.subject_identifiers, name.value

    return min(topic.names, key=plainness).value if topic.names else ""


def labels_in(triples: Iterable[Triple]) -> dict[str, str]:
    """The plainest name of each resource that has one."""
    rank = {iri: position for position, iri in enumerate(NAMING_PROPERTIES)}
    best: dict[str, tuple[bool, int, str, str]] = {}
    for subject, predicate, value in triples:
        if predicate in rank and isinstance(value, Literal):
            is_foreign = value.language.partition("-")[0] not in ("", "en")
            candidate = (is_foreign, rank[predicate], value.language, value.text)
            best[subject] = min(best.get(subject, candidate), candidate)
    return {subject: candidate[-1] for subject, candidate in best.items()}


def _describe(item: Reifiable, named: bool) -> str:
    """Such items seldom have an identifier, so they are given by what they say."""

    def call(topic: Topic) -> str:
        return (named and name_of(topic)) or topic.identifier

    match item:
        case Name() | Occurrence() | Variant():
            return item.value
        case Role():
            return f"{call(item.type)}: {call(item.player)}"
        case Association():
            return f"{call(item.type)}({', '.join(sorted(_describe(role, named) for role in item.roles))})"
        case _:
            return min(item.item_identifiers, default="the topic map")
