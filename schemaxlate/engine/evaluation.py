"""Runs a program to its fixed point."""

from collections.abc import Iterable, Mapping
from operator import itemgetter

from schemaxlate.engine.database import Database
from schemaxlate.engine.joins import Join
from schemaxlate.engine.model import Atom, Program, Rule
from schemaxlate.engine.scans import Scan
from schemaxlate.engine.strata import stratify
from schemaxlate.engine.terms import Row


def evaluate(program: Program, facts: Mapping[str, Iterable[Row]]) -> Database:
    database = Database(program, facts)
    for rules, recursive in stratify(program):
        if recursive:
            _run_recursively(rules, database)
        elif _may_fire(rules[0], database):
            _record(rules[0], Join(rules[0], database).run(), database)
    return database


def _matched(rule: Rule, program: Program) -> list[Atom]:
    return [c for c in rule.conditions if isinstance(c, Atom) and c.relation not in program.builtins]


def _may_fire(rule: Rule, database: Database) -> bool:
    """Most rules find nothing in most inputs, and are not worth compiling."""
    atoms = _matched(rule, database.program)
    return all(database[atom.relation] for atom in atoms) and all(
        Scan(database[atom.relation], atom.arguments).candidates().rows for atom in atoms
    )


def _run_recursively(rules: list[Rule], database: Database) -> None:
    """Semi-naive: after the first round, a rule is joined only from the facts that are new to it."""
    growing = {atom.relation for rule in rules for atom in rule.output}
    seen = {
        (rule, atom): len(database[atom.relation])
        for rule in rules
        for atom in _matched(rule, database.program)
        if atom.relation in growing
    }
    for rule in rules:
        if _may_fire(rule, database):
            _record(rule, Join(rule, database).run(), database)

    joins: dict[tuple[Rule, Atom], Join] = {}
    while behind := [(rule, atom) for (rule, atom), n in seen.items() if n < len(database[atom.relation])]:
        for rule, atom in behind:
            rows = database[atom.relation].rows
            new, seen[rule, atom] = rows[seen[rule, atom] :], len(rows)
            if (rule, atom) not in joins:
                if not _may_fire(rule, database):
                    continue
                joins[rule, atom] = Join(rule, database, driver=atom)
            _record(rule, joins[rule, atom].run(new), database)


def _record(rule: Rule, firings: list[Row], database: Database) -> None:
    premises = len(database.program.premises(rule))
    for position, atom in enumerate(rule.output, premises):
        database[atom.relation].add(map(itemgetter(position), firings))
    if premises and firings:
        database.firings.setdefault(rule, []).extend(firings)
