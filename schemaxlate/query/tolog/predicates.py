"""Looks up the predicate of each clause, and so makes a goal of it."""

import math
from itertools import chain

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import SX
from schemaxlate.engine.model import Pattern, Variable
from schemaxlate.engine.relations import Relation
from schemaxlate.query.tolog import functions
from schemaxlate.query.tolog.errors import bad_arguments, suggestion
from schemaxlate.query.tolog.functions import Function
from schemaxlate.query.tolog.goals import Alternative, Compute, Equal, Goal, Invoke, Lookup, Nested, Rules
from schemaxlate.query.tolog.names import Names
from schemaxlate.query.tolog.relations import BUILT_IN, Facts
from schemaxlate.query.tolog.shapes import PARAMETERS, Shapes
from schemaxlate.query.tolog.syntax import STRING_MODULE, Call, Clause, Group, Query, Reference
from schemaxlate.query.tolog.typed import TypedValues

_BUILT_IN_NAMES = (*BUILT_IN, *functions.GENERAL, "=", "instance-of", "value-like")


class Resolver:
    def __init__(self, query: Query, facts: Facts, typed: TypedValues) -> None:
        self._query = query
        self._facts = facts
        self._typed = typed
        self._shapes = Shapes(facts.models)
        self._names = Names(facts, query.namespaces)
        self._parameters: dict[str, tuple[Variable, ...]] = {}
        for name, parameters, _, place in query.definitions:
            if name in _BUILT_IN_NAMES:
                raise SchemaxlateError("tolog-rule-name", f"{name} is built in.", "Rename the rule.", place)
            if len(first := self._parameters.setdefault(name, parameters)) != len(parameters):
                message = f"An earlier rule is {name}({', '.join(each.name for each in first)})."
                raise bad_arguments(message, "Give both the same number of parameters.", place)

    def rules(self) -> Rules:
        rules: Rules = {}
        for name, parameters, body, _ in self._query.definitions:
            rules.setdefault(name, []).append(Alternative(parameters, self.goals(body)))
        return rules

    def goals(self, clauses: list[Clause]) -> list[Goal]:
        return [self._nested(each) if isinstance(each, Group) else self._call(each) for each in clauses]

    def _nested(self, group: Group) -> Goal:
        branches = [self.goals(branch) for branch in group.branches]
        mentions: dict[Variable, Place] = {}
        for goal in chain.from_iterable(branches):
            for variable, place in goal.mentions.items():
                mentions.setdefault(variable, place)
        return Nested(group.place, mentions, group.kind, branches)

    def _call(self, call: Call) -> Goal:
        kind, text, _, _ = call.predicate
        if kind == "name" and text in self._parameters:
            parameters = ", ".join(each.name for each in self._parameters[text])
            return Invoke(*_written(call), text, self._arguments(call, parameters))
        if kind == "name" and text in _BUILT_IN_NAMES:
            return self._built_in(call, text)
        if kind == "module":
            return self._on_strings(call, text.removeprefix(STRING_MODULE))
        if kind == "indicator" and text == SX + "value":
            return self._look_up(call, self._facts["typed-value"], "statement, value")
        if kind == "indicator" and text in PARAMETERS:
            return self._look_up(call, self._shapes.relation(text), PARAMETERS[text])
        for ours in (self._typed, self._shapes) if kind == "indicator" else ():
            if function := ours.functions(call.predicate.place).get(text):
                return self._compute(call, function)
        return self._by_type(call)

    def _built_in(self, call: Call, name: str) -> Goal:
        facts = self._facts
        if name in BUILT_IN:
            return self._look_up(call, facts[name], BUILT_IN[name][0], holds_nodes=name == "rdf")
        if name in functions.GENERAL:
            return self._compute(call, functions.GENERAL[name])
        if name == "=":
            return Equal(*_written(call), *self._arguments(call, "a, b"))
        if name == "value-like":
            item, words = self._arguments(call, "statement, words")

            def search(words: object) -> list[object]:
                return [item for item, text in facts["value"] if functions.has_words(text, words)]

            if isinstance(words, Variable):
                return Compute(*_written(call), search, (words,), (item,))
            return Lookup(*_written(call), Relation((each,) for each in search(words)), (item,))
        instance, type = arguments = self._arguments(call, "instance, type")
        if isinstance(type, Variable):
            return Lookup(*_written(call), facts["direct-instance-of"], arguments, facts["subtype"])
        return Lookup(*_written(call), facts.instances(str(type)), (instance,))

    def _on_strings(self, call: Call, name: str) -> Goal:
        module = functions.STRING
        if name not in module:
            prefix = call.predicate.written.removesuffix(name)
            remedy = suggestion(name, module, f"It has {', '.join(module)}.", lambda each: prefix + each)
            raise _unknown(f"The module has no predicate {name}.", remedy, call)
        return self._compute(call, module[name])

    def _by_type(self, call: Call) -> Goal:
        """An association, name or occurrence type, or an RDF property."""
        names, facts, predicate = self._names, self._facts, call.predicate
        if (type := names.find(predicate)) is None:
            known = (*self._parameters, *_BUILT_IN_NAMES)
            remedy = names.nearest(predicate, "Name a rule, a built-in, a type or a property.", known)
            raise _unknown(f"There is no predicate {names.described(predicate)}.", remedy, call)
        roles = [argument.role for argument in call.arguments if argument.role]
        if len(roles) == len(call.arguments):
            players = facts.players(type, tuple(map(names.topic, roles)))
            return Lookup(*_written(call), players, self._values(call))
        if roles or (not facts.values(type) and type in facts.by_type):
            used = {role.type for each in facts.by_type.get(type, ()) for role in each.roles}
            example = ", ".join(f"$X{n} : {names.spelled(role)}" for n, role in enumerate(sorted(used), 1))
            message = f"Each argument of {predicate.written} needs a role type."
            raise bad_arguments(
                message, f"Write {predicate.written}({example or '$X, $Y'}).", predicate.place
            )
        return self._look_up(call, facts.values(type), "subject, value", holds_nodes=True)

    def _look_up(self, call: Call, relation: Relation, parameters: str, holds_nodes: bool = False) -> Goal:
        arguments = self._arguments(call, parameters)
        if holds_nodes:
            node = self._facts.models.node
            arguments = tuple(node(each) if isinstance(each, str) else each for each in arguments)
        return Lookup(*_written(call), relation, arguments)

    def _compute(self, call: Call, function: Function) -> Goal:
        inputs = list(self._arguments(call, function.parameters))
        parameters = function.parameters.split(", ")
        outputs = (inputs.pop(parameters.index("OUT")),) if "OUT" in parameters else ()
        return Compute(*_written(call), function.compute, tuple(inputs), outputs)

    def _arguments(self, call: Call, parameters: str) -> tuple[Pattern, ...]:
        names, predicate = parameters.split(", "), call.predicate
        least = sum(name != "..." and not name.endswith("?") for name in names)
        remedy = f"Write {predicate.written}({parameters})."
        if not least <= len(call.arguments) <= (math.inf if "..." in names else len(names)):
            message = f"{predicate.written} has the wrong number of arguments: {len(call.arguments)}."
            raise bad_arguments(message, remedy, predicate.place)
        for argument in call.arguments:
            if argument.role:
                message = f"{predicate.written} is not an association type, so it takes no role types."
                raise bad_arguments(message, remedy, argument.role.place)
        return self._values(call)

    def _values(self, call: Call) -> tuple[Pattern, ...]:
        values = (argument.value for argument in call.arguments)
        return tuple(self._names.topic(value) if isinstance(value, Reference) else value for value in values)


def _written(call: Call) -> tuple[Place, dict[Variable, Place]]:
    mentions: dict[Variable, Place] = {}
    for value, place, _ in call.arguments:
        if isinstance(value, Variable):
            mentions.setdefault(value, place)
    return call.predicate.place, mentions


def _unknown(message: str, remedy: str, call: Call) -> SchemaxlateError:
    return SchemaxlateError("tolog-unknown-predicate", message, remedy, call.predicate.place)
