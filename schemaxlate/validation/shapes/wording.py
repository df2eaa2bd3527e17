"""What is wrong with a node, in words, and in which category that puts it."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from schemaxlate.common.namespaces import SH
from schemaxlate.common.terms import Literal, Node, is_blank
from schemaxlate.reporting.records import Cause
from schemaxlate.validation.ontology.faults import CONTRADICTION, GRAVEST_FIRST, MISMATCH, MISSING
from schemaxlate.validation.ontology.wording import Say
from schemaxlate.validation.shapes.components import COMPONENTS
from schemaxlate.validation.shapes.conformance import Conformance
from schemaxlate.validation.shapes.demands import Demands, bound_of, name_of, negated
from schemaxlate.validation.shapes.model import PROPERTY, Breach, Constraint, Query
from schemaxlate.validation.shapes.paths import spelled_path

_PLACEHOLDER = re.compile(r"\{[?$](\w+)\}")
_DEEPEST, _MOST_REASONS = 6, 3
"""How far, and along how many alternatives, a failure is followed into the shapes that are nested in it."""

_NO_CLASS = Cause("resources that have no class", "Add their classes, or use --profile practical.")


class Account(NamedTuple):
    text: str
    """A sentence without its full stop."""
    category: str
    cause: Cause | None = None


class Wording:
    def __init__(self, conformance: Conformance, prefixes: Mapping[str, str]) -> None:
        self._conformance, self._shapes, self._data = conformance, conformance.shapes, conformance.data
        self.say = Say(self._shapes.hub, prefixes)
        self.demands = Demands(self._shapes, self.say)
        self._reasons: dict[tuple[str, Node, int], Account] = {}

    def account(self, constraint: Constraint, breach: Breach, owner: str, depth: int = 0) -> Account:
        """`owner` is what the constraint holds for. Within a nested shape, there is none."""
        component = COMPONENTS.get(constraint.parameter)
        category = component.category if component else MISMATCH
        who = self.say.node(breach.focus) if depth else self.say.who(breach.focus)
        if found := self._of_focus(constraint, breach):
            if name_of(constraint).endswith("Count"):
                found += f"; {owner} has " if owner else ", but is to have "
                found += bound_of(constraint).replace("at most 0", "none")
            if name_of(constraint) == "maxCount" and self._could_merge(constraint, breach):
                category = MISMATCH
            return Account(f"{who} {found}", category)
        assert breach.value is not None
        if _only_groups(constraint) and depth < _DEEPEST:
            reason, subject = (
                self._reason(constraint.value, breach.value, depth + 1),
                self.say.node(breach.focus),
            )
            if reason.text.startswith(f"{subject} "):
                return reason._replace(text=who + reason.text.removeprefix(subject))
        text, category, cause = self._of_value(constraint, breach, Account("", category), depth)
        if constraint.path:
            who = f"{who} has {self._holding(constraint, breach.value)}, which"
        elif owner and name_of(constraint) == "not":
            text += f" for {owner}"
        return Account(f"{who} {text}", category, cause)

    def authors_messages(self, constraint: Constraint, breach: Breach) -> tuple[Literal, ...]:
        """With their placeholders filled. The English one comes first, or else one with no language."""
        holders = [constraint.shape]
        known: dict[str, object] = {"this": breach.focus, "value": breach.value}
        if isinstance(query := constraint.argument, Query):
            holders = [*holders, query.node, query.component] if query.bindings else [query.node, *holders]
            known |= dict(breach.detail)  # type: ignore[call-overload]
        said = (self._shapes.annotations(each, SH + "message") for each in holders)
        given = [known["message"]] if "message" in known else next(filter(None, said), ())
        messages = [each for each in given if type(each) is Literal]

        def filled(placeholder: re.Match[str]) -> str:
            name = placeholder[1]
            if name.lower() == "path" and (path := breach.path or constraint.path):
                return spelled_path(path, self.say.term)
            term = known.get(name) or self._shapes.one(constraint.shape, SH + name)
            if isinstance(term, Literal):
                return term.text
            return self.say.node(term) if isinstance(term, str) else placeholder[0]

        messages.sort(key=lambda each: (each.language.partition("-")[0] != "en", each.language, each.text))
        return tuple(each._replace(text=_PLACEHOLDER.sub(filled, each.text)) for each in messages)

    def values_of(self, constraint: Constraint, node: Node) -> Sequence[Node]:
        return self._data.values(constraint.path, {node}).get(node, ())

    def _could_merge(self, constraint: Constraint, breach: Breach) -> bool:
        named = sum(not is_blank(each) for each in self.values_of(constraint, breach.focus))
        return max(named, 1) <= int(constraint.value.text)

    def _holding(self, constraint: Constraint, value: Node) -> str:
        if isinstance(constraint.path, str) and not is_blank(value):
            return f"the {self.say.term(constraint.path)} {self.say.node(value)}"
        return f"{self.say.node(value)} among its {self.demands.values(constraint.path)}"

    def _of_focus(self, constraint: Constraint, breach: Breach) -> str:
        """Empty where the fault is in one value."""
        say, demands, path = self.say, self.demands, constraint.path
        match name_of(constraint), breach:
            case "minCount" | "maxCount" | "qualifiedMinCount" | "qualifiedMaxCount", _:
                number = (
                    breach.detail
                    if isinstance(breach.detail, int)
                    else len(self.values_of(constraint, breach.focus))
                )
                values = demands.values(path, number or 1) if path else "value"
                return f"has {f'{number:,}' if number else 'no'} {values}{demands.qualifier(constraint)}"
            case "uniqueLang", _:
                return f"has more than 1 {demands.values(path, 1)} in the language {breach.detail}"
            case "hasValue", _ if path:
                return f"lacks {say.node(constraint.value)} among its {demands.values(path)}"
            case "equals", Breach(focus, value) if value is not None:
                ends = [
                    f"among its {demands.values(path)}" if path else "as itself",
                    f"among its {demands.values(constraint.value)}",
                ]
                has, lacks = ends if value in self.values_of(constraint, focus) else reversed(ends)
                return f"has {say.node(value)} {has}, but not {lacks}"
            case "closed", Breach(_, value, prop, str(holder)) if value is not None:
                through = f"{self._holding(constraint, holder)}, which has " if path else ""
                statement = f"the {say.term(str(prop))} {say.node(value)}"
                return f"has {through}{statement}, but the closed shape does not list that property"
        if isinstance(constraint.argument, Query):
            shown = (
                "" if breach.value in (None, breach.focus) else f", because of {say.node(breach.value or '')}"
            )
            return negated(demands.of_focus(constraint)) + shown
        return negated(demands.of_value(constraint)) if breach.value is None and not path else ""

    def _of_value(self, constraint: Constraint, breach: Breach, usual: Account, depth: int) -> Account:
        value, name = breach.value, name_of(constraint)
        assert value is not None
        text = negated(self.demands.of_value(constraint))
        if name == "class":
            return self._lacking_class(value, text)
        if name == "disjoint":
            text = f"is also a value for {self.say.term(constraint.value)}"
        elif name.startswith("lessThan") and isinstance(breach.detail, str | Literal):
            other = f"the {self.say.term(constraint.value)} {self.say.node(breach.detail)}"
            text = f"{text.partition(' each ')[0]} {other}"
        elif name == "not":
            shape = constraint.value
            is_class = [name_of(each) for each in self._shapes.constraints(shape)] == ["class"]
            text = f"{self.demands.of_shape(shape)}, but that is ruled out"
            return Account(text, CONTRADICTION if is_class else MISMATCH)
        elif name in ("node", "and", "or", "xone", "property"):
            return self._of_nested(constraint, value, depth)
        return usual._replace(text=text)

    def _lacking_class(self, value: Node, text: str) -> Account:
        if isinstance(value, Literal):
            return Account(text, MISMATCH)
        classes = self._data.classes(value)
        text += f" (it {self.say.classes(classes)})"
        return Account(text, MISMATCH) if classes else Account(text, MISSING, _NO_CLASS)

    def _of_nested(self, constraint: Constraint, value: Node, depth: int) -> Account:
        """Says which part fails. The gravest fault gives the category, or of alternatives the mildest."""
        demands, nested = self.demands, constraint.nested
        failed = [each for each in nested if self._conformance.failing(each, {value})]
        is_choice = name_of(constraint) in ("or", "xone")
        if is_choice and len(failed) < len(nested):
            fitting = [demands.of_shape(each) for each in nested if each not in failed]
            return Account(f"fits more than one alternative: it {self.say.few(fitting, 'and')}", MISMATCH)
        reasons = [self._reason(each, value, depth + 1) for each in failed] if depth < _DEEPEST else []
        by_gravity = sorted(reasons, key=lambda each: GRAVEST_FIRST.index(each.category), reverse=is_choice)
        decisive = next(iter(by_gravity), Account("", MISMATCH))
        if is_choice and failed and all(map(demands.is_simple, failed)):
            text = negated(demands.any_of(failed))
            if all(name_of(self._shapes.constraints(each)[0]) == "class" for each in failed):
                return self._lacking_class(value, text)
            return decisive._replace(text=text)
        if is_choice:
            text, shown = "fits none of the alternatives", by_gravity[:_MOST_REASONS]
        else:
            named = [self.say.term(each) for each in failed if not is_blank(each)]
            text, shown = f"does not fit {self.say.few(named, 'and') or 'its shape'}", by_gravity[:1]
        why = "; ".join(dict.fromkeys(each.text for each in shown))
        return decisive._replace(text=f"{text} ({why})" if why else text)

    def _reason(self, shape: str, node: Node, depth: int) -> Account:
        """The gravest reason why a node does not conform to a shape."""
        if (key := (shape, node, depth)) not in self._reasons:
            self._reasons[key] = min(
                self._accounts(shape, node, depth),
                key=lambda each: (GRAVEST_FIRST.index(each.category), len(each.text), each.text),
                default=Account(f"{self.say.node(node)} depends on its own verdict", MISMATCH),
            )
        return self._reasons[key]

    def _accounts(self, shape: str, node: Node, depth: int) -> list[Account]:
        """One for each constraint that is broken."""
        found = self._conformance.reasons(shape, node)
        first = dict(sorted(found, key=lambda pair: repr(pair[1]), reverse=True))
        return [self.account(constraint, breach, "", depth) for constraint, breach in first.items()]


def _only_groups(constraint: Constraint) -> bool:
    """Whether it is a shape on the node itself that need not be named, so that its parts speak for it."""
    is_unnamed = name_of(constraint) == "node" and is_blank(constraint.value)
    return not constraint.path and (is_unnamed or constraint.parameter == PROPERTY)
