"""Puts rules in the order in which they can run."""

from collections import defaultdict
from typing import NamedTuple

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.graphs import components
from schemaxlate.engine.model import Atom, Program, Rule, atoms


class Stratum(NamedTuple):
    """One rule, or several that feed each other and so run together until nothing is new."""

    rules: list[Rule]
    recursive: bool


_latest: dict[str, tuple[Program, list[Stratum]]] = {}
"""By the program's name. On a small input, ordering the rules would take a tenth of each run."""


def stratify(program: Program) -> list[Stratum]:
    if program.name is None:
        return _strata(program)
    latest = _latest.get(program.name)
    if latest is None or latest[0] != program:
        latest = _latest[program.name] = program, _strata(program)
    return latest[1]


def _strata(program: Program) -> list[Stratum]:
    producers: dict[str, list[Rule]] = defaultdict(list)
    takers: dict[str, list[Rule]] = defaultdict(list)
    for rule in program.rules:
        for atom in rule.output:
            producers[atom.relation].append(rule)
        for atom in program.premises(rule):
            if atom.relation != _leftovers(rule):
                takers[atom.relation].append(rule)

    after: dict[Rule, list[Rule]] = {}
    strictly_after: dict[Rule, dict[Rule, str]] = {}
    for rule in program.rules:
        after[rule], strictly_after[rule] = [], {}
        for relation, why in _reads(program, rule):
            after[rule] += producers[relation]
            if why:
                strictly_after[rule] |= dict.fromkeys(producers[relation], why)
        if leftovers := _leftovers(rule):
            why = f"applies only where no other rule takes {leftovers}"
            strictly_after[rule] |= dict.fromkeys(producers[leftovers] + takers[leftovers], why)
            after[rule] += takers[leftovers]

    strata = []
    for rules in components(after):
        _refuse_strict_cycle(rules, strictly_after)
        strata.append(Stratum(rules, len(rules) > 1 or rules[0] in after[rules[0]]))
    return strata


def _leftovers(rule: Rule) -> str | None:
    """The relation whose untaken facts an OTHERWISE rule matches."""
    return first.relation if rule.otherwise and isinstance(first := rule.given[0], Atom) else None


def _reads(program: Program, rule: Rule) -> list[tuple[str, str | None]]:
    """Each relation that the rule reads, and if it must be complete by then, the reason."""
    reads: list[tuple[str, str | None]] = []
    for condition in rule.conditions:
        for atom in atoms([condition]):
            if builtin := program.builtins.get(atom.relation):
                reads += [(name, f"reads all of {name} through {builtin.name}") for name in builtin.reads]
            elif atom is condition:
                reads.append((atom.relation, None))
            else:
                reads.append((atom.relation, f"negates, aggregates or walks {atom.relation}"))
    return reads


def _refuse_strict_cycle(cycle: list[Rule], strictly_after: dict[Rule, dict[Rule, str]]) -> None:
    members = set(cycle)
    # The last file is the likeliest to be the user's own, and so the one to mend.
    for rule in reversed(strictly_after) if len(cycle) > 1 else cycle:
        if rule not in members:
            continue
        for other, why in strictly_after[rule].items():
            if other in members:
                through = "itself" if other is rule else f"the rule {other.name} ({other.place})"
                raise SchemaxlateError(
                    "rule-cycle",
                    f"Negation in a cycle: the rule {rule.name} {why}, "
                    f"which depends on its own output through {through}.",
                    "Output a new relation instead, so that one is complete before the other is begun.",
                    rule.place,
                )
