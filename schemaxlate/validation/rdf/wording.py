"""The sentences that differ for RDF data. The rest speak of what only a Topic Maps schema can ask for."""

from collections.abc import Sequence
from functools import cache

from schemaxlate.common.articles import indefinite
from schemaxlate.common.namespaces import LANGUAGE, SX, TMCL
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.topicmaps.model import Association, Name, Occurrence, Role, Statement, Topic
from schemaxlate.validation.rdf.data import RdfData, nodes_of
from schemaxlate.validation.rdf.names import RdfNames
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.phrases import breach, miscount, or_relax, sentence, short
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Words
from schemaxlate.validation.tmcl.wording import Wording


class RdfWording(Wording):
    _names: RdfNames

    def __init__(self, names: RdfNames, data: RdfData, survey: Survey) -> None:
        super().__init__(names)
        self._data = data
        self._survey = survey
        self._holders = cache(self._find_holders)

    # Classes and properties.

    def undeclared(
        self, user: Topic, item: Statement | Role | None, type: Topic, kind: str, namesake: Topic | None
    ) -> Words:
        names = self._names
        if isinstance(item, Role):
            return super().undeclared(user, item, type, kind, namesake)
        if item is None:
            noun, name, use = "class", names.topic(type), f"{names.topic(user)} is {names.instance(type)}"
        elif set(self._survey.kinds.get(type, ())) - {TMCL + "topic-type"}:
            wanted = "a literal" if isinstance(item, Association) else "a resource, not a literal"
            return self._bad_value(user, item, wanted, "wrong-kind-of-value")
        else:
            noun, name, use = "property", names.property(type, item), self._stated(user, item)
        remedy = "Correct it, declare it in the schema, or pass --open."
        if self._survey.is_open:
            remedy = "Correct it, or declare it in the schema."
        if namesake:
            remedy = f"The schema has <{namesake.identifier}>, not <{type.identifier}>. Use one IRI."
        return Words(
            sentence(f"{use}, but the schema has no such {noun}"),
            f"{name} must be a {noun} of the schema",
            remedy,
            "unknown-class" if item is None else "unknown-property",
        )

    def overlap(self, topic: Topic, types: tuple[Topic, Topic], constraint: Constraint | None) -> Words:
        both = "an instance of both " + " and ".join(sorted(map(self._names.topic, types)))
        return Words(
            sentence(f"{self._names.topic(topic)} is {both}, which are disjoint"),
            f"Nothing is {both}",
            "Remove one class, or let the two overlap in the schema.",
        )

    # Numbers of values.

    def statement_count(self, topic: Topic, constraint: Constraint, noun: str, found: int) -> Words:
        return super().statement_count(topic, constraint, noun, found)._replace(code="value-count")

    def role_count(self, topic: Topic, constraint: Constraint, found: int) -> Words:
        forward = self._data.property_from(constraint.role, constraint.statement)
        property = forward or self._data.property_from(constraint.role, constraint.statement, 2)
        property = property or self._data.role_property(constraint.role)
        if property is None:
            return super().role_count(topic, constraint, found)
        name = self._names.term(property)

        def what(number: int) -> str:
            ending = "s" * (number != 1)
            return f"value{ending} for {name}" if forward else f"incoming {name} link{ending}"

        return self._count(topic, constraint, found, what)._replace(code="value-count")

    def association_role_count(self, association: Association, constraint: Constraint, found: int) -> Words:
        node, property = self._data.node_of(association), self._data.role_property(constraint.role)
        if not (node and property):
            return super().association_role_count(association, constraint, found)
        who, name = self._names.term(node), self._names.term(property)
        each = self._names.instance(constraint.statement)
        words = miscount(who, each, lambda n: f"value{'s' * (n != 1)} for {name}", found, constraint)
        return words._replace(code="value-count")

    # Domains and ranges.

    def statement_not_allowed(
        self, topic: Topic, statement: Name | Occurrence, types: Sequence[Topic]
    ) -> Words:
        return self._outside(True, topic, statement, None, types)

    def role_not_allowed(self, role: Role, association: Association, types: Sequence[Topic]) -> Words:
        if triple := self._data.triple_of(association):
            is_subject = len(association.roles) == 1 or self._data.is_subject(role.type, triple[1])
            if len({each.type for each in association.roles}) < len(association.roles):
                is_subject = not self._data.stands_for(role.player, triple[2])
            return self._outside(is_subject, role.player, association, role.type, types)
        node, property = self._data.node_of(association), self._data.role_property(role.type)
        if node and property:
            name = self._names.term(property)
            value = self._names.value(property, nodes_of(role.player)[0])
            stated = f"{self._names.term(node)} has {value}"
            return self._misplaced(False, stated, name, self._holders(association.type, role.type), types)
        if self._data.property_from(role.type, association.type):
            return self._outside(True, role.player, association, role.type, types)
        if self._data.property_from(role.type, association.type, 2):
            return self._outside(False, role.player, association, role.type, types)
        return super().role_not_allowed(role, association, types)

    def _outside(
        self, is_subject: bool, topic: Topic, statement: Statement, role: Topic | None, types: Sequence[Topic]
    ) -> Words:
        stated, property = self._stated(topic, statement), self._names.property(statement.type, statement)
        return self._misplaced(is_subject, stated, property, self._holders(statement.type, role), types)

    def _misplaced(
        self, is_subject: bool, stated: str, property: str, holders: str, types: Sequence[Topic]
    ) -> Words:
        end, side = ("subject", "domain") if is_subject else ("value", "range")
        extent = f"the {side} of {property}" + (f" ({holders})" if holders else "")
        return Words(
            sentence(f"{stated}, but the {end} {self._names.classes(types)}, and so is outside {extent}"),
            f"Each {end} is in {extent}",
            f"Give the {end} a class of the {side}, or remove the statement."
            + " --infer-types adds the classes that RDFS implies."
            * (not types and not self._data.infers_types),
            "outside-domain" if is_subject else "outside-range",
        )

    def _find_holders(self, type: Topic, role: Topic | None) -> str:
        """The classes that the schema gives the property, or failing any, its superproperties."""
        permits = self._survey.permits(type, role)
        nearest = [each for each in permits if each.statement is type] or permits
        return self._names.topics(sorted({each.type for each in nearest}, key=self._names.topic), "or")

    # Values.

    def datatype(self, topic: Topic, occurrence: Occurrence, constraint: Constraint) -> Words:
        wanted = f"of the datatype {short(constraint.text)}"
        links = {(iri, SX + "iris") for iri in self._data.properties(constraint.statement)}
        if constraint.text == ANY_URI and not links.isdisjoint(self._data.placement.facts["holds"].members):
            return self._bad_value(topic, occurrence, "a resource, not a literal", "wrong-kind-of-value")
        return self._bad_value(topic, occurrence, wanted, "wrong-datatype")

    def theme_count(self, topic: Topic, statement: Statement, constraint: Constraint, found: int) -> Words:
        kinds = constraint.other_type.subject_identifiers
        if SX + "datatype-theme" in kinds:
            return self._bad_value(topic, statement, "a string", "wrong-datatype")
        if SX + "language" in kinds:
            wanted = f"text {'without' if found else 'with'} a language tag"
            return self._bad_value(topic, statement, wanted, "wrong-language")
        return super().theme_count(topic, statement, constraint, found)

    def theme_not_allowed(
        self, topic: Topic, statement: Statement, theme: Topic, constraints: Sequence[Constraint]
    ) -> Words:
        if theme.identifier.startswith(LANGUAGE):
            return self._bad_value(topic, statement, "without a language tag", "wrong-language")
        triple = self._data.triple_of(statement)
        if triple and type(triple[2]) is Literal and triple[2].datatype == theme.identifier:
            if isinstance(statement, Name):
                return self._bad_value(topic, statement, "a string", "wrong-datatype")
            return self._bad_value(topic, statement, "a resource, not a literal", "wrong-kind-of-value")
        return super().theme_not_allowed(topic, statement, theme, constraints)

    def shared_value(
        self, topic: Topic, statement: Name | Occurrence, other: Topic, constraint: Constraint
    ) -> Words:
        sharing = "more than once" if other is topic else f"and so has {self._names.topic(other)}"
        return breach(
            f"{self._stated(topic, statement)}, {sharing}",
            f"no two resources share a value for {self._names.property(constraint.statement)}",
            or_relax("Change one value, join the two with owl:sameAs if they are one", constraint),
        )

    def _bad_value(self, topic: Topic, statement: Statement, wanted: str, code: str) -> Words:
        property = self._names.property(statement.type, statement)
        words = breach(
            self._stated(topic, statement),
            f"a value for {property} is {wanted}",
            "Correct the value, or change the range of the property.",
        )
        return words._replace(code=code)

    def _stated(self, topic: Topic, statement: Statement) -> str:
        if triple := self._data.triple_of(statement):
            return f"{self._names.term(triple[0])} has {self._names.value(triple[1], triple[2])}"
        what = self._names.statements(statement.type, "statement", 1)
        return f"{self._names.topic(topic)} has {indefinite(what)}"
