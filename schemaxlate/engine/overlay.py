"""Lays the user's rule files over our programs. docs/reference/rules.md says how."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from schemaxlate.common.diagnostics import Diagnostic, SchemaxlateError
from schemaxlate.engine.budget import watched_rules
from schemaxlate.engine.bundle import first_version
from schemaxlate.engine.checks import check
from schemaxlate.engine.claims import own_names
from schemaxlate.engine.library import ProgramSpec, Stand, all_branches, files_of
from schemaxlate.engine.model import Program, Rule, atoms
from schemaxlate.engine.parser import RuleFile
from schemaxlate.engine.scopes import names_in, plain_name, renamed_file, renamed_rule, renamed_table
from schemaxlate.engine.strata import stratify


class Overlay:
    """Refuses a fault in the user's files at once, even where this run would not have met it."""

    def __init__(
        self,
        files: Sequence[RuleFile],
        specs: Sequence[ProgramSpec],
        passed: Collection[str],
        outcomes: Sequence[str],
    ) -> None:
        """`passed` are the relations that go from one program to the next."""
        self._passed, self._outcomes = passed, outcomes
        self._bundled = files_of(specs)
        names = own_names(files, specs)
        self.files = [renamed_file(file, names) for file in files]
        self.own_relations = [
            each.name
            for file in self.files
            for each in file.declarations
            if each.kind != "TERM" and each.name in names.values()
        ]
        self.warnings: list[Diagnostic] = []
        self.replacements: dict[str, Rule] = {}
        self.additions: list[Rule] = []
        self._sort_rules()
        self._displaced = {*self.replacements, *self._split_from_replaced()}
        self._programs = {spec.name: self._assemble(spec) for spec in specs}
        self._refuse_what_fits_nowhere()

    def program(self, spec: ProgramSpec) -> Program:
        return self._programs[spec.name]

    def changes(self, spec: ProgramSpec) -> bool:
        """Whether the user's files add anything to the program, or replace anything in it."""
        ours, theirs = spec.program(), self.program(spec)
        is_replaced = any(rule.name in self.replacements for rule in ours.rules)
        return is_replaced or (len(ours.rules), len(ours.tables)) != (len(theirs.rules), len(theirs.tables))

    def _sort_rules(self) -> None:
        ours = {rule.name for file in self._bundled for rule in file.rules}
        seen: dict[str, Rule] = {}
        for file, rule in ((each, rule) for each in self.files for rule in each.rules):
            if (first := seen.setdefault(rule.name, rule)) is not rule:
                message = f"There is already a rule {rule.name}, at {first.place}."
                raise SchemaxlateError("rule-twice", message, "Rename one of them.", rule.place)
            if file.version == 1 and rule.name in first_version().removed_rules:
                raise SchemaxlateError(
                    "rule-gone",
                    f"This replaces the helper rule {rule.name}, which has since been removed or rewritten.",
                    "Find the rule that now does its work with `schemaxlate explain --helpers`, replace "
                    "that one, and begin the file with VERSION 2.",
                    rule.place,
                )
            if rule.name in (first_version().replaceable_rules if file.version == 1 else ours):
                self.replacements[rule.name] = rule
                continue
            self.additions.append(rule)
            if rule.name in ours:
                message = f"There is now a bundled rule {rule.name} too. Both apply."
                remedy = "Rename yours. Or, to replace ours, begin the file with VERSION 2."
                self.warnings.append(Diagnostic("rule-name-is-newer", message, remedy, rule.place))

    def _split_from_replaced(self) -> Iterator[str]:
        """A file of version 1 means by a rule's name all that the rule did then."""
        replaced = {rule.name for file in self.files if file.version == 1 for rule in file.rules}
        for released, newer in first_version().split_rules.items():
            if released <= replaced:
                yield from newer

    def _assemble(self, spec: ProgramSpec) -> Program:
        program = spec.program()
        names = _reachable_names(program)
        for declaration in (each for file in self.files for each in file.declarations):
            if declaration.name not in names:
                program.declarations.setdefault(declaration.name, declaration)
        program.rules = [rule for rule in program.rules if rule.name not in self._displaced]
        ours = set(program.rules)
        for file in spec.files:
            at_home = names | {plain_name(each.name): each.name for each in file.declarations}
            replacing = [
                self.replacements[rule.name] for rule in file.rules if rule.name in self.replacements
            ]
            program.rules += all_branches(renamed_rule(rule, at_home) for rule in replacing)
        if spec.stand is not Stand.BETWEEN:
            known = program.declarations.keys() | program.builtins.keys()
            added = [renamed_rule(rule, names) for rule in self.additions]
            fitting = [
                rule for rule in added if names_in(rule) <= known and not self._came_before(rule, spec)
            ]
            program.rules += self._of_use(all_branches(fitting), program, spec)
            tables = (renamed_table(table, names) for file in self.files for table in file.tables)
            settled = self._passed if spec.stand is Stand.AFTER else ()
            program.tables += [
                each for each in tables if each.relation in known and each.relation not in settled
            ]
        check(program, self._outcomes)
        program.watched = watched_rules(program, stratify(program), ours)
        return program

    def _came_before(self, rule: Rule, spec: ProgramSpec) -> bool:
        """What a rule adds to the passed relations must not be added again after they were rewritten."""
        if spec.stand is not Stand.AFTER or all(atom.relation not in self._passed for atom in rule.output):
            return False
        read = {atom.relation for atom in atoms([*rule.conditions, *rule.output])}
        declared_here = (file.declarations for file in spec.files if "*" not in file.offers)
        return read.isdisjoint(each.name for declarations in declared_here for each in declarations)

    def _of_use(self, rules: list[Rule], program: Program, spec: ProgramSpec) -> list[Rule]:
        """Those with no OUTPUT, and those whose output leads anywhere. Any other would only lose facts."""
        used = {*spec.outputs, *(name for name in program.declarations if self._is_local(name, program))}
        if spec.stand is Stand.BEFORE:
            used.update(self._passed, self.own_relations)
        joined = {rule: None for rule in rules if not rule.output}
        unread = [*program.rules, *joined]
        while unread:
            used.update(name for rule in unread for name in _uses(rule, program))
            unread = [rule for rule in rules if rule not in joined and _matters(rule, program) & used]
            joined |= dict.fromkeys(unread)
        return [rule for rule in rules if rule in joined]

    def _is_local(self, name: str, program: Program) -> bool:
        """Whether it is a lookup of this program's own, which Python may read."""
        return not (program.is_traced(name) or name in self._passed or name in self.own_relations)

    def _refuse_what_fits_nowhere(self) -> None:
        scopes = [(program, _reachable_names(program)) for program in self._programs.values()]
        for rule in self.additions:
            tried = [(program, renamed_rule(rule, names)) for program, names in scopes]
            nearest, there = min(
                tried, key=lambda each: len(names_in(each[1]) - {*each[0].declarations, *each[0].builtins})
            )
            check(Program(all_branches([there]), nearest.declarations, [], nearest.builtins), self._outcomes)
        for table in (table for file in self.files for table in file.tables):
            if not any(table.relation in names for _, names in scopes):
                check(Program([], scopes[0][0].declarations, [table]), self._outcomes)


def _reachable_names(program: Program) -> dict[str, str]:
    """The user may name any relation of a program, if only one has that name or that one is offered."""
    uses = Counter(map(plain_name, program.declarations))
    unique = {plain_name(name): name for name in program.declarations if uses[plain_name(name)] == 1}
    return unique | {name: name for name in program.declarations}


def _uses(rule: Rule, program: Program) -> set[str]:
    """The relations whose facts it takes, and the lookups that it consults."""
    read = {atom.relation for atom in atoms(rule.conditions)}
    read.update(name for each in read & program.builtins.keys() for name in program.builtins[each].reads)
    return {name for name in read if not program.is_traced(name)} | {
        atom.relation for atom in program.premises(rule)
    }


def _matters(rule: Rule, program: Program) -> set[str]:
    """The outputs that the facts which it takes would become, or if there are none, all its outputs."""
    outputs = {atom.relation for atom in rule.output}
    return set(filter(program.is_traced, outputs)) or outputs
