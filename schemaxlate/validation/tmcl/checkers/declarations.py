"""What a type must be declared as, and which types a topic may have."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from operator import itemgetter, or_

from schemaxlate.common.namespaces import TMCL
from schemaxlate.common.terms import local_name
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Role, Statement, Topic
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.hierarchy import ByType, Types
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording

_TOPIC_TYPE = TMCL + "topic-type"
_ROLE_TYPE = TMCL + "role-type"
_STATEMENT_KINDS: dict[type[Statement], str] = {
    Name: TMCL + "name-type",
    Occurrence: TMCL + "occurrence-type",
    Association: TMCL + "association-type",
}

_Pair = tuple[Topic, Topic]


def declarations(survey: Survey, say: Wording) -> Iterator[Violation]:
    """Clauses 6.2 to 6.6: a topic used as a type of some kind is declared as that kind."""
    topic = survey.schema.terms.topic
    namesakes = {(local_name(term), kind): topic(term) for term, kind in survey.schema.declarations}
    for user, statement, role, type, kind in _undeclared_uses(survey):
        namesake = namesakes.get((local_name(type.identifier), kind))
        words = say.undeclared(user, role or statement, type, kind, namesake)
        yield Violation("undeclared-type", kind, words, user, statement, about=(type,), kind=kind)
    for constraint, argument, kinds in survey.schema.undeclared:
        words = say.undeclared_argument(topic(constraint), topic(argument), kinds)
        type = topic(argument)
        yield Violation("undeclared-type", topic(constraint), words, type, about=(type,), kind=kinds[0])


def _undeclared_uses(survey: Survey) -> Iterator[tuple[Topic, Statement | None, Role | None, Topic, str]]:
    @cache
    def is_undeclared(type: Topic, kind: str) -> bool:
        return kind not in survey.kinds.get(type, ()) and (survey.knows(type) or not survey.is_open)

    for group in survey.groups:
        for type in group.types:
            if is_undeclared(type, _TOPIC_TYPE):
                yield from ((topic, None, None, type, _TOPIC_TYPE) for topic in group.topics)
    for type, statements in survey.statements.items():
        for model_class, kind in _STATEMENT_KINDS.items():
            for owner, statement in statements if is_undeclared(type, kind) else ():
                if isinstance(statement, model_class):
                    yield owner, statement, None, type, kind
    for type, role_type, position, associations in survey.roles():
        if is_undeclared(role_type, _ROLE_TYPE) and survey.judges(type):
            for association in associations:
                role = association.roles[position]
                yield role.player, association, role, role_type, _ROLE_TYPE


def overlap(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 6.7: of any two types of a topic, one is under the other, or one declaration names both."""
    if survey.schema.has_explicit_disjointness:
        return
    overlaps = _Overlaps(survey, constraints)
    for group in survey.groups:
        if pair := overlaps.clash(group.types):
            for topic in group.topics:
                words = say.overlap(topic, pair, None)
                yield Violation(
                    "types-overlap", TMCL + "overlap-declaration", words, topic, about=tuple(group.types)
                )


class _Overlaps:
    """Two types can be unrelated only where lines of descent meet, so only there are pairs looked at."""

    def __init__(self, survey: Survey, declarations: Sequence[Constraint]) -> None:
        self._hierarchy = hierarchy = survey.hierarchy
        kinds = [survey.schema.terms.topic(term) for term, _ in survey.schema.facts["kind-spelling"]]
        topic_type = survey.schema.terms.topic(_TOPIC_TYPE)
        self._declarations: dict[Topic, list[Types]] = defaultdict(list)
        for types in [*(each.types for each in declarations), *((topic_type, kind) for kind in kinds)]:
            named = hierarchy.set_of(types)
            if named.bit_count() > 1:
                for type in types:
                    self._declarations[type].append(named)
        self._partners: dict[Topic, Types] = {}
        self._judged = survey.known | hierarchy.set_of(kinds)
        clashes = {fork: self._first_clash(parents) for fork, parents in hierarchy.forks.items()}
        self._inherited = ByType(hierarchy, [each for each in clashes.items() if each[1]], itemgetter(0))

    def clash(self, types: Sequence[Topic]) -> _Pair | None:
        """Two of these types, or of their supertypes, that may not overlap."""
        if pair := self._first_clash(types):
            return pair
        inherited = self._inherited.under(self._hierarchy.lineage_of_all(types))
        return inherited[0][1] if inherited else None

    def _first_clash(self, types: Sequence[Topic]) -> _Pair | None:
        hierarchy, earlier = self._hierarchy, 0
        for type in types:
            lineage = hierarchy.lineage(type) & self._judged
            few, many = sorted((lineage & ~earlier, earlier & ~lineage), key=int.bit_count)
            for one in hierarchy.members(few):
                if strangers := many & ~self._partners_of(one):
                    return one, next(hierarchy.members(strangers))
            earlier |= lineage
        return None

    def _partners_of(self, type: Topic) -> Types:
        if type not in self._partners:
            self._partners[type] = reduce(or_, self._declarations.get(type, [0]))
        return self._partners[type]


def exclusive_instance(
    survey: Survey, constraints: Sequence[Constraint], say: Wording
) -> Iterator[Violation]:
    """The draft of 2008: no topic is an instance of two of the types."""
    hierarchy = survey.hierarchy
    named = ByType(hierarchy, [(type, each) for each in constraints for type in each.types], itemgetter(0))
    for group in survey.groups:
        types: dict[Constraint, list[Topic]] = defaultdict(list)
        for type, constraint in named.under(group.lineage):
            types[constraint].append(type)
        for constraint, (first, *others) in types.items():
            for topic in group.topics if others else ():
                words = say.overlap(topic, (first, others[0]), constraint)
                yield Violation("types-overlap", constraint.topic, words, topic)


def abstract(survey: Survey, constraints: Sequence[Constraint], say: Wording) -> Iterator[Violation]:
    """Clause 7.2: the type has no direct instance."""
    index = survey.by_topic_type(constraints)
    for group in survey.groups:
        direct = survey.hierarchy.set_of(group.types or [survey.subject]) & group.bounded
        for constraint in index.under(direct):
            for topic in group.topics:
                yield Violation("abstract-type", constraint.topic, say.abstract(topic, constraint), topic)
