"""Reads the TMCL schema that a map holds, in whichever dialect, and refuses a bad one."""

from collections.abc import Sequence
from dataclasses import dataclass

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import SX, TMCL, TMDM, XTM
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import Literal
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import UNBOUNDED, Items, Row, Term
from schemaxlate.hub.maps.origin import origin_of
from schemaxlate.hub.programs import Rules
from schemaxlate.languages.tmcl.facts import Terms, schema_facts
from schemaxlate.languages.tmcl.programs import SYNTAX
from schemaxlate.topicmaps.losses import label
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy

_PREFIXES = {TMCL: "tmcl:", TMDM: "tmdm:", XTM: "xtm:"}


@dataclass(frozen=True)
class Schema:
    """A schema in the terms of the final standard. rules/tmcl/syntax/facts.rules describes each relation."""

    facts: Database
    terms: Terms
    """From the terms in the rows to the topics of the map, and back."""
    taxonomy: Taxonomy
    origin: str

    @property
    def constraints(self) -> Sequence[Row]:
        """Rows of topic, kind and arguments."""
        return self.facts["constraint"].rows

    @property
    def declarations(self) -> Sequence[Row]:
        """Rows of topic and kind, without what is built in."""
        return self.facts["declared"].rows

    @property
    def subtypes(self) -> Sequence[Row]:
        """Rows of subtype and supertype."""
        return self.facts["subtype"].rows

    @property
    def has_explicit_disjointness(self) -> bool:
        return (SX + "explicit",) in self.facts["disjointness"]


def read_schema(topic_map: TopicMap, rules: Rules, loader: Loader) -> Schema:
    terms, taxonomy = Terms(topic_map), Taxonomy(topic_map)
    facts = rules.run(SYNTAX, schema_facts(topic_map, taxonomy, terms))
    for fault in _diagnostics(facts["warning"].rows, terms):
        loader.warn(*fault)
    if errors := _diagnostics(facts["error"].rows, terms):
        code, message, remedy, place = errors[0]
        more = f" This is the first of {len(errors):,} faults in the schema." if len(errors) > 1 else ""
        raise SchemaxlateError(code, message + more, remedy, place)
    return Schema(facts, terms, taxonomy, origin_of(topic_map))


def _diagnostics(rows: Sequence[Row], terms: Terms) -> list[tuple[str, str, str, Place | None]]:
    """In the order of the files. Each row is about the topic that leads its list."""
    found = [
        (code.text, _sentence(message, terms), _sentence(remedy, terms), _place(about, terms))
        for code, about, message, remedy in rows
    ]
    return sorted(found, key=lambda each: (_position(each[3]), each[:3]))


def _place(about: Term, terms: Terms) -> Place | None:
    return terms.topic(about[0]).place if type(about) is Items and about and type(about[0]) is str else None


def _position(place: Place | None) -> tuple[bool, str, int]:
    return (False, place.file, place.line or 0) if place else (True, "", 0)


def _sentence(text: Term, terms: Terms) -> str:
    return "".join(_spelled(piece, terms) for piece in (text if type(text) is Items else [text]))


def _spelled(term: Term, terms: Terms) -> str:
    if type(term) is Literal:
        return term.text
    if type(term) is Items:
        return " or ".join(_spelled(item, terms) for item in term)
    if not isinstance(term, str):
        return "*" if term == UNBOUNDED else str(term)
    for namespace, prefix in _PREFIXES.items():
        if term.startswith(namespace):
            return prefix + term.removeprefix(namespace)
    return label(terms.topic(term))
