"""Each rule with one of its guards weakened, and the means to run a case with such a rule in its place."""

from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple
from unittest.mock import patch

from schemaxlate.engine.branches import branches
from schemaxlate.engine.joins import Join
from schemaxlate.engine.library import ProgramSpec
from schemaxlate.engine.model import (
    Comparison,
    Conjunction,
    Disjunction,
    Negation,
    Rule,
    core,
    simple_conditions,
)
from schemaxlate.engine.planning import may_fire
from schemaxlate.hub.programs import Rules


class Mutant(NamedTuple):
    original: Rule
    rule: Rule
    change: str


def mutants(rule):
    """A guard is a NOT, which is deleted, or a comparison with a number, which moves by one."""
    for clause in ("given", "where"):
        for conditions, guard in _weakened(getattr(rule, clause)):
            line = core(next(simple_conditions([guard]))).line
            written = rule.text.splitlines()[line - rule.place.line].strip()
            change = f"{rule.place.file}:{line}, in {rule.name}: {written}"
            if not written.endswith(("# For speed.", "# For the sentence.")):
                yield Mutant(rule, replace(rule, **{clause: conditions}), change)


def _weakened(conditions):
    for at, condition in enumerate(conditions):
        for instead, guard in _in_place_of(condition):
            yield (*conditions[:at], *instead, *conditions[at + 1 :]), guard


def _in_place_of(condition):
    match condition:
        case Negation(inner):
            yield (), condition
            for rest, guard in _weakened(inner.conditions) if isinstance(inner, Conjunction) else ():
                yield (Negation(Conjunction(rest)),), guard
        case Disjunction(alternatives):
            for at, alternative in enumerate(alternatives):
                for rest, guard in _weakened(alternative):
                    yield (Disjunction((*alternatives[:at], rest, *alternatives[at + 1 :])),), guard
        case Comparison("<" | "<=" | ">" | ">=", (left, int() as number)):
            yield (condition._replace(arguments=(left, number + 1)),), condition


@contextmanager
def recording():
    """Gives the list of the databases that the programs leave."""
    databases, run = [], Rules.run

    def recorded(self, spec, facts):
        databases.append(run(self, spec, facts))
        return databases[-1]

    with patch.object(Rules, "run", recorded):
        yield databases


@contextmanager
def in_force(mutant):
    assemble = ProgramSpec.program

    def mutated(spec):
        program = assemble(spec)
        others = [rule for rule in program.rules if rule.name != mutant.rule.name]
        return replace(program, rules=others + branches(mutant.rule)) if others != program.rules else program

    with patch.object(ProgramSpec, "program", mutated):
        yield


def firings(rule, databases):
    return {
        (number, firing)
        for number, database in enumerate(databases)
        if any(each.name == rule.name for each in database.program.rules)
        for branch in branches(rule)
        if may_fire(branch, database)
        for firing in Join(branch, database).run()
    }


def may_show(mutant, databases):
    """A quick test, without running anything again: whether the mutant would fire differently."""
    return firings(mutant.rule, databases) != firings(mutant.original, databases)
