"""Runs a program to its fixed point."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from schemaxlate.engine.compiling import keep_compiled
from schemaxlate.engine.database import Database
from schemaxlate.engine.joins import Join
from schemaxlate.engine.model import Atom, Program, Rule, atoms
from schemaxlate.engine.planning import may_fire
from schemaxlate.engine.strata import Stratum
from schemaxlate.engine.terms import Row


def evaluate(program: Program, facts: Mapping[str, Iterable[Row]], *, keep_indexes: bool = True) -> Database:
    """Indexes take more memory than facts. They are worth keeping only where the facts are asked again."""
    database = Database(program, facts)
    finished = {} if keep_indexes else _last_uses(database.strata)
    for position, (rules, recursive) in enumerate(database.strata):
        with database.budget.stratum(rules[0]):
            if recursive:
                _run_recursively(rules, database)
            else:
                _run_once(rules[0], database)
        for relation in finished.get(position, ()):
            database.forget_indexes(relation)
    keep_compiled()
    return database


def _last_uses(strata: list[Stratum]) -> dict[int, list[str]]:
    """By the position of a stratum, the relations that no later one reads or adds to."""
    last = {
        atom.relation: position
        for position, stratum in enumerate(strata)
        for rule in stratum.rules
        for atom in (*atoms(rule.conditions), *rule.output)
    }
    finished = defaultdict(list)
    for relation, position in last.items():
        finished[position].append(relation)
    return finished


def _run_once(rule: Rule, database: Database) -> None:
    if may_fire(rule, database):
        database.record(rule, Join(rule, database).run())


def _run_recursively(rules: list[Rule], database: Database) -> None:
    """Semi-naive: after the first round, a rule is joined only from the facts that are new to it."""
    growing = {atom.relation for rule in rules for atom in rule.output}
    seen = {
        (rule, atom): len(database[atom.relation])
        for rule in rules
        for atom in rule.conditions
        if type(atom) is Atom and atom.relation in growing
    }
    for rule in rules:
        _run_once(rule, database)

    joins: dict[tuple[Rule, Atom], Join] = {}
    while behind := [(rule, atom) for (rule, atom), n in seen.items() if n < len(database[atom.relation])]:
        database.budget.begin_round(behind[0][0])
        for rule, atom in behind:
            rows = database[atom.relation].rows
            new, seen[rule, atom] = rows[seen[rule, atom] :], len(rows)
            if (rule, atom) not in joins:
                if not may_fire(rule, database):
                    continue
                joins[rule, atom] = Join(rule, database, driver=atom)
            database.record(rule, joins[rule, atom].run(new))
