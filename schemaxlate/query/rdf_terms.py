"""A topic map as the RDF terms that shapes test. TMQL and tolog share it.

A term is a `Literal`, a topic, or an IRI as a `str` if no topic has it.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import TypeAlias

from schemaxlate.common.datatypes.term_tests import TERM_TESTS, compare, term_test
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import LANGUAGE, RTM, SH, SX, TMCL, XSD
from schemaxlate.common.terms import ANY_URI, LANG_STRING, STRING, Literal, Node
from schemaxlate.topicmaps.generated_roles import OBJECT_ROLES
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Topic
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.topicmaps.vocabulary import SUBJECT, SUPERTYPE_SUBTYPE, TYPE_INSTANCE

RdfTerm: TypeAlias = Literal | Topic | str

ORDERS = {"lessThan": (-1,), "lessThanOrEquals": (-1, 0)}
"""The outcomes of `compare` that each accepts."""
COMPARISONS = ("equals", "disjoint", *ORDERS)
LIST_TESTS = ("pattern", "languageIn", "in")

_IRI = "IRI"
_BLANK = "_:topic"
_OF_OBJECTS = (OBJECT_ROLES, TMCL + "container")


def readings(text: str, datatypes: list[str], themes: Iterable[Iterable[str]]) -> list[Literal]:
    """One, unless there are several datatypes, or several languages among the identifiers of the themes."""
    if datatypes:
        return [Literal(text, datatype) for datatype in datatypes]
    tags = [[iri for iri in theme if iri.startswith(LANGUAGE)] for theme in themes]
    tagged = [Literal(text, LANG_STRING, min(iris).removeprefix(LANGUAGE).lower()) for iris in tags if iris]
    return tagged or [Literal(text)]


def as_strings(terms: Iterable[Node]) -> Iterator[str]:
    """How a query writes terms: the text of each, and then `IRI`, its datatype, or `@` and its language."""
    for term in terms:
        if isinstance(term, Literal):
            yield from (term.text, f"@{term.language}" if term.language else term.datatype)
        else:
            yield from (term, _IRI)


def from_strings(strings: Sequence[str]) -> tuple[Node, ...]:
    """Undoes `as_strings`. ValueError gives the cause."""
    if len(strings) % 2:
        raise ValueError("each term takes two strings")
    return tuple(map(_term_for, strings[::2], strings[1::2]))


def _term_for(text: str, sort: str) -> Node:
    if sort.startswith("@"):
        return Literal(text, LANG_STRING, sort[1:].lower())
    return text if sort == _IRI else Literal(text, sort)


def argument_in(parameter: str, strings: Sequence[str]) -> Node | tuple[Node, ...]:
    """That of a test. ValueError gives the cause."""
    terms = from_strings(strings)
    if parameter not in LIST_TESTS and len(terms) != 1:
        raise ValueError("it takes one term")
    if parameter not in ("datatype", "nodeKind", "in", "hasValue") and str in map(type, terms):
        raise ValueError("it takes literals")
    return terms if parameter in LIST_TESTS else terms[0]


@lru_cache(maxsize=4096)
def passing(parameter: str, *strings: str) -> Callable[[object], bool]:
    """The test of `sx:passes`. ValueError gives the cause if there is none."""
    if SH + parameter not in TERM_TESTS:
        raise ValueError(f"the tests are {', '.join(each.removeprefix(SH) for each in TERM_TESTS)}")
    test = term_test(SH + parameter, argument_in(parameter, strings))

    def passes(term: object) -> bool:
        if isinstance(term, Topic):
            return any(map(test, term.subject_identifiers + term.subject_locators or [_BLANK]))
        return isinstance(term, str | Literal) and test(term)

    return passes


def is_in_order(one: object, order: str, other: object) -> bool:
    return isinstance(one, Literal) and isinstance(other, Literal) and compare(one, other) in ORDERS[order]


def languages(term: object) -> list[str]:
    return [term.language] if isinstance(term, Literal) and term.language else []


class RdfTerms:
    def __init__(self, taxonomy: Taxonomy) -> None:
        self._taxonomy, self._map = taxonomy, taxonomy.map

    def resource(self, iri: str) -> Topic | str:
        return self._map.by_subject_identifier.get(iri) or self._map.by_subject_locator.get(iri) or iri

    def listed(self, strings: Sequence[str]) -> list[RdfTerm]:
        """Those of `sx:one-of`."""
        return [each if isinstance(each, Literal) else self.resource(each) for each in from_strings(strings)]

    def of(self, statement: Name | Occurrence, has_links: bool) -> Sequence[RdfTerm]:
        """With `has_links`, an occurrence of xsd:anyURI is a resource, unless that is its theme too."""
        themed = [theme.identifier for theme in statement.scope if theme in self._datatype_themes]
        datatype = statement.datatype if isinstance(statement, Occurrence) else STRING
        if has_links and datatype == ANY_URI and not themed:
            return [self.resource(statement.value)]
        themes = (theme.subject_identifiers for theme in statement.scope)
        return readings(statement.value, themed if datatype == STRING else [datatype], themes)

    def stated(self, has_links: bool) -> Iterator[tuple[Topic, Name | Occurrence, RdfTerm]]:
        for topic in self._map.topics:
            for statement in _characteristics(topic):
                yield from ((topic, statement, term) for term in self.of(statement, has_links))

    def everything(self) -> Iterator[RdfTerm]:
        yield from self._map.topics
        yield from (term for has_links in (False, True) for _, _, term in self.stated(has_links))

    def has_only(self, topic: object, types: frozenset[str]) -> bool:
        """Whether each statement of which it is the subject has one of the types, or is the schema's."""
        if not isinstance(topic, Topic):
            return True
        found = [each.type.subject_identifiers for each in _characteristics(topic)]
        found += self._associations_of.get(topic, ())
        if topic in self.types:
            found.append([TYPE_INSTANCE])
        if topic in self.supertypes:
            found.append([SUPERTYPE_SUBTYPE])
        return all(any(iri in types or _is_of_schema(iri) for iri in iris) for iris in found)

    @cached_property
    def types(self) -> dict[Topic, list[Topic]]:
        """The values of rdf:type. TMCL's types and ours only declare what a term is."""
        return edges(
            pair for pair in self._taxonomy.typings() if not pair[1].identifier.startswith((TMCL, SX))
        )

    @cached_property
    def supertypes(self) -> dict[Topic, list[Topic]]:
        """The values of rdfs:subClassOf. A schema may put any type under tmdm:subject, which says nothing."""
        pairs = self._taxonomy.subtyping.values()
        return edges(pair for pair in pairs if SUBJECT not in pair[1].subject_identifiers)

    @cached_property
    def _datatype_themes(self) -> set[Topic]:
        marker = self._map.by_subject_identifier.get(SX + "datatype-theme")
        # Under a schema that permits no such themes, `convert` gives them no type.
        known = {topic for iri, topic in self._map.by_subject_identifier.items() if iri.startswith(XSD)}
        return known | {theme for theme, type in self._taxonomy.typings() if type is marker}

    @cached_property
    def _associations_of(self) -> dict[Topic, list[list[str]]]:
        """The identifiers of the type of each association of which a topic is the subject."""
        return edges(
            (player, association.type.subject_identifiers)
            for association in self._map.associations
            if association not in self._taxonomy.typing and association not in self._taxonomy.subtyping
            for player in _subjects(association)
        )


def _is_of_schema(type: str) -> bool:
    """Whether it is the type of constraints or records. rdfs:isDefinedBy is kept as one of TMCL's."""
    return type.startswith((SX, RTM, TMCL)) and type != TMCL + "belongs-to-schema"


def _characteristics(topic: Topic) -> list[Name | Occurrence]:
    return [*topic.names, *topic.occurrences]


def _subjects(association: Association) -> Iterator[Topic]:
    """Each player is one, unless its role is one that we generate for objects, or the mapping says so."""
    occurrences = association.type.occurrences
    subjects, objects = (
        {each.value for each in occurrences if RTM + end in each.type.subject_identifiers}
        for end in ("subject-role", "object-role")
    )
    for role in association.roles:
        iris = role.type.subject_identifiers
        if not subjects.isdisjoint(iris) or not any(i in objects or i.startswith(_OF_OBJECTS) for i in iris):
            yield role.player


def pairs_in(values: Mapping[Topic, list[Topic]]) -> Iterator[tuple[Topic, Topic]]:
    return ((subject, value) for subject, some in values.items() for value in some)
