"""Makes one finding of each fault in RDF data, and follows the ontology where its TMCL is stricter."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from schemaxlate.common.datatypes import is_derived
from schemaxlate.common.namespaces import SX, TMCL
from schemaxlate.common.terms import STRING, Literal, local_name
from schemaxlate.topicmaps.model import Association, Name, Statement, Topic
from schemaxlate.validation.ontologies import TRANSLATION
from schemaxlate.validation.rdf.data import RdfData, was_blank
from schemaxlate.validation.rdf.names import RdfNames
from schemaxlate.validation.tmcl.denials import named_in
from schemaxlate.validation.tmcl.phrases import sentence
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation, Words

_OF_THE_VALUE = ("wrong-kind-of-value", "wrong-datatype", "wrong-language", "malformed-value")
"""A value gets one finding: the first of these."""
_NOT_ALLOWED = ("name-not-allowed", "occurrence-not-allowed", "role-not-allowed")
_SIDES = {"domain": "domain", "domainIncludes": "domain", "range": "range", "rangeIncludes": "range"}


def review(violations: list[Violation], survey: Survey, data: RdfData, names: RdfNames) -> list[Violation]:
    if survey.reads_as_owl:
        violations = [each for each in violations if not _is_right_in_owl(each, survey, data)]
        violations = _doubt_self_ties(violations, survey, names)
    violations = list(_one_for_each_value(violations))
    violations = list(_without_echoes(violations, survey))
    distinct = {
        (each.topic, each.statement, each.words.message): each for each in sorted(violations, key=_identifier)
    }
    return [_in_rdf_terms(each, data) for each in distinct.values()]


def _identifier(violation: Violation) -> str:
    constraint = violation.constraint
    return constraint.identifier if isinstance(constraint, Topic) else constraint or ""


def _code(violation: Violation) -> str:
    return violation.words.code or violation.code


def _in_rdf_terms(violation: Violation, data: RdfData) -> Violation:
    """The property says more than a kind of TMCL constraint, or one that the user has never seen."""
    words, statement = violation.words, violation.statement
    triple = data.triple_of(statement) if statement else None
    citation = None
    if isinstance(violation.constraint, str) or _identifier(violation).startswith(TRANSLATION):
        citation = triple[1] if triple else ""
    return violation._replace(
        citation=citation,
        words=words._replace(message=sentence(words.message, "")),
        value=triple[2] if triple and not was_blank(triple[2]) else None,
    )


def _is_self_tie(statement: Statement | None, survey: Survey) -> bool:
    """An ontology has no unary property, so an association with one role had the same one twice."""
    return isinstance(statement, Association) and len(statement.roles) == 1 and survey.knows(statement.type)


def _is_right_in_owl(violation: Violation, survey: Survey, data: RdfData) -> bool:
    statement = violation.statement
    if violation.code == "association-role-count":
        return _is_self_tie(statement, survey)
    if _code(violation) in ("theme-not-allowed", "variant-not-allowed"):
        # An ontology has no way to permit a scope or a variant, nor to forbid one.
        return statement is not None and data.has_node(statement)
    if isinstance(statement, Name) and _code(violation) == "wrong-datatype":
        triple = data.triple_of(statement)
        return bool(triple and type(triple[2]) is Literal and is_derived(triple[2].datatype, STRING))
    return False


def _doubt_self_ties(violations: list[Violation], survey: Survey, names: RdfNames) -> list[Violation]:
    """A query does not see a resource as its own value, so it can vouch for nothing there."""
    mentioned = cache(lambda text: _types_in(text, survey))
    doubts: dict[tuple[Topic | str | None, Topic | None], Violation] = {}
    for tie in (each for each in survey.map.associations if _is_self_tie(each, survey)):
        topic, property = tie.roles[0].player, names.property(tie.type, tie)
        for constraint in survey.constraints.get(TMCL + "denial-constraint", ()):
            if survey.hierarchy.lineage(tie.type) & mentioned(constraint.text):
                words = Words(
                    f"Not checked: {names.topic(topic)} is its own value for {property}, "
                    f"which this rule cannot see: {_record(constraint.topic, TMCL + 'description')}",
                    "A rule about a symmetric property needs two different resources",
                    "Remove the statement, or pass --allow-unchecked.",
                )
                doubt = Violation("not-checked", constraint.topic, words, topic, tie, is_checked=False)
                doubts[constraint.topic, topic] = doubt
    return [*(each for each in violations if (each.constraint, each.topic) not in doubts), *doubts.values()]


def _one_for_each_value(violations: Sequence[Violation]) -> Iterator[Violation]:
    by_statement: dict[Statement, list[Violation]] = defaultdict(list)
    for violation in violations:
        if violation.statement is None or violation.code == "deprecated-term":
            yield violation
        else:
            by_statement[violation.statement].append(violation)
    for found in by_statement.values():
        # All else follows from an unknown property, or from a value that made the wrong kind of statement.
        if causes := [each for each in found if each.code == "undeclared-type" and each.words.code]:
            yield causes[0]
            continue
        of_value = [each for each in found if _code(each) in _OF_THE_VALUE]
        yield from sorted(of_value, key=lambda each: (_OF_THE_VALUE.index(_code(each)), each.words))[:1]
        yield from (each for each in found if _code(each) not in _OF_THE_VALUE)


def _without_echoes(violations: Sequence[Violation], survey: Survey) -> Iterator[Violation]:
    """A query for a domain or range finds again what core TMCL found, and cannot say which triple it was."""
    faulty: dict[tuple[Topic | None, str], int] = defaultdict(int)
    for violation in violations:
        if statement := violation.statement:
            for key in _sides_at_fault(violation, statement):
                faulty[key] |= survey.hierarchy.lineage(statement.type)
    mentioned = cache(lambda text: _types_in(text, survey))
    for violation in violations:
        constraint = violation.constraint
        if violation.code == "denied" and violation.is_checked and isinstance(constraint, Topic):
            types = faulty.get(
                (violation.topic, _SIDES.get(local_name(_record(constraint, SX + "spelled")), ""))
            )
            if types and types & mentioned(_record(constraint, TMCL + "validation-expression")):
                continue
        yield violation


def _sides_at_fault(violation: Violation, statement: Statement) -> list[tuple[Topic | None, str]]:
    """Each resource for which a query on that side of the property would report the same fault."""
    players = [role.player for role in statement.roles] if isinstance(statement, Association) else []
    if violation.code in _NOT_ALLOWED:
        others = [each for each in players if each is not violation.topic] or players
        return [(violation.topic, "domain"), *((other, "range") for other in others)]
    if _code(violation) in _OF_THE_VALUE:
        return [(each, "range") for each in (*players, violation.topic)]
    return []


def _types_in(query: str, survey: Survey) -> int:
    topics = (survey.map.by_subject_identifier.get(iri) for iri in named_in(query))
    return survey.hierarchy.set_of(each for each in topics if each and each is not survey.subject)


def _record(constraint: Topic, type: str) -> str:
    return min(constraint.values_of(type), default="")
