"""What a map for Ontopoly remembers of its data, so that the data can come back as it went in.

We change some data so that the forms show it, and Ontopoly saves no datatypes. A reminder is an occurrence
that no form shows and that Ontopoly saves unchanged. One about a field has the field's type as its scope.
"""

from collections.abc import Container, Iterable, Iterator, Sequence

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import LANGUAGE, SX
from schemaxlate.common.terms import ANY_URI, STRING, Literal
from schemaxlate.hub.maps.values import read_as
from schemaxlate.languages.ontopoly.vocabulary import KINDS, ON, linked, system_term
from schemaxlate.topicmaps.exact_iris import EXACT_IRI, spellings_at_risk
from schemaxlate.topicmaps.generated_roles import ROLE_NAMESPACES
from schemaxlate.topicmaps.model import Name, Occurrence, Reifiable, Topic, TopicMap

_MADE_UP_NAME = SX + "made-up-name"
"""The topic had no name, and we gave it this one."""
_FIELD_LANGUAGE = SX + "field-language"
"""The field's values that have no scope are in this language. On a type, it holds for every topic."""
_TYPED_VALUE = SX + "typed-value"
"""A datatype, a space and a value. The value has that datatype and no language, whatever its field says."""
_FROM_DATA = SX + "from-data"
"""This name or occurrence of a type came with the data, though it looks like the ontology's."""

REMINDERS = {_MADE_UP_NAME, _FIELD_LANGUAGE, _TYPED_VALUE, _FROM_DATA, EXACT_IRI}

Value = Name | Occurrence


def language_tag(value: Value) -> str | None:
    """Empty for no scope, and None for one that is not just a language."""
    themes = [theme.identifier for theme in value.scope]
    if len(themes) == 1 and themes[0].startswith(LANGUAGE):
        return themes[0].removeprefix(LANGUAGE)
    return None if themes else ""


class Reminders:
    """Collects those of a map that is being written."""

    def __init__(self, topic_map: TopicMap) -> None:
        self._map = topic_map
        self._fields = _Fields(topic_map)
        self._rows: dict[tuple[Topic, str, str, Topic | None], None] = {}

    def of_values(self, topic: Topic, untagged: Sequence[Occurrence]) -> None:
        """Call it before the `untagged` lose their language."""
        languages = {each.type: language_tag(each) for each in untagged}
        # Ontopoly shows a name in a language, but drops the language when the name is edited.
        for kind, names in edges((name.type, name) for name in topic.names).items():
            if len(tags := set(map(language_tag, names))) == 1:
                languages[kind] = tags.pop()
        for kind, tag in languages.items():
            if tag:
                self._rows[topic, _FIELD_LANGUAGE, tag, kind] = None
        self._of_datatypes(topic, _values(topic), {kind for kind, tag in languages.items() if tag})

    def _of_datatypes(self, topic: Topic, values: Iterable[Value], with_language: Container[Topic]) -> None:
        """Of the values that would otherwise come back with another datatype, or with a language."""
        plain = (each for each in values if not language_tag(each) and _datatype(each) != ANY_URI)
        datatypes = edges(((each.type, each.value), _datatype(each)) for each in plain)
        for (kind, text), found in datatypes.items():
            gets_language = kind in with_language or kind in self._fields.languages
            if gets_language or set(found) != {self._fields.datatypes.get(kind, STRING)}:
                self._rows |= {(topic, _TYPED_VALUE, f"{each} {text}", kind): None for each in found}

    def of_made_up_name(self, topic: Topic) -> None:
        self._rows[topic, _MADE_UP_NAME, topic.names[0].value, None] = None

    def of_data_on_term(self, term: Topic, given: Container[Reifiable]) -> None:
        if any(system_term(kind) in KINDS for kind in term.types):
            values = [each for each in _values(term) if each in given]
            self._rows |= {(term, _FROM_DATA, each.value, each.type): None for each in values}
            self._of_datatypes(term, values, ())

    def of_iris(self) -> list[list[str]]:
        """Returns the IRIs that cannot be told apart once Ontopoly has saved them."""
        assert self._map.reifier
        at_risk = [iris for iris in spellings_at_risk(self._map) if not iris[0].startswith(ROLE_NAMESPACES)]
        for iris in at_risk:
            self._rows |= {(self._map.reifier, EXACT_IRI, iri, None): None for iri in iris}
        return [iris for iris in at_risk if len(iris) > 1]

    def add_to_map(self) -> None:
        for topic, kind, text, field in self._rows:
            scope = frozenset([field] if field else [])
            topic.occurrences.append(Occurrence(_topic(self._map, kind), text, STRING, scope))


def data_on_terms(topic_map: TopicMap) -> set[Value]:
    """What the data, and not the schema, said of the schema's types."""
    found: set[Value] = set()
    for topic in topic_map.topics:
        if said := set(_recalled(topic, _FROM_DATA)):
            found.update(each for each in _values(topic) if (each.type, each.value) in said)
    return found


def restore_data(topic_map: TopicMap) -> None:
    """Does what the reminders say. Text gets the datatype of its field."""
    fields = _Fields(topic_map)
    for topic in list(topic_map.topics):
        made_up = {text for _, text in _recalled(topic, _MADE_UP_NAME)}
        languages = dict(_recalled(topic, _FIELD_LANGUAGE))
        typed = [(field, *text.partition(" ")) for field, text in _recalled(topic, _TYPED_VALUE)]
        datatypes = edges(((field, text), datatype) for field, datatype, _, text in typed)
        topic.names = [name for name in topic.names if name.value not in made_up or name.scope]
        for each in _values(topic):
            tag = languages.get(each.type) or fields.languages.get(each.type)
            if language_tag(each):
                continue
            if remembered := datatypes.get((each.type, each.value)):
                _retype(topic, each, remembered)
            elif tag and not each.scope and _datatype(each) == STRING:
                each.scope = frozenset([_language(topic_map, tag)])
            elif isinstance(each, Occurrence) and each.is_untyped and each.type in fields.datatypes:
                # It stays marked as untyped, so a schema that gives a datatype has the last word.
                for literal in read_as(Literal(each.value), fields.datatypes[each.type]):
                    each.value, each.datatype = literal.text, literal.datatype


def _retype(topic: Topic, value: Value, datatypes: Sequence[str]) -> None:
    """Values that differed only in their datatypes were saved as one."""
    if isinstance(value, Occurrence) and value.is_untyped:
        value.datatype, value.is_untyped = datatypes[0], False
        topic.occurrences += [
            Occurrence(value.type, value.value, each, value.scope) for each in datatypes[1:]
        ]


class _Fields:
    """What the ontology says of all the values of a name or occurrence type."""

    def __init__(self, topic_map: TopicMap) -> None:
        stated = linked(topic_map, "has-datatype", "field-definition", "datatype")
        of_field = {field: _standard_iri(datatype) for field, datatype in stated}
        fields = linked(topic_map, "has-occurrence-type", "occurrence-type", "occurrence-field")
        self.datatypes: dict[Topic, str] = {}
        for kind, its_fields in edges(fields).items():
            datatype, *others = {of_field.get(each, STRING) for each in its_fields}
            if not others and datatype != ANY_URI:
                self.datatypes[kind] = datatype
        self.languages = {
            kind: tag
            for kind in topic_map.topics
            for field, tag in _recalled(kind, _FIELD_LANGUAGE)
            if field is None
        }


def _standard_iri(datatype: Topic) -> str:
    """Ontopoly's own datatypes, such as that for HTML, hold strings."""
    return min((iri for iri in datatype.subject_identifiers if not iri.startswith(ON)), default=STRING)


def _values(topic: Topic) -> Iterable[Value]:
    return [*topic.names, *topic.occurrences]


def _datatype(value: Value) -> str:
    return value.datatype if isinstance(value, Occurrence) else STRING


def _recalled(topic: Topic, kind: str) -> Iterator[tuple[Topic | None, str]]:
    for each in topic.occurrences:
        if kind in each.type.subject_identifiers:
            yield next(iter(each.scope), None), each.value


def _language(topic_map: TopicMap, tag: str) -> Topic:
    theme, kind = _topic(topic_map, LANGUAGE + tag), _topic(topic_map, SX + "language")
    if kind not in theme.types:
        theme.types.append(kind)
    return theme


def _topic(topic_map: TopicMap, iri: str) -> Topic:
    if iri not in topic_map.by_subject_identifier:
        topic_map.by_subject_identifier[iri] = Topic([iri])
        topic_map.topics.append(topic_map.by_subject_identifier[iri])
    return topic_map.by_subject_identifier[iri]
