"""The values of names and occurrences."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from schemaxlate.common.datatypes import is_derived, is_well_formed, matches_regexp
from schemaxlate.common.namespaces import LANGUAGE, RTM, SX, TMCL, XSD
from schemaxlate.common.terms import STRING
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Scope, Topic
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording

_INTEGER = XSD + "integer"
_DATATYPE_THEME = SX + "datatype-theme"
_MAPS_TO = RTM + "maps-to"

_Valued = tuple[Topic, Name | Occurrence]


def type_untyped_values(survey: Survey) -> None:
    """Gives text from a syntax with no datatypes the narrowest datatype that the schema asks of it.

    This changes the map, so that every checker and query sees the number or the date that was meant.
    """
    constraints = survey.constraints.get(TMCL + "occurrence-datatype-constraint", [])
    for _, applying, statements in survey.statements_under(constraints):
        asked = sorted({each.text for each in applying if not is_derived(STRING, each.text)})
        if not asked:
            continue
        narrowest = max(asked, key=lambda datatype: sum(is_derived(datatype, other) for other in asked))
        for _, statement in statements:
            if isinstance(statement, Occurrence) and statement.is_untyped:
                statement.datatype, statement.is_untyped = narrowest, False


def occurrence_datatype(
    survey: Survey, constraints: Sequence[Constraint], say: Wording
) -> Iterator[Violation]:
    """Clause 7.16: the datatype is the one given or derived from it, and the value is one of its values."""
    for _, applying, statements in survey.statements_under(constraints):
        if not applying:
            continue
        occurrences = [(topic, each) for topic, each in statements if isinstance(each, Occurrence)]
        values = {(each.value, each.datatype) for _, each in occurrences}
        malformed = {value for value in values if value[1] != STRING and not is_well_formed(*value)}
        datatypes = {datatype for _, datatype in values}
        for constraint in applying:
            foreign = {datatype for datatype in datatypes if not is_derived(datatype, constraint.text)}
            for topic, occurrence in occurrences if foreign or malformed else ():
                if occurrence.datatype in foreign and not _fits_by_value(occurrence, constraint):
                    words = say.datatype(topic, occurrence, constraint)
                    yield Violation("wrong-datatype", constraint.topic, words, topic, occurrence)
                elif (occurrence.value, occurrence.datatype) in malformed:
                    words = say.lexical_form(topic, occurrence)
                    yield Violation("malformed-value", constraint.topic, words, topic, occurrence)


def _fits_by_value(occurrence: Occurrence, constraint: Constraint) -> bool:
    """To OWL, 51 is an xsd:nonNegativeInteger, so it is one for a type that records its RDF mapping."""
    return (
        is_derived(occurrence.datatype, _INTEGER)
        and is_derived(constraint.text, _INTEGER)
        and is_well_formed(occurrence.value, constraint.text)
        and bool(constraint.statement.values_of(_MAPS_TO))
    )


def unique_value(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.17: no two statements have one value and datatype. In 2008, among one type's instances."""
    holders: dict[tuple[Constraint, str, str, Scope | None], list[_Valued]] = defaultdict(list)
    for constraint, topic, statement in _valued(survey, constraints):
        if survey.is_instance(topic, constraint.type):
            # In RDF the language is part of the value.
            scope = frozenset(filter(_is_language, statement.scope)) if survey.reads_as_owl else None
            holders[constraint, statement.value, _datatype(statement), scope].append((topic, statement))
    for (constraint, *_), sharing in holders.items():
        for position, (topic, statement) in enumerate(sharing if len(sharing) > 1 else ()):
            other, _ = sharing[0 if position else 1]
            words = say.shared_value(topic, statement, other, constraint)
            yield Violation(
                "value-not-unique", constraint.topic, words, topic, statement, sharers=(topic, other)
            )


def _is_language(theme: Topic) -> bool:
    return theme.identifier.startswith(LANGUAGE)


def _datatype(statement: Name | Occurrence) -> str:
    """A name that was made from a typed literal has its datatype as a theme."""
    if isinstance(statement, Occurrence):
        return statement.datatype
    typed = (
        theme
        for theme in statement.scope
        for type in theme.types
        if _DATATYPE_THEME in type.subject_identifiers
    )
    return min((theme.identifier for theme in typed), default=STRING)


def regular_expression(
    survey: Survey, constraints: Sequence[Constraint], say: Wording
) -> Iterator[Violation]:
    """Clause 7.18: the whole value matches."""
    for constraint, topic, statement in _valued(survey, constraints):
        if not matches_regexp(constraint.text, statement.value):
            words = say.regexp(topic, statement, constraint)
            yield Violation("regexp-mismatch", constraint.topic, words, topic, statement)


def _valued(
    survey: Survey, constraints: Sequence[Constraint]
) -> Iterator[tuple[Constraint, Topic, Name | Occurrence]]:
    for _, applying, statements in survey.statements_under(constraints):
        for constraint in applying:
            for topic, statement in statements:
                if not isinstance(statement, Association):
                    yield constraint, topic, statement
