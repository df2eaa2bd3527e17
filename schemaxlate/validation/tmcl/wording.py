"""Every sentence of a TMCL finding."""

from collections.abc import Callable, Sequence

from schemaxlate.common.articles import indefinite
from schemaxlate.common.namespaces import TMCL
from schemaxlate.reporting.escaping import clipped
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Occurrence,
    Reifiable,
    Role,
    Statement,
    Topic,
    Variant,
)
from schemaxlate.validation.naming import quoted
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.names import Names, kind_in_words, noun_for
from schemaxlate.validation.tmcl.phrases import (
    breach,
    cited,
    miscount,
    or_relax,
    pattern,
    sentence,
    short,
    without_anchors,
)
from schemaxlate.validation.tmcl.violations import Words

_DESCRIPTION = TMCL + "description"


class Wording:
    def __init__(self, names: Names) -> None:
        self._names = names
        self.name = names.topic

    # Declarations.

    def undeclared(
        self, user: Topic, item: Statement | Role | None, type: Topic, kind: str, namesake: Topic | None
    ) -> Words:
        """With no `item`, `user` is an instance of the type. A `namesake` is declared, and looks the same."""
        names = self._names
        if item is None:
            use = f"{names.topic(user)} is {names.instance(type)}"
        elif isinstance(item, Name | Occurrence):
            use = f"{names.topic(user)} has {names.item(item)}"
        else:
            use = f"the map has {names.item(item)}"
        return self._undeclared(use, type, [kind], namesake)

    def undeclared_argument(self, constraint: Topic, type: Topic, kinds: Sequence[str]) -> Words:
        return self._undeclared(f"{cited(constraint)} names {self._names.topic(type)}", type, kinds, None)

    def _undeclared(self, use: str, type: Topic, kinds: Sequence[str], namesake: Topic | None) -> Words:
        name = self._names.topic(type)
        wanted = indefinite(" or ".join(kind_in_words(kind) for kind in kinds))
        remedy = f"Correct the type, or declare <{type.identifier}> as {short(kinds[0])}."
        if namesake:
            remedy = (
                f"The schema declares <{namesake.identifier}>, not <{type.identifier}>. Use one identifier."
            )
        return Words(
            sentence(f"{use}, but the schema does not declare {name} as {wanted}"),
            f"{name} must be declared as {wanted}",
            remedy,
        )

    def overlap(self, topic: Topic, types: tuple[Topic, Topic], constraint: Constraint | None) -> Words:
        first, second = sorted(map(self._names.instance, types))
        found = f"{self._names.topic(topic)} is both {first} and {second}"
        requirement = f"No topic is both {first} and {second}"
        if constraint:
            return Words(
                f"{found}, which exclude each other.", requirement, or_relax("Remove one", constraint)
            )
        return Words(
            f"{found}, which the schema does not let overlap.",
            requirement,
            "Remove one type, or declare that the two overlap, and their unrelated supertypes too.",
        )

    def abstract(self, topic: Topic, constraint: Constraint) -> Words:
        name = self._names.topic(constraint.type)
        return Words(
            f"{self._names.topic(topic)} is a direct instance of {name}, which is abstract.",
            f"{name} has no direct instances",
            or_relax(f"Use a subtype of {name}", constraint),
        )

    # Bounds.

    def identifier_count(
        self, topic: Topic, item: Statement | Role | None, constraint: Constraint, noun: str, found: int
    ) -> Words:
        names = self._names
        matching = "" if constraint.text == ".*" else f" matching {pattern(constraint)}"
        who = names.item(item, None if isinstance(item, Role) else topic) if item else names.topic(topic)
        each = names.instance(constraint.type)
        words = miscount(who, each, lambda number: noun + "s" * (number != 1) + matching, found, constraint)
        return words if found else words._replace(remedy=without_anchors(constraint) or words.remedy)

    def statement_count(self, topic: Topic, constraint: Constraint, noun: str, found: int) -> Words:
        return self._count(
            topic, constraint, found, lambda n: self._names.statements(constraint.statement, noun, n)
        )

    def role_count(self, topic: Topic, constraint: Constraint, found: int) -> Words:
        roles = self._names.roles
        return self._count(
            topic, constraint, found, lambda n: roles(constraint.role, constraint.statement, n)
        )

    def scoped_count(self, topic: Topic, constraint: Constraint, found: int) -> Words:
        statements, theme = self._names.statements, self._names.topic(constraint.theme)
        return self._count(
            topic,
            constraint,
            found,
            lambda n: f"{statements(constraint.statement, 'statement', n)} in {theme}",
        )

    def _count(self, topic: Topic, constraint: Constraint, found: int, what: Callable[[int], str]) -> Words:
        return miscount(
            self._names.topic(topic), self._names.instance(constraint.type), what, found, constraint
        )

    def variant_count(self, topic: Topic, name: Name, constraint: Constraint, found: int) -> Words:
        names = self._names
        each = f"{self._each(name, constraint)} of {names.instance(constraint.type)}"
        who = names.item(name, topic)
        return miscount(
            who, each, lambda n: names.statements(constraint.theme, "variant", n), found, constraint
        )

    def theme_count(self, topic: Topic, statement: Statement, constraint: Constraint, found: int) -> Words:
        who, each = self._names.item(statement, topic), self._each(statement, constraint)
        return miscount(
            who, each, lambda n: self._names.statements(constraint.other_type, "theme", n), found, constraint
        )

    def association_role_count(self, association: Association, constraint: Constraint, found: int) -> Words:
        who, each = self._names.item(association), self._each(association, constraint)
        return miscount(
            who, each, lambda n: self._names.statements(constraint.role, "role", n), found, constraint
        )

    def reifier_count(self, topic: Topic, statement: Statement, constraint: Constraint, found: int) -> Words:
        who, each = self._names.item(statement, topic), self._each(statement, constraint)
        return miscount(who, each, lambda number: "reifier" + "s" * (number != 1), found, constraint)

    def _each(self, statement: Statement, constraint: Constraint) -> str:
        return indefinite(self._names.statements(constraint.statement, noun_for(statement), 1))

    # What nothing permits.

    def statement_not_allowed(
        self, topic: Topic, statement: Name | Occurrence, types: Sequence[Topic]
    ) -> Words:
        noun = noun_for(statement)
        found = f"{self._names.topic(topic)} has {self._names.item(statement)}"
        return self._not_allowed(found, self._names.statements(statement.type, noun), types, f"has-{noun}")

    def role_not_allowed(self, role: Role, association: Association, types: Sequence[Topic]) -> Words:
        names = self._names
        company = f" (with {names.players(association, but=role)})" if len(association.roles) > 1 else ""
        played = indefinite(names.roles(role.type, association.type, 1))
        found = f"{names.topic(role.player)} has {played}{company}"
        return self._not_allowed(found, names.roles(role.type, association.type), types, "plays-role")

    def variant_not_allowed(self, topic: Topic, variant: Variant, types: Sequence[Topic]) -> Words:
        themes = self._names.topics(sorted(variant.scope, key=lambda theme: theme.identifier))
        found = f"{self._names.topic(topic)} has {self._names.item(variant)}"
        return self._not_allowed(found, f"variants in the scope of {themes}", types, "has-variant")

    def _not_allowed(self, found: str, what: str, types: Sequence[Topic], template: str) -> Words:
        holder = indefinite(self._names.topics(types)) if types else "a topic with no type"
        return Words(
            sentence(f"{found}, which the schema does not allow for {holder}"),
            sentence(f"{holder} has no {what}", ""),
            f"Remove it, or allow it with {template}.",
        )

    def theme_not_allowed(
        self, topic: Topic, statement: Statement, theme: Topic, constraints: Sequence[Constraint]
    ) -> Words:
        names = self._names
        allowed = sorted({names.statements(each.other_type, "theme") for each in constraints if each.maximum})
        requirement = f"{names.statements(statement.type, noun_for(statement))} have "
        requirement += f"only {' or '.join(allowed)}" if allowed else "no scope"
        return breach(
            f"{names.item(statement, topic)} has the theme {names.topic(theme)}",
            requirement,
            "Remove the theme, or allow its type with has-scope.",
        )

    def association_role_not_allowed(self, association: Association, role: Role) -> Words:
        names = self._names
        associations = names.statements(association.type, "association")
        return breach(
            f"{names.item(association)} has {indefinite(names.statements(role.type, 'role', 1))}",
            f"{associations} have no {names.statements(role.type, 'role')}",
            "Correct the role's type, or allow it with has-role.",
        )

    def role_combination(self, roles: Sequence[Role], constraints: Sequence[Constraint]) -> Words:
        names = self._names
        found = " and ".join(f"{names.topic(role.player)} as {names.topic(role.type)}" for role in roles)
        allowed = sorted(
            f"{names.instance(each.type)} as {names.topic(each.role)} and "
            f"{names.instance(each.other_type)} as {names.topic(each.other_role)}"
            for each in constraints
        )
        association = indefinite(names.statements(constraints[0].statement, "association", 1))
        return Words(
            sentence(f"{association} joins {found}, which no role combination allows"),
            sentence(f"{association} joins {', or '.join(allowed)}", ""),
            "Correct the players, or allow the pair with role-combination.",
        )

    # Reification.

    def reifier_type(
        self, topic: Topic, statement: Statement, reifier: Topic, wanted: Sequence[Constraint]
    ) -> Words:
        names = self._names
        types = " or ".join(sorted({names.instance(each.other_type) for each in wanted}))
        return breach(
            f"{names.item(statement, topic)} is reified by {names.topic(reifier)}",
            f"the reifier of {self._each(statement, wanted[0])} is {types}",
            or_relax("Give the reifier that type", wanted[0]),
        )

    def reified(self, topic: Topic, reified: Reifiable | None, constraints: Sequence[Constraint]) -> Words:
        """The constraints are one whose bounds are broken, or all the optional ones."""
        names, first = self._names, constraints[0]
        verb = "must reify" if first.minimum else "may reify only" if first.maximum else "may not reify"
        what = sorted({indefinite(names.statements(each.statement, "statement", 1)) for each in constraints})
        return breach(
            f"{names.topic(topic)} reifies {names.item(reified) if reified else 'nothing'}",
            f"{names.instance(first.type)} {verb} {' or '.join(what)}",
            or_relax("Correct what it reifies", first),
        )

    # Values.

    def datatype(self, topic: Topic, occurrence: Occurrence, constraint: Constraint) -> Words:
        return breach(
            f"{self._names.item(occurrence, topic)} has the datatype {short(occurrence.datatype)}",
            f"{self._each(occurrence, constraint)} has the datatype {short(constraint.text)}",
            or_relax("Give the value that datatype, or one derived from it", constraint),
        )

    def lexical_form(self, topic: Topic, occurrence: Occurrence) -> Words:
        datatype = short(occurrence.datatype)
        return Words(
            sentence(f"{self._names.item(occurrence, topic)} is not a valid {datatype}"),
            f"A value of {datatype} is written as XML Schema says",
            "Correct the value or its datatype.",
        )

    def regexp(self, topic: Topic, statement: Name | Occurrence, constraint: Constraint) -> Words:
        return Words(
            sentence(f"{self._names.item(statement, topic)} does not match {pattern(constraint)}"),
            sentence(f"{self._each(statement, constraint)} matches {pattern(constraint)}", ""),
            without_anchors(constraint)
            or or_relax("Correct the value, the whole of which must match", constraint),
        )

    def shared_value(
        self, topic: Topic, statement: Name | Occurrence, other: Topic, constraint: Constraint
    ) -> Words:
        names = self._names
        sharing = "more than once" if other is topic else f"and so has {names.topic(other)}"
        return breach(
            f"{names.topic(topic)} has {names.item(statement)}, {sharing}",
            f"no two {names.statements(constraint.statement, noun_for(statement))} have one value",
            or_relax("Change one value, merge the topics if they are one", constraint),
        )

    # Queries.

    def denied(self, found: Topic | Reifiable | str, owner: Topic | None, constraint: Constraint) -> Words:
        if isinstance(found, Topic):
            who = self._names.topic(found)
        else:
            who = (
                f"The value {quoted(found)}"
                if isinstance(found, str)
                else sentence(self._names.item(found, owner), "")
            )
        axiom = self._axiom(constraint, "finds nothing")
        return Words(f"{who} breaks the rule: {axiom}.", axiom, or_relax("Correct the data", constraint))

    def unmet(self, constraint: Constraint) -> Words:
        axiom = self._axiom(constraint, "finds something")
        return Words(f"Nothing meets the rule: {axiom}.", axiom, or_relax("Add what it asks for", constraint))

    def unchecked(self, constraint: Constraint, why: str) -> Words:
        axiom = self._axiom(constraint, "holds")
        return Words(
            f"Not checked: {axiom}. Its query is outside the subset: {why}.",
            "Only a subset of TMQL can be run",
            "Rewrite the query in the subset, or pass --allow-unchecked.",
        )

    def unknown_kind(self, constraint: Constraint) -> Words:
        return Words(
            f"Not checked: {cited(constraint.topic)} is of a kind that only your rules know.",
            "Only TMCL's own kinds of constraint can be checked",
            "Have your rules turn it into one of TMCL's kinds, or pass --allow-unchecked.",
        )

    def _axiom(self, constraint: Constraint, demand: str) -> str:
        """The constraint's description, else its name, else its query without the directives."""
        topic = constraint.topic
        descriptions = [each for each in topic.occurrences if _DESCRIPTION in each.type.subject_identifiers]
        if descriptions:
            return min(descriptions, key=lambda each: (len(each.scope), each.value)).value.strip().rstrip(".")
        if topic.names:
            return self._names.topic(topic)
        lines = [line.strip() for line in constraint.text.splitlines()]
        query = " ".join(line for line in lines if not line.startswith("%")) or constraint.text
        return f"the query `{clipped(query.strip(), 200)}` {demand}"
