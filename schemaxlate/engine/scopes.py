"""Keeps a rule file's names to itself, unless it offers them.

A name that is not offered gets the file's path before it, as in `owl/reading/domains.within`, which no rule
can spell. Terms are values that travel from file to file, so they keep their names.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from schemaxlate.engine.model import (
    Atom,
    Condition,
    Rule,
    Structure,
    Table,
    Variable,
    atoms,
    core,
    simple_conditions,
    subpatterns,
)
from schemaxlate.engine.parser import RuleFile
from schemaxlate.engine.terms import Items, Term

Renaming = Mapping[str, str]


def plain_name(name: str) -> str:
    """As its own file spells it."""
    return name.rpartition(".")[2]


def enclosed(file: RuleFile) -> RuleFile:
    table = file.path.removeprefix("rules/").removesuffix(".rules")
    private = {
        each.name: f"{table}.{each.name}"
        for each in file.declarations
        if each.kind != "TERM" and each.name not in file.offers and "*" not in file.offers
    }
    return renamed_file(file, private) if private else file


def names_in(rule: Rule) -> set[str]:
    """Of the relations, built-ins and terms that it uses."""
    parts = [*map(core, simple_conditions(rule.conditions)), *rule.output]
    patterns = subpatterns([argument for part in parts for argument in part.arguments])
    terms = {pattern.name for pattern in patterns if isinstance(pattern, Structure) and pattern.name}
    return terms | {atom.relation for atom in atoms([*rule.conditions, *rule.output])}


def renamed_file(file: RuleFile, names: Renaming) -> RuleFile:
    return replace(
        file,
        declarations=[each._replace(name=names.get(each.name, each.name)) for each in file.declarations],
        tables=[renamed_table(table, names) for table in file.tables],
        rules=[renamed_rule(rule, names) for rule in file.rules],
    )


def renamed_rule(rule: Rule, names: Renaming) -> Rule:
    def clause(conditions: Sequence[Condition]) -> Any:
        return tuple(_renamed(condition, names) for condition in conditions)

    return replace(rule, given=clause(rule.given), where=clause(rule.where), output=clause(rule.output))


def renamed_table(table: Table, names: Renaming) -> Table:
    rows = [tuple(_renamed_value(value, names) for value in row) for row in table.rows]
    return table._replace(relation=names.get(table.relation, table.relation), rows=rows)


def _renamed(node: Any, names: Renaming) -> Any:
    """Every part of a condition is a tuple, and only an atom or a structure has a name, which comes first."""
    parts = [
        _renamed(part, names) if isinstance(part, tuple) and type(part) is not Variable else part
        for part in node
    ]
    if isinstance(node, Atom | Structure):
        parts[0] = names.get(parts[0], parts[0])
    return tuple(parts) if type(node) is tuple else type(node)(*parts)


def _renamed_value(value: Term, names: Renaming) -> Term:
    if type(value) is Items:
        return Items(_renamed_value(member, names) for member in value)
    if type(value) is tuple:
        return (names.get(value[0], value[0]), *(_renamed_value(part, names) for part in value[1:]))
    return value
