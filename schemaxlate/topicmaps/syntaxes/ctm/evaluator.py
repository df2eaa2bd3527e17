"""Runs parsed statements against a builder, expanding templates and numbering wildcards."""

from collections.abc import Sequence
from typing import NoReturn

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import document_of
from schemaxlate.common.terms import ANY_URI, STRING, Literal
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Reifiable, Role, Topic
from schemaxlate.topicmaps.syntaxes.ctm import tree
from schemaxlate.topicmaps.syntaxes.ctm.lexer import SUBTYPING
from schemaxlate.topicmaps.syntaxes.ctm.parser import too_deep
from schemaxlate.topicmaps.syntaxes.ctm.tree import Identity, Reference, Term, Value, Variable

Bindings = dict[str, Value]
"""Parameters (`$name`) and named wildcards (`name`) of one call, or the wildcards of one document."""


class Evaluator:
    """Serves one document and all that it includes, which share templates and the count of wildcards."""

    def __init__(self, builder: Builder, document: str) -> None:
        self.templates: dict[tuple[str, int], tree.Template] = {}
        self._builder = builder
        self._wildcard_stem = document_of(document) + "#$__"
        self._wildcards = 0
        self._subtyping: list[Topic] = []
        self._place: Place | None = None
        self._calls: list[tree.Template] = []
        self._depth = 0
        self._left_for_all = self._left_for_call = limits.MAX_CALL_EXPANSION

    def allow_for(self, text: str) -> None:
        self._left_for_all += limits.EXPANSION_PER_CHARACTER * len(text)

    def run(self, statement: tree.Statement, bindings: Bindings) -> None:
        self._place = statement.place or self._place
        if isinstance(statement, tree.Association):
            self._associate(statement, bindings)
        elif isinstance(statement, tree.Block):
            subject = self._value(statement.subject, bindings)
            if statement.place:
                self._builder.describe(self._topic(subject, bindings), statement.place)
            self._describe(subject, statement.properties, bindings)
        else:
            self._call(statement, [], bindings)

    def reify_map(self, reifier: Term, bindings: Bindings, place: Place) -> None:
        self._place = place
        self._builder.reify_map(self._topic(reifier, bindings))

    def _associate(self, statement: tree.Association, bindings: Bindings) -> None:
        association_type = self._topic(statement.type, bindings)
        roles = []
        for each in statement.roles:
            role = Role(self._topic(each.type, bindings), self._topic(each.player, bindings))
            roles.append(role)
            if each.reifier:
                self._reify(role, each.reifier, bindings)
        scope = self._scope(statement.scope, bindings)
        association = self._builder.add_association(association_type, roles, scope, self._place)
        self._reify(association, statement.reifier, bindings)

    def _describe(self, subject: Value, properties: list[tree.Property], bindings: Bindings) -> None:
        topic, place = self._topic(subject, bindings), self._place
        for each in properties:
            if isinstance(each, tree.Occurrence):
                self._add_occurrence(topic, each, bindings)
            elif isinstance(each, tree.Isa):
                self._builder.add_type(topic, self._topic(each.type, bindings))
            elif isinstance(each, tree.Call):
                self._call(each, [subject], bindings)
            elif isinstance(each, tree.Name):
                self._add_name(topic, each, bindings)
            elif isinstance(each, tree.Ako):
                self._add_supertype(topic, self._topic(each.supertype, bindings))
            else:
                self._add_identifier(topic, each, bindings)
            self._place = place

    def _add_supertype(self, topic: Topic, supertype: Topic) -> None:
        if not self._subtyping:
            self._subtyping = [self._builder.by_subject_identifier(iri, self._place) for iri in SUBTYPING]
        kind, above, below = self._subtyping
        self._builder.add_association(kind, (Role(above, supertype), Role(below, topic)), (), self._place)

    def _add_identifier(self, topic: Topic, identifier: tree.Identifier, bindings: Bindings) -> None:
        term = identifier.reference
        if isinstance(term, Variable):
            term = tree.VariableReference(Identity.SUBJECT_IDENTIFIER, term)
        reference = term if isinstance(term, Reference) else self._reference(term, bindings)
        if reference.identity is Identity.SUBJECT_IDENTIFIER:
            self._builder.add_subject_identifier(topic, reference.iri)
        elif reference.identity is Identity.SUBJECT_LOCATOR:
            self._builder.add_subject_locator(topic, reference.iri)
        else:
            self._builder.add_item_identifier(topic, reference.iri)

    def _add_occurrence(self, topic: Topic, statement: tree.Occurrence, bindings: Bindings) -> None:
        place = self._place = statement.place or self._place
        occurrence_type = self._topic(statement.type, bindings)
        text, datatype, _ = self._literal(statement.value, bindings)
        scope = self._scope(statement.scope, bindings) if statement.scope else ()
        occurrence = self._builder.add_occurrence(topic, occurrence_type, text, datatype, scope, place)
        if statement.reifier:
            self._reify(occurrence, statement.reifier, bindings)

    def _add_name(self, topic: Topic, statement: tree.Name, bindings: Bindings) -> None:
        place = self._place = statement.place or self._place
        name_type = self._topic(statement.type, bindings)
        value = self._literal(statement.value, bindings)
        if value.datatype != STRING:
            self._wrong_argument(value, "the string of a name")
        scope = self._scope(statement.scope, bindings)
        name = self._builder.add_name(topic, name_type, value.text, scope, place)
        self._reify(name, statement.reifier, bindings)
        for each in statement.variants:
            text, datatype, _ = self._literal(each.value, bindings)
            variant = self._builder.add_variant(
                name, text, datatype, self._scope(each.scope, bindings), place
            )
            self._reify(variant, each.reifier, bindings)

    def _scope(self, themes: Sequence[Term], bindings: Bindings) -> Sequence[Topic]:
        return [self._topic(theme, bindings) for theme in themes] if themes else ()

    def _reify(self, item: Reifiable, reifier: Term | None, bindings: Bindings) -> None:
        if reifier:
            self._builder.reify(item, self._topic(reifier, bindings))

    def _call(self, call: tree.Call, arguments: list[Value], bindings: Bindings) -> None:
        self._place = call.place or self._place
        arguments += [self._value(argument, bindings) for argument in call.arguments]
        template = self.templates.get((call.name, len(arguments)))
        if template is None:
            raise self._unknown_template(call.name, len(arguments))
        self._charge(template)
        self._descend()
        self._calls.append(template)
        inner = dict(zip(template.parameters, arguments, strict=True))
        for statement in template.body:
            self.run(statement, inner)
        self._calls.pop()
        self._depth -= 1

    def _charge(self, template: tree.Template) -> None:
        if not self._calls:
            self._left_for_call = limits.MAX_CALL_EXPANSION + template.size
        elif template in self._calls:
            raise self._error_of_recursion(template)
        self._left_for_call -= template.size
        self._left_for_all -= template.size
        if self._left_for_call < 0 or self._left_for_all < 0:
            raise SchemaxlateError(
                "ctm-expansion-limit",
                f"Templates expand past the limit: {limits.MAX_CALL_EXPANSION:,} characters for one call, "
                f"or that and {limits.EXPANSION_PER_CHARACTER} times the input for all calls.",
                "Look for templates that each call the next several times.",
                self._place,
            )

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > limits.MAX_CTM_NESTING:
            raise too_deep(self._place)

    def _topic(self, term: Term, bindings: Bindings) -> Topic:
        if type(term) is Reference and term.topic:
            return term.topic
        value = self._value(term, bindings)
        if not isinstance(value, Reference):
            self._wrong_argument(value, "a topic")
        if value.topic is None:
            value.topic = self._look_up(value)
        return value.topic

    def _look_up(self, reference: Reference) -> Topic:
        if reference.identity is Identity.SUBJECT_IDENTIFIER:
            return self._builder.by_subject_identifier(reference.iri, self._place)
        if reference.identity is Identity.SUBJECT_LOCATOR:
            return self._builder.by_subject_locator(reference.iri, self._place)
        topic = self._builder.by_item_identifier(reference.iri, self._place)
        for alias in reference.aliases:
            self._builder.add_item_identifier(topic, alias)
        return topic

    def _value(self, term: Term, bindings: Bindings) -> Value:
        if isinstance(term, Reference):
            return term
        if isinstance(term, Variable):
            return bindings[term.name]
        if isinstance(term, tree.Wildcard):
            if not term.name:
                return self._new_topic("")
            if term.name not in bindings:
                bindings[term.name] = self._new_topic("." + term.name)
            return bindings[term.name]
        if isinstance(term, tree.EmbeddedTopic):
            subject = self._new_topic("")
            self._descend()
            self._describe(subject, term.properties, bindings)
            self._depth -= 1
            return subject
        return self._reference(term, bindings) if isinstance(term, tree.VariableReference) else term

    def _new_topic(self, suffix: str) -> Reference:
        """Skips the numbers in use, as they are when two inputs are given one base."""
        topics = self._builder.topic_map.topics
        before = len(topics)
        while len(topics) == before:
            self._wildcards += 1
            iri = f"{self._wildcard_stem}{self._wildcards}{suffix}"
            topic = self._builder.by_item_identifier(iri, self._place)
        return Reference(Identity.ITEM_IDENTIFIER, iri, (), topic)

    def _reference(self, term: tree.VariableReference, bindings: Bindings) -> Reference:
        value = self._literal(term.variable, bindings, "an IRI")
        if value.datatype != ANY_URI:
            self._wrong_argument(value, "an IRI")
        return Reference(term.identity, value.text)

    def _literal(self, term: Term, bindings: Bindings, expected: str = "a value") -> Literal:
        if isinstance(term, Literal):
            return term
        value = self._value(term, bindings)
        if isinstance(value, Literal):
            return value
        if value.identity is not Identity.SUBJECT_IDENTIFIER:
            self._wrong_argument(value, expected)
        return Literal(value.iri, ANY_URI)

    def _wrong_argument(self, value: Value, expected: str) -> NoReturn:
        given = f"the topic {value.iri}" if isinstance(value, Reference) else f"the value {value.text!r}"
        user = f"The template {self._calls[-1].name}" if self._calls else "This statement"
        raise SchemaxlateError(
            "ctm-wrong-argument",
            f"{user} needs {expected}, but is given {given}.",
            "Check the order of the arguments.",
            self._place,
        )

    def _unknown_template(self, name: str, count: int) -> SchemaxlateError:
        others = [each.parameters for each in self.templates.values() if each.name == name]
        if others:
            message = f"The template {name} takes ({', '.join(others[0])}), but the call gives {count}."
            remedy = "Inside a topic block, that topic is the first argument."
        else:
            message = f"No template {name} is defined before this call."
            remedy = "Define it above, or %include the file that does."
        return SchemaxlateError("ctm-unknown-template", message, remedy, self._place)

    def _error_of_recursion(self, template: tree.Template) -> SchemaxlateError:
        loop = [*self._calls[self._calls.index(template) :], template]
        return SchemaxlateError(
            "ctm-recursive-template",
            f"A template calls itself, which never ends: {' calls '.join(each.name for each in loop)}.",
            "Remove one of those calls.",
            self._place,
        )
