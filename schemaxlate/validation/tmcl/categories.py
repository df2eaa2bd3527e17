"""Gives each violation its category, and its cause where that is a type which the schema lacks."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import product

from schemaxlate.common.graphs import edges, reachable
from schemaxlate.common.namespaces import RDFS, RTM, SX, TMCL
from schemaxlate.common.terms import local_name
from schemaxlate.reporting.records import Cause
from schemaxlate.topicmaps.model import Association, Occurrence, Statement, Topic
from schemaxlate.validation.identities import BLANK_VALUE, is_anonymous
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.denials import category_of_query, named_in
from schemaxlate.validation.tmcl.names import Names
from schemaxlate.validation.tmcl.survey import Group, Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.unknown_types import UnknownTypes

Diagnosis = tuple[str, Cause | None]

_DOMAIN, _RANGE = "domainIncludes", "rangeIncludes"
_OF_THE_VALUE = ("wrong-datatype", "wrong-kind-of-value", "wrong-language")
_PLAIN = {
    "types-overlap": "contradiction",
    "malformed-value": "contradiction",
    "regexp-mismatch": "contradiction",
    "deprecated-term": "deprecated",
}
_NOT_VALUES = ("theme-count", "reifier-count")
"""A surplus of these is not one of values."""
_MERGEABLE = ("occurrence-count", "role-count", "association-role-count", "required-scope")


class Categories:
    def __init__(self, survey: Survey, names: Names) -> None:
        self._survey, self._names = survey, names
        self._cause = cache(self._find_cause)
        self._unknown_types = cache(self._find_unknown_types)
        self._outside = cache(self._diagnose_outside)
        self._of_query = cache(
            lambda constraint: category_of_query(constraint.text, _spelled(constraint.topic))
        )
        self._is_suggested = cache(self._suggests)
        self._ancestors = cache(lambda type: frozenset(reachable([type], survey.supertypes)))

    def of(self, violation: Violation) -> Diagnosis:
        code, statement, about = violation.code, violation.statement, violation.about
        constraint = self._survey.constraint_of(violation.constraint)
        if statement and (violation.words.code or code) in _OF_THE_VALUE:
            return "hint" if self._is_suggested(statement.type, _RANGE) else "contradiction", None
        if code == "undeclared-type":
            return self._undeclared(violation)
        if code in ("name-not-allowed", "occurrence-not-allowed", "role-not-allowed"):
            assert statement and violation.topic
            role = about[0] if about else None
            return self._outside(self._survey.group_of[violation.topic], statement.type, role)
        if code in ("role-combination", "reifier-type"):
            return self._lacking_type(about)
        if code == "theme-not-allowed":
            return self._unknown_among(self._types_of(about)) or ("mismatch", None)
        if code == "association-role-not-allowed":
            return self._unknown_among(about[:1], TMCL + "role-type") or ("mismatch", None)
        if code == "value-not-unique":
            return "mismatch" if any(map(is_anonymous, violation.sharers)) else "contradiction", None
        if constraint and code == "denied":
            return self._denied(violation, constraint)
        if constraint and violation.found is not None:
            return self._miscounted(violation, constraint, violation.found)
        return _PLAIN.get(code, "mismatch"), None

    # Types that the schema lacks.

    def _undeclared(self, violation: Violation) -> Diagnosis:
        """A type that is declared as another kind is misused, but not unknown."""
        if not violation.about or self._survey.kinds.get(violation.about[0]):
            return "mismatch", None
        return "unknown", self._cause(violation.about[0], violation.kind)

    def _unknown_among(self, types: Iterable[Topic], kind: str = TMCL + "topic-type") -> Diagnosis | None:
        survey = self._survey
        unknown = [each for each in types if not (survey.kinds.get(each) or survey.knows(each))]
        if not unknown:
            return None
        return "unknown", self._cause(min(unknown, key=lambda each: each.identifier), kind)

    def _find_cause(self, type: Topic, kind: str) -> Cause:
        survey = self._survey
        would_open_help = not survey.is_open and type in survey.hierarchy and not survey.knows(type)
        other_way = ", or pass --open" if would_open_help else ""
        return self._unknown_types(self._names.kind(kind)).cause(type, self._names.topic(type), other_way)

    def _find_unknown_types(self, noun: str) -> UnknownTypes:
        names, survey = self._names, self._survey
        known = {
            each.identifier: names.topic(each)
            for each, kinds in survey.kinds.items()
            if each not in survey.built_in and noun in map(names.kind, kinds)
        }
        return UnknownTypes(noun, known)

    def _types_of(self, topics: Iterable[Topic]) -> list[Topic]:
        return [type for topic in topics for type in self._survey.group_of[topic].types]

    def _lacking_type(self, topics: Sequence[Topic]) -> Diagnosis:
        are_typed = all(self._survey.group_of[topic].types for topic in topics)
        return self._unknown_among(self._types_of(topics)) or ("mismatch" if are_typed else "missing", None)

    # Statements that no type of their topic allows.

    def _diagnose_outside(self, group: Group, type: Topic, role: Topic | None) -> Diagnosis:
        permits = self._survey.permits(type, role)
        if not permits:
            return self._unknown_among([role] if role else [], TMCL + "role-type") or ("mismatch", None)
        is_suggested = all(self._suggests(each.statement, _side(each)) for each in permits)
        if not is_suggested and all(self._excludes(group, each.type) for each in permits):
            return "contradiction", None
        if unknown := self._unknown_among(group.types):
            return unknown
        return "hint" if is_suggested else "mismatch" if group.types else "missing", None

    def _suggests(self, type: Topic, side: str) -> bool:
        """Whether the ontology only suggested a domain or a range. That of a subproperty is in a query."""
        forms, of_queries = set(map(local_name, _spelled(type))), self._forms_of_queries
        queried = {form for iri in type.subject_identifiers for form in of_queries.get(iri, ())}
        is_suggested = side in forms or (side in queried and type in self._survey.supertypes)
        return is_suggested and side.removesuffix("Includes") not in forms | queried

    @cached_property
    def _forms_of_queries(self) -> dict[str, list[str]]:
        """For each IRI, how the domains and ranges were spelled whose queries name it."""
        return edges(
            (iri, form)
            for each in self._survey.constraints.get(TMCL + "denial-constraint", ())
            for form in map(local_name, _spelled(each.topic))
            if form.startswith(("domain", "range"))
            for iri in named_in(each.text)
        )

    def _excludes(self, group: Group, type: Topic) -> bool:
        """Whether the topics would break the rule on overlaps if they had this type too."""
        survey = self._survey
        own = set(survey.hierarchy.members(group.lineage & survey.known))
        added = self._ancestors(type) - {survey.subject}
        for one, other in product(own - added, added - own):
            if not self._exclusions.get(one, set()).isdisjoint(self._exclusions.get(other, ())):
                return True
            may_overlap = not self._overlaps.get(one, set()).isdisjoint(self._overlaps.get(other, ()))
            if not (may_overlap or survey.schema.has_explicit_disjointness) and other in survey.kinds:
                return True
        return False

    @cached_property
    def _overlaps(self) -> dict[Topic, set[Constraint]]:
        return self._naming(TMCL + "overlap-declaration")

    @cached_property
    def _exclusions(self) -> dict[Topic, set[Constraint]]:
        return self._naming(TMCL + "exclusive-instance")

    def _naming(self, kind: str) -> dict[Topic, set[Constraint]]:
        pairs = ((type, each) for each in self._survey.constraints.get(kind, ()) for type in each.types)
        return {type: set(constraints) for type, constraints in edges(pairs).items()}

    # Numbers and queries.

    def _miscounted(self, violation: Violation, constraint: Constraint, found: int) -> Diagnosis:
        statement = violation.statement
        if found < constraint.minimum:
            is_of_roles = violation.code == "association-role-count"
            roles = statement.roles if is_of_roles and isinstance(statement, Association) else ()
            return self._unknown_among((each.type for each in roles), TMCL + "role-type") or ("missing", None)
        if violation.code in _NOT_VALUES or self._could_merge(violation, constraint, found):
            return "mismatch", None
        return "contradiction", None

    def _could_merge(self, violation: Violation, constraint: Constraint, found: int) -> bool:
        """Whether the values that have an identity are within the maximum."""
        if not (violation.topic and constraint.maximum and violation.code in _MERGEABLE):
            return False
        if isinstance(violation.statement, Association):
            roles = violation.statement.roles
            players = [each.player for each in roles if self._survey.is_subtype(each.type, constraint.role)]
            return found - sum(map(is_anonymous, players)) <= constraint.maximum
        held = self._with_blanks.get(violation.topic, ())
        blanks = sum(self._is_counted(each, violation.topic, constraint) for each in held)
        return found - blanks <= constraint.maximum

    def _is_counted(self, statement: Statement, topic: Topic, constraint: Constraint) -> bool:
        is_subtype = self._survey.is_subtype
        return is_subtype(statement.type, constraint.statement) and (
            not isinstance(statement, Association)
            or any(
                each.player is topic and is_subtype(each.type, constraint.role) for each in statement.roles
            )
        )

    @cached_property
    def _with_blanks(self) -> dict[Topic, list[Statement]]:
        """Each topic's statements whose value is a blank node, or a wildcard."""
        topic_map = self._survey.map
        anonymous = set(filter(is_anonymous, topic_map.topics))
        pairs: list[tuple[Topic, Statement]] = [
            (topic, each) for topic in topic_map.topics for each in topic.occurrences if _is_blank(each)
        ]
        for association in topic_map.associations if anonymous else ():
            players = {role.player for role in association.roles}
            blanks = len(players & anonymous)
            pairs += [(each, association) for each in players if blanks > (each in anonymous)]
        return edges(pairs)

    def _denied(self, violation: Violation, constraint: Constraint) -> Diagnosis:
        category = self._of_query(constraint)
        forms = _spelled(constraint.topic)
        if violation.topic and any(form == RDFS + "domain" or form.endswith(_DOMAIN) for form in forms):
            lacking = self._lacking_type([violation.topic])
            return lacking if category != "hint" or lacking[1] else (category, None)
        return category, None


def _is_blank(occurrence: Occurrence) -> bool:
    return occurrence.value.startswith(BLANK_VALUE)


def _spelled(topic: Topic) -> list[str]:
    """How the ontology that the schema was made from said it."""
    return topic.values_of(SX + "spelled")


def _side(permit: Constraint) -> str:
    object_roles = permit.statement.values_of(RTM + "object-role")
    return _DOMAIN if set(object_roles).isdisjoint(permit.role.subject_identifiers) else _RANGE
