"""Follows each fact to the output, and finds the weakest rule on its way."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from schemaxlate.engine.database import Database
from schemaxlate.engine.model import Rule
from schemaxlate.engine.terms import Row


class Fate(NamedTuple):
    rank: int
    """The position of the outcome among all, which run from the best to the weakest."""
    rule: Rule | None
    """The rule that has this outcome. None where the way ends at a fact that no rule took."""


Fates = Mapping[str, Mapping[Row, Fate]]
"""By relation and fact. A fact that is not listed has the best outcome."""


def trace(database: Database, outputs: Collection[str], outcomes: Sequence[str], later: Fates) -> Fates:
    """The fate of each fact that does not reach the `outputs` unharmed.

    `later` is what befell the outputs in the program that they went on to.
    """
    program = database.program
    fates: dict[str, dict[Row, Fate]] = defaultdict(dict)
    for relation in outputs:
        fates[relation].update(later.get(relation, {}))
    dropped = Fate(len(outcomes) - 1, None)
    for relation in program.declarations:
        if program.is_traced(relation) and relation not in outputs and database[relation]:
            fates[relation] = dict.fromkeys(database[relation].members - database.taken(relation), dropped)

    # Rules ran before those that take their output, so one pass backwards settles all but recursion.
    rules = list(reversed(database.firings))
    while rules:
        changed: dict[str, int] = {}
        for position, rule in enumerate(rules):
            changed |= dict.fromkeys(_pass_back(database, rule, outcomes, fates), position)
        stale = any(changed.get(a.relation, -1) >= i for i, rule in enumerate(rules) for a in rule.output)
        rules = rules if stale else []
    return fates


def _pass_back(
    database: Database, rule: Rule, outcomes: Sequence[str], fates: dict[str, dict[Row, Fate]]
) -> set[str]:
    """Weakens what the rule took by its outcome and its output's. Returns the relations that it changed."""
    premises = list(enumerate(atom.relation for atom in database.program.premises(rule)))
    output = [(i, fates[a.relation]) for i, a in enumerate(rule.output, len(premises)) if fates[a.relation]]
    own = Fate(outcomes.index(rule.outcome) if rule.outcome else 0, rule)
    changed = set()
    for firing in database.firings[rule] if own.rank or output else ():
        fate = own
        for position, known in output:
            if (further := known.get(firing[position])) and further.rank > fate.rank:
                fate = further
        if fate.rank:
            for position, relation in premises:
                before = fates[relation].get(firing[position])
                if before is None or (before is not fate and weakness(fate) > weakness(before)):
                    fates[relation][firing[position]] = fate
                    changed.add(relation)
    return changed


def weakness(fate: Fate) -> tuple[int, str]:
    """Orders fates. The name of the rule settles a tie, so that the order of the input never does."""
    return fate.rank, fate.rule.name if fate.rule else ""


def takers(database: Database, relation: str) -> dict[Row, Rule]:
    """For each fact that was taken, one rule that took it: where there is a choice, one with an outcome."""
    found: dict[Row, Rule] = {}
    for rule in sorted(database.firings, key=lambda rule: (rule.outcome is not None, rule.name)):
        for position, atom in enumerate(database.program.premises(rule)):
            if atom.relation == relation:
                found.update((firing[position], rule) for firing in database.firings[rule])
    return found
