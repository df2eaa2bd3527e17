"""Reads the TMCL schema that a map holds, in whichever dialect, and refuses or leaves out what is faulty."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from schemaxlate.common.diagnostics import Diagnostic, FaultySchemaError, Place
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
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy

_PREFIXES = {TMCL: "tmcl:", TMDM: "tmdm:", XTM: "xtm:"}


class Fault(NamedTuple):
    about: str
    """The term of the topic at fault, or nothing."""
    diagnostic: Diagnostic


@dataclass(frozen=True)
class Schema:
    """A schema in the terms of the final standard. rules/tmcl/syntax/facts.rules describes each relation."""

    facts: Database
    terms: Terms
    """From the terms in the rows to the topics of the map, and back."""
    taxonomy: Taxonomy
    origin: str
    faults: Sequence[Fault] = ()
    """Those that were passed over. No row here is of a constraint that has one."""

    @cached_property
    def constraints(self) -> Sequence[Row]:
        """Rows of topic, kind and arguments."""
        return self._sound("constraint")

    @cached_property
    def undeclared(self) -> Sequence[Row]:
        """Rows of constraint, argument, and the kinds that the argument should be declared as."""
        return self._sound("undeclared")

    @cached_property
    def faulty_constraints(self) -> set[Topic]:
        """The topics at fault, without those that are types: a type stays, whatever is wrong with it."""
        terms = {about for about, diagnostic in self.faults if diagnostic.code != "tmcl-bad-subtyping"}
        return set(map(self.terms.topic, terms)) - self.types if terms else set()

    @property
    def constraint_topics(self) -> set[Topic]:
        """Both the sound and the faulty."""
        return {self.terms.topic(row[0]) for row in self.constraints} | self.faulty_constraints

    @cached_property
    def types(self) -> set[Topic]:
        """The topics that the schema is about."""
        named = [row[0] for row in self.declarations] + [term for row in self.subtypes for term in row]
        named += [term for _, _, arguments in self.constraints for term in arguments if type(term) is str]
        return set(map(self.terms.topic, named))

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

    def _sound(self, relation: str) -> list[Row]:
        faulty = {each.about for each in self.faults}
        return [row for row in self.facts[relation] if row[0] not in faulty]


def read_schema(topic_map: TopicMap, rules: Rules, loader: Loader, keeps_going: bool = False) -> Schema:
    """With `keeps_going`, what is faulty is left out with a warning."""
    terms, taxonomy = Terms(topic_map), Taxonomy(topic_map)
    facts = rules.run(SYNTAX, schema_facts(topic_map, taxonomy, terms))
    loader.warnings += [each.diagnostic for each in _faults(facts["warning"].rows, terms)]
    faults = _faults(facts["error"].rows, terms)
    # A user's rule may refuse a schema as a whole, and then there is nothing to leave out.
    if faults and not (keeps_going and all(each.about for each in faults)):
        raise FaultySchemaError([each.diagnostic for each in faults])
    for _, fault in faults:
        loader.warn(fault.code, f"{fault.message} It is left out of the schema.", fault.remedy, fault.place)
    return Schema(facts, terms, taxonomy, origin_of(topic_map), faults)


def _faults(rows: Sequence[Row], terms: Terms) -> list[Fault]:
    """In the order of the files. Each row is about the topic that leads its list."""
    found = []
    for code, about, message, remedy in rows:
        term = about[0] if type(about) is Items and about and type(about[0]) is str else ""
        place = terms.topic(term).place if term else None
        diagnostic = Diagnostic(code.text, _sentence(message, terms), _sentence(remedy, terms), place)
        found.append(Fault(term, diagnostic))
    return sorted(
        found, key=lambda each: (_position(each.diagnostic.place), str(each.diagnostic), each.about)
    )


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
