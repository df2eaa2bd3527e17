"""Compares data with what comes back when its conversion is converted again."""

import re
from collections.abc import Mapping
from functools import cache, cached_property

from schemaxlate.data.programs import TO_GRAPH, TO_MAP
from schemaxlate.engine.library import files_of
from schemaxlate.engine.model import Rule
from schemaxlate.engine.provenance import Fate, Fates, takers
from schemaxlate.engine.terms import Items, Row, Term
from schemaxlate.reporting.ledger import OUTCOMES, Fact, Input, Stage, fates_through
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Difference

_RETURNED_BLANK = re.compile(r"^_:b_+")
_REVERSIBLE = ("scope-beside-triple",)
"""These rules change what the result means, but not what comes back."""
_NO_RULE = "No rule took it.", "Write a rule for it and pass that with --rules, or leave it out in the plan."
_FAULT = (
    "The rules say that it is kept, so this is a fault in them.",
    "Please report it, with this statement.",
)


class Side:
    """The statements that one conversion was given, and what its rules did with each."""

    def __init__(self, statements: Input, stage: Stage, syntax_losses: Fates | None = None) -> None:
        self._syntax_losses = syntax_losses or {}
        self.statements, self.facts, self._stage = statements, stage.database, stage

    def fate(self, fact: Fact) -> Fate | None:
        return self._fates.get(fact[0], {}).get(fact[1])

    def dismissal(self, fact: Fact) -> Rule | None:
        """The rule that took the statement and made nothing of it, since it says nothing of the data."""
        rule = self._takers[fact[0]].get(fact[1])
        return rule if rule and not rule.output and not self.fate(fact) and _is_ours(rule) else None

    def alteration(self, fact: Fact) -> Rule | None:
        """The rule by which the statement comes back changed, if it was approximated."""
        fate = self.fate(fact)
        if fate is None or OUTCOMES[fate.rank] != Outcome.APPROXIMATED:
            return None
        if fate.rule and fate.rule.name in _REVERSIBLE:
            return self._approximated[fact[0]].get(fact[1])
        return fate.rule

    def difference(self, fact: Fact, status: str, cause: str, reason: str, remedy: str = "") -> Difference:
        subject, construct, text = self.statements.describe(fact)
        return Difference(status, cause or construct, subject, text, reason, remedy)

    @cached_property
    def _fates(self) -> Mapping[str, Mapping[Row, Fate]]:
        return fates_through([self._stage], self._syntax_losses)

    @cached_property
    def _takers(self) -> dict[str, dict[Row, Rule]]:
        return {relation: takers(self.facts, relation) for relation in self.statements.relations}

    @cached_property
    def _approximated(self) -> dict[str, dict[Row, Rule]]:
        return {
            relation: {
                row: rule
                for rule, rows in self.facts.takings(relation)
                if rule.outcome == Outcome.APPROXIMATED and rule.name not in _REVERSIBLE
                for row in rows
            }
            for relation in self.statements.relations
        }


def _is_ours(rule: Rule) -> bool:
    """A user's rule that makes nothing of a statement must own up to the loss."""
    return rule.text in _our_rules()


@cache
def _our_rules() -> set[str]:
    return {rule.text for file in files_of([TO_GRAPH, *TO_MAP.values()]) for rule in file.rules}


def returned(term: Term) -> Term:
    """A blank node comes back with a longer label, made from the id that its topic had."""
    if type(term) is Items:
        return Items(map(returned, term))
    return _RETURNED_BLANK.sub("_:", term) if type(term) is str else term


def missing(side: Side, fact: Fact, has_likeness: bool) -> Difference:
    """For a statement that did not come back. One that was only approximated must have left a likeness."""
    if rule := side.dismissal(fact):
        return side.difference(fact, "equivalent", "It says nothing of the data", rule.sentence)
    fate = side.fate(fact)
    outcome = OUTCOMES[fate.rank] if fate else Outcome.EXACT
    rule = fate.rule if fate and outcome == Outcome.LOST else side.alteration(fact) if has_likeness else None
    if rule:
        return side.difference(fact, str(outcome), "", rule.sentence, rule.remedy)
    cause = "It came back changed" if has_likeness else "It did not come back"
    return side.difference(fact, "unexplained", cause, *_NO_RULE if outcome == Outcome.LOST else _FAULT)


def gained(side: Side, fact: Fact) -> Difference:
    return side.difference(fact, "unexplained", "It came back, but was not in the source", *_FAULT)
