"""Refuses a faulty program when it is loaded, before it has judged anything."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.suggestions import nearest
from schemaxlate.engine.binding import can_run, mentions
from schemaxlate.engine.model import (
    Aggregate,
    Atom,
    Condition,
    Conjunction,
    Negation,
    Pattern,
    Program,
    Rule,
    Structure,
    Table,
    Variable,
    Walk,
    core,
    simple_conditions,
    subpatterns,
    variables,
)
from schemaxlate.engine.terms import Items, parts


def check(program: Program, outcomes: Sequence[str]) -> None:
    """Negation in a cycle is found by `strata.stratify`."""
    for table in program.tables:
        _check_table(program, table)
    for rule in program.rules:
        if rule.outcome is not None and rule.outcome not in outcomes:
            raise SchemaxlateError(
                "rule-outcome",
                f"The rule {rule.name} has the unknown outcome {rule.outcome}.",
                f"Use one of {', '.join(outcomes)}.",
                rule.place,
            )
        _check_names(program, rule)
        _check_bindings(program, rule)


def _place(owner: Rule | Table, line: int | None) -> Place | None:
    return owner.place._replace(line=line) if owner.place and line else owner.place


def _check_table(program: Program, table: Table) -> None:
    if not table.rows and table.relation not in program.declarations:
        _check_relation(program, Atom(table.relation, ()), table.place)
    for row, line in zip_longest(table.rows, table.lines):
        place = _place(table, line)
        _check_relation(program, Atom(table.relation, row), place)
        compounds = [part for part in parts(Items(row)) if type(part) is tuple]
        _check_terms(program, [Structure(part[0], part[1:]) for part in compounds], place)


def _check_names(program: Program, rule: Rule) -> None:
    for atom in rule.output:
        _check_relation(program, atom, _place(rule, atom.line))
        _check_terms(program, atom.arguments, _place(rule, atom.line))
    for position, inner in enumerate(simple_conditions(rule.conditions)):
        part = core(inner)
        place = _place(rule, part.line)
        _check_terms(program, part.arguments, place)
        if not isinstance(part, Atom):
            continue
        needs_facts = isinstance(inner, Walk | Aggregate) or (rule.otherwise and position == 0)
        if part.relation in program.builtins and not needs_facts:
            builtin = program.builtins[part.relation]
            _check_arity(part.relation, builtin.inputs + builtin.outputs, len(part.arguments), place)
        else:
            _check_relation(program, part, place)
        if rule.otherwise and position == 0 and not program.is_traced(part.relation):
            raise SchemaxlateError(
                "rule-otherwise",
                f"No rule takes facts of the lookup {part.relation}, so OTHERWISE would match them all.",
                "Begin with a fact of a RELATION, or use GIVEN and NOT.",
                place,
            )
        if isinstance(inner, Walk):
            _check_arity(f"A walk along {part.relation}", 2, len(part.arguments), place)
        if isinstance(inner, Aggregate) and inner.over not in variables(part.arguments):
            raise _unbound(rule, inner.over, place)


def _check_relation(program: Program, atom: Atom, place: Place | None) -> None:
    declaration = program.declarations.get(atom.relation)
    if declaration is None or declaration.kind == "TERM":
        known = [name for name, other in program.declarations.items() if other.kind != "TERM"]
        raise _unknown("relation", atom.relation, known, "RELATION or LOOKUP", place)
    spelled = f"{atom.relation}({', '.join(declaration.columns)})"
    _check_arity(spelled, len(declaration.columns), len(atom.arguments), place)


def _check_terms(program: Program, patterns: Sequence[Pattern], place: Place | None) -> None:
    for pattern in subpatterns(patterns):
        if isinstance(pattern, Structure) and pattern.name:
            declaration = program.declarations.get(pattern.name)
            if declaration is None or declaration.kind != "TERM":
                known = [name for name, other in program.declarations.items() if other.kind == "TERM"]
                raise _unknown("term", pattern.name, known, "TERM", place)
            _check_arity(pattern.name, len(declaration.columns), len(pattern.arguments), place)


def _unknown(what: str, name: str, known: Iterable[str], keyword: str, place: Place | None) -> Exception:
    close = nearest(name, known)
    remedy = f"Did you mean {close}?" if close else f"Declare it with {keyword}."
    return SchemaxlateError("rule-unknown-name", f"Unknown {what} {name}.", remedy, place)


def _check_arity(what: str, expected: int, found: int, place: Place | None) -> None:
    if expected != found:
        raise SchemaxlateError(
            "rule-arity",
            f"{what} takes {expected} argument{'s' * (expected != 1)}, but has {found} here.",
            "Give each argument; _ matches anything.",
            place,
        )


def _bind_all(program: Program, rule: Rule, conditions: Sequence[Condition], bound: set[Variable]) -> None:
    """Adds the variables of each condition to `bound`, in some order in which all of them can run."""
    waiting = list(conditions)
    while waiting:
        ready = next((c for c in waiting if can_run(c, bound, program.builtins)), None)
        if ready is None:
            stuck = core(next(simple_conditions(waiting)))
            suspects = [*mentions(waiting[0]), *variables(stuck.arguments)]
            missing = next(variable for variable in suspects if variable not in bound)
            raise _unbound(rule, missing, _place(rule, stuck.line))
        waiting.remove(ready)
        bound.update(mentions(ready))
        if isinstance(ready, Negation) and isinstance(group := ready.condition, Conjunction):
            _bind_all(program, rule, group.conditions, set(group.shared))


def _check_bindings(program: Program, rule: Rule) -> None:
    bound: set[Variable] = set()
    _bind_all(program, rule, rule.conditions, bound)
    for atom in rule.output:
        for variable in variables(atom.arguments):
            if variable not in bound:
                raise _unbound(rule, variable, _place(rule, atom.line))


def _unbound(rule: Rule, variable: Variable, place: Place | None) -> SchemaxlateError:
    return SchemaxlateError(
        "rule-unbound-variable",
        f"In the rule {rule.name}, {'_' if variable.is_wildcard else '?' + variable.name} is unbound: "
        "nothing gives it a value.",
        "Use it in a condition that matches facts and is not negated.",
        place,
    )
